"""One nbgrader source notebook: its problems, its numbers, and its handouts."""

import hashlib
import json
import logging
import re
from collections.abc import Collection, Mapping, Sequence
from copy import deepcopy
from functools import cached_property, lru_cache
from pathlib import Path
from typing import Any

import nbformat
from nbgrader import preprocessors, utils

from ..folder import Course, Numbers

Cell = Any  # nbformat's NotebookNode, a dictionary whose keys are also attributes
Notebook = Any

SETUP, NUMBERS = "setup", "numbers"  # the ids of the two cells that every set starts with
RANGE = re.compile(
    r"(?P<start>(?P<name>\w+) *= *)-?\d+ *(?P<comma>,?) *# *from +(?P<low>[-−]?\d+) +to +"
    r"(?P<high>[-−]?\d+)(?![.,_]?\w)(?P<rest>.*)",
    re.IGNORECASE,
)
EXAMPLE = re.compile(r"""\bstudent *= *(\\?["'])example\1""")
_QUIET = logging.Logger(__name__, logging.CRITICAL)  # its complaints are raised as well as logged
# The steps of `nbgrader generate_assignment`, less those that fill its database.
_RELEASE = (
    preprocessors.LockCells,
    preprocessors.ClearSolutions,
    preprocessors.ClearOutput,
    preprocessors.ClearHiddenTests,
    preprocessors.ClearMarkScheme,
    preprocessors.ComputeChecksums,
    preprocessors.CheckCellMetadata,
)


def grade_id(cell: Cell) -> str:
    return str(cell.metadata.get("nbgrader", {}).get("grade_id", ""))


def problem_of(cell_id: str) -> str:
    """set1_q2_answer and set1_q2_hidden both belong to set1_q2."""
    return cell_id.rpartition("_")[0] or cell_id


def choose(wanted: Sequence[str], names: Sequence[str]) -> list[str]:
    """The sets meant by words such as "2", "set2", "set2_time_in_shadow" and "all"."""
    chosen = []
    for word in wanted:
        found = [name for name in names if word in ("all", name)] or [
            name for name in names if f"{name}_".startswith((f"{word}_", f"set{word}_"))
        ]
        if not found:
            raise ValueError(f"There is no set {word!r}. Type all, or one of: {', '.join(names)}.")
        chosen += found
    return list(dict.fromkeys(chosen))


def notebook_bytes(notebook: Notebook) -> bytes:
    return json.dumps(notebook, indent=1, ensure_ascii=False).encode() + b"\n"


