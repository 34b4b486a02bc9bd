"""Find a table's header and rows, whatever the separator and the encoding."""

import csv
import io
import re
import unicodedata
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

from ...textfiles import decode, was_guessed
from . import workbook

_CODE_PAGES = {
    "cp1252": "Western",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "mac_roman": "Mac",
}
_UNSEEN = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f\x7f\ufeff\u200b\u200e\u200f]")

Record = tuple[int, list[str]]  # the line on which it starts, and its cells
HeaderFinder = Callable[[Sequence[Record]], list[Record]]


@dataclass(frozen=True)
class Row:
    path: Path
    line: int
    cells: list[str]
    columns: dict[str, list[int]]  # by `heading_key`; a heading may be repeated

    @property
    def place(self) -> str:
        return f"{self.path}, line {self.line}"

    def __getitem__(self, column: str | int) -> str:
        """The text under a heading or at an index. Only what is read must be beyond doubt."""
        indices = [column] if isinstance(column, int) else self.columns.get(heading_key(column), [])
        values = {self.cells[index] for index in indices} - {""}
        if len(values) > 1:
            raise ValueError(f"{self.place}: two columns are headed {column!r}. Delete one.")
        return legible(values.pop() if values else "", self.path, self.line)


@dataclass(frozen=True)
class Table:
    path: Path
    headings: list[str]
    rows: list[Row]
    separator: str = ""  # of a text file
    sheet: str = ""  # of a workbook
    encoding: str | None = None

    def has(self, heading: str) -> bool:
        return heading_key(heading) in map(heading_key, self.headings)


def heading_key(heading: str) -> str:
    """The same for "Student ID", "student_id" and "STUDENT-ID"."""
    return re.sub(r"[\W_]", "", heading.casefold())


def headed(headings: Sequence[str]) -> HeaderFinder:
    wanted = {heading_key(heading) for heading in headings}
    return lambda records: [r for r in records if wanted & set(map(heading_key, r[1]))]


def read_table(
    path: Path, find_headers: HeaderFinder, encoding: str | None, *, keep_lines: bool = False
) -> Table | None:
    """None if no line near the top is a header."""
    if is_workbook(path):
        for sheet, values in workbook.sheets(path):
            records = [(n, [tidy(v, keep_lines) for v in row]) for n, row in enumerate(values, 1)]
            records = [record for record in records if any(record[1])]
            if headers := find_headers(records[:30]):
                header = max(headers, key=_rank)
                return Table(path, header[1], _rows(path, header, records, ""), sheet=sheet)
        return None
    text = read_text(path, encoding)
    candidates = [
        (header, separator)
        for separator in ",;\t|"
        for header in find_headers(_records(path, text, separator, strict=False)[:30])
    ]
    if not candidates:
        return None
    header, separator = max(candidates, key=lambda found: _rank(found[0]))
    records = _records(path, text, separator, strict=True, keep_lines=keep_lines)
    return Table(path, header[1], _rows(path, header, records, separator), separator, "", encoding)


def is_workbook(path: Path) -> bool:
    if not path.is_file():
        raise ValueError(f"There is no file {path}. Type the path of a CSV file or a workbook.")
    with path.open("rb") as file:
        return file.read(4) in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_text(path: Path, encoding: str | None) -> str:
    """Letters of an unknown code page stay as surrogates, which `legible` refuses."""
    data = path.read_bytes()
    text = decode(data)
    if not was_guessed(data, text):
        return text  # Unicode, which needs no option
    if encoding is None:
        return data.decode("ascii", "surrogateescape")
    try:
        return data.decode(encoding)
    except (LookupError, UnicodeError):
        raise ValueError(
            f"{path} cannot be read with --encoding {encoding}. "
            "Type another, such as cp1252, or save the file as CSV UTF-8."
        ) from None


def legible(text: str, path: Path, line: int) -> str:
    if re.search("[\udc80-\udcff]", text):
        lines = enumerate(read_text(path, None).splitlines(), start=1)
        cells = ((n, cell) for n, each in lines for cell in re.split(r'[,;\t|"]', each))
        line, text = max(cells, key=lambda found: len(set(_readings(found[1]))))
        readings = ", ".join(
            f"{reading!r} with --encoding {page} ({name})"
            for reading, (page, name) in zip(_readings(text), _CODE_PAGES.items(), strict=True)
        )
        raise ValueError(
            f"{path}, line {line}: the file is not UTF-8, and does not name its code page. This "
            f"line reads {readings}. Add the right option, or save the file as CSV UTF-8."
        )
    if "\ufffd" in text:
        raise ValueError(f"{path}, line {line}: {text!r} has a damaged letter. Type it again.")
    return text


def _readings(text: str) -> list[str]:
    data = text.encode("ascii", "surrogateescape")
    return [tidy(data.decode(page, "replace")) for page in _CODE_PAGES]


def tidy(value: str, keep_lines: bool = False) -> str:
    """Drop what cannot be seen, and the ="007" wrapping that keeps zeros in Excel."""
    value = _UNSEEN.sub("", value).strip()
    value = value if keep_lines and "\n" in value else " ".join(value.split())
    return unicodedata.normalize("NFC", re.sub(r'^="(.*)"$', r"\1", value))


def _rank(header: Record) -> tuple[int, int]:
    """A title may hold a word such as "ID" too, but the real header is the widest."""
    return sum(map(bool, header[1])), -header[0]


def _rows(path: Path, header: Record, records: Sequence[Record], separator: str) -> list[Row]:
    first, headings = header
    columns: dict[str, list[int]] = {}
    for index, heading in enumerate(headings):
        columns.setdefault(heading_key(heading), []).append(index)
    rows = []
    for line, cells in records:
        if line <= first or cells == headings:
            continue
        if any(cells[len(headings) :]):
            raise ValueError(
                f"{path}, line {line}: there are more cells than headings. "
                f"Put double quotes round any text that holds {separator!r}."
            )
        rows.append(Row(path, line, (cells + [""] * len(headings))[: len(headings)], columns))
    return rows


def _records(
    path: Path, text: str, separator: str, *, strict: bool, keep_lines: bool = False
) -> list[Record]:
    """Each record that is not empty."""
    lines = io.StringIO(text.rstrip("\x1a\0"), newline=None)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
    records, line = [], 1
    try:
        for values in reader:
            if any(cells := [tidy(value, keep_lines) for value in values]):
                records.append((line, cells))
            line = reader.line_num + 1
    except csv.Error:
        if strict:
            raise ValueError(
                f"{path}, line {line}: a double quote is not closed at the end of its cell. "
                "Mend it, or save the file again from a spreadsheet."
            ) from None
    return records
