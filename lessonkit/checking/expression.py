"""An answer that is a sympy expression."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

import sympy as sp

from ..proofs.evaluation import FloatEvaluator, Undefined
from ..proofs.line import Step
from ..proofs.premises import Premises
from ..proofs.sampling import Point
from ..proofs.syntax import leaf
from . import python_errors
from .base import LOOK_AGAIN, RIGHT, Answer, CheckContext, Feedback, accepted, wrong
from .factors import factor_message

_POINT_COUNT = 600


@dataclass
class Expression(Answer):
    """An expression that must equal `value` at many sampled points that satisfy `assuming`.

    A student may also give an equation, with the answer on one side and its name on the other.
    """

    value: sp.Expr
    assuming: Sequence[sp.Rel]
    mistakes: Mapping[sp.Expr, str]
    names: Sequence[str]  # the right names for the answer in an equation, as sympy prints them
    wrong_names: str  # names that the lesson uses for other things, separated by spaces
    # Symbols that depend on the others, each with its formula. A student may use either.
    definitions: Mapping[sp.Symbol, sp.Expr] = field(default_factory=dict)

    def stub(self) -> str:
        return f"answer = ...  # a sympy expression in {self._symbol_list}"

    def _check(self, given: Any, context: CheckContext) -> Feedback:
        if isinstance(given, Step | sp.Eq) and given.rhs is not None:
            feedback = self._check_equation(given)
            given = sp.Tuple(given.lhs, given.rhs)
        else:
            feedback = self._check_value(given)
        if not isinstance(given, sp.Basic | float | int):
            return feedback
        warning = self._symbol_warning(given, context)
        return replace(feedback, message=f"{warning} {feedback.message}".strip())

    def _check_equation(self, given: Step | sp.Eq) -> Feedback:
        left, right = self._in_lesson_symbols(given.lhs), self._in_lesson_symbols(given.rhs)
        if not self._check_value(right) and (self._check_value(left) or self._is_a_name(right)):
            left, right = right, left
        feedback = self._check_value(right)
        if not feedback or self._is_right_name(left) or self._check_value(left):
            return feedback
        # A proved line may begin with a formula, such as X·X − along², in place of a name.
        starts_a_proof = isinstance(given, Step) and len(left.free_symbols) > 1
        reserved = {*self._symbols, *self.wrong_names.split()}
        if starts_a_proof or (self._is_a_name(left) and str(*left.free_symbols) not in reserved):
            return accepted(f"One side is right. We take it that {left} is what was asked for.")
        return wrong(
            f"One side is right, but the other is {left}, where we looked for {self.names[0]}. "
            "Fix that side, or give the expression alone."
        )

    def _is_right_name(self, side: sp.Expr) -> bool:
        return str(side).replace("\\text{", "").replace("}", "") in self.names

    def _is_a_name(self, side: sp.Expr) -> bool:
        """Whether `side` is one of `names`, a symbol, or a squared symbol if we want a square."""
        is_square = side.is_Pow and side.exp == 2 and self.names[0].endswith("**2")
        return bool((side.base if is_square else side).is_Symbol) or self._is_right_name(side)

    def _check_value(self, given: Any) -> Feedback:
        if python_errors.is_text(given):
            return wrong(f"That is text. Give an expression in {self._symbol_list}, unquoted.")
        if isinstance(given, tuple) and len(given) > 1:
            return wrong(f"You gave {len(given)} things. {python_errors.COMMA}")
        if isinstance(given, list | dict | set | sp.Set):
            return wrong("That is a list, as solve returns. Pick one from it, as with [0].")
        if getattr(given, "is_Matrix", False):
            return wrong("That is a Matrix. Take one entry with [0], or use u.dot(v).")
        if isinstance(given, bool) or not isinstance(given, sp.Expr | int | float):
            return wrong(f"Give one expression in {self._symbol_list}.")
        theirs = self._in_lesson_symbols(given)
        if theirs.free_symbols - set(self._symbols.values()):
            theirs = sp.simplify(theirs)
        if extra := sorted(map(str, theirs.free_symbols - set(self._symbols.values()))):
            return wrong(f"Your answer contains {', '.join(extra)}. Use only {self._symbol_list}.")
        has_decimals = sp.sympify(given).has(sp.Float)
        tolerance = 1e-7 if has_decimals else 1e-11  # 3.14159265 will do for π
        if self._agree(theirs, leaf(self.value).value, tolerance):
            return RIGHT
        for mistake, message in self.mistakes.items():
            if self._agree(theirs, leaf(mistake).value, tolerance):
                return wrong(message)
        if has_decimals and self._agree(theirs, self.value, 0.01):
            return wrong("That is close, but a number is rounded. Use pi, and exact fractions.")
        message = factor_message(self._values(theirs), self._values(self.value))
        return wrong(message or f"That is not equal to the expression asked for. {LOOK_AGAIN}")

    def _values(self, expression: sp.Expr) -> list[float]:
        """Evaluate `expression` at the sampled points, or return [NaN] if it fails at any."""
        expression = expression.xreplace(self.definitions)
        try:
            return [point.as_float(expression) for point in self._points]
        except Undefined:
            return [math.nan]

    def _agree(self, theirs: sp.Expr, ours: sp.Expr, tolerance: float) -> bool:
        """Whether the two expressions are equal at every sampled point.

        `theirs` may be undefined at isolated points, as a right answer with tan x is at 90°.
        """
        theirs, ours = theirs.xreplace(self.definitions), ours.xreplace(self.definitions)
        for point in self._points:
            try:
                given, expected = point.as_float(theirs), point.as_float(ours)
                if math.isclose(given, expected, rel_tol=tolerance):
                    continue
            except Undefined:
                pass
            try:  # floats may have lost too many digits, so repeat the test in high precision
                given, expected = point.as_interval(theirs), point.as_interval(ours)
            except Undefined:
                if self._is_defined_nearby(point, theirs):
                    continue
                return False
            if abs(given - expected) > tolerance * abs(expected) + 1e-25:
                return False
        return True

    @staticmethod
    def _is_defined_nearby(point: Point, theirs: sp.Expr) -> bool:
        nearby = {
            s: point.as_float(s) * (1 + 1e-6 * n) + 1e-9 for n, s in enumerate(point.chosen, 1)
        }
        try:
            FloatEvaluator(nearby)(theirs)
        except Undefined:
            return False
        return True

    @cached_property
    def _points(self) -> list[Point]:
        value, *assuming = (
            each.xreplace(self.definitions) for each in (self.value, *self.assuming)
        )
        premises = Premises([leaf(value)], assuming=assuming)
        premises.analyse()
        sampler = premises.claim([(value, value)]).sampler
        return list(sampler.points(_POINT_COUNT))

    def _in_lesson_symbols(self, given: Any) -> sp.Expr:
        """Replace each symbol that the student made with the lesson's symbol of the same name."""
        expression = leaf(given).value.doit()
        ours = {s: self._symbols.get(str(s), s) for s in expression.free_symbols}
        return expression.xreplace(ours)

    def _symbol_warning(self, given: Any, context: CheckContext) -> str:
        """Return a warning if the student has remade or overwritten a lesson's symbol, or ""."""
        used, module = sp.sympify(given).free_symbols, context.symbol_module
        for name, symbol in self._symbols.items():
            fix = "Run the cell that made it again."
            if module and getattr(module, name, None) == symbol:
                fix = f"Run `from {module.__name__} import {name}`."
            if any(str(other) == name and other != symbol for other in used):
                return f'Your own Symbol("{name}") was read as ours, which it is not. {fix}'
            held = context.variables.get(name, symbol)
            is_missing = symbol not in used and self.value.has(symbol)
            if is_missing and not isinstance(held, sp.Symbol):
                return f"You have overwritten the symbol {name}: it holds {held!s:.30}. {fix}"
        return ""

    @cached_property
    def _symbols(self) -> dict[str, sp.Symbol]:
        symbols = sp.Tuple(self.value, *self.assuming).free_symbols
        return {str(symbol): symbol for symbol in sorted(symbols, key=str)}

    @property
    def _symbol_list(self) -> str:
        return ", ".join(self._symbols)
