"""Write CSV that Excel opens safely, and fill one column of somebody else's table."""

import csv
import io
import itertools
import re
from collections import Counter
from collections.abc import Iterable, Mapping, Sequence

from ...textfiles import decode
from . import workbook
from .reading import Table

_FORMULA_STARTS = tuple("=+-@＝＋－＠")
_DECIMAL = re.compile(r"-?\d+([.,])(\d\d?|\d{4,5})( ?%)?")  # three digits may be thousands


def csv_bytes(rows: Iterable[Sequence[str | float]], separator: str) -> bytes:
    """UTF-8 with the mark that Excel needs. Text is never left to start a formula."""

    def cell(value: str | float) -> str:
        if not isinstance(value, str):
            return f"{value:g}".replace(".", "," if separator == ";" else ".")
        # An Excel that splits on the other separator starts a new cell after each of those.
        value = re.sub(r"([,;\t]\s*\"*)(?=[=+\-@])", r"\1'", value)
        return f"'{value}" if value.lstrip().startswith(_FORMULA_STARTS) else value

    out = io.StringIO()
    csv.writer(out, delimiter=separator).writerows([cell(value) for value in row] for row in rows)
    return out.getvalue().encode("utf-8-sig", "replace")


def filled(table: Table, column: int, marks: Mapping[int, float]) -> bytes:
    """The file with these marks, by line. In a text file, no other byte changes."""
    if table.sheet:
        return workbook.filled(table.path, table.sheet, column, marks)
    data = table.path.read_bytes()
    codec, errors = _codec(data, table)
    text = data.decode(codec, errors)
    starts = [0, *itertools.accumulate(map(len, io.StringIO(text, newline="")))]
    separator, point = table.separator, _decimal_mark(table, column)
    field = re.compile(rf'( *"(?:[^"]|"")*")?[^{re.escape(separator)}\r\n]*')
    last = len(text.rstrip("\x1a\0"))  # old programs end a file with these
    pieces, done = [], 0
    for line, mark in sorted(marks.items()):
        start = end = starts[line - 1]
        lacking = ""  # the separators that a short row has left off
        for index in range(column + 1):
            if index and text.startswith(separator, end):
                end += 1
            elif index:
                lacking += separator
            found = field.match(text, end, last)
            assert found  # it matches nothing at all, too
            start, end = found.span()
        number = f"{mark:g}".replace(".", point)
        quoted = text[start:end].lstrip().startswith('"') or separator in number
        pieces += [text[done:start], lacking, f'"{number}"' if quoted else number]
        done = end
    return "".join([*pieces, text[done:]]).encode(codec, errors)


def _codec(data: bytes, table: Table) -> tuple[str, str]:
    """A way to decode that gives back the same bytes, byte-order mark and all."""
    text = decode(data)
    for codec in ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be"):
        if data.decode(codec, "replace").lstrip("\ufeff") == text:
            return codec, "surrogateescape" if codec == "utf-8" else "surrogatepass"
    return table.encoding or "ascii", "surrogateescape"


def _decimal_mark(table: Table, column: int) -> str:
    """As in the column itself, or else in the file, or else what goes with the separator."""
    for part in (slice(column, column + 1), slice(None)):
        numbers = (_DECIMAL.fullmatch(cell) for row in table.rows for cell in row.cells[part])
        if seen := Counter(number[1] for number in numbers if number):
            return seen.most_common(1)[0][0]
    return "," if table.separator == ";" else "."
