"""An answer that is a function, tried over the whole of its range."""

import copy
import inspect
import io
import sys
import time
from collections.abc import Callable, Mapping, Sequence
from contextlib import redirect_stdout
from dataclasses import dataclass, field
from functools import cached_property, partial
from types import FrameType
from typing import Any

import numpy as np

from . import slips
from .base import (
    BLANK,
    LOOK_AGAIN,
    RIGHT,
    Answer,
    Feedback,
    accepted,
    as_floats,
    is_function,
    wrong,
)
from .draws import Ranges, all_over, touchy
from .rounding import agree, explained, last_digit
from .trials import Arguments, Trials

_FEW = 30  # drawn trials, enough to tell one mistake from another
_ENOUGH_S = 10  # of processor time, after which a slow function is tried no further
# What rounding may cost. Saved lessons were marked by these figures, so they must not shrink.
_ROUGH, _ROUGH_NEAR_ZERO = 2e-3, 1e-4


@dataclass
class Function(Answer):
    """Tried on `cases`, on `edges`, whose keys say what is special there, and all over `ranges`.

    `reference` takes arrays, and gives NaN where the question asks for nothing. Its keyword-only
    parameters are the constants that a student may round, each as a factor that is 1 by default.

    `ranges` has a (low, high) for each argument. Where the arguments hang together, it has one
    for each parameter of `arguments`, which makes them.
    """

    signature: str
    reference: Callable[..., Any]
    cases: Sequence[Arguments]
    edges: Mapping[str, Arguments]
    mistakes: Mapping[str, Any]  # functions
    ranges: Ranges
    arguments: Callable[..., Arguments] | None = None
    negligible: float = 1e-10  # a gap too small to count, in the result's unit
    without: str = ""  # how the names end of those functions of ours that it must not call
    draws: int = 1000  # of each kind; fewer if a right answer is slow
    ties: Mapping[str, Arguments] = field(default_factory=dict)  # where another result is no fault

    @property
    def name(self) -> str:
        return self.signature.partition("(")[0]

    def stub(self) -> str:
        return f"def {self.signature}:\n    return ..."

    def _unwrapped(self, given: Any) -> Any:
        takes_nothing = inspect.isfunction(given) and not inspect.signature(given).parameters
        return given() if takes_nothing else given

    def _judge(self, given: Any, variables: Mapping[str, Any]) -> Feedback:
        if not is_function(given) or not _accepts(given, self.cases[0]):
            return wrong(f"Write a function {self.signature}, and pass it without calling it.")
        results = [_attempt(given, call) for call in self._listed]
        if results[0] is ...:
            return BLANK
        listed, wanted = _numbers(results), self._trials.wanted[: len(results)]
        rough = ~np.isclose(listed, wanted, _ROUGH, _ROUGH_NEAR_ZERO)
        shows_rounding = not np.allclose(listed, wanted, 1e-12, 1e-12)
        trials = self._trials_of(given, shows_rounding)
        deadline = time.process_time() + _ENOUGH_S
        for count in (_FEW, 10 * _FEW, None):  # most faults show early
            results += _quietly(given, trials.calls[len(results) :][:count], deadline)
            passed = agree(_numbers(results), trials.wanted[: len(results)], self.negligible)
            if rough.any() or not (shows_rounding or passed.all()):
                failed = np.flatnonzero(rough if rough.any() else ~passed)
                mistake = self._named_mistake(trials, results, failed)
                return wrong(mistake or self._diagnosis(trials, results, failed))
        if self.without and (called := _ours_called(given, self.cases[0], self.without)):
            return wrong(f"That calls our own {called}. Work it out from the formulas.")
        if not passed.all():
            return self._judge_rounding(given, trials, results, np.flatnonzero(~passed))
        if len(results) < len(trials.calls):
            return accepted(f"It was right on the {len(results)} calls tried. {slips.SLOW}")
        for remark, call in self.ties.items():
            if _number(result := _attempt(given, call)) != self.reference(*call):
                return accepted(f"{self._shown(call)} gives {_short(result)}. {remark}")
        tried = f"It agreed with ours on {len(results):,} calls, with {self._spans(trials)}."
        return Feedback("right", f"{tried} {RIGHT.message}")

    def _judge_rounding(self, given: Any, trials: Trials, results: list[Any], off: Any) -> Feedback:
        if mistake := self._named_mistake(trials, results, off):
            return wrong(mistake)
        numbers = _numbers(results)
        if (failed := np.flatnonzero(~self._rounding_explains(given, trials, numbers))).size:
            return wrong(self._diagnosis(trials, results, failed))
        theirs, ours = _short(numbers[off[0]]), _short(trials.wanted[off[0]])
        call = self._shown(trials.calls[off[0]])
        return accepted(f"{call} gives {theirs}, and ours {ours}. {slips.AS_IF_ROUNDED}")

    def _rounding_explains(self, given: Any, trials: Trials, numbers: Any) -> Any:
        model = partial(self.reference, *(column[: len(numbers)] for column in trials.columns))
        constants = inspect.getfullargspec(self.reference).kwonlyargs
        digit = last_digit(numbers)
        slack = digit + self.negligible
        if not digit.any() and inspect.isfunction(given) and "round" in given.__code__.co_names:
            slack += _ROUGH * np.nan_to_num(abs(numbers), posinf=0)  # it rounds along the way
        passed = explained(numbers, model, constants, slack, len(self._listed))
        if passed.all() or not digit.any():
            return passed
        uncut = numbers + np.sign(numbers) * digit / 2  # as int() cuts a result short
        return explained(uncut, model, constants, slack, len(self._listed))

    def _named_mistake(self, trials: Trials, results: list[Any], failed: Any) -> str:
        places = dict.fromkeys([*failed[:5], *range(len(results))[: len(self._listed) + _FEW]])
        if any(as_floats(results[place]) is None for place in places):
            return ""
        for message, mistake in self.mistakes.items():
            pairs = (
                (_number(results[i]), _number(_attempt(mistake, trials.calls[i]))) for i in places
            )
            if all(agree(a, b, self.negligible) or np.isnan([a, b]).all() for a, b in pairs):
                return message
        return ""

    def _diagnosis(self, trials: Trials, results: list[Any], failed: Any) -> str:
        numbers, wanted = _numbers(results), trials.wanted[: len(results)]
        slack = 0 if wanted.dtype == bool else np.minimum(last_digit(numbers), 1) / 2
        close = agree(numbers, wanted, slack + self.negligible, 0.01) & np.isfinite(wanted)
        far = failed[~close[failed]]
        place = [*far, *failed][0]
        result, call = results[place], self._shown(trials.calls[place])
        remark = dict(enumerate(self.edges, len(self.cases))).get(place, "")
        if not far.size:
            cause = slips.ROUNDING if place < len(self._listed) else slips.APPROXIMATION
            return f"{call} gives {_short(result)}: close. {cause}"
        if isinstance(result, BaseException):
            return f"{call} stopped with {slips.in_error(result)} {remark}".strip()
        if getattr(result, "free_symbols", None):
            return f"{call} gave a formula. {slips.SYMBOL}"
        if result is None:
            return f"{call} gave nothing back. Is a `return` missing?"
        if slips.is_text(result):
            return f"{call} gave text. {slips.TEXT}"
        if isinstance(result, tuple):
            return f"{call} gave {len(result)} values. {slips.COMMA}"
        return f"{call} should not give {_short(result)}. {remark or LOOK_AGAIN}"

    def _spans(self, trials: Trials) -> str:
        names = self.signature.partition("(")[2].rstrip(")").split(", ")
        return ", ".join(
            f"{name} from {column.min():,.7g} to {column.max():,.7g}".replace("-", "−")
            for name, column in zip(names, trials.columns, strict=True)
            if column.ndim == 1
        )

    def _shown(self, call: Arguments) -> str:
        """In enough digits for the student to repeat it, even beside a graze."""
        return f"{self.name}({', '.join(_short(each, 12) for each in call)})"

    @cached_property
    def _listed(self) -> list[Arguments]:
        return [*self.cases, *self.edges.values()]

    def _columns(self, rows: Any) -> Any:
        return self.arguments(*rows.T) if self.arguments else rows.T

    def _is_zero(self, rows: Any) -> Any:
        return self.reference(*self._columns(rows)) == 0

    @cached_property
    def _rows(self) -> Any:
        return all_over(self.ranges, self.draws, self._is_zero)

    @cached_property
    def _trials(self) -> Trials:
        listed = Trials.of(self.reference, self._listed)
        return listed.joined(self.reference, self._columns(self._rows))

    @cached_property
    def _finer_trials(self) -> Trials:
        rows = touchy(self.ranges, self._rows, self._is_zero)
        return self._trials.joined(self.reference, self._columns(rows))

    def _trials_of(self, given: Any, shows_rounding: bool) -> Trials:
        trials = self._trials if shows_rounding else self._finer_trials
        aimed = self._trials.aimed_at(given, self.draws, keep_order=self.arguments is not None)
        return trials.joined(self.reference, aimed) if aimed else trials


