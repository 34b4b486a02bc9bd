"""The umbra and the penumbra of a Sun brought close, and the triangle that gives their angle f."""

from functools import lru_cache
from math import cos, degrees, pi, sin

import numpy as np

from lessonkit.drawing.controls import Dropdown, Slider, between
from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.panel import Panel, directions
from lessonkit.drawing.primitives import Layer
from lessonkit.drawing.scene import PanelSpec, Scene
from lessonkit.drawing.style import GUIDE, INK, LINE, Pen

from ... import numeric
from ...inputs import Array, Shadow
from ..markers import SATELLITES
from ..parts import formats
from ..parts.geometry import RIGHT
from ..parts.planet import DISC, draw_planet
from ..style import (
    AXIS,
    EXACT,
    EXACT_LINE,
    ORBIT,
    ORBIT_LINE,
    SHADOW_EDGE,
    SHADOW_FILL,
    SUN,
    SUN_LINE,
)

# With these ranges the Sun fits the panel, and the orbit never passes the umbra's tip.
_DISTANCE = 8
_SUN = Slider("sun_radius", "Sun's size $R_☉/R$", 2.4, 1, 3, 0.1, check=between(1, 3))
_ORBIT = Slider("orbit_radius", "orbit's size $r/R$", 2.6, 1, 4, 0.1, check=between(1, 4))
_EDGE = Dropdown("shadow", "edge", {"penumbra": "penumbra", "umbra": "umbra"})
_CENTRE = np.array([-_DISTANCE, 0.0])
_MIRROR = np.array([1, -1])


def draw(scene: Scene, *, sun_radius: float, orbit_radius: float, shadow: Shadow) -> None:
    main, near = scene.divide(
        PanelSpec("The flare of the edge (not to scale)", 8, 240),
        PanelSpec("Where the satellite meets it", 5, 280),
    )
    f = _flare(sun_radius, shadow)
    theta = float(numeric.shadow_cap_radius(1, orbit_radius, sun_radius, _DISTANCE, shadow))
    panel = Panel(scene, "cones", main, limits=(-11.2, -4, 2.6, 3.5))
    sun = _CENTRE + sun_radius * DISC
    panel.fill(sun, Pen(fill=SUN, opacity=0.2))
    panel.line(sun, SUN_LINE, "Sun")
    _planet_and_cones(panel, sun_radius, f)
    _triangle(panel, f, sun_radius)
    panel = Panel(scene, "orbit", near, limits=(-1.4, -1.6, 5, 3.9))
    _planet_and_cones(panel, sun_radius, f)
    _satellite(panel, f, orbit_radius, theta)

    def on_the_edge(radii: Array) -> Array:
        caps = numeric.shadow_cap_radius(1, radii, sun_radius, _DISTANCE, shadow)
        return radii[:, None] * directions(np.degrees(caps))

    panel.handle("orbit_radius", on_the_edge)

    sign, side = ("+", "beyond") if shadow == "penumbra" else ("−", "short of")
    product = formats.number(_DISTANCE * sin(f), 1)
    flare, cap = formats.degrees(degrees(f)), formats.degrees(degrees(theta))
    sizes = f"$R_☉$ = {sun_radius:.1f} $R$,  $d$ = {_DISTANCE} $R$,  $r$ = {orbit_radius:.1f} $R$"
    scene.readout(shadow, f"$*C · *m = d sin f = R {sign} R_☉$ = {product} $R$", EXACT)
    scene.readout("sizes", sizes)
    scene.readout("flare", f"$f$ = {flare}", EXACT)
    scene.readout("satellite", f"$θ = arcsin(R/r) + f$ = {cap}", ORBIT)
    scene.finish(
        remark="Measure along $*m$ from the dashed line through $O$: the edge is at $R$, "
        f"and the Sun's centre $*C$ is $R_☉$ {side} it.",
        alt=f"Not to scale: a Sun of {sun_radius:.1f} Earth radii, {_DISTANCE} radii away, and the "
        f"tangents that bound the umbra and the penumbra. The {shadow}'s edge flares by f = "
        f"{flare}, and along its normal m the Sun's centre is at {product} R. A satellite at "
        f"{orbit_radius:.1f} R meets that edge at θ = {cap} from the axis.",
    )


@lru_cache(maxsize=4)
def _flare(sun_radius: float, shadow: Shadow) -> float:
    """Return the angle f from the axis to the cone's edge. It is negative if the cone narrows."""
    # On the ground, the shadow covers a cap whose angular radius is 90° + f.
    return float(numeric.shadow_cap_radius(1, 1, sun_radius, _DISTANCE, shadow)) - pi / 2


