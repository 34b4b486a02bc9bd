"""Ask sympy alone about a line that the prover could not settle.

sympy ignores domains and is sometimes wrong, so a line that passes here is shown without a tick.
"""

from collections.abc import Iterable, Iterator, Sequence

import sympy as sp

from .algebra import Fact, are_equal, simplifies_to_zero, with_facts
from .calculus import CALCULUS
from .evaluation import KNOWN_FUNCTIONS
from .premises import Premises, entry_pairs
from .prover import CounterExample
from .sampling import Point, Sampler
from .signs import Condition
from .syntax import Node

_POINTS = 100
_LARGEST_VALUE = 1000  # the time limit cannot interrupt the factorial of a large number


def evaluate(value: sp.Expr) -> sp.Expr:
    return value.replace(sp.Limit, _select_piece).doit()


def all_equal(premises: Premises, sides: Iterable[Node]) -> bool:
    """Whether the premises can hold, and sympy finds every side equal to the first."""
    first, *rest = (evaluate(side.value) for side in sides)
    pairs = [pair for side in rest for pair in entry_pairs(first, side)]
    return any(_points(premises)) and all(_are_equal(premises, *pair) for pair in pairs)


def solves(premises: Premises, unknown: sp.Expr, gives: sp.Expr, equation: sp.Expr) -> bool:
    """Whether `gives` is the only solution of `equation` = 0 that sympy finds and that can hold."""
    found = sp.solve(equation.doit(), unknown, incomplete=False)
    if not gives.free_symbols & unknown.free_symbols:
        found = [value for value in found if any(_points(premises, givens=[(unknown, value)]))]
    return len(found) == 1 and _are_equal(premises, found[0], gives.doit())


def numerical_difference(premises: Premises, pair: Fact) -> CounterExample | None:
    """Return a point at which sympy's numerical values of the two sides differ, if there is one."""
    sides = sp.Tuple(*(with_facts(side.doit(), _facts(premises)) for side in pair))
    for point in _points(premises, sides.free_symbols):
        if all(abs(value) < _LARGEST_VALUE for value in point.chosen.values()):
            left, right = (side.xreplace(point.values).evalf(40) for side in sides)
            are_numbers = all(side.is_number and side.is_finite for side in (left, right))
            if are_numbers and abs(left - right) > 1e-20 * max(1, abs(right)):
                return CounterExample(point, left, right)
    return None


def _are_equal(premises: Premises, left: sp.Expr, right: sp.Expr) -> bool:
    difference = with_facts(left - right, _facts(premises))
    return (
        left == right
        or sp.simplify(difference) == 0
        or are_equal(left, right, _facts(premises), list(map(Condition.of, premises.assumptions)))
        or simplifies_to_zero(sp.expand_trig(difference))
    )


def _select_piece(body: sp.Expr, x: sp.Symbol, point: sp.Expr, side: sp.Symbol) -> sp.Limit:
    """Rebuild a limit with the piece of each Piecewise that holds near `point`, not at it."""
    body = body.rewrite([sp.Max, sp.Min], sp.Piecewise)
    signs = {t: sp.limit(sp.sign(t.lhs - t.rhs), x, point, side) for t in body.atoms(sp.Rel)}
    return sp.Limit(body.xreplace({t: t.func(s, 0) for t, s in signs.items()}), x, point, side)


def _facts(premises: Premises) -> list[Fact]:
    return [pair for line in premises.earlier for pair in entry_pairs(line.lhs, line.rhs)]


def _points(
    premises: Premises, symbols: Sequence[sp.Symbol] = (), givens: Sequence[Fact] = ()
) -> Iterator[Point]:
    """Yield points that satisfy the premises, ignoring any premise that we cannot evaluate."""
    conditions = [Condition.of(a) for a in premises.assumptions if _can_evaluate(a)]
    equations = [pair for pair in (*premises.givens, *givens) if _can_evaluate(sp.Tuple(*pair))]
    return Sampler(list(symbols), conditions, equations).points(_POINTS)


def _can_evaluate(value: sp.Basic) -> bool:
    functions = {function.func for function in value.atoms(sp.Function)}
    unusual = (sp.I, sp.oo, -sp.oo, sp.MatrixExpr, *CALCULUS)
    return functions <= KNOWN_FUNCTIONS and not value.has(*unusual)
