"""The plane POK, in which the angle α is 90° plus the Sun's declination δ."""

from math import degrees, pi, radians

import numpy as np

from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.panel import Panel, directions
from lessonkit.drawing.scene import PanelSpec, Scene
from lessonkit.drawing.style import GREY, LINE, THIN

from ... import numeric
from ...bodies import EARTH
from ...inputs import Array
from ..controls import DATE
from ..parts import formats
from ..parts.geometry import Sky
from ..parts.planet import draw_planet, draw_shadow
from ..style import AXIS, EXACT, SUN, SUN_LINE


def draw(scene: Scene, *, date_angle_deg: float) -> None:
    sky = Sky.from_degrees(date_angle_deg, EARTH.obliquity_deg)
    k, delta = np.array([sky.sin_alpha, sky.cos_alpha]), sky.alpha - pi / 2
    (area,) = scene.divide(PanelSpec("The plane $POK$, with the pole upright", 1, 260))
    panel = Panel(scene, "POK", area, limits=(-2.9, -1.45, 2.9, 2))
    draw_shadow(panel, k)
    draw_planet(panel, k)
    panel.line([(-panel.far, 0), (panel.far, 0)], THIN, "equator")
    panel.line([(0, 0), panel.far * k], AXIS)
    panel.angle((0, 1), (1, 0), sky.alpha, "$α$", radius=1.25, name="alpha", colour=EXACT)
    panel.angle((-1, 0), (0, 1), delta, "$δ$", radius=1.7, name="delta", colour=SUN)
    panel.angle((1, 0), (0, -1), delta, "$δ$", radius=1.7, name="opposite", colour=SUN)
    panel.right_angle((0, 0), (1, 0), (0, 1))
    panel.arrow((0, 0), (0, 1.8), LINE.but(width=1.8), "p")
    panel.arrow((0, 0), 2.3 * k, LINE.but(width=1.8), "k")
    panel.arrow((0, 0), -2.3 * k, SUN_LINE, "to the Sun")
    panel.point((0, 0), "$O$", toward=(-0.3, -1))
    panel.label((0, 1.8), "$*p$", toward=(1, 0))
    panel.label(2.05 * k, "$*k$", toward=(0, 1 if k[1] >= 0 else -1))
    panel.label(-2.3 * k, "to the Sun", SUN, (0, 1 if delta >= 0 else -1))
    panel.label(panel.to_edge((-1, 0), 32), "equator", GREY, (0, -1 if delta >= 0 else 1))
    # Each declination occurs twice a year, so the handle stays within the current half-year.
    half_year = np.linspace(0, 180, 19) + (180 if date_angle_deg > 180 else 0)
    panel.handle("date_angle_deg", _to_the_sun, half_year)

    D, alpha = formats.degrees(date_angle_deg), formats.degrees(degrees(sky.alpha))
    declination = formats.degrees(degrees(delta))
    if abs(delta) < 1e-9:
        remark = "The Sun is over the equator."
    else:
        remark = f"The Sun is {'north' if delta > 0 else 'south'} of the equator."
    scene.readout("date", formats.angle_and_date(date_angle_deg))
    scene.readout("shadow", f"$α$ = {alpha} from the pole", EXACT)
    scene.readout("Sun", f"$δ$ = {declination} from the equator", SUN)
    scene.finish(
        remark=remark,
        alt=f"The plane of the pole and the shadow's axis, at D = {D}. The shadow is α = {alpha} "
        f"from the pole, and the Sun, opposite it, is δ = {declination} from the equator.",
    )


def _to_the_sun(dates_deg: Array) -> Array:
    alpha = np.arccos(numeric.cos_alpha(radians(EARTH.obliquity_deg), np.radians(dates_deg)))
    return -2.3 * directions(np.degrees(alpha), (0, 1), (1, 0))


FIGURE = FigureDefinition(draw, (DATE.with_default(160),))
