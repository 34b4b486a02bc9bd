"""Formulas beyond the paper, in numpy: any inclination, J2, the umbra and the penumbra."""

import numpy as np
from numpy.typing import ArrayLike

from ..inputs import (
    SHADOWS,
    Array,
    Floats,
    Shadow,
    choice,
    float_or_array,
    numbers,
    positive,
    require,
)


def sin_beta_sun(alpha: ArrayLike, nu: ArrayLike, i: ArrayLike) -> Floats:
    """Return the sine of the Sun's elevation over a plane of inclination i and node at ν."""
    alpha, nu, i = numbers("alpha", alpha), numbers("nu", nu), numbers("i", i)
    along_pole = _cos_inclination(i) * np.cos(alpha)
    along_equator = np.sin(i) * np.sin(alpha) * np.sin(nu)
    return float_or_array(np.clip(0 - along_pole - along_equator, -1, 1))


def node_drift(R: ArrayLike, r: ArrayLike, i: ArrayLike, mu: ArrayLike, J_2: ArrayLike) -> Floats:
    """Return how fast the equatorial bulge (J2) turns the node eastward, in radians a second."""
    r = positive("r", r)
    bulge = numbers("J_2", J_2) * np.square(positive("R", R) / r)
    omega = np.sqrt(positive("mu", mu) / r) / r
    return float_or_array(0 - 1.5 * bulge * omega * _cos_inclination(numbers("i", i)))


def sun_synchronous_inclination(
    R: ArrayLike, r: ArrayLike, mu: ArrayLike, J_2: ArrayLike, omega_sun: ArrayLike
) -> Floats:
    """Return the inclination at which the node turns at the mean Sun's rate ω☉, in rad/s."""
    cosine = numbers("omega_sun", omega_sun) / node_drift(R, r, 0, mu, positive("J_2", J_2))
    require(np.abs(cosine) <= 1, "r", r, "is too far out to follow the Sun. Type a lower orbit.")
    return float_or_array(np.arccos(cosine))


def shadow_cap_radius(
    R: ArrayLike, r: ArrayLike, R_sun: ArrayLike, d: ArrayLike, shadow: Shadow = "cylinder"
) -> Floats:
    """Return θ, the angular radius of the cap that the shadow cuts from a sphere of radius r.

    The Sun has radius R☉ and distance d. Beyond the tip of the umbra θ is 0.
    """
    choice("shadow", shadow, SHADOWS)
    R, r, R_sun, d = positive("R", R), numbers("r", r), positive("R_sun", R_sun), numbers("d", d)
    require(r >= R, "r", r, "is inside the planet. Type the orbit's radius: R + altitude.")
    require(d > R + R_sun, "d", d, "is inside the Sun. Type the distance between the centres.")
    spread = {"cylinder": 0 * R_sun, "umbra": R - R_sun, "penumbra": R + R_sun}[shadow]
    return float_or_array(np.maximum(np.arcsin(R / r) + np.arcsin(spread / d), 0))


def half_arc_in_cap(theta: ArrayLike, beta_sun: ArrayLike) -> Floats:
    """Return half the arc in shadow, for a shadow cap of radius θ. It is 0 if |β☉| ≥ θ."""
    theta, beta_sun = numbers("theta", theta), numbers("beta_sun", beta_sun)
    # cos²β☉ − cos²θ, in a form that stays accurate when the orbit grazes the shadow.
    overlap = np.sin(theta - beta_sun) * np.sin(theta + beta_sun)
    return float_or_array(np.arctan2(np.sqrt(np.maximum(overlap, 0) + 0), np.cos(theta)))


def _cos_inclination(i: Array) -> Array:
    """Return cos i, computed so that a polar orbit gives exactly 0. np.cos gives 6e-17."""
    return np.sin(np.pi / 2 - i)
