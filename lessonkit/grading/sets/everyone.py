"""The one notebook for the whole class, in which a student types their id.

An id draws numbers by a public formula, so an id that was not known in time still works. A list
of scrambled ids notices a slip, and gives the shift from the drawn numbers to the stored ones.
"""

import inspect
import re
import textwrap
from collections.abc import Mapping, Sequence

from nbformat import v4

from ..folder import Course, Numbers
from ..ids import kind_of
from .draw import class_key, draw, scramble, scrambled
from .problemset import NUMBERS, ProblemSet, grade_id, notebook_bytes

ID_CELL = "student_id"
# The id is in whole quotes, or else it is what stands among any stray ones.
ID_LINE = re.compile(
    r"""(?m)^[ \t]*student_id[ \t]*=(?!=)[ \t]*(?:"([^"\n]+)"|'([^'\n]+)'|"""
    r"""[ \t"'“”„‘’]*((?:#(?=\d))?[^#"“”\n]*?)[ \t'‘’;]*(?=[#"“”]|$)).*"""
)
LOOK_UP, QUOTE = "_look_up_numbers", "_quote_the_id"

# Python refuses ann or 007 before a line of the cell runs, so the help must come in an earlier one.
_QUOTE = f"""\
# Run this cell, and leave it as it is. It mends the quotes round your id.
def {QUOTE}(lines):
    import re

    code = [i for i, line in enumerate(lines) if line.strip()[:1] not in ("", "#")]
    if code and (found := re.match({ID_LINE.pattern!r}, lines[code[0]])):
        lines[code[0]] = f"student_id = {{''.join(found.groups('')).strip()!r}}\\n"
    return lines


if "get_ipython" in globals():
    get_ipython().input_transformers_cleanup.append({QUOTE})"""

_ASK = '''\
# Type your {kinds} between the quotes. Then run this cell and the next.
student_id = ""'''

_LOOK_UP = """\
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
    scrambled = scramble(typed, {key!r})
    numbers = draw(scrambled, {label!r}, {ranges!r})
    shifts = listed.get(scrambled.hex()[:{digits}])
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
_DIGITS = 10  # of a scrambled id: a slip passes for one of 1,000 ids once in a billion times


def notebook_for_everyone(problem_set: ProblemSet, course: Course, ids: Mapping[str, str]) -> bytes:
    """`ids` gives the student for each id that may be typed."""
    entries = []
    for typed, student in ids.items():
        own, drawn = course.numbers[problem_set.name][student], drawn_by(typed, problem_set, course)
        shifts = [own[name] - value for name, value in drawn.items()]
        entries.append(f'"{_tag(typed, course)}":{shifts},'.replace(" ", ""))
    formulas = "\n".join(inspect.getsource(function) for function in (scramble, draw))
    look_up = _LOOK_UP.format(
        name=LOOK_UP,
        formulas=textwrap.indent(formulas.rstrip(), "    "),
        listed=textwrap.indent(textwrap.fill(" ".join(sorted(entries)), 90), " " * 8),
        key=class_key(course.secret),
        label=problem_set.name,
        ranges=problem_set.ranges,
        digits=_DIGITS,
    )
    values = {name: f'_numbers["{name}"]' for name in problem_set.ranges}
    notebook = problem_set.release(look_up + problem_set.numbers_with("student_id", values))
    place = [grade_id(cell) for cell in notebook.cells].index(NUMBERS)
    notebook.cells[place].metadata["jupyter"] = {"source_hidden": True}
    hidden = {"editable": False, "jupyter": {"source_hidden": True}}
    added = [
        v4.new_code_cell(_QUOTE, id=QUOTE, metadata={"deletable": False} | hidden),
        v4.new_code_cell(
            _ASK.format(kinds=_kinds(course)), id=ID_CELL, metadata={"deletable": False}
        ),
    ]
    if notebook.nbformat_minor < 5:  # which brought in cells' ids
        for cell in added:
            del cell["id"]
    notebook.cells[place:place] = added
    return notebook_bytes(notebook)


def drawn_by(typed: str, problem_set: ProblemSet, course: Course, attempt: int = 0) -> Numbers:
    """At the first attempt, what the notebook gives to an id that is not on its list."""
    label = f"{problem_set.name}/{attempt}" if attempt else problem_set.name
    return draw(scrambled(typed, course.secret), label, problem_set.ranges)


def typed_id(code: Sequence[str]) -> str | None:
    """The id in a student's code cells: "" if it was left empty, None if there is no such line."""
    found = ["".join(groups).strip() for text in code for groups in ID_LINE.findall(text)]
    return next((typed for typed in found if typed), "" if found else None)


def is_unlisted(typed: str, code: Sequence[str], course: Course) -> bool:
    """Whether this copy of the notebook, which may be an early one, lacks the id."""
    lists = [text for text in code if f"def {LOOK_UP}" in text]
    return bool(lists) and not any(_tag(typed, course) in text for text in lists)


def is_from_another_class(code: Sequence[str], course: Course) -> bool:
    """Whether it was posted from another folder, whose secret draws other numbers."""
    keys = re.findall(r"scramble\(typed, .(\w+).\)", "\n".join(code))
    return bool(keys) and class_key(course.secret) not in keys


def _tag(typed: str, course: Course) -> str:
    return scrambled(typed, course.secret).hex()[:_DIGITS]


def _kinds(course: Course) -> str:
    """The kinds of id that every student has."""
    each = [set(map(kind_of, course.ids_of(student))) for student in course.enrolled]
    shared = sorted(set.intersection(*each) - {""}) if each else []
    return f"id ({' or '.join(shared)})" if shared else "id"
