"""The `drop` command: leave students out of the marks and reports, but delete nothing."""

from collections.abc import Sequence

from ..folder import Course
from .lookup import StudentLookup


def drop(course: Course, ids: Sequence[str], *, undo: bool) -> None:
    lookup, students = StudentLookup(course), []
    for typed in ids:
        student = typed if typed in course.students else lookup.by_id(typed)
        if student is None:
            raise ValueError(
                f"Nobody in {course.root} has the id {typed!r}. Type one from its grades.csv or "
                "its handouts. Nothing was changed."
            )
        students.append(student)
    course.dropped = course.dropped - set(students) if undo else course.dropped | set(students)
    course.save()
    who = ", ".join(f"{s} ({course.students[s]})" if course.students[s] else s for s in students)
    kept = "" if undo else " Their numbers, work and marks are kept, and --undo brings them back."
    print(f"{'Back in the class' if undo else 'Dropped'}: {who}.{kept}")
