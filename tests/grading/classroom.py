"""Test helpers: a tiny set with 3 points from tests and 2 for a written answer, and a class."""

import base64
import contextlib
import csv
import html
import io
import json
import zipfile
from pathlib import Path
from unittest import mock

from lessonkit.grading.autograde import kernel

ROSTERS = Path(__file__).with_name("rosters")  # made-up people, in the learning systems' formats
RIGHT = "def double(x):\n    return x + x\n\nload = double(mine.load_w)"
MODEL = (
    "Doubling twice multiplies by four, because two twos are four and the order does not matter."
)
PNG = base64.b64decode(
    "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNk+M9QDwADhgGAWjR9awAAAABJRU5ErkJggg=="
)


def source_cell(key, text, kind="code", **flags):
    roles = {"grade": False, "solution": False, "task": False, "locked": "solution" not in flags}
    metadata = {"nbgrader": roles | {"grade_id": key, "schema_version": 3} | flags}
    return plain_cell(text, kind) | {"id": key, "metadata": metadata}


def plain_cell(text, kind="code", **more):
    run = {"outputs": [], "execution_count": None} if kind == "code" else {}
    return {"cell_type": kind, "id": "own", "metadata": {}, "source": text} | run | more


def hidden(code):
    return f"# Hidden tests\n### BEGIN HIDDEN TESTS\n{code}\n### END HIDDEN TESTS"


def tiny_set():
    numbers = '    student="example",\n    load_w=400,  # from 1000 to 999999\n'
    answer = "def double(x):\n    ### BEGIN SOLUTION\n    return 2 * x\n    ### END SOLUTION"
    cells = [
        source_cell("title", "# My set", "markdown"),
        source_cell("setup", "from types import SimpleNamespace"),
        source_cell("numbers", f"mine = SimpleNamespace(\n{numbers})"),
        source_cell("own_q1_question", "## 1. Double (3 points)\n\nAnd set `load`.", "markdown"),
        source_cell("own_q1_answer", answer, solution=True),
        source_cell("own_q1_test", hidden("assert double(31415) == 62830"), grade=True, points=2),
        source_cell("own_q1_mine", hidden("assert load == 2 * mine.load_w"), grade=True, points=1),
        source_cell("own_why_question", "## 2. Why? (2 points)\n\nSay why.", "markdown"),
        source_cell("own_why_answer", MODEL, "markdown", solution=True, grade=True, points=2),
    ]
    return Notebook({"cells": cells, "metadata": {}, "nbformat": 4, "nbformat_minor": 5})


class Notebook(dict):
    """A notebook. Each change returns it, so that changes can be chained."""

    @classmethod
    def open(cls, path):
        return cls(json.loads(path.read_bytes()))

    def cell(self, key):
        return next(cell for cell in self["cells"] if cell["id"].endswith(key))

    def text(self, key):
        return "".join(self.cell(key)["source"])

    def put(self, key, text=None, **fields):
        self.cell(key).update(fields, source=self.text(key) if text is None else text)
        return self

    def add(self, after, cell):
        self["cells"].insert(self["cells"].index(self.cell(after)) + 1, cell)
        return self

    def without(self, *keys):
        self["cells"] = [cell for cell in self["cells"] if not cell["id"].endswith(keys)]
        return self

    def without_ids(self):
        self["metadata"] = {}
        for index, cell in enumerate(self["cells"]):
            cell.update(id=f"cell{index}", metadata={})
        return self

    def with_id(self, student_id):
        line = f'student_id = "{student_id}"'
        return self.put("student_id", self.text("student_id").replace('student_id = ""', line))

    def numbers(self):
        """Run the cells down to the numbers, as a student does."""
        namespace = {}
        for cell in self["cells"][: self["cells"].index(self.cell("numbers")) + 1]:
            if cell["cell_type"] == "code":
                exec("".join(cell["source"]), namespace)
        return {k: v for k, v in vars(namespace["mine"]).items() if isinstance(v, int)}

    def solved(self, essay="My own words."):
        """Fill in right answers, with the student's number typed in so that only they pass."""
        with contextlib.redirect_stdout(io.StringIO()):
            code = RIGHT.replace("mine.load_w", str(self.numbers()["load_w"]))
        return self.put("q1_answer", code).put("why_answer", essay)

    def __bytes__(self):
        return json.dumps(self, indent=1).encode()


def zipped(files):
    out = io.BytesIO()
    with zipfile.ZipFile(out, "w") as archive:
        for name, data in files.items():  # one date for all: that of the download
            archive.writestr(zipfile.ZipInfo(name, (2026, 10, 12, 9, 0, 0)), bytes(data))
    return out.getvalue()


class Classroom:
    def __init__(self, folder, command):
        self.folder, self.root, self.command = folder, folder / "class", command

    def file(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content.encode() if isinstance(content, str) else bytes(content))
        return path

    def assign(self, roster, source=None, code=0):
        """`roster` is a file in rosters/, or the text of one."""
        path = self.file("roster.csv", roster) if "\n" in roster else ROSTERS / roster
        if source or not (self.folder / "own.ipynb").exists():
            self.file("own.ipynb", source or tiny_set())
        options = ("--out", self.root, "--set", self.folder / "own.ipynb")
        return self.command("assign", path, *options, code=code)

    def add_sets(self, *sets):
        self.command("assign", self.folder / "roster.csv", "--out", self.root, "--set", *sets)

    @property
    def students(self):
        return list(json.loads((self.root / "course.json").read_bytes())["students"])

    def handout(self, student):
        return Notebook.open(self.root / "handouts" / student / "own.ipynb")

    def work(self, student, essay="My own words."):
        return self.handout(student).solved(essay)

    def posted(self):
        return Notebook.open(self.root / "everyone/own.ipynb")

    def hand_in(self, path, content):
        return self.file(f"class/submissions/{path}", content)

    def download(self, files):
        return self.hand_in("download.zip", zipped(files))

    def grade(self, *options, code=0):
        return self.command("grade", self.root, *options, code=code)

    def marks(self):
        """Each student's total, and their status."""
        with (self.root / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
            return {r["id"]: (float(r["own_total"]), r["status"]) for r in csv.DictReader(file)}

    def page(self, path="marks/own.html"):
        return html.unescape((self.root / path).read_text(encoding="utf-8"))

    def feedback(self, student):
        return self.page(f"feedback/{student}/own.html")

    def feedback_zip(self):
        with zipfile.ZipFile(self.root / "upload/own-feedback.zip") as archive:
            return {name: archive.read(name) for name in archive.namelist()}


def no_kernels():
    """Return a patch that runs notebooks with `exec` in this process, which is much faster."""

    def run(cells, data, limits, cancelled):
        namespace, outcomes = {}, []
        for cell in cells:
            try:
                exec(cell.code, namespace)
                outcomes.append(kernel.CellOutcome(cell.points or 0))
            except Exception as error:
                outcomes.append(kernel.CellOutcome(0, type(error).__name__, str(error)))
        return outcomes

    return mock.patch.object(kernel, "run", run)
