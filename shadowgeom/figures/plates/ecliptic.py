"""Figure 1: the shadow seen from the ecliptic pole, and the date angle."""

import numpy as np

from lessonkit.drawing.marks import Box
from lessonkit.drawing.panel import Panel, arc, turned
from lessonkit.drawing.plate import DATE, OBLIQUITY, VIEW, Plate
from lessonkit.drawing.scene import Readout, Room, Scene, regardless_of
from lessonkit.drawing.style import AXIS, GREY, GUIDE, LINE, RULE, SHADOW, SUN, THIN, Pen

from ..parts import wording
from ..parts.geometry import EQUINOX, ORIGIN, Sky, X, Y, Z
from ..parts.planet import draw_planet, draw_rays, draw_strip
from ..parts.space import SpaceView

_VECTOR = LINE.but(width=2.2)


def paint(scene: Scene, *, date_angle_deg: float, obliquity_deg: float, view_deg: float) -> None:
    sky = Sky.from_degrees(date_angle_deg, obliquity_deg)
    flat, solid = scene.divide(
        Room("The ecliptic plane, seen from its pole Π", 4, 310), Room("In space", 3, 260)
    )
    _from_the_pole(scene, flat, sky)
    _in_space(scene, solid, sky, view_deg)
    D, day = wording.degrees(date_angle_deg), wording.calendar_date(date_angle_deg)
    longitude = wording.degrees((date_angle_deg + 270) % 360)
    scene.finish(
        [
            Readout("date", wording.dated(date_angle_deg)),
            Readout("Sun", f"at longitude {longitude}"),
            Readout("shadow", f"$*k$ = {wording.vector(sky.axis)}", SHADOW),
            Readout("pole", f"$*p$ = {wording.vector(sky.pole)}"),
        ],
        remark="Both $*k$ and $*p$ have length 1. From Π we see only the lean of $*p$.",
        alt=f"Figure 1. The Earth from the ecliptic pole, about {day}. Its shadow, a strip two "
        f"radii wide along the vector k, is turned by the date angle D = {D} from the solstice "
        "plane, in which the polar axis p leans. Beside it, the same scene in space.",
    )


@regardless_of("view_deg")
def _from_the_pole(scene: Scene, area: Box, sky: Sky) -> None:
    view = Panel(scene, "ecliptic", area, shows=(-2.5, -2.15, 2.5, 2.15))
    axis, across, P = sky.axis[:2], sky.across[:2], sky.pole[:2]
    draw_strip(view, axis)
    draw_planet(view, axis)
    x_tip, y_tip, equinox = view.to_edge(X[:2]), 2.1 * Y[:2], 2.1 * EQUINOX[:2]
    view.arrow(view.to_edge(-X[:2], 0), x_tip, THIN, "solstice plane")
    view.arrow((0, 0), y_tip, THIN, "y")
    view.arrow((0, 0), equinox, THIN, "equinox")
    view.line([(0, 0), view.far * axis], AXIS, "shadow axis")
    view.line([-across, across], Pen(SHADOW, 1), "terminator")
    view.arrow((0, 0), axis, _VECTOR.but(stroke=SHADOW), "k")
    if P[0] * view.scale > 10:
        view.arrow((0, 0), P, _VECTOR, "p")

    view.point((0, 0), "$O$", toward=(-1, -1))
    view.point(P, "$P$", name="P", toward=(1, 0.7))
    view.label(0.75 * P, "$*p$", toward=(0, -1))
    view.label(0.72 * axis, "$*k$", SHADOW, across)
    view.label(x_tip, "$x$", GREY, (0, 1))
    view.label(y_tip, "$y$", GREY, (-1, -0.3))
    view.label(equinox + 0.04 * X[:2], "$γ$", toward=(1, 0.3))
    view.angle((1, 0), (0, 1), sky.D, "$D$", radius=1.35, name="D")
    view.handle("date_angle_deg", lambda dates: 1.35 * turned(dates))
    # As far along the axis as the strip's whole width is in the frame.
    room = np.array([view.to_edge((1, 0))[0], view.to_edge((0, 1))[1]]) - abs(across)
    start = min(float(np.min(room / np.maximum(abs(axis), 1e-9))), 2.6)
    gauge = (start - 0.1) * axis
    view.dimension(gauge - across, gauge + across, "", "width")
    view.label(gauge - 0.5 * across, "$2R$", toward=-axis)
    draw_rays(view, -start * axis, (0.6 - start) * axis, across)
    view.label((0.5 - start) * axis - across, "sunlight", SUN, -across)
    view.label((0.05, 0) - x_tip, "solstice plane", GREY, (1, 1))
    end = across if across[1] < 0 else -across  # the lower one, away from the arc of D
    view.label(end, "terminator", SHADOW, end - 0.15 * axis)


def _in_space(scene: Scene, area: Box, sky: Sky, view_deg: float) -> None:
    shows = (-2.95, -2.1, 2.95, 2.4)
    view = SpaceView(scene, area, shows=shows, azimuth_deg=view_deg, elevation_deg=28)
    rim = 2.6 * arc(X, Y)
    view.globe(sky)
    view.sheet(rim, Pen(fill=GREY, opacity=0.06))
    view.line(rim, Pen(RULE), hidden=False)
    view.shadow(sky, 3.2)
    view.line([-2.6 * X, 2.6 * X], THIN)
    view.line([ORIGIN, 2.6 * sky.axis], AXIS, "shadow axis")
    view.line([ORIGIN, 2.1 * Z], GUIDE, "ecliptic pole")
    view.label(2.1 * Z, "$Π$")
    view.polar_axis(sky, 2.1)
    view.ray(EQUINOX, 2.6, THIN, "$γ$")
    view.angle(X, Y, sky.D, "$D$", radius=1.8, name="D")
    view.angle(Z, X, sky.epsilon, "$ε$", radius=1.5, name="epsilon")
    draw_rays(view, -2.6 * sky.axis, -1.9 * sky.axis, 0.7 * Z)
    view.label_rim(2.6, "ecliptic", 14)
    view.handle("date_angle_deg", lambda dates: 2.6 * turned(dates, X, Y))
    view.handle("obliquity_deg", lambda tilts: 2.1 * turned(tilts, Z, X))


PLATE = Plate(paint, (DATE, OBLIQUITY, VIEW.at(40)), number=1)
