"""DIR/everyone/<set>.ipynb: one file for the class, in which each student types their id."""

import json
import re

import nbformat
import pytest
from nbclient import NotebookClient

from lessonkit.grading.folder import Course
from lessonkit.grading.people.directory import Directory
from lessonkit.grading.sets.draw import class_key, draw, scramble
from lessonkit.grading.sets.everyone import typed_id
from tests.grading.classroom import ROSTERS, Book, Classroom
from tests.grading.shipped_sets import SETS

TOLA, LATE = "00731201", "id,username,name\n00731205,ulate,Uma Late\n"
FROM_UMA = "150019-35002 - Uma Late - Oct 5, 2026 914 PM/own.ipynb"
FROM_TOLA = "150010-35002 - Tola Adeyemi - Oct 5, 2026 914 PM/own.ipynb"


@pytest.fixture
def room(room):
    room.assign("brightspace.csv")
    return room


@pytest.mark.parametrize(
    "typed", [TOLA, "#00731201", "tadeyemi", " Tola@Uni.Example ", "００７３１２０１"]
)
def test_any_id_gives_the_personal_handouts_numbers(room, capsys, typed):
    assert room.posted().typing(typed).numbers() == room.handout(TOLA).numbers()
    assert re.match(r"(?s)Found.*mine\.load_w = \d+", capsys.readouterr().out)
    room.hand_in("Untitled.ipynb", room.posted().typing(typed).solved())
    room.grade()
    assert room.marks()[TOLA] == (3, "graded")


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
        posted = Book.open(path)
        for key, cell in problem_set.released.items():
            assert key == "numbers" or posted.text(key) == cell.source
        assert posted.typing("kodell").numbers() == course.numbers[problem_set.name]["00731203"]


def test_it_gives_the_numbers_that_the_first_release_stored(old_course, shadowgeom):
    (old_course / "roster.csv").write_text("id\nab12\n")
    shadowgeom("assign", old_course / "roster.csv", "--out", old_course)
    assert Book.open(old_course / "everyone/tiny.ipynb").typing("007").numbers() == {"side": 89}


def test_the_formula_in_posted_notebooks_never_changes():
    scrambled = scramble("Ann", class_key("secret"))
    assert draw(scrambled, "set1", {"x": range(10**6)}) == {"x": 560762}


MISQUOTED = [
    *(TOLA, f"#{TOLA}", "tadeyemi", "tola@uni.example  # mine", "“tadeyemi”", "‘tadeyemi’"),
    *('""tadeyemi', 'tadeyemi""', '"" tadeyemi', '"tadeyemi', '""tadeyemi""', "'tadeyemi\""),
]


def test_in_a_kernel_a_missing_id_gets_one_kind_line_and_quotes_are_mended(room):
    notebook = nbformat.reads(json.dumps(room.posted().without("answer", "test", "mine")), 4)
    lines = [f"# Type your id\nstudent_id = {typed}" for typed in MISQUOTED]
    look_up = room.posted().text("numbers")
    notebook.cells += [nbformat.v4.new_code_cell(c) for line in lines for c in (line, look_up)]
    NotebookClient(notebook, allow_errors=True, startup_timeout=300).execute()
    error, *others = [output for cell in notebook.cells for output in cell.get("outputs", [])]
    (line,) = error.traceback
    assert line.startswith("Please type your id")
    printed = "".join(output.text for output in others)
    own = str(room.handout(TOLA).numbers()["load_w"])
    assert re.findall(r"load_w = (\d+)", printed) == [own] * len(MISQUOTED)


def test_grading_reads_a_misquoted_id_as_the_notebook_did(room):
    directory = Directory(Course.open(room.root))
    for typed in MISQUOTED:
        assert directory.by_id(typed_id([f"student_id = {typed}"])) == TOLA, typed
    assert typed_id(['student_id = ""  # such as "ann"']) == ""
    assert typed_id(["student_id = kit o'dell"]) == "kit o'dell"


def test_a_notebook_from_another_folder_is_not_taken_for_a_slip(room, tmp_path):
    other = Classroom(tmp_path / "last year", room.command)
    assert "is a new class" in other.assign("brightspace.csv")
    assert "is a new class" not in room.assign("brightspace.csv")
    room.download({FROM_TOLA: other.posted().typing(TOLA).solved()})
    room.hand_in("kit.ipynb", other.handout("00731203").solved())
    printed = room.grade()
    assert f"of {TOLA}: another class's notebook. It was tested with this folder's" in printed
    assert "of 00731203: edited numbers. It was tested with this folder's" in printed


@pytest.mark.parametrize("slip", ["00731210", "731201", "tadeyemy", "tola@uni.exampel"])
def test_a_mistyped_id_is_noticed_and_costs_no_marks(room, capsys, slip):
    room.posted().typing(slip).numbers()
    assert re.search("not on the class list.*mistyped", capsys.readouterr().out)
    room.download({FROM_TOLA: room.posted().typing(slip).solved()})
    assert f"Look into own of {TOLA}: unlisted id" in room.grade()
    assert room.marks()[TOLA] == (3, f"unlisted id ({slip})")


def test_a_late_student_gets_their_handouts_numbers_from_the_early_notebook(room):
    early = room.posted()
    room.download({FROM_UMA: early.typing("00731205").solved()})
    assert "If they joined late, run `shadowgeom assign`" in room.grade()
    room.assign(LATE)
    assert early.numbers() == room.handout("00731205").numbers()
    room.grade()
    assert room.marks()["00731205"] == (3, "graded")


@pytest.mark.parametrize(("is_early", "status"), [(True, "unlisted id (ulate)"), (False, "graded")])
def test_a_late_students_other_id_is_graded_with_the_numbers_that_it_gave(room, is_early, status):
    early = room.posted()
    room.assign(LATE)
    room.hand_in("x.ipynb", (early if is_early else room.posted()).typing("ulate").solved())
    room.grade()
    assert room.marks()["00731205"] == (3, status)


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        (lambda book: book.unlabelled(), (3, "graded")),
        (lambda book: book.put("student_id", "student_id='tadeyemi' # me"), (3, "graded")),
        (
            lambda book: book.put("q1_answer", f"print(student_id)\n{book.text('q1_answer')}"),
            (3, "graded"),
        ),
        (lambda book: book.put("student_id", 'student_id = ""'), (3, "no id typed")),
        (
            lambda book: book.put("student_id", 'student_id = "kodell"'),
            (3, "another student's numbers (00731203)"),
        ),
        (
            lambda book: book.put(
                "numbers", book.text("numbers").replace('_numbers["load_w"]', "5")
            ),
            (3, "edited numbers"),
        ),
        (
            lambda book: book.unlabelled().without("cell6", "cell10"),
            (0, "blank"),
        ),
    ],
)
def test_what_a_student_may_do_to_it(room, change, expected):
    room.download({FROM_TOLA: change(room.posted().typing("tadeyemi").solved())})
    room.grade()
    assert room.marks()[TOLA] == expected
    assert room.marks()["00731203"] == (0, "not submitted")
