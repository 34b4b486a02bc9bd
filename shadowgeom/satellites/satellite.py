"""The `Satellite` class: one satellite's element set, and what can be computed from it."""

import math
from dataclasses import dataclass, field
from datetime import datetime, timedelta

import numpy as np
from sgp4.api import Satrec

from .. import inputs
from ..bodies import EARTH
from ..inputs import Array, Floats
from ..sun import ephemeris
from ..sun.angles import days_from_j2000
from . import reentry
from .elements import Elements
from .propagation import dot, epoch_days, length, states

DESIGNED_NUMBER = 0  # the catalogue number that `design_satellite` gives


@dataclass(frozen=True, eq=False)
class Satellite:
    """A satellite's name, catalogue number and mean elements at the time `epoch` (UTC).

    Use `read_satellites` or `design_satellite` to make one. `model` is its `sgp4` Satrec.
    """

    name: str
    number: int
    epoch: datetime
    model: Satrec = field(repr=False)

    def __repr__(self) -> str:
        return f"<Satellite {self.number} {self.name!r}, epoch {self.epoch:%Y-%m-%d %H:%M} UTC>"

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickle, (self.name, self.number, self.epoch, Elements.from_model(self.model))

    @property
    def label(self) -> str:
        """The number and name for a matplotlib title, with $ escaped so that it is not math."""
        return f"{self.number or ''} {self.name}".strip().replace("$", r"\$")

    @property
    def altitude_km(self) -> float:
        """The mean semi-major axis minus the Earth's equatorial radius."""
        return float(self.model.a * self.model.radiusearthkm - EARTH.radius_km)

    @property
    def inclination_deg(self) -> float:
        return round(math.degrees(self.model.inclo), 10)

    @property
    def eccentricity(self) -> float:
        return float(self.model.ecco)

    @property
    def period_s(self) -> float:
        """The orbital period, from the element set's mean motion."""
        return float(60 * math.tau / self.model.no_kozai)

    def distance_km(self, when: object) -> Floats:
        """Return the distance from the Earth's centre at `when`, which is one time or many."""
        days = days_from_j2000("when", when)
        position, _ = self._states(days.ravel())
        return inputs.float_or_array(length(position).reshape(days.shape))

    def beta_deg(self, when: object) -> Floats:
        """Return β☉, the Sun's elevation over the orbit plane, at one time or many."""
        days = days_from_j2000("when", when)
        normal, sun = np.cross(*self._states(days.ravel()), axis=0), ephemeris.sun_km(days.ravel())
        sine = dot(normal, sun) / (length(normal) * length(sun))
        return inputs.float_or_array(np.degrees(np.arcsin(sine.clip(-1, 1))).reshape(days.shape))

    def oval(self, when: object) -> dict[str, Floats]:
        """Return the osculating orbit at `when`, as arguments for `sg.elliptical_shadow_time`."""
        days = days_from_j2000("when", when)
        r, v = self._states(days.ravel())
        momentum, midnight = np.cross(r, v, axis=0), -ephemeris.sun_km(days.ravel())
        to_perigee = np.cross(v, momentum, axis=0) / EARTH.mu_km3_s2 - r / length(r)
        e, semi_latus = length(to_perigee), dot(momentum, momentum) / EARTH.mu_km3_s2
        ahead = dot(np.cross(midnight, to_perigee, axis=0), momentum) / length(momentum)
        values = {
            "perigee_altitude_km": semi_latus / (1 + e) - EARTH.radius_km,
            "apogee_altitude_km": semi_latus / (1 - e) - EARTH.radius_km,
            "perigee_angle_deg": np.degrees(np.arctan2(ahead, dot(midnight, to_perigee))) % 360,
        }
        shaped = {name: inputs.float_or_array(x.reshape(days.shape)) for name, x in values.items()}
        return shaped | {"beta_deg": self.beta_deg(when)}

    def _states(self, days: Array) -> tuple[Array, Array]:
        seconds = (days - epoch_days(self.model)) * 86400
        position, velocity = states(self.model, seconds)
        farthest = (seconds.max(initial=0), seconds.min(initial=0))
        ends = [reentry.failure_time_s(self.model, time) for time in farthest]
        for end in (*ends, *seconds[np.isnan(position[0])]):
            if end is not None:
                raise ValueError(f"{describe_failure(self, end)} Type a time nearer its epoch.")
        return position, velocity


def _unpickle(name: str, number: int, epoch: datetime, elements: Elements) -> Satellite:
    return Satellite(name, number, epoch, elements.model())


def describe_failure(satellite: Satellite, seconds: float) -> str:
    """Return a sentence that says why the orbit ends `seconds` after the epoch, and the date."""
    altitude_km = length(states(satellite.model, np.array([seconds]))[0])[0] - EARTH.radius_km
    if np.signbit(seconds):
        event = "cannot be followed by SGP4 before"
    elif altitude_km < reentry.SAFE_PERIGEE_KM:
        event = "re-enters at"
    else:
        event = "cannot be followed by SGP4 after"
    return (
        f"By its element set of {satellite.epoch:%Y-%m-%d}, {satellite.name or satellite.number} "
        f"{event} {satellite.epoch + timedelta(seconds=seconds):%Y-%m-%d %H:%M} UTC."
    )
