"""Figure 5: where the orbit crosses the shadow's ellipse, and the time between."""

from functools import lru_cache
from math import atan2, cos, degrees, hypot, isinf, sin

import numpy as np

from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.panel import Panel, directions
from lessonkit.drawing.primitives import Box
from lessonkit.drawing.scene import PanelSpec, Scene, cache_panel
from lessonkit.drawing.style import GREY, GUIDE, THIN

from ... import numeric
from ...bodies import EARTH
from ...inputs import Array
from ..controls import ALTITUDE, DATE, HOUR_ANGLE, OBLIQUITY, SATELLITE, VIEW
from ..markers import EXACT_POINT, PAPER_POINT, RING
from ..parts import formats
from ..parts.geometry import DISTANT, Orbit, OrbitPlane, Sky, half_ellipse
from ..parts.orbit_panels import draw_in_space, draw_orbit_plane, draw_satellite, view_radius
from ..style import EXACT, ORBIT, PAPER, PAPER_LINE, SHADOW

_MAX_GAP = 0.45  # in radii: the close-up shows both crossings only if they are this close
_PAPER_EDGE = PAPER_LINE.but(width=1.6, dashes=(6, 3.5))


def draw(
    scene: Scene,
    *,
    altitude_km: float,
    hour_angle_deg: float,
    date_angle_deg: float,
    obliquity_deg: float,
    orbit_angle_deg: float,
    view_deg: float,
) -> None:
    sky = Sky.from_degrees(date_angle_deg, obliquity_deg)
    plane = OrbitPlane.from_degrees(sky, hour_angle_deg)
    orbit = Orbit(plane, altitude_km, EARTH)
    paper_axis = plane.semi_major("paper")
    minutes = orbit.minutes(orbit.beta)
    paper_minutes = orbit.minutes(numeric.half_arc(1, orbit.r, paper_axis))
    state = orbit.state(orbit_angle_deg)

    flat, near, solid = scene.divide(
        PanelSpec("The orbit plane", 8, 310),
        PanelSpec("The box, enlarged", 5, 240),
        PanelSpec("In space", 6.2, 270),
    )
    box = _close_up(scene, near, orbit, paper_axis)
    _orbit_plane(scene, flat, orbit, paper_axis, orbit_angle_deg, box)
    draw_in_space(scene, solid, orbit)

    if not orbit.beta:
        remark = (
            "The orbit clears the tip of the ellipse, $r ≥ a_i$, "
            "so the satellite never enters the shadow."
        )
    elif isinf(plane.a_i):
        remark = (
            "This plane holds the shadow axis: $a_i$ is infinite, the ellipse is a strip, "
            "and $T$ is at its longest."
        )
    else:
        remark = (
            f"The satellite, now {state}, enters the shadow at $M_2$ and leaves it at $M_1$, "
            f"once every {orbit.period:.1f} minutes."
        )
    beta = formats.degrees(degrees(orbit.beta))
    scene.readout(
        "exact (6)", f"$a_i$ = {formats.radii(plane.a_i)} and $r$ = {formats.radii(orbit.r)}"
    )
    scene.readout("(7)", f"$tan β = y_1/x_1$,  so $β$ = {beta}")
    scene.readout("(8)", f"$T = 2β/ω$ = {minutes:.2f} min", EXACT)
    scene.readout(
        "paper", f"$a_i$ = {formats.radii(paper_axis)} gives {paper_minutes:.2f} min", PAPER
    )
    scene.finish(
        remark=remark,
        alt=f"Figure 5. An orbit {altitude_km:,.0f} km high, at hour angle "
        f"{formats.degrees(hour_angle_deg)} and D = {formats.degrees(date_angle_deg)}, with the "
        f"shadow's half-ellipse, whose semi-major axis is {formats.alt_radii(plane.a_i)}. "
        "Half the arc "
        f"in shadow is β = {beta}, and T = {minutes:.2f} minutes; the paper's ellipse gives "
        f"{paper_minutes:.2f}. The satellite is {state}.",
    )


@lru_cache(maxsize=4)
def _crossing(r: float, a_i: float) -> Array:
    beta = numeric.half_arc(1, r, a_i)
    return np.array([r * cos(beta), r * sin(beta)])


