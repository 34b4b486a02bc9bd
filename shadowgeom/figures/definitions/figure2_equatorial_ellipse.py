"""Figure 2: the ellipse in which the equator cuts the shadow, and the paper's first slip."""

from math import cos, isinf, sin

import numpy as np

from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.panel import Panel, directions
from lessonkit.drawing.primitives import Box
from lessonkit.drawing.scene import PanelSpec, Scene, cache_panel
from lessonkit.drawing.style import GREY, GUIDE, LINE, THIN

from ..controls import DATE, OBLIQUITY, VIEW
from ..markers import EXACT_POINT, PAPER_POINT
from ..parts import formats
from ..parts.geometry import DISTANT, ORIGIN, Sky, X, Y, Z, half_ellipse
from ..parts.panel3d import Panel3D
from ..parts.planet import draw_planet, draw_section, draw_shadow, draw_sunlight_arrow
from ..style import AXIS, EXACT, EXACT_LINE, PAPER, PAPER_LINE, SECTION_FILL, SHADOW

_DAY_HALF = EXACT_LINE.but(width=1.1)


def draw(scene: Scene, *, date_angle_deg: float, obliquity_deg: float, view_deg: float) -> None:
    sky = Sky.from_degrees(date_angle_deg, obliquity_deg)
    a, half_AB = sky.equator_semi_major(), sky.equator_semi_major("paper")
    edge_on, face_on, solid = scene.divide(
        [
            PanelSpec("The solstice plane", 3.4, 185),
            PanelSpec("The equator, in true shape", 3.4, 150),
        ],
        PanelSpec("In space", 2, 220),
    )
    _solstice_plane(scene, edge_on, sky)
    _true_shape(scene, face_on, sky, a)
    _in_space(scene, solid, sky, a, view_deg)
    level = 2 * np.sqrt(Sky(0, sky.epsilon).equator_semi_major("paper") ** 2 - 1)
    if isinf(a):
        remark = (
            "The shadow axis lies in the equator, so the ellipse opens into a strip: "
            "$a$ is infinite."
        )
    elif half_AB > a * (1 - 1e-9):
        remark = "$A$ is the highest point of the ellipse, and $B$ the lowest."
    else:
        remark = (
            "$A$ is the ellipse's highest point, not its vertex: $AB$ is a diameter, "
            "but not the longest."
        )
    scene.readout("triangle", f"$A′K$ = {formats.radii(level)},  $B′K = 2R$")
    scene.readout("(1)", f"$AB$ = {formats.radii(2 * half_AB)}")
    scene.readout(
        "paper (2)", f"$a = AB/2$ = {formats.radii(half_AB)}{formats.shortfall(half_AB, a)}", PAPER
    )
    scene.readout("exact", f"$a$ = {formats.radii(a)}, from $O$ to the vertex", EXACT)
    scene.finish(
        remark=remark,
        alt=f"Figure 2. At D = {formats.degrees(date_angle_deg)} the equator, tilted by "
        f"{formats.degrees(obliquity_deg)}, cuts the shadow in an ellipse, shown edge-on with the "
        "right triangle A′KB′, in true shape, and in space. The true semi-major axis is "
        f"{formats.alt_radii(a)}; half the paper's diameter AB is {formats.alt_radii(half_AB)}.",
    )


