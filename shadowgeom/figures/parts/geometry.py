"""The points and directions that figures draw, in planet radii. The formulas are in `numeric`.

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
RIGHT = np.array([1.0, 0])  # in a 2D panel
EQUINOX = -Y
DISTANT = 1e4  # replaces an infinite distance, so that a point still has a direction


@dataclass(frozen=True)
class Sky:
    """The shadow's axis and the planet's pole, at date angle D and obliquity ε (in radians)."""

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
        """The unit vector in the ecliptic that is perpendicular to the shadow's axis."""
        return np.array([-sin(self.D), cos(self.D), 0])

    @cached_property
    def pole(self) -> Array:
        return np.array([sin(self.epsilon), 0, cos(self.epsilon)])

    @cached_property
    def midnight(self) -> Array:
        """The unit vector along the projection of the shadow's axis onto the equator."""
        turn = atan2(sin(self.D), cos(self.D) * cos(self.epsilon))
        return np.array([cos(turn) * cos(self.epsilon), sin(turn), -cos(turn) * sin(self.epsilon)])

    @cached_property
    def dawn(self) -> Array:
        """The unit vector in the equator that is 90° east of `midnight`."""
        (a, b, c), (x, y, z) = self.pole.tolist(), self.midnight.tolist()
        return np.array([b * z - c * y, c * x - a * z, a * y - b * x])

    @cached_property
    def axes(self) -> Array:
        """The planet's own x, y and z axes, as the rows of a matrix."""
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
        """The paper's point A: the point of the equator's ellipse highest above the ecliptic."""
        half_diameter = min(self.equator_semi_major("paper"), DISTANT)
        along = np.sqrt(max(half_diameter**2 - 1, 0))
        return np.asarray(Z + (along if self.cos_alpha < 0 else -along) * self.axis)


@dataclass(frozen=True)
class OrbitPlane:
    """A polar orbit's plane. Its hour angle ν is within ±90°, so `node` is on the night side."""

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
        """The angle, within the plane, from the node to the major axis of the shadow's ellipse."""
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
    def paper_point(self) -> Array:
        """The paper's point Lᵢ: the point of the shadow's ellipse farthest from the polar axis."""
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

    def position(self, orbit_angle_deg: Array) -> Array:
        """Return the satellite's position at each angle from the middle of its arc in shadow."""
        return self.r * directions(orbit_angle_deg, self.plane.major, self.plane.minor)

    def state(self, orbit_angle_deg: float) -> str:
        return "eclipsed" if abs(radians(orbit_angle_deg)) < self.beta else "sunlit"

    @cached_property
    def period(self) -> float:
        """The orbital period, in minutes."""
        radius_km = self.r * self.body.radius_km
        return float(numeric.time_in_shadow(np.pi, radius_km, self.body.mu_km3_s2)) / 60

    def minutes(self, half_arc: float) -> float:
        """Return the minutes that the satellite takes to fly through twice `half_arc` radians."""
        return self.period * float(half_arc) / np.pi


def half_ellipse(a: float, far: float, detail: int = 1) -> Array:
    """Return points on the half-ellipse from (0, 1) through (a, 0) to (0, −1), up to x = `far`."""
    x, side = _half_turn(detail)
    x = min(a, far) * x
    return np.array([x, side * np.sqrt(np.maximum(1 - np.square(x / a), 0))]).T


@cache
def _half_turn(detail: int) -> tuple[Array, Array]:
    quarter = np.sin(np.linspace(0, np.pi / 2, 24 * detail + 1))
    return np.concatenate([quarter, quarter[::-1]]), np.repeat([1.0, -1.0], len(quarter))
