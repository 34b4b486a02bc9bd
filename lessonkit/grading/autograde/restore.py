"""Put a student's work back into the teacher's notebook, whatever was done to the copy.

nbgrader repairs the student's file, through its database. Starting from the source instead
needs no database, and nothing that a student does to cells or metadata can move a mark.
"""

import ast
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from nbgrader import utils

from ..sets.everyone import ID_CELL, ID_LINE, LOOK_UP, QUOTE
from ..sets.problemset import NUMBERS, SETUP, ProblemSet, problem_of
from ..sets.problemset import Cell as SourceCell
from ..submissions.notebook import Cell, squeeze
from . import statuses


@dataclass(frozen=True)
class Step:
    """A code cell to run. `key` is its id in the source, or that of the cell which it follows."""

    key: str
    code: str
    by_student: bool
    points: float | None = None  # only tests have points
    draws: bool = False  # its plots are part of a written answer


@dataclass
class Work:
    # What the student wrote, under the id of the source's cell that it is in or follows.
    cells: dict[str, list[Cell]]
    numbers: list[dict[str, str]] = field(default_factory=list)  # from each cell that sets them
    notes: dict[str, str] = field(default_factory=dict)  # details by status

    def under(self, problem: str) -> list[Cell]:
        return [c for key, own in self.cells.items() if problem_of(key) == problem for c in own]


def restore(cells: Sequence[Cell], problem_set: ProblemSet, numbers_code: str) -> Work:
    work = Work({key: [] for key in problem_set.cells})
    own, order = work.cells, list(problem_set.cells)
    seen: Counter[str] = Counter()
    edited, retyped = [], []
    by_text = defaultdict(list)  # two cells of hidden tests may look the same
    for source_key, given in problem_set.released.items():
        by_text[squeeze(given.source)].append(source_key)
    place = NUMBERS
    # Some editors drop every label. Then a cell is known by its text, and an answer by its place.
    labelled = any(label in own for cell in cells for label in cell.labels)
    is_for_everyone = any(LOOK_UP in cell.text or ID_CELL in cell.labels for cell in cells)
    for cell in cells:
        key = next((label for label in cell.labels if label in own), None)
        twins = by_text.get(squeeze(cell.text), [])
        key = key or min(twins, key=seen.__getitem__, default=None)
        key = key or _question_in(cell, problem_set)
        if re.search(r"\bmine ?= ?SimpleNamespace\(", cell.text) and cell.kind == "code":
            work.numbers.append(_numbers_in(cell.text, problem_set))
            key = key or (None if seen[NUMBERS] else NUMBERS)
        if key is None:
            if not (is_for_everyone and _only_asks_for_the_id(cell)):
                own[place].append(cell)
            continue
        seen[key] += 1
        # Nothing of the student's runs before the first two cells, so that those cannot fail.
        place = key if order.index(key) > order.index(NUMBERS) else NUMBERS
        given = problem_set.released[key]
        if key == SETUP and any(earlier.kind == "code" for earlier in own[NUMBERS]):
            # Code that the student put first may have been `%reset`.
            own[NUMBERS].append(Cell("code", f"{given.source}\n{numbers_code}"))
        added = _added_to(given, cell)
        is_untouched = squeeze(cell.text) == squeeze(given.source) and not added.attachments
        if is_untouched or key == NUMBERS:
            continue
        if utils.is_solution(given):
            if given.cell_type == "code" != cell.kind and not utils.is_grade(given):
                retyped.append(key)
                cell = _as_code(cell)
            own[place].append(replace(cell, attachments=added.attachments))
        elif given.cell_type != "code":
            own[place] += [added] if added.text or added.attachments else []
        elif cell.kind == "code" and (seen[key] > 1 or not utils.is_grade(given)):
            own[place].append(cell)  # an added import, or a copy used as a scratch cell
        elif utils.is_grade(given):
            edited.append(key)
    retyped += _find_code_in_text(work, problem_set)

    needed = [k for k, c in problem_set.cells.items() if utils.is_grade(c) or utils.is_solution(c)]
    for status, keys in (
        (statuses.EDITED_TESTS, edited),
        (statuses.COPIED_CELLS, [key for key in needed if seen[key] > 1]),
        (statuses.DELETED_CELLS, [key for key in needed if labelled and not seen[key]]),
        (statuses.RETYPED, retyped),
    ):
        if keys:
            work.notes[status] = ", ".join(dict.fromkeys(map(problem_of, keys)))
    return work


