"""Any circular orbit in space: its node, its inclination and its normal."""

from math import asin, cos, degrees, radians, sin

import numpy as np

from lessonkit.drawing.marks import Box
from lessonkit.drawing.panel import Panel, arc, turned
from lessonkit.drawing.plate import HOUR_ANGLE, INCLINATION, VIEW, Plate, Slider
from lessonkit.drawing.scene import Readout, Room, Scene, regardless_of
from lessonkit.drawing.style import (
    EXACT,
    GREY,
    LINE,
    ORBIT,
    ORBIT_LINE,
    THIN,
    Pen,
)

from ... import circular, numeric
from ...bodies import EARTH
from ...inputs import Array
from ..parts import wording
from ..parts.geometry import ORIGIN, Sky, X, Y, Z
from ..parts.planet import draw_planet, draw_sunlight_key
from ..parts.space import SpaceView

_RADIUS = 2.5
_SKY = Sky(0, 0)  # the pole is up and midnight is along x, as at an equinox
_U = Slider("past_node_deg", "past the node $u$ (°)", 50, 0, 360, period=360, plays="the orbit")
_NORMAL = LINE.but(stroke=EXACT, width=1.8)


def paint(
    scene: Scene,
    *,
    inclination_deg: float,
    hour_angle_deg: float,
    past_node_deg: float,
    view_deg: float,
) -> None:
    i, nu, u = radians(inclination_deg), radians(hour_angle_deg), radians(past_node_deg)
    node, east = cos(nu) * X + sin(nu) * Y, cos(nu) * Y - sin(nu) * X
    ahead = cos(i) * east + sin(i) * Z
    normal, outward = np.cross(node, ahead), cos(u) * node + sin(u) * ahead
    cap_deg = circular.critical_beta_deg(altitude_km=(_RADIUS - 1) * EARTH.radius_km)
    state = "eclipsed" if outward @ _SKY.axis > cos(radians(cap_deg)) else "sunlit"

    solid, flat = scene.divide(
        Room("In space, at an equinox", 2, 300), Room("Seen from the ascending node", 1, 240)
    )
    shows = (-3.2, -2.7, 3.8, 2.7)
    view = SpaceView(scene, solid, shows=shows, azimuth_deg=view_deg, elevation_deg=22)
    _planes(view, node, ahead)
    view.point(_RADIUS * outward, "satellite", marker=state, name="satellite")
    view.line([ORIGIN, _RADIUS * outward], ORBIT_LINE.but(width=1))
    view.angle(X, Y, nu, "$ν$", radius=1.9, name="nu")
    view.angle(node, ahead, u, "$u$", radius=1.5, name="u", colour=ORBIT)
    view.ray(normal, 3, _NORMAL, "$*n$", "n")
    view.ray(Z, 1.8, LINE, "$*p, z$", "p")
    _name_the_parts(view, node)
    view.handle("hour_angle_deg", lambda angles: _RADIUS * turned(angles, X, Y))
    view.handle("past_node_deg", lambda angles: _RADIUS * turned(angles, node, ahead))
    _from_the_node(scene, flat, i, node, east)

    beta_sun = wording.degrees(degrees(asin(numeric.sin_beta_sun(_SKY.alpha, nu, i))))
    tilt, hour, past = map(wording.degrees, (inclination_deg, hour_angle_deg, past_node_deg))
    components = wording.vector(normal)
    scene.finish(
        [
            Readout("plane", f"$i$ = {tilt}, with its ascending node at $ν$ = {hour}"),
            Readout("satellite", f"$u$ = {past} past the node, and {state}"),
            Readout("normal", f"$*n$ = {components}", EXACT),
            Readout("Sun", f"$β_☉$ = {beta_sun} at an equinox"),
        ],
        remark="The orbit lies in the equator, so any point of it will do for the node."
        if inclination_deg % 180 == 0
        else "$ν$ is measured in the equator, and $u$ along the orbit from the ascending node.",
        alt=f"An orbit inclined at {tilt}, in space and edge-on. Its ascending node is {hour} east "
        f"of midnight, and the satellite, {past} past the node, is {state}. The normal n, which "
        f"leans {tilt} from the pole p, is {components}.",
    )


def _planes(view: SpaceView, node: Array, ahead: Array) -> None:
    equator, orbit = _RADIUS * arc(X, Y), _RADIUS * arc(node, ahead)
    view.globe(_SKY)
    view.shadow(_SKY, 4.6)
    view.sheet(equator, Pen(fill=GREY, opacity=0.08))
    view.line(equator, THIN, hidden=False)
    view.line(orbit, ORBIT_LINE, "orbit")
    view.arrow(orbit[30], orbit[31], ORBIT_LINE)
    view.ray(X, 4, THIN, "$x$, midnight", "midnight")
    view.ray(Y, 3.4, THIN, "$y$", "y")
    view.line([-_RADIUS * node, _RADIUS * node], THIN)
    view.point(_RADIUS * node, marker="crossing", name="node")


def _name_the_parts(view: SpaceView, node: Array) -> None:
    view.label(_RADIUS * node, "ascending node" if view.scene.layout == "wide" else "node")
    view.label_rim(_RADIUS, "equator", -35)
    draw_sunlight_key(view, _SKY.axis @ view.matrix)


@regardless_of("view_deg", "past_node_deg")
def _from_the_node(scene: Scene, area: Box, i: float, node: Array, east: Array) -> None:
    view = Panel(scene, "edge-on", area, shows=(-2.4, -2.4, 2.4, 2.4))
    ahead, normal = np.array([[cos(i), sin(i)], [-sin(i), cos(i)]])
    draw_planet(view, np.array([_SKY.axis @ east, 0]), float(_SKY.axis @ node))
    view.line([(-2.2, 0), (2.2, 0)], THIN)
    view.line([-2.05 * ahead, 2.05 * ahead], ORBIT_LINE, "orbit")
    view.arrow((0, 0), 1.6 * ahead, ORBIT_LINE)
    view.handle("inclination_deg", lambda angles: 2.05 * turned(angles))
    view.arrow((0, 0), (0, 1.9), LINE, "p")
    view.arrow((0, 0), 1.9 * normal, _NORMAL, "n")
    view.right_angle((0, 0), -ahead, normal)
    view.point((0, 0), marker="crossing")
    view.angle((1, 0), (0, 1), i, "$i$", radius=1.2, name="i")
    view.angle((0, 1), (-1, 0), i, "$i$", radius=1.45, name="lean", colour=EXACT)
    view.label((0, 1.9), "$*p$")
    view.label(1.9 * normal, "$*n$", EXACT)
    view.label((-2.3, 0), "equator", GREY, (0.7, 1 if i < np.pi / 2 else -1))
    view.label(-1.8 * ahead, "orbit", ORBIT, -normal)


PLATE = Plate(paint, (INCLINATION.at(45), HOUR_ANGLE.at(40, high=360, period=360), _U, VIEW.at(54)))
