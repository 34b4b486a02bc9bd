"""The people in a table: which columns hold their ids and names, and which rows are no students."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ..ids import ADDRESS, ROUNDED, fold, participant
from ..tables.reading import (
    Record,
    Row,
    Table,
    headed,
    heading_key,
    is_workbook,
    read_table,
    read_text,
)

# In order of preference, as the id that names a student's folders.
ID_HEADINGS = (
    *("id", "student id", "id number", "student number", "student no", "user id", "sis user id"),
    *("org defined id", "username", "login", "login id", "sis login id", "email", "email address"),
    *("identifier", "sid", "user name", "net id", "github username", "integration id"),
    *("id-nummer", "matrikelnummer", "anmeldename", "numéro d'identification", "número de id"),
)
_WHOLE_NAME = ("name", "full name", "student name", "student")
_FIRST_NAME = ("first name", "given name", "forename", "vorname", "prénom")
_LAST_NAME = ("last name", "surname", "family name", "nachname", "nom de famille", "nom")
# Canvas and Google Classroom describe the assignments between the header and the students.
_ABOUT_ASSIGNMENTS = {"pointspossible", "points", "date", "classaverage"}
_SUMS = {"total", "totals", "sum", "average", "mean", "overallaverage", "classaverage"}
_STAFF = re.compile(
    r"instructor|teach|lecturer|professor|tutor|reader|grader|marker|observer|designer|builder"
    r"|manager|admin|staff|\bta\b",
    re.IGNORECASE,
)
PARTICIPANT = re.compile(
    r"(?:part[ie]cip|teilnehm|deelnem|delta|uczestni|osallistu|участник)\D*(\d*)", re.IGNORECASE
)
_NO_VALUE = re.compile(r"(?i:-|#?n/a|null)|NaN|#[A-Z/0]+[!?]")  # the last is a formula's error
_GROUPED = re.compile(r"\d{1,3}([,. '])\d{3}(\1\d{3})*")  # as a spreadsheet shows thousands
_NAME_LIKE = re.compile(r"[^\d@_/:]+")


@dataclass
class Person:
    place: str  # the file and the line, for messages
    line: int
    name: str
    by_column: dict[str, str]  # ids as they were written
    ids: list[str] = field(default_factory=list)  # those that can tell this person from the rest
    id: str = ""  # the one that would name their folders

    def __str__(self) -> str:
        return self.name or next(iter(self.ids), f"line {self.line}")


def read_people_table(path: Path, id_column: str | None, encoding: str | None) -> Table | None:
    table = read_table(path, headed([id_column] if id_column else ID_HEADINGS), encoding)
    if table is None and not id_column:
        return read_table(path, _above_the_addresses, encoding)
    may_be_misread = table is None and not (str(id_column).isascii() or is_workbook(path))
    if may_be_misread and re.search("[\udc80-\udcff]", read_text(path, encoding)):
        raise ValueError(f"{path} is not UTF-8. Name its code page, as in --encoding cp1251.")
    return table


def id_columns(table: Table, id_column: str | None = None) -> dict[str, str | int]:
    """By the heading to show, in order of preference."""
    headings = [id_column, *ID_HEADINGS] if id_column else ID_HEADINGS
    columns: dict[str, str | int] = {heading: heading for heading in headings if table.has(heading)}
    address = _address_column(table)
    if address is not None and not {"email", "email address"} & columns.keys():
        columns.setdefault(table.headings[address] or "addresses", address)
    for index, text in enumerate(table.headings):
        numbered = sum(bool(_participant_number(row.cells[index])) for row in table.rows)
        if 2 * numbered > len(table.rows):
            # This number changes with every assignment, so it comes last.
            heading = next((h for h in columns if heading_key(h) == heading_key(text)), text)
            columns = {h: column for h, column in columns.items() if h != heading}
            columns[heading] = index
    return columns


def people_in(table: Table, id_column: str | None = None) -> tuple[list[Person], list[str]]:
    """The students, and those who were passed over, each with the reason."""
    columns, unheaded_names = id_columns(table, id_column), _unheaded_name_columns(table)
    people: list[Person] = []
    passed_over = []
    for row in table.rows:
        ids = {heading: _id(row[column]) for heading, column in columns.items()}
        name = " ".join(row[index] for index in unheaded_names).strip() or _name(row)
        if not any(ids.values()) and _is_about_assignments(row, name, is_first=not people):
            continue
        if not name and re.fullmatch(r"[^\d@]+[ ,][^\d@]+", ids.get("identifier", "")):
            name = ids["identifier"]  # GitHub Classroom's is whatever the teacher pasted in
        person = Person(row.place, row.line, name, ids)
        if reason := _why_no_student(row, person, table):
            passed_over.append(f"{name or next(filter(None, ids.values()), row.place)} ({reason})")
        else:
            people.append(person)
    counts = Counter((heading, fold(i)) for p in people for heading, i in p.by_column.items())
    for person in people:
        own = (i for heading, i in person.by_column.items() if counts[heading, fold(i)] == 1)
        person.ids = [i for i in own if re.search(r"\w", i) and not ROUNDED.fullmatch(i)]
        person.ids += [re.sub(r"\D", "", i) for i in person.ids if _GROUPED.fullmatch(i)]
    return people, passed_over


def is_name_heading(heading: str) -> bool:
    return heading_key(heading) in map(heading_key, (*_WHOLE_NAME, *_FIRST_NAME, *_LAST_NAME))


def _id(text: str) -> str:
    if number := _participant_number(text):
        return participant(number)
    if address := re.search(rf"(?:<|^mailto:)({ADDRESS.pattern})>?$", text):
        return address[1]
    if _NO_VALUE.fullmatch(text):
        return ""
    if not _GROUPED.fullmatch(text):
        text = re.sub(r"^(\d+)\.0+$", r"\1", text)  # a column that was taken for measurements
    return text.removeprefix("'").removeprefix("#")  # how Excel and Brightspace keep zeros


def _participant_number(text: str) -> str:
    """Capitals tell Moodle's "Participant 12" from a username such as participant12."""
    found = PARTICIPANT.fullmatch(text)
    return found[1] if found and text[0].isupper() else ""


