"""The umbra and the penumbra of a Sun brought close, and the triangle that gives their flare."""

from functools import lru_cache
from math import cos, degrees, pi, sin

import numpy as np

from lessonkit.drawing.marks import Layer
from lessonkit.drawing.panel import Panel, turned
from lessonkit.drawing.plate import Choice, Plate, Slider, between
from lessonkit.drawing.scene import Readout, Room, Scene
from lessonkit.drawing.style import (
    AXIS,
    EXACT,
    EXACT_LINE,
    GUIDE,
    INK,
    LINE,
    ORBIT,
    ORBIT_LINE,
    SHADOW_EDGE,
    SHADOW_FILL,
    SUN,
    SUN_LINE,
    Pen,
)

from ... import numeric
from ...inputs import Array, Shadow
from ..parts import wording
from ..parts.planet import DISC, draw_planet

# With these ranges the Sun fits the frame, and the orbit never passes the umbra's tip.
_DISTANCE = 8
_SUN = Slider("sun_radius", "Sun's size $R_☉/R$", 2.4, 1, 3, 0.1, check=between(1, 3))
_ORBIT = Slider("orbit_radius", "orbit's size $r/R$", 2.6, 1, 4, 0.1, check=between(1, 4))
_EDGE = Choice("shadow", "edge", {"penumbra": "penumbra", "umbra": "umbra"})
_CENTRE = np.array([-_DISTANCE, 0.0])
_MIRROR = np.array([1, -1])


def paint(scene: Scene, *, sun_radius: float, orbit_radius: float, shadow: Shadow) -> None:
    whole, near = scene.divide(
        Room("The flare of the edge (not to scale)", 8, 240),
        Room("Where the satellite meets it", 5, 280),
    )
    f = _flare(sun_radius, shadow)
    theta = float(numeric.shadow_cap_radius(1, orbit_radius, sun_radius, _DISTANCE, shadow))
    view = Panel(scene, "cones", whole, shows=(-11.2, -4, 2.6, 3.5))
    sun = _CENTRE + sun_radius * DISC
    view.fill(sun, Pen(fill=SUN, opacity=0.2))
    view.line(sun, SUN_LINE, "Sun")
    _planet_and_cones(view, sun_radius, f)
    _triangle(view, f, sun_radius)
    view = Panel(scene, "orbit", near, shows=(-1.4, -1.6, 5, 3.9))
    _planet_and_cones(view, sun_radius, f)
    _satellite(view, f, orbit_radius, theta)

    def on_the_edge(radii: Array) -> Array:
        caps = numeric.shadow_cap_radius(1, radii, sun_radius, _DISTANCE, shadow)
        return radii[:, None] * turned(np.degrees(caps))

    view.handle("orbit_radius", on_the_edge)

    sign, side = ("+", "beyond") if shadow == "penumbra" else ("−", "short of")
    product = wording.number(_DISTANCE * sin(f), 1)
    flare, cap = wording.degrees(degrees(f)), wording.degrees(degrees(theta))
    sizes = f"$R_☉$ = {sun_radius:.1f} $R$,  $d$ = {_DISTANCE} $R$,  $r$ = {orbit_radius:.1f} $R$"
    scene.finish(
        [
            Readout(shadow, f"$*C · *m = d sin f = R {sign} R_☉$ = {product} $R$", EXACT),
            Readout("sizes", sizes),
            Readout("flare", f"$f$ = {flare}", EXACT),
            Readout("satellite", f"$θ = arcsin(R/r) + f$ = {cap}", ORBIT),
        ],
        remark="Measure along $*m$ from the dashed line through $O$: the edge is at $R$, "
        f"and the Sun's centre $*C$ is $R_☉$ {side} it.",
        alt=f"Not to scale: a Sun of {sun_radius:.1f} Earth radii, {_DISTANCE} radii away, and the "
        f"tangents that bound the umbra and the penumbra. The {shadow}'s edge flares by f = "
        f"{flare}, and along its normal m the Sun's centre is at {product} R. A satellite at "
        f"{orbit_radius:.1f} R meets that edge at θ = {cap} from the axis.",
    )


@lru_cache(maxsize=4)
def _flare(sun_radius: float, shadow: Shadow) -> float:
    """On the ground the cylinder's cap is a hemisphere, and a cone's is larger by f."""
    return float(numeric.shadow_cap_radius(1, 1, sun_radius, _DISTANCE, shadow)) - pi / 2


def _along_and_normal(f: float) -> Array:
    return np.array([[cos(f), sin(f)], [-sin(f), cos(f)]])


