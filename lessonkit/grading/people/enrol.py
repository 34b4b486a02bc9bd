"""Add a roster's people to the class, and never one of them twice."""

from collections.abc import Sequence

from ..folder import Course
from ..ids import fold, kind_of
from .listing import Person
from .matching import Match, match
from .roster import refuse


def enrol(course: Course, people: Sequence[Person]) -> list[str]:
    """Add the newcomers, who are returned, and remember everyone's ids."""
    matches = match(course, people)
    _refuse_doubling(course, matches)
    newcomers = []
    for found in matches:
        student = found.student or found.person.id
        if student not in course.students:
            newcomers.append(student)
        course.students[student] = course.students.get(student) or found.person.name
        known = {fold(i): i for i in course.ids_of(student)}
        for other in found.person.ids:
            known.setdefault(fold(other), other)
        course.other_ids[student] = list(known.values())[1:]
    if by_name := [str(found.person) for found in matches if found.by == "name"]:
        print(f"Already in the class, known by name alone: {'; '.join(by_name)}.")
    if dropped := [found.student for found in matches if found.student in course.dropped]:
        print(f"Still dropped: {', '.join(map(str, dropped))}. See `shadowgeom drop --undo`.")
    return newcomers


def _refuse_doubling(course: Course, matches: Sequence[Match]) -> None:
    faults = []
    for found in matches:
        if found.doubt:
            faults.append(
                f"{found.person.place}: who is {found.person}? In this class {found.doubt}. For "
                "one person, give the line the class's id and name for them, and `shadowgeom "
                "drop` any double. For two people, list both, with different ids."
            )
        elif found.by == "id without its zeros":
            faults.append(
                f"The roster has the id {found.person.id!r}, and the class already has "
                f"{found.student!r}. A spreadsheet may have dropped zeros. "
                "Mend the id or, for two people, list both."
            )
    refuse(faults)
    known = _kinds([i for student in course.students for i in course.ids_of(student)])
    given = _kinds([i for found in matches for i in found.person.ids])
    has_names = any(course.students.values()) and any(found.person.name for found in matches)
    strangers = len(matches) > 1 and not any(found.student for found in matches)
    if course.students and strangers and not (known & given or has_names):
        raise ValueError(
            "This roster shares no kind of id with the class, and no names, so it could add "
            f"everyone a second time. Add a column with the ids in {course.root / 'handouts'} or, "
            "if these are all new, a line for one student who is already there."
        )


def _kinds(ids: Sequence[str]) -> set[str]:
    return set(map(kind_of, ids)) - {""}
