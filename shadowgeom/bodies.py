"""The planet: its size, its gravity and the tilt of its axis."""

from dataclasses import dataclass

from . import inputs

__all__ = ["EARTH", "MARS", "Body"]


@dataclass(frozen=True, kw_only=True)
class Body:
    """A spherical planet: radius R, gravitational parameter μ = GM, and obliquity ε."""

    radius_km: float
    mu_km3_s2: float
    obliquity_deg: float
    name: str = "planet"

    def __post_init__(self) -> None:
        for field in ("radius_km", "mu_km3_s2", "obliquity_deg"):
            object.__setattr__(self, field, inputs.number(field, getattr(self, field)))
        inputs.positive("radius_km", self.radius_km)
        inputs.positive("mu_km3_s2", self.mu_km3_s2)


EARTH = Body(name="Earth", radius_km=6378.137, mu_km3_s2=398600.4418, obliquity_deg=23.4392911)
MARS = Body(name="Mars", radius_km=3396.19, mu_km3_s2=42828.37, obliquity_deg=25.19)

EARTH_J2 = 1.08262668e-3  # the equatorial bulge's share of the Earth's gravity
SUN_RADIUS_KM = 695_700.0
AU_KM = 149_597_870.7
YEAR_DAYS = 365.24219  # from equinox to equinox


def checked(body: object) -> Body:
    if not isinstance(body, Body):
        raise TypeError(
            f"body={body!r} is not a planet. Type sg.EARTH, sg.MARS, "
            "or sg.Body(radius_km=..., mu_km3_s2=..., obliquity_deg=...)."
        )
    return body
