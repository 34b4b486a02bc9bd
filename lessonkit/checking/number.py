"""An answer that is one number."""

import math
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any

import numpy as np
import sympy as sp

from ..proofs.line import Step
from . import python_errors
from .base import LOOK_AGAIN, RIGHT, Answer, CheckContext, Feedback, accepted, as_float, wrong
from .factors import factor_message
from .rounding import MAYBE_ROUNDED, TOLERANCE

_MISTAKE_TOLERANCE = 1e-3  # a number this near a listed mistake is that mistake, not rounding
_ACCEPTED_TOLERANCE = 3e-3  # released versions accepted this much, so it must not shrink
_NUMPY_TIME_UNITS: dict[str, Any] = {"seconds": "s", "minutes": "m", "hours": "h", "days": "D"}
_UNIT_MISTAKES = {  # for each unit: the factor that a common mistake brings, and its message
    "seconds": (1 / 60, "That looks like minutes. The question asks for seconds."),
    "minutes": (60, "That looks like seconds. The question asks for minutes."),
    "degrees": (math.pi / 180, "That looks like radians. Convert with np.degrees."),
    "km": (1000, "That looks like metres. The question asks for km."),
}
_NAN_CAUSES = "Look for a root of a negative number, or an arcsin or arccos of a number above 1."


@dataclass
class Number(Answer):
    """A numeric answer. If `value` is an int, the student's number must equal it exactly."""

    value: float
    unit: str
    mistakes: dict[float, str] = field(default_factory=dict)

    def __post_init__(self) -> None:
        if self.unit in _UNIT_MISTAKES:
            factor, message = _UNIT_MISTAKES[self.unit]
            self.mistakes.setdefault(self.value * factor, message)

    def stub(self) -> str:
        # Inside a function, a student's `r = 7000` cannot replace the lesson's symbol r.
        return f"def answer():\n    return ...  # {self.unit}"

    def _check(self, given: Any, context: CheckContext) -> Feedback:
        if isinstance(given, Step) and given.rhs is not None:
            given = given.rhs
        elif isinstance(given, sp.Eq) and (given.lhs.is_Symbol or given.rhs.is_Symbol):
            given = given.rhs if given.lhs.is_Symbol else given.lhs
        if getattr(given, "free_symbols", None):
            return wrong(f"You gave a formula. {python_errors.SYMBOL}")
        if python_errors.is_text(given):
            return wrong(f"That is text, not a number. {python_errors.TEXT}")
        if isinstance(given, tuple) and len(given) > 1:
            return wrong(f"You gave {len(given)} numbers. {python_errors.COMMA}")
        if isinstance(given, complex) or getattr(given, "is_extended_real", None) is False:
            return wrong(f"That is not a real number. {_NAN_CAUSES} {context.nan_advice}")
        if isinstance(given, np.timedelta64 | np.ndarray) and given.dtype.kind == "m":
            if self.unit not in _NUMPY_TIME_UNITS:
                return wrong(f"That is a span of time. Give one number of {self.unit}.")
            given = given / np.timedelta64(1, _NUMPY_TIME_UNITS[self.unit])
        number = as_float(given)
        if number is None or isinstance(given, bool):
            return wrong(f"Give one number of {self.unit}.")
        if not math.isfinite(number):
            return wrong(f"You got {number}. {_NAN_CAUSES} {context.nan_advice}")
        return self._compare(number)

    def _compare(self, number: float) -> Feedback:
        is_integer = isinstance(self.value, Integral)
        if math.isclose(number, self.value, rel_tol=1e-9 if is_integer else TOLERANCE):
            return RIGHT
        for mistake, message in self.mistakes.items():
            distance = abs(number - mistake)
            if distance <= min(_MISTAKE_TOLERANCE * abs(mistake), abs(number - self.value)):
                return wrong(message)
        has_two_digits = _rounds_to(number, number, digits=(2,))  # 120 may be a guess at 119.6
        if not is_integer and not has_two_digits and _rounds_to(self.value, number, digits=(3, 4)):
            return RIGHT
        if not is_integer and _is_near(number, self.value):
            return accepted(f"You got {number:.6g}, and we {self.value:.6g}. {MAYBE_ROUNDED}")
        for mistake, message in self.mistakes.items():
            if _is_near(number, mistake):
                return wrong(message)
        if math.isclose(number, self.value, rel_tol=0.02) or number == round(self.value):
            return wrong(f"{number:.5g} is close. Check your inputs, rounding and method.")
        if message := factor_message(number, self.value):
            return wrong(message)
        got = f"You got {number:.5g} {self.unit}"
        if number and not abs(self.value) / 100 < abs(number) < abs(self.value) * 100:
            return wrong(f"{got}, which is far out. Check your units, and that each power is **.")
        return wrong(f"{got}. {LOOK_AGAIN}")


def _is_near(number: float, value: float) -> bool:
    is_rounded = _rounds_to(value, number, digits=(2, 3))
    return is_rounded or math.isclose(number, value, rel_tol=_ACCEPTED_TOLERANCE)


def _rounds_to(value: float, number: float, digits: tuple[int, ...]) -> bool:
    """Whether `number` is `value` rounded to any of these counts of significant digits."""
    return any(number == float(f"{value:.{count}g}") for count in digits)
