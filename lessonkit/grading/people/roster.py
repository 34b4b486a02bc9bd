"""A roster: a table with a header, or a bare list of addresses."""

import re
from collections.abc import Sequence
from pathlib import Path

from ..ids import ADDRESS, ROUNDED, fold, id_fault
from ..tables.reading import is_workbook, legible, read_text, tidy
from .listing import Person, people_in, read_people_table

_RECIPIENT = re.compile(
    rf"""[\s,;]*(?:
        (?P<name>"[^"\n]*"|[^<>@;\n]*?)\s*<\s*(?:mailto:)?(?P<named>{ADDRESS.pattern})\s*>
        | "?(?:mailto:)?(?P<bare>{ADDRESS.pattern})"?(?=[\s,;]|$)
    )""",
    re.VERBOSE,
)


def read_roster(
    path: Path, id_column: str | None = None, encoding: str | None = None
) -> list[Person]:
    """The students, each with an `id` that is fit to name a folder."""
    passed_over: list[str] = []
    if people := [] if id_column or is_workbook(path) else _recipients(path, encoding):
        column = "address"
    elif table := read_people_table(path, id_column, encoding):
        people, passed_over = people_in(table, id_column)
        column = id_column or _best_column(people)
        if not any(person.by_column.get(column) for person in people):
            raise ValueError(f"{path} has no ids under its header. Add a line for each student.")
    else:
        raise ValueError(
            f"{path} has no column headed {id_column or 'id'!r}, and is not a list of e-mail "
            "addresses. Give the ids that heading, or name their column with --id-column."
        )
    _choose_ids(people, column)
    origin = "their addresses as ids" if column == "address" else f"ids from the column {column!r}"
    names = "" if any(person.name for person in people) else " It has no names."
    print(f"The roster has {len(people)} students, with {origin}.{names}")
    if passed_over:
        print(f"Passed over: {'; '.join(passed_over)}.")
    if rounded := {c for p in people for c, i in p.by_column.items() if ROUNDED.fullmatch(i)}:
        print(
            f"A spreadsheet has rounded ids under {', '.join(map(repr, sorted(rounded)))}, so "
            "those will find nobody. To use them, export the roster again."
        )
    return people


def refuse(faults: Sequence[str]) -> None:
    if faults:
        more = [f"And {len(faults) - 10} more."] if len(faults) > 10 else []
        raise ValueError("\n".join([*faults[:10], *more]))


def _best_column(people: Sequence[Person]) -> str:
    """The first that everyone has, or else the fullest."""
    columns = people[0].by_column if people else {}
    return max(columns, key=lambda c: sum(bool(p.by_column[c]) for p in people), default="")


def _choose_ids(people: Sequence[Person], column: str) -> None:
    seen: dict[str, Person] = {}
    faults = []
    for person in people:
        person.id = person.by_column[column]
        if re.fullmatch(r"\w[\w.'’ ()-]*,? [\w.,'’ ()-]+", person.id) and id_fault(person.id):
            # A name is serving as the id, as in GitHub Classroom's "Lee, Ann".
            person.id = " ".join(re.sub(r"[,()]", " ", person.id).replace("’", "'").split())
            person.id = person.id.rstrip(". ")
        if fault := id_fault(person.id):
            faults.append(f"{person.place}: {fault}")
        elif (first := seen.setdefault(fold(person.id), person)) is not person:
            faults.append(
                f"{person.place}: the id {person.id!r} is already on line {first.line} "
                "(letter case does not count). Delete or change one."
            )
        person.ids = list(dict.fromkeys([person.id, *person.ids]))
    refuse(faults)


def _recipients(path: Path, encoding: str | None) -> list[Person]:
    """Addresses on lines of their own, or as a mail program lists them. Empty for a table."""
    lines = [tidy(line) for line in re.split(r"\r\n?|\n", read_text(path, encoding))]
    text = re.sub(r"(?im)^(to|cc|bcc):", "", "\n".join(lines))
    people: dict[str, Person] = {}
    done = 0
    while found := _RECIPIENT.match(text, done):
        address, done = found["named"] or found["bare"], found.end()
        line = text.count("\n", 0, done) + 1
        place = f"{path}, line {line}"
        name = legible((found["name"] or "").strip("\"' "), path, line)
        person = Person(place, line, "" if "@" in name else name, {"address": address})
        people.setdefault(fold(address), person)
    if not text[done:].strip(",; \n"):
        return list(people.values())
    if people:
        rest = text[done:].lstrip(",; \n")
        line = text.count("\n", 0, len(text) - len(rest)) + 1
        raise ValueError(
            f"{path}, line {line}: {rest.splitlines()[0][:60]!r} is not an e-mail address. "
            "Mend it or, if this is a table, give its columns headings."
        )
    return []
