"""Read a roster: a table with a header, or a list of e-mail addresses."""

import re
from collections.abc import Sequence
from pathlib import Path

from ..ids import EMAIL_ADDRESS, ROUNDED_ID, id_error, normalise_id
from ..tables.reading import check_decoded, clean_cell, is_workbook, read_text
from .people_table import Person, people_in, read_people_table

# One entry in a list of addresses: `Ann Lee <ann@x.org>`, or just `ann@x.org`.
_RECIPIENT = re.compile(
    rf"""[\s,;]*(?:
        (?P<name>"[^"\n]*"|[^<>@;\n]*?)\s*<\s*(?:mailto:)?(?P<bracketed>{EMAIL_ADDRESS.pattern})\s*>
        | "?(?:mailto:)?(?P<plain>{EMAIL_ADDRESS.pattern})"?(?=[\s,;]|$)
    )""",
    re.VERBOSE,
)


def read_roster(
    path: Path, id_column: str | None = None, encoding: str | None = None
) -> list[Person]:
    """Return the roster's students, each with a main `id` that is safe as a folder's name."""
    skipped: list[str] = []
    if people := [] if id_column or is_workbook(path) else _read_address_list(path, encoding):
        column = "address"
    elif table := read_people_table(path, id_column, encoding):
        people, skipped = people_in(table, id_column)
        column = id_column or _best_column(people)
        if not any(person.by_column.get(column) for person in people):
            raise ValueError(f"{path} has no ids under its header. Add a line for each student.")
    else:
        raise ValueError(
            f"{path} has no column headed {id_column or 'id'!r}, and is not a list of e-mail "
            "addresses. Give the ids that heading, or name their column with --id-column."
        )
    _set_main_ids(people, column)
    origin = "their addresses as ids" if column == "address" else f"ids from the column {column!r}"
    names = "" if any(person.name for person in people) else " It has no names."
    print(f"The roster has {len(people)} students, with {origin}.{names}")
    if skipped:
        print(f"Skipped, as they are not students: {'; '.join(skipped)}.")
    if rounded := {c for p in people for c, i in p.by_column.items() if ROUNDED_ID.fullmatch(i)}:
        print(
            f"A spreadsheet has rounded ids under {', '.join(map(repr, sorted(rounded)))}, so "
            "those ids are ignored. To use them, export the roster again."
        )
    return people


def raise_if_any(errors: Sequence[str]) -> None:
    """If there are any errors, raise one ValueError that lists the first ten."""
    if errors:
        more = [f"And {len(errors) - 10} more."] if len(errors) > 10 else []
        raise ValueError("\n".join([*errors[:10], *more]))


def _best_column(people: Sequence[Person]) -> str:
    """Return the id column with the most entries. A tie goes to the preferred column."""
    columns = people[0].by_column if people else {}
    return max(columns, key=lambda c: sum(bool(p.by_column[c]) for p in people), default="")


def _set_main_ids(people: Sequence[Person], column: str) -> None:
    """Set each person's main id from `column`, and raise if any is unsafe or repeated."""
    seen: dict[str, Person] = {}
    errors = []
    for person in people:
        person.id = person.by_column[column]
        if re.fullmatch(r"\w[\w.'’ ()-]*,? [\w.,'’ ()-]+", person.id) and id_error(person.id):
            # A name is serving as the id, as in GitHub Classroom's "Lee, Ann".
            person.id = " ".join(re.sub(r"[,()]", " ", person.id).replace("’", "'").split())
            person.id = person.id.rstrip(". ")
        if error := id_error(person.id):
            errors.append(f"{person.location}: {error}")
        elif (first := seen.setdefault(normalise_id(person.id), person)) is not person:
            errors.append(
                f"{person.location}: the id {person.id!r} is already on line {first.line} "
                "(letter case does not count). Delete or change one."
            )
        person.ids = list(dict.fromkeys([person.id, *person.ids]))
    raise_if_any(errors)


def _read_address_list(path: Path, encoding: str | None) -> list[Person]:
    """Read e-mail addresses, with or without names. Return [] if the file is not such a list."""
    lines = map(clean_cell, re.split(r"\r\n?|\n", read_text(path, encoding)))
    text = re.sub(r"(?im)^(to|cc|bcc):", "", "\n".join(lines))
    people: dict[str, Person] = {}
    position = 0
    while found := _RECIPIENT.match(text, position):
        address, position = found["bracketed"] or found["plain"], found.end()
        line = text.count("\n", 0, position) + 1
        name = check_decoded((found["name"] or "").strip("\"' "), path, line)
        name = "" if "@" in name else name  # a mail program may repeat the address as the name
        person = Person(f"{path}, line {line}", line, name, {"address": address})
        people.setdefault(normalise_id(address), person)
    if people and (unread := text[position:].lstrip(",; \n")):
        line = text.removesuffix(unread).count("\n") + 1
        raise ValueError(
            f"{path}, line {line}: {unread.splitlines()[0][:60]!r} is not an e-mail address. "
            "Fix it or, if this is a table, give its columns headings."
        )
    return list(people.values())
