"""The paper's equations (1) to (8), in numpy."""

import numpy as np
from numpy.typing import ArrayLike

from ..inputs import (
    FORMULAS,
    Array,
    Floats,
    Formula,
    choice,
    float_or_array,
    numbers,
    positive,
    require,
)

_ROUNDING = np.finfo(float).eps


def equator_diameter(R: ArrayLike, epsilon: ArrayLike, D: ArrayLike) -> Floats:
    """Return AB of (1): the equatorial ellipse's diameter through the paper's point A."""
    width = 2 * positive("R", R)
    along_axis = _divide(width * _cos("epsilon", epsilon), cos_alpha(epsilon, D))
    return float_or_array(np.hypot(along_axis, width))


def equator_semi_major(
    R: ArrayLike, epsilon: ArrayLike, D: ArrayLike, formula: Formula = "exact"
) -> Floats:
    """Return a of (2): the semi-major axis of the shadow's ellipse in the equatorial plane."""
    choice("formula", formula, FORMULAS)
    if formula == "exact":
        return float_or_array(_divide(positive("R", R), np.abs(cos_alpha(epsilon, D))))
    return equator_diameter(R, epsilon, D) / 2


def equator_semi_minor(R: ArrayLike) -> Floats:
    """Return b of (3): the semi-minor axis of the shadow's ellipse in the equatorial plane."""
    return float_or_array(positive("R", R).copy())


def cos_alpha(epsilon: ArrayLike, D: ArrayLike) -> Floats:
    """Return cos α by (4), where α is the angle from the polar axis to the shadow's axis."""
    return float_or_array(_sin("epsilon", epsilon) * _cos("D", D))


def sin_alpha(epsilon: ArrayLike, D: ArrayLike) -> Floats:
    """Return sin α by (5), where α is the angle from the polar axis to the shadow's axis."""
    sine = np.hypot(_cos("epsilon", epsilon), _sin("epsilon", epsilon) * _sin("D", D))
    return float_or_array(np.minimum(sine, 1))


def cot_squared_alpha(epsilon: ArrayLike, D: ArrayLike, formula: Formula = "exact") -> Floats:
    """Return cot²α for (6). With "misprint" the numerator has cos ε for sin ε, as in the paper."""
    choice("formula", formula, FORMULAS)
    misprint = formula == "misprint"
    top = _cos("epsilon", epsilon) * _cos("D", D) if misprint else cos_alpha(epsilon, D)
    return float_or_array(_divide(np.square(top), np.square(sin_alpha(epsilon, D))))


def orbit_semi_major(
    R: ArrayLike, epsilon: ArrayLike, D: ArrayLike, nu: ArrayLike, formula: Formula = "exact"
) -> Floats:
    """Return aᵢ of (6): the semi-major axis of the shadow's ellipse in the orbit plane."""
    choice("formula", formula, FORMULAS)
    R = positive("R", R)
    if formula == "exact":
        # sin α from (4), which is faster than (5).
        sine = np.sqrt(1 - np.square(cos_alpha(epsilon, D)))
        return float_or_array(_divide(R, sine * np.abs(_sin("nu", nu))))
    tan_squared = _divide(np.square(_sin("nu", nu)), np.square(_cos("nu", nu)))
    stretch = _divide(1 + cot_squared_alpha(epsilon, D, formula), tan_squared)
    return float_or_array(R * np.sqrt(1 + stretch))


def crossing_x(R: ArrayLike, r: ArrayLike, a_i: ArrayLike) -> Floats:
    """Return x₁ of M₁, where the orbit crosses the shadow's edge, or r if there is no eclipse."""
    return float_or_array(np.cos(half_arc(R, r, a_i)) * numbers("r", r))


def crossing_y(R: ArrayLike, r: ArrayLike, a_i: ArrayLike) -> Floats:
    """Return y₁ of M₁, where the orbit crosses the shadow's edge, or 0 if there is no eclipse."""
    return float_or_array(np.sin(half_arc(R, r, a_i)) * numbers("r", r))


def tan_beta(R: ArrayLike, r: ArrayLike, a_i: ArrayLike) -> Floats:
    """Return tan β by (7), where β is half of the orbit's arc in shadow. It is 0 for r ≥ aᵢ."""
    return float_or_array(_divide(*_tan_beta_fraction(R, r, a_i)))


def half_arc(R: ArrayLike, r: ArrayLike, a_i: ArrayLike) -> Floats:
    """Return β, half of the orbit's arc in shadow, in radians, by (7)."""
    return float_or_array(np.arctan2(*_tan_beta_fraction(R, r, a_i)))


def angular_rate(r: ArrayLike, mu: ArrayLike) -> Floats:
    """Return ω of (8): the angular rate of a circular orbit, in radians a second."""
    r = positive("r", r)
    return float_or_array(np.sqrt(positive("mu", mu) / r) / r)


def time_in_shadow(beta: ArrayLike, r: ArrayLike, mu: ArrayLike) -> Floats:
    """Return T of (8): the seconds taken to cross a shadow arc of 2β."""
    return float_or_array(2 * numbers("beta", beta) / angular_rate(r, mu))


def _tan_beta_fraction(R: ArrayLike, r: ArrayLike, a_i: ArrayLike) -> tuple[Array, Array]:
    """Return the numerator and denominator of (7), arranged so that aᵢ may be infinite."""
    R, r, a_i = positive("R", R), numbers("r", r), numbers("a_i", a_i, infinite_ok=True)
    require(r >= R, "r", r, "is inside the planet. Type the orbit's radius: R + altitude.")
    require(a_i >= R, "a_i", a_i, "is less than R. Type the ellipse's longer semi-axis.")
    opposite = R * np.sqrt(np.maximum(1 - np.square(r / a_i), 0))
    return opposite, np.sqrt((r - R) * (r + R))


def _sin(name: str, angle: ArrayLike) -> Array:
    angle = numbers(name, angle)
    return _snap_to_zero(np.sin(angle), angle)


def _cos(name: str, angle: ArrayLike) -> Array:
    angle = numbers(name, angle)
    return _snap_to_zero(np.cos(angle), angle)


def _snap_to_zero(value: Array, angle: Array) -> Array:
    """Set a sine or cosine to 0 if it is only the rounding error of `angle`, as in cos(π/2)."""
    snapped: Array = value * (np.abs(value) > _ROUNDING * np.abs(angle))
    return snapped


def _divide(top: ArrayLike, bottom: ArrayLike) -> Array:
    """Divide without warnings. 0/0 and ∞/∞ give 0, since they arise only in terms that vanish."""
    with np.errstate(all="ignore"):
        quotient = np.asarray(np.divide(top, bottom))
    quotient[np.isnan(quotient)] = 0
    return quotient
