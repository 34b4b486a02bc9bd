"""The four kinds of answer, and how each is judged.

Every kind has `mistakes`, which maps a message to the wrong answer that earns it.
Messages are plain text, and never hold the right answer.
"""

from .base import Answer, Feedback
from .choice import Choice
from .expression import Expression
from .function import Function
from .number import Number

__all__ = ["Answer", "Choice", "Expression", "Feedback", "Function", "Number"]
