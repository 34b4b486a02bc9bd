"""`shadowgeom drop`: leave students out of the marks and reports, and keep all that is theirs."""

from collections.abc import Sequence

from ..folder import Course
from .directory import Directory


def drop(course: Course, ids: Sequence[str], *, undo: bool) -> None:
    directory, students = Directory(course), []
    for typed in ids:
        student = typed if typed in course.students else directory.by_id(typed)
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
