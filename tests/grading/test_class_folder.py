"""A class's folder through a term, starting from one that the first release wrote."""

import json
import shutil
import zipfile
from pathlib import Path

import pytest

from lessonkit.grading.autograde import kernel

# The marks for problem 1, the written answer and the total, and the status.
STORED = {
    "007": ("3", "1.5", "4.5", "graded"),
    "ab12": ("1", "", "1", "graded"),
    "late": ("0", "0", "0", "not submitted"),
}


@pytest.fixture
def marks(grades, old_class):
    columns = ("tiny_q1", "tiny_written", "total", "status")
    return lambda: {s: tuple(row[c] for c in columns) for s, row in grades(old_class).items()}


@pytest.fixture
def runs(monkeypatch):
    """The notebooks that reach a kernel. Each passes every test, and no kernel starts."""
    started = []

    def run(cells, data, limits, cancelled):
        started.append(cells)
        return [kernel.CellOutcome(cell.points or 0) for cell in cells]

    monkeypatch.setattr(kernel, "run", run)
    return started


def test_format_1_gives_its_stored_marks_without_running_anything(
    old_class, shadowgeom, marks, runs
):
    (old_class / "grades.csv").unlink()
    shutil.rmtree(old_class / "feedback")
    shadowgeom("grade", old_class)
    assert (marks(), runs) == (STORED, [])
    page = (old_class / "feedback/007/tiny.html").read_text(encoding="utf-8")
    assert "Name the triangle." in page
    assert "Zoë Müller" in page
    assert "No tracebacks were kept" in (old_class / "marks/tiny-errors.html").read_text("utf-8")


@pytest.mark.parametrize("name", ["upload.ipynb", "again.ipynb"])
def test_an_answer_that_came_with_the_upgrade_is_newer_than_its_mark(
    old_class, shadowgeom, marks, runs, name
):
    again = (old_class / "submissions/upload.ipynb").read_bytes().replace(b"By Pyth", b"Pyth")
    (old_class / "submissions" / name).write_bytes(again)
    (old_class / "marks/tiny.csv").write_text("id,tiny_written\n007,too much\n")
    shadowgeom("grade", old_class, code=1)  # the new results are stored, and nothing is reported
    (old_class / "marks/tiny.csv").write_text("id,tiny_written,tiny_q1\n007,1,2\nab12,1,2\n")
    shadowgeom("grade", old_class)
    assert marks()["007"][3].endswith("changed since marked (tiny_written)")
    assert marks()["ab12"][3] == "graded"


def test_a_file_that_1_0_read_differently_has_not_changed(old_class, shadowgeom, marks, runs):
    record = old_class / "results/tiny/007.json"
    record.write_bytes(record.read_bytes().replace(b"By Pyth", b"Pyth"))
    shadowgeom("grade", old_class)
    assert marks() == STORED


def test_format_1_stays_readable_by_the_release_that_wrote_it(old_class, shadowgeom):
    before = json.loads((old_class / "course.json").read_bytes())
    (old_class / "roster.csv").write_text("id,email\nab12,ann@uni.example\n")
    shadowgeom("assign", old_class / "roster.csv", "--out", old_class)
    shadowgeom("drop", old_class, "ann@uni.example")
    assert json.loads((old_class / "course.json").read_bytes()) == before


@pytest.mark.parametrize("files_written", range(5))
def test_assign_killed_half_way_is_finished_by_the_next(
    old_class, shadowgeom, marks, monkeypatch, files_written
):
    (old_class / "roster.csv").write_text("id,email\nab12,ann@x.org\nn1,n1@x.org\nn2,n2@x.org")
    command = ("assign", old_class / "roster.csv", "--out", old_class)
    replace, allowed = Path.replace, iter(range(files_written))

    def interrupt_after_enough_files(draft, target):
        if next(allowed, None) is None:
            raise KeyboardInterrupt
        return replace(draft, target)

    with monkeypatch.context() as patch:
        patch.setattr(Path, "replace", interrupt_after_enough_files)
        shadowgeom(*command, code=130)
    shadowgeom("grade", old_class)
    assert marks().items() >= STORED.items()
    shadowgeom(*command)
    assert (old_class / "handouts/n2/tiny.ipynb").exists()
    assert "Dropped: n2" in shadowgeom("drop", old_class, "n2@x.org")


