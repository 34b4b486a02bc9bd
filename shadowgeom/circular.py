"""Any circular orbit of the Earth: its beta angle, its eclipses and their seasons."""

from dataclasses import dataclass
from datetime import date, datetime, timedelta

import numpy as np
from numpy.typing import ArrayLike

from . import inputs, numeric
from .bodies import AU_KM, EARTH, EARTH_J2, SUN_RADIUS_KM, YEAR_DAYS
from .inputs import Array, Floats, Shadow
from .sun import ephemeris
from .sun.angles import start_day

__all__ = [
    "Season",
    "beta_deg",
    "circular_shadow_time",
    "critical_beta_deg",
    "eclipse_seasons",
    "node_drift_deg_per_day",
    "sun_synchronous_inclination_deg",
]

_R, _MU = EARTH.radius_km, EARTH.mu_km3_s2
_MEAN_SUN_RATE = 2 * np.pi / (YEAR_DAYS * 86400)
_SEASON_SAMPLES_PER_DAY = 12


@dataclass(frozen=True)
class Season:
    """A run of days with an eclipse on every orbit. `cut` means it extends past the search."""

    first_day: date
    last_day: date
    days: float
    longest_s: float
    cut: bool

    def __str__(self) -> str:
        return (
            f"{self.first_day} to {self.last_day}: {self.days:.0f} days, "
            f"longest eclipse {self.longest_s / 60:.1f} min{' (cut)' if self.cut else ''}"
        )


def circular_shadow_time(
    *, altitude_km: ArrayLike, beta_deg: ArrayLike, shadow: Shadow = "cylinder"
) -> Floats:
    """Return the seconds in shadow per revolution of a circular orbit, or 0 if none.

    `beta_deg` is β☉, the Sun's elevation over the orbit plane. `shadow` is "cylinder", "umbra"
    (all the Sun hidden) or "penumbra" (any of it hidden), with the Sun at 1 au. Arrays broadcast.
    """
    r = _R + inputs.altitude(altitude_km)
    beta_sun = inputs.within(
        "beta_deg", beta_deg, -90, 90, "the Sun's elevation over the orbit plane"
    )
    inputs.common_shape(altitude_km=r, beta_deg=beta_sun)
    theta = numeric.shadow_cap_radius(_R, r, SUN_RADIUS_KM, AU_KM, shadow)
    return numeric.time_in_shadow(numeric.half_arc_in_cap(theta, np.radians(beta_sun)), r, _MU)


def critical_beta_deg(*, altitude_km: ArrayLike, shadow: Shadow = "cylinder") -> Floats:
    """Return the critical beta angle: the orbit has eclipses only while |β☉| is below it."""
    r = _R + inputs.altitude(altitude_km)
    theta = numeric.shadow_cap_radius(_R, r, SUN_RADIUS_KM, AU_KM, shadow)
    return inputs.float_or_array(np.degrees(theta))


def node_drift_deg_per_day(*, altitude_km: ArrayLike, inclination_deg: ArrayLike) -> Floats:
    """Return how fast J2 turns the node eastward. A sun-synchronous orbit needs 0.9856° a day."""
    r, i = _R + inputs.altitude(altitude_km), _inclination(inclination_deg)
    inputs.common_shape(altitude_km=r, inclination_deg=i)
    return inputs.float_or_array(np.degrees(numeric.node_drift(_R, r, i, _MU, EARTH_J2)) * 86400)


def sun_synchronous_inclination_deg(*, altitude_km: ArrayLike) -> Floats:
    """Return the inclination at which the node's mean local time stays constant."""
    altitude = inputs.altitude(altitude_km)
    # The drift is fastest at i = 180°, and falls off as the 3.5th power of r.
    fastest = numeric.node_drift(_R, _R, np.pi, _MU, EARTH_J2)
    highest = np.floor(_R * (fastest / _MEAN_SUN_RATE) ** (2 / 7) - _R)
    inputs.require(
        altitude <= highest,
        "altitude_km",
        altitude,
        f"is too high for the node to keep up with the Sun. Type {highest:.0f} or less.",
    )
    i = numeric.sun_synchronous_inclination(_R, _R + altitude, _MU, EARTH_J2, _MEAN_SUN_RATE)
    return inputs.float_or_array(np.degrees(i))


