"""The shadow test: a point's components along the shadow's axis and across it."""

from math import cos, radians, sin

import numpy as np

from lessonkit.drawing.controls import Slider, between
from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.panel import Panel, directions
from lessonkit.drawing.primitives import Box, Layer
from lessonkit.drawing.scene import PanelSpec, Scene
from lessonkit.drawing.style import GRID, LINE, Pen

from ..markers import SATELLITES
from ..parts import formats
from ..parts.geometry import RIGHT
from ..parts.planet import DISC, draw_planet, draw_shadow, draw_sunlight_arrow
from ..style import AXIS, EXACT, EXACT_LINE, ORBIT, ORBIT_LINE, SHADOW

_ANGLE = Slider("point_angle_deg", "angle from the axis (°)", 38, -180, 180, period=360)
_RADIUS = Slider("point_radius", "distance (radii)", 2.4, 1.1, 2.5, 0.05, check=between(1.1, 2.5))
_MIN_LABELLED = 0.3  # in radii: a shorter side gets no label


def draw(scene: Scene, *, point_angle_deg: float, point_radius: float) -> None:
    angle = radians(point_angle_deg)
    along, height = round(point_radius * cos(angle), 12), round(point_radius * sin(angle), 12)
    behind, near = along > 0, abs(height) < 1
    state = "eclipsed" if behind and near else "sunlit"
    side, end = scene.divide(
        PanelSpec("From the side", 5, 300), PanelSpec("End-on, from behind", 3, 260)
    )
    _from_the_side(scene, side, along, height, state, point_radius)
    _end_on(scene, end, height, state)

    where = "behind the Earth" if behind else "not behind the Earth"
    how_near = "less than" if near else "at least"
    verdict = f"is {where}, and {how_near} $R$ from the axis, so it is {state}."
    scene.readout("along", f"$*X · *k$ = {formats.number(along)} $R$", EXACT)
    scene.readout("across", formats.radii(abs(height)), ORBIT)
    scene.finish(
        remark=f"The point {verdict}",
        alt=f"A right triangle from the Earth's centre to a point X, which is "
        f"{formats.number(along)} R along the shadow's axis and {formats.alt_radii(abs(height))} "
        f"across it. The point {verdict.replace('$', '')}",
    )


def _from_the_side(
    scene: Scene, area: Box, along: float, height: float, state: str, radius: float
) -> None:
    panel = Panel(scene, "side", area, limits=(-2.9, -2.75, 3.4, 2.75))
    X, foot = np.array([along, height]), np.array([along, 0])
    forward, up = (1 if along >= 0 else -1), (1 if height >= 0 else -1)
    draw_shadow(panel, RIGHT)
    draw_planet(panel, RIGHT)
    panel.line(radius * DISC, GRID, "path")
    panel.line([-panel.far * RIGHT, panel.far * RIGHT], AXIS)
    panel.fill([(0, 0), foot, X], Pen(fill=EXACT, opacity=0.08), layer=Layer.SURFACES)
    panel.line([(0, 0), foot], EXACT_LINE.but(width=3), "along")
    panel.line([foot, X], ORBIT_LINE.but(width=3), "across")
    panel.line([(0, 0), X], LINE)
    if min(abs(along), abs(height)) > 0.2:
        panel.right_angle(foot, (-forward, 0), (0, up))
    edge = panel.to_edge(RIGHT, 14)
    panel.arrow(edge - 0.8 * RIGHT - (0, 0.5), edge - (0, 0.5), LINE.but(width=1.8), "k")
    panel.dimension(edge, edge + np.array([0, 1]), "$R$")
    panel.point(X, "$*X$", marker=SATELLITES[state], name="X")
    panel.point((0, 0), "$O$", toward=(-forward, -up))
    if abs(along) > _MIN_LABELLED:
        panel.label(0.75 * foot, "along", EXACT, (0, -up))
    if abs(height) > _MIN_LABELLED:
        panel.label_along([foot, X], "across", ORBIT, (forward, 0))
    panel.label(edge - (0.4, 0.5), "$*k$", toward=(0, -1))
    panel.label(edge - (0.5, 1), "shadow", SHADOW, (0, -1))
    draw_sunlight_arrow(panel, RIGHT)
    panel.handle("point_angle_deg", lambda angles: radius * directions(angles))


def _end_on(scene: Scene, area: Box, height: float, state: str) -> None:
    panel = Panel(scene, "end-on", area, limits=(-2, -2.75, 2, 2.75))
    draw_planet(panel, RIGHT, nearness=1)
    panel.line([(0, 0), (0, height)], ORBIT_LINE.but(width=3), "across")
    panel.line([(0, 0), (-1, 0)], LINE, "R")
    panel.point((0, height), "$*X$", marker=SATELLITES[state], name="X", toward=(-1, 0.5 * height))
    panel.point((0, 0))
    if abs(height) > _MIN_LABELLED:
        panel.label(
            [(0, min(max(height / 2, -0.3), 0.3)), (0, 0.8 * height)], "across", ORBIT, (1, 0)
        )
    panel.label_along([(0, 0), (-1, 0)], "$R$", toward=(0, -height or -1))
    panel.label((-0.71, -0.71), "wall", SHADOW)


FIGURE = FigureDefinition(draw, (_ANGLE, _RADIUS))
