"""An answer that is a sympy expression."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import sympy as sp

from shadowgeom import symbolic

from ..proofs import Step
from ..proofs.arithmetic import Floats, Undefined
from ..proofs.examples import Point
from ..proofs.forms import whole
from ..proofs.premises import Premises
from . import slips
from .base import LOOK_AGAIN, Answer, Feedback, accepted, wrong

_POINTS = 600
_CASES = (
    sp.Piecewise,
    sp.Heaviside,
    sp.KroneckerDelta,
    sp.Min,
    sp.Max,
    sp.floor,
    sp.ceiling,
    sp.Mod,
    sp.sign,
)
_COURSE = {name: x for name, x in vars(symbolic).items() if isinstance(x, sp.Symbol)}


@dataclass
class Expression(Answer):
    """Any form passes that agrees with `value` at many points under `assuming`.

    The other side of a student's Eq should be one of `sought`, as sympy prints it, and must not be
    a name in `not_sought`, which the lesson uses for something else. `tied` gives any symbol
    that follows from the others.
    """

    value: sp.Expr
    assuming: Sequence[sp.Rel]
    mistakes: Mapping[str, sp.Expr]
    sought: Sequence[str]
    not_sought: str
    tied: Mapping[sp.Symbol, sp.Expr] = field(default_factory=dict)

    def stub(self) -> str:
        return f"answer = ...  # a sympy expression in {self._listed}"

    def _judge(self, given: Any, variables: Mapping[str, Any]) -> Feedback:
        if isinstance(given, Step | sp.Eq) and given.rhs is not None:
            feedback = self._judge_equation(given)
            given = sp.Tuple(given.lhs, given.rhs)
        else:
            feedback = self._judge_value(given)
        remark = (
            self._about_symbols(given, variables)
            if isinstance(given, sp.Basic | float | int)
            else ""
        )
        return replace(feedback, message=f"{remark} {feedback.message}".strip())

    def _judge_equation(self, given: Step | sp.Eq) -> Feedback:
        left, right = self._ours(given.lhs), self._ours(given.rhs)
        if not self._judge_value(right) and (self._judge_value(left) or self._is_name(right)):
            left, right = right, left
        feedback = self._judge_value(right)
        if not feedback or self._is_sought(left) or self._judge_value(left):
            return feedback
        starts_a_proof = isinstance(given, Step) and len(left.free_symbols) > 1
        taken = {*self._symbols, *self.not_sought.split()}
        if starts_a_proof or (self._is_name(left) and str(*left.free_symbols) not in taken):
            return accepted(f"One side is right. We take it that {left} is what was asked for.")
        return wrong(
            f"One side is right, but the other is {left}, where we looked for {self.sought[0]}. "
            "Mend that side, or give the expression alone."
        )

    def _is_sought(self, side: sp.Expr) -> bool:
        return str(side).replace("\\text{", "").replace("}", "") in self.sought

    def _is_name(self, side: sp.Expr) -> bool:
        """A symbol, squared if a square is sought, or else the very thing sought."""
        is_square = side.is_Pow and side.exp == 2 and self.sought[0].endswith("**2")
        return bool((side.base if is_square else side).is_Symbol) or self._is_sought(side)

    def _judge_value(self, given: Any) -> Feedback:
        if slips.is_text(given):
            return wrong(f"That is text. Give an expression in {self._listed}, with no quotes.")
        if isinstance(given, tuple) and len(given) > 1:
            return wrong(f"You gave {len(given)} things. {slips.COMMA}")
        if isinstance(given, list | dict | set | sp.Set):
            return wrong("That is a list, as solve returns. Pick one from it, as with [0].")
        if getattr(given, "is_Matrix", False):
            return wrong("That is a Matrix. Take one entry with [0], or use u.dot(v).")
        if isinstance(given, bool) or not isinstance(given, sp.Expr | int | float):
            return wrong(f"Give one expression in {self._listed}.")
        theirs = self._ours(given)
        if theirs.free_symbols - set(self._symbols.values()):
            theirs = sp.simplify(theirs)
        if extra := sorted(map(str, theirs.free_symbols - set(self._symbols.values()))):
            return wrong(f"Your answer holds {', '.join(extra)}. Use only {self._listed}.")
        has_decimals = sp.sympify(given).has(sp.Float)
        tolerance = 1e-7 if has_decimals else 1e-11  # 3.14159265 will do for π
        found = self._first_match(
            self.value, lambda ours: self._agree(theirs, whole(ours).value, tolerance)
        )
        if found and theirs.has(*_CASES):
            return accepted(
                "It agrees with ours at every point tried, but it has cases, and the points may "
                "have missed one. Can you write it as one formula?"
            )
        if found is not None:
            return found
        if has_decimals and self._agree(theirs, self.value, 0.01):
            return wrong("That is close, but a number is rounded. Use pi, and exact fractions.")
        return wrong(f"That is not equal to the expression asked for. {LOOK_AGAIN}")

    def _agree(self, theirs: sp.Expr, ours: sp.Expr, tolerance: float) -> bool:
        """A right form may be undefined at a special angle, as a tangent is, but nowhere else."""
        theirs, ours = theirs.xreplace(self.tied), ours.xreplace(self.tied)
        for point in self._points:
            try:
                given, wanted = point.roughly(theirs), point.roughly(ours)
                if math.isclose(given, wanted, rel_tol=tolerance):
                    continue
            except Undefined:
                pass
            try:  # floats may have failed where the form did not
                given, wanted = point.surely(theirs), point.surely(ours)
            except Undefined:
                if self._is_special(point, theirs):
                    continue
                return False
            if abs(given - wanted) > tolerance * abs(wanted) + 1e-25:
                return False
        return True

    @staticmethod
    def _is_special(point: Point, theirs: sp.Expr) -> bool:
        """Whether `theirs` is defined just beside `point`."""
        nudged = {
            s: point.roughly(s) * (1 + 1e-6 * n) + 1e-9 for n, s in enumerate(point.picked, 1)
        }
        try:
            Floats(nudged)(theirs)
        except Undefined:
            return False
        return True

    @cached_property
    def _points(self) -> list[Point]:
        value, *assuming = (each.xreplace(self.tied) for each in (self.value, *self.assuming))
        premises = Premises([whole(value)], assuming=assuming)
        premises.work_out()
        region = premises.claim([(value, value)]).region
        return list(region.points(_POINTS))

    def _ours(self, given: Any) -> sp.Expr:
        """`given`, in the lesson's own symbols where the student made some of the same name."""
        expression = whole(given).value.doit()
        ours = {s: self._symbols.get(str(s), s) for s in expression.free_symbols}
        return expression.xreplace(ours)

    def _about_symbols(self, given: Any, variables: Mapping[str, Any]) -> str:
        used = sp.sympify(given).free_symbols
        for name, symbol in self._symbols.items():
            mend = (
                f"Run `from shadowgeom.symbolic import {name}`."
                if _COURSE.get(name) == symbol
                else "Run the cell that made it again."
            )
            if any(str(other) == name and other != symbol for other in used):
                return f'Your own Symbol("{name}") was read as ours, which it is not. {mend}'
            held = variables.get(name, symbol)
            lost = symbol not in used and self.value.has(symbol)
            if lost and not isinstance(held, sp.Symbol):
                return f"You have overwritten the symbol {name}: it holds {held!s:.30}. {mend}"
        return ""

    @cached_property
    def _symbols(self) -> dict[str, sp.Symbol]:
        symbols = sp.Tuple(self.value, *self.assuming).free_symbols
        return {str(symbol): symbol for symbol in sorted(symbols, key=str)}

    @property
    def _listed(self) -> str:
        return ", ".join(self._symbols)
