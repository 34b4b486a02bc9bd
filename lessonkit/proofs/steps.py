"""The moves that a lesson makes: define, step, isolate and refute."""

import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import Any

import sympy as sp

from . import layout, mixups, notes
from .algebra import Fact, are_equal, with_facts
from .arithmetic import Undefined, sign_of
from .calculus import has_free_constant
from .errors import Beyond, FalseStep, Misuse, UnprovedStep
from .examples import Region
from .forms import Form
from .isolating import needs_nothing_more, prove_only_solution
from .latex import to_latex
from .layout import text
from .limit import TooLong, within
from .premises import Premises, Step, entries
from .signs import NOT_ZERO, Condition, Signs
from .source import Call
from .typeset import terms, typeset

_PATIENCE_S = 8  # of processor time, so that a busy machine gives the same verdict
_NO_TICK = [text("not proved: sympy agrees,"), text("but this is beyond our checks")]


def acute(*angles: sp.Symbol) -> list[sp.Rel]:
    """The assumption that each angle is between 0 and 90°."""
    if not all(isinstance(angle, sp.Expr) for angle in angles):
        raise TypeError("acute() takes angles that are symbols. Type acute(D, epsilon).")
    return [bound for angle in angles for bound in (angle > 0, angle < sp.pi / 2)]


def define(name: sp.Expr | str, value: Any, *, number: int | str | None = None) -> Step:
    """Give `value` a name: a symbol, or LaTeX text. Nothing is proved, and the line says so.

    If the name is text and `value` is a bare variable, later lines show the name for it.
    """
    call = Call(sys._getframe(1))

    def work() -> Step:
        form = call.form(value, 1, "value").without_names(lambda named: named.label == name)
        *lhs, form = _with_clear_names(call, [*_name(call, name, 0, "name"), form])
        premises = Premises([form], names=lhs)
        try:
            premises.work_out()
        except UnprovedStep as refusal:  # a definition claims nothing, until a proof uses it
            premises.set_aside(refusal)
        line = _line(call, premises, name, lhs, [form], number, [text("definition")])
        if isinstance(name, str):
            call.give_name(name, form, 1, "value")
        return line

    return _answered(call, work)


def step(
    *chain: Any,
    name: sp.Expr | str | None = None,
    using: Any = (),
    assuming: Any = (),
    number: int | str | None = None,
) -> Step:
    """Prove that each expression (or vector) of `chain` equals the next, and show the line.

    `name` is what the geometry calls the first of them, and is taken as given. `using` holds
    earlier lines, whose left sides may be replaced by their right sides, and whose premises
    carry over. `assuming` holds inequalities. The note under the line says where it holds.
    """
    if len(chain) < 2:
        raise TypeError("A step needs two sides or more. Type step(left, right), or use define().")
    call = Call(sys._getframe(1))

    def work() -> Step:
        sides = [call.form(side, place) for place, side in enumerate(chain)]
        lhs = _name(call, name, "name")
        sides = _with_clear_names(call, sides, beside=lhs)
        premises = Premises(sides, using, assuming, names=lhs)
        premises.typed |= call.inequalities()
        try:
            premises.work_out()
        except Beyond as refusal:
            if not _sympy_agrees(premises, sides):
                raise
            premises.set_aside(refusal)
            return _line(call, premises, name, lhs, sides, number, _NO_TICK)
        claim = premises.claim(_pairs(sides))
        premises.calculus.cross_check(claim)
        claim.prove()
        note = premises.note("proved", _are_equal)
        if has_free_constant(sides):
            note.append(text("up to a constant"))
        if not call.is_all_read and any(_is_idle(*pair) for pair in pairwise(sides)):
            note = notes.parted(
                note, [text("as sympy had worked it out,"), text("not as it was typed")]
            )
        return _line(call, premises, name, lhs, sides, number, note)

    return _answered(call, work)


