"""Draw an orbit and its arc in shadow: in its own plane, in space, and through the year."""

from collections.abc import Mapping
from math import degrees, radians

import numpy as np

from lessonkit.drawing.graph import Graph, degree_ticks, round_ticks
from lessonkit.drawing.panel import Panel, arc, directions
from lessonkit.drawing.primitives import Box
from lessonkit.drawing.scene import Scene, cache_panel
from lessonkit.drawing.style import THIN

from ...inputs import Array, Floats
from ..markers import EXACT_POINT, SATELLITES
from ..style import ECLIPSED_LINE, EXACT_LINE, ORBIT_LINE, SECTION_FILL, SHADOW
from .geometry import ORIGIN, Orbit, half_ellipse
from .panel3d import Panel3D
from .planet import draw_section, draw_sunlight_arrow

YEAR = np.linspace(0, 360, 361)
SEASONS: Mapping[float, str] = {0: "Dec", 90: "Mar", 180: "Jun", 270: "Sep", 360: "Dec"}

_ALTITUDE_HANDLE = np.array([-0.5, -(0.75**0.5)])
_BEND = 0.08  # pixels; where a curve bends less than this in a step, points can be dropped
_UNDER_CURVE = SECTION_FILL.but(opacity=0.1)


def view_radius(r: Floats) -> Floats:
    """Return the half-width, in planet radii, of a panel that shows an orbit of radius `r`."""
    return r + 0.5


def draw_orbit_plane(panel: Panel, orbit: Orbit) -> None:
    """Draw the planet, the shadow's ellipse and the orbit, with x along the major axis."""
    draw_section(panel, orbit.plane.a_i, EXACT_LINE.but(width=1.8), panel.detail)
    r, beta = orbit.r, orbit.beta
    sunlit = r * arc((1, 0), (0, 1), beta, 2 * np.pi - beta, detail=panel.detail)
    panel.line(sunlit, ORBIT_LINE, "orbit")
    if beta:
        eclipsed = r * arc((1, 0), (0, 1), -beta, beta, detail=panel.detail)
        panel.line([eclipsed[0], (0, 0), eclipsed[-1]], THIN.but(stroke=SHADOW))
        panel.line(eclipsed, ECLIPSED_LINE, "arc in shadow")


def draw_satellite(panel: Panel, orbit: Orbit, orbit_angle_deg: float) -> None:
    """Draw the satellite in the orbit plane, with handles for its position and its altitude."""

    def at_height(altitudes_km: Array) -> Array:
        radii = 1 + altitudes_km / orbit.body.radius_km
        return np.outer(radii / view_radius(radii) * view_radius(orbit.r), _ALTITUDE_HANDLE)

    (place,) = orbit.r * directions(np.array([orbit_angle_deg]))
    marker = SATELLITES[orbit.state(orbit_angle_deg)]
    panel.point(place, "satellite", marker=marker, name="satellite")
    panel.handle("orbit_angle_deg", lambda angles: orbit.r * directions(angles))
    panel.handle("altitude_km", at_height)
    panel.hint("altitude", _ALTITUDE_HANDLE)


def draw_in_space(scene: Scene, area: Box, orbit: Orbit) -> Panel3D:
    """Draw the orbit and the shadow in 3D. The camera turns with the date, following the shadow."""
    plane, sky, r, beta = orbit.plane, orbit.plane.sky, orbit.r, orbit.beta
    hour_angle_deg, orbit_angle_deg, view_deg = (
        scene.settings[name] for name in ("hour_angle_deg", "orbit_angle_deg", "view_deg")
    )
    radius = float(view_radius(r))
    limits = radius * np.array([-1.17, -1.08, 1.17, 1.08])
    panel = Panel3D(scene, area, limits=limits, azimuth_deg=degrees(sky.D) + view_deg)
    panel.globe(sky)
    panel.shadow(sky, 1.7 * radius)
    half = half_ellipse(plane.a_i, 3 * radius) @ [plane.major, plane.minor]
    panel.surface(half, SECTION_FILL)
    panel.line(half, EXACT_LINE.but(width=1), "ellipse", hidden=False)
    panel.line(r * arc(plane.major, plane.minor, beta, 2 * np.pi - beta), ORBIT_LINE, "orbit")
    if beta:
        panel.line(r * arc(plane.major, plane.minor, -beta, beta), ECLIPSED_LINE, "arc in shadow")
    panel.polar_axis(sky, radius)
    (satellite,) = orbit.position(np.array([orbit_angle_deg]))
    panel.point(satellite, marker=SATELLITES[orbit.state(orbit_angle_deg)], name="satellite")

    def node(hour_angles_deg: Array) -> Array:
        return radius * directions(hour_angles_deg, sky.midnight, sky.dawn)

    panel.line([ORIGIN, radius * sky.midnight], THIN)
    panel.line([ORIGIN, *node(np.array([hour_angle_deg]))], ORBIT_LINE.but(width=1), "node")
    panel.angle(sky.midnight, sky.dawn, radians(hour_angle_deg), "$ν$", radius=radius, name="nu")
    draw_sunlight_arrow(panel, sky.axis @ panel.matrix)
    panel.handle("hour_angle_deg", node)
    panel.handle("orbit_angle_deg", orbit.position)
    return panel


def draw_minutes(graph: Graph, x: Array, minutes: Array) -> None:
    """Plot `minutes` against evenly spaced `x`, shaded below. Smooth parts keep one point in 4."""
    kept = np.ones(len(x), dtype=bool)
    kept[1:-1] = abs(np.diff(minutes, 2)) * graph.matrix[1, 1] > _BEND
    kept[::4] = True
    curve = np.array([x[kept], minutes[kept]]).T
    graph.fill(np.concatenate([[(x[0], 0)], curve, [(x[-1], 0)]]), _UNDER_CURVE)
    graph.line(curve, EXACT_LINE, "T")


@cache_panel(ignoring=["view_deg", "orbit_angle_deg"])
def draw_year(
    scene: Scene,
    area: Box,
    minutes: Array,
    ceiling: float,
    now: tuple[float, float],
    *,
    months: bool = True,
) -> None:
    """Plot `minutes` at each date angle in `YEAR`, up to `ceiling`, and draw the point `now`."""
    graph = Graph(
        scene,
        "year",
        area,
        x_ticks=SEASONS if months else degree_ticks(360, 90),
        y_ticks=round_ticks(ceiling),
        x_label="date" if months else "date angle $D$",
    )
    draw_minutes(graph, YEAR, minutes)
    graph.cursor("date_angle_deg")
    graph.point(now, marker=EXACT_POINT, name="now")
