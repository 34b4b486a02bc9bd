"""Any circular orbit in space: its node, its inclination and its normal."""

from math import asin, cos, degrees, radians, sin

import numpy as np

from lessonkit.drawing.controls import Slider
from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.panel import Panel, arc, directions
from lessonkit.drawing.primitives import Box
from lessonkit.drawing.scene import PanelSpec, Scene, cache_panel
from lessonkit.drawing.style import GREY, LINE, THIN, Pen

from ... import circular, numeric
from ...bodies import EARTH
from ...inputs import Array
from ..controls import HOUR_ANGLE, INCLINATION, VIEW
from ..markers import RING, SATELLITES
from ..parts import formats
from ..parts.geometry import ORIGIN, Sky, X, Y, Z
from ..parts.panel3d import Panel3D
from ..parts.planet import draw_planet, draw_sunlight_arrow
from ..style import EXACT, ORBIT, ORBIT_LINE

_RADIUS = 2.5
_SKY = Sky(0, 0)  # the pole is up and midnight is along x, as at an equinox
_U = Slider(
    "past_node_deg", "past the node $u$ (°)", 50, 0, 360, period=360, play_label="the orbit"
)
_NORMAL = LINE.but(stroke=EXACT, width=1.8)


def draw(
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
        PanelSpec("In space, at an equinox", 2, 300),
        PanelSpec("Seen from the ascending node", 1, 240),
    )
    limits = (-3.2, -2.7, 3.8, 2.7)
    panel = Panel3D(scene, solid, limits=limits, azimuth_deg=view_deg, elevation_deg=22)
    _planes(panel, node, ahead)
    panel.point(_RADIUS * outward, "satellite", marker=SATELLITES[state], name="satellite")
    panel.line([ORIGIN, _RADIUS * outward], ORBIT_LINE.but(width=1))
    panel.angle(X, Y, nu, "$ν$", radius=1.9, name="nu")
    panel.angle(node, ahead, u, "$u$", radius=1.5, name="u", colour=ORBIT)
    panel.ray(normal, 3, _NORMAL, "$*n$", "n")
    panel.ray(Z, 1.8, LINE, "$*p, z$", "p")
    _label_parts(panel, node)
    panel.handle("hour_angle_deg", lambda angles: _RADIUS * directions(angles, X, Y))
    panel.handle("past_node_deg", lambda angles: _RADIUS * directions(angles, node, ahead))
    _from_the_node(scene, flat, i, node, east)

    beta_sun = formats.degrees(degrees(asin(numeric.sin_beta_sun(_SKY.alpha, nu, i))))
    tilt, hour, past = map(formats.degrees, (inclination_deg, hour_angle_deg, past_node_deg))
    components = formats.vector(normal)
    scene.readout("plane", f"$i$ = {tilt}, with its ascending node at $ν$ = {hour}")
    scene.readout("satellite", f"$u$ = {past} past the node, and {state}")
    scene.readout("normal", f"$*n$ = {components}", EXACT)
    scene.readout("Sun", f"$β_☉$ = {beta_sun} at an equinox")
    scene.finish(
        remark="The orbit lies in the equator, so any point of it will do for the node."
        if inclination_deg % 180 == 0
        else "$ν$ is measured in the equator, and $u$ along the orbit from the ascending node.",
        alt=f"An orbit inclined at {tilt}, in space and edge-on. Its ascending node is {hour} east "
        f"of midnight, and the satellite, {past} past the node, is {state}. The normal n, which "
        f"leans {tilt} from the pole p, is {components}.",
    )


def _planes(panel: Panel3D, node: Array, ahead: Array) -> None:
    equator, orbit = _RADIUS * arc(X, Y), _RADIUS * arc(node, ahead)
    panel.globe(_SKY)
    panel.shadow(_SKY, 4.6)
    panel.surface(equator, Pen(fill=GREY, opacity=0.08))
    panel.line(equator, THIN, hidden=False)
    panel.line(orbit, ORBIT_LINE, "orbit")
    panel.arrow(orbit[30], orbit[31], ORBIT_LINE)
    panel.ray(X, 4, THIN, "$x$, midnight", "midnight")
    panel.ray(Y, 3.4, THIN, "$y$", "y")
    panel.line([-_RADIUS * node, _RADIUS * node], THIN)
    panel.point(_RADIUS * node, marker=RING, name="node")


def _label_parts(panel: Panel3D, node: Array) -> None:
    panel.label(_RADIUS * node, "ascending node" if panel.scene.layout == "wide" else "node")
    panel.label_rim(_RADIUS, "equator", -35)
    draw_sunlight_arrow(panel, _SKY.axis @ panel.matrix)


@cache_panel(ignoring=["view_deg", "past_node_deg"])
def _from_the_node(scene: Scene, area: Box, i: float, node: Array, east: Array) -> None:
    panel = Panel(scene, "edge-on", area, limits=(-2.4, -2.4, 2.4, 2.4))
    ahead, normal = np.array([[cos(i), sin(i)], [-sin(i), cos(i)]])
    draw_planet(panel, np.array([_SKY.axis @ east, 0]), float(_SKY.axis @ node))
    panel.line([(-2.2, 0), (2.2, 0)], THIN)
    panel.line([-2.05 * ahead, 2.05 * ahead], ORBIT_LINE, "orbit")
    panel.arrow((0, 0), 1.6 * ahead, ORBIT_LINE)
    panel.handle("inclination_deg", lambda angles: 2.05 * directions(angles))
    panel.arrow((0, 0), (0, 1.9), LINE, "p")
    panel.arrow((0, 0), 1.9 * normal, _NORMAL, "n")
    panel.right_angle((0, 0), -ahead, normal)
    panel.point((0, 0), marker=RING)
    panel.angle((1, 0), (0, 1), i, "$i$", radius=1.2, name="i")
    panel.angle((0, 1), (-1, 0), i, "$i$", radius=1.45, name="lean", colour=EXACT)
    panel.label((0, 1.9), "$*p$")
    panel.label(1.9 * normal, "$*n$", EXACT)
    panel.label((-2.3, 0), "equator", GREY, (0.7, 1 if i < np.pi / 2 else -1))
    panel.label(-1.8 * ahead, "orbit", ORBIT, -normal)


FIGURE = FigureDefinition(
    draw,
    (
        INCLINATION.with_default(45),
        HOUR_ANGLE.with_default(40, high=360, period=360),
        _U,
        VIEW.with_default(54),
    ),
)
