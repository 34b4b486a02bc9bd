"""Formulas in numpy for an elliptical orbit with semi-major axis aₒ and eccentricity e < 1.

Angles are measured in the direction of motion: ψ from midnight to the satellite, w from midnight
to the perigee, and the true anomaly χ = ψ − w.
"""

import numpy as np
from numpy.typing import ArrayLike

from ..inputs import Array, Floats, float_or_array, numbers, positive, require


def oval_radius(a_o: ArrayLike, e: ArrayLike, chi: ArrayLike) -> Floats:
    """Return the distance from the planet's centre at the true anomaly χ."""
    a_o, e, chi = positive("a_o", a_o), _eccentricity(e), numbers("chi", chi)
    return float_or_array(a_o * (1 - e) * (1 + e) / (1 + e * np.cos(chi)))


def time_from_perigee(a_o: ArrayLike, e: ArrayLike, chi: ArrayLike, mu: ArrayLike) -> Floats:
    """Return the seconds from perigee to any true anomaly χ, by Kepler's equation."""
    a_o, e, chi = positive("a_o", a_o), _eccentricity(e), numbers("chi", chi)
    E = chi - 2 * np.arctan(e * np.sin(chi) / (1 + np.sqrt((1 - e) * (1 + e)) + e * np.cos(chi)))
    return float_or_array(a_o * np.sqrt(a_o / positive("mu", mu)) * (E - e * np.sin(E)))


def crossing_quartic(
    R: ArrayLike, a_o: ArrayLike, e: ArrayLike, w: ArrayLike, beta_sun: ArrayLike, f: ArrayLike
) -> tuple[Floats, ...]:
    """Return the five coefficients, z⁴ first, of the quartic that gives shadow entry and exit.

    Its positive roots are z = tan(45° + ψ/2). f is the half-angle of the shadow's cone:
    0 for a cylinder, and negative for the umbra.
    """
    N_0, N_x, N_y, c = _crossing_terms(R, a_o, e, w, beta_sun, f)
    dawn, dusk = N_0 + N_y, N_0 - N_y
    middle = 2 - 4 * c**2 - 4 * N_x**2 - 2 * dawn * dusk
    terms = 1 - dawn**2, -4 * N_x * dawn, middle, -4 * N_x * dusk, 1 - dusk**2
    return tuple(map(float_or_array, terms))


def shadow_entry_exit(
    R: ArrayLike, a_o: ArrayLike, e: ArrayLike, w: ArrayLike, beta_sun: ArrayLike, f: ArrayLike
) -> tuple[Floats, Floats]:
    """Return the angle ψ at shadow entry and at exit. The two are equal if there is no eclipse.

    This is Ferrari's solution of `crossing_quartic`, in (x, y) = (cos ψ, sin ψ) to avoid dividing
    by a coefficient. The crossings lie on the unit circle and on the conic
    (N₀ + Nₓx + Nᵧy)² + c²x² = 1. For the right n, the conic minus n(x² + y² − 1) factors into two
    lines. One passes through entry and exit, and the other through false roots on the sunlit side.
    """
    N_0, N_x, N_y, c = _crossing_terms(R, a_o, e, w, beta_sun, f)
    c_squared, gap = c * c, (1 - N_0) * (1 + N_0)
    n = _least_root(
        c_squared + gap + N_x**2 + N_y**2,
        c_squared * gap + N_x**2 + N_y**2 * (1 + c_squared),
        c_squared * N_y**2,
    )
    # Completing the square in x leaves (along·x + Nₓ(N₀ + Nᵧy))² = (offset + slope·y)².
    spare = np.maximum(c_squared - n, 0)
    along = N_x**2 + spare
    offset = np.sqrt(np.maximum((N_x * N_0) ** 2 + along * (gap - n), 0))
    slope = _ratio(-N_0 * N_y * spare, offset)
    across, reach = N_x * N_y - slope, offset - N_x * N_0

    # The line through entry and exit is along·x + across·y = reach.
    middle = np.arctan2(across, along)
    half = np.arctan2(np.sqrt(np.maximum(along**2 + across**2 - reach**2, 0)), reach)
    # Check that the arc is in shadow: squaring added false roots, as beyond the umbra's tip.
    x, y = np.cos(middle), np.sin(middle)
    in_shadow = N_0 + N_x * x + N_y * y > np.sqrt(1 - c_squared * x * x)
    half = np.where(in_shadow, half, 0)
    return float_or_array(middle - half), float_or_array(middle + half)


def _crossing_terms(
    R: ArrayLike, a_o: ArrayLike, e: ArrayLike, w: ArrayLike, beta_sun: ArrayLike, f: ArrayLike
) -> tuple[Array, Array, Array, Array]:
    """Return N₀, Nₓ, Nᵧ, c. The orbit is in shadow if N₀ + Nₓ cos ψ + Nᵧ sin ψ > √(1 − c²cos²ψ)."""
    e, w, f = _eccentricity(e), numbers("w", w), numbers("f", f)
    c = np.cos(numbers("beta_sun", beta_sun))
    N_0 = positive("R", R) / (positive("a_o", a_o) * (1 - e) * (1 + e) * np.cos(f))
    return N_0, N_0 * e * np.cos(w) + c * np.tan(f), N_0 * e * np.sin(w), c


def _least_root(total: Array, pairs: Array, product: Array) -> Array:
    """Return the least real root of n³ − total·n² + pairs·n − product. No root is negative.

    A tiny n would lose accuracy, so solve for m = product/n by Cardano, and take the greatest m.
    """
    third = pairs / 3
    p = third * third - total * product / 3
    q = third * (third * third - total * product / 2) + product * product / 2
    excess = q * q - p * p * p
    root = np.sqrt(np.abs(excess))
    cube_root = np.cbrt(q + np.copysign(root, q))
    only = cube_root + _ratio(p, cube_root)
    greatest_of_three = 2 * np.sqrt(np.abs(p)) * np.cos(np.arctan2(root, q) / 3)
    return _ratio(product, third + np.where(excess > 0, only, greatest_of_three))


def _ratio(top: Array, bottom: Array) -> Array:
    """Return top/bottom, or 0 for 0/0. The caller ensures that top is 0 wherever bottom is."""
    return top / np.where(bottom == 0, 1, bottom)


def _eccentricity(value: ArrayLike) -> Array:
    e = numbers("e", value)
    require((e >= 0) & (e < 1), "e", e, "is not a closed orbit's. Type 0 or more, and less than 1.")
    return e
