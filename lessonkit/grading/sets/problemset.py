"""A problem set: an nbgrader source notebook, with its problems, ranges and handouts."""

import hashlib
import json
import logging
import re
from collections.abc import Collection, Mapping, Sequence
from copy import deepcopy
from functools import cached_property
from pathlib import Path
from typing import Any

import nbformat
from nbgrader import preprocessors, utils

from .. import PROGRAM
from ..folder import Course, Numbers

SourceCell = Any  # nbformat's NotebookNode, a dictionary whose keys are also attributes
SourceNotebook = Any

SETUP, NUMBERS = "setup", "numbers"  # the ids of the two cells that every set starts with
RANGE = re.compile(  # as in `load_w=400,  # from 200 to 600`
    r"(?P<start>(?P<name>\w+) *= *)-?\d+ *(?P<comma>,?) *# *from +(?P<low>[-−]?\d+) +to +"
    r"(?P<high>[-−]?\d+)(?![.,_]?\w)(?P<rest>.*)",
    re.IGNORECASE,
)
EXAMPLE = re.compile(r"""\bstudent *= *(\\?["'])example\1""")
_QUIET = logging.Logger(__name__, logging.CRITICAL)  # nbgrader also raises the errors that it logs
# The steps of `nbgrader generate_assignment`, except those that fill its database.
_RELEASE_STEPS = (
    preprocessors.LockCells,
    preprocessors.ClearSolutions,
    preprocessors.ClearOutput,
    preprocessors.ClearHiddenTests,
    preprocessors.ClearMarkScheme,
    preprocessors.ComputeChecksums,
    preprocessors.CheckCellMetadata,
)


def grade_id(cell: SourceCell) -> str:
    return str(cell.metadata.get("nbgrader", {}).get("grade_id", ""))


def problem_of(cell_id: str) -> str:
    """Return the problem that a cell belongs to: set1_q2 for set1_q2_answer or set1_q2_hidden."""
    return cell_id.rpartition("_")[0] or cell_id


def choose_sets(wanted: Sequence[str], names: Sequence[str]) -> list[str]:
    """Return the sets in `names` meant by words such as "2", "set2", a full name or "all"."""
    chosen = []
    for word in wanted:
        found = [name for name in names if word in ("all", name)] or [
            name for name in names if f"{name}_".startswith((f"{word}_", f"set{word}_"))
        ]
        if not found:
            raise ValueError(f"There is no set {word!r}. Type all, or one of: {', '.join(names)}.")
        chosen += found
    return list(dict.fromkeys(chosen))


def notebook_bytes(notebook: SourceNotebook) -> bytes:
    return json.dumps(notebook, indent=1, ensure_ascii=False).encode() + b"\n"


