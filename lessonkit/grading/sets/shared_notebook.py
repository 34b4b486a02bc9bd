"""The shared notebook: one file for the whole class, in which each student types their id.

The notebook computes numbers from a hash of the id, so it works even for a student who joins after
it was posted. It also lists the hash of every known id. With that list it can warn of a typo, and
add offsets so that all of a student's ids give the numbers stored in course.json.
"""

import inspect
import re
import textwrap
from collections.abc import Mapping, Sequence

from nbformat import v4

from ..folder import Course, Numbers
from ..ids import id_kind
from .personal_numbers import cached_hash, class_key, hash_id, pick_numbers
from .problemset import NUMBERS, ProblemSet, grade_id, notebook_bytes

ID_CELL = "student_id"
# Matches `student_id = "ann"`, and also the same line with missing, doubled or curly quotes.
ID_LINE = re.compile(
    r"""(?m)^[ \t]*student_id[ \t]*=(?!=)[ \t]*(?:"([^"\n]+)"|'([^'\n]+)'|"""
    r"""[ \t"'“”„‘’]*((?:#(?=\d))?[^#"“”\n]*?)[ \t'‘’;]*(?=[#"“”]|$)).*"""
)
LOOK_UP_FUNCTION, QUOTE_FIXER = "_look_up_numbers", "_quote_the_id"

# `student_id = 007` is a syntax error, so an earlier cell makes IPython fix the quotes first.
_QUOTE_FIXER_CODE = f"""\
# Run this cell, and leave it as it is. It fixes the quotes around your id.
def {QUOTE_FIXER}(lines):
    import re

    code = [i for i, line in enumerate(lines) if line.strip()[:1] not in ("", "#")]
    if code and (found := re.match({ID_LINE.pattern!r}, lines[code[0]])):
        lines[code[0]] = f"student_id = {{''.join(found.groups('')).strip()!r}}\\n"
    return lines


if "get_ipython" in globals():
    get_ipython().input_transformers_cleanup.append({QUOTE_FIXER})"""

_ID_CELL_CODE = '''\
# Type your {kinds} between the quotes. Then run this cell and the next.
student_id = ""'''

_LOOK_UP_CODE = """\
# This cell turns your id into your own numbers. Run it, and leave it as it is.
def {name}(typed):
    class NoId(Exception):
        def _render_traceback_(self):
            return [str(self)]

{formulas}

    listed = {{
{listed}
    }}
    if not typed.strip():
        raise NoId("Please type your id between the quotes above, and run both cells again.")
    id_hash = hash_id(typed, {key!r})
    numbers = pick_numbers(id_hash, {label!r}, {ranges!r})
    shifts = listed.get(id_hash.hex()[:{digits}])
    if shifts is None:
        print(
            f"The id {{typed!r}} is not on the class list. Is it mistyped?\\n"
            "Check it, with any zeros at its start, and run both cells again.\\n"
            "If it is right and you joined the class late, carry on: these numbers will count."
        )
    else:
        print(f"Found {{typed}} on the class list.")
        numbers = {{name: value + shift for (name, value), shift in zip(numbers.items(), shifts)}}
    print("These are your numbers. Use them by name:")
    for name, value in numbers.items():
        print(f"  mine.{{name}} = {{value}}")
    return numbers


_numbers = {name}(str(globals().get("student_id", "")))

"""
_HASH_DIGITS = 10  # of each hash; a typo then matches one of 1,000 ids once in a billion times


def shared_notebook(problem_set: ProblemSet, course: Course, ids: Mapping[str, str]) -> bytes:
    """Return the shared notebook's file. `ids` maps each id that may be typed to its student."""
    entries = []
    for typed, student in ids.items():
        stored = course.numbers[problem_set.name][student]
        picked = numbers_for_id(typed, problem_set, course)
        shifts = [stored[name] - value for name, value in picked.items()]
        entries.append(f'"{_short_hash(typed, course)}":{shifts},'.replace(" ", ""))
    formulas = "\n".join(inspect.getsource(function) for function in (hash_id, pick_numbers))
    look_up = _LOOK_UP_CODE.format(
        name=LOOK_UP_FUNCTION,
        formulas=textwrap.indent(formulas.rstrip(), "    "),
        listed=textwrap.indent(textwrap.fill(" ".join(sorted(entries)), 90), " " * 8),
        key=class_key(course.secret),
        label=problem_set.name,
        ranges=problem_set.ranges,
        digits=_HASH_DIGITS,
    )
    values = {name: f'_numbers["{name}"]' for name in problem_set.ranges}
    notebook = problem_set.release(look_up + problem_set.numbers_with("student_id", values))
    index = [grade_id(cell) for cell in notebook.cells].index(NUMBERS)
    notebook.cells[index].metadata["jupyter"] = {"source_hidden": True}
    hidden = {"editable": False, "jupyter": {"source_hidden": True}}
    id_code = _ID_CELL_CODE.format(kinds=_describe_id(course))
    added = [
        v4.new_code_cell(_QUOTE_FIXER_CODE, id=QUOTE_FIXER, metadata={"deletable": False} | hidden),
        v4.new_code_cell(id_code, id=ID_CELL, metadata={"deletable": False}),
    ]
    if notebook.nbformat_minor < 5:  # cells have ids only from nbformat 4.5 on
        for cell in added:
            del cell["id"]
    notebook.cells[index:index] = added
    return notebook_bytes(notebook)


def numbers_for_id(
    typed: str, problem_set: ProblemSet, course: Course, attempt: int = 0
) -> Numbers:
    """Compute personal numbers from an id. With `attempt` 0 they are those of an unlisted id."""
    label = f"{problem_set.name}/{attempt}" if attempt else problem_set.name
    return pick_numbers(cached_hash(typed, course.secret), label, problem_set.ranges)


def typed_id(code: Sequence[str]) -> str | None:
    """Return the value of `student_id = ...` in these cells: "" if empty, None if it is absent."""
    found = ["".join(groups).strip() for text in code for groups in ID_LINE.findall(text)]
    return next((typed for typed in found if typed), "" if found else None)


def is_unlisted(typed: str, code: Sequence[str], course: Course) -> bool:
    """Return whether the student's copy of the shared notebook lacks the id that they typed."""
    look_up = "\n".join(text for text in code if f"def {LOOK_UP_FUNCTION}" in text)
    return bool(look_up) and _short_hash(typed, course) not in look_up


def is_from_another_class(code: Sequence[str], course: Course) -> bool:
    """Return whether this shared notebook was made for another class, with other numbers."""
    # In notebooks posted by release 1.1, `hash_id` is called `scramble`.
    keys = re.findall(r"(?:hash_id|scramble)\(typed, .(\w+).\)", "\n".join(code))
    return bool(keys) and class_key(course.secret) not in keys


def _short_hash(typed: str, course: Course) -> str:
    return cached_hash(typed, course.secret).hex()[:_HASH_DIGITS]


def _describe_id(course: Course) -> str:
    """Return text such as "id (username)", naming the kinds of id that every student has."""
    per_student = [set(map(id_kind, course.ids_of(student))) for student in course.enrolled]
    common = sorted(set.intersection(*per_student) - {""}) if per_student else []
    return f"id ({' or '.join(common)})" if common else "id"