def _along_and_normal(f: float) -> Array:
    return np.array([[cos(f), sin(f)], [-sin(f), cos(f)]])


def _onto_edge(point: Array, m: Array) -> Array:
    return np.asarray(point + (1 - point @ m) * m)


def _planet_and_cones(panel: Panel, sun_radius: float, f: float) -> None:
    cones: dict[Shadow, float] = {"penumbra": 0.09, "umbra": 0.16}
    for shadow, opacity in cones.items():
        along, m = _along_and_normal(_flare(sun_radius, shadow))
        to_tip = m[1] / -along[1] if along[1] < -1e-9 else np.inf
        edge = np.array([m, m + min(to_tip, panel.far) * along])
        panel.fill([*edge, *edge[::-1] * _MIRROR], SHADOW_FILL.but(opacity=opacity), shadow)
        for side in (1, _MIRROR):
            panel.line(np.array([_onto_edge(_CENTRE, m), m]) * side, SUN_LINE.but(width=0.9))
            panel.line(edge * side, SHADOW_EDGE)
    draw_planet(panel, RIGHT)
    panel.line([(0, 0), (panel.far, 0)], AXIS)
    along, m = _along_and_normal(f)
    ends = [_onto_edge(_CENTRE, m) - 0.8 * along, m + panel.far * along]
    panel.line(ends, EXACT_LINE.but(width=2), "edge")


def _triangle(panel: Panel, f: float, sun_radius: float) -> None:
    """Draw the right triangle whose hypotenuse is OC, with one leg parallel to the cone's edge."""
    along, m = _along_and_normal(f)
    graze = _onto_edge(_CENTRE, m)
    foot = graze - m
    panel.fill([(0, 0), _CENTRE, foot], Pen(fill=EXACT, opacity=0.07), layer=Layer.SURFACES)
    panel.line([(0, 0), foot], GUIDE.but(stroke=EXACT, width=1.3), "parallel")
    panel.line([(0, 0), _CENTRE], LINE.but(width=1), "d")
    panel.line([_CENTRE, graze], LINE, "Sun's radius")
    panel.line([graze, foot], LINE)
    panel.line([(0, 0), m], LINE)
    panel.arrow(m, 2 * m, LINE.but(width=1.8), "m")
    panel.right_angle(m, -along, m)
    panel.right_angle(foot, along, m)
    panel.point(graze, name="graze")
    panel.point(foot, name="foot")
    panel.point(_CENTRE, "$*C$", toward=(0.3, np.sign(f) or -1))
    panel.point((0, 0), "$O$", toward=(0, -1))
    panel.label(1.8 * m, "$*m$", toward=(1, 0))
    panel.label_along([(0, 0), m], "$R$", toward=along)
    panel.label_along([graze, foot], "$R$", toward=-along)
    if f > 1e-9:
        panel.label_along([_CENTRE, graze], "$R_☉$", toward=-along)
    elif sun_radius > 1:
        panel.label_along([_CENTRE, foot], "$R_☉ − R$", toward=-along)
    panel.angle((-1, 0), (0, -1), f, "$f$", radius=4.2 if f < 0 else 2.2, colour=EXACT)
    panel.label([(-4.8, 0), (-5.3, 0)], "$d$", toward=(0, np.sign(f)))
    panel.label(_CENTRE + sun_radius * np.array([-0.75, 0.66]), "Sun", SUN, (-1, 1))
    panel.handle("sun_radius", lambda radii: _CENTRE + np.outer(radii, (-0.94, -0.34)))


def _satellite(panel: Panel, f: float, r: float, theta: float) -> None:
    place = r * np.array([cos(theta), sin(theta)])
    panel.line(r * DISC, ORBIT_LINE.but(width=1), "orbit")
    panel.line([(0, 0), place], ORBIT_LINE.but(width=1.5))
    panel.line([place, place + np.array([1.6, 0])], GUIDE)
    panel.angle(
        (1, 0),
        (0, 1),
        theta,
        "$θ$",
        radius=(0.55 if f > 0 else 0.68) * r,
        name="theta",
        colour=ORBIT,
    )
    panel.angle((1, 0), (0, 1), f, "$f$", radius=1.4, name="f", colour=EXACT, at=place)
    panel.label_along([0.3 * place, place], "$r$", ORBIT, (-place[1], place[0]))
    panel.point(place, "satellite", marker=SATELLITES["sunlit"], name="satellite", toward=(-1, 1))
    panel.point((0, 0), "$O$", toward=(-1, -1))
    panel.label((4.2, -1.3), "penumbra", INK, (0, 1))
    panel.label((1.8, 0), "umbra", INK, (0, -1))


FIGURE = FigureDefinition(draw, (_SUN, _ORBIT, _EDGE))