def steps(work: Work, problem_set: ProblemSet, numbers_code: str) -> list[Step]:
    found = []
    for key, cell in problem_set.cells.items():
        if cell.cell_type == "code" and not utils.is_solution(cell):
            if not utils.is_grade(cell):
                found.append(Step(key, numbers_code if key == NUMBERS else cell.source, False))
            elif cell.source.lstrip().startswith("%%"):  # which must stay on the first line
                found.append(Step(key, numbers_code, False))
                found.append(Step(key, cell.source, False, cell.metadata.nbgrader.points))
            else:
                # The student's own numbers come back before every test, in case they were changed.
                code = f"{numbers_code}\npass\n{cell.source}"
                found.append(Step(key, code, False, cell.metadata.nbgrader.points))
        for own in work.cells[key]:
            if own.kind == "code":
                # The choice of a plot's window means nothing here, and may need another package.
                code = re.sub(r"(?m)^([ \t]*)%matplotlib\b.*", r"\1pass", own.text)
                found.append(Step(key, code, True, draws=problem_of(key) in problem_set.written))
    return found


def _numbers_in(code: str, problem_set: ProblemSet) -> dict[str, str]:
    """Those that the notebook for everyone still looks up are left out."""
    values = dict(re.findall(r"(\w+) *= *([-\d.]+)", code.rpartition(LOOK_UP)[2]))
    looked_up = {
        name for name in problem_set.ranges if re.search(rf"_numbers\[.{name}.\],?$", code, re.M)
    }
    return {name: values.get(name, "") for name in problem_set.ranges if name not in looked_up}


def _only_asks_for_the_id(cell: Cell) -> bool:
    if f"def {QUOTE}(" in cell.text:
        return True
    if ID_CELL in cell.labels or ID_LINE.search(cell.text):
        return not re.sub(r"(?m)^\s*#.*", "", ID_LINE.sub("", cell.text)).strip()
    return False


def _question_in(cell: Cell, problem_set: ProblemSet) -> str | None:
    """A question that has lost its label, and has something typed under it."""
    text = squeeze(cell.text)
    for key, given in problem_set.released.items():
        is_question = given.cell_type == cell.kind == "markdown" and not utils.is_solution(given)
        if is_question and given.source.strip() and text.startswith(squeeze(given.source)):
            return key
    return None


def _added_to(given: SourceCell, cell: Cell) -> Cell:
    """The lines and pictures that were not in the cell when it was handed out."""
    before = squeeze(given.source)
    old = {squeeze(line) for line in given.source.splitlines()}
    lines = [
        line for line in cell.text.splitlines() if squeeze(line) not in old or not line.strip()
    ]
    text = "" if squeeze(cell.text) == before else "\n".join(lines).strip("\n")
    new = {k: v for k, v in cell.attachments.items() if k not in given.get("attachments", {})}
    return replace(cell, text=text if text.strip() else "", attachments=new)


def _find_code_in_text(work: Work, problem_set: ProblemSet) -> list[str]:
    """Where a problem has no code, run any text cell under it that holds some."""
    found = []
    for key, cells in work.cells.items():
        problem = problem_of(key)
        if problem in problem_set.points and problem not in problem_set.written:
            for index, cell in enumerate(cells):
                has_code = any(other.kind == "code" for other in work.under(problem))
                if not has_code and _defines_something(_as_code(cell).text):
                    cells[index] = _as_code(cell)
                    found.append(key)
    return found


def _as_code(cell: Cell) -> Cell:
    fenced = re.findall(r"(?ms)^```\w*\n(.*?)^```", cell.text)
    return replace(cell, kind="code", text="\n".join(fenced) or cell.text)


def _defines_something(text: str) -> bool:
    try:
        return any(isinstance(n, ast.FunctionDef | ast.Assign) for n in ast.parse(text).body)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return False