def test_a_dropped_student_loses_nothing(old_class, shadowgeom, marks, runs):
    shadowgeom("drop", old_class, "007")
    (old_class / "roster.csv").write_text("id\n007\nab12\n")
    assert "Still dropped: 007" in shadowgeom(
        "assign", old_class / "roster.csv", "--out", old_class
    )
    assert "dropped students: 1" in shadowgeom("grade", old_class)
    assert list(marks()) == ["ab12", "late"]
    assert "Nobody" in shadowgeom("drop", old_class, "ab12", "nobody", code=1)
    shadowgeom("drop", old_class, "007", "--undo")
    shadowgeom("grade", old_class)
    assert (marks(), runs) == (STORED, [])


def test_a_stored_error_that_was_never_explained_is_run_again(old_class, shadowgeom, runs):
    record = old_class / "results/tiny/ab12.json"
    record.write_bytes(record.read_bytes().replace(b"AssertionError", b"ModuleNotFoundError"))
    shadowgeom("grade", old_class)
    assert len(runs) == 1


def test_format_1_grades_again_from_scratch(old_class, shadowgeom, marks, snapshot):
    shutil.rmtree(old_class / "results")
    kept = snapshot(old_class / "submissions") | {
        old_class / "marks/tiny.csv": (old_class / "marks/tiny.csv").read_bytes()
    }
    shadowgeom("grade", old_class)
    assert marks() == STORED
    assert snapshot(old_class).items() >= kept.items()


def test_format_1_takes_a_late_student_and_another_set(old_class, shadowgeom, grades, runs):
    lost = old_class / "handouts/007/tiny.ipynb"
    cells = json.loads(lost.read_bytes())["cells"]
    lost.unlink()
    (old_class / "roster.csv").write_text("id\nnew\n")
    shadowgeom("assign", old_class / "roster.csv", "--out", old_class, "--set", "1")
    assert [c["source"] for c in json.loads(lost.read_bytes())["cells"]] == [
        cell["source"] for cell in cells
    ]
    shadowgeom("grade", old_class, "--set", "1")
    rows = grades(old_class)
    assert list(rows) == [*STORED, "new"]
    assert (rows["007"]["total"], rows["007"]["status"]) == ("4.5", "set1_geometry: not submitted")


@pytest.mark.parametrize(
    ("text", "message"), [('{"format": 2}', "newer shadowgeom"), ('{"format": 1}', "damaged")]
)
def test_a_folder_that_cannot_be_read_is_left_alone(old_class, shadowgeom, snapshot, text, message):
    (old_class / "course.json").write_text(text)
    (old_class / "roster.csv").write_text("id\nnew\n")
    before = snapshot(old_class)
    assert message in shadowgeom("grade", old_class, code=1)
    assert message in shadowgeom("assign", old_class / "roster.csv", "--out", old_class, code=1)
    assert snapshot(old_class) == before


@pytest.mark.parametrize(
    ("students", "message"),
    [({"new": "Uma"}, "new has no numbers"), ({"a/b": ""}, "cannot name a folder"), ([], "")],
)
def test_a_hand_edited_course_file_is_reported_as_damaged(old_class, shadowgeom, students, message):
    path = old_class / "course.json"
    path.write_text(json.dumps(json.loads(path.read_bytes()) | {"students": students}))
    printed = shadowgeom("grade", old_class, code=1)
    assert "is damaged" in printed and message in printed


def test_an_interrupted_run_resumes(old_class, shadowgeom, runs, monkeypatch):
    shutil.rmtree(old_class / "results/tiny")
    finish = kernel.run

    def interrupt_the_second(*arguments):
        if runs:
            raise KeyboardInterrupt
        return finish(*arguments)

    monkeypatch.setattr(kernel, "run", interrupt_the_second)
    shadowgeom("grade", old_class, "--jobs", 1, code=130)
    monkeypatch.setattr(kernel, "run", finish)
    printed = shadowgeom("grade", old_class)
    assert "Unchanged since they were graded: 1" in printed
    assert "[1/1] ab12" in printed
    assert len(runs) == 2


