"""The class's folder, called DIR in the commands' help. Every later release must open it.

docs/grading.md describes the format, and tests/grading/format_1 is a frozen example.
"""

import json
import secrets
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from ..files import write_file
from . import PROGRAM
from .ids import id_error

FORMAT = 1

Numbers = dict[str, int]  # one student's personal numbers for one set, such as {"load_w": 400}


@dataclass
class Course:
    """One class's students, sets and personal numbers, stored in course.json and people.json."""

    root: Path
    secret: str = field(default_factory=lambda: secrets.token_hex(16))
    students: dict[str, str] = field(default_factory=dict)  # id -> name, including the dropped
    # Set -> student -> numbers. They are stored, so that grading never depends on the formula.
    numbers: dict[str, dict[str, Numbers]] = field(default_factory=dict)
    # These two are in people.json, because release 1.0 would drop them from course.json.
    other_ids: dict[str, list[str]] = field(default_factory=dict)
    dropped: set[str] = field(default_factory=set)

    @classmethod
    def open(cls, root: Path) -> "Course":
        path, people = root / "course.json", root / "people.json"
        if not path.is_file():
            raise ValueError(
                f"There is no {path}. Type the folder that `{PROGRAM} assign` wrote, "
                "or restore that file from your backup."
            )
        with _report_damage(path):
            stored = json.loads(path.read_bytes())
            is_newer = stored["format"] > FORMAT
        if is_newer:
            raise ValueError(
                f"{root} is in format {stored['format']}, and this {PROGRAM} reads up to format "
                f"{FORMAT}. Install a newer {PROGRAM}. Nothing was changed."
            )
        with _report_damage(path):
            course = cls(root, stored["secret"], stored["students"], stored["numbers"])
            for name in (*course.students, *course.numbers):
                if id_error(name):
                    raise ValueError(f"{name!r} cannot name a folder")
            for name, by_student in course.numbers.items():
                if missing := course.students.keys() - by_student.keys():
                    raise ValueError(f"{min(missing)} has no numbers for {name}")
        if people.exists():
            with _report_damage(people):
                stored = json.loads(people.read_bytes())
                for student in course.students.keys() & stored["other_ids"].keys():
                    course.other_ids[student] = [i.strip() for i in stored["other_ids"][student]]
                course.dropped = course.students.keys() & stored["dropped"]
        return course

    def save(self) -> None:
        """Write people.json before course.json: if interrupted, `open` ignores the extra ids."""
        people = self.root / "people.json"
        other_ids = {s: self.other_ids[s] for s in self.students if self.other_ids.get(s)}
        if other_ids or self.dropped or people.exists():
            write_json(people, {"other_ids": other_ids, "dropped": sorted(self.dropped)})
        stored = {"secret": self.secret, "students": self.students, "numbers": self.numbers}
        write_json(self.root / "course.json", {"format": FORMAT} | stored)

    @property
    def sets(self) -> list[str]:
        """The names of the problem sets that have been assigned."""
        return sorted(self.numbers)

    @property
    def enrolled(self) -> dict[str, str]:
        return {s: name for s, name in self.students.items() if s not in self.dropped}

    def ids_of(self, student: str) -> list[str]:
        return [student, *self.other_ids.get(student, [])]

    def source(self, name: str) -> Path:
        return self.root / "sources" / f"{name}.ipynb"

    def write_editable(self, path: Path, data: bytes) -> None:
        """Write a file that the teacher may edit, and keep a copy for `was_edited` to compare."""
        write_file(path, data)
        write_file(self._last_written_copy(path), data)

    def was_edited(self, path: Path) -> bool:
        copy = self._last_written_copy(path)
        return path.exists() and not (copy.exists() and copy.read_bytes() == path.read_bytes())

    def _last_written_copy(self, path: Path) -> Path:
        return self.root / "results" / f"{path.name}.last"


@contextmanager
def _report_damage(path: Path) -> Iterator[None]:
    """Turn any error from parsing `path` into a message that the file is damaged."""
    try:
        yield
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise ValueError(f"{path} is damaged ({error}). Restore it from your backup.") from error


def write_json(path: Path, content: object) -> None:
    write_file(path, json.dumps(content, indent=1).encode() + b"\n")
