"""The functions that a lesson calls: define, step, isolate and refute."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import pairwise
from typing import Any

import sympy as sp

from ..timeout import TimeLimitExceeded, run_with_cpu_limit
from . import antiderivatives, notes, symbol_errors, unproved
from .algebra import Fact, are_equal
from .errors import FalseStep, UnprovedStep, UsageError
from .layout import LineLayout, text
from .line import Basis, Step
from .premises import Premises, entry_pairs
from .prover import CounterExample
from .source import CallSource
from .sympy_latex import to_latex
from .syntax import Node, leaf
from .typeset import terms, typeset
from .uniqueness import is_only_solution, prove_only_solution

_TIME_LIMIT_S = 8  # of processor time, so that a busy machine gives the same verdict
_IDENTICAL = [text("two sides are identical:"), text("sympy may have simplified one")]
_NOT_PROVED = [text("not proved: sympy agrees,"), text("but this is beyond our checks")]


def acute(*angles: sp.Symbol) -> list[sp.Rel]:
    """The assumption that each angle is between 0 and 90°."""
    if not all(isinstance(angle, sp.Expr) for angle in angles):
        raise TypeError("acute() takes angles that are symbols. Type acute(D, epsilon).")
    return [bound for angle in angles for bound in (angle > 0, angle < sp.pi / 2)]


def define(name: sp.Expr | str, value: Any, *, number: int | str | None = None) -> Step:
    """Give `value` a name: a symbol, or LaTeX text. Nothing is proved, and the line says so.

    After define("L", v), later lines show the Python variable v as L, unless v is one symbol.
    """
    call = CallSource(sys._getframe(1))
    with _errors_for_students(call):
        node = call.argument(value, 1, "value").expand_names(lambda named: named.label == name)
        *names, node = _expand_unclear_names(call, [*_parse_name(call, name, 0, "name"), node])
        premises = Premises([node], names=names)
        # A definition claims nothing, so it stands even if the prover cannot work with it.
        _, why_unproved = _prove_or_ask_sympy(premises.analyse, lambda: True)
        left = _left_side(name, names, node)
        layout = LineLayout([[[typeset(left)], terms(node)]], [text("definition")], number)
        line = _make_step(premises, left, node, layout, _is_equation(names, node), why_unproved)
        if isinstance(name, str):
            call.remember_name(name, node, 1, "value")
        return line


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
    call = CallSource(sys._getframe(1))
    with _errors_for_students(call):
        names = _parse_name(call, name, "name")
        sides = [call.argument(side, position) for position, side in enumerate(chain)]
        sides = _expand_unclear_names(call, sides, beside=names)
        premises = Premises(sides, using, assuming, names)
        has_integral = bool(antiderivatives.integration_variables(*sides))

        def prove() -> list[str]:
            if not has_integral:
                return _prove_chain(premises, sides)
            derivatives = antiderivatives.differentiate(sides, premises.givens)
            try:
                note = _prove_chain(Premises(derivatives, using, assuming, names), derivatives)
            except FalseStep as error:
                raise FalseStep(f"The derivatives of the sides differ. {error}") from None
            return [*note, text("up to a constant")]

        def ask_sympy() -> bool:
            as_passed = list(map(leaf, chain))  # with floats, this can differ from what was typed
            return unproved.all_equal(premises, sides) or unproved.all_equal(premises, as_passed)

        note, why_unproved = _prove_or_ask_sympy(prove, ask_sympy)
        note = _NOT_PROVED if why_unproved else note
        left, shown = _left_side(name, names, sides[0]), list(map(terms, sides))
        if any(a == b for a, b in pairwise(shown)):
            note = notes.join_clauses(note, _IDENTICAL)
        is_named = typeset(left).replace(" ", "") != typeset(sides[0]).replace(" ", "")
        if is_named:
            shown.insert(0, [typeset(left)])
            note = notes.join_clauses(note, [text("the first = is taken as given")])
        if has_integral:  # equal only up to a constant, so not an equation to substitute
            why_unproved = why_unproved or "A line with an indefinite integral cannot be used."
        is_given = is_named and _is_equation(names, sides[0])
        layout = LineLayout([shown], note, number)
        return _make_step(premises, left, sides[-1], layout, is_given, why_unproved)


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
    call = CallSource(sys._getframe(1))
    with _errors_for_students(call):
        if not isinstance(equation, sp.Eq):
            raise UsageError(
                f"equation={equation!r:.80} is not an equation. Type Eq(left, right). "
                "sympy makes True or False of one that always holds, or never does."
            )
        nodes = [call.argument(unknown, 0, "unknown"), call.argument(gives, "gives")]
        nodes = _expand_unclear_names(call, [*nodes, *call.equation(equation, 1, "equation")])
        x, answer, left, right = nodes
        if any(node.value.is_Matrix for node in nodes) or x.value.is_number:
            raise UsageError(
                "isolate() finds one unknown from one equation. Pass no vector or number."
            )
        premises = Premises(nodes, using, assuming)
        stated = Premises(nodes, using, assuming)  # the proof adds ranges to `premises`

        def prove() -> list[str]:
            premises.analyse()
            is_solved = prove_only_solution(premises, *(node.value for node in nodes))
            added = premises.assumptions[len(stated.assumptions) :]
            warning = notes.narrowed_range_warning(stated.assumptions, added)
            opening = "proved the only solution" if is_solved else "proved"
            return premises.note(opening, is_only_solution) + warning

        note, why_unproved = _prove_or_ask_sympy(
            prove, lambda: unproved.solves(stated, x.value, answer.value, left.value - right.value)
        )
        if why_unproved:
            premises, note = stated, _NOT_PROVED
        if name is not None:
            note = notes.join_clauses(note, [text("the name is taken as given")])
        label = typeset(_left_side(name, _parse_name(call, name, "name"), x))
        chains = [[terms(left), terms(right)], [[rf"\text{{so}}\quad {label}"], terms(answer)]]
        layout = LineLayout(chains, note, number)
        return _make_step(premises, x, answer, layout, True, why_unproved)


def refute(left: Any, right: Any, *, using: Any = (), assuming: Any = ()) -> Step:
    """Show that `left` is not always `right`, with values at which they differ."""
    call = CallSource(sys._getframe(1))
    with _errors_for_students(call):
        sides = [call.argument(left, 0, "left"), call.argument(right, 1, "right")]
        sides = _expand_unclear_names(call, sides)
        premises = Premises(sides, using, assuming)

        def search() -> list[CounterExample | None]:
            premises.analyse()
            claim = premises.claim(_pairs(sides))
            premises.calculus.cross_check(claim)
            return [claim.counter_example(*pair) for pair in claim.pairs]

        def ask_sympy() -> list[CounterExample | None]:
            return [unproved.numerical_difference(premises, pair) for pair in _pairs(sides)]

        by_entry, why_unproved = _prove_or_ask_sympy(search, ask_sympy)
        a, b = (side.value for side in sides)
        example = next(filter(None, by_entry), None)
        if not example or (premises.is_rounded and example.is_close()):
            raise UnprovedStep(f"Found no values at which {a} and {b} differ. Try step().")
        note = notes.counter_example(example, by_entry.index(example) + 1 if a.is_Matrix else None)
        note += [notes.ROUNDED] * premises.is_rounded
        note = notes.join_clauses(note, _NOT_PROVED if why_unproved else [])
        layout = LineLayout([list(map(terms, sides))], note, relation=r"\ne")
        statement = _plain_text(f"{a} != {b}: {example}", layout)
        return Step(None, None, premises.assumptions, None, layout, statement)


def _prove_or_ask_sympy(prove: Callable[[], Any], ask_sympy: Callable[[], Any]) -> tuple[Any, str]:
    """Return the result of `prove`, and "".

    If the prover gives up, return the result of `ask_sympy` and the reason why it gave up.
    If that result is false too, raise the prover's error.
    """
    try:
        return run_with_cpu_limit(_TIME_LIMIT_S, prove), ""
    except FalseStep:
        raise
    except Exception as error:
        with suppress(Exception):  # sympy has many ways to give up
            if result := run_with_cpu_limit(_TIME_LIMIT_S, ask_sympy):
                return result, _message(error)
        raise


@contextmanager
def _errors_for_students(call: CallSource) -> Iterator[None]:
    """Turn any error into a FalseStep, UnprovedStep or TypeError, without sympy's traceback."""
    try:
        yield
    except Exception as error:
        kinds: dict[type, type[Exception]] = {FalseStep: FalseStep, UsageError: TypeError}
        message = f"{symbol_errors.explain_overwritten(call.used_variables())} {_message(error)}"
        raise kinds.get(type(error), UnprovedStep)(message.strip()) from None


