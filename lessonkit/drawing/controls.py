"""The sliders and dropdowns with which a reader changes a figure's settings."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from .. import arguments
from ..arguments import Array
from .typesetting import as_plain

_TRACK_STEPS = 24


@dataclass(frozen=True)
class Control:
    """`name` is the setting's keyword. `text` labels the control, and may hold $symbols$."""

    name: str
    text: str

    @property
    def label(self) -> str:
        """The label without its markup, as screen readers and ipywidgets need it."""
        return as_plain(self.text)


@dataclass(frozen=True)
class Slider(Control):
    """A numeric setting. A value typed in Python may lie beyond `low` and `high`."""

    default: float
    low: float
    high: float
    step: float = 1
    stops: tuple[float, ...] = ()  # unevenly spaced values, to use instead of `step`
    period: float = 0  # such as 360: a value beyond the ends wraps round
    play_label: str = ""  # "the year" adds a button, "Play the year"
    check: Callable[[str, float], object] | None = None  # raises if a value cannot be drawn

    def with_default(self, default: float, **changes: Any) -> "Slider":
        return replace(self, default=default, **changes)

    @cached_property
    def values(self) -> tuple[float, ...]:
        """Every value at which the slider stops, in increasing order."""
        steps = range(round((self.high - self.low) / self.step) + 1)
        return tuple(sorted(self.stops or (round(self.low + self.step * n, 9) for n in steps)))

    @cached_property
    def track(self) -> Array:
        """A sample of the slider's values, from end to end, at which to trace a handle's path."""
        indices = np.linspace(0, len(self.values) - 1, _TRACK_STEPS + 1).round().astype(int)
        return np.array([self.values[index] for index in np.unique(indices)], dtype=float)

    def describe(self, value: float) -> str:
        """Return the setting as text for a caption, such as "$D$ = 30°"."""
        words, _, unit = self.text.removesuffix(")").partition(" (")
        symbol = re.search(r"\$.+\$", words)
        number = f"{round(value, 2):,g}".replace("-", "−")
        unit = unit if unit in ("", "°") else f" {unit}"
        return f"{symbol[0]} = {number}{unit}" if symbol else f"{words} {number}{unit}"

    def validate(self, value: Any) -> float:
        """Return the value as a float, wrapped round if the slider has a period, or raise."""
        number = arguments.number(self.name, value)
        if self.check:
            self.check(self.name, number)
        if self.period and not self.low <= number <= self.high:
            return self.low + (number - self.low) % self.period
        return number


@dataclass(frozen=True)
class Dropdown(Control):
    """`options` maps each label in the dropdown to its value. The first is the default."""

    options: Mapping[str, Any]
    check: Callable[[Any], object] | None = None  # if given, any value that it passes is allowed

    @property
    def default(self) -> Any:
        return next(iter(self.options.values()))

    def validate(self, value: Any) -> Any:
        if self.check:
            self.check(value)
        else:
            arguments.choice(self.name, value, list(self.options.values()))
        return value


def between(low: float, high: float) -> Callable[[str, float], None]:
    """Return a `check` for a slider, which rejects any value outside `low` to `high`."""
    message = f"is out of range. Type a number from {low} to {high}."
    return lambda name, value: arguments.require(low <= value <= high, name, value, message)
