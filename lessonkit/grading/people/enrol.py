"""Add a roster's people to the class, without adding anyone twice."""

from collections.abc import Sequence

from .. import PROGRAM
from ..folder import Course
from ..ids import id_kind, normalise_id
from .matching import Match, match
from .people_table import Person
from .roster import raise_if_any


def enrol(course: Course, people: Sequence[Person]) -> list[str]:
    """Add the new students to `course` and return their ids. Also record everyone's other ids."""
    matches = match(course, people)
    _check_for_duplicates(course, matches)
    newcomers = []
    for found in matches:
        student = found.student or found.person.id
        if student not in course.students:
            newcomers.append(student)
        course.students[student] = course.students.get(student) or found.person.name
        known = {normalise_id(i): i for i in course.ids_of(student)}
        for other in found.person.ids:
            known.setdefault(normalise_id(other), other)
        course.other_ids[student] = list(known.values())[1:]
    if by_name := [str(found.person) for found in matches if found.matched_by == "name"]:
        print(f"Already in the class, matched by name only: {'; '.join(by_name)}.")
    if dropped := [found.student for found in matches if found.student in course.dropped]:
        print(f"Still dropped: {', '.join(map(str, dropped))}. See `{PROGRAM} drop --undo`.")
    return newcomers


def _check_for_duplicates(course: Course, matches: Sequence[Match]) -> None:
    """Raise if any line of the roster might be an existing student under another id."""
    errors = []
    for found in matches:
        if found.ambiguity:
            errors.append(
                f"{found.person.location}: who is {found.person}? In this class {found.ambiguity}. "
                "If they are one person, use the id and name that the class has, and `drop` any "
                "duplicate. If they are two people, list both, with different ids."
            )
        elif found.matched_by == "id without its zeros":
            errors.append(
                f"The roster has the id {found.person.id!r}, and the class already has "
                f"{found.student!r}. A spreadsheet may have dropped zeros. "
                "Fix the id or, if they are two people, list both."
            )
    raise_if_any(errors)
    class_kinds = {id_kind(i) for student in course.students for i in course.ids_of(student)} - {""}
    roster_kinds = {id_kind(i) for found in matches for i in found.person.ids}
    has_names = any(course.students.values()) and any(found.person.name for found in matches)
    nobody_matched = len(matches) > 1 and not any(found.student for found in matches)
    if course.students and nobody_matched and not (class_kinds & roster_kinds or has_names):
        raise ValueError(
            "This roster shares no kind of id with the class, and no names, so it could add "
            f"everyone a second time. Add a column with the ids in {course.root / 'handouts'} or, "
            "if these are all new, a line for one student who is already there."
        )
