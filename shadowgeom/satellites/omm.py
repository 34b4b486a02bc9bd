"""Build satellites from the keys and values of Orbit Mean-Elements Messages (OMM)."""

import math
import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from datetime import UTC, date, datetime
from functools import lru_cache

from sgp4.alpha5 import from_alpha5

from .elements import RANGES, Elements, range_problem
from .errors import COPY_AGAIN, line_error, quoted
from .omm_formats import OmmRecord
from .satellite import Satellite
from .tle import tle_satellite
from .tle_text import ELEMENT_LINE, SourceLine

_UNITS = {"MEAN_MOTION": "rev/day", "ECCENTRICITY": "", "BSTAR": "1/er"}  # the others are in deg
# These keys are optional. With any other value, SGP4 would misread the elements.
_CONVENTIONS = {
    "CENTER_NAME": ("EARTH",),
    "REF_FRAME": ("TEME",),
    "TIME_SYSTEM": ("UTC",),
    "MEAN_ELEMENT_THEORY": ("SGP4", "SGP/SGP4", "SDP4", "TLE"),
    "EPHEMERIS_TYPE": ("0", "2", "3"),
}
_REQUIRED_KEYS = ("EPOCH", *RANGES, "NORAD_CAT_ID")
_OPTIONAL_KEYS = ("MEAN_MOTION_DOT", "MEAN_MOTION_DDOT", "ELEMENT_SET_NO", "REV_AT_EPOCH")
_NAME_KEYS = ("OBJECT_NAME", "TLE0", "TLE_LINE0", "LINE0", "NAME", "SATNAME")

# No element reaches 1,000, so its comma is a decimal comma. In an integer a comma groups digits.
_REAL = re.compile(r"([+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?)(?: *\[(.*)\])?", re.ASCII)
_INTEGER = re.compile(r"\+?(\d{1,3}(?:[,.' ]\d{3}){1,2}|\d{1,9})(?:[.,]0{1,2})?", re.ASCII)
_EPOCH = re.compile(
    r"(.{8,11}?)[T ]+(\d\d?)(:\d\d:\d\d(?:[.,]\d+)?) ?(?:Z|UTC|([+-]\d\d(?::?\d\d)?))?",
    re.ASCII | re.IGNORECASE,
)
_DATE_FORMATS = (
    *("%Y-%m-%d", "%Y-%j", "%Y/%m/%d", "%Y.%m.%d"),
    *("%d.%m.%Y", "%d/%m/%Y", "%m/%d/%Y", "%d %b %Y", "%d-%b-%Y"),
)
_EPOCH_FIX = (
    "Write it as 2026-03-20T12:00:00.000000. If a spreadsheet rewrote it, "
    "use the file as it was downloaded."
)


class _FieldError(Exception):
    """A field is missing or invalid. The arguments are its key, the cause and how to fix it."""


def read_omm(records: Iterable[OmmRecord], text: str, checksums: bool) -> Iterator[Satellite]:
    """Yield a satellite for each record. `text` is searched for the line of an invalid key."""
    for line, fields in records:
        try:
            _check_conventions(fields)
            yield _from_embedded_tle(line, fields, checksums) or _from_elements(fields)
        except _FieldError as error:
            key, cause, fix = error.args
            if text and key in fields:
                below = enumerate(text.split("\n")[line - 1 :], line)
                line = next((k for k, row in below if re.search(rf"(?i)\b{key}\b", row)), line)
            raise line_error(line, cause, fix) from None


def _check_conventions(fields: dict[str, str]) -> None:
    for key, allowed in _CONVENTIONS.items():
        value = re.sub(r"[.,]0+$", "", fields.get(key, "").upper())
        if value and value not in allowed:
            meaning = ", which is for SGP4-XP" if (key, value) == ("EPHEMERIS_TYPE", "4") else ""
            cause = f"{key} is {quoted(fields[key])}{meaning}"
            raise _FieldError(key, cause, f"Give elements for SGP4, with {key} {allowed[0]}.")


