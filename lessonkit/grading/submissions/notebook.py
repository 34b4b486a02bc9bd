"""A student's notebook, read without trusting any of it."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Any

from nbgrader import utils

from ..sets.everyone import LOOK_UP, typed_id
from ..sets.problemset import EXAMPLE, RANGE, ProblemSet

_STUDENT_IN_CODE = re.compile(r"""student ?= ?\\?["']([^"\\]+?)\\?["'],""")
_TYPED_IN_JSON = re.compile(r'student_id = \\"([^"\\]+)\\"')
KEY_MARKER = re.compile(r"BEGIN (SOLUTION|HIDDEN TESTS)")


@dataclass(frozen=True)
class Cell:
    kind: str
    text: str
    labels: tuple[str, ...] = ()  # its possible ids
    attachments: dict[str, Any] = field(default_factory=dict)
    outputs: list[Any] = field(default_factory=list)


@dataclass(frozen=True)
class Notebook:
    text: str
    cells: list[Cell] | None  # those with anything in them; None if the file is broken
    student: str = ""  # from the metadata of a personal handout

    @classmethod
    def parse(cls, text: str) -> "Notebook":
        try:
            whole = json.loads(text)
            cells = [_cell(cell) for cell in whole["cells"]]
        except (ValueError, KeyError, TypeError, AttributeError, RecursionError):
            return cls(text, None)
        student = _dict(_dict(whole.get("metadata")).get("shadowgeom")).get("student", "")
        return cls(text, [c for c in cells if c.text.strip() or c.attachments], str(student))

    @property
    def code(self) -> list[str]:
        return [cell.text for cell in self.cells or [] if cell.kind == "code"]

    @property
    def typed_id(self) -> str | None:
        """None unless it is the notebook for everyone."""
        if self.student:
            return None
        if self.cells is None:
            found = _TYPED_IN_JSON.search(self.text)
            return found[1] if found else None
        asking = [cell.text for cell in self.cells if "student_id" in cell.labels]
        return typed_id(asking + self.code) if not self._id_in_numbers else None

    @property
    def id_inside(self) -> str:
        return self.student or self._id_in_numbers or self.typed_id or ""

    @property
    def _id_in_numbers(self) -> str:
        """The numbers cell survives editors that drop metadata, and uploads that were cut short."""
        found = _STUDENT_IN_CODE.search(self.text)
        return found[1] if found and found[1] != "example" else ""

    def set_among(self, sets: Sequence[ProblemSet]) -> ProblemSet | None:
        """The one whose problems it holds. A lesson that merely mentions a set holds none."""
        texts = {squeeze(cell.text) for cell in self.cells or []}

        def likeness(problem_set: ProblemSet) -> int:
            keys = [key for key in problem_set.cells if "_" in key]
            labels = sum(f'"{key}"' in self.text for key in keys)
            named = bool(
                re.search(rf"problem_set ?= ?\W+{re.escape(problem_set.name)}\b", self.text)
            )
            own = [problem_set.released[key] for key in problem_set.cells if key != "setup"]
            same = sum(squeeze(c.source) in texts for c in own if not utils.is_solution(c))
            return labels + 5 * named + same

        scores = {problem_set: likeness(problem_set) for problem_set in sets}
        best = max(scores, key=lambda problem_set: scores[problem_set], default=None)
        if best is None or not scores[best]:
            return None
        # Sets share some cells, so a set that is not out may resemble one that is.
        named = re.search(r"problem_set ?= ?\W+(\w[\w -]*)", self.text)
        is_other = named and named[1] not in best.cells["numbers"].source
        has_problem = any(f'"{problem}_' in self.text for problem in best.points)
        return None if is_other and not has_problem else best

    def is_key_to(self, problem_set: ProblemSet | None) -> bool:
        """Whether it is a teacher's source, of any version, and not a handout."""
        if self.student or LOOK_UP in self.text:
            return False
        never_drawn = EXAMPLE.search(self.text) or any(map(RANGE.search, self.code))
        if never_drawn and KEY_MARKER.search(self.text):
            return True
        cells = problem_set.cells.values() if problem_set else ()
        answers = {squeeze(cell.source) for cell in cells if utils.is_solution(cell)}
        texts = {squeeze(cell.text) for cell in self.cells or []}
        return bool(answers) and answers <= texts and not self._id_in_numbers


def squeeze(text: str) -> str:
    return "".join(text.split())


def _cell(cell: dict[str, Any]) -> Cell:
    text = "".join(cell.get("source") or "").encode(errors="replace").decode()
    metadata = _dict(cell.get("metadata"))
    labels = (str(_dict(metadata.get("nbgrader")).get("grade_id")), str(cell.get("id")))
    outputs = cell.get("outputs")
    return Cell(
        str(cell.get("cell_type")),
        text,
        labels,
        _dict(cell.get("attachments")),
        [_dict(output) for output in outputs] if isinstance(outputs, list) else [],
    )


def _dict(value: object) -> dict[str, Any]:
    return value if isinstance(value, dict) else {}
