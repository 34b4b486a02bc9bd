"""What a teacher's own set must not have, because its marks would not be nbgrader's."""

import re
from collections.abc import Iterator

from nbgrader import utils

from .everyone import ID_CELL, QUOTE
from .problemset import NUMBERS, RANGE, ProblemSet, problem_of

_COLUMNS = ("id", "name", "total", "status", "comment", "handout")
_MEANT_AS_A_RANGE = re.compile(r"\d.*#.*\d *(to|and|\.\.+|[-–]) *-?\d", re.IGNORECASE)


def faults(problem_set: ProblemSet) -> list[str]:
    return [f"{problem_set.path}, cell {key!r}: {fault}" for key, fault in _faults(problem_set)]


def _faults(problem_set: ProblemSet) -> Iterator[tuple[str, str]]:
    for line in problem_set.cells[NUMBERS].source.splitlines():
        if _MEANT_AS_A_RANGE.search(line) and not RANGE.search(line):
            yield (
                NUMBERS,
                f"everyone would get the same from {line.strip()!r}. Put one whole number on a "
                "line, as in `load_w=400,  # from 200 to 600`, or reword the comment.",
            )
    for key, cell in problem_set.cells.items():
        is_test = utils.is_grade(cell) and not utils.is_solution(cell)
        if key in (ID_CELL, QUOTE):
            yield key, "the notebook for everyone needs that id. Choose another."
        if utils.is_task(cell):
            yield (
                key,
                "a task's points cannot be marked here. Make it read-only, and put a manually "
                "graded answer under it.",
            )
        if cell.cell_type == "code" and re.search(r"(?m)^\s*#.*AUTOTEST", cell.source):
            yield key, "AUTOTEST lines are not turned into tests here. Write them as asserts."
        if is_test and problem_of(key) in problem_set.written:
            yield (
                key,
                f"its points would be lost, because you mark {problem_of(key)} yourself. "
                "Give it an id that makes it another problem.",
            )
        if utils.is_grade(cell) and problem_of(key) in _COLUMNS:
            yield key, f"grades.csv has a column {problem_of(key)!r} already. Change the id."
