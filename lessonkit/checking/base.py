"""What every kind of answer shares: the feedback, and catching errors in a student's code."""

import html
import warnings
from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from types import ModuleType
from typing import Any, Literal

import numpy as np
import sympy as sp

from ..timeout import TimeLimitExceeded, run_with_cpu_limit
from . import python_errors

_HEADINGS_AND_COLOURS = {
    "right": ("✓ Correct.", "#009e73"),
    "accepted": ("≈ Accepted.", "#0072b2"),
    "wrong": ("✗ Not yet.", "#d55e00"),
    "blank": ("Your turn.", "#999999"),
}
_TIME_LIMIT_S = 30  # of processor time; generous, because some right answers run a long search
LOOK_AGAIN = "Read the text above once more, or open a hint below."


@dataclass(frozen=True, repr=False)
class Feedback:
    verdict: Literal["right", "wrong", "blank"]
    message: str = ""
    has_doubt: bool = False  # a right answer with a doubt is shown as "Accepted", not "Correct"

    def __bool__(self) -> bool:
        return self.verdict == "right"

    def __repr__(self) -> str:
        return f"{self._heading_and_colour[0]} {self.message}".strip()

    @property
    def _heading_and_colour(self) -> tuple[str, str]:
        return _HEADINGS_AND_COLOURS["accepted" if self.has_doubt else self.verdict]

    def _repr_html_(self) -> str:
        heading, colour = self._heading_and_colour
        return (
            f'<div style="border-left: 4px solid {colour}; padding: 4px 10px">'
            f"<b>{heading}</b> {html.escape(self.message)}</div>"
        )


RIGHT = Feedback("right", "The worked solution, under the hints, says what it means.")
BLANK = Feedback("blank", "Put your answer in place of the three dots, and run this cell again.")


def accepted(message: str) -> Feedback:
    return Feedback("right", message, has_doubt=True)


def wrong(message: str) -> Feedback:
    return Feedback("wrong", message)


@dataclass(frozen=True)
class CheckContext:
    """Facts about the notebook and the course, which help to explain a wrong answer."""

    variables: Mapping[str, Any] = field(default_factory=dict)  # the notebook's globals
    symbol_module: ModuleType | None = None  # where the lessons import their sympy symbols from
    nan_advice: str = ""  # a sentence on what usually causes a NaN in this course


class Answer(ABC):
    @property
    def name(self) -> str:
        """The name of the variable or function that holds the student's answer."""
        return "answer"

    @abstractmethod
    def stub(self) -> str: ...

    @abstractmethod
    def _check(self, given: Any, context: CheckContext) -> Feedback: ...

    def check(self, given: Any, context: CheckContext | None = None) -> Feedback:
        """Return feedback on the student's answer `given`, even if their code raises or hangs."""
        context = context or CheckContext()

        def run() -> Feedback:
            answer = self._unwrap(given)
            if answer is None:
                return wrong("There is no answer here. End your function with `return`.")
            return BLANK if answer is ... else self._check(answer, context)

        try:
            with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
                feedback = run_with_cpu_limit(_TIME_LIMIT_S, run)
        except TimeLimitExceeded:
            return wrong("Your answer was taking too long, and was stopped. Does every loop end?")
        except (Exception, SystemExit) as error:
            feedback = wrong(f"Working out your answer stopped with {python_errors.explain(error)}")
        if feedback.verdict != "wrong":
            return feedback
        advice = python_errors.advice_on_source(given, context.variables)
        return feedback if advice in feedback.message else wrong(f"{advice} {feedback.message}")

    def _unwrap(self, given: Any) -> Any:
        """If the student wrapped their answer in `def answer():`, call it to get the answer."""
        return given() if is_function(given) else given


def is_function(given: Any) -> bool:
    return callable(given) and not isinstance(given, sp.Basic)


def as_float(value: Any) -> float | None:
    """Convert one real number, of Python, numpy or sympy, to a float. Return None for all else."""
    if isinstance(value, float | int | np.bool_):
        return float(value)
    if isinstance(value, sp.logic.boolalg.BooleanAtom):
        return float(bool(value))
    try:
        if value is None or python_errors.is_text(value) or np.iscomplexobj(value):
            return None
        return float(np.array(value, dtype=float).item())
    except (TypeError, ValueError):
        return None
