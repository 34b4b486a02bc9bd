"""The four numbers that a user types for an oval orbit."""

import numpy as np
from numpy.typing import ArrayLike

from lessonkit.arguments import Array, numbers, require

from .values import common_shape, radians, within

_FARTHEST = 1e6  # radii; beyond it, 1 − e has too few digits left


def oval_orbit(
    perigee_altitude_km: ArrayLike,
    apogee_altitude_km: ArrayLike,
    beta_deg: ArrayLike,
    perigee_angle_deg: ArrayLike,
    radius_km: float,
) -> tuple[Array, ...]:
    """The two altitudes in km and the two angles in radians, for a planet of `radius_km`."""
    low = numbers("perigee_altitude_km", perigee_altitude_km)
    high = numbers("apogee_altitude_km", apogee_altitude_km, infinite_ok=True)
    beta = within("beta_deg", beta_deg, -90, 90, "the Sun's elevation over the orbit plane")
    w = radians("perigee_angle_deg", perigee_angle_deg)
    common_shape(
        perigee_altitude_km=low, apogee_altitude_km=high, beta_deg=beta, perigee_angle_deg=w
    )
    require(
        low >= 0,
        "perigee_altitude_km",
        low,
        "is underground. Type the lowest point's height above the surface, such as 250.",
    )
    require(
        high >= low,
        "apogee_altitude_km",
        high,
        "is below the perigee. Type the highest point's height above the surface here, "
        "and the lowest point's as perigee_altitude_km.",
    )
    require(
        high <= _FARTHEST * radius_km,
        "apogee_altitude_km",
        high,
        "makes an open orbit, or as good as one: the satellite never comes back. "
        "Type the height of a closed orbit's highest point, such as 35786.",
    )
    return low, high, np.radians(beta), w