class ProblemSet:
    def __init__(self, path: Path) -> None:
        self.path, self.name = path, path.stem
        if not path.is_file():
            raise ValueError(f"There is no {path}. Check the path, or restore it from a backup.")
        self.data = path.read_bytes()
        source = self._read()
        self._release = self._cleared(source)
        self.cells: dict[str, Cell] = {grade_id(cell): cell for cell in source.cells}
        self.released: dict[str, Cell] = {grade_id(cell): cell for cell in self._release.cells}
        code = [key for key, cell in self.cells.items() if cell.cell_type == "code"]
        if code[:2] != [SETUP, NUMBERS]:
            raise ValueError(
                f"The first two code cells of {path} must have the nbgrader ids {SETUP!r} and "
                f"{NUMBERS!r}, not {code[:2]}. Start from a copy of one of the course's sets."
            )
        self.ranges = {
            found["name"]: range(_whole(found["low"]), _whole(found["high"]) + 1)
            for found in RANGE.finditer(self.cells[NUMBERS].source)
        }
        if not all(self.ranges.values()):
            raise ValueError(f"{path}: a range in {NUMBERS!r} is empty. Put its lower end first.")
        self.points: dict[str, float] = {}  # by problem
        self.written: list[str] = []  # the problems that the teacher marks
        for key, cell in self.cells.items():
            if utils.is_grade(cell):
                problem = problem_of(key)
                self.points[problem] = self.points.get(problem, 0) + cell.metadata.nbgrader.points
                if utils.is_solution(cell) and problem not in self.written:
                    self.written.append(problem)

    @classmethod
    def handed_out(cls, course: Course, name: str) -> "ProblemSet":
        """The class's own copy of a set that is out."""
        problem_set = cls(course.source(name))
        if drawn := list(course.numbers[name].values()):
            problem_set._keep_ranges(drawn[0].keys())
        return problem_set

    @property
    def data_folder(self) -> Path:
        """Where the class's copy keeps the files that it reads."""
        return self.path.with_suffix("")

    @cached_property
    def digest(self) -> str:
        """Of all that the marks depend on."""
        digest = hashlib.sha256(self.data)
        for path in sorted(path for path in self.data_folder.rglob("*") if path.is_file()):
            digest.update(path.name.encode() + path.read_bytes())
        return digest.hexdigest()

    def title(self, problem: str) -> str:
        """The heading of the problem's first cell."""
        cells = [cell for key, cell in self.released.items() if problem_of(key) == problem]
        if not cells:
            return self.name
        heading = re.match(r"#+ (.+?)( \([\d.]+ points?\))?$", cells[0].source, re.MULTILINE)
        return heading[1] if heading and cells[0].cell_type == "markdown" else problem

    def numbers_code(self, student: str, numbers: Numbers) -> str:
        return self.numbers_with(f'"{student}"', {name: str(n) for name, n in numbers.items()})

    def numbers_with(self, student: str, values: Mapping[str, str]) -> str:
        """The numbers cell, with these expressions in place of its examples."""

        def fill(found: re.Match[str]) -> str:
            if found["name"] not in values:
                return found[0]
            remark = found["rest"].strip(" ,.;:")
            line = f"{found['start']}{values[found['name']]}{found['comma']}"
            return f"{line}  # {remark}" if remark else line

        return RANGE.sub(fill, EXAMPLE.sub(f"student={student}", self.cells[NUMBERS].source))

    def release(self, numbers_code: str) -> Notebook:
        """What students see, with this code in the numbers cell."""
        notebook = deepcopy(self._release)
        cell = next(cell for cell in notebook.cells if grade_id(cell) == NUMBERS)
        cell.source = numbers_code
        cell.metadata.nbgrader.checksum = utils.compute_checksum(cell)
        return notebook

    def handout(self, student: str, numbers: Numbers) -> bytes:
        notebook = self.release(self.numbers_code(student, numbers))
        notebook.metadata["shadowgeom"] = {"student": student}
        return notebook_bytes(notebook)

    def _read(self) -> Notebook:
        try:
            source = nbformat.reads(self.data.decode("utf-8-sig"), 4)
            cells = [(grade_id(cell), cell.source.strip()) for cell in source.cells]
        except Exception as error:  # nbformat's errors share no narrower base class
            raise ValueError(f"{self.path} is not a valid nbgrader source: {error}") from error
        for number, (key, text) in enumerate(cells, start=1):
            if text and not key:
                raise ValueError(
                    f"{self.path}: cell {number}, which starts {text[:50]!r}, has no nbgrader id. "
                    "Make it a read-only cell with an id, or delete it."
                )
            if key and key in [earlier for earlier, _ in cells[: number - 1]]:
                raise ValueError(f"{self.path}: two cells have the id {key!r}. Change one.")
        source.cells = [cell for cell in source.cells if grade_id(cell)]
        return source

    def _cleared(self, source: Notebook) -> Notebook:
        if not isinstance(release := _without_answers(source, source.cells), str):
            return release
        # nbgrader's message seldom names the cell.
        faults = ((grade_id(cell), _without_answers(source, [cell])) for cell in source.cells)
        place = next((f"cell {key!r}: " for key, fault in faults if isinstance(fault, str)), "")
        raise ValueError(f"{self.path} is not a valid nbgrader source: {place}{release}")

    def _keep_ranges(self, drawn: Collection[str]) -> None:
        """Release 1.0 overlooked a range that was spaced differently, and gave out its example."""
        exact = re.findall(r"(\w+)=-?\d+,  # from -?\d+ to -?\d+", self.cells[NUMBERS].source)
        if not set(exact) <= set(drawn) <= self.ranges.keys():
            raise ValueError(
                f"The numbers cell of {self.name} has changed since it was handed out. "
                f"It must have a range for each of {', '.join(drawn)}, and no other."
            )
        self.ranges = {name: values for name, values in self.ranges.items() if name in drawn}


def _without_answers(source: Notebook, cells: Sequence[Cell]) -> Notebook | str:
    """These cells as students get them, or else nbgrader's complaint."""
    return _released(json.dumps({**source, "cells": list(cells)}))


@lru_cache(maxsize=16)  # nbgrader's check is slow, and a set is read again once it is copied
def _released(source: str) -> Notebook | str:
    notebook = nbformat.from_dict(json.loads(source))
    try:
        for step in _RELEASE:
            step(log=_QUIET).preprocess(notebook, {})
    except Exception as error:  # nbgrader's errors share no narrower base class
        return str(error)
    return notebook


def _whole(text: str) -> int:
    return int(text.replace("−", "-"))
