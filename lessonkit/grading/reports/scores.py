"""A student's marks in one set: those from the tests, with the teacher's own laid over them."""

from collections.abc import Sequence
from dataclasses import dataclass

from ..autograde import statuses
from ..autograde.standing import Standing
from ..sets.problemset import ProblemSet, problem_of
from .marks import Entry


@dataclass(frozen=True)
class Score:
    problem_set: ProblemSet
    standing: Standing
    entry: Entry
    changed: Sequence[str] = ()  # problems whose answer is newer than the teacher's mark

    @property
    def marks(self) -> dict[str, float | None]:
        """By problem. None stands for a written answer that awaits the teacher."""
        earned: dict[str, float | None] = {
            problem: None
            if problem in self.problem_set.written and self.standing.has_answered(problem)
            else self.from_tests(problem)
            for problem in self.problem_set.points
        }
        return earned | self.entry.marks

    def from_tests(self, problem: str) -> float:
        return sum(m for key, m in self.standing.result.marks.items() if problem_of(key) == problem)

    @property
    def total(self) -> float:
        return sum(mark or 0 for mark in self.marks.values())

    @property
    def awaiting(self) -> list[str]:
        return [problem for problem, mark in self.marks.items() if mark is None]

    @property
    def notes(self) -> dict[str, str]:
        changed = {statuses.CHANGED: ", ".join(self.changed)} if self.changed else {}
        return self.standing.result.notes | changed


def status_texts(notes: dict[str, str]) -> list[str]:
    return [f"{status} ({detail})" if detail else status for status, detail in notes.items()]
