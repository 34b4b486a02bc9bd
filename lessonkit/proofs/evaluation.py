"""Evaluate an expression at a point: quickly in floats, or rigorously in interval arithmetic."""

import math
from collections.abc import Callable
from typing import Any

import sympy as sp
from mpmath.ctx_iv import MPIntervalContext

from .signs import Condition

iv = MPIntervalContext()
iv.dps = 50
_LARGEST_POWER = 10_000  # beyond this, exact arithmetic could not be interrupted

# These functions are evaluated by rewriting them with those in _FUNCTIONS.
_REWRITTEN: dict[Any, Callable[..., sp.Expr]] = {
    sp.tan: lambda x: sp.sin(x) / sp.cos(x),
    sp.cot: lambda x: sp.cos(x) / sp.sin(x),
    sp.sec: lambda x: 1 / sp.cos(x),
    sp.csc: lambda x: 1 / sp.sin(x),
    sp.acot: lambda x: sp.atan(1 / x),
    sp.asec: lambda x: sp.acos(1 / x),
    sp.acsc: lambda x: sp.asin(1 / x),
    sp.sinh: lambda x: (sp.exp(x) - sp.exp(-x)) / 2,
    sp.cosh: lambda x: (sp.exp(x) + sp.exp(-x)) / 2,
    sp.tanh: lambda x: 1 - 2 / (sp.exp(2 * x) + 1),
    sp.asinh: lambda x: sp.log(x + sp.sqrt(x**2 + 1)),
    sp.acosh: lambda x: sp.log(x + sp.sqrt(x**2 - 1)),
    sp.atanh: lambda x: sp.log((1 + x) / (1 - x)) / 2,
    sp.Mod: lambda a, b: a - b * sp.floor(a / b),
    sp.Max: lambda a, *b: (a + sp.Max(*b) + abs(a - sp.Max(*b))) / 2,
    sp.Min: lambda a, *b: (a + sp.Min(*b) - abs(a - sp.Min(*b))) / 2,
}


class Undefined(ArithmeticError):
    """The expression has no real value at this point, or its value cannot be computed reliably."""


def sign_of(value: Any) -> int:
    """Return −1, 0 or 1 for a float or an interval. Raise Undefined if an interval spans 0."""
    if value > 0:
        return 1
    if value < 0:
        return -1
    if value == 0:
        return 0
    raise Undefined


def _floor(value: Any) -> Any:
    guess = math.floor(float(value.mid))
    if not (value >= guess and value < guess + 1):
        raise Undefined
    return iv.mpf(guess)


def _with_exact_zeros(trig: Callable[[float], float]) -> Callable[[float], float]:
    """Wrap sin or cos to return 0 for mere rounding error, so that sin 180° is exactly 0."""
    return lambda x: 0.0 if abs(trig(x)) < 1e-15 * abs(x) else trig(x)


# For each function: its float implementation, and its interval implementation.
_FUNCTIONS: dict[Any, tuple[Callable[..., Any], Callable[..., Any]]] = {
    sp.sin: (_with_exact_zeros(math.sin), iv.sin),
    sp.cos: (_with_exact_zeros(math.cos), iv.cos),
    sp.asin: (math.asin, lambda x: iv.atan2(x, iv.sqrt(1 - x**2))),
    sp.acos: (math.acos, lambda x: iv.atan2(iv.sqrt(1 - x**2), x)),
    sp.atan: (math.atan, lambda x: iv.atan2(x, 1)),
    sp.atan2: (math.atan2, iv.atan2),
    sp.exp: (math.exp, iv.exp),
    sp.log: (math.log, iv.log),
    sp.Abs: (abs, abs),
    sp.sign: (sign_of, lambda x: iv.mpf(sign_of(x))),
    sp.floor: (math.floor, _floor),
    sp.ceiling: (math.ceil, lambda x: -_floor(-x)),
}
KNOWN_FUNCTIONS = {*_FUNCTIONS, *_REWRITTEN, sp.Piecewise}


class FloatEvaluator:
    """Evaluates expressions in floats. `values` maps symbols to numbers, and caches results too."""

    _IMPLEMENTATION = 0

    def __init__(self, values: dict[sp.Expr, Any]) -> None:
        self.values = values

    def __call__(self, expression: sp.Expr) -> Any:
        if expression not in self.values:
            try:
                self.values[expression] = self._finite(self._compute(expression))
            except (ArithmeticError, ValueError) as error:
                raise Undefined from error
        return self.values[expression]

    def holds(self, condition: Condition) -> bool:
        return sign_of(self(condition.value)) in condition.allowed

    def _compute(self, expression: sp.Expr) -> Any:
        kind, parts = expression.func, expression.args
        if expression.is_Atom:
            return self._constant(expression)
        if expression.is_Add:
            return sum(map(self, parts))
        if expression.is_Mul:
            return math.prod(map(self, parts))
        if expression.is_Pow:
            base, power = self(expression.base), self(expression.exp)
            if not abs(power) < _LARGEST_POWER:
                raise Undefined
            if expression.exp.is_Integer:
                return base ** int(expression.exp)
            if not (base >= 0 or (expression.exp.is_integer and isinstance(power, int | float))):
                raise Undefined
            return base**power
        if kind is sp.Piecewise:
            return self(next((piece for piece, test in parts if self._is_true(test)), sp.nan))
        if kind in _REWRITTEN:
            return self(_REWRITTEN[kind](*parts))
        if kind in _FUNCTIONS:
            return _FUNCTIONS[kind][self._IMPLEMENTATION](*map(self, parts))
        raise Undefined

    def _is_true(self, test: Any) -> bool:
        if test.is_Relational:
            return self.holds(Condition.of(test))
        if test.func in (sp.And, sp.Or):
            return (all if test.func is sp.And else any)(map(self._is_true, test.args))
        if test not in (sp.true, sp.false):
            raise Undefined
        return bool(test)

    def _constant(self, atom: sp.Expr) -> Any:
        if not (atom.is_number and atom.is_real):
            raise Undefined
        return atom.p / atom.q if atom.is_Rational else float(atom)

    def _finite(self, value: Any) -> Any:
        if not math.isfinite(value):
            raise Undefined
        return value


class IntervalEvaluator(FloatEvaluator):
    """Evaluates expressions to intervals that contain the exact value, despite any rounding."""

    _IMPLEMENTATION = 1

    def _constant(self, atom: sp.Expr) -> Any:
        if atom.is_Rational:
            return iv.mpf(atom.p) / atom.q
        if atom not in (sp.pi, sp.E):
            raise Undefined
        return +iv.pi if atom is sp.pi else +iv.e

    def _finite(self, value: Any) -> Any:
        if not (isinstance(value, iv.mpf) and abs(value) < iv.inf):
            raise Undefined
        return value
