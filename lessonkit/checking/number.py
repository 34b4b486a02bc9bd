"""An answer that is one number."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from numbers import Integral
from typing import Any

import numpy as np
import sympy as sp

from ..proofs import Step
from . import slips
from .base import LOOK_AGAIN, RIGHT, Answer, Feedback, accepted, as_floats, wrong
from .rounding import TOLERANCE

_NAMED = 1e-3  # so near to a named mistake, it is that mistake and no rounding
_ROUGH = 3e-3  # saved lessons were marked by this figure, so it must not shrink
_TIME_UNITS: dict[str, Any] = {"seconds": "s", "minutes": "m", "hours": "h", "days": "D"}
_UNIT_SLIPS: dict[str, dict[str, float]] = {
    "seconds": {"That looks like minutes. The question asks for seconds.": 1 / 60},
    "minutes": {"That looks like seconds. The question asks for minutes.": 60},
    "degrees": {"That looks like radians. Convert with np.degrees.": math.pi / 180},
    "km": {"That looks like metres. The question asks for km.": 1000},
}


@dataclass
class Number(Answer):
    """Accepted within 0.3%, or if rightly rounded. A whole `value` must be met exactly.

    Slips of unit are named without being listed.
    """

    value: float
    unit: str
    mistakes: Mapping[str, float] = field(default_factory=dict)

    def __post_init__(self) -> None:
        units = _UNIT_SLIPS.get(self.unit, {})
        self.mistakes = {**self.mistakes, **{text: self.value * by for text, by in units.items()}}

    def stub(self) -> str:
        # Inside a function, a student's `r = 7000` cannot replace the lesson's symbol r.
        return f"def answer():\n    return ...  # {self.unit}"

    def _judge(self, given: Any, variables: Mapping[str, Any]) -> Feedback:
        if isinstance(given, Step) and given.rhs is not None:
            given = given.rhs
        elif isinstance(given, sp.Eq) and (given.lhs.is_Symbol or given.rhs.is_Symbol):
            given = given.rhs if given.lhs.is_Symbol else given.lhs
        if getattr(given, "free_symbols", None):
            return wrong(f"You gave a formula. {slips.SYMBOL}")
        if slips.is_text(given):
            return wrong(f"That is text, not a number. {slips.TEXT}")
        if isinstance(given, tuple) and len(given) > 1:
            return wrong(f"You gave {len(given)} numbers. {slips.COMMA}")
        if isinstance(given, complex) or getattr(given, "is_extended_real", None) is False:
            return wrong(f"That is not a real number. {slips.NOT_A_NUMBER}")
        if isinstance(given, np.timedelta64 | np.ndarray) and given.dtype.kind == "m":
            if self.unit not in _TIME_UNITS:
                return wrong(f"That is a span of time. Give one number of {self.unit}.")
            given = given / np.timedelta64(1, _TIME_UNITS[self.unit])
        numbers = as_floats(given)
        if numbers is None or numbers.size != 1 or isinstance(given, bool):
            return wrong(f"Give one number of {self.unit}.")
        return self._compare(float(numbers[0]))

    def _compare(self, number: float) -> Feedback:
        if not math.isfinite(number):
            return wrong(f"You got {number}. {slips.NOT_A_NUMBER}")
        is_whole = isinstance(self.value, Integral)
        if math.isclose(number, self.value, rel_tol=1e-9 if is_whole else TOLERANCE):
            return RIGHT
        for message, mistake in self.mistakes.items():
            if abs(number - mistake) <= min(_NAMED * abs(mistake), abs(number - self.value)):
                return _named(message, number, mistake)
        is_coarse = _rounds_to(number, number, (2,))  # 120 may be a guess at 119.6
        if not is_whole and not is_coarse and _rounds_to(self.value, number, digits=(3, 4)):
            return RIGHT
        is_near = _rounds_to(self.value, number) or math.isclose(number, self.value, rel_tol=_ROUGH)
        if is_near and not is_whole:
            return accepted(f"You got {number:.6g}, and we {self.value:.6g}. {slips.AS_IF_ROUNDED}")
        for message, mistake in self.mistakes.items():
            if _rounds_to(mistake, number) or math.isclose(number, mistake, rel_tol=_ROUGH):
                return _named(message, number, mistake)
        if math.isclose(number, self.value, rel_tol=0.02) or number == round(self.value):
            return wrong(f"{number:.5g} is close. Check your inputs, rounding and method.")
        got = f"You got {number:.5g} {self.unit}"
        if number and not abs(self.value) / 100 < abs(number) < abs(self.value) * 100:
            return wrong(f"{got}, which is far out. Check your units, and that each power is **.")
        return wrong(f"{got}. {LOOK_AGAIN}")


def _named(message: str, number: float, mistake: float) -> Feedback:
    """Another slip may land near a named one by chance."""
    is_sure = math.isclose(number, mistake, rel_tol=1e-6) or _rounds_to(mistake, number, (3, 4, 5))
    return wrong(message if is_sure else f"This may be the slip. {message}")


def _rounds_to(value: float, number: float, digits: tuple[int, ...] = (2, 3)) -> bool:
    return any(number == float(f"{value:.{count}g}") for count in digits)
