"""Figure 4: the ellipse in which an orbit plane cuts the shadow, and the paper's second slip."""

from math import cos, degrees, isinf, sin

import numpy as np

from lessonkit.drawing.marks import Box
from lessonkit.drawing.panel import Panel, arc, turned
from lessonkit.drawing.plate import DATE, HOUR_ANGLE, OBLIQUITY, VIEW, Choice, Plate
from lessonkit.drawing.scene import Readout, Room, Scene, regardless_of
from lessonkit.drawing.style import (
    AXIS,
    EXACT,
    EXACT_LINE,
    GREY,
    GUIDE,
    LINE,
    ORBIT,
    ORBIT_LINE,
    PAPER,
    PAPER_LINE,
    SECTION_FILL,
    SHADOW,
    THIN,
    Pen,
)

from ...inputs import Array
from ..parts import wording
from ..parts.geometry import DISTANT, ORIGIN, OrbitPlane, Sky, half_ellipse
from ..parts.planet import draw_planet, draw_strip, turned_to
from ..parts.space import SpaceView

_CONSTRUCTION = Choice(
    "construction", "show", {"the true shape": "true shape", "the paper's projections": "paper"}
)
_NIGHT = np.array([1.0, 0])
_RIM = 1.9  # of the piece of orbit plane that is drawn in space


def paint(
    scene: Scene,
    *,
    hour_angle_deg: float,
    date_angle_deg: float,
    obliquity_deg: float,
    view_deg: float,
    construction: str,
) -> None:
    sky = Sky.from_degrees(date_angle_deg, obliquity_deg)
    plane = OrbitPlane.from_degrees(sky, hour_angle_deg)
    exact, paper = plane.a_i, plane.semi_major("paper")
    if construction == "paper":
        papers = f"$OL_i = √((OL′_i)^2 + (L^0_i L″_i)^2)$ = {wording.radii(paper)}"
        above, beside, solid = scene.divide(
            Room("On the equator, seen from $P$", 5.8, 270),
            Room("On the plane $POK$", 7.6, 230),
            Room("In space", 6.6, 250),
        )
        _equator(scene, above, plane)
        _plane_pok(scene, beside, plane)
        readouts, shown = _lengths(plane), "by the projections of L on the equator and on POK"
    else:
        papers = f"$OL_i$ = {wording.radii(paper)}{wording.shortfall(paper, exact)}"
        flat, solid = scene.divide(
            Room("The orbit plane, in true shape", 5, 300), Room("In space", 4, 270)
        )
        _true_shape(scene, flat, plane)
        readouts = [
            Readout("plane", f"$ν$ = {wording.degrees(hour_angle_deg)}"),
            Readout("date", wording.dated(date_angle_deg)),
        ]
        shown = "in true shape"
    _in_space(scene, solid, plane, view_deg)

    if isinf(exact):
        remark = "This plane holds the shadow axis, so the ellipse opens into a strip."
    elif paper > exact * (1 - 1e-9):
        remark = "Here $L_i$ is the vertex, and the paper's (6) is exact."
    elif paper < 1 + 1e-9:
        remark = "The paper's $L_i$ is on the ground, yet the shadow reaches higher, over the pole."
    else:
        remark = "$L_i$ is the paper's point. Compare $OL_i$ with $a_i$ as you drag."
    scene.finish(
        [
            *readouts,
            Readout("paper (6)", papers, PAPER),
            Readout("exact", f"$a_i$ = {wording.radii(exact)}, from $O$ to the vertex", EXACT),
        ],
        remark=remark,
        alt=f"Figure 4. At D = {wording.degrees(date_angle_deg)}, the orbit plane at hour angle "
        f"{wording.degrees(hour_angle_deg)} cuts the shadow in a half-ellipse, shown in space and "
        f"{shown}. From the centre to the true vertex is {wording.spoken(exact)}; "
        f"to the paper's point L it is {wording.spoken(paper)}.",
    )


def _lengths(plane: OrbitPlane) -> list[Readout]:
    sky, L = plane.sky, plane.papers_point
    out, height = float(np.hypot(L @ sky.midnight, L @ sky.dawn)), abs(float(L @ sky.pole))
    if isinf(plane.a_i):
        out, height = np.inf, np.inf if sky.cos_alpha else 0
    return [
        Readout("out", f"$OL′_i = R/|sin ν|$ = {wording.radii(out)}"),
        Readout("up", f"$L^0_i L″_i = R |cot ν cot α|$ = {wording.radii(height)}"),
    ]


