"""Solve an equation by inverting one operation at a time, recording each inverse's conditions."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

import sympy as sp

from .domain import DIVISOR, FUNCTION, ROOT
from .errors import UnprovedStep
from .signs import NOT_NEGATIVE, NOT_POSITIVE, NOT_ZERO, POSITIVE, ZERO, Condition, Signs, factored

_HALF = sp.pi / 2
_INVERSE_TRIG_RANGES = {sp.asin: (-_HALF, _HALF), sp.acos: (0, sp.pi), sp.atan: (-_HALF, _HALF)}


@dataclass(frozen=True)
class Solution:
    """`value` is the only solution inside `ranges`, wherever the conditions in `needs` hold."""

    value: sp.Expr
    needs: tuple[Condition, ...] = ()
    ranges: tuple[sp.Rel, ...] = ()

    def then(self, value: sp.Expr, *needs: Condition) -> "Solution":
        return replace(self, value=value, needs=(*self.needs, *needs))


def solutions(side: sp.Expr, so_far: Solution, x: sp.Symbol, signs: Signs) -> Iterator[Solution]:
    """Solve `side` = `so_far.value` for x. A trigonometric function gives a solution per branch."""
    if side == x:
        yield so_far
        return
    for inner, inverted in _invert_outer(side, so_far, x, signs):
        yield from solutions(inner, inverted, x, signs)


def has_no_other_root(
    equation: sp.Expr, x: sp.Symbol, root: sp.Expr, known: list[Condition]
) -> bool:
    """Try to prove that `equation` = 0 has no solution for x other than `root`.

    This succeeds for a monotonic polynomial, and for a quadratic whose second root breaks one of
    the `known` conditions.
    """
    if equation.is_polynomial(x) and Signs().of(equation.diff(x)) in ({1}, {-1}):
        return True
    top = sp.numer(sp.together(equation))
    for radical in [p for p in top.atoms(sp.Pow) if p.exp is sp.S.Half and p.has(x)]:
        top = sp.expand(top * top.xreplace({radical: -radical}))  # removes √, loses no root
    if not top.is_polynomial(x) or sp.degree(top, x) != 2:
        return False
    (a, b, _), signs = (sp.Poly(top, x).all_coeffs(), Signs(c for c in known if not c.value.has(x)))
    other = [
        c.with_value(c.value.subs(x, -b / a - root)) for c in (*known, Condition(equation, ZERO))
    ]
    return 0 not in signs.of(a) and not all(signs.of(c.value) & c.allowed for c in other)


def _invert_outer(
    side: sp.Expr, so_far: Solution, x: sp.Symbol, signs: Signs
) -> Iterator[tuple[sp.Expr, Solution]]:
    value, kind, inner = so_far.value, side.func, side.args[0]
    if side.is_Add or side.is_Mul:
        yield _collect_unknown(side - value, so_far, x, signs)
    elif side.is_Pow and not side.exp.has(x) and side.exp.is_Rational:
        yield inner, _root(side, so_far, signs)
    elif kind is sp.Abs:
        is_possible = Condition(value, NOT_NEGATIVE, FUNCTION)
        yield inner, so_far.then(_sign(inner, signs) * value, is_possible)
    elif kind is sp.exp:
        yield inner, so_far.then(sp.log(value), Condition(value, POSITIVE, FUNCTION))
    elif side.is_Pow and not inner.has(x):
        needs = Condition(value, POSITIVE, FUNCTION), Condition(inner - 1, NOT_ZERO, FUNCTION)
        base = Condition(inner, POSITIVE, FUNCTION)  # a negative base would repeat its values
        yield side.exp, so_far.then(sp.log(value) / sp.log(inner), *needs, base)
    elif kind is sp.log:
        yield inner, so_far.then(sp.exp(value))
    elif kind in _INVERSE_TRIG_RANGES:
        low, high = _INVERSE_TRIG_RANGES[kind]
        allowed = POSITIVE if kind is sp.atan else NOT_NEGATIVE
        ends = Condition(value - low, allowed, FUNCTION), Condition(high - value, allowed, FUNCTION)
        yield inner, so_far.then(side.inverse()(value), *ends)
    elif kind in (sp.sin, sp.cos, sp.tan, sp.cot):
        for half_turns in (0, 1, -1, 2, -2, 3):
            yield inner, _branch(side, so_far, half_turns)
    else:
        raise _cannot_solve(x)


def _collect_unknown(
    equation: sp.Expr, so_far: Solution, x: sp.Symbol, signs: Signs
) -> tuple[sp.Expr, Solution]:
    """Rearrange `equation` = 0 as f(x) = value, and return f(x) and that value."""
    top = sp.numer(sp.together(equation))
    factors = [factor.as_base_exp()[0] for factor in sp.Mul.make_args(factored(top))]
    can_be_zero = [f for f in factors if f.has(x) and 0 in signs.of(f)]
    others = [Condition(f, NOT_ZERO, DIVISOR) for f in factors if not f.has(x)]
    tries: list[tuple[sp.Expr, list[Condition]]] = [(equation, []), (top, [])]
    if len(can_be_zero) == 1 and not top.is_Pow and not top.has(sp.exp) and top.is_polynomial(x):
        tries.append((can_be_zero[0], others))
    for variant, needs in tries:
        for total in (variant, sp.expand_mul(variant), variant.expand()):
            rest, with_x = total.as_independent(x, as_Add=True)
            parts = [term.as_independent(x, as_Add=False) for term in sp.Add.make_args(with_x)]
            kernel, slope = parts[0][1], sum(size for size, _ in parts)
            if {k for _, k in parts} == {kernel} and kernel.has(x) and not kernel.is_Mul:
                return kernel, so_far.then(
                    -rest / slope, Condition(slope, NOT_ZERO, DIVISOR), *needs
                )
    raise _cannot_solve(x)


def _root(power: sp.Pow, so_far: Solution, signs: Signs) -> Solution:
    value, inverse = so_far.value, 1 / power.exp
    if power.exp.is_negative:
        so_far = so_far.then(value, Condition(value, NOT_ZERO, DIVISOR))
    if power.exp == -1:
        return so_far.then(1 / value)
    if power.exp.is_odd and not signs.of(power.base) <= NOT_NEGATIVE:
        return so_far.then(sp.sign(value) * abs(value) ** inverse)
    if power.exp.q > 1 and power.exp.q % 2:  # some books would let the base be negative
        so_far = replace(so_far, ranges=(*so_far.ranges, sp.Le(0, power.base, evaluate=False)))
    sign = _sign(power.base, signs) if power.exp.is_even and value != 0 else 1
    return so_far.then(sign * value**inverse, Condition(value, NOT_NEGATIVE, ROOT))


def _sign(value: sp.Expr, signs: Signs) -> int:
    if signs.of(value) <= NOT_NEGATIVE:
        return 1
    if signs.of(value) <= NOT_POSITIVE:
        return -1
    raise UnprovedStep(
        f"There may be 2 solutions, as {value} can have either sign. Give one in `assuming`."
    )


def _branch(trig: sp.Expr, so_far: Solution, half_turns: int) -> Solution:
    """Invert `trig` on one interval of 180° in which it is monotonic, numbered by `half_turns`."""
    angle, value = trig.args[0], so_far.value
    middle = half_turns * sp.pi + (0 if trig.func in (sp.sin, sp.tan) else _HALF)
    rising = 1 if trig.func in (sp.sin, sp.tan) else -1
    if trig.func in (sp.tan, sp.cot):
        solved, order = so_far.then(middle + rising * sp.atan(value)), sp.Lt
    else:
        in_range = (
            Condition(1 + value, NOT_NEGATIVE, FUNCTION),
            Condition(1 - value, NOT_NEGATIVE, FUNCTION),
        )
        turned = rising * (-1) ** abs(half_turns) * sp.asin(value)
        solved, order = so_far.then(middle + turned, *in_range), sp.Le
    ends = (
        order(middle - _HALF, angle, evaluate=False),
        order(angle, middle + _HALF, evaluate=False),
    )
    return replace(solved, ranges=(*solved.ranges, *ends))


def _cannot_solve(x: sp.Symbol) -> UnprovedStep:
    return UnprovedStep(
        f"Could not show that there is just one solution for {x.name}. "
        "Rule out any others with `assuming`, or first gather it in one place, with step()."
    )
