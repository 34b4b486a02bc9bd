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

_INVISIBLE = re.compile(r"\x1b\[[\d;]*m|[\x00-\x08\x0e-\x1f\x7f\ufeff\u200b\u200e\u200f]")

Record = tuple[int, list[str]]  # the line on which it starts, and its cells
HeaderFinder = Callable[[Sequence[Record]], list[Record]]


@dataclass(frozen=True)
class Row:
    path: Path
    line: int
    cells: list[str]
    columns: dict[str, list[int]]  # `heading_key` -> indices, since a heading may be repeated

    @property
    def location(self) -> str:
        return f"{self.path}, line {self.line}"

    def __getitem__(self, column: str | int) -> str:
        """Return the cell under a heading or at an index. Raise if it is ambiguous or garbled."""
        indices = [column] if isinstance(column, int) else self.columns.get(heading_key(column), [])
        values = {self.cells[index] for index in indices} - {""}
        if len(values) > 1:
            raise ValueError(f"{self.location}: two columns are headed {column!r}. Delete one.")
        return check_decoded(values.pop() if values else "", self.path, self.line)


@dataclass(frozen=True)
class Table:
    path: Path
    headings: list[str]
    rows: list[Row]
    separator: str = ""  # empty for a workbook
    encoding: str | None = None
    sheet: str = ""  # the sheet's name; empty for a CSV file

    def has(self, heading: str) -> bool:
        return heading_key(heading) in map(heading_key, self.headings)


def heading_key(heading: str) -> str:
    """Return the form in which headings are compared: "Student ID" equals "student_id"."""
    return re.sub(r"[\W_]", "", heading.casefold())


def with_any_heading(headings: Sequence[str]) -> HeaderFinder:
    """Return a `find_headers` for `read_table`: it keeps rows that contain any of `headings`."""
    wanted = {heading_key(heading) for heading in headings}
    return lambda records: [r for r in records if wanted & set(map(heading_key, r[1]))]


def read_table(
    path: Path, find_headers: HeaderFinder, encoding: str | None, *, keep_lines: bool = False
) -> Table | None:
    """Read a CSV file or workbook. Return None if `find_headers` accepts none of its first rows."""
    if is_workbook(path):
        for sheet, values in workbook.sheets(path):
            records = [
                (n, [clean_cell(v, keep_lines) for v in row]) for n, row in enumerate(values, 1)
            ]
            records = [record for record in records if any(record[1])]
            if headers := find_headers(records[:30]):
                header = max(headers, key=_header_rank)
                return Table(path, header[1], _rows_below(path, header, records, ""), sheet=sheet)
        return None
    text = read_text(path, encoding)
    candidates = [
        (header, separator)
        for separator in ",;\t|"
        for header in find_headers(_parse_csv(path, text, separator, strict=False)[:30])
    ]
    if not candidates:
        return None
    header, separator = max(candidates, key=lambda found: _header_rank(found[0]))
    records = _parse_csv(path, text, separator, strict=True, keep_lines=keep_lines)
    return Table(
        path, header[1], _rows_below(path, header, records, separator), separator, encoding
    )


def is_workbook(path: Path) -> bool:
    if not path.is_file():
        raise ValueError(f"There is no file {path}. Type the path of a CSV file or a workbook.")
    with path.open("rb") as file:
        return file.read(4) in (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")


def read_text(path: Path, encoding: str | None) -> str:
    """Decode a file. Bytes of an unknown code page become surrogates, for `check_decoded`."""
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


def check_decoded(text: str, path: Path, line: int) -> str:
    """Return `text`, or raise if it has a character that could not be decoded."""
    if (shown := re.sub("[\udc80-\udcff]", "?", text)) != text:
        raise ValueError(
            f"{path}, line {line}: {shown!r} is not UTF-8. Save the file as CSV UTF-8, or name its "
            "code page: --encoding cp1252 (Western), cp1250 (Central European), cp1251 (Cyrillic) "
            "or mac_roman."
        )
    if "\ufffd" in text:
        raise ValueError(f"{path}, line {line}: {text!r} has a damaged letter. Type it again.")
    return text


def clean_cell(value: str, keep_lines: bool = False) -> str:
    """Remove invisible characters, extra spaces, and Excel's ="007" wrapper from a cell."""
    value = _INVISIBLE.sub("", value).strip()
    value = value if keep_lines and "\n" in value else " ".join(value.split())
    return unicodedata.normalize("NFC", re.sub(r'^="(.*)"$', r"\1", value))


def _header_rank(header: Record) -> tuple[int, int]:
    """Rank a possible header by its width, since a title line may also contain a word like "ID"."""
    return sum(map(bool, header[1])), -header[0]


def _rows_below(path: Path, header: Record, records: Sequence[Record], separator: str) -> list[Row]:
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
                f"Put double quotes around any text that holds {separator!r}."
            )
        rows.append(Row(path, line, (cells + [""] * len(headings))[: len(headings)], columns))
    return rows


def _parse_csv(
    path: Path, text: str, separator: str, *, strict: bool, keep_lines: bool = False
) -> list[Record]:
    """Parse CSV text, and return the records that are not empty."""
    lines = io.StringIO(text.rstrip("\x1a\0"), newline=None)
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=True, strict=strict)
    records, line = [], 1
    try:
        for values in reader:
            if any(cells := [clean_cell(value, keep_lines) for value in values]):
                records.append((line, cells))
            line = reader.line_num + 1
    except csv.Error:
        if strict:
            raise ValueError(
                f"{path}, line {line}: a double quote is not closed at the end of its cell. "
                "Fix it, or save the file again from a spreadsheet."
            ) from None
    return records
