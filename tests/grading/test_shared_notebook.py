"""The shared notebook, DIR/everyone/<set>.ipynb, in which each student types their id."""

import json
import re

import nbformat
import pytest
from nbclient import NotebookClient

from lessonkit.grading.folder import Course
from lessonkit.grading.people.lookup import StudentLookup
from lessonkit.grading.sets.personal_numbers import class_key, hash_id, pick_numbers
from lessonkit.grading.sets.shared_notebook import typed_id
from tests.grading.classroom import ROSTERS, Classroom, Notebook
from tests.grading.shipped_sets import SETS

TOLA, LATE = "00731201", "id,username,name\n00731205,ulate,Uma Late\n"
FROM_UMA = "150019-35002 - Uma Late - Oct 5, 2026 914 PM/own.ipynb"
FROM_TOLA = "150010-35002 - Tola Adeyemi - Oct 5, 2026 914 PM/own.ipynb"


@pytest.fixture
def classroom(classroom):
    classroom.assign("brightspace.csv")
    return classroom


@pytest.mark.parametrize(
    "typed", [TOLA, "#00731201", "tadeyemi", " Tola@Uni.Example ", "００７３１２０１"]
)
def test_any_id_gives_the_personal_handouts_numbers(classroom, capsys, typed):
    assert classroom.posted().with_id(typed).numbers() == classroom.handout(TOLA).numbers()
    assert re.match(r"(?s)Found.*mine\.load_w = \d+", capsys.readouterr().out)
    classroom.hand_in("Untitled.ipynb", classroom.posted().with_id(typed).solved())
    classroom.grade()
    assert classroom.marks()[TOLA] == (3, "graded")


def test_the_shipped_sets_reveal_no_roster_secret_or_solution(shadowgeom, tmp_path):
    shadowgeom("assign", ROSTERS / "brightspace.csv", "--out", tmp_path, "--set", *SETS)
    course = Course.open(tmp_path)
    for problem_set in SETS.values():
        path = tmp_path / "everyone" / f"{problem_set.name}.ipynb"
        nbformat.validate(nbformat.read(path, 4))
        text = path.read_text(encoding="utf-8")
        private = [course.secret, "BEGIN", "Adeyemi", *course.ids_of(TOLA)]
        assert [word for word in private if word in text] == []
        assert text.count(r"student_id = \"\"") == 1
        posted = Notebook.open(path)
        for key, cell in problem_set.released.items():
            assert key == "numbers" or posted.text(key) == cell.source
        assert posted.with_id("kodell").numbers() == course.numbers[problem_set.name]["00731203"]


def test_the_shared_notebook_gives_the_numbers_that_release_1_0_stored(old_class, shadowgeom):
    (old_class / "roster.csv").write_text("id\nab12\n")
    shadowgeom("assign", old_class / "roster.csv", "--out", old_class)
    assert Notebook.open(old_class / "everyone/tiny.ipynb").with_id("007").numbers() == {"side": 89}


def test_the_formula_in_posted_notebooks_never_changes():
    id_hash = hash_id("Ann", class_key("secret"))
    assert pick_numbers(id_hash, "set1", {"x": range(10**6)}) == {"x": 560762}


MISQUOTED = [
    *(TOLA, f"#{TOLA}", "tadeyemi", "tola@uni.example  # mine", "“tadeyemi”", "‘tadeyemi’"),
    *('""tadeyemi', 'tadeyemi""', '"" tadeyemi', '"tadeyemi', '""tadeyemi""', "'tadeyemi\""),
]


def test_in_a_kernel_a_missing_id_gets_a_short_message_and_quotes_are_fixed(classroom):
    notebook = nbformat.reads(json.dumps(classroom.posted().without("answer", "test", "mine")), 4)
    lines = [f"# Type your id\nstudent_id = {typed}" for typed in MISQUOTED]
    look_up = classroom.posted().text("numbers")
    notebook.cells += [nbformat.v4.new_code_cell(c) for line in lines for c in (line, look_up)]
    NotebookClient(notebook, allow_errors=True, startup_timeout=300).execute()
    error, *others = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    (line,) = error.traceback
    assert line.startswith("Please type your id")
    printed = "".join(output.text for output in others)
    own = str(classroom.handout(TOLA).numbers()["load_w"])
    assert re.findall(r"load_w = (\d+)", printed) == [own] * len(MISQUOTED)


