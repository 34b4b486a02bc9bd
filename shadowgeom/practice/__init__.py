"""The lessons' exercises. Each is defined in a `lessonNN.py`, and its cells are made from that."""

import sys
from importlib import import_module
from importlib.util import find_spec

from lessonkit.checking import CheckContext, Exercise, Feedback, Hints

from .. import symbolic

__all__ = ["check", "hints"]

MAX_ORBIT_KM = 2e6  # the Earth can hold no satellite beyond about 1.5 million km
_NAN_ADVICE = "The usual causes are an altitude in place of a radius, and degrees for radians."
_UNKNOWN_LABEL = "There is no exercise {!r}. Type the number in its heading, like '2.1'."


def check(label: str, answer: object) -> Feedback:
    """Return feedback on a student's `answer` to the exercise `label`, such as "2.1".

    This never raises, so a wrong or missing answer does not stop Run All.
    """
    exercise = _find(label)
    if exercise is None:
        return Feedback("wrong", _UNKNOWN_LABEL.format(label))
    variables = getattr(answer, "__globals__", sys._getframe(1).f_globals)
    return exercise.answer.check(answer, CheckContext(variables, symbolic, _NAN_ADVICE))


def hints(label: str) -> Hints:
    """Return the hints and worked solution of exercise `label`, which a notebook shows folded."""
    exercise = _find(label)
    if exercise is None:
        raise ValueError(_UNKNOWN_LABEL.format(label))
    return exercise.hints_and_solution()


def _find(label: str) -> Exercise | None:
    lesson = str(label).partition(".")[0]
    return exercises(int(lesson)).get(str(label)) if lesson.isdecimal() else None


def exercises(lesson: int) -> dict[str, Exercise]:
    module = f"{__name__}.lesson{lesson:02d}"
    listed = import_module(module).EXERCISES if find_spec(module) else []
    return {exercise.label: exercise for exercise in listed}
