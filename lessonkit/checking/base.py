"""What every kind of answer shares: the feedback, and running a student's code safely."""

import html
import warnings
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any, Literal

import numpy as np
import sympy as sp

from ..proofs.limit import TooLong, within
from . import slips

_VERDICTS = {
    "right": ("✓ Correct.", "#009e73"),
    "accepted": ("≈ Accepted.", "#0072b2"),
    "wrong": ("✗ Not yet.", "#d55e00"),
    "blank": ("Your turn.", "#999999"),
}
_PATIENCE_S = 30  # of processor time; an answer may search a year for eclipses
LOOK_AGAIN = "Read the text above once more, or open a hint below."


@dataclass(frozen=True, repr=False)
class Feedback:
    verdict: Literal["right", "wrong", "blank"]
    message: str = ""
    is_rough: bool = False  # it counts as right, but we cannot tell it from a small slip

    def __bool__(self) -> bool:
        return self.verdict == "right"

    def __repr__(self) -> str:
        return f"{self._look[0]} {self.message}".strip()

    @property
    def _look(self) -> tuple[str, str]:
        return _VERDICTS["accepted" if self.is_rough else self.verdict]

    def _repr_html_(self) -> str:
        heading, colour = self._look
        return (
            f'<div style="border-left: 4px solid {colour}; padding: 4px 10px">'
            f"<b>{heading}</b> {html.escape(self.message)}</div>"
        )


RIGHT = Feedback("right", "The worked solution, under the hints, says what it means.")
BLANK = Feedback("blank", "Put your answer in place of the three dots, and run this cell again.")


def accepted(message: str) -> Feedback:
    return Feedback("right", message, is_rough=True)


def wrong(message: str) -> Feedback:
    return Feedback("wrong", message)


class Answer(ABC):
    mistakes: Mapping[str, Any]

    @property
    def name(self) -> str:
        """What the student's answer is called in the notebook."""
        return "answer"

    @abstractmethod
    def stub(self) -> str: ...

    @abstractmethod
    def _judge(self, given: Any, variables: Mapping[str, Any]) -> Feedback: ...

    def judge(self, given: Any, variables: Mapping[str, Any] | None = None) -> Feedback:
        """`variables` are the notebook's, where the cause of a wrong answer may lie."""
        variables = getattr(given, "__globals__", variables or {})

        def work() -> Feedback:
            answer = self._unwrapped(given)
            if answer is None:
                return wrong("There is no answer here. End your function with `return`.")
            return BLANK if answer is ... else self._judge(answer, variables)

        try:
            with warnings.catch_warnings(action="ignore"), np.errstate(all="ignore"):
                feedback = within(_PATIENCE_S, work)
        except TooLong:
            return wrong("Your answer was taking too long, and was stopped. Does every loop end?")
        except (Exception, SystemExit) as error:  # whatever the student's code did
            feedback = wrong(f"Working out your answer stopped with {slips.in_error(error)}")
        slip = slips.in_source(given, variables) if feedback.verdict == "wrong" else ""
        return feedback if slip in feedback.message else wrong(f"{slip} {feedback.message}")

    def _unwrapped(self, given: Any) -> Any:
        """Any answer may come inside `def answer():`."""
        return given() if is_function(given) else given

    def _first_match(self, right: Any, matches: Callable[[Any], bool]) -> Feedback | None:
        if matches(right):
            return RIGHT
        named = (message for message, mistake in self.mistakes.items() if matches(mistake))
        return next(map(wrong, named), None)


def is_function(given: Any) -> bool:
    return callable(given) and not isinstance(given, sp.Basic)


def as_floats(value: Any) -> Any:
    """A flat array, or None for what is not real numbers."""
    if isinstance(value, float | int | np.bool_):
        return np.array([value], dtype=float)
    if isinstance(value, sp.logic.boolalg.BooleanAtom):
        value = bool(value)
    try:
        if value is None or slips.is_text(value) or np.iscomplexobj(value):
            return None
        return np.array(value, dtype=float).ravel()
    except (TypeError, ValueError):
        return None
