"""Derivatives, integrals and limits, worked only once it is known what depends on what."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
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

CALCULUS = (sp.Derivative, sp.Integral, sp.Limit, sp.Sum, sp.Product, sp.Subs)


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
        if len(getattr(value, "limits", ())) > 1:
            raise UnprovedStep("Take one integral or sum at a time.")
        body = self.worked(value.args[0])
        for variable in variables(value):
            body = self.in_terms_of(variable, body)
        held = value.func(body, *value.args[1:])
        if held not in self.results:
            self.results[held] = held.doit()
        if self.results[held].has(*CALCULUS, sp.AccumBounds):
            raise UnprovedStep(f"Found no closed form for {value}. Take a smaller step.")
        return self.results[held]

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
    return [held.args[1]] if isinstance(held, sp.Limit) else list(held.variables)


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
