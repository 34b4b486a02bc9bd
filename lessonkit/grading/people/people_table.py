"""Read people from a table: find its id and name columns, and skip rows that are not students."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from pathlib import Path

from ..ids import EMAIL_ADDRESS, ROUNDED_ID, normalise_id, participant_id
from ..tables.reading import (
    Record,
    Row,
    Table,
    heading_key,
    read_table,
    with_any_heading,
)

# In order of preference for the main id, which names a student's folders.
ID_HEADINGS = (
    *("id", "student id", "id number", "student number", "student no", "user id", "sis user id"),
    *("org defined id", "username", "login", "login id", "sis login id", "email", "email address"),
    *("identifier", "sid", "user name", "net id", "github username", "integration id"),
    *("id-nummer", "matrikelnummer", "anmeldename", "numéro d'identification", "número de id"),
)
_FULL_NAME = ("name", "full name", "student name", "student")
_FIRST_NAME = ("first name", "given name", "forename", "vorname", "prénom")
_LAST_NAME = ("last name", "surname", "family name", "nachname", "nom de famille", "nom")
# Canvas and Google Classroom describe the assignments between the header and the students.
_ABOUT_ASSIGNMENTS = {"pointspossible", "points", "date", "classaverage"}
_TOTALS = {"total", "totals", "sum", "average", "mean", "overallaverage", "classaverage"}
_STAFF = re.compile(
    r"instructor|teach|lecturer|professor|tutor|reader|grader|marker|observer|designer|builder"
    r"|manager|admin|staff|\bta\b",
    re.IGNORECASE,
)
PARTICIPANT = re.compile(
    r"(?:part[ie]cip|teilnehm|deelnem|delta|uczestni|osallistu|участник)\D*(\d*)", re.IGNORECASE
)
_NO_VALUE = re.compile(r"(?i:-|#?n/a|null)|NaN|#[A-Z/0]+[!?]")  # or #DIV/0! and the like
_WITH_THOUSANDS = re.compile(r"\d{1,3}([,. '])\d{3}(\1\d{3})*")  # such as 731,201
_NAME_LIKE = re.compile(r"[^\d@_/:]+")


@dataclass
class Person:
    location: str  # the file and the line, for messages
    line: int
    name: str
    by_column: dict[str, str]  # heading -> id
    ids: list[str] = field(default_factory=list)  # the ids that no other row shares
    id: str = ""  # the main id, which would name their folders

    def __str__(self) -> str:
        return self.name or next(iter(self.ids), f"line {self.line}")


def read_people_table(path: Path, id_column: str | None, encoding: str | None) -> Table | None:
    """Read a roster or an export. Return None if no header with a column of ids is found."""
    table = read_table(path, with_any_heading([id_column] if id_column else ID_HEADINGS), encoding)
    if table is None and not id_column:
        return read_table(path, _guess_headers, encoding)
    return table


def id_columns(table: Table, id_column: str | None = None) -> dict[str, str | int]:
    """Return the columns that hold ids, best first, as heading -> key for indexing a `Row`."""
    headings = [id_column, *ID_HEADINGS] if id_column else ID_HEADINGS
    columns: dict[str, str | int] = {heading: heading for heading in headings if table.has(heading)}
    address = _address_column(table)
    if address is not None and not {"email", "email address"} & columns.keys():
        columns.setdefault(table.headings[address] or "addresses", address)
    for index, text in enumerate(table.headings):
        numbered = sum(bool(_participant_number(row.cells[index])) for row in table.rows)
        if 2 * numbered > len(table.rows):
            # Moodle's participant number changes with each assignment, so move it to the end.
            heading = next((h for h in columns if heading_key(h) == heading_key(text)), text)
            columns = {h: column for h, column in columns.items() if h != heading}
            columns[heading] = index
    return columns


def people_in(table: Table, id_column: str | None = None) -> tuple[list[Person], list[str]]:
    """Return the students in the table, and a description of each row that was skipped."""
    columns, name_columns = id_columns(table, id_column), _guess_name_columns(table)
    people: list[Person] = []
    skipped = []
    for row in table.rows:
        ids = {heading: _clean_id(row[column]) for heading, column in columns.items()}
        name = " ".join(row[index] for index in name_columns).strip() or _full_name(row)
        if not any(ids.values()) and _describes_columns(row, name, is_first=not people):
            continue
        if not name and re.fullmatch(r"[^\d@]+[ ,][^\d@]+", ids.get("identifier", "")):
            name = ids["identifier"]  # GitHub Classroom's identifier is often a name
        person = Person(row.location, row.line, name, ids)
        if reason := _reason_to_skip(row, person, table):
            skipped.append(f"{name or next(filter(None, ids.values()), row.location)} ({reason})")
        else:
            people.append(person)
    counts = Counter(
        (heading, normalise_id(i)) for p in people for heading, i in p.by_column.items()
    )
    for person in people:
        unique = (
            i for heading, i in person.by_column.items() if counts[heading, normalise_id(i)] == 1
        )
        person.ids = [i for i in unique if re.search(r"\w", i) and not ROUNDED_ID.fullmatch(i)]
        person.ids += [re.sub(r"\D", "", i) for i in person.ids if _WITH_THOUSANDS.fullmatch(i)]
    return people, skipped


def is_name_heading(heading: str) -> bool:
    return heading_key(heading) in map(heading_key, (*_FULL_NAME, *_FIRST_NAME, *_LAST_NAME))


def _clean_id(text: str) -> str:
    """Return the id in a cell, without what a spreadsheet or mail program added, or "" if none."""
    if number := _participant_number(text):
        return participant_id(number)
    if address := re.search(rf"(?:<|^mailto:)({EMAIL_ADDRESS.pattern})>?$", text):
        return address[1]
    if _NO_VALUE.fullmatch(text):
        return ""
    if not _WITH_THOUSANDS.fullmatch(text):
        text = re.sub(r"^(\d+)\.0+$", r"\1", text)  # a spreadsheet may show 123 as 123.0
    return text.removeprefix("'").removeprefix("#")  # Excel and Brightspace add these


def _participant_number(text: str) -> str:
    """Return "12" for Moodle's "Participant 12", and "" for a username such as participant12."""
    found = PARTICIPANT.fullmatch(text)
    return found[1] if found and text[0].isupper() else ""


