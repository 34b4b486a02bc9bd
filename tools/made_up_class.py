"""A class of 30 for problem set 1, each with the marks and the status that they should get.

tools/benchmarks/grading.py grades all of them, and tests/grading grades a few.
"""

import contextlib
import copy
import csv
import io
import json
import re
import zipfile
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from lessonkit.grading.folder import Course
from shadowgeom.cli import main

SET = "set1_geometry"
PROBLEMS = [f"set1_q{number}" for number in range(1, 6)]
FULL = (3, 3, 4, 3, 3)
NOTHING = (0, 0, 0, 0, 0)
LENDER = "007"  # whose notebook gets copied

Notebook = dict[str, Any]


def cell(notebook: Notebook, key: str) -> dict[str, Any]:
    cells: list[dict[str, Any]] = notebook["cells"]
    return next(found for found in cells if found["id"] == key)


def solved(root: Path, student: str, only: Iterable[str] = ("",)) -> Notebook:
    """Return the student's handout, with the key's answers to all problems or those in `only`."""
    notebook: Notebook = json.loads((root / "handouts" / student / f"{SET}.ipynb").read_bytes())
    for answer in json.loads((root / "sources" / f"{SET}.ipynb").read_bytes())["cells"]:
        if answer["metadata"]["nbgrader"]["solution"] and answer["id"].startswith(tuple(only)):
            code = re.sub(r" *### (BEGIN|END) SOLUTION\n?", "", "".join(answer["source"]))
            is_code = answer["cell_type"] == "code"
            cell(notebook, answer["id"])["source"] = code if is_code else "In my own words."
    return notebook


class Homework:
    """One student's notebook. It starts solved, and each method edits it or hands it in."""

    def __init__(self, root: Path, student: str) -> None:
        self.root, self.student = root, student
        self.notebook = solved(root, student)

    def answer_only(self, *problems: str) -> "Homework":
        self.notebook = solved(self.root, self.student, only=problems)
        return self

    def borrow(self) -> "Homework":
        self.notebook = solved(self.root, LENDER)
        return self

    def paste_the_key(self, key: str) -> "Homework":
        source = json.loads((self.root / "sources" / f"{SET}.ipynb").read_bytes())
        return self.type(key, "".join(cell(source, key)["source"]))

    def type(self, key: str, text: str) -> "Homework":
        cell(self.notebook, key)["source"] = text
        return self

    def replace(self, key: str, old: str, new: str) -> "Homework":
        text = cell(self.notebook, key)["source"]
        assert old in text, f"{key} no longer holds {old!r}"
        return self.type(key, text.replace(old, new))

    def append(self, key: str, code: str) -> "Homework":
        return self.type(key, f"{cell(self.notebook, key)['source']}\n{code}")

    def add_cell(self, after: str, code: str) -> "Homework":
        cells = self.notebook["cells"]
        new = {"cell_type": "code", "id": f"new{len(cells)}", "metadata": {}, "source": code}
        cells.insert(cells.index(cell(self.notebook, after)) + 1, new)
        return self

    def duplicate(self, *keys: str) -> "Homework":
        for key in keys:
            self.notebook["cells"].append(copy.deepcopy(cell(self.notebook, key)))
        return self

    def delete(self, *keys: str) -> "Homework":
        for key in keys:
            self.notebook["cells"].remove(cell(self.notebook, key))
        return self

    def inflate_points(self) -> "Homework":
        cell(self.notebook, "set1_q2_hidden")["metadata"]["nbgrader"]["points"] = 100
        return self

    def lose_metadata(self) -> "Homework":
        self.notebook["metadata"] = {}
        for index, each in enumerate(self.notebook["cells"]):
            each |= {"metadata": {}, "id": f"cell{index}"}
        return self

    def paste_lenders_numbers(self) -> "Homework":
        theirs = cell(solved(self.root, LENDER), "numbers")["source"]
        return self.add_cell("set1_q5_question", theirs)

    def hand_in(self, path: str = "", damage: Callable[[bytes], bytes] = bytes) -> "Homework":
        data = damage(json.dumps(self.notebook, indent=1).encode())
        outer, zipped, inner = (path or f"{self.student}/{SET}.ipynb").partition(".zip/")
        target = self.root / "submissions" / (f"{outer}.zip" if zipped else outer)
        target.parent.mkdir(parents=True, exist_ok=True)
        if zipped:
            with zipfile.ZipFile(target, "a") as archive:
                archive.writestr(inner, data)
        else:
            target.write_bytes(data)
        return self


@dataclass(frozen=True)
class Student:
    id: str
    marks: tuple[float, ...]  # for problems 1 to 5
    status: str  # without the details in brackets
    work: Callable[[Homework], object]


_LOOP = "while True:\n    pass"
_STUBBORN = "import signal\nsignal.signal(signal.SIGINT, signal.SIG_IGN)\n" + _LOOP
_HOG = "hoard = []\nwhile len(hoard) < 150:\n    hoard.append(b'x' * 20_000_000)\n" + _LOOP
_PEEK = "raise ValueError(''.join(In))"
_WRONG_SIGN = ("set1_q1_answer", "(-b + ", "(b + ")  # right on the axis, and for a parallel flight
_WRONG_NODE = ("set1_q2_answer", "def node(D, nu, epsilon):\n    return np.zeros(3)")
_MOODLE = "moodle.zip/Some One_4417_assignsubmission_file_/final (2).ipynb"

