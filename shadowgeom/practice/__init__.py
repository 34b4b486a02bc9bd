"""The lessons' exercises. Each lives once, in `lessonNN.py`, and its cells come from there."""

import sys
from importlib import import_module
from importlib.util import find_spec

from lessonkit.checking import Feedback
from lessonkit.checking.exercise import Exercise, Hints

__all__ = ["check", "hints"]

_NO_SUCH = "There is no exercise {!r}. Type the number in its heading, like '2.1'."


def check(label: str, answer: object) -> Feedback:
    """Tell a student how their `answer` to exercise `label`, such as "2.1", stands.

    This never raises, so a wrong or missing answer does not stop Run All.
    """
    exercise = _find(label)
    if exercise is None:
        return Feedback("wrong", _NO_SUCH.format(label))
    return exercise.answer.judge(answer, sys._getframe(1).f_globals)


def hints(label: str) -> Hints:
    """The hints and the worked solution of exercise `label`, each folded inside the last."""
    exercise = _find(label)
    if exercise is None:
        raise ValueError(_NO_SUCH.format(label))
    return exercise.hints_and_solution()


def _find(label: str) -> Exercise | None:
    lesson = str(label).partition(".")[0]
    return exercises(int(lesson)).get(str(label)) if lesson.isdecimal() else None


def exercises(lesson: int) -> dict[str, Exercise]:
    module = f"{__name__}.lesson{lesson:02d}"
    listed = import_module(module).EXERCISES if find_spec(module) else []
    return {exercise.label: exercise for exercise in listed}
