"""Make up a satellite from its altitude, its inclination and the local time of its node."""

import math
from datetime import datetime

from .. import inputs
from ..bodies import EARTH
from ..sun import ephemeris
from ..sun.angles import start_day
from .elements import Elements, julian_date
from .satellite import DESIGNED_NUMBER, Satellite

_LOWEST_KM = 100  # below this, drag ends any orbit and SGP4's oscillations may hit the ground
_HIGHEST_KM = 300_000  # SGP4 assumes that the Moon is far beyond the orbit


def design_satellite(
    *,
    inclination_deg: float,
    node_local_time_h: float,
    epoch: object,
    altitude_km: float | None = None,
    perigee_altitude_km: float | None = None,
    apogee_altitude_km: float | None = None,
    argument_of_perigee_deg: float = 0,
    name: str = "designed",
) -> Satellite:
    """Return a made-up satellite for `sg.eclipses`. It needs no element set, and feels no drag.

    Give `altitude_km` for a circular orbit, or the perigee and apogee altitudes; all are means.
    At `epoch` the satellite crosses the equator northward, at the mean local time
    `node_local_time_h` (10:30 is 10.5). `argument_of_perigee_deg` is the angle from that crossing
    to the perigee, in the direction of motion.
    """
    altitudes = _heights(altitude_km, perigee_altitude_km, apogee_altitude_km)
    low, high = (EARTH.radius_km + km for km in altitudes)
    tilt = _within("inclination_deg", inclination_deg, 0, 180, "the tilt to the equator")
    hours = _within("node_local_time_h", node_local_time_h, 0, 24, "hours (10:30 is 10.5)")
    perigee = math.radians(inputs.number("argument_of_perigee_deg", argument_of_perigee_deg))
    day = start_day("epoch", epoch)
    when = datetime.fromisoformat(f"{inputs.utc_times('epoch', epoch)}Z")

    semi_major, eccentricity = (low + high) / 2, (high - low) / (high + low)
    elements = Elements(
        DESIGNED_NUMBER,
        *julian_date(when),
        no_kozai=60 * math.sqrt(EARTH.mu_km3_s2 / semi_major**3),
        ecco=eccentricity,
        inclo=math.radians(tilt),
        nodeo=ephemeris.mean_sun_right_ascension(day) + math.radians(15 * (hours - 12)),
        argpo=perigee,
        mo=_mean_anomaly(-perigee, eccentricity),
    )
    # SGP4 corrects Kepler's third law for J2. Adjust the mean motion until the size is right.
    for _ in range(4):
        model = elements.model()
        size_ratio = model.a * model.radiusearthkm / semi_major
        elements = elements._replace(no_kozai=elements.no_kozai * size_ratio**1.5)
    return Satellite(str(name), DESIGNED_NUMBER, when, elements.model())


def _heights(circle: float | None, low: float | None, high: float | None) -> tuple[float, float]:
    if circle is not None and low is None and high is None:
        return (_height("altitude_km", circle),) * 2
    if circle is not None or low is None or high is None:
        raise TypeError(
            "Type either altitude_km=, for a circle, "
            "or both perigee_altitude_km= and apogee_altitude_km=."
        )
    low, high = _height("perigee_altitude_km", low), _height("apogee_altitude_km", high)
    message = f"is below the perigee. Type {low:g} or more, or swap the two."
    inputs.require(high >= low, "apogee_altitude_km", high, message)
    return low, high


def _height(name: str, km: float) -> float:
    return _within(name, km, _LOWEST_KM, _HIGHEST_KM, "the height above the surface in km")


def _within(name: str, value: float, low: float, high: float, meaning: str) -> float:
    return float(inputs.within(name, inputs.number(name, value), low, high, meaning))


def _mean_anomaly(true_anomaly: float, e: float) -> float:
    eccentric = math.atan2(math.sqrt(1 - e**2) * math.sin(true_anomaly), e + math.cos(true_anomaly))
    return eccentric - e * math.sin(eccentric)
