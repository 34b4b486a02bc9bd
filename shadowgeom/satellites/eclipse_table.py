"""A satellite's eclipses as a table."""

import reprlib
import warnings
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .. import inputs
from ..inputs import Array
from ..sun import ephemeris
from ..sun.angles import days_from_j2000
from .lifetime import ReentryWarning, reach_s
from .propagation import epoch_days, states
from .satellite import DESIGNED, Satellite, end_of_orbit
from .search import STEP_S, negative_spans
from .sunlight import FLATTENING, SUN_LIMB_KM, sunlight

MAX_DAYS = 10_000
FRESH_DAYS = 14  # a low orbit's entries can be minutes out after a month


class StaleElementsWarning(UserWarning):
    """The window opens so far from the element set's epoch that its times cannot be trusted."""


def eclipses(
    satellite: Satellite,
    *,
    days: float = 1,
    start: object = None,
    shadow: Literal["point-sun", "umbra", "penumbra"] = "point-sun",
    earth: Literal["sphere", "ellipsoid"] = "sphere",
) -> pd.DataFrame:
    """Every eclipse in the `days` from `start`, which is the epoch unless given.

    The columns are `entry` and `exit` (UTC), `duration_s`, and `cut`, which marks an eclipse that
    the window or re-entry cuts short. `shadow` says what the Earth hides: the Sun's centre
    ("point-sun"), all of it ("umbra") or any of it ("penumbra"). `earth` is its shape.

    At re-entry the table ends, with a ReentryWarning. A `start` over 14 days from the epoch gets
    a StaleElementsWarning. `days` is at most 10,000.
    """
    if not isinstance(satellite, Satellite):
        raise TypeError(
            f"{reprlib.repr(satellite)} is not one satellite. "
            "Type satellites = sg.read_satellites(...), then sg.eclipses(satellites[0])."
        )
    inputs.choice("shadow", shadow, tuple(SUN_LIMB_KM))
    inputs.choice("earth", earth, tuple(FLATTENING))
    epoch = inputs.utc_times("epoch", satellite.epoch)
    begin, end = _window_s(epoch, satellite.epoch if start is None else start, days)

    spans, lost = _shadow_spans(satellite, shadow, earth, begin, end)
    if abs(begin) > FRESH_DAYS * 86400 and satellite.number != DESIGNED:
        warnings.warn(_staleness(satellite, begin / 86400), StaleElementsWarning, stacklevel=2)
    if lost is not None:
        message = f"{end_of_orbit(satellite, lost)} The table has nothing later."
        warnings.warn(message, ReentryWarning, stacklevel=2)
        end = lost
    times = epoch + np.rint(spans * 1e6).astype("timedelta64[us]")
    return pd.DataFrame(
        {
            "entry": pd.DatetimeIndex(times[:, 0], tz="UTC"),
            "exit": pd.DatetimeIndex(times[:, 1], tz="UTC"),
            "duration_s": (times[:, 1] - times[:, 0]) / np.timedelta64(1, "s"),
            "cut": (spans[:, 0] == begin) | (spans[:, 1] == end),
        }
    )


def _staleness(satellite: Satellite, days: float) -> str:
    return (
        f"The window opens {abs(days):,.0f} days {'after' if days > 0 else 'before'} the epoch of "
        f"{satellite.name or satellite.number}, {satellite.epoch:%Y-%m-%d}, so its times, and even "
        "its seasons, may be far out. Download an element set from nearer that date."
    )


def _window_s(epoch: NDArray[np.datetime64], start: object, days: float) -> tuple[float, float]:
    """The window's ends in seconds from the epoch."""
    span = inputs.positive("days", inputs.number("days", days))
    complaint = f"is over the limit. Type {MAX_DAYS} or less; an element set is stale in weeks."
    inputs.require(span <= MAX_DAYS, "days", span, complaint)
    first = days_from_j2000("start", start)
    if first.ndim:
        raise TypeError("start holds several dates. Type one, and count from it with days=.")
    ephemeris.require_known("days", span, first + span)
    offset = inputs.utc_times("start", start) - epoch
    begin = float(offset / np.timedelta64(1, "s"))
    return begin, begin + float(span) * 86400


def _shadow_spans(
    satellite: Satellite, shadow: str, earth: str, begin: float, end: float
) -> tuple[Array, float | None]:
    """Rows of entry and exit, and the time before `end` at which the orbit is lost, if it is."""
    model = satellite.model
    failures: list[float] = []

    def lit(seconds: Array) -> Array:
        sun = ephemeris.sun_km(epoch_days(model) + seconds / 86400)
        values = sunlight(states(model, seconds)[0], sun, shadow, earth)
        failed = np.isnan(values)
        failures.extend(seconds[failed])
        values[failed] = 1
        return values

    earliest = reach_s(model, begin) if begin < 0 else None
    latest = reach_s(model, end) if end > 0 else None
    while earliest is None:
        last = end if latest is None else latest
        spans = negative_spans(lit, begin, last) if begin < last else np.empty((0, 2))
        if not failures:
            return spans, latest
        # SGP4's first failures can be so brief that only this search has met them.
        if min(failures) < 0:
            earliest = max(time for time in failures if time < 0)
        latest = max(min(failures) - STEP_S, 0.0)
        failures.clear()
    raise ValueError(f"{end_of_orbit(satellite, earliest)} Type a later start.")
