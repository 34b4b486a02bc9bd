"""Write grades.csv, which has every student's marks in every set, for the teacher to read."""

import itertools
import re
from pathlib import Path

from ..folder import Course
from ..sets.problemset import ProblemSet
from ..tables.writing import csv_bytes
from .marks_sheet import handout_column
from .scores import Score, status_texts

Scores = dict[ProblemSet, dict[str, Score]]  # by set, and then by student


def write_gradebook(course: Course, scores: Scores, separator: str) -> Path:
    grades = course.root / "grades.csv"
    try:
        if course.was_edited(grades):
            _back_up_edited(grades)
        course.write_editable(grades, csv_bytes(_table(course, scores), separator))
    except PermissionError as error:
        raise ValueError(
            f"{grades} cannot be replaced. If it is open in Excel, close it and run this again: "
            "no notebook will be run twice."
        ) from error
    return grades


def _table(course: Course, scores: Scores) -> list[list[str | float]]:
    problems = [problem for problem_set in scores for problem in problem_set.points]
    totals = _total_headings([problem_set.name for problem_set in scores], problems)
    table: list[list[str | float]] = [
        ["id", "name", *problems, *totals, "total", "status", "awaiting_marks", "handout"]
    ]
    for student, name in course.enrolled.items():
        set_scores = [by_student[student] for by_student in scores.values()]
        marks = [
            "" if mark is None else mark for score in set_scores for mark in score.marks.values()
        ]
        sums = [score.total for score in set_scores]
        status = "; ".join(
            f"{score.problem_set.name}: {text}" if len(set_scores) > 1 else text
            for score in set_scores
            for text in status_texts(score.notes)
        )
        awaiting = " ".join(problem for score in set_scores for problem in score.awaiting)
        remarks = [status or "graded", awaiting, handout_column(student)]
        table.append([student, name, *marks, *sums, sum(sums), *remarks])
    return table


def _total_headings(set_names: list[str], problems: list[str]) -> list[str]:
    """Return each set's heading: set1_total, or set1_geometry_set_total if that would repeat."""
    short = {name: re.sub(r"^(set\d+)_.*", r"\1", name) + "_total" for name in set_names}
    headings = [*short.values(), *problems]
    return [h if headings.count(h) == 1 else f"{name}_set_total" for name, h in short.items()]


def _back_up_edited(grades: Path) -> None:
    names = (grades.with_name(f"grades-edited-{number}.csv") for number in itertools.count(1))
    kept = grades.rename(next(name for name in names if not name.exists()))
    print(
        f"{grades} had been edited or saved again, so it is kept as {kept.name}. "
        f"Marks count only when they are typed in {grades.parent / 'marks'}."
    )
