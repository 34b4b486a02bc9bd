"""Two ways to count the year: the shadow's date angle D, and the Sun's longitude λ."""

from math import radians

import numpy as np

from lessonkit.drawing.marks import Box
from lessonkit.drawing.panel import Panel, turned
from lessonkit.drawing.plate import DATE, Plate
from lessonkit.drawing.scene import Readout, Room, Scene
from lessonkit.drawing.style import GREY, LINE, SHADOW, SUN, SUN_LINE, THIN

from ..parts import wording
from ..parts.orbit_views import SEASONS
from ..parts.planet import draw_planet, draw_strip


def paint(scene: Scene, *, date_angle_deg: float) -> None:
    longitude_deg = (date_angle_deg + 270) % 360
    ecliptic, ruler = scene.divide(
        Room("The ecliptic, seen from $Π$", 1, 320), Room("One year on two scales", 1, 170)
    )
    _ecliptic(scene, ecliptic, date_angle_deg, longitude_deg)
    _ruler(scene, ruler, date_angle_deg)
    D, longitude = wording.degrees(date_angle_deg), wording.degrees(longitude_deg)
    scene.finish(
        [
            Readout("shadow", wording.dated(date_angle_deg), SHADOW),
            Readout("Sun", f"$λ$ = {longitude}", SUN),
        ],
        remark="$D$ runs from $x$ to the shadow, and $λ$ from $Oγ$ to the Sun.",
        alt=f"The ecliptic from above. The shadow has turned by D = {D} from the x-axis, and the "
        f"Sun by λ = {longitude} from the line Oγ. A scale of months shows both.",
    )


def _ecliptic(scene: Scene, area: Box, date_deg: float, longitude_deg: float) -> None:
    view = Panel(scene, "ecliptic", area, shows=(-3, -3, 3, 3))
    (k,) = turned(np.array([date_deg]))
    draw_strip(view, k)
    draw_planet(view, k)
    view.angle((1, 0), (0, 1), radians(date_deg), "$D$", radius=1.4, name="D", colour=SHADOW)
    view.angle((0, -1), (1, 0), radians(longitude_deg), "$λ$", radius=2, name="lambda", colour=SUN)
    view.arrow((0, 0), (2.8, 0), THIN)
    view.arrow((0, 0), (0, -2.8), LINE, "gamma")
    view.arrow((0, 0), 2.3 * k, LINE.but(stroke=SHADOW, width=1.8), "axis")
    view.arrow((0, 0), -2.4 * k, SUN_LINE, "to the Sun")
    view.point((0, 0), "$O$", toward=(-1, -1))
    view.label((2.8, 0), "$x$", GREY, (1, 1))
    view.label((-0.06, -2.8), "$γ$", toward=(-1, 0))
    view.label(2.3 * k, "shadow", SHADOW)
    view.label(-2.4 * k, "Sun", SUN)
    view.handle("date_angle_deg", lambda dates: 2.3 * turned(dates))


def _ruler(scene: Scene, area: Box, date_deg: float) -> None:
    view = Panel(scene, "ruler", area, shows=(-60, -70, 390, 80))
    view.line([(0, 0), (360, 0)], LINE)
    for D, month in SEASONS.items():
        view.line([(D, -7), (D, 7)], LINE)
        view.label((D, 48), month, GREY, (0, 1))
        view.label((D, 19), f"{D}°", SHADOW, (0, 1))
        view.label((D, -19), f"{(D + 270) % 360}°", SUN, (0, -1))
    view.label((-32, 32), "$D$", SHADOW, (-1, 0))
    view.label((-32, -32), "$λ$", SUN, (-1, 0))
    view.point((date_deg, 0), marker="exact", name="today")
    view.handle("date_angle_deg", lambda dates: np.outer(dates, (1, 0)))


PLATE = Plate(paint, (DATE.at(150),))
