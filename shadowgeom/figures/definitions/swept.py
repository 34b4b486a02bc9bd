"""Kepler's equation: the area swept on an ellipse is a circle's sector less a triangle, scaled."""

from math import cos, pi, radians, sin, sqrt

import numpy as np

from lessonkit.drawing.controls import Slider, between
from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.panel import Panel, arc, directions
from lessonkit.drawing.primitives import Box, Layer
from lessonkit.drawing.scene import PanelSpec, Scene
from lessonkit.drawing.style import GREY, GUIDE, LINE, THIN, Pen

from ..markers import SATELLITES
from ..parts import formats
from ..style import ORBIT, ORBIT_LINE

_E = Slider("eccentric_anomaly_deg", "eccentric anomaly $E$ (°)", 60, 0, 180, check=between(0, 180))
_ECCENTRICITY = Slider("eccentricity", "eccentricity $e$", 0.6, 0, 0.9, 0.02, check=between(0, 0.9))
_LIMITS = (-1.15, -0.3, 1.4, 1.2)
_SWEPT = Pen(fill=ORBIT, opacity=0.2)


def draw(scene: Scene, *, eccentric_anomaly_deg: float, eccentricity: float) -> None:
    E, e = radians(eccentric_anomaly_deg), eccentricity
    round_, squashed = scene.divide(
        PanelSpec("The circle: a sector, less a triangle", 1, 235),
        PanelSpec("Squashed: the orbit", 1, 235),
    )
    _circle(scene, round_, E, e)
    _orbit(scene, squashed, E, e)
    sector, triangle = E / (2 * pi), e * sin(E) / (2 * pi)
    scene.readout("sector", f"{sector:.1%} of the circle")
    scene.readout("triangle", f"$OCS′$ is {triangle:.1%} of the circle")
    scene.readout("swept", f"{sector - triangle:.1%} of the area, and of the period", ORBIT)
    scene.finish(
        remark="Squashing shrinks every area alike, so both green regions are the same share.",
        alt=f"Half of a circle, and the same squashed into an orbit of eccentricity {e:.2f}. "
        f"The twin S′ is E = {formats.degrees(eccentric_anomaly_deg)} round from the perigee, seen "
        f"from the centre C. Its sector is {sector:.1%} of the circle. Less the triangle OCS′, "
        f"that leaves {sector - triangle:.1%} swept from the focus O.",
    )


def _shared_parts(scene: Scene, name: str, area: Box, E: float, e: float, height: float) -> Panel:
    """Create a panel with the major axis and the area swept from O. The origin is C, and aₒ = 1."""
    panel = Panel(scene, name, area, limits=_LIMITS)
    rim = arc((1, 0), (0, height), 0, E)
    panel.fill(np.vstack([(e, 0), rim]), _SWEPT, "swept", Layer.SURFACES)
    panel.line([(-1, 0), (1, 0)], THIN)
    panel.line([(e, 0), rim[-1]], LINE, "radius")
    panel.point((0, 0), "$C$", toward=(-0.6, -1))
    panel.point((e, 0), "$O$", name="O", toward=(0.3, -1))
    panel.point((1, 0))
    panel.label((1.02, 0), "perigee", GREY, (1, -0.8))
    return panel


def _circle(scene: Scene, area: Box, E: float, e: float) -> None:
    panel, twin = _shared_parts(scene, "circle", area, E, e, 1), np.array([cos(E), sin(E)])
    panel.fill([(0, 0), (e, 0), twin], Pen(fill=GREY, opacity=0.14), "triangle")
    panel.line(arc((1, 0), (0, 1), 0, pi), LINE, "circle")
    panel.line([(0, 0), twin], LINE)
    panel.line([twin, (twin[0], 0)], GUIDE)
    panel.angle((1, 0), (0, 1), E, "$E$", radius=0.16, name="E")
    panel.point(twin, name="twin")
    panel.label(twin, "$S′$", toward=(cos(E), sin(E) + 0.6))
    panel.label_along([(0, 0), twin], "$a_o$", toward=(-sin(E), cos(E)))
    if e >= 0.3:
        panel.label_along([(0, 0), (e, 0)], "$a_o e$", toward=(0, -1))
    panel.handle("eccentric_anomaly_deg", directions)


def _orbit(scene: Scene, area: Box, E: float, e: float) -> None:
    b = sqrt(1 - e * e)
    panel, place = _shared_parts(scene, "orbit", area, E, e, b), np.array([cos(E), b * sin(E)])
    panel.line(arc((1, 0), (0, 1), 0, pi), GUIDE)
    panel.line(arc((1, 0), (0, b), 0, pi), ORBIT_LINE, "orbit")
    panel.line([(0, 0), (0, b)], THIN, "b")
    panel.line([(cos(E), sin(E)), place], GUIDE)
    chi = float(np.arctan2(place[1], place[0] - e))
    radius = min(0.14, 0.7 * (1 - e))
    panel.angle((1, 0), (0, 1), chi, "$χ$", radius=radius, name="chi", at=np.array([e, 0]))
    panel.point((cos(E), sin(E)))
    panel.point(place, "$S$", marker=SATELLITES["sunlit"], name="satellite", toward=(-1, 0.4))
    panel.handle("eccentricity", lambda values: np.outer(values, (1, 0)))
    panel.label_along([(e, 0), place], "$r$", toward=(-sin(chi), cos(chi)))
    panel.label_along([(0, 0), (0, b)], "$b_o$", toward=(-1, 0))


FIGURE = FigureDefinition(draw, (_E, _ECCENTRICITY))
