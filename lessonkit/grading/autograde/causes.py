"""Why a cell failed: for the student, and as a status when the fault may not be theirs.

A running notebook can quote a hidden test in any message. So the student reads only fixed
sentences, and words that are already in their own code or their handout.
"""

import builtins
import re
from collections import defaultdict
from collections.abc import Sequence

from ..sets.problemset import problem_of
from . import statuses
from .kernel import Outcome
from .restore import Step

_STATUSES = {
    "ModuleNotFoundError": statuses.NO_MODULE,
    "ImportError": statuses.NO_MODULE,
    "FileNotFoundError": statuses.NO_FILE,
    "StdinNotImplementedError": statuses.INPUT,
    "UsageError": statuses.MAGIC,
}
_SENTENCES = {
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


def for_the_student(step: Step, outcome: Outcome, own_code: str, handout: str) -> str:
    known = f"{handout}\n{own_code}"
    if outcome.trouble in statuses.LIMITS:
        return outcome.trouble
    if outcome.message and f'"{outcome.message}"' in known:
        return outcome.message  # a visible test's own words
    is_named = hasattr(builtins, outcome.error) or outcome.error in _LIBRARY_ERRORS
    cause = _SENTENCES.get(outcome.error, outcome.error if is_named else "an error")
    name = _quoted(outcome)
    if re.fullmatch(r"[\w.]+", name) and re.search(rf"\b{re.escape(name)}\b", known):
        if outcome.error == "ModuleNotFoundError":
            cause = f"the module {name} is not installed where your work was graded"
        elif outcome.error == "NameError":
            cause = f"NameError: {name} is not defined"
    where = re.search(r"Cell In\[\d+\](?:, line |:)(\d{1,5})", outcome.traceback)
    lines = step.code.splitlines()
    if step.by_student and where and 0 < int(where[1]) <= len(lines):
        return f"{cause}, at “{lines[int(where[1]) - 1].strip()[:100]}”"
    # A test fails inside the student's function. Of its traceback, only a line of theirs is shown.
    own_lines = {line.strip() for line in own_code.splitlines()} - {""}
    for line in map(str.strip, reversed(outcome.traceback.splitlines())):
        if line in own_lines:
            return f"{cause}, at “{line[:100]}”"
    return cause


def troubles(steps: Sequence[Step], outcomes: Sequence[Outcome]) -> dict[str, str]:
    """Details by status. An error that cost nothing, such as Colab's own import, has none."""
    found: dict[str, dict[str, None]] = defaultdict(dict)
    ran = list(zip(steps, outcomes, strict=True))
    for index, (step, outcome) in enumerate(ran):
        problem = problem_of(step.key)
        if outcome.trouble:
            found[outcome.trouble][problem] = None
        status = _STATUSES.get(outcome.error)
        if status and any(
            later.points
            and result.error
            and (problem_of(later.key) == problem or result.error == "NameError")
            for later, result in ran[index:]
        ):
            names_it = status in (statuses.NO_MODULE, statuses.NO_FILE)
            found[status][(_quoted(outcome) if names_it else "") or problem] = None
    return {status: ", ".join(details) for status, details in found.items()}


def _quoted(outcome: Outcome) -> str:
    """The module, file or name that the message is about."""
    before = "from " if outcome.error == "ImportError" else ""
    found = re.search(rf"{before}'([^']{{1,80}})'", outcome.message)
    return found[1] if found else ""
