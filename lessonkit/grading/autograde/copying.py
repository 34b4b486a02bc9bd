"""Signs that an answer came from the key. They are reported, and cost no marks by themselves."""

import re

from nbgrader import utils

from ..sets.problemset import ProblemSet, problem_of
from ..submissions.notebook import KEY_MARKER, squeeze
from .restore import Work

_RUN = 8  # words in a row, which two people do not write alike by chance


def from_the_key(work: Work, problem_set: ProblemSet) -> tuple[list[str], list[str]]:
    """The problems that are surely pasted, and those whose code merely has all the key's lines."""
    pasted, alike = {}, {}
    for key, cell in problem_set.cells.items():
        if not utils.is_solution(cell):
            continue
        problem = problem_of(key)
        own = "\n".join(cell.text for cell in work.under(problem))
        given = problem_set.released[key].source
        if cell.cell_type == "code":
            lines = _lines(cell.source)
            if KEY_MARKER.search(own) and len(lines) > 1:  # one line is anybody's
                pasted[problem] = True
            elif len(lines - _lines(given)) > 2 and lines <= _lines(own):
                alike[problem] = True
        else:
            model = _runs(cell.source) - _runs(given)
            if 3 * len(model & _runs(own)) > len(model):
                pasted[problem] = True
    return list(pasted), list(alike)


def _lines(code: str) -> set[str]:
    return {squeeze(line.partition("#")[0]) for line in code.splitlines()} - {""}


def _runs(text: str) -> set[tuple[str, ...]]:
    words = re.findall(r"\w+", text.casefold())
    return {tuple(words[start : start + _RUN]) for start in range(len(words) - _RUN + 1)}
