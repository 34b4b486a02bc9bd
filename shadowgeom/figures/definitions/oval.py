"""An elliptical orbit, ticked at equal times, crossing the shadow as its perigee moves round."""

from dataclasses import dataclass
from functools import lru_cache
from math import ceil, cos, degrees, radians, sin, sqrt

import numpy as np

from lessonkit.drawing.controls import Slider, between
from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.graph import Graph, degree_ticks, round_ticks
from lessonkit.drawing.panel import Panel, arc, directions
from lessonkit.drawing.primitives import Box, Layer, Shape
from lessonkit.drawing.scene import PanelSpec, Scene
from lessonkit.drawing.style import GREY, GUIDE, LINE, THIN

from ... import numeric
from ...bodies import EARTH
from ...elliptical import elliptical_shadow_time
from ...inputs import Array, Floats
from ...numeric.elliptical import shadow_entry_exit
from ..markers import EXACT_POINT
from ..parts import formats
from ..parts.geometry import RIGHT, OrbitPlane, Sky
from ..parts.planet import draw_section, draw_sunlight_arrow
from ..style import ECLIPSED_LINE, EXACT, EXACT_LINE, ORBIT, ORBIT_LINE, SECTION_FILL

_R, _MU = EARTH.radius_km, EARTH.mu_km3_s2
_PERIGEE_KM = 250
_TICK_MINUTES = (2, 5, 10, 15, 20, 30)
_MAX_TICKS = 48
_TICK_PIXELS = 5.5
_ANOMALIES = np.linspace(0, 2 * np.pi, 1441)

_W = Slider(
    "perigee_angle_deg", "perigee angle $w$ (°)", 40, 0, 360, period=360, play_label="the perigee"
)
_BETA = Slider("beta_deg", "beta angle $β_☉$ (°)", 0, 0, 60, 0.5, check=between(0, 90))
_APOGEE = Slider(
    "apogee_altitude_km",
    "apogee's altitude (km)",
    35_786,
    _PERIGEE_KM,
    60_000,
    stops=(_PERIGEE_KM, *range(1000, 60_001, 1000), 35_786),
    check=between(_PERIGEE_KM, 60_000),
)


@dataclass(frozen=True)
class _Oval:
    """An elliptical orbit. Its positions are in planet radii, with x toward midnight."""

    a_o: float
    e: float
    w: float

    def position(self, psi: Floats) -> Array:
        radii = numeric.oval_radius(self.a_o, self.e, np.atleast_1d(psi) - self.w) / _R
        return np.asarray(radii[:, None] * directions(np.degrees(np.atleast_1d(psi))))

    def minutes(self, psi: Floats) -> Floats:
        return numeric.time_from_perigee(self.a_o, self.e, psi - self.w, _MU) / 60

    def path(self, start: float, stop: float) -> Array:
        return self.position(np.linspace(start, stop, int(30 * (stop - start)) + 8))


def draw(
    scene: Scene, *, perigee_angle_deg: float, beta_deg: float, apogee_altitude_km: float
) -> None:
    a_o = _R + (_PERIGEE_KM + apogee_altitude_km) / 2
    oval = _Oval(a_o, (apogee_altitude_km - _PERIGEE_KM) / (2 * a_o), radians(perigee_angle_deg))
    entry, leaving = shadow_entry_exit(_R, a_o, oval.e, oval.w, radians(beta_deg), 0)
    period = oval.minutes(oval.w + 2 * np.pi)
    tick = next(minutes for minutes in _TICK_MINUTES if period / minutes <= _MAX_TICKS)

    flat, area = scene.divide(
        PanelSpec("The orbit plane", 10, 350), PanelSpec("Minutes in shadow", 8, 200)
    )
    panel = _orbit_plane(scene, flat, oval, radians(beta_deg), entry, leaving)
    _draw_ticks(panel, oval, np.arange(0, period, tick, dtype=float))

    # Plot only up to the current angle, because the lesson asks the reader to predict the rest.
    passed = _eclipse_curve(beta_deg, apogee_altitude_km)[: ceil(perigee_angle_deg)]
    now = _minutes(perigee_angle_deg, beta_deg, apogee_altitude_km)
    curve = np.vstack([passed, (perigee_angle_deg, now)])
    _minutes_graph(scene, area, curve, ceiling=_longest(apogee_altitude_km))

    night, dark_deg = curve[-1, 1], degrees(leaving - entry)
    scene.readout("shadow", f"$T$ = {night:.1f} min, or {night / period:.0%} of the period", EXACT)
    scene.readout("arc", f"{formats.degrees(dark_deg)}, or {dark_deg / 360:.0%} of a turn")
    scene.readout("orbit", f"{_PERIGEE_KM} by {apogee_altitude_km:,.0f} km, $e$ = {oval.e:.2f}")
    scene.readout("period", f"{period:.0f} min")
    scene.finish(
        remark=f"The ticks are {tick} minutes apart, counted from the perigee.",
        alt=f"An orbit of {_PERIGEE_KM} by {apogee_altitude_km:,.0f} km, with ticks every {tick} "
        f"minutes. Its perigee is {formats.degrees(perigee_angle_deg)} past midnight, and the Sun "
        f"is {formats.degrees(beta_deg)} above its plane. The shadow covers "
        f"{formats.degrees(dark_deg)} of it, and {night:.1f} of its {period:.0f} minutes.",
    )