@cache_panel(ignoring=["view_deg"])
def _solstice_plane(scene: Scene, area: Box, sky: Sky) -> None:
    panel = Panel(scene, "solstice plane", area, limits=(-3.4, -1.5, 3.4, 1.75))
    night = np.array([1.0 if sky.axis[0] >= -1e-12 else -1.0, 0])
    pole, equator = sky.pole[::2], np.array([cos(sky.epsilon), -sin(sky.epsilon)])
    if abs(sky.axis[0]) > 1e-12:  # at an equinox the shadow is seen end-on
        draw_shadow(panel, night)
    draw_planet(panel, night, nearness=-sky.axis[1])
    panel.line([(-panel.far, 0), (panel.far, 0)], THIN, "ecliptic")
    panel.line([-panel.far * equator, panel.far * equator], THIN, "equator")
    panel.line([(0, 0), (0, 1.5)], LINE, "ecliptic pole")
    panel.line([(0, 0), 1.5 * pole], LINE, "polar axis")

    # A′ does not move with the date, so it is A itself at the December solstice.
    A = Sky(0, sky.epsilon).highest_point[::2]
    B, K = -A, A * (-1, 1)
    panel.line([(0, -1), (min(B[0], panel.far), -1)], GUIDE)  # the shadow's lower edge
    if K[0] < panel.far:
        panel.line([A, K, B], LINE)
        panel.right_angle(K, (-1, 0), (0, -1))
        panel.radial_line(A, PAPER_LINE)
        panel.radial_line(B, PAPER_LINE)
        panel.point(K, "$K$", name="K")
        panel.label((K[0], 0.35), "$2R$", toward=(-1, 0))
    panel.point(A, "$A′$", marker=PAPER_POINT, name="A′", toward=(0.4, 1))
    panel.point(B, "$B′$", marker=PAPER_POINT, name="B′", toward=(1, 0.8))
    panel.point((0, 0), "$O$")
    panel.label((0, 1.5), "$Π$", toward=(-1, 0))
    panel.label(1.5 * pole, "$P$", toward=(1, 0))
    panel.angle((0, 1), (1, 0), sky.epsilon, "$ε$", radius=1.18, name="epsilon")
    panel.handle("obliquity_deg", lambda tilts: 1.65 * directions(tilts, (-1, 0), (0, 1)))
    panel.angle((-1, 0), (0, 1), sky.epsilon, "$ε$", radius=1.65)
    panel.label(panel.to_edge((-1, 0), 26), "ecliptic", GREY, (0, -1))
    panel.label(panel.to_edge(-equator, 14), "equator", GREY, (-equator[0], equator[1] - 0.2))
    if abs(sky.axis[0]) > 0.5:
        panel.label(panel.to_edge(night, 26) + np.array([0, 0.3]), "shadow", SHADOW, (0, 1))
    else:
        nearly = "mostly " * bool(abs(sky.axis[0]) > 1e-12)
        sense = "into" if sky.axis[1] > 0 else "out of"
        corner = panel.to_edge((-1, 0), 1) - (0, 1)
        panel.label(corner, f"the shadow points {nearly}{sense} the page", SHADOW, (1, -1))


@cache_panel(ignoring=["view_deg"])
def _true_shape(scene: Scene, area: Box, sky: Sky, a: float) -> None:
    span = min(a, 6.5) + 0.9
    panel = Panel(scene, "equator", area, limits=(-span, -1.15, span, 1.15))
    half = draw_section(panel, a)
    panel.line(-half, _DAY_HALF)
    vertex = np.array([min(a, DISTANT), 0])
    A = np.array([sky.midnight, sky.dawn]) @ sky.highest_point

    panel.line([(0, 0), (0, 1)], _DAY_HALF, "b")
    for sign in (-1, 1):
        panel.radial_line(sign * vertex, _DAY_HALF)
        panel.radial_line(sign * A, PAPER_LINE)
    panel.point(A, "$A$", marker=PAPER_POINT, name="A", toward=(A[0] / 9, A[1] + 1e-6))
    panel.point(-A, "$B$", marker=PAPER_POINT, name="B", toward=(-A[0] / 9, -A[1] - 1e-6))
    panel.point(-vertex, marker=EXACT_POINT)
    panel.point(vertex, "vertex", marker=EXACT_POINT, name="vertex", toward=(1, np.sign(A[1])))
    panel.point((0, 0), "$O$")
    panel.label_along([(0, 0), (0, 1)], "$b$", EXACT, (1, 0))
    panel.label_along([(1, 0), (min(a, 7), 0)], "$a$", EXACT, (0, 1 if A[1] >= 0 else -1))


def _in_space(scene: Scene, area: Box, sky: Sky, a: float, view_deg: float) -> None:
    limits = (-4.6, -2.4, 4.6, 2.6)
    panel = Panel3D(scene, area, limits=limits, azimuth_deg=20 + view_deg, elevation_deg=32)
    half = half_ellipse(a, 14) @ [sky.midnight, sky.dawn]
    panel.globe(sky)
    panel.shadow(sky, 5.8)
    panel.surface(half, SECTION_FILL)
    panel.line(half, EXACT_LINE, "ellipse")
    panel.line(-half, _DAY_HALF)
    panel.line([ORIGIN, 2.7 * sky.axis], AXIS, "shadow axis")
    panel.handle("date_angle_deg", lambda dates: 2.7 * directions(dates, X, Y))
    panel.line([ORIGIN, 2.6 * Z], GUIDE)
    A = sky.highest_point
    for end, text in ((A, "$A$"), (-A, "$B$")):
        panel.radial_line(end, PAPER_LINE)
        panel.point(end, text, marker=PAPER_POINT, name=text.strip("$"), toward=end[2] * Z)
    for sign in (-1, 1):
        panel.point(sign * min(a, DISTANT) * sky.midnight, marker=EXACT_POINT)
    panel.label(2.6 * Z, "$Π$", toward=Z - 0.7 * X)
    panel.polar_axis(sky, 2.6)
    draw_sunlight_arrow(panel, sky.axis @ panel.matrix)


FIGURE = FigureDefinition(draw, (DATE.with_default(55), OBLIQUITY, VIEW.with_default(20)), number=2)
