"""Figure 1: the shadow seen from the ecliptic pole, and the date angle."""

import numpy as np

from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.panel import Panel, arc, directions
from lessonkit.drawing.primitives import Box
from lessonkit.drawing.scene import PanelSpec, Scene, cache_panel
from lessonkit.drawing.style import GREY, GUIDE, LINE, RULE, THIN, Pen

from ..controls import DATE, OBLIQUITY, VIEW
from ..parts import formats
from ..parts.geometry import EQUINOX, ORIGIN, Sky, X, Y, Z
from ..parts.panel3d import Panel3D
from ..parts.planet import draw_planet, draw_rays, draw_shadow
from ..style import AXIS, SHADOW, SUN

_VECTOR = LINE.but(width=2.2)


def draw(scene: Scene, *, date_angle_deg: float, obliquity_deg: float, view_deg: float) -> None:
    sky = Sky.from_degrees(date_angle_deg, obliquity_deg)
    flat, solid = scene.divide(
        PanelSpec("The ecliptic plane, seen from its pole Π", 4, 310), PanelSpec("In space", 3, 260)
    )
    _from_the_pole(scene, flat, sky)
    _in_space(scene, solid, sky, view_deg)
    D, day = formats.degrees(date_angle_deg), formats.calendar_date(date_angle_deg)
    longitude = formats.degrees((date_angle_deg + 270) % 360)
    scene.readout("date", formats.angle_and_date(date_angle_deg))
    scene.readout("Sun", f"at longitude {longitude}")
    scene.readout("shadow", f"$*k$ = {formats.vector(sky.axis)}", SHADOW)
    scene.readout("pole", f"$*p$ = {formats.vector(sky.pole)}")
    scene.finish(
        remark="Both $*k$ and $*p$ have length 1. From Π we see only the lean of $*p$.",
        alt=f"Figure 1. The Earth from the ecliptic pole, about {day}. Its shadow, a strip two "
        f"radii wide along the vector k, is turned by the date angle D = {D} from the solstice "
        "plane, in which the polar axis p leans. Beside it, the same scene in space.",
    )


@cache_panel(ignoring=["view_deg"])
def _from_the_pole(scene: Scene, area: Box, sky: Sky) -> None:
    panel = Panel(scene, "ecliptic", area, limits=(-2.5, -2.15, 2.5, 2.15))
    axis, across, P = sky.axis[:2], sky.across[:2], sky.pole[:2]
    draw_shadow(panel, axis)
    draw_planet(panel, axis)
    x_tip, y_tip, equinox = panel.to_edge(X[:2]), 2.1 * Y[:2], 2.1 * EQUINOX[:2]
    panel.arrow(panel.to_edge(-X[:2], 0), x_tip, THIN, "solstice plane")
    panel.arrow((0, 0), y_tip, THIN, "y")
    panel.arrow((0, 0), equinox, THIN, "equinox")
    panel.line([(0, 0), panel.far * axis], AXIS, "shadow axis")
    panel.line([-across, across], Pen(SHADOW, 1), "terminator")
    panel.arrow((0, 0), axis, _VECTOR.but(stroke=SHADOW), "k")
    if P[0] * panel.scale > 10:
        panel.arrow((0, 0), P, _VECTOR, "p")

    panel.point((0, 0), "$O$", toward=(-1, -1))
    panel.point(P, "$P$", name="P", toward=(1, 0.7))
    panel.label(0.75 * P, "$*p$", toward=(0, -1))
    panel.label(0.72 * axis, "$*k$", SHADOW, across)
    panel.label(x_tip, "$x$", GREY, (0, 1))
    panel.label(y_tip, "$y$", GREY, (-1, -0.3))
    panel.label(equinox + 0.04 * X[:2], "$γ$", toward=(1, 0.3))
    panel.angle((1, 0), (0, 1), sky.D, "$D$", radius=1.35, name="D")
    panel.handle("date_angle_deg", lambda dates: 1.35 * directions(dates))
    # Find how far along the axis the shadow's full width still fits in the panel.
    space = np.array([panel.to_edge((1, 0))[0], panel.to_edge((0, 1))[1]]) - abs(across)
    start = min(float(np.min(space / np.maximum(abs(axis), 1e-9))), 2.6)
    gauge = (start - 0.1) * axis
    panel.dimension(gauge - across, gauge + across, "", "width")
    panel.label(gauge - 0.5 * across, "$2R$", toward=-axis)
    draw_rays(panel, -start * axis, (0.6 - start) * axis, across)
    panel.label((0.5 - start) * axis - across, "sunlight", SUN, -across)
    panel.label((0.05, 0) - x_tip, "solstice plane", GREY, (1, 1))
    end = across if across[1] < 0 else -across  # the lower one, away from the arc of D
    panel.label(end, "terminator", SHADOW, end - 0.15 * axis)


def _in_space(scene: Scene, area: Box, sky: Sky, view_deg: float) -> None:
    limits = (-2.95, -2.1, 2.95, 2.4)
    panel = Panel3D(scene, area, limits=limits, azimuth_deg=view_deg, elevation_deg=28)
    rim = 2.6 * arc(X, Y)
    panel.globe(sky)
    panel.surface(rim, Pen(fill=GREY, opacity=0.06))
    panel.line(rim, Pen(RULE), hidden=False)
    panel.shadow(sky, 3.2)
    panel.line([-2.6 * X, 2.6 * X], THIN)
    panel.line([ORIGIN, 2.6 * sky.axis], AXIS, "shadow axis")
    panel.line([ORIGIN, 2.1 * Z], GUIDE, "ecliptic pole")
    panel.label(2.1 * Z, "$Π$")
    panel.polar_axis(sky, 2.1)
    panel.ray(EQUINOX, 2.6, THIN, "$γ$")
    panel.angle(X, Y, sky.D, "$D$", radius=1.8, name="D")
    panel.angle(Z, X, sky.epsilon, "$ε$", radius=1.5, name="epsilon")
    draw_rays(panel, -2.6 * sky.axis, -1.9 * sky.axis, 0.7 * Z)
    panel.label_rim(2.6, "ecliptic", 14)
    panel.handle("date_angle_deg", lambda dates: 2.6 * directions(dates, X, Y))
    panel.handle("obliquity_deg", lambda tilts: 2.1 * directions(tilts, Z, X))


FIGURE = FigureDefinition(draw, (DATE, OBLIQUITY, VIEW.with_default(40)), number=1)
