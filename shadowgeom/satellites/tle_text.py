"""Find the two-line element sets (TLEs) and their names in a text that may also hold prose."""

import re
from collections.abc import Iterator
from typing import NamedTuple

from .errors import line_error, quoted

# Line 1 or 2 of a set. It must have a digit in its catalogue number and no lower-case word,
# because bulletins hold sentences that start with "1 ", and a key such as "1 AAAAAU ...".
ELEMENT_LINE = re.compile(r"[12]\s+(?=\w?\d)(?!.*[a-z]{3})\w{1,9}\s.{24}")
# Part of a damaged element line. Skipping it as prose would silently lose a satellite.
_FRAGMENT = re.compile(r"^1\s+[\dA-Z]\d{4}U|(\d\.\d{4}\s.*){3}")
# Text that is a fragment too, unless it stands where a name does: "1", "2 25544" or an epoch.
_FRAGMENT_OR_NAME = re.compile(r"^[12]\s+[\dA-Z]\d{4}|^1(\s+[A-Z]?\d+)?$|\d\.\d{8}")
_INTRODUCTION = re.compile(r"\D.* [a-z]+ [a-z]+.*:")  # "Here it is:", but not "CBERS 2:"
# A set whose line breaks were lost in pasting: an optional name, line 1 and line 2.
_SET_ON_ONE_LINE = re.compile(r"(.{0,60}\s)?(1\s+(\w{5})[A-Z]\s.{45,75}\d)\s+(2\s+\3\s.{45,70})")
_TEST_TIMES = re.compile(r"(?:\s+-?\d+\.\d+){3}")  # what SGP4's test file adds after column 69
_DASHES = str.maketrans("−–‑‐", "----")


class SourceLine(NamedTuple):
    number: int
    text: str


def find_sets(text: str) -> Iterator[tuple[str, SourceLine, SourceLine]]:
    """Yield the name, line 1 and line 2 of each element set in `text`."""
    above: list[SourceLine] = []  # the names and prose since the previous set
    previous_end = None
    lines = _split_lines(text)
    for line, is_element in lines:
        if not is_element:
            above.append(line)
            continue
        if line.text[0] == "2":
            raise line_error(line.number, "line 2 of a TLE has no complete line 1 above it")
        second, is_element = next(lines, (line, False))
        if not (is_element and second.text[0] == "2"):
            raise line_error(line.number, "line 1 of a TLE has no complete line 2 below it")
        # Exactly two lines between two sets are two names, so the first name has lost its set.
        if len(above) == 2 and previous_end == line.number - 3:
            raise _missing_set_error(above[0])
        name = _name(above, line, second)
        _reject_fragments(above, name)
        yield name, line, second
        above, previous_end = [], second.number
    _reject_fragments(above)
    if above and previous_end is None:  # no set at all, as in a server's error message
        raise _missing_set_error(above[0])


def _name(above: list[SourceLine], first: SourceLine, second: SourceLine) -> str:
    """Return the set's name: the last line above it, or "" if that line is prose."""
    if not above or _INTRODUCTION.fullmatch(above[-1].text):
        return ""
    after_gap = first.number - above[-1].number > max(second.number - first.number, 1)
    ends_paragraph = after_gap and len(above) > 1
    return "" if ends_paragraph else above[-1].text


def _reject_fragments(lines: list[SourceLine], name: str = "") -> None:
    """Raise ValueError if one of these lines of names and prose is part of a damaged set."""
    for number, text in lines:
        if _FRAGMENT.search(text) or (text != name and _FRAGMENT_OR_NAME.search(text)):
            raise line_error(number, f"{quoted(text)} is not a complete line of a TLE")


def _missing_set_error(line: SourceLine) -> ValueError:
    fix = "Give two-line elements (TLE), or OMM as CSV, JSON, XML or KVN."
    return line_error(line.number, f"{quoted(line.text)} has no element set below it", fix)


def _split_lines(text: str) -> Iterator[tuple[SourceLine, bool]]:
    """Yield each line that is not blank or a comment, and whether it is line 1 or 2 of a set."""
    for number, line in enumerate(text.split("\n"), 1):
        line = line.strip().rstrip(",;\t")  # a spreadsheet's empty cells
        if len(line) > 1 and line[0] == line[-1] == '"':
            line = line[1:-1].replace('""', '"').strip()
        joined = len(line) > 110 and _SET_ON_ONE_LINE.fullmatch(line)
        for part in joined.group(1, 2, 4) if joined else [line]:
            if (part := (part or "").strip()) and not part.startswith("#"):
                is_element = bool(ELEMENT_LINE.match(part))
                yield SourceLine(number, _normalise(part) if is_element else part), is_element


def _normalise(element_line: str) -> str:
    text = element_line if element_line.isascii() else element_line.translate(_DASHES)
    return text[:69] if _TEST_TIMES.fullmatch(text, 69) else text
