"""An expression as it was written, before sympy reorders or cancels anything.

A form's value is worked out from its parts and from nothing else. A line shows the form and
proves the value, so the two cannot differ.
"""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import sympy as sp

from .errors import Misuse

_SIMPLE = 100_000  # the largest denominator that a float is taken to stand for


class dot(sp.Expr):  # type: ignore[misc]
    """The dot product u · v, left written out so that a step can show it being worked."""

    is_commutative = True

    def __new__(cls, u: sp.Matrix, v: sp.Matrix) -> "dot":
        if not all(isinstance(w, sp.MatrixBase) and 1 in w.shape for w in (u, v)):
            raise TypeError("dot() takes two vectors. Type each as Matrix([x, y, z]).")
        if len(u) != len(v):
            raise TypeError(f"These vectors have {len(u)} and {len(v)} entries. Pass two alike.")
        product: dot = super().__new__(cls, sp.ImmutableMatrix(u), sp.ImmutableMatrix(v))
        return product

    def doit(self, **hints: Any) -> sp.Expr:
        return self.args[0].dot(self.args[1]).doit(**hints)

    def _latex(self, printer: Any) -> str:
        return r" \cdot ".join(printer._print(vector) for vector in self.args)


def partial(expression: Any, variable: sp.Symbol) -> Any:
    """As sympy's `diff`, but shown with ∂: every other symbol is held fixed."""
    if not isinstance(variable, sp.Symbol):
        raise TypeError(f"{variable!r:.80} is not a symbol. Type one, as in partial(V, z).")
    return sp.diff(expression, variable)


def _power(base: Any, exponent: Any) -> Any:
    size = sp.S.One if base.is_Matrix else base.as_coeff_Mul()[0]
    if exponent.is_Rational and abs(exponent) * (int(size.p * size.q).bit_length() - 1) > 10_000:
        raise OverflowError  # nothing could interrupt it, so Python's own result must do
    return base**exponent


def _entrywise(operation: Callable[..., Any]) -> Callable[..., Any]:
    def apply(body: Any, *rest: Any) -> Any:
        if body.is_Matrix:
            return body.applyfunc(lambda entry: operation(entry, *rest))
        return operation(body, *rest)

    return apply


# Calculus is left undone, because `using=` may yet say that one symbol depends on another.
_OPERATIONS: dict[str, Callable[..., Any]] = {
    "+": operator.add,
    "-": operator.sub,
    "*": operator.mul,
    "/": operator.truediv,
    "**": _power,
    "minus": operator.neg,
    "sqrt": sp.sqrt,
    "degrees": sp.rad,
    "dot": lambda u, v: u.dot(v),
    "cross": lambda u, v: u.cross(v),
    "norm": lambda u: u.norm(),
    "column": lambda *entries: sp.ImmutableMatrix(entries),
    "derivative": _entrywise(lambda body, x, times: sp.Derivative(body, (x, times))),
    "integral": _entrywise(lambda body, *limits: sp.Integral(body, limits)),
    "limit": sp.Limit,
    "at": _entrywise(sp.Subs),
    "named": lambda body: body,
}


@dataclass(frozen=True)
class Form:
    """`kind` is an operation above, a sympy "function", or a "whole" that has no parts.

    `head` is that function or that whole, or the ∂ of a partial derivative. `label` is LaTeX to
    show instead: a name, or a decimal. A whole `is_rounded` if it came of floats whose working
    could not be read, and `is_lost` if cancelling or int() may have left nothing but that rounding.
    """

    kind: str
    parts: tuple["Form", ...] = ()
    head: Any = None
    label: str = ""
    is_rounded: bool = False
    is_lost: bool = False

    @cached_property
    def value(self) -> Any:
        if self.kind == "whole":
            return self.head.replace(dot, lambda u, v: u.dot(v))
        operation = self.head if self.kind == "function" else _OPERATIONS[self.kind]
        return operation(*(part.value for part in self.parts))

    def walk(self) -> Iterator["Form"]:
        yield self
        for part in self.parts:
            yield from part.walk()

    def without_names(self, unwanted: Callable[["Form"], bool]) -> "Form":
        if self.kind == "named" and unwanted(self):
            return self.parts[0].without_names(unwanted)
        return replace(self, parts=tuple(part.without_names(unwanted) for part in self.parts))

    def renamed(self, symbols: dict[sp.Symbol, sp.Symbol]) -> "Form":
        if not symbols:  # keep the values that are already worked out
            return self
        head = self.head.xreplace(symbols) if self.kind == "whole" else self.head
        return replace(self, head=head, parts=tuple(part.renamed(symbols) for part in self.parts))

    def blurred(self) -> "Form":
        """With an unknown factor on each rounded value."""
        blur = _entrywise(lambda entry: entry * sp.Dummy(positive=True))
        head = blur(self.head) if self.is_rounded else self.head
        return replace(self, head=head, parts=tuple(part.blurred() for part in self.parts))

    def with_value(self, old: sp.Symbol, new: "Form") -> "Form":
        """`new` written wherever `old` stood."""
        if not any(form.value.has(old) for form in self.walk()):
            return self
        if self.kind == "whole" and not self.head.has(sp.Derivative, sp.Integral, sp.Limit):
            is_rounded = any(form.is_rounded for form in (self, *new.walk()))
            written = whole(self.head.subs(old, new.value), is_rounded)
            return new if self.head == old else written
        if self.kind in ("whole", "named", "derivative", "integral", "limit", "at"):
            return Form("at", (self, whole(old), new))
        return replace(self, parts=tuple(part.with_value(old, new) for part in self.parts))


# An inequality's left and right sides as they were typed, and whether the left is the greater.
Typed = dict[sp.Rel, tuple[Form, Form, bool]]


def whole(value: Any, is_rounded: bool = False) -> Form:
    """The form of a value whose writing is not known."""
    try:
        expression = sp.sympify(value, strict=True)
    except sp.SympifyError:
        expression = None
    if not isinstance(expression, sp.Expr):
        raise Misuse(f"{value!r:.80} is not a sympy expression. Type one such as R * cos(D).")
    fraction = exact(expression)
    digits = str(expression).rstrip("0") if expression.is_Float and not fraction.is_Integer else ""
    label = digits if digits and "e" not in digits and sp.Rational(digits) == fraction else ""
    is_rounded |= expression.has(sp.Float)
    is_lost = expression.is_Integer or (expression.is_Float and abs(expression) < 1e-9)
    return Form("whole", (), fraction, label, is_rounded, is_rounded and bool(is_lost))


def exact(expression: Any) -> Any:
    """Exact numbers for floats: Python makes 1/3 and math.pi/2 floats before sympy sees them."""
    return expression.xreplace({x: _fraction(x) for x in expression.atoms(sp.Float)})


def _fraction(number: sp.Float) -> sp.Expr:
    decimal = sp.Rational(str(number))
    for unit, largest in ((sp.pi, 360), (1, _SIMPLE)) if 1e-9 < abs(number) < 1e4 else ():
        simple = sp.Rational(Fraction(float(number / unit)).limit_denominator(largest)) * unit
        if abs(simple.evalf(30) - decimal) <= abs(decimal) * 5e-15:
            return simple
    return decimal
