"""The three right triangles of the paper's (1), each of which hands a side on to the next."""

import numpy as np

from lessonkit.drawing.marks import Box
from lessonkit.drawing.panel import Panel
from lessonkit.drawing.plate import DATE, Plate, between
from lessonkit.drawing.scene import Readout, Room, Scene
from lessonkit.drawing.style import GREY, GUIDE, LINE, PAPER, PAPER_LINE

from ...bodies import EARTH
from ...inputs import Array
from ..parts import wording
from ..parts.geometry import Sky
from ..parts.planet import draw_planet, draw_strip

_DATE = DATE.at(35, high=50, period=0, plays="", check=between(0, 50))
_LEG, _RIGHT = LINE.but(width=1.8), np.array([1.0, 0])


def paint(scene: Scene, *, date_angle_deg: float) -> None:
    sky = Sky.from_degrees(date_angle_deg, EARTH.obliquity_deg)
    B = -sky.highest_point
    side, above, square_on = scene.divide(
        Room("1. From the side", 3, 190),
        Room("2. From above", 3, 330),
        Room("3. Square on to $AB$", 4, 170),
    )
    _from_the_side(scene, side, B[[0, 2]], sky)
    _from_above(scene, above, B[:2], sky)
    _square_on(scene, square_on, np.array([B @ sky.axis, B[2]]))
    A1K, A2B2, AB = (2 * float(half) for half in (B[0], B @ sky.axis, np.linalg.norm(B)))
    scene.finish(
        [
            Readout("side", f"$A′K$ = {wording.radii(A1K)}"),
            Readout("above", f"$A″B″$ = {wording.radii(A2B2)}"),
            Readout("true", f"$AB$ = {wording.radii(AB)}", PAPER),
        ],
        remark="The dashed line is $AB$ in each view, but only the third shows its true length.",
        alt=f"Three right triangles at D = {wording.degrees(date_angle_deg)}. From the side, the "
        f"legs are B′K = 2 R and A′K = {wording.spoken(A1K)}. From above, A′K is a leg and the "
        f"hypotenuse is A″B″ = {wording.spoken(A2B2)}. Square on, A″B″ and B′K are the legs, and "
        f"the hypotenuse is AB = {wording.spoken(AB)}.",
    )


def _triangle(view: Panel, B: Array, primes: str) -> Array:
    """From A level to the corner, which is returned, and from there upright to B."""
    A, corner, down = -B, B * (1, -1), 1 if B[1] < 0 else -1
    view.line([A, corner], _LEG, "level")
    view.line([corner, B], _LEG, "upright")
    view.line([A, B], PAPER_LINE, "hypotenuse")
    if abs(B[1]) > 0.2:
        view.right_angle(corner, (-1, 0), (0, -down))
    view.point(A, f"$A{primes}$", marker="paper", name="A", toward=(0, down))
    view.point(B, f"$B{primes}$", marker="paper", name="B", toward=(0, -down))
    view.point((0, 0), "$O$", toward=(-down, -1))
    return np.asarray(corner)


def _from_the_side(scene: Scene, area: Box, B: Array, sky: Sky) -> None:
    view = Panel(scene, "side", area, shows=(-2.8, -1.7, 3.2, 1.7))
    draw_strip(view, _RIGHT)
    draw_planet(view, _RIGHT, nearness=-sky.axis[1])
    K = _triangle(view, B, "′")
    view.point(K, "$K$", name="K", toward=(0, 1))
    view.angle((1, 0), (0, -1), sky.epsilon, "$ε$", radius=1.05, at=-B, name="epsilon")
    view.label_along([K, B], "$2R$", toward=(1, 0))
    view.label_along([-B, K], "$A′K$", toward=(0, 1))


def _from_above(scene: Scene, area: Box, B: Array, sky: Sky) -> None:
    view = Panel(scene, "above", area, shows=(-2.9, -3.45, 3.1, 3.45))
    draw_strip(view, sky.axis[:2])
    draw_planet(view, sky.axis[:2])
    view.line([-view.far * _RIGHT, view.far * _RIGHT], GUIDE)
    corner = _triangle(view, B, "″")
    view.angle((1, 0), (0, 1), sky.D, "$D$", radius=0.9, at=-B, name="D")
    view.label_along([-B, corner], "$A′K$", toward=(0, -1))
    view.label(view.to_edge(_RIGHT, 10), "$x$", GREY, (0, -1))
    view.handle("date_angle_deg", lambda dates: _toward_b(dates, B[0]))


def _toward_b(dates_deg: Array, x: float) -> Array:
    """A little short of B″, so that the grip does not hide it."""
    slopes = np.tan(np.radians(dates_deg))
    return np.asarray(0.7 * x * np.column_stack([np.ones_like(slopes), slopes]))


def _square_on(scene: Scene, area: Box, B: Array) -> None:
    view = Panel(scene, "square-on", area, shows=(-3.9, -1.7, 4.3, 1.7))
    draw_strip(view, _RIGHT)
    draw_planet(view, _RIGHT)
    corner = _triangle(view, B, "")
    view.label_along([-B, corner], "$A″B″$", toward=(0, 1))
    view.label_along([corner, B], "$B′K$", toward=(-1, 0))


PLATE = Plate(paint, (_DATE,))
