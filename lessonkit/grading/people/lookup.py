"""Find a student of the class by any of their ids, by name, or in a file's path."""

from collections import defaultdict

from ..folder import Course
from ..ids import name_variants, normalise_id, words

_MAX_WORDS = 8  # in an id or a name


class StudentLookup:
    def __init__(self, course: Course) -> None:
        self.course = course
        claims: dict[str, dict[str, tuple[bool, bool]]] = defaultdict(dict)
        self._names: dict[str, set[str]] = defaultdict(set)
        for student, name in course.students.items():
            for student_id in map(normalise_id, course.ids_of(student)):
                is_main_id = student_id == normalise_id(student)
                claims[student_id][student] = (student not in course.dropped, is_main_id)
            for spelling in name_variants(name):
                self._names[spelling].add(student)
        # If students share an id, prefer one who is not dropped, and then one whose main id it is.
        # If that leaves a tie, the id finds nobody.
        self._ids: dict[str, str] = {}
        for student_id, ranks in claims.items():
            first, *tied = (s for s, rank in ranks.items() if rank == max(ranks.values()))
            if not tied:
                self._ids[student_id] = first
        # An id of one or two characters could appear in a path by chance.
        self._in_paths = {" ".join(words(i)): s for i, s in self._ids.items() if len(i) > 2}

    def by_id(self, student_id: str) -> str | None:
        return self._ids.get(normalise_id(student_id))

    def by_name(self, name: str) -> set[str]:
        """Return the enrolled students with this name, or if there are none, the dropped ones."""
        found = {s for spelling in name_variants(name) for s in self._names.get(spelling, ())}
        return found - self.course.dropped or found

    def in_path(self, path: str) -> set[str]:
        """Return the students whose id or full name appears in the path."""
        parts, found = words(path), set()
        for start in range(len(parts)):
            for end in range(start + 1, min(start + _MAX_WORDS, len(parts)) + 1):
                if student := self._in_paths.get(" ".join(parts[start:end])):
                    found.add(student)
                named = self._names.get("".join(parts[start:end]), ())
                found |= {s for s in named if len(words(self.course.students[s])) > 1}
        return found
