"""The result of grading one notebook, and its storage in DIR/results."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, fields, replace
from pathlib import Path

from ..folder import Course, Numbers, write_json

BEFORE = "before"  # the suffix of the file that holds replaced results


@dataclass
class Result:
    """The result of grading one notebook. The field names are stored as JSON keys: keep them."""

    file: str = ""
    digest: str = ""  # of the file
    tests: str = ""  # the digest of the problem set that it was graded with
    limits: list[int] = field(default_factory=list)  # seconds and MB, if a limit was reached
    marks: dict[str, float] = field(default_factory=dict)  # by test cell
    errors: dict[str, str] = field(default_factory=dict)  # by cell; safe to show the student
    code: dict[str, str] = field(default_factory=dict)  # by problem
    written: dict[str, str] = field(default_factory=dict)  # by problem
    notes: dict[str, str] = field(default_factory=dict)  # status -> details for the teacher
    # Results stored by release 1.0 lack the fields below.
    numbers: Numbers | None = None  # the personal numbers that it was graded with
    pictures: dict[str, list[str]] = field(default_factory=dict)  # file names, by problem
    # Never show these three to students: they can reveal hidden tests or the answer key.
    plots: dict[str, list[str]] = field(default_factory=dict)  # drawn during grading, by problem
    tracebacks: list[list[str]] = field(default_factory=list)  # [cell, traceback] pairs
    like_the_key: list[str] = field(default_factory=list)  # problems whose code resembles it

    @property
    def total(self) -> float:
        return sum(self.marks.values())

    def with_status(self, status: str, detail: str) -> "Result":
        return replace(self, notes=self.notes | {status: detail})


def distinct_answers(attempts: Sequence[Result], problem: str) -> dict[tuple[str, ...], Result]:
    """Return the distinct written answers, oldest first, as (text, *pictures) -> result."""
    return {
        (result.written[problem], *result.pictures.get(problem, [])): result
        for result in attempts
        if problem in result.written
    }


def load_results(course: Course, set_name: str, student: str, suffix: str = "json") -> list[Result]:
    names = {each.name for each in fields(Result)}
    try:
        stored = json.loads(results_path(course, set_name, student, suffix).read_bytes())
        return [
            Result(**{name: record[name] for name in names & record.keys()}) for record in stored
        ]
    except (FileNotFoundError, ValueError, TypeError, AttributeError):
        return []  # a lost or damaged record only means running the notebook again


def save_results(course: Course, set_name: str, student: str, results: list[Result]) -> None:
    """Store a student's results. The old ones go to a .before file until changes are reported."""
    before = results_path(course, set_name, student, BEFORE)
    if not before.exists() and (stored := load_results(course, set_name, student)) != results:
        write_json(before, [asdict(result) for result in stored])
    write_json(results_path(course, set_name, student), [asdict(result) for result in results])


def picture_store(course: Course, set_name: str) -> Path:
    return course.root / "results" / set_name / "pictures"


def results_path(course: Course, set_name: str, student: str, suffix: str = "json") -> Path:
    return course.root / "results" / set_name / f"{student}.{suffix}"
