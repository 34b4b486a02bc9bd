"""A student's marks in one set: the tests' marks, overridden by any that the teacher typed."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..autograde import statuses
from ..autograde.attempts import Submission
from ..sets.problemset import ProblemSet, problem_of
from .marks_sheet import TeacherMarks


@dataclass(frozen=True)
class Score:
    """One student's marks in one set."""

    problem_set: ProblemSet
    submission: Submission
    teacher: TeacherMarks
    changed: Sequence[str] = ()  # problems whose answer is newer than the teacher's mark

    @property
    def marks(self) -> dict[str, float | None]:
        """The mark for each problem, or None for a written answer that is not marked yet."""
        earned: dict[str, float | None] = {
            problem: None
            if problem in self.problem_set.written and self.submission.has_answered(problem)
            else self.from_tests(problem)
            for problem in self.problem_set.points
        }
        return earned | self.teacher.marks

    def from_tests(self, problem: str) -> float:
        by_cell = self.submission.result.marks
        return sum(mark for cell_id, mark in by_cell.items() if problem_of(cell_id) == problem)

    @property
    def total(self) -> float:
        return sum(mark or 0 for mark in self.marks.values())

    @property
    def awaiting(self) -> list[str]:
        return [problem for problem, mark in self.marks.items() if mark is None]

    @property
    def notes(self) -> dict[str, str]:
        changed = {statuses.CHANGED_SINCE_MARKED: ", ".join(self.changed)} if self.changed else {}
        return self.submission.result.notes | changed


def status_texts(notes: dict[str, str]) -> list[str]:
    return [f"{status} ({detail})" if detail else status for status, detail in notes.items()]


def first_few(items: Sequence[str]) -> str:
    """Join the first ten items with commas, and say how many more there are."""
    return ", ".join(items[:10]) + (f" and {len(items) - 10} more" if items[10:] else "")
