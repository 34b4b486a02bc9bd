"""List a satellite's eclipses in a pandas table."""

import reprlib
import warnings
from typing import Literal

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from .. import inputs
from ..inputs import Array
from ..sun import ephemeris
from ..sun.angles import start_day
from .propagation import epoch_days, states
from .reentry import ReentryWarning, failure_time_s
from .satellite import DESIGNED_NUMBER, Satellite, describe_failure
from .search import STEP_S, negative_spans
from .shadow import FLATTENING, SUN_LIMB_KM, shadow_function

MAX_DAYS = 10_000
STALE_AFTER_DAYS = 14  # after a month, a low orbit's eclipse times can be wrong by minutes


class StaleElementsWarning(UserWarning):
    """The search starts so far from the element set's epoch that its times cannot be trusted."""


def eclipses(
    satellite: Satellite,
    *,
    days: float = 1,
    start: object = None,
    shadow: Literal["point-sun", "umbra", "penumbra"] = "point-sun",
    earth: Literal["sphere", "ellipsoid"] = "sphere",
) -> pd.DataFrame:
    """Return a table of every eclipse in the `days` after `start`, which defaults to the epoch.

    The columns are `entry` and `exit` (UTC), `duration_s` and `cut`. `cut` is true if the search
    window or re-entry cuts the eclipse short. `shadow` says what the Earth must hide: the Sun's
    centre ("point-sun"), all of the Sun ("umbra") or any of it ("penumbra"). `earth` is the
    Earth's shape.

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

    spans, failure_s = _shadow_spans(satellite, shadow, earth, begin, end)
    if abs(begin) > STALE_AFTER_DAYS * 86400 and satellite.number != DESIGNED_NUMBER:
        warnings.warn(_stale_message(satellite, begin / 86400), StaleElementsWarning, stacklevel=2)
    if failure_s is not None:
        message = f"{describe_failure(satellite, failure_s)} The table has nothing later."
        warnings.warn(message, ReentryWarning, stacklevel=2)
        end = failure_s
    times = epoch + np.rint(spans * 1e6).astype("timedelta64[us]")
    return pd.DataFrame(
        {
            "entry": pd.DatetimeIndex(times[:, 0], tz="UTC"),
            "exit": pd.DatetimeIndex(times[:, 1], tz="UTC"),
            "duration_s": (times[:, 1] - times[:, 0]) / np.timedelta64(1, "s"),
            "cut": (spans[:, 0] == begin) | (spans[:, 1] == end),
        }
    )


def _stale_message(satellite: Satellite, days: float) -> str:
    return (
        f"The window opens {abs(days):,.0f} days {'after' if days > 0 else 'before'} the epoch of "
        f"{satellite.name or satellite.number}, {satellite.epoch:%Y-%m-%d}, so its times, and even "
        "its seasons, may be far off. Download an element set from nearer that date."
    )


def _window_s(epoch: NDArray[np.datetime64], start: object, days: float) -> tuple[float, float]:
    """Return the start and end of the search window, in seconds from the epoch."""
    span = inputs.positive("days", inputs.number("days", days))
    message = f"is over the limit. Type {MAX_DAYS} or less; an element set is stale in weeks."
    inputs.require(span <= MAX_DAYS, "days", span, message)
    start_day("start", start, span)  # rejects dates outside the ephemeris
    offset = inputs.utc_times("start", start) - epoch
    begin = float(offset / np.timedelta64(1, "s"))
    return begin, begin + float(span) * 86400


def _shadow_spans(
    satellite: Satellite, shadow: str, earth: str, begin: float, end: float
) -> tuple[Array, float | None]:
    """Return rows of (entry, exit), and the time of re-entry or None, in seconds from the epoch."""
    model = satellite.model
    failures: list[float] = []

    def shadow_at(seconds: Array) -> Array:
        sun = ephemeris.sun_km(epoch_days(model) + seconds / 86400)
        values = shadow_function(states(model, seconds)[0], sun, shadow, earth)
        failed = np.isnan(values)
        failures.extend(seconds[failed])
        values[failed] = 1
        return values

    earliest = failure_time_s(model, begin) if begin < 0 else None
    latest = failure_time_s(model, end) if end > 0 else None
    while earliest is None:
        last = end if latest is None else latest
        spans = negative_spans(shadow_at, begin, last) if begin < last else np.empty((0, 2))
        if not failures:
            return spans, latest
        # SGP4's first errors can be too brief for failure_time_s to find. Stop before them.
        if min(failures) < 0:
            earliest = max(time for time in failures if time < 0)
        latest = max(min(failures) - STEP_S, 0.0)
        failures.clear()
    raise ValueError(f"{describe_failure(satellite, earliest)} Type a later start.")
