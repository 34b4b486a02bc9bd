"""Mark one notebook: read it, and run it unless a stored result still holds."""

import ast
import sys
import threading
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

from ...textfiles import decode
from ..folder import Course, Numbers
from ..sets.everyone import drawn_by, is_from_another_class, is_unlisted
from ..sets.problemset import NUMBERS, SETUP, ProblemSet, problem_of
from ..submissions.files import LARGEST_FILE
from ..submissions.inbox import Submission
from ..submissions.notebook import Notebook
from . import causes, kernel, statuses
from .copying import from_the_key
from .restore import Step, Work, restore, steps
from .results import Result, picture_store
from .written import keep_picture, written_answer


@dataclass(frozen=True)
class Marker:
    course: Course
    problem_set: ProblemSet
    limits: kernel.Limits

    def read(self, file: Submission, student: str | None) -> tuple[Result, list[Step]]:
        """All that can be told without running it, and the steps to run, if it has any code."""
        problem_set = self.problem_set
        result = Result(file.path, file.digest, problem_set.digest)
        data = file.file.read()
        notebook = Notebook.parse(decode(data))
        if notebook.cells is None:
            status = statuses.TOO_LARGE if len(data) > LARGEST_FILE else statuses.BROKEN
            result.notes[status] = file.path
            return result, []
        numbers_code = ""
        if student:
            result.numbers = self._numbers(notebook, file, student, result.notes)
            numbers_code = problem_set.numbers_code(student, result.numbers)
        work = restore(notebook.cells, problem_set, numbers_code)
        if result.numbers is not None and statuses.BORROWED not in result.notes:
            result.notes |= self._changed_numbers(work, result.numbers)
        result.notes |= work.notes

        for problem in problem_set.written:
            text, pictures = written_answer(work, problem, problem_set, self._store)
            if text or pictures:
                result.written[problem] = text
            if pictures:
                result.pictures[problem] = pictures
        pasted, result.like_the_key = from_the_key(work, problem_set)
        if pasted:
            result.notes[statuses.PASTED_KEY] = ", ".join(pasted)

        to_run = steps(work, problem_set, numbers_code)
        for step in (step for step in to_run if step.by_student):
            problem = problem_of(step.key)
            result.code[problem] = f"{result.code.get(problem, '')}\n\n{step.code}".strip("\n")
        if not result.code and not result.written:
            result.notes[statuses.BLANK] = ""
        if notebook.typed_id is not None:  # the student's code may use it
            to_run.insert(0, Step(NUMBERS, f"student_id = {notebook.typed_id!r}", False))
        return result, to_run if result.code else []

    def recall(self, result: Result, stored: Sequence[Result], student: str) -> bool:
        """Complete the result from an earlier run of the same file, if one still holds."""
        for old in stored:
            numbers = old.numbers or self.course.numbers[self.problem_set.name][student]
            if (
                (old.digest, old.tests, numbers) == (result.digest, result.tests, result.numbers)
                and old.limits in ([], [self.limits.seconds, self.limits.megabytes])
                and not _is_installed_now(old.notes.get(statuses.NO_MODULE, ""))
                and (old.numbers is not None or self._release_1_0_was_right(old, result))
            ):
                result.marks, result.errors, result.limits = old.marks, old.errors, old.limits
                result.plots, result.tracebacks = old.plots, old.tracebacks
                result.notes |= {s: old.notes[s] for s in old.notes if s in statuses.FROM_RUNNING}
                return True
        return False

    def run(self, result: Result, to_run: Sequence[Step], cancelled: threading.Event) -> None:
        problem_set = self.problem_set
        outcomes = kernel.run(to_run, problem_set.data_folder, self.limits, cancelled)
        handout = "\n".join(cell.source for cell in problem_set.released.values())
        own_code = "\n".join(result.code.values())
        for step, outcome in zip(to_run, outcomes, strict=True):
            problem = problem_of(step.key)
            if step.points is not None:
                result.marks[step.key] = outcome.marks
            elif outcome.error and not step.by_student and step.key in (SETUP, NUMBERS):
                raise ValueError(
                    f"The {step.key} cell of {problem_set.name} fails before any student's code "
                    f"runs ({outcome.trouble or f'{outcome.error}: {outcome.message}'}). Raise "
                    "--memory or --timeout, or mend the cell or the installation. Files that "
                    f"the set reads belong in {problem_set.data_folder}."
                )
            if outcome.error:
                cause = causes.for_the_student(step, outcome, own_code, handout)
                result.errors.setdefault(problem if step.by_student else step.key, cause)
                place = f"{problem}, the student's cell" if step.by_student else step.key
                result.tracebacks.append([place, outcome.traceback or outcome.trouble])
            if outcome.trouble in statuses.LIMITS:
                result.limits = [self.limits.seconds, self.limits.megabytes]
            if problem not in result.pictures:  # or else the student saved them already
                for plot in filter(
                    None, (keep_picture("image/png", p, self._store) for p in outcome.plots)
                ):
                    result.plots.setdefault(problem, []).append(plot)
        result.notes |= causes.troubles(to_run, outcomes)

    @property
    def _store(self) -> Path:
        return picture_store(self.course, self.problem_set.name)

    def _numbers(
        self, notebook: Notebook, file: Submission, student: str, notes: dict[str, str]
    ) -> Numbers:
        """The student's own or, if their notebook did not know their id, those that it gave."""
        everyone = self.course.numbers[self.problem_set.name]
        typed = notebook.typed_id
        if file.id_inside not in (None, student):
            notes[statuses.BORROWED] = str(file.id_inside)
        elif typed == "":
            notes[statuses.NO_ID] = ""
        elif is_from_another_class(notebook.code, self.course):
            notes[statuses.OTHER_CLASS] = ""
        elif typed and is_unlisted(typed, notebook.code, self.course):
            given = drawn_by(typed, self.problem_set, self.course)
            if given != everyone[student] or not file.id_inside:
                notes[statuses.UNLISTED] = typed
            return given
        return everyone[student]

    def _changed_numbers(self, work: Work, own: Numbers) -> dict[str, str]:
        def as_text(numbers: Numbers) -> dict[str, str]:
            return {name: str(value) for name, value in numbers.items()}

        strange = [seen for seen in work.numbers if not seen.items() <= as_text(own).items()]
        if not strange:
            return {}
        everyone = self.course.numbers[self.problem_set.name]
        lenders = [student for student, numbers in everyone.items() if as_text(numbers) in strange]
        return {statuses.BORROWED: ", ".join(lenders)} if lenders else {statuses.EDITED_NUMBERS: ""}

    def _release_1_0_was_right(self, old: Result, new: Result) -> bool:
        """It missed code in text cells, faults of the environment, and tests that give a score."""
        unexplained = {"an error", "ModuleNotFoundError", "ImportError", "FileNotFoundError"}
        tests = [self.problem_set.cells[key].source for key in old.marks]
        return not (
            statuses.RETYPED in new.notes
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
