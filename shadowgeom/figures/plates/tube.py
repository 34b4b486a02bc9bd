"""A walk round the shadow's wall, in the equator: the highest point is not the farthest."""

from math import asin, atan2, cos, degrees, hypot, isinf, radians, sin, sqrt

import numpy as np

from lessonkit.drawing.marks import Box
from lessonkit.drawing.panel import Panel, turned
from lessonkit.drawing.plate import DATE, Plate, Slider
from lessonkit.drawing.scene import Readout, Room, Scene
from lessonkit.drawing.style import (
    AXIS,
    EXACT,
    EXACT_LINE,
    GUIDE,
    LINE,
    PAPER,
    PAPER_LINE,
    SECTION_FILL,
    SHADOW,
)

from ...bodies import EARTH
from ...inputs import Array
from ..parts import wording
from ..parts.geometry import DISTANT, Sky, Z, half_ellipse
from ..parts.planet import DISC, draw_planet, draw_strip

_PHI = Slider("phi_deg", "angle $φ$ (°)", 50, -180, 180, period=360, plays="the walk")
_WALKER = LINE.but(width=1.8)


def paint(scene: Scene, *, phi_deg: float, date_angle_deg: float) -> None:
    sky = Sky.from_degrees(date_angle_deg, EARTH.obliquity_deg)
    a, OA = sky.equator_semi_major(), sky.equator_semi_major("paper")
    phi = radians(phi_deg)
    outward = np.array([sin(phi), cos(phi)])

    # End-on, the ellipse is the tube's circle, so its two axes are seen as two radii.
    toward_pole = np.cross(sky.axis, sky.dawn)
    night_end = toward_pole if sky.cos_alpha < 0 else -toward_pole
    axes = np.array([night_end, sky.dawn]) @ np.array([sky.across, Z]).T
    side = np.sign(axes[0, 1])  # of the vertex that is nearer to A
    onto_ellipse = axes.T * (min(a, DISTANT), 1)
    X = outward @ onto_ellipse
    end_on, face_on, lengthwise = scene.divide(
        Room("The tube end-on, $*k$ pointing at you", 1, 250),
        [Room("The equator, in true shape", 2, 150), Room("Through $X$ and the axis", 2, 130)],
    )
    _end_on(scene, end_on, phi, outward, side * axes[0], closed=not isinf(a))
    _true_shape(scene, face_on, a, X, onto_ellipse[1], side)

    OX = np.inf if isinf(a) and abs(X[0]) > 1e-6 else hypot(*X)
    at, D = wording.degrees(phi_deg), wording.degrees(date_angle_deg)
    theta = asin(min(1 / OX, 1))
    _triangle(scene, lengthwise, a, np.copysign(sqrt(max(X @ X - 1, 0)), X[0]), theta)
    off_axis = wording.degrees(degrees(theta))
    vertex_phi = wording.degrees(degrees(atan2(*side * axes[0])))
    where = "" if isinf(a) else f" at $φ$ = {vertex_phi}"
    if isinf(a):
        remark = "The shadow axis lies in the equator, so the ellipse opens into a strip."
    elif a - OA < 1e-9:
        remark = "At a solstice the highest point $A$ is a vertex too."
    else:
        remark = "$X$ is highest at $A$. Watch $OX$ as it passes there."
    scene.finish(
        [
            Readout("walk", f"$OX$ = {wording.radii(OX)} at $φ$ = {at}, $θ$ = {off_axis}"),
            Readout("date", wording.dated(date_angle_deg)),
            Readout("highest", f"$OA$ = {wording.radii(OA)} at $φ$ = 0°", PAPER),
            Readout("farthest", f"$a$ = {wording.radii(a)}{where}", EXACT),
        ],
        remark=remark,
        alt=f"The shadow's tube end-on, and the equator's ellipse in true shape, at D = {D}. The "
        f"point X is φ = {at} round from the top, and OX is {wording.spoken(OX)}. To the highest "
        f"point A it is {wording.spoken(OA)}; to the vertex{where.replace('$', '')} it is "
        f"{wording.spoken(a)}.",
    )


