"""Explain why a cell failed: in a sentence for the student, and in a status for the teacher.

A student's code can copy a hidden test into any error message. So the student is shown only fixed
sentences, and text that is already in their own code or their handout.
"""

import builtins
import re
from collections import defaultdict
from collections.abc import Sequence

from ..sets.problemset import problem_of
from . import statuses
from .kernel import CellOutcome
from .student_work import CellToRun

_STATUS_BY_ERROR = {
    "ModuleNotFoundError": statuses.MISSING_MODULE,
    "ImportError": statuses.MISSING_MODULE,
    "FileNotFoundError": statuses.MISSING_FILE,
    "StdinNotImplementedError": statuses.INPUT,
    "UsageError": statuses.MAGIC,
}
_EXPLANATIONS = {
    "StdinNotImplementedError": "input() gets no answer during grading",
    "UsageError": "a % command failed; one such as %%time must be the first line of its cell",
}
_LIBRARY_ERRORS = {
    "AxisError",
    "DTypePromotionError",
    "LinAlgError",
    "SympifyError",
    "UFuncTypeError",
}


def explain_to_student(cell: CellToRun, outcome: CellOutcome, own_code: str, handout: str) -> str:
    """Describe a cell's error in words that cannot reveal a hidden test."""
    safe_text = f"{handout}\n{own_code}"
    if outcome.status in statuses.LIMITS:
        return outcome.status
    if outcome.message and f'"{outcome.message}"' in safe_text:
        return outcome.message  # a visible test's own words
    is_known_error = hasattr(builtins, outcome.error) or outcome.error in _LIBRARY_ERRORS
    cause = _EXPLANATIONS.get(outcome.error, outcome.error if is_known_error else "an error")
    name = _quoted_name(outcome)
    if re.fullmatch(r"[\w.]+", name) and re.search(rf"\b{re.escape(name)}\b", safe_text):
        if outcome.error == "ModuleNotFoundError":
            cause = f"the module {name} is not installed where your work was graded"
        elif outcome.error == "NameError":
            cause = f"NameError: {name} is not defined"
    where = re.search(r"Cell In\[\d+\](?:, line |:)(\d{1,5})", outcome.traceback)
    lines = cell.code.splitlines()
    if cell.by_student and where and 0 < int(where[1]) <= len(lines):
        return f"{cause}, at “{lines[int(where[1]) - 1].strip()[:100]}”"
    # If a test failed inside the student's function, show only the student's own line.
    own_lines = {line.strip() for line in own_code.splitlines()} - {""}
    for line in map(str.strip, reversed(outcome.traceback.splitlines())):
        if line in own_lines:
            return f"{cause}, at “{line[:100]}”"
    return cause


def failure_statuses(cells: Sequence[CellToRun], outcomes: Sequence[CellOutcome]) -> dict[str, str]:
    """Return status -> details for limits reached, and for errors that made a later test fail."""
    found: dict[str, dict[str, None]] = defaultdict(dict)
    ran = list(zip(cells, outcomes, strict=True))
    for index, (cell, outcome) in enumerate(ran):
        problem = problem_of(cell.cell_id)
        if outcome.status:
            found[outcome.status][problem] = None
        status = _STATUS_BY_ERROR.get(outcome.error)
        if status and any(
            later.points
            and result.error
            and (problem_of(later.cell_id) == problem or result.error == "NameError")
            for later, result in ran[index:]
        ):
            has_name = status in (statuses.MISSING_MODULE, statuses.MISSING_FILE)
            found[status][(_quoted_name(outcome) if has_name else "") or problem] = None
    return {status: ", ".join(details) for status, details in found.items()}


def _quoted_name(outcome: CellOutcome) -> str:
    """Return the module, file or variable named in quotes in the error's message."""
    before = "from " if outcome.error == "ImportError" else ""
    found = re.search(rf"{before}'([^']{{1,80}})'", outcome.message)
    return found[1] if found else ""