def beta_deg(
    *,
    altitude_km: ArrayLike,
    inclination_deg: ArrayLike,
    node_local_time_h: ArrayLike,
    start: object,
    days: ArrayLike = 0,
) -> Floats:
    """Return β☉, the Sun's elevation over the orbit plane, `days` after `start`.

    The Sun moves and J2 turns the plane. `node_local_time_h` is the mean local time of the
    ascending node at `start` (10:30 is 10.5); sundial time differs by up to 16 minutes.
    β☉ is positive if the orbit is anticlockwise as seen from the Sun. Arrays broadcast.
    """
    r, i = _R + inputs.altitude(altitude_km), _inclination(inclination_deg)
    hours = inputs.within("node_local_time_h", node_local_time_h, 0, 24, "hours (10:30 is 10.5)")
    days = inputs.numbers("days", days)
    inputs.common_shape(altitude_km=r, inclination_deg=i, node_local_time_h=hours, days=days)
    first = start_day("start", start, days)
    node = ephemeris.mean_sun_right_ascension(first) + np.radians(15 * (hours - 12))
    node = node + numeric.node_drift(_R, r, i, _MU, EARTH_J2) * 86400 * days
    x, y, z = -ephemeris.sun_km(np.asarray(first + days))
    alpha, nu = np.arctan2(np.hypot(x, y), z), node - np.arctan2(y, x)
    return inputs.float_or_array(np.degrees(np.arcsin(numeric.sin_beta_sun(alpha, nu, i))))


def eclipse_seasons(
    *,
    altitude_km: float,
    inclination_deg: float,
    node_local_time_h: float,
    start: object,
    days: float = 365,
    shadow: Shadow = "cylinder",
) -> list[Season]:
    """Return the eclipse seasons in the `days` after `start`. See `beta_deg` for the arguments."""
    altitude_km = inputs.number("altitude_km", altitude_km)
    span = inputs.positive("days", inputs.number("days", days))
    first = start_day("start", start, span)
    elapsed = np.linspace(0, span, int(span * _SEASON_SAMPLES_PER_DAY) + 2)
    beta = beta_deg(
        altitude_km=altitude_km,
        inclination_deg=inputs.number("inclination_deg", inclination_deg),
        node_local_time_h=inputs.number("node_local_time_h", node_local_time_h),
        start=start,
        days=elapsed,
    )
    clearance = np.abs(beta) - critical_beta_deg(altitude_km=altitude_km, shadow=shadow)
    seconds = circular_shadow_time(altitude_km=altitude_km, beta_deg=beta, shadow=shadow)

    def edge(inside: int, outside: int) -> float:
        if not 0 <= outside < elapsed.size:
            return float(elapsed[inside])
        return float(np.interp(0, clearance[[inside, outside]], elapsed[[inside, outside]]))

    def day(after: float) -> date:
        return (datetime(2000, 1, 1, 12) + timedelta(days=first + after)).date()

    seasons = []
    for a, b in np.flatnonzero(np.diff(clearance < 0, prepend=False, append=False)).reshape(-1, 2):
        begin, end = edge(a, a - 1), edge(b - 1, b)
        # A season that ends exactly at midnight does not include the next day.
        last_day = max(day(begin), day(end - 1e-6))
        cut = bool(a == 0 or b == elapsed.size)
        seasons.append(Season(day(begin), last_day, end - begin, float(seconds[a:b].max()), cut))
    return seasons


def _inclination(degrees: ArrayLike) -> Array:
    return np.radians(inputs.within("inclination_deg", degrees, 0, 180, "the tilt to the equator"))