def _accepts(function: Callable[..., Any], arguments: Arguments) -> bool:
    try:
        inspect.signature(function).bind(*arguments)
    except TypeError:
        return False
    except ValueError:  # written in C, with no signature to read
        pass
    return True


def _attempt(function: Callable[..., Any], arguments: Arguments) -> Any:
    try:
        return function(*map(copy.copy, arguments))  # their function may change its arguments
    except Exception as error:
        return error


def _ours_called(function: Callable[..., Any], arguments: Arguments, ending: str) -> str:
    called: list[str] = []

    def watch(frame: FrameType, *_: Any) -> None:
        if frame.f_globals.get("__name__", "").startswith("shadowgeom."):
            called.append(frame.f_code.co_name)

    before = sys.getprofile()
    sys.setprofile(watch)
    try:
        _quietly(function, [arguments], np.inf)
    finally:
        sys.setprofile(before)
    return next((name for name in called if name.endswith(ending)), "")


def _quietly(
    function: Callable[..., Any], calls: Sequence[Arguments], deadline: float
) -> list[Any]:
    """A print() left in the function would otherwise fill the page."""
    with redirect_stdout(io.StringIO()):
        return [_attempt(function, call) for call in calls if time.process_time() < deadline]


def _numbers(results: Sequence[Any]) -> Any:
    """NaN for each result that is not one real number."""
    return np.array([each if isinstance(each, float) else _number(each) for each in results])


def _number(result: Any) -> float:
    numbers = as_floats(result)
    return np.nan if numbers is None or numbers.size != 1 else float(numbers[0])


def _short(value: Any, digits: int = 7) -> str:
    numbers = as_floats(value)
    if numbers is None or isinstance(value, bool | np.bool_):
        return f"{value!s:.60}"
    if not np.ndim(value):
        return f"{numbers[0]:.{digits}g}"
    return f"[{', '.join(f'{number:.7g}' for number in numbers[:6])}{', …' * (numbers.size > 6)}]"
