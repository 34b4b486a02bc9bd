"""The shadow test: a point's parts along the shadow's axis and across it."""

from math import cos, radians, sin

import numpy as np

from lessonkit.drawing.marks import Box, Layer
from lessonkit.drawing.panel import Panel, turned
from lessonkit.drawing.plate import Plate, Slider, between
from lessonkit.drawing.scene import Readout, Room, Scene
from lessonkit.drawing.style import (
    AXIS,
    EXACT,
    EXACT_LINE,
    GRID,
    LINE,
    ORBIT,
    ORBIT_LINE,
    SHADOW,
    Pen,
)

from ..parts import wording
from ..parts.planet import DISC, draw_planet, draw_strip, draw_sunlight_key

_ANGLE = Slider("point_angle_deg", "angle from the axis (°)", 38, -180, 180, period=360)
_RADIUS = Slider("point_radius", "distance (radii)", 2.4, 1.1, 2.5, 0.05, check=between(1.1, 2.5))
_K = np.array([1.0, 0])
_NAMED_FROM = 0.3  # radii: a shorter side has no room for its name


def paint(scene: Scene, *, point_angle_deg: float, point_radius: float) -> None:
    angle = radians(point_angle_deg)
    along, height = round(point_radius * cos(angle), 12), round(point_radius * sin(angle), 12)
    behind, near = along > 0, abs(height) < 1
    state = "eclipsed" if behind and near else "sunlit"
    side, end = scene.divide(Room("From the side", 5, 300), Room("End-on, from behind", 3, 260))
    _from_the_side(scene, side, along, height, state, point_radius)
    _end_on(scene, end, height, state)

    where = "behind the Earth" if behind else "not behind the Earth"
    how_near = "less than" if near else "at least"
    verdict = f"is {where}, and {how_near} $R$ from the axis, so it is {state}."
    scene.finish(
        [
            Readout("along", f"$*X · *k$ = {wording.number(along)} $R$", EXACT),
            Readout("across", wording.radii(abs(height)), ORBIT),
        ],
        remark=f"The point {verdict}",
        alt=f"A right triangle from the Earth's centre to a point X, which is "
        f"{wording.number(along)} R along the shadow's axis and {wording.spoken(abs(height))} "
        f"across it. The point {verdict.replace('$', '')}",
    )


def _from_the_side(
    scene: Scene, area: Box, along: float, height: float, state: str, radius: float
) -> None:
    view = Panel(scene, "side", area, shows=(-2.9, -2.75, 3.4, 2.75))
    X, foot = np.array([along, height]), np.array([along, 0])
    forward, up = (1 if along >= 0 else -1), (1 if height >= 0 else -1)
    draw_strip(view, _K)
    draw_planet(view, _K)
    view.line(radius * DISC, GRID, "path")
    view.line([-view.far * _K, view.far * _K], AXIS)
    view.fill([(0, 0), foot, X], Pen(fill=EXACT, opacity=0.08), layer=Layer.SHEETS)
    view.line([(0, 0), foot], EXACT_LINE.but(width=3), "along")
    view.line([foot, X], ORBIT_LINE.but(width=3), "across")
    view.line([(0, 0), X], LINE)
    if min(abs(along), abs(height)) > 0.2:
        view.right_angle(foot, (-forward, 0), (0, up))
    edge = view.to_edge(_K, 14)
    view.arrow(edge - 0.8 * _K - (0, 0.5), edge - (0, 0.5), LINE.but(width=1.8), "k")
    view.dimension(edge, edge + np.array([0, 1]), "$R$")
    view.point(X, "$*X$", marker=state, name="X")
    view.point((0, 0), "$O$", toward=(-forward, -up))
    if abs(along) > _NAMED_FROM:
        view.label(0.75 * foot, "along", EXACT, (0, -up))
    if abs(height) > _NAMED_FROM:
        view.label_along([foot, X], "across", ORBIT, (forward, 0))
    view.label(edge - (0.4, 0.5), "$*k$", toward=(0, -1))
    view.label(edge - (0.5, 1), "shadow", SHADOW, (0, -1))
    draw_sunlight_key(view, _K)
    view.handle("point_angle_deg", lambda angles: radius * turned(angles))


def _end_on(scene: Scene, area: Box, height: float, state: str) -> None:
    view = Panel(scene, "end-on", area, shows=(-2, -2.75, 2, 2.75))
    draw_planet(view, _K, nearness=1)
    view.line([(0, 0), (0, height)], ORBIT_LINE.but(width=3), "across")
    view.line([(0, 0), (-1, 0)], LINE, "R")
    view.point((0, height), "$*X$", marker=state, name="X", toward=(-1, 0.5 * height))
    view.point((0, 0))
    if abs(height) > _NAMED_FROM:
        view.label(
            [(0, min(max(height / 2, -0.3), 0.3)), (0, 0.8 * height)], "across", ORBIT, (1, 0)
        )
    view.label_along([(0, 0), (-1, 0)], "$R$", toward=(0, -height or -1))
    view.label((-0.71, -0.71), "wall", SHADOW)


PLATE = Plate(paint, (_ANGLE, _RADIUS))