def _from_embedded_tle(line: int, fields: dict[str, str], checksums: bool) -> Satellite | None:
    """Read the TLE inside a record. Return None if it has no TLE, or has all the OMM fields."""
    # Space-Track's older records give EPOCH only to the second, so their TLE is more precise.
    if all(map(fields.get, _REQUIRED_KEYS)) and "EPOCH_MICROSECONDS" not in fields:
        return None
    lines = {v[0]: SourceLine(line, v) for v in fields.values() if ELEMENT_LINE.match(v)}
    if not lines:
        return None
    if len(lines) == 1:
        raise line_error(line, "the record holds only one complete line of its TLE")
    return tle_satellite(_name(fields), lines["1"], lines["2"], checksums)


def _from_elements(fields: dict[str, str]) -> Satellite:
    if missing := [key for key in _REQUIRED_KEYS if not fields.get(key)]:
        cause = f"the element set has no {', '.join(missing)}"
        if len(fields) < 3:  # probably a server's error message
            cause += f"; it holds only {quoted(str(fields))}"
        raise _FieldError(missing[0], cause, COPY_AGAIN)
    epoch = _parse_epoch(fields["EPOCH"])
    values = {key: _parse_element(key, fields[key]) for key in RANGES}
    values |= {key: _number_or_zero(fields.get(key, "")) for key in _OPTIONAL_KEYS}
    elements = Elements.from_published(_catalogue_number(fields["NORAD_CAT_ID"]), epoch, values)
    model = elements.model()
    launch = re.fullmatch(r"\d\d(\d\d)-(\d{3}[A-Z]{1,3})", fields.get("OBJECT_ID", ""), re.ASCII)
    model.intldesg = "".join(launch.groups()) if launch else ""
    return Satellite(_name(fields), elements.satnum, epoch, model)


def _name(fields: dict[str, str]) -> str:
    return " ".join(next(filter(None, map(fields.get, _NAME_KEYS)), "").split())


def _number_or_zero(text: str) -> float:
    """Parse a number that does not affect the orbit. A missing or invalid one is read as 0."""
    match = _REAL.fullmatch(text.lower())
    value = float(match[1].replace(",", ".")) if match else 0
    return value if math.isfinite(value) else 0


def _parse_element(key: str, text: str) -> float:
    match = _REAL.fullmatch(text.lower().replace("−", "-"))
    if not match:
        raise _FieldError(key, f"{key} is {quoted(text)}, which is not a number", COPY_AGAIN)
    if match[2] and match[2] not in (_UNITS.get(key, "deg"), "n/a"):
        raise _FieldError(key, f"{key} is in {quoted(match[2])}, not its usual unit", COPY_AGAIN)
    value = float(match[1].replace(",", "."))
    if cause := range_problem(key, value):
        raise _FieldError(key, cause, COPY_AGAIN)
    return value


def _catalogue_number(text: str) -> int:
    if re.fullmatch(r"[A-HJ-NP-Z][0-9]{4}", text):
        return int(from_alpha5(text))
    if match := _INTEGER.fullmatch(text):
        return int(re.sub(r"\D", "", match[1]))
    cause = f"NORAD_CAT_ID is {quoted(text)}, which is not an integer"
    raise _FieldError("NORAD_CAT_ID", cause, "Write all its digits, such as 25544.")


def _parse_epoch(text: str) -> datetime:
    cause = "is not a date from 1957 to 2099 with a time to the second"
    if match := _EPOCH.fullmatch(text):
        day, hour, rest, zone = match.groups()
        dates = _possible_dates(day)
        if len(dates) > 1:
            cause = "could have the day or the month first"
        with suppress(ValueError):
            [only] = dates
            return datetime.fromisoformat(f"{only}T{hour:0>2}{rest}{zone or 'Z'}").astimezone(UTC)
    raise _FieldError("EPOCH", f"EPOCH is {quoted(text)}, which {cause}", _EPOCH_FIX)


@lru_cache(maxsize=4096)
def _possible_dates(day: str) -> frozenset[date]:
    """Return every date that the text `day` could mean: 3/4/2026 has two."""
    dates = set()
    for form in _DATE_FORMATS:
        with suppress(ValueError):
            dates.add(datetime.strptime(day, form).date())
    # The year must appear in `day`, because strptime reads 2026-366 as 1 January 2027.
    return frozenset(d for d in dates if 1957 <= d.year < 2100 and str(d.year) in day)
