"""Check a teacher's own set for features that we would grade wrongly."""

import re
from collections.abc import Iterator

from nbgrader import utils

from .problemset import NUMBERS, RANGE, ProblemSet, problem_of
from .shared_notebook import ID_CELL, QUOTE_FIXER

_RESERVED_COLUMNS = ("id", "name", "total", "status", "comment", "handout")
_LOOKS_LIKE_A_RANGE = re.compile(r"\d.*#.*\d *(to|and|\.\.+|[-–]) *-?\d", re.IGNORECASE)


def set_errors(problem_set: ProblemSet) -> Iterator[str]:
    """Yield a message, naming the cell, for each unsupported feature in the set."""
    for line in problem_set.cells[NUMBERS].source.splitlines():
        if _LOOKS_LIKE_A_RANGE.search(line) and not RANGE.search(line):
            yield (
                f"{problem_set.path}: all students would get one value from {line.strip()!r}. Put "
                "one integer on a line, as in `load_w=400,  # from 200 to 600`, or reword it."
            )
    for cell_id, cell in problem_set.cells.items():
        where, problem = f"{problem_set.path}, cell {cell_id!r}", problem_of(cell_id)
        if cell_id in (ID_CELL, QUOTE_FIXER):
            yield f"{where}: the shared notebook needs that id. Choose another."
        if utils.is_task(cell):
            yield f"{where}: tasks are not supported. Use a read-only cell and a written answer."
        if cell.cell_type == "code" and re.search(r"(?m)^\s*#.*AUTOTEST", cell.source):
            yield f"{where}: AUTOTEST lines are not supported. Write them as asserts."
        if utils.is_grade(cell) and not utils.is_solution(cell) and problem in problem_set.written:
            yield f"{where}: you mark {problem} by hand, so this test needs another problem's id."
        if utils.is_grade(cell) and problem in _RESERVED_COLUMNS:
            yield f"{where}: grades.csv has a column {problem!r} already. Change the id."
