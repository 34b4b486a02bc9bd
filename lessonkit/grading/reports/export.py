"""`grade --fill`: the learning system's own export, with one column of marks filled in."""

import re
import unicodedata
from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from ...files import write_file
from ..autograde import statuses
from ..autograde.batch import GradedSet
from ..folder import Course
from ..ids import fold
from ..people.listing import Person, id_columns, is_name_heading, people_in, read_people_table
from ..people.matching import Match, match
from ..tables.reading import Table, heading_key
from ..tables.writing import filled
from .scores import Score

_ADDED = re.compile(r" (\(\d+\)$|\[Total Pts.*|Points Grade.*)")  # by a system, to the name
_EXCUSED = ("ex", "excused", "exempt")


@dataclass(frozen=True)
class Export:
    table: Table
    column: int
    people: list[Person]
    unmarked_as_zero: bool

    @classmethod
    def read(
        cls,
        path: Path,
        heading: str,
        id_column: str | None,
        encoding: str | None,
        unmarked_as_zero: bool,
    ) -> "Export":
        table = read_people_table(path, id_column, encoding)
        if table is None:
            raise ValueError(
                f"{path} has no column of ids that is known here. Name it with --id-column."
            )
        column = _column(table, heading, id_column)
        return cls(table, column, people_in(table, id_column)[0], unmarked_as_zero)

    def fill(self, course: Course, graded: GradedSet, scores: Mapping[str, Score]) -> None:
        name, points = graded.problem_set.name, sum(graded.problem_set.points.values())
        if all(map(_has_no_work, scores.values())):
            raise ValueError(
                f"Nobody has any work for {name}, so {self.table.path.name} was not filled. "
                f"Check --set, and that the download is in {course.root / 'submissions'}."
            )
        before = {row.line: row.cells[self.column] for row in self.table.rows}
        marks: dict[int, float] = {}
        remarks: dict[str, list[str]] = defaultdict(list)
        matches = _matches(course, self.people, scores)
        for found in matches:
            person, student, old = found.person, found.student, before[found.person.line]
            if student is None:
                doubt = f": {found.doubt}" if found.doubt else ""
                remarks["Not matched to a student, and left as they were"].append(
                    f"{person} (line {person.line}{doubt})"
                )
                continue
            who = f"{person.name} ({student})" if person.name else student
            score = scores.get(student)
            if reason := self._why_not(score, old, graded):
                remarks[f"Left {'as it was' if old else 'blank'}, as {reason}"].append(who)
                continue
            assert score
            marks[person.line] = score.total
            for remark, applies in (
                (f"Matched by {found.by} alone, so check them", found.by != "id"),
                ("Given 0 for a written answer that is not marked", score.awaiting),
                ("Given 0, as no work was found", _has_no_work(score)),
            ):
                if applies:
                    remarks[remark].append(who)
            if _number(old) not in (None, round(score.total, 5)):
                remarks["Earlier marks replaced"].append(f"{who} from {old} to {score.total:g}")
        matched = {found.student for found in matches}
        remarks["In the class, but not found in the export"] = [
            s for s in scores if s not in matched
        ]
        if not matched - {None}:
            raise ValueError(
                f"No line of {self.table.path} matches a student of {course.root}. Export it with "
                "the ids that the roster had, or name their column with --id-column."
            )

        path = course.root / "upload" / self.table.path.name
        write_file(path, filled(self.table, self.column, marks))
        heading = self.table.headings[self.column]
        print(f"Wrote {path}, with {len(marks)} marks for {name} under {heading!r}.")
        for remark, people in remarks.items():
            if people:
                print(f"{remark}: {'; '.join(people)}.")
        if (most := self._out_of()) not in (None, points):
            print(
                f"Take care: that column is out of {most:g}, and the set is out of {points:g}. "
                "The marks are not scaled. Change the assignment's points, and export it again."
            )
        if (other := max([name, *course.sets], key=lambda each: _likeness(heading, each))) != name:
            print(
                f"Take care: {heading!r} looks like the column for {other}, but it now has the "
                f"marks for {name}. Do not upload {path} until you have checked --set and --column."
            )

    def _why_not(self, score: Score | None, old: str, graded: GradedSet) -> str:
        if score is None:
            return "they are dropped"
        if old.casefold() in _EXCUSED:
            return "they are excused"
        if statuses.TWO_SENDERS in score.notes:
            return "two senders have their id"
        if score.awaiting and not self.unmarked_as_zero:
            return "their written answer is not marked (--unmarked-as-zero would count it as 0)"
        if _has_no_work(score) and _number(old):
            return "no work was found, but they have a mark"
        if _has_no_work(score) and graded.may_lack_work:
            return "no work was found, and a file with no owner may be theirs"
        return ""

    def _out_of(self) -> float | None:
        """The column's points, wherever this system states them."""
        heading = self.table.headings[self.column]
        if stated := re.search(r"(?i)(?:Max|Total)[ _]?P(?:oin)?ts\W*([\d.,]+)", heading):
            return _number(stated[1])
        for row in self.table.rows[:3]:
            if {"pointspossible", "points"} & set(map(heading_key, row.cells)):
                return _number(row.cells[self.column])
            if most := row["maximum grade"]:
                return _number(most)
        return None


