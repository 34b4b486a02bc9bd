"""The planet: its size, its gravity and the tilt of its axis."""

from dataclasses import dataclass, field

from . import inputs

__all__ = ["EARTH", "MARS", "Body"]

EARTH_J2 = 1.08262668e-3  # the coefficient of the equatorial bulge in the Earth's gravity field
EARTH_FLATTENING = 1 / 298.257223563  # WGS 84
SUN_RADIUS_KM = 695_700.0
AU_KM = 149_597_870.7
YEAR_DAYS = 365.24219  # from equinox to equinox


@dataclass(frozen=True, kw_only=True)
class Body:
    """A spherical planet: radius R, gravitational parameter μ = GM, and obliquity ε.

    `sun_distance_au` affects only the umbra and penumbra in `elliptical_shadow_time`.
    """

    radius_km: float
    mu_km3_s2: float
    obliquity_deg: float
    name: str = "planet"
    sun_distance_au: float = field(default=1.0, repr=False)

    def __post_init__(self) -> None:
        for name in ("radius_km", "mu_km3_s2", "obliquity_deg", "sun_distance_au"):
            object.__setattr__(self, name, inputs.number(name, getattr(self, name)))
            if name != "obliquity_deg":
                inputs.positive(name, getattr(self, name))


EARTH = Body(name="Earth", radius_km=6378.137, mu_km3_s2=398600.4418, obliquity_deg=23.4392911)
MARS = Body(
    name="Mars", radius_km=3396.19, mu_km3_s2=42828.37, obliquity_deg=25.19, sun_distance_au=1.524
)


def require_body(body: object) -> Body:
    if not isinstance(body, Body):
        raise TypeError(
            f"body={body!r} is not a planet. Type sg.EARTH, sg.MARS, "
            "or sg.Body(radius_km=..., mu_km3_s2=..., obliquity_deg=...)."
        )
    return body
