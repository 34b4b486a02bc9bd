"""Find a student of the class by any of their ids, by name, or in a file's path."""

from collections import defaultdict

from ..folder import Course
from ..ids import fold, spellings, words

_LONGEST = 8  # words in an id or a name


class Directory:
    def __init__(self, course: Course) -> None:
        self.course = course
        claims: dict[str, dict[str, tuple[bool, bool]]] = defaultdict(dict)
        self._names: dict[str, set[str]] = defaultdict(set)
        for student, name in course.students.items():
            for known in course.ids_of(student):
                rank = (student not in course.dropped, fold(known) == fold(student))
                claims[fold(known)][student] = rank
            for spelling in spellings(name):
                self._names[spelling].add(student)
        # An id that two students share finds neither, unless it names the folder of one.
        self._ids: dict[str, str] = {}
        for known, ranks in claims.items():
            first, *equals = (s for s, rank in ranks.items() if rank == max(ranks.values()))
            if not equals:
                self._ids[known] = first
        # A short id could be any number in a path.
        self._in_paths = {" ".join(words(i)): s for i, s in self._ids.items() if len(i) > 2}

    def by_id(self, student_id: str) -> str | None:
        return self._ids.get(fold(student_id))

    def by_name(self, name: str) -> set[str]:
        found = {s for spelling in spellings(name) for s in self._names.get(spelling, ())}
        return found - self.course.dropped or found

    def in_path(self, path: str) -> set[str]:
        """Those whose id or whole name is there."""
        parts, found = words(path), set()
        for start in range(len(parts)):
            for end in range(start + 1, min(start + _LONGEST, len(parts)) + 1):
                if student := self._in_paths.get(" ".join(parts[start:end])):
                    found.add(student)
                named = self._names.get("".join(parts[start:end]), ())
                found |= {s for s in named if len(words(self.course.students[s])) > 1}
        return found
