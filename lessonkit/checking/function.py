"""An answer that is a function, which is checked by calling it at many points."""

import inspect
import time
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from . import python_errors, rounding
from .base import (
    BLANK,
    LOOK_AGAIN,
    RIGHT,
    Answer,
    CheckContext,
    Feedback,
    accepted,
    as_float,
    is_function,
    wrong,
)
from .factors import factor_message
from .sampling import Ranges, sample_points
from .trials import Arguments, Trial, TrialResult, call, find_call, run_trial, silenced

_FIRST_BATCH = 30  # sampled trials: enough to find most errors, and to tell mistakes apart
_TRIALS_TIME_S = 10  # of processor time, after which the remaining trials are skipped
_TOO_SLOW = "It is too slow for more. If it calls sympy's sin or sqrt, use numpy's."
_APPROXIMATION = "Look for an approximation, a rounded constant, a cap on a value, or a round()."


@dataclass
class Function(Answer):
    """A function that must agree with `reference` on `cases`, `edges` and samples of `ranges`.

    `reference` takes arrays, and returns NaN wherever the question does not ask for a result.
    For each constant that a student may round, it has a keyword-only parameter, 1 by default,
    by which it multiplies that constant.
    """

    signature: str
    reference: Callable[..., Any]
    cases: Sequence[Arguments]  # ordinary arguments, which are tried first
    edges: Mapping[str, Arguments]  # special arguments, under messages that say what they test
    mistakes: Mapping[Any, str]  # wrong functions, and their messages
    ranges: Ranges  # a (low, high) for each argument, or for each parameter of `make_arguments`
    make_arguments: Callable[..., Arguments] | None = None  # for arguments that must fit together
    negligible: float = 1e-10  # an absolute error that is ignored, in the result's unit
    forbidden_calls: str = ""  # a glob for the "module.function" names that the answer may not call
    sample_count: int = 4000  # lower it if a right answer is slow

    @property
    def name(self) -> str:
        return self.signature.partition("(")[0]

    def stub(self) -> str:
        return f"def {self.signature}:\n    return ..."

    def _unwrap(self, given: Any) -> Any:
        takes_nothing = inspect.isfunction(given) and not inspect.signature(given).parameters
        return given() if takes_nothing else given

    def _check(self, given: Any, context: CheckContext) -> Feedback:
        if not is_function(given):
            return wrong(f"Write a function {self.signature}, and pass it without calling it.")
        results = [run_trial(given, trial) for trial in self._trials[: self._listed_count]]
        if results[0].value is ...:
            return BLANK
        deadline = time.process_time() + _TRIALS_TIME_S
        for count in (_FIRST_BATCH, None):
            batch = self._trials[len(results) :][:count]
            with silenced():
                results += [run_trial(given, t) for t in batch if time.process_time() < deadline]
            if failures := self._failures(results):
                return wrong(self._mistake(results, failures) or self._diagnose(results, failures))
        if self.forbidden_calls and (name := find_call(given, self.cases[0], self.forbidden_calls)):
            return wrong(f"That calls our own {name}. Work it out from the formulas.")
        return self._correct_or_accepted(given, results)

    def _failures(self, results: list[TrialResult]) -> list[TrialResult]:
        """Return the results that are further from ours than rounding can explain."""
        listed = results[: self._listed_count]
        if failures := [result for result in listed if not result.is_roughly_right]:
            return failures
        allowed = self.negligible
        # A student who rounded shows it on the listed trials. Nobody else gets this allowance.
        if not np.allclose(*_given_and_expected(listed), 1e-12, 1e-12):
            columns = _columns([result.trial.arguments for result in results])
            allowed += rounding.decimal_step(_given_and_expected(results)[0])
            allowed += rounding.effect_of_rounded_constants(self.reference, columns)
        return _disagreeing(results, allowed, rounding.MAX_ROUNDING)

    def _correct_or_accepted(self, given: Any, results: list[TrialResult]) -> Feedback:
        """Return "Correct", or "Accepted" with a caution, for a function that has no failures."""
        if inexact := _disagreeing(results, self.negligible, rounding.TOLERANCE):
            if message := self._mistake(results, inexact):
                return wrong(message)
            trial, theirs = inexact[0].trial, _format(inexact[0].number)
            difference = f"gives {theirs}, and ours {_format(trial.expected)}"
            shown = self._format_call(trial.arguments)
            return accepted(f"{shown} {difference}. {rounding.MAYBE_ROUNDED}")
        if len(results) < len(self._trials):
            return accepted(f"It was right on the {len(results)} calls tried. {_TOO_SLOW}")
        for result in results:
            if "divi" in result.domain_error:  # Python says "division", and numpy "divide"
                shown = self._format_call(result.trial.arguments)
                return accepted(f"The formula is right, but {shown} divides by zero. Add an `if`.")
        return Feedback("right", f"It agreed with ours on {len(results):,} calls. {RIGHT.message}")

    def _mistake(self, results: list[TrialResult], failures: list[TrialResult]) -> str:
        """Return the message of the listed mistake that gives the student's results, or ""."""
        sample = [*failures[:5], *results[: self._listed_count + _FIRST_BATCH]]
        if any(as_float(result.value) is None for result in sample):
            return ""
        given = _given_and_expected(sample)[0]
        for mistake, message in self.mistakes.items():
            mistaken = np.array([as_float(call(mistake, r.trial.arguments)) for r in sample], float)
            both_nan = np.isnan(given) & np.isnan(mistaken)
            if (both_nan | rounding.agree(given, mistaken, self.negligible)).all():
                return message
        return ""

    def _diagnose(self, results: list[TrialResult], failures: list[TrialResult]) -> str:
        """Describe what went wrong, for failures that match none of the listed mistakes."""
        given, expected = _given_and_expected(results)
        finite = abs(expected) < rounding.NEARLY_INFINITE
        if message := factor_message(given[finite], expected[finite], self.negligible):
            return message
        # Half a step of round() counts as close, unless the results are True and False.
        step = 0 if expected.dtype == bool else min(rounding.decimal_step(given), 1)
        far_off = _disagreeing(failures, step / 2 + self.negligible, relative=0.02)
        failure = (far_off or failures)[0]
        value, trial = failure.value, failure.trial
        shown = self._format_call(trial.arguments)
        if not far_off and np.isfinite(trial.expected):
            return f"{shown} gives {_format(value)}: close. {_APPROXIMATION}"
        if isinstance(value, Exception):
            error = python_errors.explain(value)
            return f"{shown} stopped with {error} {trial.edge_message}".strip()
        if getattr(value, "free_symbols", None):
            return f"{shown} gave a formula. {python_errors.SYMBOL}"
        if value is None:
            return f"{shown} gave nothing back. Is a `return` missing?"
        if python_errors.is_text(value):
            return f"{shown} gave text. {python_errors.TEXT}"
        if isinstance(value, tuple):
            return f"{shown} gave {len(value)} values. {python_errors.COMMA}"
        return f"{shown} should not give {_format(value)}. {trial.edge_message or LOOK_AGAIN}"

    def _format_call(self, arguments: Arguments) -> str:
        """Write the call as code, with enough digits for the student to repeat it."""
        return f"{self.name}({', '.join(_format(each, digits=12) for each in arguments)})"

    @property
    def _listed_count(self) -> int:
        return len(self.cases) + len(self.edges)

    @cached_property
    def _trials(self) -> list[Trial]:
        """Every trial: first the listed cases and edges, and then the sampled points."""
        columns = sample_points(self.ranges, self.sample_count).T
        if self.make_arguments:
            columns = self.make_arguments(*columns)
        sampled = zip(*map(_as_python_numbers, columns), strict=True)
        calls = [("", arguments) for arguments in self.cases]
        calls += [*self.edges.items(), *(("", arguments) for arguments in sampled)]
        expected = self.reference(*_columns([arguments for _, arguments in calls])).tolist()
        return [
            Trial(arguments, value, message)
            for (message, arguments), value in zip(calls, expected, strict=True)
            if not np.isnan(value)
        ]


def _columns(calls: list[Arguments]) -> list[Any]:
    """Turn a list of argument tuples into one array for each argument."""
    return [np.array(column, dtype=float) for column in zip(*calls, strict=True)]


def _as_python_numbers(column: Any) -> list[Any]:
    """Convert an array to ints and floats, as a student would pass them. Vectors stay arrays."""
    if column.ndim > 1:
        return list(column)
    return [int(number) if number.is_integer() else number for number in column.tolist()]


def _given_and_expected(results: list[TrialResult]) -> tuple[Any, Any]:
    return np.array([r.number for r in results]), np.array([r.trial.expected for r in results])


def _disagreeing(results: list[TrialResult], absolute: Any, relative: float) -> list[TrialResult]:
    agrees = rounding.agree(*_given_and_expected(results), absolute, relative)
    return [results[index] for index in np.flatnonzero(~agrees)]


def _format(value: Any, digits: int = 7) -> str:
    if isinstance(value, np.ndarray) and value.ndim == 1:
        return f"[{', '.join(map(_format, value[:6]))}{', …' * (value.size > 6)}]"
    number = as_float(value)
    if number is None or isinstance(value, bool | np.bool_):
        return f"{value!s:.60}"
    return f"{number:.{digits}g}"
