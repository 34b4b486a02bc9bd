"""Figure 3: the angle α from the polar axis to the shadow axis."""

from math import cos, degrees, radians, sin

import numpy as np

from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.graph import Graph, degree_ticks
from lessonkit.drawing.panel import Panel, arc, directions
from lessonkit.drawing.primitives import Box
from lessonkit.drawing.scene import PanelSpec, Scene, cache_panel
from lessonkit.drawing.style import GREY, GUIDE, LINE, RULE, THIN, Pen

from ... import numeric
from ...inputs import Array
from ..controls import DATE, OBLIQUITY, VIEW
from ..markers import EXACT_POINT
from ..parts import formats
from ..parts.geometry import ORIGIN, Sky, X, Y, Z
from ..parts.panel3d import Panel3D
from ..style import AXIS, EXACT, EXACT_LINE, SHADOW

_STEEPEST = radians(89.9)  # at 90° the polar axis never reaches the height R
_TRIANGLE = Pen(fill=EXACT, opacity=0.14)


def draw(scene: Scene, *, date_angle_deg: float, obliquity_deg: float, view_deg: float) -> None:
    sky = Sky.from_degrees(date_angle_deg, obliquity_deg)
    OP = 1 / cos(min(sky.epsilon, _STEEPEST))
    solid, flat, graph = scene.divide(
        PanelSpec("In space, turning with the shadow", 8, 320),
        PanelSpec("$POK$, in true shape", 5, 250),
        PanelSpec("$α$ so far this year", 5, 170),
    )
    _in_space(scene, solid, sky, OP, view_deg)
    _true_shape(scene, flat, sky)
    _through_the_year(scene, graph, sky, date_angle_deg)
    alpha = formats.degrees(degrees(sky.alpha))
    cosine, sine = formats.number(sky.cos_alpha), formats.number(sky.sin_alpha)
    if sky.cos_alpha == 0:
        remark = "The polar axis is square to the shadow axis, and $K$ falls on $O$."
    else:
        side, sign = ("away from", "positive") if sky.cos_alpha > 0 else ("toward", "negative")
        remark = (
            f"$K$ is the foot of $P$ on the shadow axis. The north pole leans {side} the Sun, "
            f"so $OK$ is {sign}."
        )
    scene.readout("(4)", f"$cos α = OK/OP$ = {cosine}")
    scene.readout("(5)", f"$sin α = PK/OP$ = {sine}")
    scene.readout("date", f"$D$ = {formats.degrees(date_angle_deg)}")
    scene.readout("so", f"$α$ = {alpha}", EXACT)
    scene.finish(
        remark=remark,
        alt="Figure 3. The polar axis OP lies on a cone of half-opening "
        f"{formats.degrees(obliquity_deg)} about the ecliptic pole, and K is the foot of P on the "
        f"shadow axis. At D = {formats.degrees(date_angle_deg)} the angle POK is α = {alpha}. "
        "Beside it, the triangle POK in true shape, and α from December until this date.",
    )


def _in_space(scene: Scene, area: Box, sky: Sky, OP: float, view_deg: float) -> None:
    """Draw the triangle POK and the cone in 3D. The planet would hide them, so it is left out."""
    P, K = OP * sky.pole, OP * sky.cos_alpha * sky.axis
    spread, height = P[0], P[2]
    foot, top = spread * X, height * Z
    floor = max(1.25 * spread, 0.72)
    limits = (-1.3 * floor, -0.34 * floor - 0.12, 1.3 * floor, height + 0.34 * spread + 0.1)
    panel = Panel3D(scene, area, limits=limits, azimuth_deg=degrees(sky.D) + view_deg)
    rim, mouth = floor * arc(X, Y), top + spread * arc(X, Y)
    panel.fill(rim, Pen(fill=GREY, opacity=0.07))
    panel.line(rim, Pen(RULE))
    _cone(panel, mouth)
    panel.line([-floor * sky.axis, ORIGIN], AXIS)
    panel.arrow(ORIGIN, 1.1 * floor * sky.axis, Pen(SHADOW, 1.8), "shadow axis")
    panel.line([ORIGIN, floor * X], THIN, "solstice plane")
    panel.line([P, foot, K], GUIDE)
    panel.fill([ORIGIN, P, K], _TRIANGLE)
    panel.line([ORIGIN, top, P], LINE)
    panel.line([P, K], EXACT_LINE.but(width=1.2))
    panel.line([ORIGIN, P], EXACT_LINE, "polar axis")
    panel.line([ORIGIN, K], EXACT_LINE)
    rise = sky.pole - sky.cos_alpha * sky.axis
    rise /= max(sky.sin_alpha, 1e-9)
    if abs(OP * sky.cos_alpha) * panel.scale > 14:
        panel.right_angle(K, -np.sign(sky.cos_alpha) * sky.axis, rise)
    if spread * panel.scale > 14:
        panel.right_angle(top, X, -Z)

    panel.point(ORIGIN, "$O$", toward=-sky.axis - Z)
    panel.point(top, "$Π$", name="Π", toward=Z - 0.6 * X)
    panel.point(P, "$P$", name="P", toward=0.8 * Z + X)
    panel.point(K, "$K$", name="K", toward=-Z - 0.3 * sky.axis)
    radius = 34 / panel.scale
    panel.angle(sky.axis, rise, sky.alpha, "$α$", radius=radius, name="alpha", colour=EXACT)
    panel.angle(Z, X, sky.epsilon, "$ε$", radius=0.5 * height, name="epsilon")
    panel.angle(X, Y, sky.D, "$D$", radius=0.84 * floor, name="D")
    panel.label_along([0.4 * top, top], "$R$", toward=-X)
    if abs(spread * X @ panel.matrix[:, 0]) > 42:  # or the side is too short to label
        panel.label(top + 0.45 * spread * X, "$R tan ε$", toward=Z)
    panel.label(1.1 * floor * sky.axis, "shadow axis", SHADOW, sky.axis + 0.5 * Z)
    panel.label(floor * X, "solstice plane", GREY)
    if spread * panel.scale > 14:
        leftmost = top - spread * panel.matrix[:, 0] / panel.scale
        panel.label(0.7 * leftmost, "cone", GREY, leftmost - top)
    panel.label_rim(floor, "ecliptic", -6)

    def round_the_cone(dates_deg: Array) -> Array:
        return np.asarray(top + spread * directions(degrees(sky.D) - dates_deg, X, Y))

    panel.handle("date_angle_deg", round_the_cone)