def test_a_changed_file_or_a_changed_test_is_run_again(old_class, shadowgeom, runs):
    for changed, total in (("submissions/upload.ipynb", 1), ("sources/tiny.ipynb", 3)):
        (old_class / changed).write_bytes((old_class / changed).read_bytes() + b"\n")
        shadowgeom("grade", old_class)
        assert len(runs) == total


def test_a_broken_installation_stops_the_run_and_costs_no_marks(old_class, shadowgeom, marks):
    source = old_class / "sources/tiny.ipynb"
    source.write_bytes(source.read_bytes().replace(b"import math", b"import not_installed"))
    assert "ModuleNotFoundError" in shadowgeom("grade", old_class, code=1)
    assert marks() == STORED


def test_clearing_out_submissions_costs_no_marks(old_class, shadowgeom, marks):
    shutil.rmtree(old_class / "submissions")
    shadowgeom("grade", old_class)
    assert marks()["007"] == ("3", "1.5", "4.5", "file since removed (upload.ipynb)")


@pytest.mark.parametrize(
    "path",
    [
        "renamed.txt",
        "Zoe Muller_4417_assignsubmission_file_/tiny (1).ipynb",
        "mullerzoe_LATE_55_8821_tiny.ipynb",
        "week 1/007/tiny.ipynb",
    ],
)
def test_a_file_is_found_in_a_zip_in_a_zip(old_class, shadowgeom, marks, runs, path):
    upload, inner = old_class / "submissions/upload.ipynb", old_class / "inner.zip"
    with zipfile.ZipFile(inner, "w") as archive:
        archive.write(upload, path)
        archive.writestr("__MACOSX/007/._tiny.ipynb", "ignored")
        archive.writestr("007/.ipynb_checkpoints/tiny-checkpoint.ipynb", "ignored")
    with zipfile.ZipFile(old_class / "submissions/all.zip", "w") as archive:
        archive.write(inner, inner.name)
    upload.unlink()
    shadowgeom("grade", old_class)
    assert (marks(), runs) == (STORED, [])


@pytest.mark.parametrize("path", ["LATE/x.ipynb", "hilltom_55_8821_x.ipynb"])
def test_a_copy_belongs_to_its_sender(old_class, shadowgeom, marks, runs, path):
    copy = old_class / "submissions" / path
    copy.parent.mkdir(exist_ok=True)
    shutil.copy(old_class / "submissions/ab12/tiny.ipynb", copy)
    shadowgeom("grade", old_class)
    assert marks()["late"][3] == "another student's numbers (ab12)"
    assert marks()["ab12"] == STORED["ab12"]
    assert "Look into tiny of late: another student's numbers" in shadowgeom("grade", old_class)


@pytest.mark.parametrize("path", ["Tom Hill's class/tiny.ipynb", "Hill, Tom.ipynb"])
def test_an_only_copy_under_a_classmates_name_is_reported(old_class, shadowgeom, marks, runs, path):
    target = old_class / "submissions" / path
    target.parent.mkdir(exist_ok=True)
    (old_class / "submissions/upload.ipynb").rename(target)
    assert "Look into tiny of 007: another student's name" in shadowgeom("grade", old_class)
    flagged = (*STORED["007"][:3], f"another student's name (late in {path})")
    assert (marks(), runs) == (STORED | {"007": flagged}, [])
    assert "late" not in (old_class / "feedback/007/tiny.html").read_text(encoding="utf-8")


@pytest.mark.parametrize(("start", "count"), [(b"by,  pyth", 2), (b"Not by Pyth", 0)])
def test_the_marking_page_points_out_equal_answers(old_class, shadowgeom, runs, start, count):
    upload = old_class / "submissions/upload.ipynb"
    upload.write_bytes(upload.read_bytes().replace(b"By Pyth", start))
    shadowgeom("grade", old_class)
    page = (old_class / "marks/tiny.html").read_text(encoding="utf-8")
    assert page.count("the same words as") == count
    assert ("the same words as ab12<" in page) == bool(count)


