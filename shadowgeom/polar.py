"""The time in shadow of a circular polar orbit, which is the paper's problem, in km and degrees."""

import numpy as np
from numpy.typing import ArrayLike

from . import inputs, numeric
from .bodies import EARTH, Body, require_body
from .inputs import Floats, Formula

__all__ = ["shadow_time"]

# Long arrays are computed in chunks that fit in the processor's cache, which is faster.
_CHUNK = 16_000


def shadow_time(
    *,
    altitude_km: ArrayLike,
    date_angle_deg: ArrayLike,
    hour_angle_deg: ArrayLike,
    formula: Formula = "exact",
    body: Body = EARTH,
    obliquity_deg: ArrayLike | None = None,
) -> Floats:
    """Return the seconds in shadow per revolution of a circular polar orbit, or 0 if none.

    `date_angle_deg` is D, 0 at the December solstice. `hour_angle_deg` is ν, 0 for a
    noon–midnight plane and 90 for dawn–dusk. `obliquity_deg` overrides the body's tilt.
    `formula` is "exact", "paper" (its equation (6), which is too short) or "misprint"
    (the same, with the line under (6) as printed). Arrays broadcast.
    """
    inputs.choice("formula", formula, inputs.FORMULAS)
    R, mu = require_body(body).radius_km, body.mu_km3_s2
    tilt = body.obliquity_deg if obliquity_deg is None else obliquity_deg
    arrays = {
        "altitude_km": inputs.altitude(altitude_km),
        "obliquity_deg": inputs.radians("obliquity_deg", tilt),
        "date_angle_deg": inputs.radians("date_angle_deg", date_angle_deg),
        "hour_angle_deg": inputs.radians("hour_angle_deg", hour_angle_deg),
    }
    shape = inputs.common_shape(**arrays)
    columns = [np.broadcast_to(x, shape).reshape(-1) if x.ndim else x for x in arrays.values()]
    seconds = np.empty(shape).reshape(-1)
    for start in range(0, seconds.size, _CHUNK):
        chunk = slice(start, start + _CHUNK)
        altitude, epsilon, D, nu = (x[chunk] if x.ndim else x for x in columns)
        r = R + altitude
        a_i = numeric.orbit_semi_major(R, epsilon, D, nu, formula)
        seconds[chunk] = numeric.time_in_shadow(numeric.half_arc(R, r, a_i), r, mu)
    return inputs.float_or_array(seconds.reshape(shape))