def test_grading_reads_a_misquoted_id_as_the_notebook_did(classroom):
    lookup = StudentLookup(Course.open(classroom.root))
    for typed in MISQUOTED:
        assert lookup.by_id(typed_id([f"student_id = {typed}"])) == TOLA, typed
    assert typed_id(['student_id = ""  # such as "ann"']) == ""
    assert typed_id(["student_id = kit o'dell"]) == "kit o'dell"


def test_a_notebook_from_another_class_is_not_mistaken_for_a_typo(classroom, tmp_path):
    other = Classroom(tmp_path / "last year", classroom.command)
    assert "is a new class" in other.assign("brightspace.csv")
    assert "is a new class" not in classroom.assign("brightspace.csv")
    classroom.download({FROM_TOLA: other.posted().with_id(TOLA).solved()})
    classroom.hand_in("kit.ipynb", other.handout("00731203").solved())
    printed = classroom.grade()
    assert f"of {TOLA}: another class's notebook. It was tested with this folder's" in printed
    assert "of 00731203: edited numbers. It was tested with this folder's" in printed


def test_a_notebook_that_release_1_1_posted_for_another_class_is_recognised(classroom):
    posted = Notebook.open(ROSTERS.parents[1] / "release/1.1.0/class/everyone/own.ipynb")
    classroom.download({FROM_TOLA: posted.with_id(TOLA).put("why_answer", "My own words.")})
    assert f"of {TOLA}: another class's notebook" in classroom.grade()


@pytest.mark.parametrize("typo", ["00731210", "731201", "tadeyemy", "tola@uni.exampel"])
def test_a_mistyped_id_is_noticed_and_costs_no_marks(classroom, capsys, typo):
    classroom.posted().with_id(typo).numbers()
    assert re.search("not on the class list.*mistyped", capsys.readouterr().out)
    classroom.download({FROM_TOLA: classroom.posted().with_id(typo).solved()})
    assert f"Look into own of {TOLA}: unlisted id" in classroom.grade()
    assert classroom.marks()[TOLA] == (3, f"unlisted id ({typo})")


def test_a_late_student_gets_their_handouts_numbers_from_the_early_notebook(classroom):
    early = classroom.posted()
    classroom.download({FROM_UMA: early.with_id("00731205").solved()})
    assert "If they joined late, run `shadowgeom assign`" in classroom.grade()
    classroom.assign(LATE)
    assert early.numbers() == classroom.handout("00731205").numbers()
    classroom.grade()
    assert classroom.marks()["00731205"] == (3, "graded")


@pytest.mark.parametrize(("is_early", "status"), [(True, "unlisted id (ulate)"), (False, "graded")])
def test_a_late_students_other_id_is_graded_with_the_numbers_that_it_gave(
    classroom, is_early, status
):
    early = classroom.posted()
    classroom.assign(LATE)
    classroom.hand_in(
        "x.ipynb", (early if is_early else classroom.posted()).with_id("ulate").solved()
    )
    classroom.grade()
    assert classroom.marks()["00731205"] == (3, status)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (lambda notebook: notebook.without_ids(), (3, "graded")),
        (lambda notebook: notebook.put("student_id", "student_id='tadeyemi' # me"), (3, "graded")),
        (
            lambda notebook: notebook.put(
                "q1_answer", f"print(student_id)\n{notebook.text('q1_answer')}"
            ),
            (3, "graded"),
        ),
        (lambda notebook: notebook.put("student_id", 'student_id = ""'), (3, "no id typed")),
        (
            lambda notebook: notebook.put("student_id", 'student_id = "kodell"'),
            (3, "another student's numbers (00731203)"),
        ),
        (
            lambda notebook: notebook.put(
                "numbers", notebook.text("numbers").replace('_numbers["load_w"]', "5")
            ),
            (3, "edited numbers"),
        ),
        (
            lambda notebook: notebook.without_ids().without("cell6", "cell10"),
            (0, "blank"),
        ),
    ],
)
def test_edits_to_the_shared_notebook_get_the_right_status(classroom, change, expected):
    classroom.download({FROM_TOLA: change(classroom.posted().with_id("tadeyemi").solved())})
    classroom.grade()
    assert classroom.marks()[TOLA] == expected
    assert classroom.marks()["00731203"] == (0, "not submitted")
