"""Parse a student's notebook, which may be damaged or edited in any way."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from nbgrader import utils

from .. import PROGRAM
from ..sets.problemset import EXAMPLE, NUMBERS, RANGE, SETUP, ProblemSet
from ..sets.shared_notebook import ID_CELL, LOOK_UP_FUNCTION, typed_id

_STUDENT_IN_CODE = re.compile(r"""student ?= ?\\?["']([^"\\]+?)\\?["'],""")
KEY_MARKER = re.compile(r"BEGIN (SOLUTION|HIDDEN TESTS)")


@dataclass(frozen=True)
class StudentCell:
    kind: str
    text: str
    ids: tuple[str, ...] = ()  # its nbgrader id and its Jupyter id
    attachments: dict[str, Any] = field(default_factory=dict)
    outputs: list[Any] = field(default_factory=list)


@dataclass(frozen=True)
class StudentNotebook:
    text: str
    cells: list[StudentCell] | None  # the non-empty cells; None if the file is broken
    student: str = ""  # from the metadata of a personal handout

    @classmethod
    def parse(cls, text: str) -> "StudentNotebook":
        try:
            content = json.loads(text)
            cells = [_parse_cell(cell) for cell in content["cells"]]
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            return cls(text, None)
        student = _as_dict(_as_dict(content.get("metadata")).get(PROGRAM)).get("student", "")
        return cls(text, [c for c in cells if c.text.strip() or c.attachments], str(student))

    @property
    def code(self) -> list[str]:
        return [cell.text for cell in self.cells or [] if cell.kind == "code"]

    @property
    def typed_id(self) -> str | None:
        """The id typed in the shared notebook: "" if it was left empty, None in other notebooks."""
        if self.student or self.cells is None or self._id_in_numbers:
            return None
        id_cells = [cell.text for cell in self.cells if ID_CELL in cell.ids]
        return typed_id(id_cells + self.code)

    @property
    def id_inside(self) -> str:
        return self.student or self._id_in_numbers or self.typed_id or ""

    @property
    def _id_in_numbers(self) -> str:
        """The id in a handout's numbers cell, which survives lost metadata and a truncated file."""
        found = _STUDENT_IN_CODE.search(self.text)
        return found[1] if found and found[1] != "example" else ""

    def find_set(self, sets: Sequence[ProblemSet]) -> ProblemSet | None:
        """Return the set that this notebook most resembles, or None if it is none of them."""
        texts = {without_spaces(cell.text) for cell in self.cells or []}

        def similarity(problem_set: ProblemSet) -> int:
            cells = {i: cell for i, cell in problem_set.released.items() if i != SETUP}
            same_ids = sum(f'"{cell_id}"' in self.text for cell_id in cells if "_" in cell_id)
            fixed_cells = [cell for cell in cells.values() if not utils.is_solution(cell)]
            same_texts = sum(without_spaces(cell.source) in texts for cell in fixed_cells)
            name = re.search(rf"problem_set ?= ?\W+{re.escape(problem_set.name)}\b", self.text)
            return same_ids + same_texts + 5 * bool(name)

        scores = {problem_set: similarity(problem_set) for problem_set in sets}
        best = max(scores, key=lambda problem_set: scores[problem_set], default=None)
        if best is None or not scores[best]:
            return None
        # Sets share some cells, so an unassigned set may resemble an assigned one.
        named = re.search(r"problem_set ?= ?\W+(\w[\w -]*)", self.text)
        is_other = named and named[1] not in best.cells[NUMBERS].source
        has_problem = any(f'"{problem}_' in self.text for problem in best.points)
        return None if is_other and not has_problem else best

    def is_answer_key_for(self, problem_set: ProblemSet | None) -> bool:
        """Return whether this is an answer key: any version of a teacher's source notebook."""
        if self.student or LOOK_UP_FUNCTION in self.text:
            return False
        has_example_numbers = EXAMPLE.search(self.text) or any(map(RANGE.search, self.code))
        if has_example_numbers and KEY_MARKER.search(self.text):
            return True
        cells = problem_set.cells.values() if problem_set else ()
        answers = {without_spaces(cell.source) for cell in cells if utils.is_solution(cell)}
        texts = {without_spaces(cell.text) for cell in self.cells or []}
        return bool(answers) and answers <= texts and not self._id_in_numbers


def without_spaces(text: str) -> str:
    return "".join(text.split())


def _parse_cell(cell: dict[str, Any]) -> StudentCell:
    text = "".join(cell.get("source") or "").encode(errors="replace").decode()
    metadata = _as_dict(cell.get("metadata"))
    ids = (str(_as_dict(metadata.get("nbgrader")).get("grade_id")), str(cell.get("id")))
    outputs = cell.get("outputs")
    return StudentCell(
        str(cell.get("cell_type")),
        text,
        ids,
        _as_dict(cell.get("attachments")),
        [_as_dict(output) for output in outputs] if isinstance(outputs, list) else [],
    )


def _as_dict(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}
