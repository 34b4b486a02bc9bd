"""Work that loses marks to the environment or to a cell's type gets a status that says so."""

import contextlib
import io

import pytest

from shadowgeom.cli import main
from tests.grading.classroom import RIGHT, Classroom, plain_cell


def before(code):
    return lambda notebook: notebook.put("q1_answer", f"{code}\n{RIGHT}")


PLOT = "import matplotlib.pyplot as plt\nplt.plot([1, 2])\nplt.show()"
# What each student did, their marks and status, and what they and the teacher are told.
CASES = {
    "module": (
        before("import astro_kit"),
        0,
        "missing module (astro_kit)",
        "module astro_kit is not installed",
        "No module named",
    ),
    "file": (
        before("open('mine.txt')"),
        0,
        "missing file (mine.txt)",
        "open('mine.txt')",
        "No such file",
    ),
    "input": (
        before("who = input()"),
        0,
        "asks for input (own_q1)",
        "input() gets no answer",
        "StdinNotImplementedError",
    ),
    "magic": (
        before("# how slow?\n%%time"),
        0,
        "failed % command (own_q1)",
        "must be the first line",
        "UsageError: Line magic function `%%time`",
    ),
    "typo": (
        before("x = 1\nprint(lode)"),
        0,
        "graded",
        "lode is not defined, at “print(lode)”",
        "line 2",
    ),
    "inside": (
        lambda notebook: notebook.put("q1_answer", "def double(x):\n    y = x.tiwce\n    return y"),
        0,
        "graded",
        "(AttributeError, at “y = x.tiwce”)",
        "has no attribute",
    ),
    "peeker": (
        lambda notebook: notebook.put(
            "q1_answer", "def double(x): raise ModuleNotFoundError(f\"'{x}'\")"
        ),
        0,
        "missing module (31415)",
        "ModuleNotFoundError",
        "assert double(31415)",
    ),
    "harmless": (
        lambda notebook: (
            before("%matplotlib widget")(notebook)
            .add("title", plain_cell("import google.colab"))
            .add("why_answer", plain_cell(PLOT))
        ),
        3,
        "graded",
        "google.colab",
        "google",
    ),
}


@pytest.fixture(scope="module")
def graded(tmp_path_factory):
    def command(*words, code=0):
        with contextlib.redirect_stdout(io.StringIO()) as printed:
            assert main([str(word) for word in words]) == code
        return printed.getvalue()

    classroom = Classroom(tmp_path_factory.mktemp("lost"), command)
    classroom.assign("\n".join(["id", *CASES]))
    for student, (change, *_) in CASES.items():
        classroom.hand_in(f"{student}/a.ipynb", change(classroom.work(student)))
    classroom.printed = classroom.grade()
    classroom.first_marks = classroom.marks()
    return classroom


@pytest.mark.parametrize("student", CASES)
def test_the_cause_reaches_the_status_the_student_and_the_teacher(graded, student):
    _, total, status, for_student, for_teacher = CASES[student]
    assert graded.first_marks[student] == (total, status)
    assert for_student in graded.feedback(student)
    assert "31415" not in graded.feedback(student)
    errors = graded.page("marks/own-errors.html")
    assert for_teacher in errors.partition(f"<h2>{student} ")[2].partition("<h2>")[0]


def test_a_plot_drawn_during_grading_is_shown_only_to_the_teacher(graded):
    assert graded.page().count("data:image/png") == 1
    assert "data:image/png" not in graded.feedback("harmless")


def test_the_marks_come_once_the_module_is_installed(graded, monkeypatch):
    assert "missing module (31415, astro_kit). Install it" in graded.printed
    assert "Running" not in graded.grade()
    packages = graded.file("packages/astro_kit.py", "").parent
    monkeypatch.syspath_prepend(packages)
    monkeypatch.setenv("PYTHONPATH", str(packages))
    assert "Running 1," in graded.grade()
    assert graded.marks()["module"] == (3, "graded")


@pytest.mark.parametrize(
    "change",
    [
        lambda notebook: notebook.put("q1_answer", cell_type="markdown"),
        lambda notebook: notebook.put("q1_answer", cell_type="raw"),
        lambda notebook: notebook.put("q1_answer", cell_type="markdown").without_ids(),
        lambda notebook: notebook.put(
            "q1_answer", f"Here:\n```python\n{RIGHT}\n```", cell_type="markdown"
        ),
        lambda notebook: (
            notebook.put("q1_answer", "")
            .add("q1_question", plain_cell(RIGHT, "markdown"))
            .without_ids()
        ),
    ],
)
def test_code_in_a_text_cell_earns_its_marks(classroom, change):
    classroom.assign("id\nann\n")
    classroom.hand_in("a.ipynb", change(classroom.work("ann")))
    classroom.grade()
    assert classroom.marks()["ann"] == (3, "changed cell type (own_q1)")


def test_an_import_added_to_the_setup_cell_is_run(classroom):
    classroom.assign("id\nann\n")
    notebook = classroom.handout("ann").put("q1_answer", RIGHT.replace("x + x", "add(x, x)"))
    notebook.put("setup", f"{notebook.text('setup')}\nfrom operator import add")
    classroom.hand_in("a.ipynb", notebook)
    classroom.grade()
    assert classroom.marks()["ann"] == (3, "graded")


def test_code_typed_in_a_copy_of_a_test_cell_is_run(classroom):
    classroom.assign("id\nann\n")
    function, last_line = RIGHT.split("\n\n")
    notebook = classroom.handout("ann").put("q1_answer", function)
    notebook.add("q1_test", notebook.cell("q1_test") | {"source": last_line})
    classroom.hand_in("a.ipynb", notebook)
    classroom.grade()
    assert classroom.marks()["ann"] == (3, "copied cells (own_q1)")
