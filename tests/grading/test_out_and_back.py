"""Each system the whole way, with set 1. Kernels are the same for all, so only Canvas starts them.

Export, one posted notebook, download, typed marks, filled export, feedback zip. Tola is right
throughout; Inês answers problem 1 and is not marked yet; Kit sends a PDF; Sanne sends nothing.
"""

import io
import re
import zipfile

import nbformat

from tests.grading import importers
from tests.grading.classroom import ROSTERS, Book, Classroom
from tests.grading.shipped_sets import SETS

SET = "set1_geometry"
FILES = [f"{SET}.ipynb", "my work.ipynb", "answers.pdf"]
TOTALS = ["18.5 of 20 points.", "3 of 20 points so far.", "0 of 20 points."]


def whole_way(room, export, column, typed_ids, starts):
    """The filled export, and the files in the feedback zip."""
    room.command("assign", ROSTERS / export, "--out", room.root, "--set", "1")
    work = []
    for typed, problems in zip(typed_ids, ("set1", "set1_q1"), strict=True):
        book = Book.open(room.root / "everyone" / f"{SET}.ipynb").typing(typed)
        for key, cell in SETS["set1"].cells.items():
            if key.startswith(problems) and key.endswith("_answer"):
                code = re.sub(" *### .* SOLUTION", "", cell.source)
                # The numbers are typed in, so that only those which the student saw will do.
                for name, value in book.numbers().items():
                    code = code.replace(f"mine.{name}", str(value))
                book.put(key, code)
        work.append(book.put("written_answer", f"By {typed}."))
    names = [start + name for start, name in zip(starts, FILES, strict=True)]
    room.download(dict(zip(names, [*work, b"%PDF"], strict=True)))
    assert "Written answers to mark: 2" in room.grade()

    sheet = room.root / "marks" / f"{SET}.csv"
    sheet.write_bytes(sheet.read_bytes().replace(b",,,handouts/", b",2.5,,handouts/", 1))
    printed = room.grade("--set", "1", "--fill", ROSTERS / export, "--column", column)
    assert re.search("Left blank, as their written answer is not marked.*Brandão", printed)
    assert re.findall("Look into .*: (.*?)[.] ", printed) == ["wrong or broken file"]
    assert not re.search("Not matched|Take care|Running", printed)
    assert "set1_total,total" in room.page("grades.csv")
    with zipfile.ZipFile(room.root / "upload" / f"{SET}-feedback.zip") as archive:
        feedback = {name: archive.read(name) for name in archive.namelist()}
    return (room.root / "upload" / export).read_bytes(), feedback


def assert_each_has_their_own(pages):
    assert [t in page.decode() for t, page in zip(TOTALS, pages, strict=True)] == [True] * 3


def test_canvas(tmp_path, shadowgeom):
    starts = [
        "adeyemitola_41011_880010_",
        "brandãoinês_LATE_41012_880011_",
        "odellkit_41013_880012_",
    ]
    room = Classroom(tmp_path, shadowgeom)
    marks, files = whole_way(room, "canvas.csv", "Problem set 1", ["00731201", "ibrandao"], starts)
    assert importers.canvas_marks(marks, 7001) == {41011: 18.5, 41013: 0, 41014: 0}
    attachments = {41011 + n: {880010 + n: name} for n, name in enumerate(FILES)}
    comments = importers.canvas_feedback(files, attachments)
    assert_each_has_their_own([comments[user][1] for user in attachments])
    for shown_as, data in comments.values():
        if shown_as.endswith(".ipynb"):
            nbformat.validate(nbformat.read(io.BytesIO(data), 4))
            assert "The way out · <span>3 of 3" in data.decode()


def test_moodle(room):
    names = ["Tola Adeyemi", "Inês Brandão", "Kit ODell"]
    starts = [f"{name}_{90211 + n}_assignsubmission_file/" for n, name in enumerate(names)]
    typed = ["tola@uni.example", "Ines@uni.example"]
    marks, files = whole_way(room, "moodle-worksheet.csv", "Grade", typed, starts)
    assert importers.moodle_marks(marks, 20) == {90211: 18.5, 90213: 0, 90214: 0}
    stored = importers.moodle_feedback(files, range(90211, 90215))
    assert_each_has_their_own([stored[number] for number in sorted(stored)])


def test_blackboard(room):
    starts = [
        f"Homework 1_{u}_attempt_2026-10-05-21-14-07_" for u in ("ta4471", "ib2290", "ko1185")
    ]
    marks, files = whole_way(room, "blackboard.xls", "Homework 1", ["ta4471", "731202"], starts)
    assert importers.blackboard_marks(marks, 334455) == {"ta4471": 18.5, "ko1185": 0, "sv3306": 0}
    assert_each_has_their_own([files[f"{start}feedback.html"] for start in starts])


def test_brightspace(room):
    names = ["Tola Adeyemi", "Inês Brandão", "Kit O'Dell"]
    starts = [f"15001{n}-35002 - {name} - Oct 5, 2026 914 PM/" for n, name in enumerate(names)]
    marks, files = whole_way(
        room, "brightspace.csv", "Problem set 1", ["tadeyemi", "00731202"], starts
    )
    expected = {"00731201": 18.5, "00731203": 0, "00731204": 0}
    assert importers.brightspace_marks(marks, "Problem set 1") == expected
    assert_each_has_their_own([files[f"{start}feedback.html"] for start in starts])
