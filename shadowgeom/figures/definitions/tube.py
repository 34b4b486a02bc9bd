"""A point moves round the equator's ellipse, to show that the highest point is not the vertex."""

from math import asin, atan2, cos, degrees, hypot, isinf, radians, sin, sqrt

import numpy as np

from lessonkit.drawing.controls import Slider
from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.panel import Panel, directions
from lessonkit.drawing.primitives import Box
from lessonkit.drawing.scene import PanelSpec, Scene
from lessonkit.drawing.style import GUIDE, LINE

from ...bodies import EARTH
from ...inputs import Array
from ..controls import DATE
from ..markers import EXACT_POINT, PAPER_POINT, RING
from ..parts import formats
from ..parts.geometry import DISTANT, RIGHT, Sky, Z
from ..parts.planet import DISC, draw_planet, draw_section, draw_shadow
from ..style import AXIS, EXACT, EXACT_LINE, PAPER, PAPER_LINE, SHADOW

_PHI = Slider("phi_deg", "angle $φ$ (°)", 50, -180, 180, period=360, play_label="the walk")
_WALKER = LINE.but(width=1.8)


def draw(scene: Scene, *, phi_deg: float, date_angle_deg: float) -> None:
    sky = Sky.from_degrees(date_angle_deg, EARTH.obliquity_deg)
    a, OA = sky.equator_semi_major(), sky.equator_semi_major("paper")
    phi = radians(phi_deg)
    outward = np.array([sin(phi), cos(phi)])

    # End-on, the ellipse is the tube's circle, so its two axes are seen as two radii.
    toward_pole = np.cross(sky.axis, sky.dawn)
    night_end = toward_pole if sky.cos_alpha < 0 else -toward_pole
    axes = np.array([night_end, sky.dawn]) @ np.array([sky.across, Z]).T
    side = np.sign(axes[0, 1])  # picks the vertex that is nearer to A
    onto_ellipse = axes.T * (min(a, DISTANT), 1)
    X = outward @ onto_ellipse
    end_on, face_on, lengthwise = scene.divide(
        PanelSpec("The tube end-on, $*k$ pointing at you", 1, 250),
        [
            PanelSpec("The equator, in true shape", 2, 150),
            PanelSpec("Through $X$ and the axis", 2, 130),
        ],
    )
    _end_on(scene, end_on, phi, outward, side * axes[0], closed=not isinf(a))
    _true_shape(scene, face_on, a, X, onto_ellipse[1], side)

    OX = np.inf if isinf(a) and abs(X[0]) > 1e-6 else hypot(*X)
    at, D = formats.degrees(phi_deg), formats.degrees(date_angle_deg)
    theta = asin(min(1 / OX, 1))
    _triangle(scene, lengthwise, a, np.copysign(sqrt(max(X @ X - 1, 0)), X[0]), theta)
    off_axis = formats.degrees(degrees(theta))
    vertex_phi = formats.degrees(degrees(atan2(*side * axes[0])))
    where = "" if isinf(a) else f" at $φ$ = {vertex_phi}"
    if isinf(a):
        remark = "The shadow axis lies in the equator, so the ellipse opens into a strip."
    elif a - OA < 1e-9:
        remark = "At a solstice the highest point $A$ is a vertex too."
    else:
        remark = "$X$ is highest at $A$. Watch $OX$ as it passes there."
    scene.readout("walk", f"$OX$ = {formats.radii(OX)} at $φ$ = {at}, $θ$ = {off_axis}")
    scene.readout("date", formats.angle_and_date(date_angle_deg))
    scene.readout("highest", f"$OA$ = {formats.radii(OA)} at $φ$ = 0°", PAPER)
    scene.readout("farthest", f"$a$ = {formats.radii(a)}{where}", EXACT)
    scene.finish(
        remark=remark,
        alt=f"The shadow's tube end-on, and the equator's ellipse in true shape, at D = {D}. The "
        f"point X is φ = {at} round from the top, and OX is {formats.alt_radii(OX)}. To the "
        f"highest point A it is {formats.alt_radii(OA)}; to the vertex{where.replace('$', '')} "
        f"it is {formats.alt_radii(a)}.",
    )


