"""Formulas beyond the paper, in sympy: any inclination, J2, the umbra and the penumbra."""

from sympy import Expr, acos, asin, cos, sin, sqrt, symbols

from ..inputs import SHADOWS, Shadow, choice
from .paper import R, alpha, mu, nu, r

J_2, R_sun, d, omega_sun = symbols("J_2 R_sun d omega_sun", positive=True)
i, theta, beta_sun = symbols("i theta beta_sun", real=True)


def sin_beta_sun(alpha: Expr = alpha, nu: Expr = nu, i: Expr = i) -> Expr:
    """Return the sine of the Sun's elevation over a plane of inclination i and node at ν."""
    return -cos(i) * cos(alpha) - sin(i) * sin(alpha) * sin(nu)


def node_drift(R: Expr = R, r: Expr = r, i: Expr = i, mu: Expr = mu, J_2: Expr = J_2) -> Expr:
    """Return how fast the equatorial bulge (J2) turns the node eastward, in radians a second."""
    return -3 * sqrt(mu / r**3) * J_2 * R**2 * cos(i) / (2 * r**2)


def sun_synchronous_inclination(
    R: Expr = R, r: Expr = r, mu: Expr = mu, J_2: Expr = J_2, omega_sun: Expr = omega_sun
) -> Expr:
    """Return the inclination at which the node turns at the mean Sun's rate ω☉, in rad/s."""
    return acos(omega_sun / node_drift(R, r, 0, mu, J_2))


def shadow_cap_radius(
    R: Expr = R, r: Expr = r, R_sun: Expr = R_sun, d: Expr = d, shadow: Shadow = "cylinder"
) -> Expr:
    """Return θ, the angular radius of the cap that the shadow cuts from a sphere of radius r.

    The Sun has radius R☉ and distance d. The umbra's formula holds up to its tip.
    """
    choice("shadow", shadow, SHADOWS)
    spread = {"cylinder": 0, "umbra": -asin((R_sun - R) / d), "penumbra": asin((R_sun + R) / d)}
    return asin(R / r) + spread[shadow]


def half_arc_in_cap(theta: Expr = theta, beta_sun: Expr = beta_sun) -> Expr:
    """Return half the arc in shadow, for a shadow cap of radius θ and a beta angle |β☉| < θ."""
    return acos(cos(theta) / cos(beta_sun))
