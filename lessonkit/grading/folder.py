"""The class's folder, DIR. What one release stores there, every later one must open.

docs/grading.md describes the format, and tests/coursework/format_1 is a frozen example of it.
"""

import json
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from ..files import write_file
from .ids import id_fault

FORMAT = 1

Numbers = dict[str, int]


@dataclass
class Course:
    """The contents of DIR/course.json and DIR/people.json."""

    root: Path
    secret: str = field(default_factory=lambda: secrets.token_hex(16))
    students: dict[str, str] = field(default_factory=dict)  # names by id, dropped students' too
    # By set, then by id. Stored, so that grading never depends on how they were drawn.
    numbers: dict[str, dict[str, Numbers]] = field(default_factory=dict)
    # These two have a file of their own, because release 1.0 would save course.json without them.
    other_ids: dict[str, list[str]] = field(default_factory=dict)
    dropped: set[str] = field(default_factory=set)

    @classmethod
    def open(cls, root: Path) -> "Course":
        path, people = root / "course.json", root / "people.json"
        if not path.is_file():
            raise ValueError(
                f"There is no {path}. Type the folder that `shadowgeom assign` wrote, "
                "or restore that file from your backup."
            )
        with _reading(path):
            stored = json.loads(path.read_bytes())
            is_newer = stored["format"] > FORMAT
        if is_newer:
            raise ValueError(
                f"{root} is in format {stored['format']}, and this shadowgeom reads up to format "
                f"{FORMAT}. Install a newer shadowgeom. Nothing was changed."
            )
        with _reading(path):
            course = cls(root, stored["secret"], stored["students"], stored["numbers"])
            course._check()
        if people.exists():
            with _reading(people):
                stored = json.loads(people.read_bytes())
                for student in course.students.keys() & stored["other_ids"].keys():
                    course.other_ids[student] = [i.strip() for i in stored["other_ids"][student]]
                course.dropped = course.students.keys() & stored["dropped"]
        return course

    def save(self) -> None:
        """A run that is killed between the two files leaves only ids that `open` passes over."""
        people = self.root / "people.json"
        other_ids = {s: self.other_ids[s] for s in self.students if self.other_ids.get(s)}
        if other_ids or self.dropped or people.exists():
            write_json(people, {"other_ids": other_ids, "dropped": sorted(self.dropped)})
        stored = {"secret": self.secret, "students": self.students, "numbers": self.numbers}
        write_json(self.root / "course.json", {"format": FORMAT} | stored)

    @property
    def sets(self) -> list[str]:
        """The names of the problem sets that are out."""
        return sorted(self.numbers)

    @property
    def enrolled(self) -> dict[str, str]:
        return {s: name for s, name in self.students.items() if s not in self.dropped}

    def ids_of(self, student: str) -> list[str]:
        return [student, *self.other_ids.get(student, [])]

    def source(self, name: str) -> Path:
        return self.root / "sources" / f"{name}.ipynb"

    def write_editable(self, path: Path, data: bytes) -> None:
        """Write a table that the teacher may change, and keep a copy to tell if they have."""
        write_file(path, data)
        write_file(self._as_written(path), data)

    def was_edited(self, path: Path) -> bool:
        copy = self._as_written(path)
        return path.exists() and not (copy.exists() and copy.read_bytes() == path.read_bytes())

    def _as_written(self, path: Path) -> Path:
        return self.root / "results" / f"{path.name}.last"

    def _check(self) -> None:
        for name in (*self.students, *self.numbers):
            if id_fault(name):
                raise ValueError(f"{name!r} cannot name a folder")
        for name, drawn in self.numbers.items():
            if missing := self.students.keys() - drawn.keys():
                raise ValueError(f"{min(missing)} has no numbers for {name}")


@contextmanager
def _reading(path: Path) -> Iterator[None]:
    try:
        yield
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise ValueError(f"{path} is damaged ({error}). Restore it from your backup.") from error


def write_json(path: Path, content: object) -> None:
    write_file(path, json.dumps(content, indent=1).encode() + b"\n")
