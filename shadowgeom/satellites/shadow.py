"""The shadow function: a smooth measure of how far a position is from the Earth's shadow."""

import numpy as np

from ..bodies import EARTH, EARTH_FLATTENING, SUN_RADIUS_KM
from ..inputs import Array
from .propagation import dot, length

# The offset of the Earth's limb from the Sun's centre when each kind of eclipse begins.
SUN_LIMB_KM = {"point-sun": 0.0, "umbra": -SUN_RADIUS_KM, "penumbra": SUN_RADIUS_KM}
FLATTENING = {"sphere": 0.0, "ellipsoid": EARTH_FLATTENING}


def shadow_function(position: Array, sun: Array, shadow: str, earth: str) -> Array:
    """Return a number for each position that is negative in shadow and positive in sunlight.

    `position` and `sun` are geocentric, in km. Let θ be the angle, seen from the satellite, between
    the centres of the Earth and the Sun. The result is cos θ at eclipse entry minus cos θ now.
    """
    to_sun = sun - position
    sun_limb_km: Array | float = SUN_LIMB_KM[shadow]
    if flattening := FLATTENING[earth]:
        # Stretch space along the polar axis: the Earth becomes a sphere, and rays stay straight.
        stretch = np.array([[1], [1], [1 / (1 - flattening)]])
        position, to_sun = position * stretch, to_sun * stretch
        if sun_limb_km:
            sun_limb_km = sun_limb_km * _sun_stretch(position, to_sun, stretch[2, 0])
    r, d = length(position), length(to_sun)
    sin_earth = np.minimum(EARTH.radius_km / r, 1)
    contact = np.sqrt(1 - sin_earth**2)
    if SUN_LIMB_KM[shadow]:
        sin_sun = sun_limb_km / d
        contact = contact * np.sqrt(1 - sin_sun**2) - sin_earth * sin_sun
        # Past the umbra's tip the Sun looks larger than the Earth, so it is never fully hidden.
        contact = np.where(sin_earth + sin_sun < 0, 2 - contact, contact)
    return np.asarray(contact + dot(position, to_sun) / (r * d))


def _sun_stretch(position: Array, to_sun: Array, stretch: float) -> Array:
    """Return the factor by which `stretch` widens the Sun toward the Earth's nearest limb."""
    across = position - to_sun * dot(position, to_sun) / dot(to_sun, to_sun)
    northward_squared = across[2] ** 2 / np.maximum(dot(across, across), 1e-9)
    return np.asarray(np.sqrt(1 + (stretch**2 - 1) * northward_squared))