def _message(error: Exception) -> str:
    if isinstance(error, FalseStep | UnprovedStep | UsageError):
        return str(error)
    if isinstance(error, TimeLimitExceeded):
        return "This line was taking too long. Take a smaller step."
    return "The prover could not work with this line. Write it in plainer terms."


def _prove_chain(premises: Premises, sides: Sequence[Node]) -> list[str]:
    """Prove that each side equals the next, and return the line's note."""
    premises.analyse()
    claim = premises.claim(_pairs(sides))
    premises.calculus.cross_check(claim)
    claim.prove()
    return premises.note("proved", _are_equal)


def _pairs(sides: Sequence[Node]) -> list[Fact]:
    return [pair for a, b in pairwise(sides) for pair in entry_pairs(a.value, b.value)]


def _are_equal(premises: Premises, *sides: Node) -> bool:
    pairs = premises.claim(_pairs(sides)).pairs
    return all(are_equal(a, b, premises.facts, premises.assumed) for a, b in pairs)


def _parse_name(call: CallSource, name: Any, *keys: int | str) -> list[Node]:
    """Return the syntax tree of `name` in a list, or an empty list if it is text or None."""
    if name is None or isinstance(name, str):
        return []
    node = call.argument(name, *keys)
    if node.value.is_number and symbol_errors.explain_overwritten(call.used_variables()):
        raise UsageError("A number cannot be a name.")
    return [node]