def test_a_pdf_counts_against_only_the_set_that_it_names(old_class, shadowgeom, marks):
    (old_class / "roster.csv").write_text("id\nlate\n")
    shadowgeom("assign", old_class / "roster.csv", "--out", old_class, "--set", "1")
    (old_class / "submissions/Tom Hill, Set 1.pdf").write_bytes(b"%PDF")
    shadowgeom("grade", old_class)
    assert marks()["late"][3] == (
        "set1_geometry: wrong or broken file (Tom Hill, Set 1.pdf); tiny: not submitted"
    )


def test_the_best_of_several_counts(old_class, shadowgeom, marks):
    shutil.copy(old_class / "handouts/007/tiny.ipynb", old_class / "submissions/newer.ipynb")
    shadowgeom("grade", old_class)
    assert marks()["007"] == ("3", "1.5", "4.5", "several submissions (counted upload.ipynb)")


def test_a_broken_notebook_with_no_owner_is_named(old_class, shadowgeom, marks):
    (old_class / "submissions/who.ipynb").write_bytes(b"PK\x03\x04")
    assert "whose is who.ipynb?" in shadowgeom("grade", old_class)
    assert marks() == STORED


def test_marks_saved_by_excel_are_read(old_class, shadowgeom, marks):
    sheet = "ID;Tiny_Written;tiny_q1;comment;mine\r\n7;0,5;;<b>très</b>;x\r\nAB12;2;2,5E+00;;\r\n"
    (old_class / "marks/tiny.csv").write_bytes(sheet.encode("cp1252"))
    assert "'mine' is not a problem" in shadowgeom("grade", old_class, "--encoding", "cp1252")
    assert [marks()[s][:3] for s in ("007", "ab12")] == [("3", "0.5", "3.5"), ("2.5", "2", "4.5")]
    page = (old_class / "feedback/007/tiny.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;très&lt;/b&gt;" in page


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        *[(f"007,{mark},", "from 0 to 2") for mark in ("3", "-1", "nan", "01-Feb")],
        ("007,1,\n7,2,", "line 3: 007 has two lines"),
        ("nobody,1,", "does not name one student"),
        ("ab12,1,handouts/007", "does not go with"),
    ],
)
def test_bad_marks_are_refused_by_line(old_class, shadowgeom, snapshot, lines, message):
    (old_class / "marks/tiny.csv").write_text(f"id,tiny_written,handout\n{lines}\n")
    before = snapshot(old_class / "feedback"), (old_class / "grades.csv").read_bytes()
    assert message in shadowgeom("grade", old_class, code=1)
    assert (snapshot(old_class / "feedback"), (old_class / "grades.csv").read_bytes()) == before


def test_a_students_text_is_escaped(old_class, shadowgeom, runs):
    upload = old_class / "submissions/upload.ipynb"
    text = upload.read_bytes().replace(b"By Pyth", b"<script>").replace(b"math.hy", b"<script>")
    upload.write_bytes(text)
    shadowgeom("grade", old_class)
    for path in ("marks/tiny.html", "feedback/007/tiny.html"):
        page = (old_class / path).read_text(encoding="utf-8")
        assert "&lt;script&gt;" in page
        assert "<script>" not in page


def test_an_edited_grades_file_is_kept(old_class, shadowgeom, marks):
    (old_class / "grades.csv").write_text("id,bonus\n7,1\n")
    assert "grades-edited-1.csv" in shadowgeom("grade", old_class)
    assert (old_class / "grades-edited-1.csv").read_text() == "id,bonus\n7,1\n"
    assert marks() == STORED


def test_a_grades_file_open_in_excel_is_explained(old_class, shadowgeom, monkeypatch):
    replace = Path.replace

    def locked_as_on_windows(draft, target):
        if target.name == "grades.csv":
            raise PermissionError
        return replace(draft, target)

    monkeypatch.setattr(Path, "replace", locked_as_on_windows)
    assert "close it" in shadowgeom("grade", old_class, "--semicolons", code=1)
    assert not list(old_class.rglob("*.tmp"))