def _name(row: Row) -> str:
    whole, first, last = (
        next((row[heading] for heading in headings if row[heading]), "")
        for headings in (_WHOLE_NAME, _FIRST_NAME, _LAST_NAME)
    )
    if last and last not in whole:  # "Name" beside "Surname" is the first name
        return f"{first or whole} {last}".strip()
    if first and first not in whole:  # and beside "Vorname" it is the last
        return f"{first} {whole}".strip()
    return whole or first


def _above_the_addresses(records: Sequence[Record]) -> list[Record]:
    """A header in a language that is not known here: a line over the first address."""
    for index, (_, cells) in enumerate(records):
        if any(ADDRESS.fullmatch(cell) or _participant_number(cell) for cell in cells):
            return [record for record in records[:index] if len(record[1]) >= len(cells)]
    return []


def _address_column(table: Table) -> int | None:
    for index in range(len(table.headings)):
        values = [row.cells[index] for row in table.rows if row.cells[index]]
        if 2 * len(set(filter(ADDRESS.fullmatch, values))) > len(values):
            return index
    return None


def _unheaded_name_columns(table: Table) -> list[int]:
    """Under unknown headings: the first words to the left of the addresses, or any whole names."""
    address = _address_column(table)
    if address is None or any(map(is_name_heading, table.headings)):
        return []
    known = set(map(heading_key, ID_HEADINGS))
    parts: list[int] = []
    for index, heading in enumerate(table.headings):
        values = [row.cells[index] for row in table.rows if row.cells[index]]
        names = set(filter(_NAME_LIKE.fullmatch, values))
        if 2 * len(names) > len(values) and heading_key(heading) not in known:
            if not parts and all(" " in name for name in names):
                return [index]
            parts += [index] * (index < address)
    return parts[:2]


def _is_about_assignments(row: Row, name: str, *, is_first: bool) -> bool:
    texts = set(map(heading_key, row.cells))
    posting = any(text.startswith(("manualposting", "muted")) for text in texts)
    return (is_first and bool(texts & _ABOUT_ASSIGNMENTS)) or (posting and not name)


def _why_no_student(row: Row, person: Person, table: Table) -> str:
    texts = {heading_key(text) for text in (person.name, *person.by_column.values())} - {""}
    if texts & {"total", "totals", "average"}:  # a column of ids may have been summed too
        texts = {text for text in texts if not text.isdecimal()}
    if row is table.rows[-1] and texts and texts <= _SUMS:
        return "a line of sums"
    role = row["role"] or row["roles"]
    if _STAFF.search(role) and not re.search("student|learner", role, re.IGNORECASE):
        return role
    if any(i.casefold().endswith("_previewuser") for i in person.by_column.values()):
        return "Blackboard's preview user"
    is_canvas = table.has("section") and table.has("id")
    if re.fullmatch(r"[0-9a-f]{40}", row["sis login id"]) or (
        is_canvas and person.name.casefold() in ("student, test", "test student")
    ):
        return "Canvas's test student"
    return ""
