"""Derivatives, integrals and limits, worked only once it is known what depends on what."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import reduce
from itertools import product
from typing import Any

import mpmath
import sympy as sp

from .algebra import Fact
from .arithmetic import Floats, Undefined
from .errors import UnprovedStep
from .examples import Point
from .forms import Form
from .prover import Claim
from .signs import NEGATIVE, POSITIVE, Condition, Signs

CALCULUS = (sp.Derivative, sp.Integral, sp.Limit, sp.Sum, sp.Product, sp.Subs)
ROUGH = (sp.floor, sp.ceiling, sp.Mod, sp.Piecewise, sp.Max, sp.Min, sp.atan2, sp.acot)


class Calculus:
    def __init__(self, givens: Sequence[Fact]) -> None:
        self._givens = givens
        self.results: dict[sp.Expr, sp.Expr] = {}

    def worked(self, value: Any) -> Any:
        if not value.has(*CALCULUS, sp.re, sp.im, sp.conjugate):
            return value
        if value.is_Matrix:
            return value.applyfunc(self.worked)
        if value.func in (sp.re, sp.im, sp.conjugate):  # every value here is real
            return sp.S.Zero if value.func is sp.im else self.worked(value.args[0])
        if not isinstance(value, CALCULUS):
            return value.func(*map(self.worked, value.args))
        body, rest = peeled(value)
        body = self.along(variables(value), body)
        held = value.func(body, *rest)
        if held not in self.results:
            piece = _last_piece(body, held) if isinstance(held, sp.Limit) else body
            self.results[held] = value.func(piece, *rest).doit()
        if self.results[held].has(*CALCULUS, sp.AccumBounds):
            raise UnprovedStep(f"Found no closed form for {value}. Take a smaller step.")
        return self.results[held]

    def along(self, bound: Sequence[sp.Symbol], body: sp.Expr) -> sp.Expr:
        return reduce(lambda so_far, x: self.in_terms_of(x, so_far), bound, self.worked(body))

    def in_terms_of(self, variable: sp.Symbol, body: sp.Expr, *, sure: bool = True) -> sp.Expr:
        """`body`, with each symbol that is defined through `variable` written out."""
        defined: dict[sp.Symbol, sp.Expr] = {}
        ties = []
        for fact in self._givens:
            left, right = (side.subs(defined) for side in fact)
            if left.is_Symbol and left != variable and not right.has(left):
                defined = {s: v.subs(left, right) for s, v in defined.items()} | {left: right}
            else:
                ties.append(left - right)
        groups = [tie.subs(defined).free_symbols for tie in ties]
        tied = {variable}
        for _ in groups:
            tied = tied.union(*(group for group in groups if group & tied))
        body = body.subs({s: v for s, v in defined.items() if v.free_symbols & tied})
        if sure and (unclear := body.free_symbols & tied - {variable}):
            name = min(map(str, unclear))
            raise UnprovedStep(
                f"`using` ties {name} to {variable}, but does not say how one changes with the "
                f"other. Write {name} out in terms of {variable}."
            )
        return body

    def cross_check(self, claim: Claim) -> None:
        """sympy's integrals and limits are sometimes wrong, so each is also worked in numbers."""
        claim.require_a_point()
        for held, result in self.results.items():
            if isinstance(held, sp.Limit):
                tried, agrees = claim.points[:40], _limit_agrees
            elif isinstance(held, sp.Integral) and len(held.limits[0]) == 3:
                modest = [p for p in claim.points if all(abs(p.roughly(s)) < 10 for s in p.picked)]
                tried, agrees = (
                    modest[:: len(modest) // 12 or 1] or claim.points[:4],
                    _integral_agrees,
                )
            else:
                continue
            for zero in _coefficients(held):  # sympy takes it that none of them is 0
                tried += replace(claim, givens=[*claim.givens, (zero, sp.S.Zero)]).region.points(2)
            for point in tried:
                with suppress(Undefined):
                    if not agrees(held, result, point):
                        raise UnprovedStep(
                            f"sympy gives {result} for {held}, which numbers do not bear out "
                            "everywhere. Narrow it with `assuming`, or take a smaller step."
                        )


def has_free_constant(sides: Sequence[Form]) -> bool:
    """Whether there is an integral without limits. Its constant must do no more than add."""
    parts = [part for side in sides for part in side.walk()]
    integrals = {
        i for part in parts for i in part.value.atoms(sp.Integral) if len(i.limits[0]) == 1
    }
    for side, integral in product(sides, integrals):
        constant = sp.Dummy(real=True)
        effect = side.value.xreplace({integral: integral + constant}).diff(constant).doit()
        if effect.has(constant, *integral.variables):
            raise UnprovedStep(f"This depends on the constant of {integral}. Give it limits.")
    return bool(integrals)


def variables(held: sp.Expr) -> list[sp.Symbol]:
    bound = [held.args[1]] if isinstance(held, sp.Limit) else list(held.variables)
    return bound[-1:] if hasattr(held, "limits") else bound


def peeled(held: sp.Expr) -> tuple[sp.Expr, tuple[sp.Basic, ...]]:
    """Its body and its other arguments. The body of a double sum is the inner sum."""
    if len(getattr(held, "limits", ())) < 2:
        return held.args[0], held.args[1:]
    if any(len(limits) < 3 for limits in held.limits):
        raise UnprovedStep("Take one integral at a time, or give each its limits.")
    return held.func(*held.args[:-1]), held.args[-1:]


def leading(value: sp.Expr, limit: sp.Limit) -> sp.Expr | None:
    """Close to the end of `limit`, a value has the sign of this, its leading coefficient."""
    _, variable, end, side = limit.args
    gap = sp.Dummy(positive=True)
    place = sp.sign(end) / gap if end.is_infinite else end + (-gap if str(side) == "-" else gap)
    with suppress(ValueError, NotImplementedError, sp.PoleError):
        found = value.subs(variable, place).leadterm(gap)[0]
        return None if found.has(gap, sp.AccumBounds) else found
    return None


def _last_piece(value: sp.Basic, limit: sp.Limit) -> sp.Basic:
    """`value` as it is close to the end. sympy would often take the piece at the end itself."""
    if not (value.has(limit.args[1]) and value.has(*ROUGH, sp.Rel)):
        return value
    value = value.func(*(_last_piece(part, limit) for part in value.args))
    if value.func in (sp.Max, sp.Min):
        return _last_piece(value.rewrite(sp.Piecewise), limit)
    if value.func is sp.floor and (n := sp.floor(sp.limit(*value.args, *limit.args[1:]))).is_real:
        return _last_piece(sp.Piecewise((n, value.args[0] >= n), (n - 1, True)), limit)
    if not (value.has(limit.args[1]) and (value.is_Relational or value.func in ROUGH)):
        return value
    if value.is_Relational and str(limit.args[3]) != "+-":
        test = Condition.of(value)
        if (sign := Signs().of(leading(test.value, limit) or sp.S.Zero)) in (POSITIVE, NEGATIVE):
            return sp.S(sign <= test.allowed)
    raise UnprovedStep(f"{limit.args[0]} may jump near the end. Take one piece at a time.")


def _coefficients(held: sp.Expr) -> list[sp.Expr]:
    """The parts of its body that stay fixed: y − 3 and z in (y − 3) x + z."""
    (variable,), body = variables(held), held.args[0]
    parts = [part for part in body.atoms(sp.Add, sp.Mul) if part.has(variable)]
    parts += [sp.collect(part, variable) for part in parts]
    fixed = {t.as_independent(variable)[0] for p in parts for t in (p, *sp.Add.make_args(p))}
    factors = {f.as_base_exp()[0] for part in fixed for f in sp.Mul.make_args(part)}
    return [f for f in sp.ordered(factors) if f.free_symbols and not f.is_nonzero]


def _limit_agrees(held: sp.Limit, result: sp.Expr, point: Point) -> bool:
    body, variable, end, side = held.args
    # Python could never be stopped in an exact (1 + 1/x)**x, nor in any exp(exp(x)), at 10¹².
    tiny = sp.Float("-1e-12" if str(side) == "-" else "1e-12", 60)
    place = sp.sign(end) / abs(tiny) if end.is_infinite else end + tiny
    others = {symbol: point.roughly(symbol) for symbol in body.free_symbols - {variable}}
    for power in body.atoms(sp.Pow, sp.exp):
        Floats({**others, variable: float(place.subs(point.values))})(power.exp)
    near = body.subs(variable, place)
    found, wanted = (x.evalf(15, subs=point.values) for x in (near, result))
    # The nearness that is needed grows with the other symbols.
    if any(value and not 1 / 400 <= abs(float(value)) <= 400 for value in point.picked.values()):
        return True
    return bool(found.is_real and abs(found - wanted) <= 1e-3 * max(abs(wanted), 1))


def _integral_agrees(held: sp.Integral, result: sp.Expr, point: Point) -> bool:
    variable, *ends = held.limits[0]
    others = {symbol: point.roughly(symbol) for symbol in held.free_symbols}
    low, high = (float(end) if end.is_infinite else point.roughly(end) for end in ends)

    def height(x: float) -> float:
        return float(Floats({**others, variable: x})(held.function)) if low != x != high else 0

    stops = [low, high] if math.isinf(high - low) else mpmath.fp.linspace(low, high, 5)
    area, error = mpmath.fp.quad(height, stops, error=True, maxdegree=5)
    size = abs(mpmath.fp.quad(lambda x: abs(height(x)), stops, maxdegree=2))
    return bool(abs(area - point.roughly(result)) <= 1e-3 * size + 10 * error)
