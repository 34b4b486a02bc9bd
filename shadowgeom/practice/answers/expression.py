"""An answer that is a sympy expression."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import sympy as sp

from ... import symbolic
from ...derivation import Step
from ...derivation.arithmetic import Floats, Undefined
from ...derivation.examples import Point
from ...derivation.forms import whole
from ...derivation.premises import Premises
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

    `subject` is what the question asks for, such as sin ν: the other side of a student's Eq.
    """

    value: sp.Expr
    assuming: Sequence[sp.Rel]
    mistakes: Mapping[str, sp.Expr]
    subject: sp.Expr | None = None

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
        if self._is_subject(right) and not self._is_subject(left):
            left, right = right, left
        feedback = self._judge_value(right)
        if not feedback or self._is_subject(left) or self._judge_value(left):
            return feedback
        about = self.subject.free_symbols if self.subject is not None else set()
        if isinstance(given, Step) and not left.is_Symbol and not left.free_symbols & about:
            return feedback  # the start of a proved chain
        return wrong(
            f"Your equation says that this is {left}, which is not what the question asks for. "
            "Mend that side, or give the expression alone."
        )

    def _is_subject(self, side: sp.Expr) -> bool:
        """The subject itself, or a name of the student's own for it."""
        if self.subject is None:
            return bool(side.is_Symbol) and side not in self._symbols.values()
        if side == self.subject:
            return True
        if self.subject.is_Pow and side.is_Pow and side.exp == self.subject.exp:
            side = side.base
        taken = {*_COURSE.values(), *self._symbols.values(), *self.subject.free_symbols}
        return bool(side.is_Symbol) and side not in taken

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
        premises = Premises([whole(self.value)], assuming=list(self.assuming))
        premises.work_out()
        region = premises.claim([(self.value, self.value)]).region
        return list(region.points(_POINTS))

    def _ours(self, given: Any) -> sp.Expr:
        """`given`, in the lesson's own symbols where the student made some of the same name."""
        expression = whole(given).value.doit()
        about = self.subject.free_symbols if self.subject is not None else set()
        ours = {**{str(symbol): symbol for symbol in about}, **self._symbols}
        return expression.xreplace({s: ours.get(str(s), s) for s in expression.free_symbols})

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