def _onto_edge(point: Array, m: Array) -> Array:
    return np.asarray(point + (1 - point @ m) * m)


def _planet_and_cones(view: Panel, sun_radius: float, f: float) -> None:
    cones: dict[Shadow, float] = {"penumbra": 0.09, "umbra": 0.16}
    for shadow, opacity in cones.items():
        along, m = _along_and_normal(_flare(sun_radius, shadow))
        to_tip = m[1] / -along[1] if along[1] < -1e-9 else np.inf
        edge = np.array([m, m + min(to_tip, view.far) * along])
        view.fill([*edge, *edge[::-1] * _MIRROR], SHADOW_FILL.but(opacity=opacity), shadow)
        for side in (1, _MIRROR):
            view.line(np.array([_onto_edge(_CENTRE, m), m]) * side, SUN_LINE.but(width=0.9))
            view.line(edge * side, SHADOW_EDGE)
    draw_planet(view, np.array([1.0, 0]))
    view.line([(0, 0), (view.far, 0)], AXIS)
    along, m = _along_and_normal(f)
    ends = [_onto_edge(_CENTRE, m) - 0.8 * along, m + view.far * along]
    view.line(ends, EXACT_LINE.but(width=2), "edge")


def _triangle(view: Panel, f: float, sun_radius: float) -> None:
    """The right triangle between C and the parallel to the edge through O."""
    along, m = _along_and_normal(f)
    graze = _onto_edge(_CENTRE, m)
    foot = graze - m
    view.fill([(0, 0), _CENTRE, foot], Pen(fill=EXACT, opacity=0.07), layer=Layer.SHEETS)
    view.line([(0, 0), foot], GUIDE.but(stroke=EXACT, width=1.3), "parallel")
    view.line([(0, 0), _CENTRE], LINE.but(width=1), "d")
    view.line([_CENTRE, graze], LINE, "Sun's radius")
    view.line([graze, foot], LINE)
    view.line([(0, 0), m], LINE)
    view.arrow(m, 2 * m, LINE.but(width=1.8), "m")
    view.right_angle(m, -along, m)
    view.right_angle(foot, along, m)
    view.point(graze, name="graze")
    view.point(foot, name="foot")
    view.point(_CENTRE, "$*C$", toward=(0.3, np.sign(f) or -1))
    view.point((0, 0), "$O$", toward=(0, -1))
    view.label(1.8 * m, "$*m$", toward=(1, 0))
    view.label_along([(0, 0), m], "$R$", toward=along)
    view.label_along([graze, foot], "$R$", toward=-along)
    if f > 1e-9:
        view.label_along([_CENTRE, graze], "$R_☉$", toward=-along)
    elif sun_radius > 1:
        view.label_along([_CENTRE, foot], "$R_☉ − R$", toward=-along)
    view.angle((-1, 0), (0, -1), f, "$f$", radius=4.2 if f < 0 else 2.2, colour=EXACT)
    view.label([(-4.8, 0), (-5.3, 0)], "$d$", toward=(0, np.sign(f)))
    view.label(_CENTRE + sun_radius * np.array([-0.75, 0.66]), "Sun", SUN, (-1, 1))
    view.handle("sun_radius", lambda radii: _CENTRE + np.outer(radii, (-0.94, -0.34)))


def _satellite(view: Panel, f: float, r: float, theta: float) -> None:
    place = r * np.array([cos(theta), sin(theta)])
    view.line(r * DISC, ORBIT_LINE.but(width=1), "orbit")
    view.line([(0, 0), place], ORBIT_LINE.but(width=1.5))
    view.line([place, place + np.array([1.6, 0])], GUIDE)
    view.angle(
        (1, 0),
        (0, 1),
        theta,
        "$θ$",
        radius=(0.55 if f > 0 else 0.68) * r,
        name="theta",
        colour=ORBIT,
    )
    view.angle((1, 0), (0, 1), f, "$f$", radius=1.4, name="f", colour=EXACT, at=place)
    view.label_along([0.3 * place, place], "$r$", ORBIT, (-place[1], place[0]))
    view.point(place, "satellite", marker="sunlit", name="satellite", toward=(-1, 1))
    view.point((0, 0), "$O$", toward=(-1, -1))
    view.label((4.2, -1.3), "penumbra", INK, (0, 1))
    view.label((1.8, 0), "umbra", INK, (0, -1))


PLATE = Plate(paint, (_SUN, _ORBIT, _EDGE))
