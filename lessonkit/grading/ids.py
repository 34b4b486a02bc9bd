"""Compare students' ids and names, and check that an id is safe as a folder's name."""

import re
import unicodedata

EMAIL_ADDRESS = re.compile(r"\w[\w.+'%-]*@[\w-]+(?:\.[\w-]+)+")
ROUNDED_ID = re.compile(r"\d([.,]\d+)?E\+\d+", re.IGNORECASE)
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\..*)?", re.IGNORECASE)


def normalise_id(student_id: str) -> str:
    """Return the form in which ids are compared: " #AB12" and "ab12" give the same text."""
    return unicodedata.normalize("NFKC", student_id).strip().lstrip("#").casefold()


def participant_id(number: str) -> str:
    """Return the id that we store for a Moodle participant number, whatever Moodle's language."""
    return f"Participant {number}"


def id_kind(student_id: str) -> str:
    """Return what a student would call this id, or "" for a Moodle number, which they never see."""
    if student_id.startswith(participant_id("")):
        return ""
    if "@" in student_id:
        return "e-mail address"
    return "student number" if student_id.isdecimal() else "username"


def id_error(student: str) -> str | None:
    """Return a message if this id cannot name a folder on every system, and otherwise None."""
    if not student:
        return "there is no id. Type one, delete the line, or choose another --id-column."
    if ROUNDED_ID.fullmatch(student):
        return f"a spreadsheet has rounded the id to {student!r}. Export the roster again."
    if (
        not re.fullmatch(r"\w[\w.@+' -]{0,63}", student)
        or student.endswith(".")
        or _WINDOWS_DEVICE.fullmatch(student)
    ):
        return (
            f"the id {student!r} is not safe as a folder's name. Use up to 64 letters, digits and "
            ". _ - @, with a letter or digit at each end, and no device name such as CON."
        )
    return None


def words(text: str) -> list[str]:
    """Split text into words without case, accents or punctuation, which downloads may drop."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))


def name_variants(name: str) -> set[str]:
    """Return each rotation of the name's words, joined: "Ann Lee" gives annlee and leeann."""
    parts = words(name)
    return {"".join(parts[turn:] + parts[:turn]) for turn in range(len(parts))}


def names_differ(one: str, other: str) -> bool:
    """Return whether two names are clearly different: neither is empty, and they share no word."""

    def shares(name: str, within: str) -> bool:
        parts = words(within)
        return any(w in parts or (len(w) > 2 and w in "".join(parts)) for w in words(name))

    both_given = bool(words(one) and words(other))
    return both_given and not (
        shares(one, other) or shares(other, one) or name_variants(one) & name_variants(other)
    )
