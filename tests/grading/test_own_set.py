"""A teacher's own set gets nbgrader's marks, or a refusal that names the cell."""

import json

import nbformat
import pytest
from nbgrader.preprocessors import Execute
from nbgrader.utils import determine_grade

from tests.grading.classroom import RIGHT, Classroom, hidden, plain_cell, source_cell, tiny_set

ROSTER = "id\nann\nbob\n"
LINE = "load_w=400,  # from 1000 to 999999"


def with_line(line):
    source = tiny_set()
    return source.put("numbers", source.text("numbers").replace(LINE, line))


def test_a_tests_final_value_is_its_score_as_in_nbgrader(tmp_path, shadowgeom):
    tests = ["0", "1.5", "double(1)", "x = 1", "1;", "'1'", "True", "-1", "print(1)", "1 / 0"]
    tests += ["import sys; print('Wrong', file=sys.stderr)", "%%time\n0.5"]
    source = tiny_set().put("q1_answer", RIGHT)
    for number, code in enumerate(tests):
        source["cells"].append(source_cell(f"t{number}_test", code, grade=True, points=2))
    notebook = nbformat.reads(json.dumps(source), 4)
    Execute(timeout=300, startup_timeout=300).preprocess(notebook, {})
    expected = [determine_grade(cell)[0] for cell in notebook.cells[-len(tests) :]]
    assert expected[:3] == [0, 1.5, 2]

    classroom = Classroom(tmp_path, shadowgeom)
    classroom.assign(
        ROSTER, source.add("why_answer", source_cell("over_test", "3", grade=True, points=2))
    )
    classroom.hand_in("a.ipynb", classroom.work("ann"))
    classroom.grade()
    (result,) = json.loads((classroom.root / "results/own/ann.json").read_bytes())
    assert [result["marks"][f"t{number}_test"] for number in range(len(tests))] == expected
    assert classroom.marks()["ann"][1] == "score above the points (over)"
    assert "Partly passed, 1.5 of 2" in classroom.feedback("ann")


@pytest.mark.parametrize(
    ("cell", "named"),
    [
        (source_cell("q2_test", "### AUTOTEST double(3)", grade=True, points=1), "'q2_test'"),
        (source_cell("q2_test", hidden("# HASHED AUTOTEST x"), grade=True, points=1), "'q2_test'"),
        (source_cell("q2_task", "Plot it.", "markdown", task=True, points=5), "'q2_task'"),
        (source_cell("own_why_test", "assert True", grade=True, points=1), "'own_why_test'"),
        (source_cell("total_test", "assert True", grade=True, points=1), "'total_test'"),
        (source_cell("q2_given", "### BEGIN SOLUTION\n### END SOLUTION"), "'q2_given'"),
        (source_cell("q2_answer", "### BEGIN SOLUTION", solution=True), "'q2_answer'"),
        (source_cell("q2_given", hidden("x")), "'q2_given'"),
        (source_cell("own_q1_test", "1", grade=True, points=1) | {"id": "x"}, "own_q1_test"),
        (plain_cell("print(double(2))"), "cell 10, which starts 'print(double(2))'"),
    ],
)
def test_a_cell_that_would_be_marked_wrongly_is_refused_by_name(classroom, cell, named):
    assert named in classroom.assign(ROSTER, tiny_set().add("why_answer", cell), code=1)
    assert not classroom.root.exists()


@pytest.mark.parametrize("kind", ["code", "markdown", "raw"])
def test_an_empty_cell_is_ignored(classroom, kind):
    classroom.assign(ROSTER, tiny_set().add("title", plain_cell(" \n", kind)))
    assert len(classroom.handout("ann")["cells"]) == len(tiny_set()["cells"])


@pytest.mark.parametrize(
    "line",
    [
        "load_w=400, # from 1000 to 999999",
        "load_w = 400,#From 1000  to 999999 watts",
        "load_w=400  # from 1000 to 999999.",
    ],
)
def test_a_range_may_be_spaced_in_any_way(classroom, line):
    classroom.assign(ROSTER, with_line(line))
    loads = [classroom.handout(student).numbers()["load_w"] for student in ("ann", "bob")]
    assert 1000 <= min(loads) < max(loads)
    assert classroom.posted().with_id("bob").numbers() == {"load_w": loads[1]}


@pytest.mark.parametrize(
    "line",
    [
        "load_w=0.4,  # from 0.2 to 0.6",
        "load_w=4,  # from 2 to 6.5",
        "load_w=400,  # 200 to 600",
        "load_w=400,  # between 200 and 600",
    ],
)
def test_an_unreadable_range_is_rejected(classroom, line):
    assert line in classroom.assign(ROSTER, with_line(line), code=1)


def test_a_range_that_release_1_0_missed_keeps_its_example_value(classroom):
    classroom.assign(ROSTER, with_line(f"{LINE}\n    other=7,"))
    source = with_line(f"{LINE}\n    other=7, # from 100 to 200")
    classroom.file("class/sources/own.ipynb", source)
    classroom.assign("id\nlate\n", source)
    assert classroom.handout("late").numbers()["other"] == 7


def test_data_files_travel_with_the_set_and_hidden_ones_stay_hidden(tmp_path, shadowgeom):
    classroom = Classroom(tmp_path, shadowgeom)
    files = {"data/a.txt": "4", "data/expected.txt": "8", "helper.py": "", "exam.txt": "private"}
    for name, text in files.items():
        classroom.file(name, text)
    source = tiny_set()
    source.put(
        "setup",
        f"{source.text('setup')}\nimport helper\nx = int(open(f'data/{{chr(97)}}.txt').read())",
    )
    classroom.assign(
        ROSTER,
        source.put("q1_test", hidden("assert double(x) == int(open('data/expected.txt').read())")),
    )
    for folder in (classroom.root / "everyone", classroom.root / "handouts/ann"):
        given = {path.relative_to(folder).as_posix() for path in folder.rglob("*.*")}
        assert given == {"own.ipynb", "data/a.txt", "helper.py"}
    (tmp_path / "data/a.txt").unlink()
    classroom.hand_in("a.ipynb", classroom.handout("ann").put("q1_answer", RIGHT))
    classroom.grade()
    assert classroom.marks()["ann"] == (3, "graded")
    classroom.file("class/sources/own/data/expected.txt", "9")
    classroom.grade()
    assert classroom.marks()["ann"] == (1, "graded")