def _vertex(plane: OrbitPlane) -> Array:
    return min(plane.a_i, DISTANT) * plane.major


@regardless_of("view_deg")
def _true_shape(scene: Scene, area: Box, plane: OrbitPlane) -> None:
    onto = np.array([plane.node, plane.sky.pole]).T
    L, vertex = plane.papers_point @ onto, _vertex(plane) @ onto
    right = min(max(L[0] + 0.8, 2.2), 5)
    bottom, top = max(min(vertex[1] - 0.4, -1.35), -2.6), min(max(vertex[1] + 0.4, 1.5), 2.6)
    view = Panel(scene, "orbit plane", area, shows=(-1.15, bottom, right, top))
    half, up = half_ellipse(plane.a_i, view.far) @ turned_to(vertex), np.copysign(1, vertex[1])
    node, pole = view.to_edge((1, 0)), np.array([0, top - 0.1])
    view.fill(half, SECTION_FILL)
    draw_planet(view, vertex)
    view.arrow((-1.15, 0), node, THIN, "node")
    view.arrow((0, -1.25), pole, THIN)
    view.line(half, EXACT_LINE, "ellipse")
    view.spoke(vertex, EXACT_LINE)
    view.spoke(L, PAPER_LINE)
    if L[0] < view.far:  # the tangent at Lᵢ is parallel to the polar axis
        view.line([(L[0], L[1] - 0.42), (L[0], L[1] + 0.42)], GUIDE)
    view.point(vertex, "vertex", marker="exact", name="vertex", toward=vertex + 0.3 * _NIGHT)
    view.point(L, "$L_i$", marker="paper", name="L", toward=(1, -0.3 * up))
    view.point((0, 0), "$O$", toward=(-1, -1))
    view.label(pole, "$P$", toward=(-1, 0))
    way = turned_to(vertex)
    view.label(0.55 * min(plane.a_i, 4) * way[0], "$a_i$", EXACT, up * way[1])
    view.label(node, "to the node", GREY, (-0.6, -1))


@regardless_of("view_deg")
def _equator(scene: Scene, area: Box, plane: OrbitPlane) -> None:
    view, sky = Panel(scene, "equator", area, shows=(-1.5, -1.9, 2, 1.9)), plane.sky
    L = np.array([sky.midnight, sky.dawn]) @ plane.papers_point
    trace, side = np.array([cos(plane.nu), sin(plane.nu)]), np.copysign(1, L[1])
    draw_strip(view, _NIGHT)
    draw_planet(view, _NIGHT, sky.cos_alpha)
    x_tip, y_tip = view.to_edge((1, 0), 2), np.array([0, 1.85])
    view.arrow((-1.15, 0), x_tip, THIN)
    view.arrow((0, 0), y_tip, THIN)
    view.line([-1.3 * trace, 1.3 * trace], ORBIT_LINE, "trace")
    if L[0] < x_tip[0]:
        view.line([(0, 0), L], ORBIT_LINE)
        view.line([L, (L[0], 0)], LINE)
        view.point((L[0], 0), "$L^0_i$", name="L0", toward=(0.5, -side))
        view.label((L[0], L[1] / 2), "$R$", toward=(1, 0))
    view.point(L, "$L′_i$", marker="paper", name="L′", toward=(-0.7, side))
    normal = turned_to(trace)[1]
    view.arrow((0, 0), normal, LINE.but(width=1.8), "n")
    view.label(normal, "$*n$")
    view.point((0, 0), "$O$", toward=(0.5, -side))
    view.angle((1, 0), (0, 1), plane.nu, "$ν$", radius=0.26, name="nu")
    view.handle("hour_angle_deg", lambda angles: -1.3 * turned(angles))
    view.label(x_tip, "$x$", GREY, (-0.3, 1))
    view.label(y_tip, "$y$", GREY, (-1, 0))
    view.label(-1.3 * trace, "line of nodes", ORBIT, (0.3, -side))
    view.label(x_tip - (0, 0.35 * side), "midnight", GREY, (-1, -side))


