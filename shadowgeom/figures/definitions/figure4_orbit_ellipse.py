"""Figure 4: the ellipse in which an orbit plane cuts the shadow, and the paper's second slip."""

from math import cos, degrees, isinf, sin

import numpy as np

from lessonkit.drawing.controls import Dropdown
from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.panel import Panel, arc, directions
from lessonkit.drawing.primitives import Box
from lessonkit.drawing.scene import PanelSpec, Scene, cache_panel
from lessonkit.drawing.style import GREY, GUIDE, LINE, THIN, Pen

from ...inputs import Array
from ..controls import DATE, HOUR_ANGLE, OBLIQUITY, VIEW
from ..markers import EXACT_POINT, PAPER_POINT
from ..parts import formats
from ..parts.geometry import DISTANT, ORIGIN, RIGHT, OrbitPlane, Sky, half_ellipse
from ..parts.panel3d import Panel3D
from ..parts.planet import draw_planet, draw_shadow, rotation_to
from ..style import (
    AXIS,
    EXACT,
    EXACT_LINE,
    ORBIT,
    ORBIT_LINE,
    PAPER,
    PAPER_LINE,
    SECTION_FILL,
    SHADOW,
)

_CONSTRUCTION = Dropdown(
    "construction", "show", {"the true shape": "true shape", "the paper's projections": "paper"}
)
_RIM = 1.9  # the radius of the half-disc that shows the orbit plane in 3D