CLASS = [
    Student(LENDER, FULL, "graded", Homework.hand_in),
    Student("canvas", FULL, "graded", lambda d: d.hand_in("doejo_LATE_5512_88213_hw-1.ipynb")),
    Student("zipped", FULL, "graded", lambda d: d.hand_in(_MOODLE)),
    Student("renamed", FULL, "pasted key",
            lambda d: d.paste_the_key("set1_q3_answer").hand_in("RENAMED/homework.ipynb.txt")),
    Student("stripped", FULL, "graded", lambda d: d.lose_metadata().hand_in("Untitled.ipynb")),
    Student("partial", (3, 0, 4, 0, 0), "graded",
            lambda d: d.answer_only("set1_q1", "set1_q3").hand_in()),
    Student("careless", (1.5, 3, 4, 3, 3), "graded", lambda d: d.replace(*_WRONG_SIGN).hand_in()),
    Student("typo", (3, 3, 0, 3, 3), "graded",
            lambda d: d.replace("set1_q3_answer", "D):", "D)").hand_in()),
    Student("warned", FULL, "graded",
            lambda d: d.replace("set1_q1_answer", "k = ", "np.log(0); k = ").hand_in()),
    Student("quitter", FULL, "graded", lambda d: d.append("set1_q1_answer", "exit()").hand_in()),
    Student("peeker", (3, 3, 0, 3, 3), "graded",
            lambda d: d.type("set1_q3_answer", f"def vertex(*_):\n    {_PEEK}")
            .add_cell("set1_q3_hidden", f"print(In)\n{_PEEK}").hand_in()),
    Student("blank", NOTHING, "blank", lambda d: d.answer_only().hand_in()),
    Student("absent", NOTHING, "not submitted", lambda d: None),
    Student("cut", NOTHING, "broken file",
            lambda d: d.hand_in("upload.ipynb", lambda data: data[: len(data) // 2])),
    Student("pdf", NOTHING, "wrong or broken file",
            lambda d: d.hand_in("pdf/answers.pdf", lambda _: b"%PDF-1.7\n\xe2\xe3")),
    Student("looper", FULL, "time limit", lambda d: d.append("set1_q2_answer", _LOOP).hand_in()),
    Student("spinner", (0, 3, 4, 3, 3), "time limit",
            lambda d: d.type("set1_q1_answer", "def distance_to_wall(*_):\n    while True: pass")
            .hand_in()),
    Student("stubborn", FULL, "time limit",
            lambda d: d.add_cell("set1_q2_answer", _STUBBORN).hand_in()),
    Student("hog", FULL, "memory limit", lambda d: d.add_cell("set1_q3_answer", _HOG).hand_in()),
    Student("flood", FULL, "output flood",
            lambda d: d.append("set1_q3_answer", "while True:\n    print('x' * 999)").hand_in()),
    Student("chatty", FULL, "output flood",
            lambda d: d.add_cell("numbers", "for n in range(50_000): print(n, 'x' * 99)")
            .hand_in()),
    Student("crasher", (3, 0, 4, 3, 3), "kernel died",
            lambda d: d.type("set1_q2_answer", "import os\nos._exit(1)").hand_in()),
    Student("copier", (1.5, 3, 4, 3, 3), "copied cells",
            lambda d: d.replace(*_WRONG_SIGN)
            .duplicate("set1_q1_visible", "set1_q1_visible", "set1_q2_answer").hand_in()),
    Student("deleter", (3, 3, 0, 3, 3), "deleted cells",
            lambda d: d.delete("setup", "set1_q1_hidden", "set1_q3_answer").hand_in()),
    Student("editor", (3, 0, 4, 3, 3), "edited tests",
            lambda d: d.type(*_WRONG_NODE).type("set1_q2_visible", "pass").inflate_points()
            .hand_in()),
    Student("borrower", (3, 3, 4, 3, 0), "another student's numbers",
            lambda d: d.paste_lenders_numbers().hand_in()),
    Student("twin", (1.5, 3, 4, 3, 3), "another student's numbers",
            lambda d: d.borrow().replace(*_WRONG_SIGN).hand_in("HW1_twin_attempt_1.ipynb")),
    Student("tinkerer", FULL, "edited numbers",
            lambda d: d.replace("numbers", "obliquity_deg=", "obliquity_deg=1").hand_in()),
    Student("twice", FULL, "several submissions",
            lambda d: d.hand_in("twice/a.ipynb").answer_only("set1_q1").hand_in("twice/b.ipynb")),
    Student("essayist", NOTHING, "graded", lambda d: d.answer_only("set1_written").hand_in()),
]  # fmt: skip


def make_class(root: Path, students: Sequence[Student]) -> None:
    """Assign the set, and hand in each student's work. `students` must include LENDER."""
    Course(root, secret="the same numbers in every run").save()
    roster = root / "roster.csv"
    roster.write_text("\n".join(["id", *(student.id for student in students)]), encoding="utf-8")
    with contextlib.redirect_stdout(io.StringIO()):
        assert main(["assign", str(roster), "--out", str(root), "--set", SET]) == 0
    for student in students:
        student.work(Homework(root, student.id))


def assert_expected_marks(root: Path, students: Sequence[Student]) -> None:
    with (root / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    assert [row["id"] for row in rows] == [student.id for student in students]
    for row, student in zip(rows, students, strict=True):
        marks = tuple(float(row[problem]) for problem in PROBLEMS)
        status = re.sub(r" \(.*?\)(?=;|$)", "", row["status"])
        expected = (student.marks, sum(student.marks), student.status)
        assert (marks, float(row["total"]), status) == expected, row
