"""Two ways to count the year: the shadow's date angle D, and the Sun's longitude λ."""

from math import radians

import numpy as np

from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.panel import Panel, directions
from lessonkit.drawing.primitives import Box
from lessonkit.drawing.scene import PanelSpec, Scene
from lessonkit.drawing.style import GREY, LINE, THIN

from ..controls import DATE
from ..markers import EXACT_POINT
from ..parts import formats
from ..parts.orbit_panels import SEASONS
from ..parts.planet import draw_planet, draw_shadow
from ..style import SHADOW, SUN, SUN_LINE


def draw(scene: Scene, *, date_angle_deg: float) -> None:
    longitude_deg = (date_angle_deg + 270) % 360
    ecliptic, ruler = scene.divide(
        PanelSpec("The ecliptic, seen from $Π$", 1, 320),
        PanelSpec("One year on two scales", 1, 170),
    )
    _ecliptic(scene, ecliptic, date_angle_deg, longitude_deg)
    _ruler(scene, ruler, date_angle_deg)
    D, longitude = formats.degrees(date_angle_deg), formats.degrees(longitude_deg)
    scene.readout("shadow", formats.angle_and_date(date_angle_deg), SHADOW)
    scene.readout("Sun", f"$λ$ = {longitude}", SUN)
    scene.finish(
        remark="$D$ runs from $x$ to the shadow, and $λ$ from $Oγ$ to the Sun.",
        alt=f"The ecliptic from above. The shadow has turned by D = {D} from the x-axis, and the "
        f"Sun by λ = {longitude} from the line Oγ. A scale of months shows both.",
    )


def _ecliptic(scene: Scene, area: Box, date_deg: float, longitude_deg: float) -> None:
    panel = Panel(scene, "ecliptic", area, limits=(-3, -3, 3, 3))
    (k,) = directions(np.array([date_deg]))
    draw_shadow(panel, k)
    draw_planet(panel, k)
    panel.angle((1, 0), (0, 1), radians(date_deg), "$D$", radius=1.4, name="D", colour=SHADOW)
    panel.angle((0, -1), (1, 0), radians(longitude_deg), "$λ$", radius=2, name="lambda", colour=SUN)
    panel.arrow((0, 0), (2.8, 0), THIN)
    panel.arrow((0, 0), (0, -2.8), LINE, "gamma")
    panel.arrow((0, 0), 2.3 * k, LINE.but(stroke=SHADOW, width=1.8), "axis")
    panel.arrow((0, 0), -2.4 * k, SUN_LINE, "to the Sun")
    panel.point((0, 0), "$O$", toward=(-1, -1))
    panel.label((2.8, 0), "$x$", GREY, (1, 1))
    panel.label((-0.06, -2.8), "$γ$", toward=(-1, 0))
    panel.label(2.3 * k, "shadow", SHADOW)
    panel.label(-2.4 * k, "Sun", SUN)
    panel.handle("date_angle_deg", lambda dates: 2.3 * directions(dates))


def _ruler(scene: Scene, area: Box, date_deg: float) -> None:
    panel = Panel(scene, "ruler", area, limits=(-60, -70, 390, 80))
    panel.line([(0, 0), (360, 0)], LINE)
    for D, month in SEASONS.items():
        panel.line([(D, -7), (D, 7)], LINE)
        panel.label((D, 48), month, GREY, (0, 1))
        panel.label((D, 19), f"{D}°", SHADOW, (0, 1))
        panel.label((D, -19), f"{(D + 270) % 360}°", SUN, (0, -1))
    panel.label((-32, 32), "$D$", SHADOW, (-1, 0))
    panel.label((-32, -32), "$λ$", SUN, (-1, 0))
    panel.point((date_deg, 0), marker=EXACT_POINT, name="today")
    panel.handle("date_angle_deg", lambda dates: np.outer(dates, (1, 0)))


FIGURE = FigureDefinition(draw, (DATE.with_default(150),))
