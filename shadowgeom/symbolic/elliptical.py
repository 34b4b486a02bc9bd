"""Formulas in sympy for an elliptical orbit with semi-major axis aₒ and eccentricity e < 1.

Angles are measured in the direction of motion: ψ from midnight to the satellite, w from midnight
to the perigee, and the true anomaly χ = ψ − w.
"""

from sympy import Expr, atan, cos, sin, sqrt, symbols

from .inclined import beta_sun
from .paper import R, mu

a_o = symbols("a_o", positive=True)
e = symbols("e", nonnegative=True)
chi, f, w = symbols("chi f w", real=True)


def oval_radius(a_o: Expr = a_o, e: Expr = e, chi: Expr = chi) -> Expr:
    """Return the distance from the planet's centre at the true anomaly χ."""
    return a_o * (1 - e**2) / (1 + e * cos(chi))


def time_from_perigee(a_o: Expr = a_o, e: Expr = e, chi: Expr = chi, mu: Expr = mu) -> Expr:
    """Return the seconds from perigee to any true anomaly χ, by Kepler's equation."""
    E = chi - 2 * atan(e * sin(chi) / (1 + sqrt(1 - e**2) + e * cos(chi)))
    return sqrt(a_o**3 / mu) * (E - e * sin(E))


def crossing_quartic(
    R: Expr = R, a_o: Expr = a_o, e: Expr = e, w: Expr = w, beta_sun: Expr = beta_sun, f: Expr = f
) -> tuple[Expr, ...]:
    """Return the five coefficients, z⁴ first, of the quartic that gives shadow entry and exit.

    Its positive roots are z = tan(45° + ψ/2). f is the half-angle of the shadow's cone:
    0 for a cylinder, and negative for the umbra.
    """
    N_0 = R / (a_o * (1 - e**2) * cos(f))
    N_x, N_y = N_0 * e * cos(w) + cos(beta_sun) * sin(f) / cos(f), N_0 * e * sin(w)
    dawn, dusk = N_0 + N_y, N_0 - N_y
    middle = 2 - 4 * cos(beta_sun) ** 2 - 4 * N_x**2 - 2 * dawn * dusk
    return 1 - dawn**2, -4 * N_x * dawn, middle, -4 * N_x * dusk, 1 - dusk**2