def _full_name(row: Row) -> str:
    full, first, last = (
        next((row[heading] for heading in headings if row[heading]), "")
        for headings in (_FULL_NAME, _FIRST_NAME, _LAST_NAME)
    )
    if last and last not in full:  # "Name" beside "Surname" is the first name
        return f"{first or full} {last}".strip()
    if first and first not in full:  # "Name" beside "Vorname" is the last name
        return f"{first} {full}".strip()
    return full or first


def _guess_headers(records: Sequence[Record]) -> list[Record]:
    """Return the rows that may be a header: wide rows above the first e-mail or Moodle id."""
    for index, (_, cells) in enumerate(records):
        if any(EMAIL_ADDRESS.fullmatch(cell) or _participant_number(cell) for cell in cells):
            return [record for record in records[:index] if len(record[1]) >= len(cells)]
    return []


def _address_column(table: Table) -> int | None:
    for index in range(len(table.headings)):
        values = [row.cells[index] for row in table.rows if row.cells[index]]
        if 2 * len(set(filter(EMAIL_ADDRESS.fullmatch, values))) > len(values):
            return index
    return None


def _guess_name_columns(table: Table) -> list[int]:
    """Guess which columns hold names, in a table whose headings are in an unknown language.

    That is a column of full names, or else the first two columns of words to the left of the e-mail
    addresses.
    """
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


def _describes_columns(row: Row, name: str, *, is_first: bool) -> bool:
    """Return whether this is a row such as "Points Possible", which describes the columns."""
    texts = set(map(heading_key, row.cells))
    posting = any(text.startswith(("manualposting", "muted")) for text in texts)
    return (is_first and bool(texts & _ABOUT_ASSIGNMENTS)) or (posting and not name)


def _reason_to_skip(row: Row, person: Person, table: Table) -> str:
    """Return why this row is not a student, or "" if it is one."""
    texts = {heading_key(text) for text in (person.name, *person.by_column.values())} - {""}
    if texts & {"total", "totals", "average"}:  # a column of ids may have been summed too
        texts = {text for text in texts if not text.isdecimal()}
    if row is table.rows[-1] and texts and texts <= _TOTALS:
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
