"""Write CSV that Excel opens safely, and fill in one column of an existing table."""

import csv
import io
import itertools
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from ...textfiles import decode
from .reading import Table
from .workbook import fill_sheet

_FORMULA_STARTS = tuple("=+-@＝＋－＠")
_DECIMAL = re.compile(r"-?\d+([.,])(\d\d?|\d{4,5})( ?%)?")  # not 1,000, which is ambiguous


def csv_bytes(rows: Iterable[Sequence[str | float]], separator: str) -> bytes:
    """Return the rows as CSV that Excel can open: UTF-8 with a BOM, and with formulas escaped."""

    def cell(value: str | float) -> str:
        if not isinstance(value, str):
            return f"{value:g}".replace(".", "," if separator == ";" else ".")
        # Excel may split on another separator than ours, so escape what follows any of them.
        value = re.sub(r"([,;\t]\s*\"*)(?=[=+\-@])", r"\1'", value)
        return f"'{value}" if value.lstrip().startswith(_FORMULA_STARTS) else value

    out = io.StringIO()
    csv.writer(out, delimiter=separator).writerows([cell(value) for value in row] for row in rows)
    return out.getvalue().encode("utf-8-sig", "replace")


def fill_column(table: Table, column: int, marks: Mapping[int, float]) -> bytes:
    """Return a copy of the table's file with `marks`, keyed by line number, in one column."""
    if table.sheet:
        return fill_sheet(table.path, table.sheet, column, marks)
    # Edit the text in place, since the csv module would change the other cells' quotes.
    data = table.path.read_bytes()
    codec, errors = _lossless_codec(data, table)
    text = data.decode(codec, errors)
    starts = [0, *itertools.accumulate(map(len, io.StringIO(text, newline="")))]
    separator, point = table.separator, _decimal_separator(table, column)
    field = re.compile(rf'( *"(?:[^"]|"")*")?[^{re.escape(separator)}\r\n]*')
    text_end = len(text.rstrip("\x1a\0"))  # old programs end a file with these characters
    pieces, done = [], 0
    for line, mark in sorted(marks.items()):
        start = end = starts[line - 1]
        padding = ""  # separators to add, if the row ends before the column
        for index in range(column + 1):
            if index and text.startswith(separator, end):
                end += 1
            elif index:
                padding += separator
            found = field.match(text, end, text_end)
            assert found  # the pattern also matches an empty field
            start, end = found.span()
        number = f"{mark:g}".replace(".", point)
        quoted = text[start:end].lstrip().startswith('"') or separator in number
        pieces += [text[done:start], padding, f'"{number}"' if quoted else number]
        done = end
    return "".join([*pieces, text[done:]]).encode(codec, errors)


def _lossless_codec(data: bytes, table: Table) -> tuple[str, str]:
    """Return a codec and error handler that decode `data` and encode it back to the same bytes."""
    text = decode(data)
    for codec in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
        if data.decode(codec, "replace").lstrip("\ufeff") == text:
            return codec, "surrogateescape" if codec == "utf-8" else "surrogatepass"
    return table.encoding or "ascii", "surrogateescape"


def _decimal_separator(table: Table, column: int) -> str:
    """Return "." or ",": the one used in the column, or else in the file, or else the usual one."""
    for part in (slice(column, column + 1), slice(None)):
        numbers = (_DECIMAL.fullmatch(cell) for row in table.rows for cell in row.cells[part])
        if seen := Counter(number[1] for number in numbers if number):
            return seen.most_common(1)[0][0]
    return "," if table.separator == ";" else "."