@cache_panel(ignoring=["view_deg"])
def _orbit_plane(
    scene: Scene, area: Box, orbit: Orbit, paper_axis: float, orbit_angle_deg: float, box: Array
) -> None:
    r, a_i, beta = orbit.r, orbit.plane.a_i, orbit.beta
    panel = Panel(scene, "orbit plane", area, limits=view_radius(r) * np.array([-1, -1, 1.15, 1]))
    right, top = panel.to_edge((1, 0), 2), panel.to_edge((0, 1), 2)
    draw_orbit_plane(panel, orbit)
    panel.arrow((0, 0), right, THIN)
    panel.arrow((0, 0), top, THIN)
    panel.line(half_ellipse(paper_axis, panel.far), _PAPER_EDGE.but(width=1.1), "paper's ellipse")

    panel.point((0, 0), "$O$", toward=(-1, -1))
    if beta:
        x_1, y_1 = _crossing(r, a_i)
        panel.line([(x_1, 0), (x_1, y_1)], GUIDE)
        panel.point((x_1, y_1), marker=RING, name="M1")
        headroom = (box[:, 1].max() - y_1) * panel.scale  # to lift the label above a small box
        lift = (headroom if 0 < headroom < 28 else 4) / panel.scale
        panel.label((x_1, y_1 + lift), "$M_1(x_1, y_1)$", toward=(0.6, 1))
        panel.point((x_1, -y_1), "$M_2$", marker=RING, name="M2", toward=(0.6, -1))
        panel.angle((1, 0), (0, 1), beta, "$β$", radius=0.36 * r, name="beta", colour=SHADOW)
        panel.label((0.55 * x_1, -0.55 * y_1), "$r$", SHADOW, (-y_1, -x_1))
        panel.label(r * np.array([cos(beta / 2), -sin(beta / 2)]), "$T$", SHADOW, (1, -0.4))
    panel.point((min(a_i, DISTANT), 0), "$a_i$", marker=EXACT_POINT, name="vertex", toward=(1, 1))
    if panel.scale > 30:
        panel.label((0, 0.55), "$R$", toward=(-1, 0))
    panel.label(right, "$x$", GREY, (-0.3, -1))
    panel.label(top, "$y$", GREY, (-1, -0.3))
    panel.line(box, THIN, "box")
    draw_satellite(panel, orbit, orbit_angle_deg)


@cache_panel(ignoring=["view_deg", "orbit_angle_deg"])
def _close_up(scene: Scene, area: Box, orbit: Orbit, paper_axis: float) -> Array:
    """Enlarge where the orbit crosses the exact and the paper's ellipses. Return the area shown.

    If the orbit misses an ellipse, that ellipse's vertex is shown instead.
    """
    r, a_i = orbit.r, orbit.plane.a_i
    ours, theirs = (_crossing(r, a) if r < a else np.array([a, 0]) for a in (a_i, paper_axis))
    if apart := hypot(*(ours - theirs)) > _MAX_GAP:  # label the paper's ellipse instead
        theirs = ours / hypot(*(ours / (paper_axis, 1)))
    middle, distance = (ours + theirs) / 2, min(r, a_i + 0.3)
    span = max(np.clip(1.7 * (distance - 1), 0.08, 0.3 * distance), 0.8 * abs(ours - theirs).max())
    panel = Panel(scene, "close-up", area, limits=(*(middle - span), *(middle + span)))
    draw_orbit_plane(panel, orbit)
    panel.line(half_ellipse(paper_axis, panel.far, panel.detail), _PAPER_EDGE, "paper's ellipse")
    if apart:
        panel.label(theirs, "paper", PAPER, (-0.8, -1))
    else:
        panel.point(theirs, "paper", marker=PAPER_POINT, name="paper", toward=(-0.8, -1))
    words, marker = ("exact $M_1$", RING) if r < a_i else ("exact", EXACT_POINT)
    panel.point(ours, words, marker=marker, name="exact", toward=(0.8, 1))
    bearing, swing = degrees(atan2(middle[1], middle[0])), degrees(0.75 * span / distance)
    higher, lower = directions(np.array([bearing + swing, bearing - swing / 2]))
    panel.label(r * higher, "orbit", ORBIT, (higher[0], 0.6))
    panel.label(lower, "Earth", GREY, -lower)
    extent = np.subtract(area[2:], area[:2]) / 2 / panel.scale
    outline = middle + extent * np.array([[1, 1], [-1, 1], [-1, -1], [1, -1], [1, 1]])
    panel.line(middle + (outline - middle) * 0.995, THIN)
    return np.asarray(outline)


FIGURE = FigureDefinition(
    draw,
    (
        ALTITUDE,
        HOUR_ANGLE.with_default(60),
        DATE.with_default(0),
        OBLIQUITY,
        SATELLITE,
        VIEW.with_default(44),
    ),
    number=5,
)
