"""Where things are, in planet radii. Lengths come from the core; only directions are found here.

z points to the ecliptic pole Π, and x along the shadow axis at the December solstice.
"""

from dataclasses import dataclass
from functools import cache, cached_property, lru_cache
from math import atan2, cos, radians, sin

import numpy as np

from lessonkit.drawing.panel import directions

from ... import numeric
from ...bodies import Body
from ...inputs import Array, Formula

X, Y, Z = np.eye(3)
ORIGIN = np.zeros(3)
EQUINOX = -Y
DISTANT = 1e4  # stands for infinity where a point must still have a direction


@dataclass(frozen=True)
class Sky:
    """The shadow and the planet's axis on one date. Angles are in radians."""

    D: float
    epsilon: float

    @classmethod
    @lru_cache(maxsize=8)  # most sliders leave the sky as it is
    def from_degrees(cls, date_angle_deg: float, obliquity_deg: float) -> "Sky":
        return cls(radians(date_angle_deg % 360), radians(obliquity_deg))

    @cached_property
    def axis(self) -> Array:
        return np.array([cos(self.D), sin(self.D), 0])

    @cached_property
    def across(self) -> Array:
        """In the ecliptic, square to the shadow axis."""
        return np.array([-sin(self.D), cos(self.D), 0])

    @cached_property
    def pole(self) -> Array:
        return np.array([sin(self.epsilon), 0, cos(self.epsilon)])

    @cached_property
    def midnight(self) -> Array:
        """In the equator, under the shadow axis."""
        turn = atan2(sin(self.D), cos(self.D) * cos(self.epsilon))
        return np.array([cos(turn) * cos(self.epsilon), sin(turn), -cos(turn) * sin(self.epsilon)])

    @cached_property
    def dawn(self) -> Array:
        """In the equator and on the terminator, a quarter turn east of midnight."""
        (a, b, c), (x, y, z) = self.pole.tolist(), self.midnight.tolist()
        return np.array([b * z - c * y, c * x - a * z, a * y - b * x])

    @cached_property
    def axes(self) -> Array:
        """The planet's own x, y and z, as rows."""
        return np.array([self.midnight, self.dawn, self.pole])

    @cached_property
    def cos_alpha(self) -> float:
        return float(numeric.cos_alpha(self.epsilon, self.D))

    @cached_property
    def sin_alpha(self) -> float:
        return float(numeric.sin_alpha(self.epsilon, self.D))

    @property
    def alpha(self) -> float:
        return atan2(self.sin_alpha, self.cos_alpha)

    def equator_semi_major(self, formula: Formula = "exact") -> float:
        return float(numeric.equator_semi_major(1, self.epsilon, self.D, formula))

    @cached_property
    def highest_point(self) -> Array:
        """The paper's A: straight over the shadow axis, at half the diameter (1) from O."""
        half_diameter = min(self.equator_semi_major("paper"), DISTANT)
        along = np.sqrt(max(half_diameter**2 - 1, 0))
        return np.asarray(Z + (along if self.cos_alpha < 0 else -along) * self.axis)


@dataclass(frozen=True)
class OrbitPlane:
    """A plane through the poles. ν is folded into ±90°, so that `node` is on the night side."""

    sky: Sky
    nu: float

    @classmethod
    @lru_cache(maxsize=8)
    def from_degrees(cls, sky: Sky, hour_angle_deg: float) -> "OrbitPlane":
        return cls(sky, radians(90 - (90 - hour_angle_deg) % 180))

    @cached_property
    def node(self) -> Array:
        return cos(self.nu) * self.sky.midnight + sin(self.nu) * self.sky.dawn

    @cached_property
    def tilt(self) -> float:
        """From the node up to the ellipse's major axis, which lies under the shadow axis."""
        return atan2(self.sky.cos_alpha, self.sky.sin_alpha * cos(self.nu))

    @cached_property
    def major(self) -> Array:
        return cos(self.tilt) * self.node + sin(self.tilt) * self.sky.pole

    @cached_property
    def minor(self) -> Array:
        return cos(self.tilt) * self.sky.pole - sin(self.tilt) * self.node

    @cached_property
    def a_i(self) -> float:
        return self.semi_major("exact")

    def semi_major(self, formula: Formula) -> float:
        return float(numeric.orbit_semi_major(1, self.sky.epsilon, self.sky.D, self.nu, formula))

    @cached_property
    def papers_point(self) -> Array:
        """Lᵢ: beside the shadow axis, as far from the plane POK as the shadow reaches."""
        along = np.sqrt(min(self.semi_major("paper"), DISTANT) ** 2 - 1)
        return np.asarray(along * self.sky.axis + (-1 if self.nu < 0 else 1) * self.sky.dawn)


@dataclass(frozen=True)
class Orbit:
    plane: OrbitPlane
    altitude_km: float
    body: Body

    @property
    def r(self) -> float:
        return 1 + self.altitude_km / self.body.radius_km

    @cached_property
    def beta(self) -> float:
        return float(numeric.half_arc(1, self.r, self.plane.a_i))

    def place(self, orbit_angle_deg: Array) -> Array:
        """The satellite at each of these angles from the middle of its night."""
        return self.r * directions(orbit_angle_deg, self.plane.major, self.plane.minor)

    def state(self, orbit_angle_deg: float) -> str:
        return "eclipsed" if abs(radians(orbit_angle_deg)) < self.beta else "sunlit"

    @cached_property
    def period(self) -> float:
        """In minutes."""
        radius_km = self.r * self.body.radius_km
        return float(numeric.time_in_shadow(np.pi, radius_km, self.body.mu_km3_s2)) / 60

    def minutes(self, half_arc: float) -> float:
        """The time to fly twice `half_arc`."""
        return self.period * float(half_arc) / np.pi


def half_ellipse(a: float, far: float, detail: int = 1) -> Array:
    """From (0, 1) round the vertex (a, 0) to (0, −1); cut off at x = `far` if it is longer."""
    x, side = _half_turn(detail)
    x = min(a, far) * x
    return np.array([x, side * np.sqrt(np.maximum(1 - np.square(x / a), 0))]).T


@cache
def _half_turn(detail: int) -> tuple[Array, Array]:
    quarter = np.sin(np.linspace(0, np.pi / 2, 24 * detail + 1))
    return np.concatenate([quarter, quarter[::-1]]), np.repeat([1.0, -1.0], len(quarter))