def _cone(panel: Panel3D, mouth: Array) -> None:
    """Draw the cone with its apex at the origin and the circle `mouth` as its rim."""
    x, y = (panel.pixels(mouth) - panel.origin).T
    bearing = np.arctan2(x, y)
    sides = mouth[[np.argmin(bearing), np.argmax(bearing)]]
    tint = Pen(fill=EXACT, opacity=0.04)
    panel.fill(mouth, tint)
    panel.line(mouth, Pen(EXACT, 1.1, opacity=0.75), "cone")
    if y.min() > 0:  # otherwise we are looking into the cone
        front = mouth[(mouth - sides[0]) @ (panel.eye * (1, 1, 0)) >= -1e-9]
        front = front[np.argsort(panel.pixels(front)[:, 0])]
        panel.fill(np.vstack([ORIGIN, front]), tint.but(opacity=0.06))
        panel.line([sides[0], ORIGIN, sides[1]], Pen(EXACT, 0.7, opacity=0.75))


@cache_panel(ignoring=["view_deg"])
def _true_shape(scene: Scene, area: Box, sky: Sky) -> None:
    span = max(sin(sky.epsilon), 0.4) + 0.22
    panel = Panel(scene, "triangle", area, limits=(-span, -0.46, span, 1.14))
    P, K = np.array([sky.cos_alpha, sky.sin_alpha]), np.array([sky.cos_alpha, 0])
    panel.fill([(0, 0), P, K], _TRIANGLE)
    panel.line([(-span, 0), (0, 0)], AXIS)
    panel.arrow((0, 0), (0.98 * span, 0), Pen(SHADOW, 1.8))
    panel.line([K, (0, 0), P], EXACT_LINE)
    panel.line([P, K], EXACT_LINE.but(width=1.2))
    side = 1 if sky.cos_alpha >= 0 else -1
    panel.right_angle(K, (side, 0), (0, 1))
    panel.point((0, 0), "$O$", toward=(-side, -1))
    panel.point(P, "$P$", name="P", toward=(sky.cos_alpha, 0.3))
    panel.point(K, "$K$", name="K", toward=(side, -1))
    panel.angle((1, 0), (0, 1), sky.alpha, "$α$", radius=0.15, name="alpha", colour=EXACT)
    panel.label_along([(0, 0), P], "$R/cos ε$", toward=(-side, 0.3))
    panel.label_along([K, P], "$PK$", toward=(side, 0))
    below = np.array([0, -30 / panel.scale])
    if abs(K[0]) * panel.scale > 10:
        panel.arrow(below, K + below, THIN, "OK")
    panel.label(1.1 * below, "$OK = R tan ε cos D$", toward=(0, -1))


@cache_panel(ignoring=["view_deg"])
def _through_the_year(scene: Scene, area: Box, sky: Sky, date_angle_deg: float) -> None:
    swing = 30 * max(1, int(np.ceil(degrees(sky.epsilon) / 30 - 1e-9)))
    graph = Graph(
        scene,
        "year",
        area,
        x_ticks=degree_ticks(360, 180),
        y_ticks=degree_ticks(90 + swing, swing, 90 - swing),
        x_label="date angle $D$",
    )
    dates = np.append(np.arange(0, date_angle_deg, 4), date_angle_deg)
    alpha = np.degrees(np.arccos(numeric.cos_alpha(sky.epsilon, np.radians(dates))))
    graph.line(np.column_stack([dates, alpha]), EXACT_LINE, "alpha")
    graph.cursor("date_angle_deg")
    graph.point((date_angle_deg, degrees(sky.alpha)), marker=EXACT_POINT, name="now")


FIGURE = FigureDefinition(
    draw, (DATE.with_default(45), OBLIQUITY, VIEW.with_default(-16)), number=3
)
