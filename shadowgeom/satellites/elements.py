"""Convert between mean orbital elements and `Satrec`, the `sgp4` package's record of them."""

import math
from datetime import UTC, datetime, timedelta
from typing import NamedTuple

from sgp4.alpha5 import to_alpha5
from sgp4.api import WGS72, WGS72OLD, WGS84, Satrec
from sgp4.earth_gravity import wgs72, wgs72old, wgs84

# The allowed range of each element, by its name in an OMM. Angles are in degrees.
RANGES = {
    "INCLINATION": (0, 180),
    "RA_OF_ASC_NODE": (-360, 360),
    "ECCENTRICITY": (0, 0.9999999),
    "ARG_OF_PERICENTER": (-360, 360),
    "MEAN_ANOMALY": (-360, 360),
    "MEAN_MOTION": (0.001, 17.5),  # revolutions a day: from far beyond the Moon to underground
    "BSTAR": (-1000, 1000),
}

_REV_PER_DAY = math.tau / 1440  # in radians a minute
_DAY_ZERO, _DAY_ZERO_JD = datetime(1949, 12, 31, tzinfo=UTC), 2433281.5
_LAST_ALPHA5 = 339_999
_GRAVITY = {WGS72: wgs72, WGS72OLD: wgs72old, WGS84: wgs84}


class Elements(NamedTuple):
    """A picklable copy of a Satrec's elements, in `sgp4`'s names and units (radians, minutes)."""

    satnum: int
    jdsatepoch: float
    jdsatepochF: float
    no_kozai: float
    ecco: float
    inclo: float
    nodeo: float
    argpo: float
    mo: float
    bstar: float = 0
    # The next six do not affect the orbit, but `sgp4.exporter` writes them out.
    ndot: float = 0
    nddot: float = 0
    classification: str = "U"
    intldesg: str = ""
    elnum: int = 0
    revnum: int = 0
    operationmode: str = "i"
    gravity: int = WGS72

    @classmethod
    def from_published(cls, number: int, epoch: datetime, values: dict[str, float]) -> "Elements":
        """Convert elements with an OMM's names and units (degrees and days), which a TLE shares."""
        return cls(
            number,
            *julian_date(epoch),
            no_kozai=values["MEAN_MOTION"] * _REV_PER_DAY,
            ecco=values["ECCENTRICITY"],
            inclo=math.radians(values["INCLINATION"]),
            nodeo=math.radians(values["RA_OF_ASC_NODE"]),
            argpo=math.radians(values["ARG_OF_PERICENTER"]),
            mo=math.radians(values["MEAN_ANOMALY"]),
            bstar=values["BSTAR"],
            ndot=values["MEAN_MOTION_DOT"] * _REV_PER_DAY / 1440,
            nddot=values["MEAN_MOTION_DDOT"] * _REV_PER_DAY / 1440**2,
            elnum=int(values["ELEMENT_SET_NO"]) % 10_000,
            revnum=int(values["REV_AT_EPOCH"]) % 100_000,
        )

    @classmethod
    def from_model(cls, model: Satrec) -> "Elements":
        found = {name: getattr(model, name, cls._field_defaults.get(name)) for name in cls._fields}
        found["gravity"] = min(_GRAVITY, key=lambda key: abs(_GRAVITY[key].xke - model.xke))
        return cls._make(found.values())

    def model(self) -> Satrec:
        number = self.satnum if self.satnum <= _LAST_ALPHA5 else 0  # a Satrec has five characters
        model = Satrec()
        model.sgp4init(
            self.gravity,
            self.operationmode,
            number,
            self.jdsatepoch - _DAY_ZERO_JD + self.jdsatepochF,
            self.bstar,
            self.ndot,
            self.nddot,
            self.ecco,
            self.argpo % math.tau,
            self.inclo,
            self.mo % math.tau,
            self.no_kozai,
            self.nodeo % math.tau,
        )
        model.satnum_str = to_alpha5(number)  # sgp4's C++ code writes 180000 as I0000, not J0000
        for name in ("jdsatepoch", "jdsatepochF", "classification", "intldesg", "elnum", "revnum"):
            setattr(model, name, getattr(self, name))
        return model


def range_problem(key: str, value: float) -> str | None:
    """Describe how the element `key` is out of range, or return None if it is in range."""
    low, high = RANGES[key]
    return None if low <= value <= high else f"{key} is {value:.10g}, outside {low} to {high}"


def julian_date(when: datetime) -> tuple[float, float]:
    """Return the Julian date of the midnight before `when`, and the fraction of a day since."""
    days, rest = divmod(when - _DAY_ZERO, timedelta(days=1))
    return _DAY_ZERO_JD + days, rest / timedelta(days=1)