def _left_side(name: Any, names: list[Node], first: Node) -> Node:
    if isinstance(name, str):
        return Node("named", (first,), label=name)
    return names[0] if names else first


def _is_equation(names: list[Node], value: Node) -> bool:
    """Whether name = value is an equation. If the name is text, or names a vector, it is not."""
    return bool(names) and not (names[0].value.is_Symbol and value.value.is_Matrix)


def _expand_unclear_names(
    call: CallSource, nodes: Sequence[Node], beside: Sequence[Node] = ()
) -> list[Node]:
    """Replace a name by its value if the name was redefined, or would print like a symbol."""
    values = sp.Tuple(*(part.value for node in (*nodes, *beside) for part in node.walk()))
    symbols = set(map(to_latex, values.free_symbols))
    return [
        node.expand_names(lambda named: named.label in symbols or not call.is_current_name(named))
        for node in nodes
    ]


def _plain_text(statement: str, layout: LineLayout) -> str:
    return f"{statement} (not proved)" if _NOT_PROVED[0] in layout.note else statement


def _make_step(
    premises: Premises,
    left: Node,
    right: Node,
    layout: LineLayout,
    is_given: bool,
    why_unproved: str,
) -> Step:
    """Build the Step for `left` = `right`. With `is_given`, later lines assume that equation."""
    evaluate = unproved.evaluate if why_unproved else premises.calculus.evaluate
    lhs, rhs = (evaluate(side.value).doit() for side in (left, right))
    basis = Basis(
        sides=(left, right),
        conditions=tuple(dict.fromkeys(premises.conditions)),
        implied=frozenset(premises.implied),
        givens=(*premises.givens, *(entry_pairs(left.value, right.value) if is_given else ())),
        is_rounded=premises.is_rounded,
        why_unproved=why_unproved,
    )
    shown = left.value if antiderivatives.integration_variables(left) else lhs
    statement = _plain_text(f"{left.label if left.kind == 'named' else shown} = {rhs}", layout)
    return Step(lhs, rhs, premises.assumptions, layout.number, layout, statement, basis)
