"""The plane POK, in which α is a right angle and the Sun's declination δ."""

from math import degrees, pi, radians

import numpy as np

from lessonkit.drawing.panel import Panel, turned
from lessonkit.drawing.plate import DATE, Plate
from lessonkit.drawing.scene import Readout, Room, Scene
from lessonkit.drawing.style import AXIS, EXACT, GREY, LINE, SUN, SUN_LINE, THIN

from ... import numeric
from ...bodies import EARTH
from ...inputs import Array
from ..parts import wording
from ..parts.geometry import Sky
from ..parts.planet import draw_planet, draw_strip


def paint(scene: Scene, *, date_angle_deg: float) -> None:
    sky = Sky.from_degrees(date_angle_deg, EARTH.obliquity_deg)
    k, delta = np.array([sky.sin_alpha, sky.cos_alpha]), sky.alpha - pi / 2
    (area,) = scene.divide(Room("The plane $POK$, with the pole upright", 1, 260))
    view = Panel(scene, "POK", area, shows=(-2.9, -1.45, 2.9, 2))
    draw_strip(view, k)
    draw_planet(view, k)
    view.line([(-view.far, 0), (view.far, 0)], THIN, "equator")
    view.line([(0, 0), view.far * k], AXIS)
    view.angle((0, 1), (1, 0), sky.alpha, "$α$", radius=1.25, name="alpha", colour=EXACT)
    view.angle((-1, 0), (0, 1), delta, "$δ$", radius=1.7, name="delta", colour=SUN)
    view.angle((1, 0), (0, -1), delta, "$δ$", radius=1.7, name="opposite", colour=SUN)
    view.right_angle((0, 0), (1, 0), (0, 1))
    view.arrow((0, 0), (0, 1.8), LINE.but(width=1.8), "p")
    view.arrow((0, 0), 2.3 * k, LINE.but(width=1.8), "k")
    view.arrow((0, 0), -2.3 * k, SUN_LINE, "to the Sun")
    view.point((0, 0), "$O$", toward=(-0.3, -1))
    view.label((0, 1.8), "$*p$", toward=(1, 0))
    view.label(2.05 * k, "$*k$", toward=(0, 1 if k[1] >= 0 else -1))
    view.label(-2.3 * k, "to the Sun", SUN, (0, 1 if delta >= 0 else -1))
    view.label(view.to_edge((-1, 0), 32), "equator", GREY, (0, -1 if delta >= 0 else 1))
    # The Sun passes each height twice a year, so the grip keeps to this half of it.
    half_year = np.linspace(0, 180, 19) + (180 if date_angle_deg > 180 else 0)
    view.handle("date_angle_deg", _to_the_sun, half_year)

    D, alpha = wording.degrees(date_angle_deg), wording.degrees(degrees(sky.alpha))
    declination = wording.degrees(degrees(delta))
    if abs(delta) < 1e-9:
        remark = "The Sun is over the equator."
    else:
        remark = f"The Sun is {'north' if delta > 0 else 'south'} of the equator."
    scene.finish(
        [
            Readout("date", wording.dated(date_angle_deg)),
            Readout("shadow", f"$α$ = {alpha} from the pole", EXACT),
            Readout("Sun", f"$δ$ = {declination} from the equator", SUN),
        ],
        remark=remark,
        alt=f"The plane of the pole and the shadow's axis, at D = {D}. The shadow is α = {alpha} "
        f"from the pole, and the Sun, opposite it, is δ = {declination} from the equator.",
    )


def _to_the_sun(dates_deg: Array) -> Array:
    alpha = np.arccos(numeric.cos_alpha(radians(EARTH.obliquity_deg), np.radians(dates_deg)))
    return -2.3 * turned(np.degrees(alpha), (0, 1), (1, 0))


PLATE = Plate(paint, (DATE.at(160),))