def isolate(
    unknown: sp.Expr,
    equation: sp.Eq,
    *,
    gives: Any,
    name: str | None = None,
    number: int | str | None = None,
    using: Any = (),
    assuming: Any = (),
) -> Step:
    """Prove that `equation` has just one solution for `unknown`, and that it is `gives`.

    The equation itself is taken as given. The note says where the solution exists, and in which
    range it is the only one. `name` is LaTeX text to show in the unknown's place.
    """
    call = Call(sys._getframe(1))

    def work() -> Step:
        if not isinstance(equation, sp.Eq):
            raise Misuse(
                f"equation={equation!r:.80} is not an equation. Type Eq(left, right). "
                "sympy makes True or False of one that always holds, or never does."
            )
        lhs, answer = call.form(unknown, 0, "unknown"), call.form(gives, "gives")
        left, right = call.sides(equation, 1, "equation")
        forms = _with_clear_names(call, [lhs, answer, left, right])
        if any(form.value.is_Matrix for form in forms) or lhs.value.is_number:
            raise Misuse("isolate() finds one unknown from one equation. Pass no vector or number.")
        premises = Premises(forms, using, assuming)
        premises.typed |= call.inequalities()
        premises.work_out()
        stated = premises.assumptions
        is_solved = prove_only_solution(premises, *(form.value for form in forms))
        warning = notes.narrowing(stated, premises.assumptions[len(stated) :], premises.typed)
        opening = "proved the only solution" if is_solved else "proved"
        note = premises.note(opening, needs_nothing_more) + warning
        label = name if isinstance(name, str) else typeset((_name(call, name, "name") or forms)[0])
        if name is not None:
            note = notes.parted(note, [text("the name is taken as given")])
        blocks = [
            layout.chain(terms(forms[2]), terms(forms[3])),
            layout.chain([rf"\text{{so}}\quad {label}"], terms(forms[1])),
        ]
        latex = layout.display(blocks, note + _numbers_for_radii(call), number)
        return _made(premises, forms[0], forms[1], number, latex, given=True)

    return _answered(call, work)


def refute(left: Any, right: Any, *, using: Any = (), assuming: Any = ()) -> Step:
    """Show that `left` is not always `right`, with values at which they surely differ."""
    call = Call(sys._getframe(1))

    def work() -> Step:
        sides = _with_clear_names(call, [call.form(left, 0, "left"), call.form(right, 1, "right")])
        premises = Premises(sides, using, assuming)
        premises.work_out()
        claim = premises.claim(_pairs(sides))
        premises.calculus.cross_check(claim)
        found = (claim.counter_example(*pair) for pair in claim.pairs)
        place, example = next(((i, x) for i, x in enumerate(found, 1) if x), (0, None))
        a, b = (side.value for side in sides)
        if example is None or has_free_constant(sides):
            raise UnprovedStep(f"Found no values at which {a} and {b} differ. Try step().")
        if premises.rounded:
            u, v = premises.claim(_pairs([side.blurred() for side in sides])).pairs[place - 1]
            if any(p.is_lost for p in premises.rounded) or example.point.may_vanish(u - v):
                raise UnprovedStep(
                    "A float here was rounded out of the prover's sight, and may be all that "
                    'differs. Type its digits or its formula in the call, or use Rational("3.14").'
                )
        settings = [
            f"{to_latex(symbol)} = {_scientific(value)}" + r"^\circ" * is_angle
            for symbol, value, is_angle in example.settings()
        ]
        entry = f"in entry {place} " * a.is_Matrix
        words = text(f"{entry}the left side is"), text("and the right")
        values = zip(words, map(_scientific, example.sides()), strict=True)
        outcome = r"\ ".join(rf"{phrase}\ {{{value}}}" for phrase, value in values)
        note = [*notes.clause("at", settings), outcome, *[notes.ROUNDED] * bool(premises.rounded)]
        rows = layout.chain(*map(terms, sides), sign=r"\ne")
        latex = layout.display([rows], note + _numbers_for_radii(call))
        return Step(None, None, premises.assumptions, None, latex, f"{a} != {b}: {example}")

    return _answered(call, work)


def _answered(call: Call, work: Callable[[], Step]) -> Step:
    """A refusal comes in time, begins with its likeliest cause, and has no trace of sympy's."""
    kind: type[Exception] = UnprovedStep
    try:
        return within(_PATIENCE_S, work)
    except UnprovedStep as error:
        words = str(error)
    except (FalseStep, Misuse) as error:
        kind, words = TypeError if isinstance(error, Misuse) else FalseStep, str(error)
    except TooLong:
        words = "This line was taking too long. Take a smaller step."
    except Exception:  # sympy has many ways to give up
        words = "The prover could not work with this line. Write it in plainer terms."
    raise kind(f"{mixups.explanation(call.typed_variables())} {words}".strip())


def _pairs(sides: Sequence[Form]) -> list[Fact]:
    return [pair for a, b in pairwise(sides) for pair in entries(a.value, b.value)]