@regardless_of("view_deg")
def _plane_pok(scene: Scene, area: Box, plane: OrbitPlane) -> None:
    view, sky = Panel(scene, "POK", area, shows=(-2.7, -1.6, 2.7, 1.7)), plane.sky
    onto = np.array([sky.midnight, sky.pole]).T
    L, axis = plane.papers_point @ onto, sky.axis @ onto
    up, pole = np.copysign(1, axis[1]), np.array([0, 1.6])
    draw_strip(view, axis)
    draw_planet(view, axis)
    for wall in np.outer([1, -1], turned_to(axis)[1]):
        view.line([wall, wall - view.far * axis], GUIDE)
    view.line([(-view.far, 0), (view.far, 0)], THIN)
    view.line([(0, 0), view.far * axis], AXIS, "shadow axis")
    view.arrow((0, -1), pole, LINE)
    if L[0] < view.far:
        view.line([(L[0], 0), (L[0], np.clip(L[1], -view.far, view.far))], Pen(PAPER, 2))
        view.point((L[0], 0), "$L^0_i$", name="L0", toward=(0.5, -up))
    view.point(L, "$L″_i$", marker="paper", name="L″", toward=(0.2, up))
    view.point((0, 0), "$O$", toward=(-1, -1))
    A = np.array([-up / max(abs(sky.cos_alpha), 1 / DISTANT), 0])  # where the trace meets the wall
    view.point(A, "$A$", name="A", toward=(0, 1))
    view.point(-A, "$B$", name="B", toward=(0, -1))
    view.angle((0, 1), (1, 0), sky.alpha, "$α$", radius=0.3, name="alpha")
    view.label(pole, "$P$", toward=(-1, 0))
    view.label(pole, "$z$", GREY, (1, 0))
    view.label(view.to_edge(axis, 40), "shadow axis $OK$", SHADOW, (-0.3, up))
    view.label((-1.7, 0), "equator", GREY, (0, -up))


def _in_space(scene: Scene, area: Box, plane: OrbitPlane, view_deg: float) -> None:
    sky = plane.sky
    view = SpaceView(
        scene, area, shows=(-2.1, -2.1, 2.2, 2.3), azimuth_deg=degrees(sky.D) + view_deg
    )
    half = half_ellipse(plane.a_i, 10) @ [plane.major, plane.minor]
    rim = _RIM * arc(plane.node, sky.pole, -np.pi / 2, np.pi / 2)
    view.globe(sky)
    view.shadow(sky, 3.4)
    view.sheet(rim, Pen(fill=ORBIT, opacity=0.06))
    view.line(rim, ORBIT_LINE.but(width=0.9), hidden=False)
    view.sheet(half, SECTION_FILL)
    view.line([ORIGIN, _RIM * plane.node], ORBIT_LINE.but(width=0.9), "node")
    as_paper = scene.settings["construction"] == "paper"
    if as_paper:  # whose view from the pole has ν, and its handle
        _out_and_up(view, plane)
    else:
        view.line([ORIGIN, _RIM * sky.midnight], THIN)
        view.angle(sky.midnight, sky.dawn, plane.nu, "$ν$", radius=_RIM, name="nu")
        view.handle("hour_angle_deg", lambda angles: _RIM * turned(angles, sky.midnight, sky.dawn))
    view.line(half, EXACT_LINE, "ellipse")
    name = "" if as_paper else "vertex"  # no room, and no need
    view.point(_vertex(plane), name, marker="exact", name="vertex", toward=sky.axis + sky.pole)
    clear = sky.axis if as_paper else sky.axis - sky.pole
    view.point(plane.papers_point, "$L_i$", marker="paper", name="L", toward=clear)
    view.polar_axis(sky, 2.15)
    view.label(rim[[len(rim) // 5, len(rim) * 4 // 5]], "orbit plane", ORBIT)


def _out_and_up(view: SpaceView, plane: OrbitPlane) -> None:
    """The right triangle whose hypotenuse is the paper's (6)."""
    L, pole = plane.papers_point, plane.sky.pole
    foot = L - (L @ pole) * pole
    if np.linalg.norm(L) < view.far:
        view.line([ORIGIN, foot], ORBIT_LINE)
        view.line([foot, L], Pen(PAPER, 2), "up")
        view.line([ORIGIN, L], PAPER_LINE)
        view.point(foot, "$L′_i$", name="L′", toward=-np.copysign(1, L @ pole) * pole)


PLATE = Plate(
    paint,
    (HOUR_ANGLE.at(60), DATE.at(0), OBLIQUITY, VIEW.at(44), _CONSTRUCTION),
    # Seen from behind, or the globe would hide Lᵢ.
    presets={"Dawn–dusk in December": {"hour_angle_deg": 90, "date_angle_deg": 0, "view_deg": 104}},
    number=4,
)
