"""Detect answers copied from the answer key. They are reported, but lose no marks."""

import re

from nbgrader import utils

from ..sets.problemset import ProblemSet, problem_of
from ..submissions.notebook import KEY_MARKER, without_spaces
from .student_work import Work

_PHRASE_WORDS = 8  # two people do not write this many identical words in a row by chance


def copied_from_key(work: Work, problem_set: ProblemSet) -> tuple[list[str], list[str]]:
    """Return two lists of problems: those pasted from the key, and those that only resemble it.

    Pasted code still has the key's BEGIN SOLUTION marker, and pasted prose has over a third of its
    phrases. Code resembles the key if it contains every line of the key's solution.
    """
    pasted, similar = {}, {}
    for cell_id, cell in problem_set.cells.items():
        if not utils.is_solution(cell):
            continue
        problem = problem_of(cell_id)
        answer = "\n".join(cell.text for cell in work.cells_of(problem))
        given = problem_set.released[cell_id].source
        if cell.cell_type == "code":
            lines = _code_lines(cell.source)
            if KEY_MARKER.search(answer) and len(lines) > 1:  # anyone could write one line
                pasted[problem] = True
            elif len(lines - _code_lines(given)) > 2 and lines <= _code_lines(answer):
                similar[problem] = True
        else:
            model = _phrases(cell.source) - _phrases(given)
            if 3 * len(model & _phrases(answer)) > len(model):
                pasted[problem] = True
    return list(pasted), list(similar)


def _code_lines(code: str) -> set[str]:
    return {without_spaces(line.partition("#")[0]) for line in code.splitlines()} - {""}


def _phrases(text: str) -> set[tuple[str, ...]]:
    words = re.findall(r"\w+", text.casefold())
    return {tuple(words[i : i + _PHRASE_WORDS]) for i in range(len(words) - _PHRASE_WORDS + 1)}
