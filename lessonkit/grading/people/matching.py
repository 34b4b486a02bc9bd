"""Match each line of a roster or an export to a student of the class."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from ..folder import Course
from ..ids import id_kind, names_differ, normalise_id
from .lookup import StudentLookup
from .people_table import Person


@dataclass
class Match:
    person: Person
    student: str | None = None
    matched_by: Literal["id", "id without its zeros", "name"] = "id"
    ambiguity: str = ""  # why a line that resembles a student was not matched


def match(course: Course, people: Sequence[Person]) -> list[Match]:
    """Match each person by id, or else by id without leading zeros, or else by name."""
    lookup = StudentLookup(course)
    matches = [_match_by_id(person, lookup) for person in people]
    absent = course.enrolled.keys() - {found.student for found in matches}
    _match_without_zeros([m for m in matches if not (m.student or m.ambiguity)], absent, lookup)
    absent -= {found.student for found in matches}
    _match_by_name(matches, absent, lookup)
    lines = Counter(found.student for found in matches)
    for found in matches:
        if found.student and lines[found.student] > 1:
            found.student, found.ambiguity = None, f"another line is {found.student} too"
    return matches


def _match_by_id(person: Person, lookup: StudentLookup) -> Match:
    course = lookup.course
    hits = [(i, student) for i in person.ids if (student := lookup.by_id(i))]
    # Two systems may use the same number for different people, so check the name as well.
    confirmed = {
        student
        for listed_id, student in hits
        if not (listed_id.isdecimal() and names_differ(person.name, course.students[student]))
    }
    confirmed = confirmed - course.dropped or confirmed
    if len(confirmed) > 1:
        return Match(person, ambiguity=f"its ids belong to {' and '.join(sorted(confirmed))}")
    if confirmed:
        return Match(person, confirmed.pop())
    for listed_id, student in hits:
        if listed_id == person.id == student:
            return Match(person, ambiguity=f"the id {listed_id} is {course.students[student]}'s")
    return Match(person)


def _match_without_zeros(
    unmatched: Sequence[Match], absent: set[str], lookup: StudentLookup
) -> None:
    """Match people to `absent` students by ids from which a spreadsheet may have dropped zeros."""
    course, owners = lookup.course, defaultdict(set)
    for student in absent:
        for student_id in course.ids_of(student):
            owners[_without_zeros(student_id)].add(student)
    for found in unmatched:
        name = found.person.name
        candidates = {s for i in found.person.ids for s in owners[_without_zeros(i)]}
        candidates = {s for s in candidates if not names_differ(name, course.students[s])}
        if len(candidates) == 1:
            found.student = candidates.pop()
            if found.student not in lookup.by_name(name):
                found.matched_by = "id without its zeros"


def _match_by_name(matches: Sequence[Match], absent: set[str], lookup: StudentLookup) -> None:
    """Match the remaining people by name to the `absent` students, whom no line has matched.

    A line with a student's name but, say, another e-mail address may be another person, and is
    left ambiguous. If there are three or more such lines, the ids have changed, so all are matched.
    """
    ids_of = lookup.course.ids_of
    unmatched = [found for found in matches if not (found.student or found.ambiguity)]
    pairs = [(found, lookup.by_name(found.person.name) & absent) for found in unmatched]
    pairs = [(found, named) for found, named in pairs if named]
    # Usernames differ between systems anyway, so compare only formats that matched on other lines.
    comparable = {
        _id_format(listed_id)
        for found in matches
        for listed_id in (found.person.ids if found.student else [])
        if _without_zeros(listed_id) in map(_without_zeros, ids_of(str(found.student)))
    }
    for found, named in pairs:
        student = min(named)
        shared = {_id_format(i) for i in found.person.ids} & set(map(_id_format, ids_of(student)))
        shared = (shared & comparable if comparable else shared) - {""}
        if len(named) == 1 and (len(pairs) >= 3 or not shared):
            found.student, found.matched_by = student, "name"
        else:
            found.ambiguity = f"it has the name of {' and '.join(sorted(named))}, but other ids"


def _id_format(student_id: str) -> str:
    """Return an id's format, such as "username" or "8 digits". Each system has its own formats."""
    digits = len(_without_zeros(student_id))
    return f"{digits} digits" if student_id.isdecimal() and digits > 3 else id_kind(student_id)


def _without_zeros(student_id: str) -> str:
    return normalise_id(student_id).removesuffix(".0").lstrip("0")
