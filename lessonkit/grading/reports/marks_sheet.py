"""The marks sheet, DIR/marks/<set>.csv, in which the teacher types marks and comments."""

import unicodedata
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from ..folder import Course
from ..people.lookup import StudentLookup
from ..sets.problemset import ProblemSet
from ..tables.reading import Row, heading_key, read_table, with_any_heading


@dataclass
class TeacherMarks:
    """One student's line on the marks sheet."""

    marks: dict[str, float] = field(default_factory=dict)  # by problem
    comment: str = ""
    confirmations: dict[str, int] = field(default_factory=dict)  # how many "!" follow each mark


def handout_column(student: str) -> str:
    """Return the "handout" cell, which identifies a row even if Excel turns the id 007 into 7."""
    return f"handouts/{student}"


def blank_sheet(course: Course, problem_set: ProblemSet) -> list[list[str]]:
    empty = [""] * (len(problem_set.written) + 1)
    return [["id", "name", *problem_set.written, "comment", "handout"]] + [
        [student, name, *empty, handout_column(student)]
        for student, name in course.enrolled.items()
    ]


def read_marks(
    path: Path, course: Course, problem_set: ProblemSet, encoding: str | None = None
) -> dict[str, TeacherMarks]:
    """Return the marks and comment of each student who has a line on the sheet."""
    table = read_table(path, with_any_heading(["id"]), encoding, keep_lines=True)
    if table is None:
        raise ValueError(f"{path} has lost its header. Its first column must be headed id.")
    known = {heading_key(h) for h in ("id", "name", "comment", "handout", *problem_set.points)}
    used = {
        heading_key(h)
        for row in table.rows
        for h, cell in zip(table.headings, row.cells, strict=True)
        if cell
    }
    for heading in sorted(used - known):
        print(f"{path}: the column {heading!r} is not a problem or the comment, so it is ignored.")
    by_student: dict[str, TeacherMarks] = {}
    lookup = StudentLookup(course)
    for row in table.rows:
        student = _student_of(row, lookup)
        if student in by_student:
            raise ValueError(f"{row.location}: {student} has two lines. Delete one.")
        marks = {
            p: _parse_mark(row, p, points) for p, points in problem_set.points.items() if row[p]
        }
        confirmations = {problem: row[problem].count("!") for problem in marks}
        by_student[student] = TeacherMarks(marks, row["comment"], confirmations)
    return by_student


def _student_of(row: Row, lookup: StudentLookup) -> str:
    """Return the student whom a line is for, allowing for an id that Excel has altered."""
    course, typed = lookup.course, row["id"].removeprefix("'").casefold()
    if row["id"] in course.students and row["handout"] == handout_column(row["id"]):
        return row["id"]
    exact = [s for s in course.students if s.casefold() == typed]
    similar = [
        s for s in course.students if s.casefold().lstrip("0") == typed.lstrip("0") and typed
    ]
    by_handout = [s for s in course.students if handout_column(s) == row["handout"]]
    if by_handout and similar and by_handout[0] not in similar:
        raise ValueError(
            f"{row.location}: the id {row['id']!r} does not go with {row['handout']!r}. Fix one."
        )
    found = by_handout or exact or similar or list(filter(None, [lookup.by_id(typed)]))
    if len(found) != 1:
        raise ValueError(
            f"{row.location}: the id {row['id']!r} does not name one student of this class. "
            "Type it as in the roster, or delete the line."
        )
    return found[0]


def _parse_mark(row: Row, problem: str, maximum: float) -> float:
    text = row[problem].removeprefix("'")
    with suppress(ValueError):
        # Marks are far below 1,000, so a comma must be a decimal separator.
        mark = float(unicodedata.normalize("NFKC", text).rstrip("! ").replace(",", "."))
        if 0 <= mark <= maximum:
            return mark
    raise ValueError(
        f"{row.location}: {text!r} is not a mark for {problem}. "
        f"Type a number from 0 to {maximum:g}, or leave the cell empty."
    )
