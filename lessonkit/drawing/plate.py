"""What a figure declares: how to draw it, and the settings that a reader may change."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any, TypeAlias

import numpy as np

from shadowgeom import inputs
from shadowgeom.bodies import EARTH, MARS, checked

from ..arguments import Array
from . import lettering
from .scene import Layout, Scene

Settings: TypeAlias = dict[str, Any]

_TRACK_STEPS = 24


@dataclass(frozen=True)
class Control:
    """A setting's `name`, and the `words` beside its control, with symbols between dollar signs."""

    name: str
    words: str

    @property
    def label(self) -> str:
        """Plain text, fit to be the control's accessible name."""
        return lettering.as_plain(self.words)

    @property
    def html(self) -> str:
        return lettering.as_html(self.words)


@dataclass(frozen=True)
class Slider(Control):
    """A number. `low` and `high` bound the slider; `check` says what may be typed."""

    default: float
    low: float
    high: float
    step: float = 1
    stops: tuple[float, ...] = ()  # uneven places to stop at, instead of steps
    period: float = 0  # a typed value beyond the slider's ends comes round by this
    plays: str = ""  # the caption of its play button, if motion teaches something
    play_step: float = 2
    check: Callable[[str, float], object] | None = None

    def at(self, default: float, **changes: Any) -> "Slider":
        return replace(self, default=default, **changes)

    @cached_property
    def values(self) -> tuple[float, ...]:
        """Every place at which the slider stops, in order."""
        steps = range(round((self.high - self.low) / self.step) + 1)
        return tuple(sorted(self.stops or (round(self.low + self.step * n, 9) for n in steps)))

    @cached_property
    def track(self) -> Array:
        """A few of those, from end to end: enough to trace a handle's path."""
        places = np.linspace(0, len(self.values) - 1, _TRACK_STEPS + 1).round().astype(int)
        return np.array([self.values[place] for place in np.unique(places)], dtype=float)

    def quote(self, value: float) -> str:
        """Such as "$D$ = 30°", so that a printed figure can say what it was drawn for."""
        words, _, unit = self.words.removesuffix(")").partition(" (")
        symbol = re.search(r"\$.+\$", words)
        number = f"{round(value, 2):,g}".replace("-", "−")
        unit = unit if unit in ("", "°") else f" {unit}"
        return f"{symbol[0]} = {number}{unit}" if symbol else f"{words} {number}{unit}"

    def clean(self, value: Any) -> float:
        number = inputs.number(self.name, value)
        if self.check:
            self.check(self.name, number)
        if self.period and not self.low <= number <= self.high:
            return self.low + (number - self.low) % self.period
        return number


@dataclass(frozen=True)
class Choice(Control):
    """One of a few values, each under its label. The first is the default."""

    options: Mapping[str, Any]
    check: Callable[[Any], object] | None = None  # with one, other values may be typed too

    @property
    def default(self) -> Any:
        return next(iter(self.options.values()))

    def clean(self, value: Any) -> Any:
        if self.check:
            self.check(value)
        else:
            inputs.choice(self.name, value, list(self.options.values()))
        return value


@dataclass(frozen=True)
class Plate:
    """`paint` takes an empty scene, and each control's name as a keyword.

    `follow` gets the settings before and after a reader's move, and returns any that move with it.
    """

    paint: Callable[..., None]
    controls: tuple[Slider | Choice, ...]
    presets: Mapping[str, Settings] = field(default_factory=dict)
    follow: Callable[[Settings, Settings], Settings] | None = None
    number: int | None = None  # in the paper

    def draw(self, layout: Layout = "wide", /, **settings: Any) -> Scene:
        """The finished scene, for every setting as `settings` returns them."""
        sliders = [control for control in self.controls if isinstance(control, Slider)]
        scene = Scene(layout, settings, {s.name: s.track for s in sliders}, self.number)
        self.paint(scene, **settings)
        scene.given = ",  ".join(s.quote(settings[s.name]) for s in sliders if s.name != VIEW.name)
        return scene

    def settings(self, typed: Mapping[str, Any]) -> Settings:
        """Every setting: those typed, once checked, and the defaults of the rest."""
        names = [control.name for control in self.controls]
        for name, value in typed.items():
            if name not in names:
                raise TypeError(
                    f"{name}={value!r} is not a setting of this figure. "
                    f"Type any of: {', '.join(names)}."
                )
        return {c.name: c.clean(typed.get(c.name, c.default)) for c in self.controls}


def between(low: float, high: float) -> Callable[[str, float], None]:
    """A slider's check, for a figure that cannot be drawn beyond these ends."""
    complaint = f"is out of range. Type a number from {low} to {high}."
    return lambda name, value: inputs.require(low <= value <= high, name, value, complaint)


def _check_tilt(name: str, degrees: float) -> None:
    complaint = "cannot be drawn. Type a tilt from 0 to 90, such as 23.44."
    inputs.require(0 <= degrees <= 90, name, degrees, complaint)


DATE = Slider("date_angle_deg", "date angle $D$ (°)", 30, 0, 360, period=360, plays="the year")
OBLIQUITY = Slider(
    "obliquity_deg", "obliquity $ε$ (°)", EARTH.obliquity_deg, 0, 60, 0.2, check=_check_tilt
)
HOUR_ANGLE = Slider("hour_angle_deg", "hour angle $ν$ (°)", 45, 0, 90, period=180)
INCLINATION = Slider("inclination_deg", "inclination $i$ (°)", 90, 0, 180, check=between(0, 180))
ALTITUDE = Slider(
    "altitude_km",
    "altitude (km)",
    700,
    100,
    40_000,
    stops=(
        *range(100, 1000, 25),
        *range(1000, 3000, 100),
        *range(3000, 10_000, 500),
        *range(10_000, 40_001, 1000),
        20_200,  # GPS
        35_786,  # geostationary
    ),
    check=lambda _, km: inputs.altitude(km),
)
VIEW = Slider("view_deg", "turn the view (°)", 24, -180, 180, 2, period=360)
SATELLITE = Slider(
    "orbit_angle_deg", "satellite's place (°)", 140, -180, 180, 2, period=360, plays="the pass"
)
PLANET = Choice("body", "planet", {"Earth": EARTH, "Mars": MARS}, check=checked)
