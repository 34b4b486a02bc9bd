"""Parse who sent a file from the name that a learning system gave it in a download."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime

from ..ids import participant_id
from ..people.people_table import PARTICIPANT

CANVAS, BLACKBOARD = "Canvas", "Blackboard"


@dataclass(frozen=True)
class Sender:
    """The account in a learning system that uploaded a file."""

    system: str
    account: str  # the same for all of one person's files, even if the marking is anonymous
    stem: str  # the system returns an uploaded file to this sender if its name starts like this
    name: str = ""
    ids: tuple[str, ...] = ()  # ids that a roster may have for them, likeliest first
    attempt: tuple[int, ...] = ()  # greater for a later one; empty if the name does not say

    @property
    def key(self) -> tuple[str, str]:
        return self.system, self.account


def sender_in(path: str) -> tuple[Sender | None, str]:
    """Return the sender named in `path`, if any, and the folders above the part that names them."""
    parts = path.split("/")
    for depth, part in enumerate(parts):
        for system in _SYSTEMS:
            if sender := system(part):
                return sender, "/".join(parts[:depth])
    return None, "/".join(parts[:-1])


def _moodle(part: str) -> Sender | None:
    found = re.fullmatch(r"((.*?)_(\d+)_assignsubmission_)([a-z]+)(_?)(.*)", part)
    if not found:
        return None
    start, name, number, _, gap, file_name = found.groups()
    stem = f"{start}file{gap}" + ("" if file_name else "/")
    name = "" if PARTICIPANT.fullmatch(name) else name
    return Sender("Moodle", number, stem, name, (participant_id(number),))


def _blackboard(part: str) -> Sender | None:
    found = re.match(r"(.+_.+)_[^\W\d_]+_(\d{4}(?:-\d\d){5})", part)
    if not found:
        return None
    # The assignment's title comes first, and it and the username may both hold underscores.
    pieces = found[1].split("_")
    ids = tuple("_".join(pieces[start:]) for start in range(1, len(pieces)))
    when = tuple(map(int, found[2].split("-")))
    return Sender(BLACKBOARD, found[1], f"{found[0]}_", ids=ids, attempt=when)


def _brightspace(part: str) -> Sender | None:
    found = re.fullmatch(r"((\d+)-\d+ - (.+?) - (.*?\d{4}.*?))( - .+)?", part)
    if not found:
        return None
    start, number, name, date, file_name = found.groups()
    stem = f"{start} - " if file_name else f"{start}/"
    name = "" if name.startswith("Anonymous") else name
    return Sender("Brightspace", number, stem, name, attempt=_parse_date(date))


def _parse_date(date: str) -> tuple[int, ...]:
    """Parse a Brightspace date such as "Oct 5, 2026 914 PM". Return () if it is in another form."""
    date = re.sub(r"(\d\d?)[_:]?(\d\d)\s([AP]M)$", r"\1:\2 \3", date)
    for form in ("%b %d, %Y %I:%M %p", "%d %B, %Y %I:%M %p", "%d %B %Y %I:%M %p"):
        try:
            return tuple(datetime.strptime(date, form).timetuple()[:5])
        except ValueError:
            continue
    return ()


def _canvas(part: str) -> Sender | None:
    if hidden := re.match(r"(?:LATE_)?anon_(\w{5})_(\d{3,})_", part):
        return Sender(CANVAS, hidden[1], part, attempt=(int(hidden[2]),))
    found = re.match(r"([^\d_A-Z]+)_(?:LATE_|late_)?(\d+)_(\d{3,})_", part)
    if not found:
        return None
    return Sender(CANVAS, found[2], part, found[1], (found[2],), (int(found[3]),))


def _gradescope(part: str) -> Sender | None:
    found = re.fullmatch(r"submission_(\d{3,})", part)
    return Sender("Gradescope", found[1], f"{part}/") if found else None


_SYSTEMS: tuple[Callable[[str], Sender | None], ...] = (
    _moodle,
    _brightspace,
    _blackboard,
    _canvas,
    _gradescope,
)
