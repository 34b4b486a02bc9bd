"""The orbit's plane edge-on, and the right triangle that gives aᵢ from the Sun's elevation."""

from math import cos, isinf, radians, sin
from typing import NamedTuple

import numpy as np

from lessonkit.drawing.controls import Dropdown, Slider, between
from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.panel import Panel, directions
from lessonkit.drawing.primitives import Box, Layer
from lessonkit.drawing.scene import PanelSpec, Scene
from lessonkit.drawing.style import GREY, GUIDE, LINE, THIN, Pen

from ..markers import EXACT_POINT
from ..parts import formats
from ..parts.geometry import DISTANT, RIGHT, OrbitPlane, Sky, half_ellipse
from ..parts.planet import draw_planet, draw_rays, draw_shadow
from ..style import AXIS, EXACT, EXACT_LINE, ORBIT, ORBIT_LINE, SECTION_FILL, SHADOW, SUN

_BETA = Slider("beta_deg", "slant (°)", 25, 0, 90, check=between(0, 90))
_PLANE = Dropdown("plane", "plane", {"the orbit's": "orbit", "the equator's": "equator"})


class _Letters(NamedTuple):
    slant: str
    semi_major: str
    normal: str
    plane: str


_LETTERS = {
    "orbit": _Letters("$β_☉$", "$a_i$", "$*n$", "orbit's plane"),
    "equator": _Letters("$δ$", "$a$", "$*p$", "equator's plane"),
}


def draw(scene: Scene, *, beta_deg: float, plane: str) -> None:
    beta_sun, letters = radians(beta_deg), _LETTERS[plane]
    slant, semi_major = letters.slant, letters.semi_major
    a_i = OrbitPlane(Sky(0, 0), beta_sun).a_i  # on an upright planet, β☉ is the hour angle
    edge_on, face_on = scene.divide(
        PanelSpec(f"The {letters.plane}, edge-on", 9, 260),
        PanelSpec(f"Face-on, seen from {letters.normal}", 7, 220),
    )
    _edge_on(scene, edge_on, beta_sun, a_i, letters)
    _face_on(scene, face_on, a_i, letters)
    if isinf(a_i):
        remark = "The plane holds the shadow axis, so the ellipse opens into a strip."
    elif beta_deg == 90:
        remark = "The plane is square to the sunlight, so the ellipse is a circle."
    else:
        remark = (
            f"In the right triangle, {semi_major} is the hypotenuse and $R$ is opposite {slant}."
        )
    angle = formats.degrees(beta_deg)
    scene.readout("slant", f"the Sun is {slant} = {angle} above the plane")
    scene.readout("exact", f"{semi_major} = $R/sin$ {slant} = {formats.radii(a_i)}", EXACT)
    scene.finish(
        remark=remark,
        alt=f"The {letters.plane} edge-on, with the Sun {angle} above it and the shadow's axis "
        "dipping as far below. A right triangle has R opposite that angle, and the semi-major axis "
        f"for its hypotenuse, which is {formats.alt_radii(a_i)}. Beside it, the ellipse face-on.",
    )


def _edge_on(scene: Scene, area: Box, beta_sun: float, a_i: float, letters: _Letters) -> None:
    panel = Panel(scene, "edge-on", area, limits=(-2.5, -2.1, 4, 2.3))
    k, across = np.array([[cos(beta_sun), -sin(beta_sun)], [sin(beta_sun), cos(beta_sun)]])
    vertex, right = np.array([min(a_i, DISTANT), 0]), panel.to_edge((1, 0))
    foot = (vertex @ k) * k
    draw_shadow(panel, k)
    draw_planet(panel, k)
    panel.arrow(panel.to_edge((-1, 0), 0), right, ORBIT_LINE.but(width=1.3), "plane")
    panel.line([(0, 0), panel.far * k], AXIS)
    panel.line([(0, 0), -2 * k], GUIDE.but(stroke=SUN), "to the Sun")
    if a_i < 3 * panel.far:
        panel.fill([(0, 0), vertex, foot], Pen(fill=EXACT, opacity=0.12), layer=Layer.SURFACES)
        panel.line([(0, 0), foot, vertex], LINE.but(width=1.1), "legs")
        panel.right_angle(foot, -k, across)
    panel.radial_line(vertex, EXACT_LINE.but(width=3))
    panel.arrow((0, 0), k, LINE.but(width=1.8), "k")
    panel.arrow((0, 0), (0, 1), LINE.but(width=1.8), "n")

    panel.point(vertex, marker=EXACT_POINT, name="vertex")
    panel.point((0, 0), "$O$", toward=(-1, -1))
    panel.label_along([(0, 0), (min(a_i, 4.5), 0)], letters.semi_major, EXACT, (0, 1))
    panel.angle(
        (1, 0), (0, -1), beta_sun, letters.slant, radius=1.2 if a_i > 1.8 else 0.27, name="dip"
    )
    panel.angle((-1, 0), (0, 1), beta_sun, letters.slant, radius=1.15, name="elevation", colour=SUN)
    panel.label((foot + vertex) / 2, "$R$", toward=k)
    panel.label([0.75 * k, 0.6 * k], "$*k$", toward=-across)
    panel.label((0, 0.65), letters.normal, toward=(-1, 0))
    panel.label(right, "$x$", GREY, (0, -1))
    panel.label(right - (0.35, 0), letters.plane, ORBIT, (-0.7, 1))
    panel.label(0.8 * panel.to_edge(k) - 0.5 * across, "shadow", SHADOW, -across)
    draw_rays(panel, -2.1 * k, -1.6 * k, across, rays=2)
    panel.label(across - 1.85 * k, "sunlight", SUN, across)
    panel.handle("beta_deg", lambda slants: 2 * directions(slants, (-1, 0)))


def _face_on(scene: Scene, area: Box, a_i: float, letters: _Letters) -> None:
    panel = Panel(scene, "face-on", area, limits=(-2.7, -1.5, 2.9, 1.85))
    half, right = half_ellipse(a_i, panel.far), panel.to_edge((1, 0))
    vertex = np.array([min(a_i, DISTANT), 0])
    panel.fill(half, SECTION_FILL)
    draw_planet(panel, RIGHT)
    panel.arrow(-right, right, THIN)
    panel.arrow((0, -1.4), (0, 1.75), THIN)
    panel.line(half, EXACT_LINE, "ellipse")
    panel.line(-half, EXACT_LINE.but(width=1.1))
    panel.radial_line(vertex, EXACT_LINE.but(width=3))
    panel.line([(0, 0), (0, 1)], LINE.but(width=1.8), "R")
    panel.point(vertex, marker=EXACT_POINT, name="vertex")
    panel.point((0, 0), "$O$", toward=(-1, -1))
    panel.label_along([(0, 0), (min(a_i, 3), 0)], letters.semi_major, EXACT, (0, 1))
    panel.label_along([(0, 0), (0, 1)], "$R$", toward=(-1, 0))
    panel.label(right, "$x$", GREY, (0, -1))
    panel.label((0, 1.75), "$y$", GREY, (1, 0))


FIGURE = FigureDefinition(draw, (_BETA, _PLANE))