def _minutes(w_deg: Floats, beta_deg: float, apogee_altitude_km: float) -> Floats:
    seconds = elliptical_shadow_time(
        perigee_altitude_km=_PERIGEE_KM,
        apogee_altitude_km=apogee_altitude_km,
        beta_deg=beta_deg,
        perigee_angle_deg=w_deg,
    )
    return seconds / 60


@lru_cache(maxsize=2)
def _eclipse_curve(beta_deg: float, apogee_altitude_km: float) -> Array:
    """Return rows of (perigee angle, minutes in shadow), one for each degree."""
    angles = np.arange(360)
    return np.column_stack([angles, _minutes(angles, beta_deg, apogee_altitude_km)])


@lru_cache(maxsize=2)
def _longest(apogee_altitude_km: float) -> float:
    return float(_minutes(180, 0, apogee_altitude_km))


def _orbit_plane(
    scene: Scene, area: Box, oval: _Oval, beta_sun: float, entry: float, leaving: float
) -> Panel:
    far = oval.a_o * (1 + oval.e) / _R
    panel = Panel(scene, "orbit plane", area, limits=(1.04 * far + 0.35) * np.array([-1, -1, 1, 1]))
    draw_section(panel, OrbitPlane(Sky(0, 0), beta_sun).a_i, EXACT_LINE.but(width=1.4))
    right = panel.to_edge((1, 0), 2)
    panel.arrow((0, 0), right, THIN)
    panel.line(oval.path(leaving, entry + 2 * np.pi), ORBIT_LINE, "orbit")
    if leaving > entry:
        panel.line(oval.path(entry, leaving), ECLIPSED_LINE.but(width=3.4), "arc in shadow")

    perigee, apogee = oval.position(oval.w + np.array([0, np.pi]))
    direction = np.array([cos(oval.w), sin(oval.w)])
    handle_r = 0.5 * far + 0.77  # the perigee itself is too near the planet to drag
    panel.line([apogee, handle_r * direction], GUIDE, "apse line")
    swing = handle_r * arc((1, 0), (0, 1), 0, oval.w)
    panel.line(swing, LINE.but(width=1), "w")
    panel.label(swing[[len(swing) * tenths // 10 for tenths in (5, 7, 3)]], "$w$")
    panel.handle("perigee_angle_deg", lambda angles: handle_r * directions(angles))
    ahead = np.array([-direction[1], direction[0]])  # the side away from the arc of w
    past_a_tick = _TICK_PIXELS / panel.scale * direction
    panel.point(perigee, name="perigee")
    panel.point(apogee, name="apogee")
    panel.label(perigee + 2.2 * past_a_tick, "perigee", toward=0.6 * direction + ahead)
    panel.label(apogee - past_a_tick, "apogee", toward=-direction)
    panel.label(right, "midnight", GREY, (-1, -1))
    draw_sunlight_arrow(panel, RIGHT)
    return panel


def _draw_ticks(panel: Panel, oval: _Oval, minutes: Array) -> None:
    """Draw a tick across the orbit at each of `minutes`, and an arrow for the way it is flown."""
    psi = oval.w + np.interp(minutes, oval.minutes(oval.w + _ANOMALIES), _ANOMALIES)
    outward = directions(np.degrees(psi)) + oval.e * np.array([cos(oval.w), sin(oval.w)])
    outward *= _TICK_PIXELS / np.hypot(*outward.T)[:, None]
    places = panel.pixels(oval.position(psi))
    ticks = np.stack([places - outward, places + outward], axis=1)
    panel.shapes.append(Shape(list(ticks), LINE.but(width=0.9), layer=Layer.POINTS, name="ticks"))

    # At the end of the short axis, the satellite flies straight toward the apogee's side.
    back = -np.array([cos(oval.w), sin(oval.w)])
    side, pixel = np.array([back[1], -back[0]]), 1 / panel.scale
    beside = oval.a_o / _R * (oval.e * back + sqrt(1 - oval.e**2) * side) + 14 * pixel * side
    tail, tip = beside - 15 * pixel * back, beside + 15 * pixel * back
    panel.arrow(tail, tip, THIN.but(stroke=ORBIT, width=1.3), "flight")


def _minutes_graph(scene: Scene, area: Box, curve: Array, ceiling: float) -> None:
    graph = Graph(
        scene,
        "nights",
        area,
        x_ticks=degree_ticks(360, 90),
        y_ticks=round_ticks(ceiling),
        x_label="perigee angle $w$",
    )
    graph.fill(np.vstack([(0, 0), curve, (curve[-1, 0], 0)]), SECTION_FILL.but(opacity=0.1))
    graph.line(np.vstack([curve[:1], curve]), EXACT_LINE, "T")
    graph.cursor("perigee_angle_deg")
    graph.point(curve[-1], marker=EXACT_POINT, name="now")


FIGURE = FigureDefinition(
    draw,
    (_W, _BETA, _APOGEE),
    presets={
        "Sun 10° up": {"perigee_angle_deg": 0, "beta_deg": 10, "apogee_altitude_km": 35_786},
        "Circle": {"perigee_angle_deg": 0, "beta_deg": 0, "apogee_altitude_km": _PERIGEE_KM},
    },
)
