"""Parse a two-line element set (TLE). We validate it here, because `sgp4` accepts any text."""

import calendar
import re
from collections.abc import Iterator
from datetime import UTC, datetime, timedelta
from operator import itemgetter

from sgp4.alpha5 import from_alpha5

from .elements import Elements, range_problem
from .errors import COPY_AGAIN, line_error, quoted
from .satellite import Satellite
from .tle_text import SourceLine, find_sets

_NUMBER = r"([A-HJ-NP-Z]\d{4}|\d{1,5})"
# A two-digit exponent needs an extra column, so a minus sign replaces the space or a digit.
_EXPONENTIAL = r"(?: |(?=-))([+-]?\d{5}(?:-\d\d|[ +-]\d)|-\d{4}-\d\d)"
_ANGLE = r" (\d{1,3}\.\d{4})"
# The pattern of each field of line 1 and line 2, after runs of spaces are collapsed to one.
_FIELDS = {
    "1": {
        "catalogue number": rf"1 {_NUMBER}([A-Z]?)(?= )",
        "epoch": r"(?: ([\dA-Z -]{1,8}?))? (\d\d(?:\d{3}| \d\d?)\.\d{8})",
        "mean motion's first derivative": r" ([+-]?0?\.\d{8})",
        "mean motion's second derivative": _EXPONENTIAL,
        "drag term": _EXPONENTIAL,
        "ephemeris type": r"(?: (\d)(?= ))?",
        "element set number": r" ?(\d{0,5})$",
    },
    "2": {
        "catalogue number": rf"2 {_NUMBER}(?= )",
        "inclination": _ANGLE,
        "node": _ANGLE,
        "eccentricity": r" (\d{7})",
        "argument of perigee": _ANGLE,
        "mean anomaly": _ANGLE,
        "mean motion": r" (\d\d?\.\d{8})",
        "revolution number": r" ?(\d{0,6})$",
    },
}
_LINE_PATTERNS = {kind: re.compile("".join(f.values()), re.ASCII) for kind, f in _FIELDS.items()}
_DECIMAL_POINTS = {"1": itemgetter(23, 34), "2": itemgetter(11, 20, 37, 46, 54)}
# What each byte adds to the checksum. `sgp4.io.compute_checksum` is too slow for a catalogue.
_CHECKSUM_VALUES = bytes(int(c) if c in "0123456789" else c == "-" for c in map(chr, range(256)))
# Old sets leave a field of line 1 blank to mean zero. The keys are the fields' first columns.
_ZEROS = {33: " .00000000", 44: " 00000+0", 53: " 00000+0"}
_IF_EDITED = "If you changed it on purpose, type read_satellites(..., checksums=False)."


def read_tle(text: str, checksums: bool = True) -> Iterator[Satellite]:
    return (tle_satellite(*found, checksums) for found in find_sets(text))


