"""Evaluate derivatives, definite integrals and limits, after substituting earlier definitions."""

import math
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from functools import reduce
from typing import Any

import mpmath
import sympy as sp

from .algebra import Fact
from .errors import UnprovedStep
from .evaluation import FloatEvaluator, Undefined
from .prover import Claim
from .sampling import Point

CALCULUS = (sp.Derivative, sp.Integral, sp.Limit, sp.Sum, sp.Product, sp.Subs)
NOT_SMOOTH = (sp.floor, sp.ceiling, sp.Mod, sp.Piecewise, sp.Max, sp.Min, sp.atan2, sp.acot)


class Calculus:
    """Evaluates the calculus in expressions, given equations such as r = R + h between symbols."""

    def __init__(self, givens: Sequence[Fact]) -> None:
        self._givens = givens
        self.results: dict[sp.Expr, sp.Expr] = {}

    def evaluate(self, value: Any) -> Any:
        if not value.has(*CALCULUS):
            return value
        if value.is_Matrix:
            return value.applyfunc(self.evaluate)
        if not isinstance(value, CALCULUS):
            return value.func(*map(self.evaluate, value.args))
        if isinstance(value, sp.Sum | sp.Product) or (
            isinstance(value, sp.Integral) and [len(limits) for limits in value.limits] != [3]
        ):
            raise UnprovedStep(f"The prover has no rule for {value} in this line.")
        body, *rest = value.args
        body = self.with_definitions(bound_variables(value), body)
        operation = value.func(body, *rest)
        if isinstance(value, sp.Limit) and body.has(*NOT_SMOOTH):  # sympy is often wrong at a jump
            raise UnprovedStep(f"{body} may jump near the limit point. Take one piece at a time.")
        if operation not in self.results:
            self.results[operation] = operation.doit()
        if self.results[operation].has(*CALCULUS, sp.AccumBounds):
            raise UnprovedStep(f"Found no closed form for {value}. Take a smaller step.")
        return self.results[operation]

    def with_definitions(self, bound: Sequence[sp.Symbol], body: sp.Expr) -> sp.Expr:
        return reduce(lambda so_far, x: self.in_terms_of(x, so_far), bound, self.evaluate(body))

    def in_terms_of(self, variable: sp.Symbol, body: sp.Expr, *, strict: bool = True) -> sp.Expr:
        """Substitute into `body` the definition of each symbol that depends on `variable`.

        With `strict`, raise if `body` has a symbol that may depend on it but has no definition.
        """
        defined: dict[sp.Symbol, sp.Expr] = {}
        other_equations = []
        for fact in self._givens:
            left, right = (side.subs(defined) for side in fact)
            if left.is_Symbol and left != variable and not right.has(left):
                defined = {s: v.subs(left, right) for s, v in defined.items()} | {left: right}
            else:
                other_equations.append(left - right)
        groups = [equation.subs(defined).free_symbols for equation in other_equations]
        linked = {variable}
        for _ in groups:
            linked = linked.union(*(group for group in groups if group & linked))
        body = body.subs({s: v for s, v in defined.items() if v.free_symbols & linked})
        if strict and (unclear := body.free_symbols & linked - {variable}):
            name = min(map(str, unclear))
            raise UnprovedStep(
                f"`using` links {name} to {variable}, but does not say how one changes with the "
                f"other. Write {name} out in terms of {variable}."
            )
        return body

    def cross_check(self, claim: Claim) -> None:
        """Check each integral and limit numerically, because sympy sometimes gets them wrong."""
        claim.require_satisfiable()
        for operation, result in self.results.items():
            if isinstance(operation, sp.Limit):
                tried, agrees = claim.points[:40], _limit_agrees
            elif isinstance(operation, sp.Integral):
                moderate = [
                    p for p in claim.points if all(abs(p.as_float(s)) < 10 for s in p.chosen)
                ]
                tried = moderate[:: len(moderate) // 12 or 1] or claim.points[:4]
                agrees = _integral_agrees
            else:
                continue
            for zero in _coefficients(operation):  # sympy assumes that none is 0
                tried += replace(claim, givens=[*claim.givens, (zero, sp.S.Zero)]).sampler.points(2)
            for point in tried:
                with suppress(Undefined):
                    if not agrees(operation, result, point):
                        raise UnprovedStep(
                            f"sympy gives {result} for {operation}, but a numerical check "
                            "disagrees. Narrow it with `assuming`, or take a smaller step."
                        )


def bound_variables(operation: sp.Expr) -> list[sp.Symbol]:
    return [operation.args[1]] if isinstance(operation, sp.Limit) else list(operation.variables)


def leading_coefficient(value: sp.Expr, limit: sp.Limit) -> sp.Expr | None:
    """Return the first coefficient of `value`'s series at the limit point, which gives its sign."""
    _, variable, end, side = limit.args
    offset = sp.Dummy(positive=True)
    place = (
        sp.sign(end) / offset
        if end.is_infinite
        else end + (-offset if str(side) == "-" else offset)
    )
    with suppress(ValueError, NotImplementedError, sp.PoleError):
        found = value.subs(variable, place).leadterm(offset)[0]
        return None if found.has(offset, sp.AccumBounds) else found
    return None


def _coefficients(operation: sp.Expr) -> list[sp.Expr]:
    """Return the coefficients in an integrand or a limit: y − 3 and z, for (y − 3) x + z in x."""
    (variable,), body = bound_variables(operation), operation.args[0]
    parts = [part for part in body.atoms(sp.Add, sp.Mul) if part.has(variable)]
    parts += [sp.collect(part, variable) for part in parts]
    fixed = {t.as_independent(variable)[0] for p in parts for t in (p, *sp.Add.make_args(p))}
    factors = {f.as_base_exp()[0] for part in fixed for f in sp.Mul.make_args(part)}
    return [f for f in sp.ordered(factors) if f.free_symbols and not f.is_nonzero]


def _limit_agrees(operation: sp.Limit, result: sp.Expr, point: Point) -> bool:
    body, variable, end, side = operation.args
    # Use floats: the time limit cannot interrupt an exact (1 + 1/x)**x at x = 10¹².
    tiny = sp.Float("-1e-12" if str(side) == "-" else "1e-12", 60)
    place = sp.sign(end) / abs(tiny) if end.is_infinite else end + tiny
    others = {symbol: point.as_float(symbol) for symbol in body.free_symbols - {variable}}
    for power in body.atoms(sp.Pow, sp.exp):  # raises Undefined if exp(exp(x)) would overflow
        FloatEvaluator({**others, variable: float(place.subs(point.values))})(power.exp)
    near = body.subs(variable, place)
    found, wanted = (x.evalf(15, subs=point.values) for x in (near, result))
    # If another symbol is very large or small, 10⁻¹² may not be near enough to the limit point.
    if any(value and not 1 / 400 <= abs(float(value)) <= 400 for value in point.chosen.values()):
        return True
    return bool(found.is_real and abs(found - wanted) <= 1e-3 * max(abs(wanted), 1))


def _integral_agrees(operation: sp.Integral, result: sp.Expr, point: Point) -> bool:
    variable, *ends = operation.limits[0]
    others = {symbol: point.as_float(symbol) for symbol in operation.free_symbols}
    low, high = (float(end) if end.is_infinite else point.as_float(end) for end in ends)

    def integrand(x: float) -> float:
        value_of = FloatEvaluator({**others, variable: x})
        return float(value_of(operation.function)) if low != x != high else 0

    stops = [low, high] if math.isinf(high - low) else mpmath.fp.linspace(low, high, 5)
    area, error = mpmath.fp.quad(integrand, stops, error=True, maxdegree=5)
    size = abs(mpmath.fp.quad(lambda x: abs(integrand(x)), stops, maxdegree=2))
    return bool(abs(area - point.as_float(result)) <= 1e-3 * size + 10 * error)
