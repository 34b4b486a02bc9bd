"""An orbit and its arc in shadow: in its own plane, in space, and through the year."""

from collections.abc import Mapping
from math import degrees, radians

import numpy as np

from lessonkit.drawing.graph import Graph, degree_ticks, round_ticks
from lessonkit.drawing.marks import Box
from lessonkit.drawing.panel import Panel, arc, turned
from lessonkit.drawing.scene import Scene, regardless_of
from lessonkit.drawing.style import (
    ECLIPSED_LINE,
    EXACT_LINE,
    ORBIT_LINE,
    SECTION_FILL,
    SHADOW,
    THIN,
)

from ...inputs import Array, Floats
from .geometry import ORIGIN, Orbit, half_ellipse
from .planet import draw_planet, draw_sunlight_key
from .space import SpaceView

YEAR = np.linspace(0, 360, 361)
SEASONS: Mapping[float, str] = {0: "Dec", 90: "Mar", 180: "Jun", 270: "Sep", 360: "Dec"}

_HEIGHT_GRIP = np.array([-0.5, -(0.75**0.5)])
_BEND = 0.08  # pixels, from one step to the next
_UNDER_CURVE = SECTION_FILL.but(opacity=0.1)


def reach(r: Floats) -> Floats:
    """How far a view of an orbit looks: a higher one is drawn larger, and its planet smaller."""
    return r + 0.5


def draw_section(view: Panel, orbit: Orbit) -> None:
    """The orbit plane, with x along the major axis of the shadow's ellipse."""
    half = half_ellipse(orbit.plane.a_i, view.far, view.fine)
    view.fill(half, SECTION_FILL)
    draw_planet(view, np.array([1.0, 0]))
    view.line(half, EXACT_LINE.but(width=1.8), "ellipse")
    r, beta = orbit.r, orbit.beta
    view.line(r * arc((1, 0), (0, 1), beta, 2 * np.pi - beta, fine=view.fine), ORBIT_LINE, "orbit")
    if beta:
        eclipsed = r * arc((1, 0), (0, 1), -beta, beta, fine=view.fine)
        view.line([eclipsed[0], (0, 0), eclipsed[-1]], THIN.but(stroke=SHADOW))
        view.line(eclipsed, ECLIPSED_LINE, "arc in shadow")


def draw_satellite(view: Panel, orbit: Orbit, orbit_angle_deg: float, text: str = "") -> None:
    """In the orbit plane, with handles for its place and for the orbit's height."""

    def at_height(altitudes_km: Array) -> Array:
        radii = 1 + altitudes_km / orbit.body.radius_km
        return np.outer(radii / reach(radii) * reach(orbit.r), _HEIGHT_GRIP)

    (place,) = orbit.r * turned(np.array([orbit_angle_deg]))
    view.point(place, text, marker=orbit.state(orbit_angle_deg), name="satellite")
    view.handle("orbit_angle_deg", lambda angles: orbit.r * turned(angles))
    view.handle("altitude_km", at_height)
    view.hint("altitude", _HEIGHT_GRIP)


def draw_in_space(scene: Scene, area: Box, orbit: Orbit) -> SpaceView:
    """The view keeps the Sun on its left. The orbit's plane is dragged by its line of nodes."""
    plane, sky, r, beta = orbit.plane, orbit.plane.sky, orbit.r, orbit.beta
    hour_angle_deg, orbit_angle_deg, view_deg = (
        scene.settings[name] for name in ("hour_angle_deg", "orbit_angle_deg", "view_deg")
    )
    room = float(reach(r))
    shows = room * np.array([-1.17, -1.08, 1.17, 1.08])
    view = SpaceView(scene, area, shows=shows, azimuth_deg=degrees(sky.D) + view_deg)
    view.globe(sky)
    view.shadow(sky, 1.7 * room)
    half = half_ellipse(plane.a_i, 3 * room) @ [plane.major, plane.minor]
    view.sheet(half, SECTION_FILL)
    view.line(half, EXACT_LINE.but(width=1), "ellipse", hidden=False)
    view.line(r * arc(plane.major, plane.minor, beta, 2 * np.pi - beta), ORBIT_LINE, "orbit")
    if beta:
        view.line(r * arc(plane.major, plane.minor, -beta, beta), ECLIPSED_LINE, "arc in shadow")
    view.polar_axis(sky, room)
    (satellite,) = orbit.place(np.array([orbit_angle_deg]))
    view.point(satellite, marker=orbit.state(orbit_angle_deg), name="satellite")

    def node(hour_angles_deg: Array) -> Array:
        return room * turned(hour_angles_deg, sky.midnight, sky.dawn)

    view.line([ORIGIN, room * sky.midnight], THIN)
    view.line([ORIGIN, *node(np.array([hour_angle_deg]))], ORBIT_LINE.but(width=1), "node")
    view.angle(sky.midnight, sky.dawn, radians(hour_angle_deg), "$ν$", radius=room, name="nu")
    draw_sunlight_key(view, sky.axis @ view.matrix)
    view.handle("hour_angle_deg", node)
    view.handle("orbit_angle_deg", orbit.place)
    return view


def draw_minutes(graph: Graph, x: Array, minutes: Array) -> None:
    """T at even steps of x, shaded below. Where the curve is smooth, one point in four will do."""
    kept = np.ones(len(x), dtype=bool)
    kept[1:-1] = abs(np.diff(minutes, 2)) * graph.matrix[1, 1] > _BEND
    kept[::4] = True
    curve = np.array([x[kept], minutes[kept]]).T
    graph.fill(np.concatenate([[(x[0], 0)], curve, [(x[-1], 0)]]), _UNDER_CURVE)
    graph.line(curve, EXACT_LINE, "T")


@regardless_of("view_deg", "orbit_angle_deg")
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
    graph.point(now, marker="exact", name="now")