def tle_satellite(name: str, first: SourceLine, second: SourceLine, checksums: bool) -> Satellite:
    """Build a satellite from the two lines of a TLE. Raise ValueError if either is damaged."""
    first, second = _fill_blank_fields(first), _fill_blank_fields(second)
    # If both lines are one character short, the set has no checksums. If one is, it is damaged.
    has_sums = not all(len(line.text) == 68 and _in_columns(line.text) for line in (first, second))
    number, security, launch, epoch, n_dot, n_ddot, drag, theory, set_number = _parse_fields(first)
    number_2, incl, node, eccentricity, perigee, anomaly, motion, revs = _parse_fields(second)
    if has_sums and checksums:
        _verify_checksum(first)
        _verify_checksum(second)
    if from_alpha5(number) != from_alpha5(number_2):
        cause = f"it is for satellite {number_2}, but line 1 is for {number}"
        raise line_error(second.number, cause)
    # A lost or added 0 does not change the checksum, but it does shift the columns.
    spacing_kept = _in_columns(first.text) and "  " in first.text
    if spacing_kept and not (_in_columns(second.text) and len(second.text) == len(first.text)):
        line = second if len(first.text) == 69 else first
        raise line_error(line.number, "the columns are shifted, so a character is lost or added")
    if theory not in (None, "0", "2", "3"):
        cause = f"ephemeris type {theory} is for another model, such as SGP4-XP"
        raise line_error(first.number, cause, "Give elements for SGP4, of type 0.")
    values = {
        "INCLINATION": float(incl),
        "RA_OF_ASC_NODE": float(node),
        "ECCENTRICITY": float(f".{eccentricity}"),
        "ARG_OF_PERICENTER": float(perigee),
        "MEAN_ANOMALY": float(anomaly),
        "MEAN_MOTION": float(motion),
    }
    for key, value in values.items():
        if problem := range_problem(key, value):
            raise line_error(second.number, problem)

    before_checksum = slice(-1 if has_sums else None)
    values |= {
        "BSTAR": _parse_exponential(drag),
        "MEAN_MOTION_DOT": float(n_dot),
        "MEAN_MOTION_DDOT": _parse_exponential(n_ddot),
        "ELEMENT_SET_NO": int(set_number[before_checksum] or 0),
        "REV_AT_EPOCH": int(revs[before_checksum] or 0),
    }
    when = _parse_epoch(epoch, first.number)
    elements = Elements.from_published(from_alpha5(number), when, values)
    model = elements.model()
    model.classification, model.intldesg = security or "U", launch or ""
    return Satellite(" ".join(name.split()).removeprefix("0 "), elements.satnum, when, model)


def _fill_blank_fields(line: SourceLine) -> SourceLine:
    text = line.text
    if len(text) not in (68, 69):
        return line
    if text[0] == "1" and text[23] == ".":
        for start, zero in _ZEROS.items():
            if text[start - 1 : start + len(zero) + 1].isspace():
                text = text[:start] + zero + text[start + len(zero) :]
    elif text[0] == "2" and text[26].isspace() and _in_columns(text):
        text = text[:26] + text[26:33].lstrip().rjust(7, "0") + text[33:]  # the eccentricity
    return SourceLine(line.number, text)


def _parse_fields(line: SourceLine) -> tuple[str, ...]:
    """Split an element line into its fields, or raise ValueError naming the first bad field."""
    kind, collapsed = line.text[0], " ".join(line.text.split())
    if match := _LINE_PATTERNS[kind].match(collapsed):
        return match.groups()
    patterns = list(_FIELDS[kind].values())
    field = next(
        name
        for count, name in enumerate(_FIELDS[kind], 1)
        if not re.match("".join(patterns[:count]), collapsed, re.ASCII)
    )
    raise line_error(line.number, f"the {field} is damaged or missing in {quoted(line.text)}")


def _verify_checksum(line: SourceLine) -> None:
    given = line.text[-1]
    if given != str(expected := sum(line.text[:-1].encode().translate(_CHECKSUM_VALUES)) % 10):
        cause = f"the checksum is {given}, but the line's digits give {expected}"
        fix = f"{COPY_AGAIN} {_IF_EDITED}"
        raise line_error(line.number, f"{cause}, so a character is wrong or missing", fix)


def _parse_epoch(text: str, line: int) -> datetime:
    year, day = 1957 + (int(text[:2]) - 57) % 100, float(text[2:])
    if not 1 <= day < 367 + calendar.isleap(year):  # some sets run a day into the next year
        raise line_error(line, f"the epoch is day {day:.0f}, which {year} does not have")
    return datetime(year, 1, 1, tzinfo=UTC) + timedelta(days=day - 1)


def _parse_exponential(text: str) -> float:
    """Parse a number in a TLE's exponential notation, where "12345-3" means 0.12345e-3."""
    cut = -3 if text[-3] == "-" else -2
    sign = "-" if text[0] == "-" else ""
    return float(f"{sign}.{text[:cut].lstrip('+-')}e{text[cut:].lstrip()}")


def _in_columns(text: str) -> bool:
    """Return whether an element line has its decimal points in the standard columns."""
    return set(_DECIMAL_POINTS[text[0]](text.ljust(69))) == {"."}