def draw(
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
        paper_text = f"$OL_i = √((OL′_i)^2 + (L^0_i L″_i)^2)$ = {formats.radii(paper)}"
        above, beside, solid = scene.divide(
            PanelSpec("On the equator, seen from $P$", 5.8, 270),
            PanelSpec("On the plane $POK$", 7.6, 230),
            PanelSpec("In space", 6.6, 250),
        )
        _equator(scene, above, plane)
        _plane_pok(scene, beside, plane)
        _add_leg_readouts(scene, plane)
        shown = "by the projections of L on the equator and on POK"
    else:
        paper_text = f"$OL_i$ = {formats.radii(paper)}{formats.shortfall(paper, exact)}"
        flat, solid = scene.divide(
            PanelSpec("The orbit plane, in true shape", 5, 300), PanelSpec("In space", 4, 270)
        )
        _true_shape(scene, flat, plane)
        scene.readout("plane", f"$ν$ = {formats.degrees(hour_angle_deg)}")
        scene.readout("date", formats.angle_and_date(date_angle_deg))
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
    scene.readout("paper (6)", paper_text, PAPER)
    scene.readout("exact", f"$a_i$ = {formats.radii(exact)}, from $O$ to the vertex", EXACT)
    scene.finish(
        remark=remark,
        alt=f"Figure 4. At D = {formats.degrees(date_angle_deg)}, the orbit plane at hour angle "
        f"{formats.degrees(hour_angle_deg)} cuts the shadow in a half-ellipse, shown in space and "
        f"{shown}. From the centre to the true vertex is {formats.alt_radii(exact)}; "
        f"to the paper's point L it is {formats.alt_radii(paper)}.",
    )


def _add_leg_readouts(scene: Scene, plane: OrbitPlane) -> None:
    sky, L = plane.sky, plane.paper_point
    out, height = float(np.hypot(L @ sky.midnight, L @ sky.dawn)), abs(float(L @ sky.pole))
    if isinf(plane.a_i):
        out, height = np.inf, np.inf if sky.cos_alpha else 0
    scene.readout("out", f"$OL′_i = R/|sin ν|$ = {formats.radii(out)}")
    scene.readout("up", f"$L^0_i L″_i = R |cot ν cot α|$ = {formats.radii(height)}")


def _vertex(plane: OrbitPlane) -> Array:
    return min(plane.a_i, DISTANT) * plane.major


@cache_panel(ignoring=["view_deg"])
def _true_shape(scene: Scene, area: Box, plane: OrbitPlane) -> None:
    onto = np.array([plane.node, plane.sky.pole]).T
    L, vertex = plane.paper_point @ onto, _vertex(plane) @ onto
    right = min(max(L[0] + 0.8, 2.2), 5)
    bottom, top = max(min(vertex[1] - 0.4, -1.35), -2.6), min(max(vertex[1] + 0.4, 1.5), 2.6)
    panel = Panel(scene, "orbit plane", area, limits=(-1.15, bottom, right, top))
    half, up = half_ellipse(plane.a_i, panel.far) @ rotation_to(vertex), np.copysign(1, vertex[1])
    node, pole = panel.to_edge((1, 0)), np.array([0, top - 0.1])
    panel.fill(half, SECTION_FILL)
    draw_planet(panel, vertex)
    panel.arrow((-1.15, 0), node, THIN, "node")
    panel.arrow((0, -1.25), pole, THIN)
    panel.line(half, EXACT_LINE, "ellipse")
    panel.radial_line(vertex, EXACT_LINE)
    panel.radial_line(L, PAPER_LINE)
    if L[0] < panel.far:  # the tangent at Lᵢ is parallel to the polar axis
        panel.line([(L[0], L[1] - 0.42), (L[0], L[1] + 0.42)], GUIDE)
    panel.point(vertex, "vertex", marker=EXACT_POINT, name="vertex", toward=vertex + 0.3 * RIGHT)
    panel.point(L, "$L_i$", marker=PAPER_POINT, name="L", toward=(1, -0.3 * up))
    panel.point((0, 0), "$O$", toward=(-1, -1))
    panel.label(pole, "$P$", toward=(-1, 0))
    axes = rotation_to(vertex)
    panel.label(0.55 * min(plane.a_i, 4) * axes[0], "$a_i$", EXACT, up * axes[1])
    panel.label(node, "to the node", GREY, (-0.6, -1))


@cache_panel(ignoring=["view_deg"])
def _equator(scene: Scene, area: Box, plane: OrbitPlane) -> None:
    panel, sky = Panel(scene, "equator", area, limits=(-1.5, -1.9, 2, 1.9)), plane.sky
    L = np.array([sky.midnight, sky.dawn]) @ plane.paper_point
    trace, side = np.array([cos(plane.nu), sin(plane.nu)]), np.copysign(1, L[1])
    draw_shadow(panel, RIGHT)
    draw_planet(panel, RIGHT, sky.cos_alpha)
    x_tip, y_tip = panel.to_edge((1, 0), 2), np.array([0, 1.85])
    panel.arrow((-1.15, 0), x_tip, THIN)
    panel.arrow((0, 0), y_tip, THIN)
    panel.line([-1.3 * trace, 1.3 * trace], ORBIT_LINE, "trace")
    if L[0] < x_tip[0]:
        panel.line([(0, 0), L], ORBIT_LINE)
        panel.line([L, (L[0], 0)], LINE)
        panel.point((L[0], 0), "$L^0_i$", name="L0", toward=(0.5, -side))
        panel.label((L[0], L[1] / 2), "$R$", toward=(1, 0))
    panel.point(L, "$L′_i$", marker=PAPER_POINT, name="L′", toward=(-0.7, side))
    normal = rotation_to(trace)[1]
    panel.arrow((0, 0), normal, LINE.but(width=1.8), "n")
    panel.label(normal, "$*n$")
    panel.point((0, 0), "$O$", toward=(0.5, -side))
    panel.angle((1, 0), (0, 1), plane.nu, "$ν$", radius=0.26, name="nu")
    panel.handle("hour_angle_deg", lambda angles: -1.3 * directions(angles))
    panel.label(x_tip, "$x$", GREY, (-0.3, 1))
    panel.label(y_tip, "$y$", GREY, (-1, 0))
    panel.label(-1.3 * trace, "line of nodes", ORBIT, (0.3, -side))
    panel.label(x_tip - (0, 0.35 * side), "midnight", GREY, (-1, -side))


@cache_panel(ignoring=["view_deg"])
def _plane_pok(scene: Scene, area: Box, plane: OrbitPlane) -> None:
    panel, sky = Panel(scene, "POK", area, limits=(-2.7, -1.6, 2.7, 1.7)), plane.sky
    onto = np.array([sky.midnight, sky.pole]).T
    L, axis = plane.paper_point @ onto, sky.axis @ onto
    up, pole = np.copysign(1, axis[1]), np.array([0, 1.6])
    draw_shadow(panel, axis)
    draw_planet(panel, axis)
    for wall in np.outer([1, -1], rotation_to(axis)[1]):
        panel.line([wall, wall - panel.far * axis], GUIDE)
    panel.line([(-panel.far, 0), (panel.far, 0)], THIN)
    panel.line([(0, 0), panel.far * axis], AXIS, "shadow axis")
    panel.arrow((0, -1), pole, LINE)
    if L[0] < panel.far:
        panel.line([(L[0], 0), (L[0], np.clip(L[1], -panel.far, panel.far))], Pen(PAPER, 2))
        panel.point((L[0], 0), "$L^0_i$", name="L0", toward=(0.5, -up))
    panel.point(L, "$L″_i$", marker=PAPER_POINT, name="L″", toward=(0.2, up))
    panel.point((0, 0), "$O$", toward=(-1, -1))
    A = np.array([-up / max(abs(sky.cos_alpha), 1 / DISTANT), 0])  # where the trace meets the wall
    panel.point(A, "$A$", name="A", toward=(0, 1))
    panel.point(-A, "$B$", name="B", toward=(0, -1))
    panel.angle((0, 1), (1, 0), sky.alpha, "$α$", radius=0.3, name="alpha")
    panel.label(pole, "$P$", toward=(-1, 0))
    panel.label(pole, "$z$", GREY, (1, 0))
    panel.label(panel.to_edge(axis, 40), "shadow axis $OK$", SHADOW, (-0.3, up))
    panel.label((-1.7, 0), "equator", GREY, (0, -up))


def _in_space(scene: Scene, area: Box, plane: OrbitPlane, view_deg: float) -> None:
    sky = plane.sky
    panel = Panel3D(
        scene, area, limits=(-2.1, -2.1, 2.2, 2.3), azimuth_deg=degrees(sky.D) + view_deg
    )
    half = half_ellipse(plane.a_i, 10) @ [plane.major, plane.minor]
    rim = _RIM * arc(plane.node, sky.pole, -np.pi / 2, np.pi / 2)
    panel.globe(sky)
    panel.shadow(sky, 3.4)
    panel.surface(rim, Pen(fill=ORBIT, opacity=0.06))
    panel.line(rim, ORBIT_LINE.but(width=0.9), hidden=False)
    panel.surface(half, SECTION_FILL)
    panel.line([ORIGIN, _RIM * plane.node], ORBIT_LINE.but(width=0.9), "node")
    as_paper = scene.settings["construction"] == "paper"
    if as_paper:  # ν and its handle are then in the equator's panel
        _out_and_up(panel, plane)
    else:
        panel.line([ORIGIN, _RIM * sky.midnight], THIN)
        panel.angle(sky.midnight, sky.dawn, plane.nu, "$ν$", radius=_RIM, name="nu")
        panel.handle(
            "hour_angle_deg", lambda angles: _RIM * directions(angles, sky.midnight, sky.dawn)
        )
    panel.line(half, EXACT_LINE, "ellipse")
    name = "" if as_paper else "vertex"  # the panel is then too small for the label
    panel.point(_vertex(plane), name, marker=EXACT_POINT, name="vertex", toward=sky.axis + sky.pole)
    clear = sky.axis if as_paper else sky.axis - sky.pole
    panel.point(plane.paper_point, "$L_i$", marker=PAPER_POINT, name="L", toward=clear)
    panel.polar_axis(sky, 2.15)
    panel.label(rim[[len(rim) // 5, len(rim) * 4 // 5]], "orbit plane", ORBIT)


def _out_and_up(panel: Panel3D, plane: OrbitPlane) -> None:
    """Draw the right triangle whose hypotenuse, OLᵢ, is given by the paper's equation (6)."""
    L, pole = plane.paper_point, plane.sky.pole
    foot = L - (L @ pole) * pole
    if np.linalg.norm(L) < panel.far:
        panel.line([ORIGIN, foot], ORBIT_LINE)
        panel.line([foot, L], Pen(PAPER, 2), "up")
        panel.line([ORIGIN, L], PAPER_LINE)
        panel.point(foot, "$L′_i$", name="L′", toward=-np.copysign(1, L @ pole) * pole)


FIGURE = FigureDefinition(
    draw,
    (
        HOUR_ANGLE.with_default(60),
        DATE.with_default(0),
        OBLIQUITY,
        VIEW.with_default(44),
        _CONSTRUCTION,
    ),
    # Seen from behind, or the globe would hide Lᵢ.
    presets={"Dawn–dusk in December": {"hour_angle_deg": 90, "date_angle_deg": 0, "view_deg": 104}},
    number=4,
)
