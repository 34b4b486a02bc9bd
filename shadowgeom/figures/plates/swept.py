"""Kepler's equation: on a squashed circle, the swept area is a sector less a triangle."""

from math import cos, pi, radians, sin, sqrt

import numpy as np

from lessonkit.drawing.marks import Box, Layer
from lessonkit.drawing.panel import Panel, arc, turned
from lessonkit.drawing.plate import Plate, Slider, between
from lessonkit.drawing.scene import Readout, Room, Scene
from lessonkit.drawing.style import GREY, GUIDE, LINE, ORBIT, ORBIT_LINE, THIN, Pen

from ..parts import wording

_E = Slider("eccentric_anomaly_deg", "eccentric anomaly $E$ (°)", 60, 0, 180, check=between(0, 180))
_ECCENTRICITY = Slider("eccentricity", "eccentricity $e$", 0.6, 0, 0.9, 0.02, check=between(0, 0.9))
_SHOWS = (-1.15, -0.3, 1.4, 1.2)
_SWEPT = Pen(fill=ORBIT, opacity=0.2)


def paint(scene: Scene, *, eccentric_anomaly_deg: float, eccentricity: float) -> None:
    E, e = radians(eccentric_anomaly_deg), eccentricity
    round_, squashed = scene.divide(
        Room("The circle: a sector, less a triangle", 1, 235), Room("Squashed: the orbit", 1, 235)
    )
    _circle(scene, round_, E, e)
    _orbit(scene, squashed, E, e)
    sector, triangle = E / (2 * pi), e * sin(E) / (2 * pi)
    scene.finish(
        [
            Readout("sector", f"{sector:.1%} of the circle"),
            Readout("triangle", f"$OCS′$ is {triangle:.1%} of the circle"),
            Readout("swept", f"{sector - triangle:.1%} of the area, and of the period", ORBIT),
        ],
        remark="Squashing shrinks every area alike, so both green regions are the same share.",
        alt=f"Half of a circle, and the same squashed into an orbit of eccentricity {e:.2f}. "
        f"The twin S′ is E = {wording.degrees(eccentric_anomaly_deg)} round from the perigee, seen "
        f"from the centre C. Its sector is {sector:.1%} of the circle. Less the triangle OCS′, "
        f"that leaves {sector - triangle:.1%} swept from the focus O.",
    )


def _half(scene: Scene, name: str, area: Box, E: float, e: float, height: float) -> Panel:
    """What both panels share, in units of aₒ from C: the long axis, and the area swept from O."""
    view = Panel(scene, name, area, shows=_SHOWS)
    rim = arc((1, 0), (0, height), 0, E)
    view.fill(np.vstack([(e, 0), rim]), _SWEPT, "swept", Layer.SHEETS)
    view.line([(-1, 0), (1, 0)], THIN)
    view.line([(e, 0), rim[-1]], LINE, "radius")
    view.point((0, 0), "$C$", toward=(-0.6, -1))
    view.point((e, 0), "$O$", name="O", toward=(0.3, -1))
    view.point((1, 0))
    view.label((1.02, 0), "perigee", GREY, (1, -0.8))
    return view


def _circle(scene: Scene, area: Box, E: float, e: float) -> None:
    view, twin = _half(scene, "circle", area, E, e, 1), np.array([cos(E), sin(E)])
    view.fill([(0, 0), (e, 0), twin], Pen(fill=GREY, opacity=0.14), "triangle")
    view.line(arc((1, 0), (0, 1), 0, pi), LINE, "circle")
    view.line([(0, 0), twin], LINE)
    view.line([twin, (twin[0], 0)], GUIDE)
    view.angle((1, 0), (0, 1), E, "$E$", radius=0.16, name="E")
    view.point(twin, name="twin")
    view.label(twin, "$S′$", toward=(cos(E), sin(E) + 0.6))
    view.label_along([(0, 0), twin], "$a_o$", toward=(-sin(E), cos(E)))
    if e >= 0.3:
        view.label_along([(0, 0), (e, 0)], "$a_o e$", toward=(0, -1))
    view.handle("eccentric_anomaly_deg", turned)


def _orbit(scene: Scene, area: Box, E: float, e: float) -> None:
    b = sqrt(1 - e * e)
    view, place = _half(scene, "orbit", area, E, e, b), np.array([cos(E), b * sin(E)])
    view.line(arc((1, 0), (0, 1), 0, pi), GUIDE)
    view.line(arc((1, 0), (0, b), 0, pi), ORBIT_LINE, "orbit")
    view.line([(0, 0), (0, b)], THIN, "b")
    view.line([(cos(E), sin(E)), place], GUIDE)
    chi = float(np.arctan2(place[1], place[0] - e))
    radius = min(0.14, 0.7 * (1 - e))
    view.angle((1, 0), (0, 1), chi, "$χ$", radius=radius, name="chi", at=np.array([e, 0]))
    view.point((cos(E), sin(E)))
    view.point(place, "$S$", marker="sunlit", name="satellite", toward=(-1, 0.4))
    view.handle("eccentricity", lambda values: np.outer(values, (1, 0)))
    view.label_along([(e, 0), place], "$r$", toward=(-sin(chi), cos(chi)))
    view.label_along([(0, 0), (0, b)], "$b_o$", toward=(-1, 0))


PLATE = Plate(paint, (_E, _ECCENTRICITY))