def _end_on(
    scene: Scene, area: Box, phi: float, outward: Array, vertex: Array, *, closed: bool
) -> None:
    view = Panel(scene, "end-on", area, shows=(-1.45, -1.35, 1.45, 1.45))
    draw_planet(view, np.array([1.0, 0]), nearness=1)
    view.line(DISC, EXACT_LINE, "wall")
    view.line([(0, 0), (0, 1)], PAPER_LINE)
    view.line([(0, 0), outward], _WALKER)
    view.point((0, 1), "$A$", marker="paper", name="A", toward=(-np.sign(vertex[0]) or 1, 1))
    if closed:
        view.point(-vertex, marker="exact")
        view.point(vertex, "vertex", marker="exact", name="vertex")
    view.point(outward, "$X$", marker="crossing", name="X")
    view.point((0, 0), "$O$", toward=(-np.sign(phi), -1))
    view.angle((0, 1), (1, 0), phi, "$φ$", radius=0.36, name="phi")
    view.label_along([0.4 * outward, outward], "$R$", toward=(outward[1], -outward[0]))
    view.handle("phi_deg", lambda angles: turned(angles, (0, 1), (1, 0)))


def _true_shape(scene: Scene, area: Box, a: float, X: Array, A: Array, side: float) -> None:
    span = min(a, 8) + 0.7
    view = Panel(scene, "equator", area, shows=(-span, -1.5, span, 1.5))
    half, vertex = half_ellipse(a, view.far), np.array([side * min(a, DISTANT), 0])
    view.fill(half, SECTION_FILL)
    draw_planet(view, np.array([1.0, 0]))
    view.line(half, EXACT_LINE, "ellipse")
    view.line(-half, EXACT_LINE.but(width=1.1))
    for end in (vertex, -vertex):
        view.spoke(end, EXACT_LINE.but(width=0.9))
    view.spoke(A, PAPER_LINE)
    view.spoke(X, _WALKER)
    view.point(A, "$A$", marker="paper", name="A", toward=(side / 3, np.sign(A[1]) or 1))
    if a > view.to_edge((1, 0))[0]:  # out of the frame: name the end that A's arrow leaves free
        vertex = -vertex
    view.point(-vertex, marker="exact")
    view.point(vertex, "vertex", marker="exact", name="vertex", toward=(side, -np.sign(A[1])))
    view.point(X, "$X$", marker="crossing", name="X", toward=X / (min(a, DISTANT) ** 2, 1))
    view.point((0, 0), "$O$", toward=(-side, -X[1]))


def _triangle(scene: Scene, area: Box, a: float, along: float, theta: float) -> None:
    """Lesson 01's, in which across is R."""
    span, way = min(a, 8) + 0.7, np.copysign(1, along)
    view = Panel(scene, "triangle", area, shows=(-span, -1.1, span, 1.5))
    night, X = np.array([1.0, 0]), np.array([along, 1])
    draw_strip(view, night)
    draw_planet(view, night)
    for wall in (-1, 1):
        view.line([(-view.far, wall), (0, wall)], GUIDE)
    view.line([(-view.far, 0), (view.far, 0)], AXIS)
    view.spoke(X, _WALKER)
    if 0.1 < abs(along) < span:
        view.line([(along, 0), X], LINE, "across")
        view.right_angle((along, 0), (-way, 0), (0, 1))
        view.label((along, 0.5), "$R$", toward=(way, 0))
    view.angle((way, 0), (0, 1), theta, "$θ$", radius=min(0.4 / max(theta, 0.2), 1.3), name="theta")
    view.point(X, "$X$", marker="crossing", name="X", toward=(way, 1))
    view.point((0, 0), "$O$", toward=(-way, -1))
    view.label(view.to_edge((-way, 0), 20), "axis", SHADOW, (0, -1))


PLATE = Plate(paint, (_PHI, DATE.at(60, plays="")))
