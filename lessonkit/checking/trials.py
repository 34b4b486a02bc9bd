"""Call a student's function on one set of arguments, and record what happens."""

import copy
import io
import math
import sys
from collections.abc import Callable, Iterator
from contextlib import redirect_stdout
from dataclasses import dataclass
from fnmatch import fnmatchcase
from types import FrameType
from typing import Any

import numpy as np

from .base import as_float

Arguments = tuple[Any, ...]
_NEARBY = 1e-6  # the relative distance from a trial's arguments to those of a retry


@dataclass(frozen=True)
class Trial:
    arguments: Arguments
    expected: float
    edge_message: str = ""  # what is special here, if the exercise lists this trial as an edge


@dataclass(frozen=True)
class TrialResult:
    trial: Trial
    value: Any  # what the student's function returned or raised
    domain_error: str = ""  # if not empty, `value` comes from a retry after this error

    @property
    def number(self) -> float:
        number = as_float(self.value)
        return math.nan if number is None else number

    @property
    def is_roughly_right(self) -> bool:
        # Released versions accepted this much, so these tolerances must not shrink.
        expected = self.trial.expected
        return self.number == expected or (
            math.isfinite(expected) and abs(self.number - expected) <= 2e-3 * abs(expected) + 1e-4
        )


def run_trial(function: Callable[..., Any], trial: Trial) -> TrialResult:
    """Call `function` for `trial`. If it fails with a domain error, retry at nearby arguments.

    A right formula can fail at a single point, as when sqrt(a - b) gets -1e-16 in place of 0.
    A wrong formula fails at the nearby points too, and then the first result is returned.
    """
    result = TrialResult(trial, call(function, trial.arguments))
    if result.is_roughly_right:
        return result
    with silenced():
        error = _domain_error(function, trial.arguments)
        for arguments in _nearby_arguments(trial) if error else ():
            retry = TrialResult(trial, call(function, arguments), error)
            if retry.is_roughly_right:
                return retry
    return result


def call(function: Callable[..., Any], arguments: Arguments) -> Any:
    """Return the result of `function(*arguments)`, or the exception that it raises."""
    try:
        return function(*map(copy.copy, arguments))  # the function may change its arguments
    except Exception as error:
        return error


def silenced() -> redirect_stdout[io.StringIO]:
    """Discard printed text, because a print() left in the function would fill the page."""
    return redirect_stdout(io.StringIO())


def find_call(function: Callable[..., Any], arguments: Arguments, pattern: str) -> str:
    """Run `function`. Return the name of the first function it calls that fits `pattern`, or "".

    `pattern` is a glob, which is matched against "module.function".
    """
    names: list[str] = []

    def record(frame: FrameType, *_: Any) -> None:
        if fnmatchcase(f"{frame.f_globals.get('__name__')}.{frame.f_code.co_name}", pattern):
            names.append(frame.f_code.co_name)

    previous_profiler = sys.getprofile()
    sys.setprofile(record)
    try:
        with silenced():
            call(function, arguments)
    finally:
        sys.setprofile(previous_profiler)
    return names[0] if names else ""


def _domain_error(function: Callable[..., Any], arguments: Arguments) -> str:
    """Describe the call's error, such as a root of a negative or a division by 0, or return ""."""
    with np.errstate(invalid="raise", divide="raise"):
        value = call(function, arguments)
    # Python's (-1.0) ** 0.5 is complex, and comparing it with a number raises a TypeError.
    is_error = isinstance(value, ArithmeticError | ValueError | TypeError | complex)
    return repr(value) if is_error else ""


def _nearby_arguments(trial: Trial) -> Iterator[Arguments]:
    """Yield the trial's arguments again and again, each time with one moved slightly up or down."""
    for index, argument in enumerate(trial.arguments):
        size = float(np.max(np.abs(argument)))
        # An edge with a 0 or an infinity in it tests that very value, so the value must stay.
        if math.isfinite(size) and (size or not trial.edge_message):
            for step in (_NEARBY, -_NEARBY):
                moved = argument + step * (size or 1)
                yield (*trial.arguments[:index], moved, *trial.arguments[index + 1 :])
