"""Which student of the class each line of a roster or an export is."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from ..folder import Course
from ..ids import fold, kind_of, names_clash
from .directory import Directory
from .listing import Person


@dataclass
class Match:
    person: Person
    student: str | None = None
    by: Literal["id", "id without its zeros", "name"] = "id"
    doubt: str = ""  # why a line that resembles a student was not matched


def match(course: Course, people: Sequence[Person]) -> list[Match]:
    directory = Directory(course)
    matches = [_by_id(person, directory) for person in people]
    absent = course.enrolled.keys() - {found.student for found in matches}
    _by_number([m for m in matches if not (m.student or m.doubt)], absent, directory)
    absent -= {found.student for found in matches}
    _by_name(matches, absent, directory)
    lines = Counter(found.student for found in matches)
    for found in matches:
        if found.student and lines[found.student] > 1:
            found.student, found.doubt = None, f"another line is {found.student} too"
    return matches


def _by_id(person: Person, directory: Directory) -> Match:
    course = directory.course
    hits = [(i, student) for i in person.ids if (student := directory.by_id(i))]
    # Two systems may give one number to two people, which the names then show.
    sure = {
        student
        for known, student in hits
        if not (known.isdecimal() and names_clash(person.name, course.students[student]))
    }
    sure = sure - course.dropped or sure
    if len(sure) > 1:
        return Match(person, doubt=f"its ids belong to {' and '.join(sorted(sure))}")
    if sure:
        return Match(person, sure.pop())
    for known, student in hits:
        if known == person.id == student:
            return Match(person, doubt=f"the id {known} is {course.students[student]}'s")
    return Match(person)


def _by_number(open_matches: Sequence[Match], absent: set[str], directory: Directory) -> None:
    course, owners = directory.course, defaultdict(set)
    for student in absent:
        for known in course.ids_of(student):
            owners[_bare(known)].add(student)
    for found in open_matches:
        name = found.person.name
        alike = {s for i in found.person.ids for s in owners[_bare(i)]}
        alike = {s for s in alike if not names_clash(name, course.students[s])}
        if len(alike) == 1:
            found.student = alike.pop()
            found.by = "id" if found.student in directory.by_name(name) else "id without its zeros"


def _by_name(matches: Sequence[Match], absent: set[str], directory: Directory) -> None:
    """A namesake with another id of the same form may be another person. Three cannot be."""
    ids_of = directory.course.ids_of
    unmatched = [found for found in matches if not (found.student or found.doubt)]
    pairs = [(found, directory.by_name(found.person.name) & absent) for found in unmatched]
    pairs = [(found, named) for found, named in pairs if named]
    # Two systems' usernames always differ, so only the ids that matched other lines can tell.
    telling = {
        _form(known)
        for found in matches
        for known in (found.person.ids if found.student else [])
        if _bare(known) in map(_bare, ids_of(str(found.student)))
    }
    for found, named in pairs:
        student = min(named)
        shared = set(map(_form, found.person.ids)) & set(map(_form, ids_of(student))) - {""}
        shared &= telling or shared
        if len(named) == 1 and (len(pairs) >= 3 or not shared):
            found.student, found.by = student, "name"
        else:
            found.doubt = f"it has the name of {' and '.join(sorted(named))}, but other ids"


def _form(student_id: str) -> str:
    """Long numbers of different lengths come from different systems."""
    is_long = student_id.isdecimal() and len(_bare(student_id)) > 3
    return f"{len(_bare(student_id))} digits" if is_long else kind_of(student_id)


def _bare(student_id: str) -> str:
    return fold(student_id).removesuffix(".0").lstrip("0")
