"""A fast ephemeris of the Sun: cubic interpolation of ERFA's position every second day."""

from functools import lru_cache

import erfa
import numpy as np

from ..bodies import AU_KM
from ..inputs import Array
from .angles import J2000

_STEP_DAYS = 2  # short enough to follow the Earth's monthly motion caused by the Moon
_BLOCK_STEPS = 32
_TT_MINUS_TAI_S = 32.184
# This matrix turns the values at steps −1, 0, 1, 2 into the coefficients of their cubic.
_CUBIC = np.linalg.inv(np.vander([-1.0, 0.0, 1.0, 2.0]))


def sun_km(days: Array) -> Array:
    """Return the Sun's geometric position from the Earth's centre, at UTC `days` from J2000.

    The rows are x, y and z in SGP4's frame (TEME): the true equator and mean equinox of date.
    """
    if not days.size:
        return np.empty((3, *days.shape))
    steps = days / _STEP_DAYS
    index = np.floor(steps).astype(np.intp)
    blocks = range(index.min() // _BLOCK_STEPS, index.max() // _BLOCK_STEPS + 1)
    cubics = np.concatenate([cubic_coefficients(block) for block in blocks], axis=-1)
    a, b, c, d = cubics.take(index - blocks[0] * _BLOCK_STEPS, axis=-1)
    t = steps - index
    return np.asarray(((a * t + b) * t + c) * t + d)


def mean_sun_right_ascension(days: float) -> float:
    """Return the right ascension, in radians, of the mean Sun, which defines mean local time."""
    return float(erfa.gmst82(J2000, days) - 2 * np.pi * (days % 1))


@lru_cache(maxsize=1200)  # two centuries, in 4 MB
def cubic_coefficients(block: int) -> Array:
    utc = _STEP_DAYS * (block * _BLOCK_STEPS + np.arange(-1.0, _BLOCK_STEPS + 2))
    # Unlike ERFA's wrappers, the ufuncs do not warn about future leap seconds or about year 2100.
    leap_seconds, _ = erfa.ufunc.dat(*erfa.jd2cal(J2000, utc))
    tt = utc + (leap_seconds + _TT_MINUS_TAI_S) / 86400
    earth, _, _ = erfa.ufunc.epv00(J2000, tt)
    to_teme = erfa.rz(erfa.era00(J2000, utc) - erfa.gmst82(J2000, utc), erfa.c2i00b(J2000, tt))
    sun = -AU_KM * erfa.rxp(to_teme, earth["p"])
    windows = np.lib.stride_tricks.sliding_window_view(sun, 4, axis=0)
    return np.ascontiguousarray((windows @ _CUBIC.T).T)
