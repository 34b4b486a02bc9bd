"""Parse the four formats of an Orbit Mean-Elements Message (OMM) into keys and text values.

`sgp4.omm` also parses CSV and XML, but its errors have no line numbers.
"""

import csv
import io
import json
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple
from xml.parsers import expat

from .errors import line_error, quoted

_HEADING = r"(?:MEAN[_ ]MOTION|MEAN_ELEMENT_THEORY|\b(?:TLE|TLE[_ ]LINE|LINE)[_ ]?1)"
CSV_HEADER = re.compile(rf"""(?i){_HEADING}["' ]*([,;\t|])|([,;\t|])["' ]*{_HEADING}\b""")
_JSON_VALUE_START = re.compile(r"[^\s,\[\]]")  # the brackets and commas of arrays are skipped


class OmmRecord(NamedTuple):
    line: int
    fields: dict[str, str]


def csv_records(text: str) -> Iterator[OmmRecord]:
    header = CSV_HEADER.search(text)
    assert header
    # Skip a title, or Excel's "sep=" line, above the header.
    start = text.rfind("\n", 0, header.start()) + 1
    above = text.count("\n", 0, start)
    if data := re.search(r"(?m)^.*\d[.,]\d{4}.*\d[.,]\d{4}", text[: min(start, 2000)]):
        line = text.count("\n", 0, data.start()) + 1
        raise line_error(line, "there are elements above the header")
    rows = csv.reader(
        io.StringIO(text[start:]), delimiter=header[1] or header[2], skipinitialspace=True
    )
    line = above + 1
    try:
        names = [cell.strip() for cell in next(rows)]
        keys = [_key(name) for name in names]
        width = max(k for k, key in enumerate(keys, 1) if key)
        _unique_fields(line, ((key, str(k)) for k, key in enumerate(keys)))  # no column twice
        while True:
            line = above + rows.line_num + 1  # the row's first line, even if a quote is unclosed
            if (row := next(rows, None)) is None:
                return
            cells = [cell.strip() for cell in row]
            if cells == names or not any(cells):
                continue
            if len(cells) < width or any(cells[len(keys) :]):
                cause = f"{quoted(','.join(cells))} has {len(cells)} values for {width} columns"
                raise line_error(line, cause, "Fix or delete the line, or download the file again.")
            yield OmmRecord(line, dict(zip(keys, cells, strict=False)))
    except csv.Error as error:
        raise line_error(line, f"the CSV is damaged ({error})") from None


def json_records(text: str) -> Iterator[OmmRecord]:
    """Yield a record for each JSON object in `text`, whether or not it is inside an array."""
    decoder = json.JSONDecoder(
        object_pairs_hook=tuple, parse_float=str, parse_int=str, parse_constant=str
    )
    line, counted, end = 1, 0, 0
    while found := _JSON_VALUE_START.search(text, end):
        start = found.start()
        line, counted = line + text.count("\n", counted, start), start
        try:
            pairs, end = decoder.raw_decode(text, start)
        except json.JSONDecodeError as error:
            cause = f"the JSON is damaged at column {error.colno} ({error.msg})"
            raise line_error(error.lineno, cause) from None
        if not isinstance(pairs, tuple):
            raise line_error(line, f"{quoted(text[start:end])} is not an element set")
        values = ((_key(key), "" if value is None else str(value).strip()) for key, value in pairs)
        yield OmmRecord(line, _unique_fields(line, values))
    if text.lstrip().startswith("[") and not text.rstrip().endswith("]"):
        raise line_error(line, "the JSON is cut off after this record")


def xml_records(text: str) -> list[OmmRecord]:
    body = text.lstrip()
    above = text.count("\n", 0, len(text) - len(body))
    parser = expat.ParserCreate()
    parser.buffer_text = True
    records: list[OmmRecord] = []
    pairs: list[tuple[str, str]] = []
    content: list[str] = []
    line, units = 0, None

    def open_tag(tag: str, attributes: dict[str, str]) -> None:
        nonlocal line, units
        content.clear()
        units = attributes.get("units")
        if tag.rpartition(":")[2] == "segment":
            line = above + parser.CurrentLineNumber
            pairs.clear()

    def close_tag(tag: str) -> None:
        tag = tag.rpartition(":")[2]
        if tag == "segment":
            records.append(OmmRecord(line, _unique_fields(line, pairs)))
        elif tag.isupper():
            value = "".join(content).strip()
            pairs.append((tag, f"{value} [{units}]" if units else value))

    def reject_doctype(*_: object) -> None:
        raise line_error(above + parser.CurrentLineNumber, "a DOCTYPE is not allowed in an OMM")

    parser.StartElementHandler, parser.EndElementHandler = open_tag, close_tag
    parser.CharacterDataHandler, parser.StartDoctypeDeclHandler = content.append, reject_doctype
    try:
        parser.Parse(body, True)
    except expat.ExpatError as error:
        cause = f"the XML is damaged ({expat.ErrorString(error.code)})"
        raise line_error(above + error.lineno, cause) from None
    return records


def kvn_records(text: str) -> Iterator[OmmRecord]:
    """Yield the records in lines of KEY = value. A repeated key starts the next record."""
    record = None
    for number, line in enumerate(text.split("\n"), 1):
        key, equals, value = line.partition("=")
        key = key.strip().upper()
        if key.startswith(("COMMENT", "#")) or not (key or equals):
            continue
        if not equals:
            raise line_error(number, f"{quoted(line.strip())} is not of the form KEY = value")
        if record and (key in record.fields or key == "CCSDS_OMM_VERS"):
            yield record
            record = None
        record = record or OmmRecord(number, {})
        record.fields[key] = value.strip()
    if record:
        # A download cut off inside BSTAR would lose the exponent and still parse as a number.
        if key == "BSTAR":
            raise line_error(number, "the text stops at BSTAR, so it may be cut off")
        yield record


def _key(name: str) -> str:
    return name.strip().upper().replace(" ", "_")


def _unique_fields(line: int, pairs: Iterable[tuple[str, str]]) -> dict[str, str]:
    """Return `pairs` as a dict. Raise ValueError if a key has two different values."""
    fields: dict[str, str] = {}
    for key, value in pairs:
        if fields.setdefault(key, value) != value and key not in ("", "COMMENT", "USER_DEFINED"):
            raise line_error(line, f"{key} is given twice", "Delete the wrong one.")
    return fields
