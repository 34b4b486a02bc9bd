"""The time in shadow of an elliptical orbit around any planet, in km and degrees."""

import numpy as np
from numpy.typing import ArrayLike

from . import inputs, numeric
from .bodies import AU_KM, EARTH, SUN_RADIUS_KM, Body, require_body
from .inputs import Floats, Shadow
from .numeric.elliptical import shadow_entry_exit

__all__ = ["elliptical_shadow_time"]

# In planet radii. At altitude 0, rounding could select the crossings on the sunlit side.
_MIN_ALTITUDE = 1e-13


def elliptical_shadow_time(
    *,
    perigee_altitude_km: ArrayLike,
    apogee_altitude_km: ArrayLike,
    beta_deg: ArrayLike,
    perigee_angle_deg: ArrayLike,
    shadow: Shadow = "cylinder",
    body: Body = EARTH,
) -> Floats:
    """Return the seconds in shadow per revolution of an elliptical orbit, or 0 if none.

    `beta_deg` is β☉, the Sun's elevation over the orbit plane. `perigee_angle_deg` is the angle
    from midnight to the perigee, in the direction of motion: at 180 the apogee is at midnight.
    `shadow` is "cylinder", "umbra" (all of the Sun hidden) or "penumbra" (any of it hidden).
    Arrays broadcast.
    """
    R = require_body(body).radius_km
    low, high, beta_sun, w = inputs.elliptical_orbit(
        perigee_altitude_km, apogee_altitude_km, beta_deg, perigee_angle_deg, R
    )
    inputs.choice("shadow", shadow, inputs.SHADOWS)
    half_angle = _cone_half_angle(body, shadow)
    # Below this altitude, an orbit can pass between the ground and the cone tangent to it.
    lowest = np.ceil(100 * R * (1 / np.cos(half_angle) - 1)) / 100
    message = f"is too low for a cone. Type {lowest:g} or more, or leave out shadow=."
    inputs.require(low >= lowest, "perigee_altitude_km", low, message)
    low, high = np.maximum(low, _MIN_ALTITUDE * R), np.maximum(high, _MIN_ALTITUDE * R)

    a_o = R + (low + high) / 2
    e = (high - low) / (2 * a_o)
    entry, leaving = shadow_entry_exit(R, a_o, e, w, beta_sun, half_angle)
    return inputs.float_or_array(
        numeric.time_from_perigee(a_o, e, leaving - w, body.mu_km3_s2)
        - numeric.time_from_perigee(a_o, e, entry - w, body.mu_km3_s2)
    )


def _cone_half_angle(body: Body, shadow: Shadow) -> float:
    """Return the angle between the shadow's edge and its axis. It is negative for the umbra."""
    R = body.radius_km
    width = {"cylinder": 0, "umbra": R - SUN_RADIUS_KM, "penumbra": R + SUN_RADIUS_KM}[shadow]
    return float(np.arcsin(width / (body.sun_distance_au * AU_KM)))
