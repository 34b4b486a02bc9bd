"""Exercises, and the checking of a student's answer: a letter, number, expression or function.

Each kind of answer has `mistakes`, which maps common wrong answers to plain-text messages.
"""

from .base import CheckContext, Feedback
from .exercise import Exercise, Hints
from .expression import Expression
from .function import Function
from .multiple_choice import MultipleChoice
from .number import Number

__all__ = [
    "CheckContext",
    "Exercise",
    "Expression",
    "Feedback",
    "Function",
    "Hints",
    "MultipleChoice",
    "Number",
]
