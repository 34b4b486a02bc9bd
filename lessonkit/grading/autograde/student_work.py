"""Extract a student's work from their notebook, and merge it with the teacher's tests.

The "source" is the teacher's notebook. nbgrader repairs the student's file from a database. We
start from the source instead, so no edit to a test or to metadata can change a mark.
"""

import ast
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from nbgrader import utils

from ..sets.problemset import NUMBERS, SETUP, ProblemSet, SourceCell, problem_of
from ..sets.shared_notebook import ID_CELL, ID_LINE, LOOK_UP_FUNCTION, QUOTE_FIXER
from ..submissions.notebook import StudentCell, without_spaces
from . import statuses


@dataclass(frozen=True)
class CellToRun:
    """A code cell to run. A cell that the student added has the id of the cell before it."""

    cell_id: str
    code: str
    by_student: bool
    points: float | None = None  # only tests have points
    keep_plots: bool = False  # true for code that is part of a written answer


@dataclass
class Work:
    # The student's cells, by the id of the source cell that each one replaces or follows.
    cells: dict[str, list[StudentCell]]
    numbers: list[dict[str, str]] = field(default_factory=list)  # from each cell that sets them
    notes: dict[str, str] = field(default_factory=dict)  # status -> details

    def cells_of(self, problem: str) -> list[StudentCell]:
        cell_ids = [cell_id for cell_id in self.cells if problem_of(cell_id) == problem]
        return [cell for cell_id in cell_ids for cell in self.cells[cell_id]]


def extract_work(cells: Sequence[StudentCell], problem_set: ProblemSet, numbers_code: str) -> Work:
    """Return what the student wrote, grouped by source cell, with statuses for edited cells."""
    work = Work({cell_id: [] for cell_id in problem_set.cells})
    student_cells, order = work.cells, list(problem_set.cells)
    seen: Counter[str] = Counter()
    edited, retyped = [], []
    by_text = defaultdict(list)  # two cells of hidden tests may look the same
    for source_id, given in problem_set.released.items():
        by_text[without_spaces(given.source)].append(source_id)
    position = NUMBERS
    # Some editors drop all cell ids. We then match cells by their text, and answers by position.
    has_ids = any(label in student_cells for cell in cells for label in cell.ids)
    is_shared_notebook = any(LOOK_UP_FUNCTION in cell.text or ID_CELL in cell.ids for cell in cells)
    for cell in cells:
        cell_id = next((label for label in cell.ids if label in student_cells), None)
        same_text = by_text.get(without_spaces(cell.text), [])
        cell_id = cell_id or min(same_text, key=seen.__getitem__, default=None)
        cell_id = cell_id or _question_at_start(cell, problem_set)
        if re.search(r"\bmine ?= ?SimpleNamespace\(", cell.text) and cell.kind == "code":
            work.numbers.append(_numbers_in(cell.text, problem_set))
            cell_id = cell_id or (None if seen[NUMBERS] else NUMBERS)
        if cell_id is None:
            if not (is_shared_notebook and _is_plain_id_cell(cell)):
                student_cells[position].append(cell)
            continue
        seen[cell_id] += 1
        # The student's code always runs after the setup and numbers cells, so it cannot break them.
        position = cell_id if order.index(cell_id) > order.index(NUMBERS) else NUMBERS
        given = problem_set.released[cell_id]
        if cell_id == SETUP and any(earlier.kind == "code" for earlier in student_cells[NUMBERS]):
            # The student's code above the setup cell may be `%reset`, so repeat the setup after it.
            student_cells[NUMBERS].append(StudentCell("code", f"{given.source}\n{numbers_code}"))
        added = _additions(given, cell)
        is_same_text = without_spaces(cell.text) == without_spaces(given.source)
        if (is_same_text and not added.attachments) or cell_id == NUMBERS:
            continue
        if utils.is_solution(given):
            if given.cell_type == "code" != cell.kind and not utils.is_grade(given):
                retyped.append(cell_id)
                cell = _as_code(cell)
            student_cells[position].append(replace(cell, attachments=added.attachments))
        elif given.cell_type != "code":
            student_cells[position] += [added] if added.text or added.attachments else []
        elif cell.kind == "code" and (seen[cell_id] > 1 or not utils.is_grade(given)):
            student_cells[position].append(cell)  # an added import, or a copy used for scratch
        elif utils.is_grade(given):
            edited.append(cell_id)
    retyped += _convert_text_cells(work, problem_set)

    needed = [k for k, c in problem_set.cells.items() if utils.is_grade(c) or utils.is_solution(c)]
    for status, cell_ids in (
        (statuses.EDITED_TESTS, edited),
        (statuses.COPIED_CELLS, [cell_id for cell_id in needed if seen[cell_id] > 1]),
        (statuses.DELETED_CELLS, [cell_id for cell_id in needed if has_ids and not seen[cell_id]]),
        (statuses.CHANGED_CELL_TYPE, retyped),
    ):
        if cell_ids:
            work.notes[status] = ", ".join(dict.fromkeys(map(problem_of, cell_ids)))
    return work


