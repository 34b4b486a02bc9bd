"""Excel's .xlsx files, through openpyxl."""

import io
import re
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any


def sheets(path: Path) -> Iterator[tuple[str, list[list[str]]]]:
    """Each visible sheet's name and text, starting with the one that was left open."""
    book = _open(path, values=True)
    for sheet in sorted(book.worksheets, key=lambda sheet: sheet is not book.active):
        if sheet.sheet_state == "visible":
            yield sheet.title, [[_text(cell) for cell in row] for row in sheet.iter_rows()]


def filled(path: Path, sheet: str, column: int, marks: Mapping[int, float]) -> bytes:
    book, out = _open(path, values=False), io.BytesIO()
    for line, mark in marks.items():
        book[sheet].cell(line, column + 1).value = round(mark, 5)
    book.save(out)
    return out.getvalue()


def _open(path: Path, *, values: bool) -> Any:
    try:
        import openpyxl
    except ImportError:
        raise ValueError(
            f"{path} is a workbook. Save it as CSV UTF-8, or install the instructor extra again."
        ) from None
    try:
        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            return openpyxl.load_workbook(io.BytesIO(path.read_bytes()), data_only=values)
    except Exception as error:  # zip, XML and openpyxl's own errors share no narrower base class
        raise ValueError(
            f"{path} is a damaged or locked workbook, or not an .xlsx one. "
            "Save it as .xlsx, or as CSV UTF-8."
        ) from error


def _text(cell: Any) -> str:
    if type(cell.value) in (int, float) and cell.value == int(cell.value):
        # The format 00000000 is how a sheet shows the zeros at the start of an id.
        digits = len(cell.number_format) if re.fullmatch("0+", cell.number_format) else 0
        return str(int(cell.value)).zfill(digits)
    return "" if cell.value is None else str(cell.value)
