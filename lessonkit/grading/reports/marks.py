"""The teacher's own marks and comments, read from DIR/marks/<set>.csv."""

import unicodedata
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from ..folder import Course
from ..people.directory import Directory
from ..sets.problemset import ProblemSet
from ..tables.reading import Row, headed, heading_key, read_table


@dataclass
class Entry:
    marks: dict[str, float] = field(default_factory=dict)  # by problem
    comment: str = ""
    upheld: dict[str, int] = field(default_factory=dict)  # how many "!" follow each mark


def handout_column(student: str) -> str:
    """Excel turns the id 007 into 7, and 1-2 into a date. It leaves this text alone."""
    return f"handouts/{student}"


def blank_sheet(course: Course, problem_set: ProblemSet) -> list[list[str]]:
    empty = [""] * (len(problem_set.written) + 1)
    return [["id", "name", *problem_set.written, "comment", "handout"]] + [
        [student, name, *empty, handout_column(student)]
        for student, name in course.enrolled.items()
    ]


def read_marks(
    path: Path, course: Course, problem_set: ProblemSet, encoding: str | None = None
) -> dict[str, Entry]:
    """An entry for each student who has a line. A column for any problem overrules its tests."""
    table = read_table(path, headed(["id"]), encoding, keep_lines=True)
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
    entries: dict[str, Entry] = {}
    directory = Directory(course)
    for row in table.rows:
        student = _student(row, directory)
        if student in entries:
            raise ValueError(f"{row.place}: {student} has two lines. Delete one.")
        marks = {p: _mark(row, p, most) for p, most in problem_set.points.items() if row[p]}
        entries[student] = Entry(marks, row["comment"], {p: row[p].count("!") for p in marks})
    return entries


def _student(row: Row, directory: Directory) -> str:
    course, typed = directory.course, row["id"].removeprefix("'").casefold()
    if row["id"] in course.students and row["handout"] == handout_column(row["id"]):
        return row["id"]
    exact = [s for s in course.students if s.casefold() == typed]
    alike = [s for s in course.students if s.casefold().lstrip("0") == typed.lstrip("0") and typed]
    by_handout = [s for s in course.students if handout_column(s) == row["handout"]]
    if by_handout and alike and by_handout[0] not in alike:
        raise ValueError(
            f"{row.place}: the id {row['id']!r} does not go with {row['handout']!r}. Mend one."
        )
    found = by_handout or exact or alike or list(filter(None, [directory.by_id(typed)]))
    if len(found) != 1:
        raise ValueError(
            f"{row.place}: the id {row['id']!r} does not name one student of this class. "
            "Type it as in the roster, or delete the line."
        )
    return found[0]


def _mark(row: Row, problem: str, most: float) -> float:
    text = row[problem].removeprefix("'")
    with suppress(ValueError):
        # Marks are far below 1,000, so a comma can only be a decimal one.
        mark = float(unicodedata.normalize("NFKC", text).rstrip("! ").replace(",", "."))
        if 0 <= mark <= most:
            return mark
    raise ValueError(
        f"{row.place}: {text!r} is not a mark for {problem}. "
        f"Type a number from 0 to {most:g}, or leave the cell empty."
    )
