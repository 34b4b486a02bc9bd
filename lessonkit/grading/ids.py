"""How ids and names are compared, and which ids can name a folder."""

import re
import unicodedata

ADDRESS = re.compile(r"\w[\w.+'%-]*@[\w-]+(?:\.[\w-]+)+")
ROUNDED = re.compile(r"\d([.,]\d+)?E\+\d+", re.IGNORECASE)
_WINDOWS_DEVICE = re.compile(r"(con|prn|aux|nul|com\d|lpt\d) *(\..*)?", re.IGNORECASE)


def fold(student_id: str) -> str:
    """The same for every way of typing one id."""
    return unicodedata.normalize("NFKC", student_id).strip().lstrip("#").casefold()


def participant(number: str) -> str:
    """The id for the number that Moodle gives a student in one assignment, in any language."""
    return f"Participant {number}"


def kind_of(student_id: str) -> str:
    """What a student would call this id. Nothing for Moodle's, which they never see."""
    if student_id.startswith(participant("")):
        return ""
    if "@" in student_id:
        return "e-mail address"
    return "student number" if student_id.isdecimal() else "username"


def id_fault(student: str) -> str | None:
    """Why this id cannot name a folder on every system, and what to do; None if it can."""
    if not student:
        return "there is no id. Type one, delete the line, or choose another --id-column."
    if ROUNDED.fullmatch(student):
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
    """Without case, accents or punctuation, all of which learning systems may drop."""
    letters = unicodedata.normalize("NFKD", text.casefold())
    return re.findall(r"[^\W_]+", "".join(c for c in letters if not unicodedata.combining(c)))


def spellings(name: str) -> set[str]:
    """The name's letters, with the family name first or last."""
    parts = words(name)
    return {"".join(parts[turn:] + parts[:turn]) for turn in range(len(parts))}


def names_clash(one: str, other: str) -> bool:
    """Whether both are known, and have no word in common."""

    def shares(name: str, within: str) -> bool:
        whole = words(within)
        return any(w in whole or (len(w) > 2 and w in "".join(whole)) for w in words(name))

    known = bool(words(one) and words(other))
    return known and not (
        shares(one, other) or shares(other, one) or spellings(one) & spellings(other)
    )