def _are_equal(premises: Premises, *sides: Form) -> bool:
    pairs = premises.claim(_pairs(sides)).pairs
    return all(are_equal(a, b, premises.facts, premises.assumed) for a, b in pairs)


def _sympy_agrees(premises: Premises, sides: Sequence[Form]) -> bool:
    if sp.Tuple(*premises.givens).has(sp.I, sp.oo, -sp.oo, sp.zoo, sp.nan):
        return False  # a real symbol defined so is a contradiction, from which anything follows
    facts = [pair for line in premises.earlier for pair in entries(line.lhs, line.rhs)]
    return all(sp.simplify(with_facts(a - b, facts).doit()) == 0 for a, b in _pairs(sides))


def _name(call: Call, name: Any, *places: int | str) -> list[Form]:
    """The name as a form, unless it is mere text."""
    if name is None or isinstance(name, str):
        return []
    form = call.form(name, *places)
    if form.value.is_number and mixups.overwritten(call.typed_variables()):
        raise Misuse("A number cannot be a name.")
    return [form]


def _line(
    call: Call,
    premises: Premises,
    name: Any,
    lhs: list[Form],
    sides: list[Form],
    number: Any,
    note: list[str],
) -> Step:
    first, shown = (lhs or sides)[0], list(map(terms, sides))
    if isinstance(name, str):
        first = Form("named", (first,), label=name)
    is_named = len(sides) == 1 or _unspaced(first) != _unspaced(sides[0])
    is_label = first.value.is_Symbol and sides[0].value.is_Matrix  # as Symbol("k") for a vector
    if is_named:
        shown.insert(0, [typeset(first)])
    if is_named and len(sides) > 1:
        note = notes.parted(note, [text("the first = is taken as given")])
        for a, b in () if is_label else entries(first.value, sides[0].value):
            if _is_never_zero(premises.calculus.worked(a - b), premises.assumed):
                raise FalseStep(f"The name {a} can never equal {b}.")
    latex = layout.display([layout.chain(*shown)], note + _numbers_for_radii(call), number)
    return _made(premises, first, sides[-1], number, latex, bool(lhs) and is_named and not is_label)


def _is_never_zero(gap: sp.Expr, assumed: list[Condition]) -> bool:
    seen = set()  # most gaps soon show both signs, which saves a slow search for theirs
    for point in Region([gap], assumed).points(40 if gap.is_Add else 0):
        with suppress(Undefined):
            seen.add(sign_of(point.roughly(gap)))
        if seen >= NOT_ZERO:
            return False
    return 0 not in Signs(assumed).of(gap)


def _made(premises: Premises, lhs: Form, rhs: Form, number: Any, latex: str, given: bool) -> Step:
    worked = sp.sympify if premises.refusal else premises.calculus.worked
    left, right = (worked(form.value).doit() for form in (lhs, rhs))
    givens = (*premises.givens, *(entries(lhs.value, rhs.value) if given else ()))
    words = f"{lhs.label if lhs.kind == 'named' else left} = {right}"
    needs = tuple(dict.fromkeys(premises.needs))
    rests_on = needs, givens, frozenset(premises.implied), premises.rounded, premises.typed
    line = Step(left, right, premises.assumptions, number, latex, words, (lhs, rhs), *rests_on)
    return replace(line, _refusal=premises.refusal)


def _with_clear_names(call: Call, forms: Sequence[Form], beside: Sequence[Form] = ()) -> list[Form]:
    """A name is written out if it has since been given to something else, or is a symbol's."""
    symbols = {
        to_latex(s)
        for form in (*forms, *beside)
        for part in form.walk()
        for s in part.value.free_symbols
    }
    return [
        form.without_names(lambda named: named.label in symbols or not call.still_means(named))
        for form in forms
    ]


def _unspaced(form: Form) -> str:
    return typeset(form).replace(" ", "")


def _is_idle(left: Form, right: Form) -> bool:
    """Whether sympy had made the sides the same before the prover saw them."""
    return "whole" in (left.kind, right.kind) and bool(left.value == right.value)


def _numbers_for_radii(call: Call) -> list[str]:
    names = mixups.overwritten(call.typed_variables(), mixups.RADII)
    return [text(f"(you have overwritten the symbol {name} with a number)") for name in names]


def _scientific(number: str) -> str:
    digits, _, power = number.partition("e")
    return rf"{{{digits} \times 10^{{{int(power)}}}}}" if power else digits
