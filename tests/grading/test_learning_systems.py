"""Set 1, from export to upload, for each learning system. Only the Canvas test starts kernels.

Tola gets everything right. Inês answers problem 1, and her written answer is not marked yet.
Kit sends a PDF, and Sanne sends nothing.
"""

import io
import re
import zipfile

import nbformat

from tests.grading import importers
from tests.grading.classroom import ROSTERS, Classroom, Notebook
from tests.grading.shipped_sets import SETS

SET = "set1_geometry"
FILES = [f"{SET}.ipynb", "my work.ipynb", "answers.pdf"]
TOTALS = ["18.5 of 20 points.", "3 of 20 points so far.", "0 of 20 points."]


def round_trip(classroom, export, column, typed_ids, starts):
    """Assign, submit, mark and grade. Return the filled export and the feedback zip's files."""
    classroom.command("assign", ROSTERS / export, "--out", classroom.root, "--set", "1")
    work = []
    for typed, problems in zip(typed_ids, ("set1", "set1_q1"), strict=True):
        notebook = Notebook.open(classroom.root / "everyone" / f"{SET}.ipynb").with_id(typed)
        for key, cell in SETS["set1"].cells.items():
            if key.startswith(problems) and key.endswith("_answer"):
                code = re.sub(" *### .* SOLUTION", "", cell.source)
                # The numbers are typed in, so that only those which the student saw will do.
                for name, value in notebook.numbers().items():
                    code = code.replace(f"mine.{name}", str(value))
                notebook.put(key, code)
        work.append(notebook.put("written_answer", f"By {typed}."))
    names = [start + name for start, name in zip(starts, FILES, strict=True)]
    classroom.download(dict(zip(names, [*work, b"%PDF"], strict=True)))
    assert "Written answers to mark: 2" in classroom.grade()

    sheet = classroom.root / "marks" / f"{SET}.csv"
    sheet.write_bytes(sheet.read_bytes().replace(b",,,handouts/", b",2.5,,handouts/", 1))
    printed = classroom.grade("--set", "1", "--fill", ROSTERS / export, "--column", column)
    assert re.search("Left blank, as their written answer is not marked.*Brandão", printed)
    assert re.findall("Look into .*: (.*?)[.] ", printed) == ["wrong or broken file"]
    assert not re.search("Not matched|Take care|Running", printed)
    assert "set1_total,total" in classroom.page("grades.csv")
    with zipfile.ZipFile(classroom.root / "upload" / f"{SET}-feedback.zip") as archive:
        feedback = {name: archive.read(name) for name in archive.namelist()}
    return (classroom.root / "upload" / export).read_bytes(), feedback


def assert_each_has_their_own(pages):
    assert [t in page.decode() for t, page in zip(TOTALS, pages, strict=True)] == [True] * 3


def test_canvas(tmp_path, shadowgeom):
    starts = [
        "adeyemitola_41011_880010_",
        "brandãoinês_LATE_41012_880011_",
        "odellkit_41013_880012_",
    ]
    classroom = Classroom(tmp_path, shadowgeom)
    marks, files = round_trip(
        classroom, "canvas.csv", "Problem set 1", ["00731201", "ibrandao"], starts
    )
    assert importers.canvas_marks(marks, 7001) == {41011: 18.5, 41013: 0, 41014: 0}
    attachments = {41011 + n: {880010 + n: name} for n, name in enumerate(FILES)}
    comments = importers.canvas_feedback(files, attachments)
    assert_each_has_their_own([comments[user][1] for user in attachments])
    for shown_as, data in comments.values():
        if shown_as.endswith(".ipynb"):
            nbformat.validate(nbformat.read(io.BytesIO(data), 4))
            assert "The way out · <span>3 of 3" in data.decode()


def test_moodle(classroom):
    names = ["Tola Adeyemi", "Inês Brandão", "Kit ODell"]
    starts = [f"{name}_{90211 + n}_assignsubmission_file/" for n, name in enumerate(names)]
    typed = ["tola@uni.example", "Ines@uni.example"]
    marks, files = round_trip(classroom, "moodle-worksheet.csv", "Grade", typed, starts)
    assert importers.moodle_marks(marks, 20) == {90211: 18.5, 90213: 0, 90214: 0}
    stored = importers.moodle_feedback(files, range(90211, 90215))
    assert_each_has_their_own([stored[number] for number in sorted(stored)])


def test_blackboard(classroom):
    starts = [
        f"Homework 1_{u}_attempt_2026-10-05-21-14-07_" for u in ("ta4471", "ib2290", "ko1185")
    ]
    marks, files = round_trip(
        classroom, "blackboard.xls", "Homework 1", ["ta4471", "731202"], starts
    )
    assert importers.blackboard_marks(marks, 334455) == {"ta4471": 18.5, "ko1185": 0, "sv3306": 0}
    assert_each_has_their_own([files[f"{start}feedback.html"] for start in starts])


def test_brightspace(classroom):
    names = ["Tola Adeyemi", "Inês Brandão", "Kit O'Dell"]
    starts = [f"15001{n}-35002 - {name} - Oct 5, 2026 914 PM/" for n, name in enumerate(names)]
    marks, files = round_trip(
        classroom, "brightspace.csv", "Problem set 1", ["tadeyemi", "00731202"], starts
    )
    expected = {"00731201": 18.5, "00731203": 0, "00731204": 0}
    assert importers.brightspace_marks(marks, "Problem set 1") == expected
    assert_each_has_their_own([files[f"{start}feedback.html"] for start in starts])