def _column(table: Table, heading: str, id_column: str | None) -> int:
    """The whole heading, or else the assignment's name, or else some words of it."""

    def words(text: str) -> list[str]:
        return re.findall(r"\w+", text.casefold())

    wanted, headings = words(heading), list(enumerate(table.headings))
    found = (
        [i for i, text in headings if text == heading.strip()]
        or [i for i, text in headings if wanted in (words(text), words(_ADDED.sub("", text)))]
        or [
            i
            for i, text in headings
            if wanted and f" {' '.join(wanted)} " in f" {' '.join(words(text))} "
        ]
    )
    if len(found) != 1:
        choices = [table.headings[i] for i in found] or filter(None, table.headings)
        raise ValueError(
            f"{table.path} has {'several columns' if found else 'no column'} headed {heading!r}. "
            f"Type one of these after --column: {', '.join(map(repr, choices))}."
        )
    text = table.headings[found[0]]
    if is_name_heading(text) or heading_key(text) in map(heading_key, id_columns(table, id_column)):
        raise ValueError(f"The column {text!r} says who the students are. Name the one for marks.")
    return found[0]


def _likeness(heading: str, set_name: str) -> tuple[bool, bool]:
    """Whether the heading has the set's number, and whether it has the words of its name."""
    heading = re.sub(r"(?i).*(set\W*\d+).*", r"\1", _ADDED.sub("", heading))
    has, own = (set(re.findall(r"[1-9]\d*|[^\W\d_]+", fold(text))) for text in (heading, set_name))
    words = set(filter(str.isalpha, own)) - {"set"}
    return any(map(str.isdecimal, own & has)), bool(words) and words <= has


def _matches(course: Course, people: list[Person], scores: Mapping[str, Score]) -> list[Match]:
    """An anonymous worksheet has no id of the roster's, but it has those of the download."""
    senders = {
        fold(known): student
        for student, score in scores.items()
        for file in score.standing.files
        if file.sender
        for known in file.sender.ids[-1:]
    }
    matches = match(course, people)
    taken = {found.student for found in matches if found.by == "id"}
    for found in matches:
        if found.student is None or found.by != "id":
            sent = {senders.get(fold(known)) for known in found.person.ids} - {None} - taken
            if len(sent) == 1 and found.student in (None, *sent):
                found.student, found.by = sent.pop(), "id"
    return matches


def _has_no_work(score: Score) -> bool:
    return not (score.standing.attempts or score.entry.marks)


def _number(text: str) -> float | None:
    text = unicodedata.normalize("NFKC", text)
    is_number = re.fullmatch(r"\d+([.,]\d+)?([eE][+-]?\d+)?", text)
    return float(text.replace(",", ".")) if is_number else None
