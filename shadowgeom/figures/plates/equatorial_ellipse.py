"""Figure 2: the ellipse in which the equator cuts the shadow, and the paper's first slip."""

from math import cos, isinf, sin

import numpy as np

from lessonkit.drawing.marks import Box
from lessonkit.drawing.panel import Panel, turned
from lessonkit.drawing.plate import DATE, OBLIQUITY, VIEW, Plate
from lessonkit.drawing.scene import Readout, Room, Scene, regardless_of
from lessonkit.drawing.style import (
    AXIS,
    EXACT,
    EXACT_LINE,
    GREY,
    GUIDE,
    LINE,
    PAPER,
    PAPER_LINE,
    SECTION_FILL,
    SHADOW,
    THIN,
)

from ..parts import wording
from ..parts.geometry import DISTANT, ORIGIN, Sky, X, Y, Z, half_ellipse
from ..parts.planet import draw_planet, draw_strip, draw_sunlight_key
from ..parts.space import SpaceView

_DAY_HALF = EXACT_LINE.but(width=1.1)


def paint(scene: Scene, *, date_angle_deg: float, obliquity_deg: float, view_deg: float) -> None:
    sky = Sky.from_degrees(date_angle_deg, obliquity_deg)
    a, half_AB = sky.equator_semi_major(), sky.equator_semi_major("paper")
    edge_on, face_on, solid = scene.divide(
        [Room("The solstice plane", 3.4, 185), Room("The equator, in true shape", 3.4, 150)],
        Room("In space", 2, 220),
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
    scene.finish(
        [
            Readout("triangle", f"$A′K$ = {wording.radii(level)},  $B′K = 2R$"),
            Readout("(1)", f"$AB$ = {wording.radii(2 * half_AB)}"),
            Readout(
                "paper (2)",
                f"$a = AB/2$ = {wording.radii(half_AB)}{wording.shortfall(half_AB, a)}",
                PAPER,
            ),
            Readout("exact", f"$a$ = {wording.radii(a)}, from $O$ to the vertex", EXACT),
        ],
        remark=remark,
        alt=f"Figure 2. At D = {wording.degrees(date_angle_deg)} the equator, tilted by "
        f"{wording.degrees(obliquity_deg)}, cuts the shadow in an ellipse, shown edge-on with the "
        "right triangle A′KB′, in true shape, and in space. The true semi-major axis is "
        f"{wording.spoken(a)}; half the paper's diameter AB is {wording.spoken(half_AB)}.",
    )


@regardless_of("view_deg")
def _solstice_plane(scene: Scene, area: Box, sky: Sky) -> None:
    view = Panel(scene, "solstice plane", area, shows=(-3.4, -1.5, 3.4, 1.75))
    night = np.array([1.0 if sky.axis[0] >= -1e-12 else -1.0, 0])
    pole, equator = sky.pole[::2], np.array([cos(sky.epsilon), -sin(sky.epsilon)])
    if abs(sky.axis[0]) > 1e-12:  # at an equinox the shadow is seen end-on
        draw_strip(view, night)
    draw_planet(view, night, nearness=-sky.axis[1])
    view.line([(-view.far, 0), (view.far, 0)], THIN, "ecliptic")
    view.line([-view.far * equator, view.far * equator], THIN, "equator")
    view.line([(0, 0), (0, 1.5)], LINE, "ecliptic pole")
    view.line([(0, 0), 1.5 * pole], LINE, "polar axis")

    # A′ does not move with the date, so it is A itself at the December solstice.
    A = Sky(0, sky.epsilon).highest_point[::2]
    B, K = -A, A * (-1, 1)
    view.line([(0, -1), (min(B[0], view.far), -1)], GUIDE)  # the height of the shadow's floor
    if K[0] < view.far:
        view.line([A, K, B], LINE)
        view.right_angle(K, (-1, 0), (0, -1))
        view.spoke(A, PAPER_LINE)
        view.spoke(B, PAPER_LINE)
        view.point(K, "$K$", name="K")
        view.label((K[0], 0.35), "$2R$", toward=(-1, 0))
    view.point(A, "$A′$", marker="paper", name="A′", toward=(0.4, 1))
    view.point(B, "$B′$", marker="paper", name="B′", toward=(1, 0.8))
    view.point((0, 0), "$O$")
    view.label((0, 1.5), "$Π$", toward=(-1, 0))
    view.label(1.5 * pole, "$P$", toward=(1, 0))
    view.angle((0, 1), (1, 0), sky.epsilon, "$ε$", radius=1.18, name="epsilon")
    view.handle("obliquity_deg", lambda tilts: 1.65 * turned(tilts, (-1, 0), (0, 1)))
    view.angle((-1, 0), (0, 1), sky.epsilon, "$ε$", radius=1.65)
    view.label(view.to_edge((-1, 0), 26), "ecliptic", GREY, (0, -1))
    view.label(view.to_edge(-equator, 14), "equator", GREY, (-equator[0], equator[1] - 0.2))
    if abs(sky.axis[0]) > 0.5:
        view.label(view.to_edge(night, 26) + np.array([0, 0.3]), "shadow", SHADOW, (0, 1))
    else:
        nearly = "mostly " * bool(abs(sky.axis[0]) > 1e-12)
        way = "into" if sky.axis[1] > 0 else "out of"
        corner = view.to_edge((-1, 0), 1) - (0, 1)
        view.label(corner, f"the shadow points {nearly}{way} the page", SHADOW, (1, -1))


@regardless_of("view_deg")
def _true_shape(scene: Scene, area: Box, sky: Sky, a: float) -> None:
    span = min(a, 6.5) + 0.9
    view = Panel(scene, "equator", area, shows=(-span, -1.15, span, 1.15))
    half = half_ellipse(a, view.far)
    view.fill(half, SECTION_FILL)
    draw_planet(view, np.array([1.0, 0]))
    view.line(half, EXACT_LINE, "ellipse")
    view.line(-half, _DAY_HALF)
    vertex = np.array([min(a, DISTANT), 0])
    A = np.array([sky.midnight, sky.dawn]) @ sky.highest_point

    view.line([(0, 0), (0, 1)], _DAY_HALF, "b")
    for sign in (-1, 1):
        view.spoke(sign * vertex, _DAY_HALF)
        view.spoke(sign * A, PAPER_LINE)
    view.point(A, "$A$", marker="paper", name="A", toward=(A[0] / 9, A[1] + 1e-6))
    view.point(-A, "$B$", marker="paper", name="B", toward=(-A[0] / 9, -A[1] - 1e-6))
    view.point(-vertex, marker="exact")
    view.point(vertex, "vertex", marker="exact", name="vertex", toward=(1, np.sign(A[1])))
    view.point((0, 0), "$O$")
    view.label_along([(0, 0), (0, 1)], "$b$", EXACT, (1, 0))
    view.label_along([(1, 0), (min(a, 7), 0)], "$a$", EXACT, (0, 1 if A[1] >= 0 else -1))


def _in_space(scene: Scene, area: Box, sky: Sky, a: float, view_deg: float) -> None:
    shows = (-4.6, -2.4, 4.6, 2.6)
    view = SpaceView(scene, area, shows=shows, azimuth_deg=20 + view_deg, elevation_deg=32)
    half = half_ellipse(a, 14) @ [sky.midnight, sky.dawn]
    view.globe(sky)
    view.shadow(sky, 5.8)
    view.sheet(half, SECTION_FILL)
    view.line(half, EXACT_LINE, "ellipse")
    view.line(-half, _DAY_HALF)
    view.line([ORIGIN, 2.7 * sky.axis], AXIS, "shadow axis")
    view.handle("date_angle_deg", lambda dates: 2.7 * turned(dates, X, Y))
    view.line([ORIGIN, 2.6 * Z], GUIDE)
    A = sky.highest_point
    for end, text in ((A, "$A$"), (-A, "$B$")):
        view.spoke(end, PAPER_LINE)
        view.point(end, text, marker="paper", name=text.strip("$"), toward=end[2] * Z)
    for sign in (-1, 1):
        view.point(sign * min(a, DISTANT) * sky.midnight, marker="exact")
    view.label(2.6 * Z, "$Π$", toward=Z - 0.7 * X)
    view.polar_axis(sky, 2.6)
    draw_sunlight_key(view, sky.axis @ view.matrix)


PLATE = Plate(paint, (DATE.at(55), OBLIQUITY, VIEW.at(20)), number=2)
