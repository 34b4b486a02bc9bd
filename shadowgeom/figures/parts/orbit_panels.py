"""An orbit and its arc in shadow: in its own plane, in space, and through the year."""

from collections.abc import Mapping
from math import degrees, radians

import numpy as np

from lessonkit.drawing.graph import Graph, degree_ticks, round_ticks
from lessonkit.drawing.panel import Panel, arc, directions
from lessonkit.drawing.primitives import Box
from lessonkit.drawing.scene import Scene, cache_panel
from lessonkit.drawing.style import THIN

from ...inputs import Array, Floats
from ..style import (
    ECLIPSED_LINE,
    EXACT_LINE,
    EXACT_POINT,
    ORBIT_LINE,
    SATELLITES,
    SECTION_FILL,
    SHADOW,
)
from .geometry import ORIGIN, Orbit, half_ellipse
from .panel3d import Panel3D
from .planet import draw_planet, draw_sunlight_key

YEAR = np.linspace(0, 360, 361)
SEASONS: Mapping[float, str] = {0: "Dec", 90: "Mar", 180: "Jun", 270: "Sep", 360: "Dec"}

_HEIGHT_GRIP = np.array([-0.5, -(0.75**0.5)])
_BEND = 0.08  # pixels, from one step to the next
_UNDER_CURVE = SECTION_FILL.but(opacity=0.1)


def view_radius(r: Floats) -> Floats:
    """How far a view of an orbit looks: a higher one is drawn larger, and its planet smaller."""
    return r + 0.5


def draw_section(panel: Panel, orbit: Orbit) -> None:
    """The orbit plane, with x along the major axis of the shadow's ellipse."""
    half = half_ellipse(orbit.plane.a_i, panel.far, panel.detail)
    panel.fill(half, SECTION_FILL)
    draw_planet(panel, np.array([1.0, 0]))
    panel.line(half, EXACT_LINE.but(width=1.8), "ellipse")
    r, beta = orbit.r, orbit.beta
    panel.line(
        r * arc((1, 0), (0, 1), beta, 2 * np.pi - beta, detail=panel.detail), ORBIT_LINE, "orbit"
    )
    if beta:
        eclipsed = r * arc((1, 0), (0, 1), -beta, beta, detail=panel.detail)
        panel.line([eclipsed[0], (0, 0), eclipsed[-1]], THIN.but(stroke=SHADOW))
        panel.line(eclipsed, ECLIPSED_LINE, "arc in shadow")


def draw_satellite(panel: Panel, orbit: Orbit, orbit_angle_deg: float, text: str = "") -> None:
    """In the orbit plane, with handles for its place and for the orbit's height."""

    def at_height(altitudes_km: Array) -> Array:
        radii = 1 + altitudes_km / orbit.body.radius_km
        return np.outer(radii / view_radius(radii) * view_radius(orbit.r), _HEIGHT_GRIP)

    (place,) = orbit.r * directions(np.array([orbit_angle_deg]))
    panel.point(place, text, marker=SATELLITES[orbit.state(orbit_angle_deg)], name="satellite")
    panel.handle("orbit_angle_deg", lambda angles: orbit.r * directions(angles))
    panel.handle("altitude_km", at_height)
    panel.hint("altitude", _HEIGHT_GRIP)


def draw_in_space(scene: Scene, area: Box, orbit: Orbit) -> Panel3D:
    """The view keeps the Sun on its left. The orbit's plane is dragged by its line of nodes."""
    plane, sky, r, beta = orbit.plane, orbit.plane.sky, orbit.r, orbit.beta
    hour_angle_deg, orbit_angle_deg, view_deg = (
        scene.settings[name] for name in ("hour_angle_deg", "orbit_angle_deg", "view_deg")
    )
    room = float(view_radius(r))
    limits = room * np.array([-1.17, -1.08, 1.17, 1.08])
    panel = Panel3D(scene, area, limits=limits, azimuth_deg=degrees(sky.D) + view_deg)
    panel.globe(sky)
    panel.shadow(sky, 1.7 * room)
    half = half_ellipse(plane.a_i, 3 * room) @ [plane.major, plane.minor]
    panel.surface(half, SECTION_FILL)
    panel.line(half, EXACT_LINE.but(width=1), "ellipse", hidden=False)
    panel.line(r * arc(plane.major, plane.minor, beta, 2 * np.pi - beta), ORBIT_LINE, "orbit")
    if beta:
        panel.line(r * arc(plane.major, plane.minor, -beta, beta), ECLIPSED_LINE, "arc in shadow")
    panel.polar_axis(sky, room)
    (satellite,) = orbit.place(np.array([orbit_angle_deg]))
    panel.point(satellite, marker=SATELLITES[orbit.state(orbit_angle_deg)], name="satellite")

    def node(hour_angles_deg: Array) -> Array:
        return room * directions(hour_angles_deg, sky.midnight, sky.dawn)

    panel.line([ORIGIN, room * sky.midnight], THIN)
    panel.line([ORIGIN, *node(np.array([hour_angle_deg]))], ORBIT_LINE.but(width=1), "node")
    panel.angle(sky.midnight, sky.dawn, radians(hour_angle_deg), "$ν$", radius=room, name="nu")
    draw_sunlight_key(panel, sky.axis @ panel.matrix)
    panel.handle("hour_angle_deg", node)
    panel.handle("orbit_angle_deg", orbit.place)
    return panel


def draw_minutes(graph: Graph, x: Array, minutes: Array) -> None:
    """T at even steps of x, shaded below. Where the curve is smooth, one point in four will do."""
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
    """T at each date angle of `YEAR`, on a scale up to `ceiling`, with today's value marked."""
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
