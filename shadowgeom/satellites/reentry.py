"""Find when a satellite re-enters, or when SGP4 fails for another reason.

SGP4 reports an error for a while after re-entry, and then returns nonsense with no error.
So a time is valid only if every time between it and the epoch is valid.
"""

import numpy as np
from sgp4.api import Satrec

from ..bodies import EARTH
from ..inputs import Array
from .propagation import dot, length, states
from .search import STEP_S, negative_spans

SAFE_PERIGEE_KM = 200.0
# No point of an ellipse is two semi-major axes from its focus. Farther out, SGP4 has diverged.
_MAX_SEMI_MAJOR_AXES = 2.5
_CHUNK_S = 4000 * STEP_S
_MARGIN_S = 0.01  # more than the root finder's error, so the time returned is still valid


class ReentryWarning(UserWarning):
    """The table of eclipses ends early, because the satellite re-enters or SGP4 fails."""


def failure_time_s(model: Satrec, target_s: float) -> float | None:
    """Return the last valid time before the satellite re-enters or SGP4 fails.

    Times are seconds from the epoch. Return None if the orbit is valid as far as `target_s`.
    """
    sign, span = np.copysign(1, target_s), abs(target_s)
    max_km = _MAX_SEMI_MAJOR_AXES * model.a * model.radiusearthkm

    def clearance_km(elapsed: Array) -> Array:
        r = length(states(model, sign * elapsed)[0])
        return np.where(np.isnan(r), -1.0, np.minimum(r - EARTH.radius_km, max_km - r))

    # Sample daily, and more often at first. Search closely only once the perigee is low.
    samples = np.union1d(np.geomspace(60, 30 * 86400, 200), np.arange(0, span, 86400))
    samples = np.append(samples[samples < span], span)
    r, v = states(model, sign * samples)
    safe = (_perigee_km(r, v) > EARTH.radius_km + SAFE_PERIGEE_KM) & (length(r) < max_km)
    if safe.all():
        return None
    begin = samples[max(int(safe.argmin()) - 1, 0)]
    while True:
        end = min(begin + _CHUNK_S, span)
        invalid = negative_spans(clearance_km, begin, end)
        if invalid.size:
            return float(sign * max(invalid[0, 0] - _MARGIN_S, 0))
        if end == span:
            return None
        begin = end


def _perigee_km(r: Array, v: Array) -> Array:
    """Return the perigee radius of the Kepler orbit with position `r` and velocity `v`."""
    mu = EARTH.mu_km3_s2
    semi_latus = (dot(r, r) * dot(v, v) - dot(r, v) ** 2) / mu
    eccentricity_squared = 1 - semi_latus * (2 / length(r) - dot(v, v) / mu)
    return np.asarray(semi_latus / (1 + np.sqrt(np.abs(eccentricity_squared))))