def cells_to_run(work: Work, problem_set: ProblemSet, numbers_code: str) -> list[CellToRun]:
    """Return the source's setup and test cells, with the student's code cells in between."""
    found = []
    for cell_id, cell in problem_set.cells.items():
        if cell.cell_type == "code" and not utils.is_solution(cell):
            if not utils.is_grade(cell):
                code = numbers_code if cell_id == NUMBERS else cell.source
                found.append(CellToRun(cell_id, code, False))
            elif cell.source.lstrip().startswith("%%"):  # a cell magic must stay on the first line
                found.append(CellToRun(cell_id, numbers_code, False))
                found.append(CellToRun(cell_id, cell.source, False, cell.metadata.nbgrader.points))
            else:
                # Reset the numbers before every test, in case the student's code changed them.
                code = f"{numbers_code}\npass\n{cell.source}"
                found.append(CellToRun(cell_id, code, False, cell.metadata.nbgrader.points))
        for student_cell in work.cells[cell_id]:
            if student_cell.kind == "code":
                # Disable `%matplotlib`: the backend that it names may not be installed here.
                code = re.sub(r"(?m)^([ \t]*)%matplotlib\b.*", r"\1pass", student_cell.text)
                is_written = problem_of(cell_id) in problem_set.written
                found.append(CellToRun(cell_id, code, True, keep_plots=is_written))
    return found


def _numbers_in(code: str, problem_set: ProblemSet) -> dict[str, str]:
    """Return name -> value for the personal numbers in `code`, unless looked up by id."""
    values = dict(re.findall(r"(\w+) *= *([-\d.]+)", code.rpartition(LOOK_UP_FUNCTION)[2]))
    looked_up = {
        name for name in problem_set.ranges if re.search(rf"_numbers\[.{name}.\],?$", code, re.M)
    }
    return {name: values.get(name, "") for name in problem_set.ranges if name not in looked_up}


def _is_plain_id_cell(cell: StudentCell) -> bool:
    """Return whether this is one of the shared notebook's id cells, with no other code added."""
    if f"def {QUOTE_FIXER}(" in cell.text:
        return True
    if ID_CELL in cell.ids or ID_LINE.search(cell.text):
        return not re.sub(r"(?m)^\s*#.*", "", ID_LINE.sub("", cell.text)).strip()
    return False


def _question_at_start(cell: StudentCell, problem_set: ProblemSet) -> str | None:
    """Return the id of the question whose text this cell starts with, or None."""
    text = without_spaces(cell.text)
    for cell_id, given in problem_set.released.items():
        is_question = given.cell_type == cell.kind == "markdown" and not utils.is_solution(given)
        if is_question and given.source.strip() and text.startswith(without_spaces(given.source)):
            return cell_id
    return None


def _additions(given: SourceCell, cell: StudentCell) -> StudentCell:
    """Return `cell` with only the lines and attachments that are not in the handout's `given`."""
    old = {without_spaces(line) for line in given.source.splitlines()} - {""}
    lines = [line for line in cell.text.splitlines() if without_spaces(line) not in old]
    is_same_text = without_spaces(cell.text) == without_spaces(given.source)
    text = "" if is_same_text else "\n".join(lines).strip("\n")
    new = {k: v for k, v in cell.attachments.items() if k not in given.get("attachments", {})}
    return replace(cell, text=text if text.strip() else "", attachments=new)


def _convert_text_cells(work: Work, problem_set: ProblemSet) -> list[str]:
    """In problems with no code cell, convert a text cell that holds code. Return the cell ids."""
    found = []
    for cell_id, cells in work.cells.items():
        problem = problem_of(cell_id)
        if problem in problem_set.points and problem not in problem_set.written:
            for index, cell in enumerate(cells):
                has_code = any(other.kind == "code" for other in work.cells_of(problem))
                if not has_code and _defines_something(_as_code(cell).text):
                    cells[index] = _as_code(cell)
                    found.append(cell_id)
    return found


def _as_code(cell: StudentCell) -> StudentCell:
    """Convert a text cell to a code cell, keeping only its fenced code blocks if it has any."""
    fenced = re.findall(r"(?ms)^```\w*\n(.*?)^```", cell.text)
    return replace(cell, kind="code", text="\n".join(fenced) or cell.text)


def _defines_something(text: str) -> bool:
    try:
        return any(isinstance(n, ast.FunctionDef | ast.Assign) for n in ast.parse(text).body)
    except (SyntaxError, ValueError, RecursionError, MemoryError):
        return False
