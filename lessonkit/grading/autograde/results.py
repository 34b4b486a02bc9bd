"""The marks of one submission, and their record in DIR/results."""

import json
from collections.abc import Sequence
from dataclasses import asdict, dataclass, field, fields, replace
from pathlib import Path

from ..folder import Course, Numbers, write_json

BEFORE = "before"  # the suffix of a record that has been replaced


@dataclass
class Result:
    file: str = ""
    digest: str = ""  # of the file
    tests: str = ""  # a digest of the source that it was marked against
    limits: list[int] = field(default_factory=list)  # recorded only if one was reached
    marks: dict[str, float] = field(default_factory=dict)  # by test cell
    errors: dict[str, str] = field(default_factory=dict)  # by cell, fit for the student to read
    code: dict[str, str] = field(default_factory=dict)  # by problem
    written: dict[str, str] = field(default_factory=dict)  # by problem
    notes: dict[str, str] = field(default_factory=dict)  # details for the teacher, by status
    # Release 1.0 stored none of the rest.
    numbers: Numbers | None = None  # those that it was marked with
    pictures: dict[str, list[str]] = field(default_factory=dict)  # the student's own, by problem
    # The last three are for the teacher alone, as running code can show a hidden test.
    plots: dict[str, list[str]] = field(default_factory=dict)  # drawn during grading, by problem
    tracebacks: list[list[str]] = field(default_factory=list)  # each after the id of its cell
    like_the_key: list[str] = field(default_factory=list)  # problems

    @property
    def total(self) -> float:
        return sum(self.marks.values())

    def noting(self, status: str, detail: str) -> "Result":
        return replace(self, notes=self.notes | {status: detail})


def versions(attempts: Sequence[Result], problem: str) -> dict[tuple[str, ...], Result]:
    """The different written answers, oldest first: each is its text, and then its pictures."""
    return {
        (result.written[problem], *result.pictures.get(problem, [])): result
        for result in attempts
        if problem in result.written
    }


def load_results(course: Course, set_name: str, student: str, suffix: str = "json") -> list[Result]:
    names = {each.name for each in fields(Result)}
    try:
        stored = json.loads(record_path(course, set_name, student, suffix).read_bytes())
        return [
            Result(**{name: record[name] for name in names & record.keys()}) for record in stored
        ]
    except (FileNotFoundError, ValueError, TypeError, AttributeError):
        return []  # a lost or damaged record only means running the notebook again


def save_results(course: Course, set_name: str, student: str, results: list[Result]) -> None:
    """What they replace is kept until a run has reported on it: this one may be cut short."""
    before = record_path(course, set_name, student, BEFORE)
    if not before.exists() and (stored := load_results(course, set_name, student)) != results:
        write_json(before, [asdict(result) for result in stored])
    write_json(record_path(course, set_name, student), [asdict(result) for result in results])


def picture_store(course: Course, set_name: str) -> Path:
    return course.root / "results" / set_name / "pictures"


def record_path(course: Course, set_name: str, student: str, suffix: str = "json") -> Path:
    return course.root / "results" / set_name / f"{student}.{suffix}"
