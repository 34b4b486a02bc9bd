"""Read and fill in Excel's .xlsx files with openpyxl."""

import io
import re
import warnings
from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any


def sheets(path: Path) -> Iterator[tuple[str, list[list[str]]]]:
    """Yield each visible sheet's name and rows of text, starting with the active sheet."""
    book = _open(path, data_only=True)
    for sheet in sorted(book.worksheets, key=lambda sheet: sheet is not book.active):
        if sheet.sheet_state == "visible":
            yield sheet.title, [[_text(cell) for cell in row] for row in sheet.iter_rows()]


def fill_sheet(path: Path, sheet: str, column: int, marks: Mapping[int, float]) -> bytes:
    """Return a copy of the workbook with `marks`, keyed by row number, in one column of a sheet."""
    book, out = _open(path, data_only=False), io.BytesIO()  # data_only would drop the formulas
    for row, mark in marks.items():
        book[sheet].cell(row, column + 1).value = round(mark, 5)
    book.save(out)
    return out.getvalue()


def _open(path: Path, *, data_only: bool) -> Any:
    try:
        import openpyxl

        with warnings.catch_warnings(action="ignore"):  # about styles, which do not matter here
            return openpyxl.load_workbook(io.BytesIO(path.read_bytes()), data_only=data_only)
    except Exception as error:  # zip, XML and openpyxl's own errors share no narrower base class
        raise ValueError(
            f"{path} cannot be read as a workbook ({error}). Save it as .xlsx, or as CSV UTF-8."
        ) from error


def _text(cell: Any) -> str:
    if type(cell.value) in (int, float) and cell.value == int(cell.value):
        # A number format such as 00000000 displays the leading zeros of an id.
        digits = len(cell.number_format) if re.fullmatch("0+", cell.number_format) else 0
        return str(int(cell.value)).zfill(digits)
    return "" if cell.value is None else str(cell.value)
