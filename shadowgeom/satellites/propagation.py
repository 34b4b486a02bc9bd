"""Propagate an orbit with SGP4. An array of vectors here has the shape (3, number of times)."""

import numpy as np
from sgp4.api import Satrec

from ..inputs import Array
from ..sun.angles import J2000


def states(model: Satrec, seconds: Array) -> tuple[Array, Array]:
    """Return position (km) and velocity (km/s) in TEME at `seconds` from the epoch.

    The position is NaN at any time for which SGP4 reports an error.
    """
    if not seconds.size:  # sgp4's pure-Python build cannot take an empty array
        return np.empty((3, 0)), np.empty((3, 0))
    # SGP4's deep-space integrator restarts whenever a time is nearer to the epoch than the
    # previous one. Sorting the times outward from the epoch keeps the cost linear.
    order = np.lexsort((np.abs(seconds), seconds < 0)) if model.method == "d" else slice(None)
    errors, r, v = model.sgp4_array(
        np.full(seconds.shape, model.jdsatepoch), model.jdsatepochF + seconds[order] / 86400
    )
    r[errors != 0] = np.nan
    if isinstance(order, slice):
        return r.T.copy(), v.T
    position, velocity = np.empty((2, 3, seconds.size))
    position[:, order], velocity[:, order] = r.T, v.T
    return position, velocity


def epoch_days(model: Satrec) -> float:
    """Return the element set's epoch in days from J2000."""
    return float(model.jdsatepoch - J2000 + model.jdsatepochF)


def dot(a: Array, b: Array) -> Array:
    return np.asarray(np.einsum("ij,ij->j", a, b))


def length(a: Array) -> Array:
    return np.sqrt(dot(a, a))
