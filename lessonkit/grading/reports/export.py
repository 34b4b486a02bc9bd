"""`grade --fill`: copy the learning system's export, with one column of marks filled in."""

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
from ..ids import normalise_id
from ..people.matching import Match, match
from ..people.people_table import Person, id_columns, is_name_heading, people_in, read_people_table
from ..tables.reading import Table, heading_key
from ..tables.writing import fill_column
from .scores import Score

# What Canvas, Blackboard and Brightspace add to an assignment's name in its heading.
_HEADING_SUFFIX = re.compile(r" (\(\d+\)$|\[Total Pts.*|Points Grade.*)")
_EXCUSED = ("ex", "excused", "exempt")


@dataclass(frozen=True)
class Export:
    """A gradebook exported from a learning system, and the column of it to fill."""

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
        column = _find_column(table, heading, id_column)
        return cls(table, column, people_in(table, id_column)[0], unmarked_as_zero)

    def fill(self, course: Course, graded: GradedSet, scores: Mapping[str, Score]) -> None:
        """Write the filled copy to DIR/upload, and print what the teacher should check."""
        name, points = graded.problem_set.name, sum(graded.problem_set.points.values())
        if all(map(_has_no_work, scores.values())):
            raise ValueError(
                f"Nobody has any work for {name}, so {self.table.path.name} was not filled. "
                f"Check --set, and that the download is in {course.root / 'submissions'}."
            )
        before = {row.line: row.cells[self.column] for row in self.table.rows}
        marks: dict[int, float] = {}
        remarks: dict[str, list[str]] = defaultdict(list)
        matches = _match_lines(course, self.people, scores)
        for found in matches:
            person, student, old = found.person, found.student, before[found.person.line]
            if student is None:
                ambiguity = f": {found.ambiguity}" if found.ambiguity else ""
                remarks["Not matched to a student, and left as they were"].append(
                    f"{person} (line {person.line}{ambiguity})"
                )
                continue
            who = f"{person.name} ({student})" if person.name else student
            score = scores.get(student)
            if reason := self._reason_to_skip(score, old, graded):
                remarks[f"Left {'as it was' if old else 'blank'}, as {reason}"].append(who)
                continue
            assert score
            marks[person.line] = score.total
            for remark, applies in (
                (f"Matched by {found.matched_by} alone, so check them", found.matched_by != "id"),
                ("Given 0 for a written answer that is not marked", score.awaiting),
                ("Given 0, as no work was found", _has_no_work(score)),
            ):
                if applies:
                    remarks[remark].append(who)
            if _parse_number(old) not in (None, round(score.total, 5)):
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
        write_file(path, fill_column(self.table, self.column, marks))
        heading = self.table.headings[self.column]
        print(f"Wrote {path}, with {len(marks)} marks for {name} under {heading!r}.")
        for remark, people in remarks.items():
            if people:
                print(f"{remark}: {'; '.join(people)}.")
        if (maximum := self._maximum_points()) not in (None, points):
            print(
                f"Take care: that column is out of {maximum:g}, and the set is out of {points:g}. "
                "The marks are not scaled. Change the assignment's points, and export it again."
            )
        other = max([name, *course.sets], key=lambda each: _resemblance(heading, each))
        if other != name:
            print(
                f"Take care: {heading!r} looks like the column for {other}, but it now has the "
                f"marks for {name}. Do not upload {path} until you have checked --set and --column."
            )

    def _reason_to_skip(self, score: Score | None, old: str, graded: GradedSet) -> str:
        """Return why a student's cell, which holds `old`, must not be filled; otherwise ""."""
        if score is None:
            return "they are dropped"
        if old.casefold() in _EXCUSED:
            return "they are excused"
        if statuses.TWO_SENDERS in score.notes:
            return "two senders have their id"
        if score.awaiting and not self.unmarked_as_zero:
            return "their written answer is not marked (--unmarked-as-zero would count it as 0)"
        if _has_no_work(score) and _parse_number(old):
            return "no work was found, but they have a mark"
        if _has_no_work(score) and graded.work_may_be_missing:
            return "no work was found, and a file with no owner may be theirs"
        return ""

    def _maximum_points(self) -> float | None:
        """Return the column's maximum points, or None if the export does not state them."""
        heading = self.table.headings[self.column]
        if stated := re.search(r"(?i)(?:Max|Total)[ _]?P(?:oin)?ts\W*([\d.,]+)", heading):
            return _parse_number(stated[1])
        for row in self.table.rows[:3]:
            if {"pointspossible", "points"} & set(map(heading_key, row.cells)):
                return _parse_number(row.cells[self.column])
            if maximum := row["maximum grade"]:
                return _parse_number(maximum)
        return None


def _find_column(table: Table, heading: str, id_column: str | None) -> int:
    """Return the index of the column whose heading is `heading`, or else contains its words."""

    def words(text: str) -> str:
        return " ".join(re.findall(r"\w+", text.casefold()))

    wanted = words(heading)
    exact, without_suffix, partial = [], [], []
    for index, text in enumerate(table.headings):
        if text == heading.strip():
            exact.append(index)
        elif wanted in (words(text), words(_HEADING_SUFFIX.sub("", text))):
            without_suffix.append(index)
        elif wanted and f" {wanted} " in f" {words(text)} ":
            partial.append(index)
    found = exact or without_suffix or partial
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


def _resemblance(heading: str, set_name: str) -> tuple[bool, bool]:
    """Return two booleans: whether `heading` has the set's number, and the words of its name."""
    heading = re.sub(r"(?i).*(set\W*\d+).*", r"\1", _HEADING_SUFFIX.sub("", heading))
    token = re.compile(r"[1-9]\d*|[^\W\d_]+")  # a number or a word
    in_heading, in_name = (set(token.findall(text.casefold())) for text in (heading, set_name))
    title = set(filter(str.isalpha, in_name)) - {"set"}
    return any(map(str.isdecimal, in_name & in_heading)), bool(title) and title <= in_heading


def _match_lines(course: Course, people: list[Person], scores: Mapping[str, Score]) -> list[Match]:
    """Match the export's lines to students, by the roster's ids or else by the download's.

    An anonymous Moodle worksheet has only participant numbers, which the download also has.
    """
    senders = {
        normalise_id(known): student
        for student, score in scores.items()
        for file in score.submission.files
        if file.sender
        for known in file.sender.ids[-1:]
    }
    matches = match(course, people)
    taken = {found.student for found in matches if found.matched_by == "id"}
    for found in matches:
        if found.student is None or found.matched_by != "id":
            sent = {senders.get(normalise_id(known)) for known in found.person.ids} - {None} - taken
            if len(sent) == 1 and found.student in (None, *sent):
                found.student, found.matched_by = sent.pop(), "id"
    return matches


def _has_no_work(score: Score) -> bool:
    return not (score.submission.attempts or score.teacher.marks)


def _parse_number(text: str) -> float | None:
    text = unicodedata.normalize("NFKC", text)
    is_number = re.fullmatch(r"\d+([.,]\d+)?([eE][+-]?\d+)?", text)
    return float(text.replace(",", ".")) if is_number else None
