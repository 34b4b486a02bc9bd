"""The syntax tree of an expression as it was typed, before sympy reorders or cancels anything.

A line shows the tree and proves the tree's value. The value is computed from the tree alone, so
what is shown and what is proved cannot differ.
"""

import operator
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from fractions import Fraction
from functools import cached_property
from typing import Any

import sympy as sp

from .errors import UsageError

_LARGEST_DENOMINATOR = 100_000  # of a fraction that a float is taken to stand for


class dot(sp.Expr):  # type: ignore[misc]
    """The dot product u · v. It stays unevaluated, so that a step can show it worked out."""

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
    """Differentiate as sympy's `diff` does, but show the derivative with ∂ in a step."""
    if not isinstance(variable, sp.Symbol):
        raise TypeError(f"{variable!r:.80} is not a symbol. Type one, as in partial(V, z).")
    return sp.diff(expression, variable)


def _power(base: Any, exponent: Any) -> Any:
    size = sp.S.One if base.is_Matrix else base.as_coeff_Mul()[0]
    if exponent.is_Rational and abs(exponent) * (int(size.p * size.q).bit_length() - 1) > 10_000:
        raise OverflowError  # the time limit cannot interrupt an exact power this large
    return base**exponent


def _entrywise(operation: Callable[..., Any]) -> Callable[..., Any]:
    def apply(body: Any, *rest: Any) -> Any:
        if body.is_Matrix:
            return body.applyfunc(lambda entry: operation(entry, *rest))
        return operation(body, *rest)

    return apply


# Calculus stays unevaluated, because `using=` may yet say that one symbol depends on another.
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
    "derivative": _entrywise(lambda body, x, order: sp.Derivative(body, (x, order))),
    "integral": _entrywise(lambda body, *limits: sp.Integral(body, limits)),
    "limit": sp.Limit,
    "at": _entrywise(sp.Subs),
    "named": lambda body: body,
}


@dataclass(frozen=True)
class Node:
    """One operation of an expression, with its operands as `children`.

    `kind` is a key of _OPERATIONS, "function", or "leaf" for a sympy value that is not broken down.
    """

    kind: str
    children: tuple["Node", ...] = ()
    head: Any = None  # the function, the leaf's value, or the ∂ of a partial derivative
    label: str = ""  # LaTeX to show in place of the value: a name, or a decimal's digits
    is_rounded: bool = False  # a leaf that came from a float, and so may be inexact

    @cached_property
    def value(self) -> Any:
        if self.kind == "leaf":
            return self.head.replace(dot, lambda u, v: u.dot(v))
        operation = self.head if self.kind == "function" else _OPERATIONS[self.kind]
        return operation(*(child.value for child in self.children))

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def expand_names(self, should_expand: Callable[["Node"], bool]) -> "Node":
        if self.kind == "named" and should_expand(self):
            return self.children[0].expand_names(should_expand)
        return replace(
            self, children=tuple(child.expand_names(should_expand) for child in self.children)
        )

    def with_symbols(self, symbols: dict[sp.Symbol, sp.Symbol]) -> "Node":
        if not symbols:  # keep the cached values
            return self
        head = self.head.xreplace(symbols) if self.kind == "leaf" else self.head
        return replace(
            self, head=head, children=tuple(child.with_symbols(symbols) for child in self.children)
        )

    def substitute(self, old: sp.Symbol, new: "Node") -> "Node":
        """Return a copy of the tree with `new` in place of the symbol `old`."""
        if not any(node.value.has(old) for node in self.walk()):
            return self
        if self.kind == "leaf" and not self.head.has(sp.Derivative, sp.Integral, sp.Limit):
            is_rounded = any(node.is_rounded for node in (self, *new.walk()))
            written = leaf(self.head.subs(old, new.value), is_rounded)
            return new if self.head == old else written
        if self.kind in ("leaf", "named", "derivative", "integral", "limit", "at"):
            return Node("at", (self, leaf(old), new))
        return replace(self, children=tuple(child.substitute(old, new) for child in self.children))


def leaf(value: Any, is_rounded: bool = False) -> Node:
    """Return a node for a value whose source code is not known. It is shown in sympy's order."""
    try:
        expression = sp.sympify(value, strict=True)
    except sp.SympifyError:
        expression = None
    if not isinstance(expression, sp.Expr):
        raise UsageError(f"{value!r:.80} is not a sympy expression. Type one such as R * cos(D).")
    fraction = without_floats(expression)
    digits = str(expression).rstrip("0") if expression.is_Float and not fraction.is_Integer else ""
    label = digits if digits and "e" not in digits and sp.Rational(digits) == fraction else ""
    return Node("leaf", (), fraction, label, is_rounded or expression.has(sp.Float))


def without_floats(expression: Any) -> Any:
    """Replace each float by an exact number. Python turns 1/3 into a float before sympy sees it."""
    return expression.xreplace({x: _exact_value(x) for x in expression.atoms(sp.Float)})


def _exact_value(number: sp.Float) -> sp.Expr:
    """Return a simple fraction or multiple of π that matches to 15 digits, or else the decimal."""
    decimal = sp.Rational(str(number))
    if not 1e-9 < abs(number) < 1e4:
        return decimal
    for unit, largest in ((sp.pi, 360), (1, _LARGEST_DENOMINATOR)):
        simple = sp.Rational(Fraction(float(number / unit)).limit_denominator(largest)) * unit
        if abs(simple.evalf(30) - decimal) <= abs(decimal) * 5e-15:
            return simple
    return decimal
