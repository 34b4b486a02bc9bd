"""Convert dates and local times to the paper's date angle D and hour angle ν."""

import numpy as np
from numpy.typing import ArrayLike

from .. import inputs
from ..bodies import EARTH
from ..inputs import Array, Floats

J2000 = 2451545.0  # the Julian date of noon on 1 January 2000
# TT − UTC since 2017. It was 40 s less in 1950, but the Sun moves only 0.0005° in 40 s.
TT_MINUS_UTC_S = 69.184


def days_from_j2000(name: str, when: object) -> Array:
    """Convert the argument `name` to UTC days since J2000. ERFA covers only 1900 to 2099."""
    times = inputs.utc_times(name, when)
    outside = (times < np.datetime64("1900-01-01")) | (times >= np.datetime64("2100-01-01"))
    if outside.any():
        raise ValueError(
            f"{name}={times[outside].flat[0].astype('datetime64[D]')} is outside the years "
            "for which the Sun's position is known. Type a date from 1900 to 2099."
        )
    return np.asarray((times - np.datetime64("2000-01-01T12:00")) / np.timedelta64(1, "D"))


def start_day(name: str, when: object, days: ArrayLike = 0) -> float:
    """Return the single date `when` in days from J2000. The `days` after it must end by 2099."""
    first = days_from_j2000(name, when)
    if first.ndim:
        raise TypeError(f"{name} holds several dates. Type one.")
    message = "leaves the years 1900 to 2099, in which the Sun's position is known. Type fewer."
    inputs.require(np.abs(np.add(first, days)) <= 36525, "days", days, message)
    return float(first)


def date_angle_deg(when: object) -> Floats:
    """Return the date angle D, from 0 to 360: the Sun's apparent ecliptic longitude minus 270°.

    `when` is ISO text, a date, a datetime, a datetime64, or a list or array of them.
    A time without a zone is UTC.
    """
    import erfa

    days = days_from_j2000("when", when) + TT_MINUS_UTC_S / 86400
    earth, _ = erfa.epv00(J2000, days)
    light_days = erfa.pm(earth["p"])[..., None] / erfa.DC
    apparent_sun = light_days * earth["v"] - earth["p"]  # corrected for light time
    longitude, _ = erfa.c2s(erfa.rxp(erfa.ecm06(J2000, days), apparent_sun))
    nutation, _ = erfa.nut00b(J2000, days)
    return inputs.float_or_array((np.degrees(longitude + nutation) - 270) % 360)


def hour_angle_deg(*, node_local_time_h: ArrayLike) -> Floats:
    """Return the hour angle ν, from 0 to 360, of an orbit plane from the local time of its node.

    The time is sundial time (10:30 is 10.5). Either node will do: ν and ν + 180° are one plane.
    """
    hours = inputs.within("node_local_time_h", node_local_time_h, 0, 24, "hours (10:30 is 10.5)")
    return inputs.float_or_array(15 * hours % 360)


def fixed_plane_hour_angle_deg(
    *,
    node_right_ascension_deg: ArrayLike,
    date_angle_deg: ArrayLike,
    obliquity_deg: ArrayLike = EARTH.obliquity_deg,
) -> Floats:
    """Return the hour angle ν, from 0 to 360, of an orbit plane that is fixed in space.

    ν is the right ascension of the plane's node minus that of the shadow's axis.
    """
    node = inputs.radians("node_right_ascension_deg", node_right_ascension_deg)
    D = inputs.radians("date_angle_deg", date_angle_deg)
    epsilon = inputs.radians("obliquity_deg", obliquity_deg)
    inputs.common_shape(node_right_ascension_deg=node, date_angle_deg=D, obliquity_deg=epsilon)
    shadow_right_ascension = np.arctan2(np.cos(epsilon) * np.cos(D), -np.sin(D))
    return inputs.float_or_array(np.degrees(node - shadow_right_ascension) % 360)