def _end_on(
    scene: Scene, area: Box, phi: float, outward: Array, vertex: Array, *, closed: bool
) -> None:
    panel = Panel(scene, "end-on", area, limits=(-1.45, -1.35, 1.45, 1.45))
    draw_planet(panel, RIGHT, nearness=1)
    panel.line(DISC, EXACT_LINE, "wall")
    panel.line([(0, 0), (0, 1)], PAPER_LINE)
    panel.line([(0, 0), outward], _WALKER)
    panel.point((0, 1), "$A$", marker=PAPER_POINT, name="A", toward=(-np.sign(vertex[0]) or 1, 1))
    if closed:
        panel.point(-vertex, marker=EXACT_POINT)
        panel.point(vertex, "vertex", marker=EXACT_POINT, name="vertex")
    panel.point(outward, "$X$", marker=RING, name="X")
    panel.point((0, 0), "$O$", toward=(-np.sign(phi), -1))
    panel.angle((0, 1), (1, 0), phi, "$φ$", radius=0.36, name="phi")
    panel.label_along([0.4 * outward, outward], "$R$", toward=(outward[1], -outward[0]))
    panel.handle("phi_deg", lambda angles: directions(angles, (0, 1), (1, 0)))


def _true_shape(scene: Scene, area: Box, a: float, X: Array, A: Array, side: float) -> None:
    span = min(a, 8) + 0.7
    panel = Panel(scene, "equator", area, limits=(-span, -1.5, span, 1.5))
    half, vertex = draw_section(panel, a), np.array([side * min(a, DISTANT), 0])
    panel.line(-half, EXACT_LINE.but(width=1.1))
    for end in (vertex, -vertex):
        panel.radial_line(end, EXACT_LINE.but(width=0.9))
    panel.radial_line(A, PAPER_LINE)
    panel.radial_line(X, _WALKER)
    panel.point(A, "$A$", marker=PAPER_POINT, name="A", toward=(side / 3, np.sign(A[1]) or 1))
    if a > panel.to_edge((1, 0))[0]:  # out of the panel, so label the end away from A's arrow
        vertex = -vertex
    panel.point(-vertex, marker=EXACT_POINT)
    panel.point(vertex, "vertex", marker=EXACT_POINT, name="vertex", toward=(side, -np.sign(A[1])))
    panel.point(X, "$X$", marker=RING, name="X", toward=X / (min(a, DISTANT) ** 2, 1))
    panel.point((0, 0), "$O$", toward=(-side, -X[1]))


def _triangle(scene: Scene, area: Box, a: float, along: float, theta: float) -> None:
    """Draw lesson 01's right triangle for the point X, which is R from the shadow's axis."""
    span, sign = min(a, 8) + 0.7, np.copysign(1, along)
    panel = Panel(scene, "triangle", area, limits=(-span, -1.1, span, 1.5))
    X = np.array([along, 1])
    draw_shadow(panel, RIGHT)
    draw_planet(panel, RIGHT)
    for wall in (-1, 1):
        panel.line([(-panel.far, wall), (0, wall)], GUIDE)
    panel.line([(-panel.far, 0), (panel.far, 0)], AXIS)
    panel.radial_line(X, _WALKER)
    if 0.1 < abs(along) < span:
        panel.line([(along, 0), X], LINE, "across")
        panel.right_angle((along, 0), (-sign, 0), (0, 1))
        panel.label((along, 0.5), "$R$", toward=(sign, 0))
    panel.angle(
        (sign, 0), (0, 1), theta, "$θ$", radius=min(0.4 / max(theta, 0.2), 1.3), name="theta"
    )
    panel.point(X, "$X$", marker=RING, name="X", toward=(sign, 1))
    panel.point((0, 0), "$O$", toward=(-sign, -1))
    panel.label(panel.to_edge((-sign, 0), 20), "axis", SHADOW, (0, -1))


FIGURE = FigureDefinition(draw, (_PHI, DATE.with_default(60, play_label="")))
