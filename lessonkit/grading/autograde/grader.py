"""Grade one notebook: read the work in it, and run it unless a stored result still holds."""

import ast
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from importlib.util import find_spec

from ...textfiles import decode
from ..folder import Course, Numbers
from ..sets.problemset import NUMBERS, SETUP, ProblemSet, problem_of
from ..sets.shared_notebook import is_from_another_class, is_unlisted, numbers_for_id
from ..submissions.files import MAX_FILE_BYTES
from ..submissions.inbox import InboxFile
from ..submissions.notebook import StudentNotebook
from . import failures, kernel, statuses
from .copying import copied_from_key
from .results import Result, picture_store
from .student_work import CellToRun, Work, cells_to_run, extract_work
from .written import save_picture, written_answer


@dataclass(frozen=True)
class Grader:
    course: Course
    problem_set: ProblemSet
    limits: kernel.Limits

    def prepare(self, file: InboxFile, student: str | None) -> tuple[Result, list[CellToRun]]:
        """Return a notebook's unmarked Result, and its cells to run ([] if it has no code)."""
        problem_set = self.problem_set
        result = Result(file.path, file.digest, problem_set.digest)
        data = file.file.read()
        notebook = StudentNotebook.parse(decode(data))
        if notebook.cells is None:
            status = statuses.TOO_LARGE if len(data) > MAX_FILE_BYTES else statuses.BROKEN
            result.notes[status] = file.path
            return result, []
        numbers_code = ""
        if student:
            result.numbers = self._numbers_to_use(notebook, file, student, result.notes)
            numbers_code = problem_set.numbers_code(student, result.numbers)
        work = extract_work(notebook.cells, problem_set, numbers_code)
        if result.numbers is not None and statuses.OTHERS_NUMBERS not in result.notes:
            result.notes |= self._check_numbers(work, result.numbers)
        result.notes |= work.notes

        store = picture_store(self.course, problem_set.name)
        for problem in problem_set.written:
            text, pictures = written_answer(work, problem, problem_set, store)
            if text or pictures:
                result.written[problem] = text
            if pictures:
                result.pictures[problem] = pictures
        pasted, result.like_the_key = copied_from_key(work, problem_set)
        if pasted:
            result.notes[statuses.PASTED_KEY] = ", ".join(pasted)

        to_run = cells_to_run(work, problem_set, numbers_code)
        for cell in (cell for cell in to_run if cell.by_student):
            problem = problem_of(cell.cell_id)
            result.code[problem] = f"{result.code.get(problem, '')}\n\n{cell.code}".strip("\n")
        if not result.code and not result.written:
            result.notes[statuses.BLANK] = ""
        if notebook.typed_id is not None:  # the student's code may use it
            to_run.insert(0, CellToRun(NUMBERS, f"student_id = {notebook.typed_id!r}", False))
        return result, to_run if result.code else []

    def reuse_stored(self, result: Result, stored: Sequence[Result], student: str) -> bool:
        """Copy marks into `result` from a stored run that is still valid. Return True if found."""
        for old in stored:
            numbers = old.numbers or self.course.numbers[self.problem_set.name][student]
            if (
                (old.digest, old.tests, numbers) == (result.digest, result.tests, result.numbers)
                and old.limits in ([], [self.limits.seconds, self.limits.megabytes])
                and not _is_installed_now(old.notes.get(statuses.MISSING_MODULE, ""))
                and (old.numbers is not None or self._release_1_0_was_right(old, result))
            ):
                result.marks, result.errors, result.limits = old.marks, old.errors, old.limits
                result.plots, result.tracebacks = old.plots, old.tracebacks
                result.notes |= {s: old.notes[s] for s in old.notes if s in statuses.FROM_RUNNING}
                return True
        return False

    def run(self, result: Result, to_run: Sequence[CellToRun], cancelled: threading.Event) -> None:
        """Run the cells in a kernel, and add the marks, errors, plots and statuses to `result`."""
        problem_set = self.problem_set
        outcomes = kernel.run(to_run, problem_set.data_folder, self.limits, cancelled)
        handout = "\n".join(cell.source for cell in problem_set.released.values())
        own_code = "\n".join(result.code.values())
        store = picture_store(self.course, problem_set.name)
        for cell, outcome in zip(to_run, outcomes, strict=True):
            problem = problem_of(cell.cell_id)
            if cell.points is not None:
                result.marks[cell.cell_id] = outcome.marks
            elif outcome.error and not cell.by_student and cell.cell_id in (SETUP, NUMBERS):
                raise ValueError(
                    f"The {cell.cell_id} cell of {problem_set.name} fails before any student's "
                    f"code runs ({outcome.status or f'{outcome.error}: {outcome.message}'}). "
                    "Raise --memory or --timeout, or fix the cell or the installation. Files that "
                    f"the set reads belong in {problem_set.data_folder}."
                )
            if outcome.error:
                cause = failures.explain_to_student(cell, outcome, own_code, handout)
                result.errors.setdefault(problem if cell.by_student else cell.cell_id, cause)
                label = f"{problem}, the student's cell" if cell.by_student else cell.cell_id
                result.tracebacks.append([label, outcome.traceback or outcome.status])
            if outcome.status in statuses.LIMITS:
                result.limits = [self.limits.seconds, self.limits.megabytes]
            if problem not in result.pictures:  # plots would only repeat the saved pictures
                for plot in outcome.plots:
                    if name := save_picture("image/png", plot, store):
                        result.plots.setdefault(problem, []).append(name)
        result.notes |= failures.failure_statuses(to_run, outcomes)

    def _numbers_to_use(
        self, notebook: StudentNotebook, file: InboxFile, student: str, notes: dict[str, str]
    ) -> Numbers:
        """Return the personal numbers to grade with. Add to `notes` any problem with the typed id.

        They are the student's stored numbers. But if the shared notebook did not list the typed id,
        they are the numbers that it computed from that id, since the student worked with those.
        """
        class_numbers = self.course.numbers[self.problem_set.name]
        typed = notebook.typed_id
        if file.id_inside not in (None, student):
            notes[statuses.OTHERS_NUMBERS] = str(file.id_inside)
        elif typed == "":
            notes[statuses.NO_ID] = ""
        elif is_from_another_class(notebook.code, self.course):
            notes[statuses.OTHER_CLASS] = ""
        elif typed and is_unlisted(typed, notebook.code, self.course):
            given = numbers_for_id(typed, self.problem_set, self.course)
            if given != class_numbers[student] or not file.id_inside:
                notes[statuses.UNLISTED_ID] = typed
            return given
        return class_numbers[student]

    def _check_numbers(self, work: Work, own: Numbers) -> dict[str, str]:
        """Return {status: details} if the notebook's personal numbers are not `own`, or else {}."""

        def as_text(numbers: Numbers) -> dict[str, str]:
            return {name: str(value) for name, value in numbers.items()}

        unexpected = [seen for seen in work.numbers if not seen.items() <= as_text(own).items()]
        if not unexpected:
            return {}
        class_numbers = self.course.numbers[self.problem_set.name]
        classmates = [s for s, numbers in class_numbers.items() if as_text(numbers) in unexpected]
        status = statuses.OTHERS_NUMBERS if classmates else statuses.EDITED_NUMBERS
        return {status: ", ".join(classmates)}

    def _release_1_0_was_right(self, old: Result, new: Result) -> bool:
        """Return whether a result stored by release 1.0 can be trusted.

        That release ignored code in text cells, did not report missing modules or files, and gave
        full points for a test that ends with a partial score.
        """
        unexplained = {"an error", "ModuleNotFoundError", "ImportError", "FileNotFoundError"}
        tests = [self.problem_set.cells[cell_id].source for cell_id in old.marks]
        return not (
            statuses.CHANGED_CELL_TYPE in new.notes
            or unexplained & set(old.errors.values())
            or any(map(_may_end_on_a_score, tests))
        )


def _may_end_on_a_score(test: str) -> bool:
    with suppress(SyntaxError, IndexError):
        last = ast.parse(test).body[-1]
        return isinstance(last, ast.Expr) and ast.unparse(last) != "_test()"
    return False


def _is_installed_now(modules: str) -> bool:
    packages = [name.partition(".")[0] for name in modules.split(", ")]
    return any(
        name.isidentifier() and (name in sys.modules or find_spec(name)) for name in packages
    )