class ProblemSet:
    """A source notebook. `cells` has its cells by id, and `released` has them without answers."""

    def __init__(self, path: Path) -> None:
        self.path, self.name = path, path.stem
        if not path.is_file():
            raise ValueError(f"There is no {path}. Check the path, or restore it from a backup.")
        self.data = path.read_bytes()
        source = self._read()
        self._release = self._without_answers(source)
        self.cells: dict[str, SourceCell] = {grade_id(cell): cell for cell in source.cells}
        self.released: dict[str, SourceCell] = {
            grade_id(cell): cell for cell in self._release.cells
        }
        code = [cell_id for cell_id, cell in self.cells.items() if cell.cell_type == "code"]
        if code[:2] != [SETUP, NUMBERS]:
            raise ValueError(
                f"The first two code cells of {path} must have the nbgrader ids {SETUP!r} and "
                f"{NUMBERS!r}, not {code[:2]}. Start from a copy of one of the course's sets."
            )
        self.ranges = {
            found["name"]: range(_parse_int(found["low"]), _parse_int(found["high"]) + 1)
            for found in RANGE.finditer(self.cells[NUMBERS].source)
        }
        if not all(self.ranges.values()):
            raise ValueError(f"{path}: a range in {NUMBERS!r} is empty. Put its lower end first.")
        self.points: dict[str, float] = {}  # by problem
        self.written: list[str] = []  # the problems that the teacher marks
        for cell_id, cell in self.cells.items():
            if utils.is_grade(cell):
                problem = problem_of(cell_id)
                self.points[problem] = self.points.get(problem, 0) + cell.metadata.nbgrader.points
                if utils.is_solution(cell) and problem not in self.written:
                    self.written.append(problem)

    @classmethod
    def load_assigned(cls, course: Course, name: str) -> "ProblemSet":
        """Load an assigned set from the class's folder."""
        problem_set = cls(course.source(name))
        if assigned := list(course.numbers[name].values()):
            problem_set._limit_ranges_to(assigned[0].keys())
        return problem_set

    @property
    def data_folder(self) -> Path:
        """The folder of an assigned set's data files."""
        return self.path.with_suffix("")

    @cached_property
    def digest(self) -> str:
        """A hash of the source and its data files. If it changes, notebooks must be run again."""
        digest = hashlib.sha256(self.data)
        for path in sorted(path for path in self.data_folder.rglob("*") if path.is_file()):
            digest.update(path.name.encode() + path.read_bytes())
        return digest.hexdigest()

    def title(self, problem: str) -> str:
        """Return the heading of the problem's first cell, or the problem's id if there is none."""
        cells = [cell for cell_id, cell in self.released.items() if problem_of(cell_id) == problem]
        if not cells:
            return self.name
        heading = re.match(r"#+ (.+?)( \([\d.]+ points?\))?$", cells[0].source, re.MULTILINE)
        return heading[1] if heading and cells[0].cell_type == "markdown" else problem

    def numbers_code(self, student: str, numbers: Numbers) -> str:
        return self.numbers_with(f'"{student}"', {name: str(n) for name, n in numbers.items()})

    def numbers_with(self, student: str, values: Mapping[str, str]) -> str:
        """Return the code that sets the personal numbers, with `values` replacing the examples."""

        def fill(found: re.Match[str]) -> str:
            if found["name"] not in values:
                return found[0]
            comment = found["rest"].strip(" ,.;:")
            line = f"{found['start']}{values[found['name']]}{found['comma']}"
            return f"{line}  # {comment}" if comment else line

        return RANGE.sub(fill, EXAMPLE.sub(f"student={student}", self.cells[NUMBERS].source))

    def release(self, numbers_code: str) -> SourceNotebook:
        """Return the notebook that students get, with this code in the numbers cell."""
        notebook = deepcopy(self._release)
        cell = next(cell for cell in notebook.cells if grade_id(cell) == NUMBERS)
        cell.source = numbers_code
        cell.metadata.nbgrader.checksum = utils.compute_checksum(cell)
        return notebook

    def handout(self, student: str, numbers: Numbers) -> bytes:
        notebook = self.release(self.numbers_code(student, numbers))
        notebook.metadata[PROGRAM] = {"student": student}
        return notebook_bytes(notebook)

    def _read(self) -> SourceNotebook:
        try:
            source = nbformat.reads(self.data.decode("utf-8-sig"), 4)
            cells = [(grade_id(cell), cell.source.strip()) for cell in source.cells]
        except Exception as error:  # nbformat's errors share no narrower base class
            raise ValueError(f"{self.path} is not a valid nbgrader source: {error}") from error
        for number, (cell_id, text) in enumerate(cells, start=1):
            if text and not cell_id:
                raise ValueError(
                    f"{self.path}: cell {number}, which starts {text[:50]!r}, has no nbgrader id. "
                    "Make it a read-only cell with an id, or delete it."
                )
            if cell_id and cell_id in [earlier for earlier, _ in cells[: number - 1]]:
                raise ValueError(f"{self.path}: two cells have the id {cell_id!r}. Change one.")
        source.cells = [cell for cell in source.cells if grade_id(cell)]
        return source

    def _without_answers(self, source: SourceNotebook) -> SourceNotebook:
        """Return a copy of `source` without its solutions and hidden tests."""
        try:
            return _run_nbgrader_release(source)
        except Exception as error:  # nbgrader's errors share no narrower base class
            message = str(error)
        for cell in source.cells:  # nbgrader's message seldom names the cell, so try each alone
            try:
                _run_nbgrader_release(nbformat.from_dict({**source, "cells": [cell]}))
            except Exception:
                message = f"cell {grade_id(cell)!r}: {message}"
                break
        raise ValueError(f"{self.path} is not a valid nbgrader source: {message}")

    def _limit_ranges_to(self, assigned: Collection[str]) -> None:
        """Keep only the ranges that students have numbers for, and raise if the ranges were edited.

        Release 1.0 recognised a range only with exact spacing. For any other, it gave every student
        the example value, and so must we.
        """
        exact = re.findall(r"(\w+)=-?\d+,  # from -?\d+ to -?\d+", self.cells[NUMBERS].source)
        if not set(exact) <= set(assigned) <= self.ranges.keys():
            raise ValueError(
                f"The numbers cell of {self.name} has changed since it was assigned. "
                f"It must have a range for each of {', '.join(assigned)}, and no other."
            )
        self.ranges = {name: values for name, values in self.ranges.items() if name in assigned}


def _run_nbgrader_release(source: SourceNotebook) -> SourceNotebook:
    notebook = deepcopy(source)
    for preprocessor in _RELEASE_STEPS:
        preprocessor(log=_QUIET).preprocess(notebook, {})
    return notebook


def _parse_int(text: str) -> int:
    return int(text.replace("−", "-"))
