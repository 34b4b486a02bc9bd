"""The three right triangles behind the paper's equation (1). Each shares a side with the next."""

import numpy as np

from lessonkit.drawing.controls import between
from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.panel import Panel
from lessonkit.drawing.primitives import Box
from lessonkit.drawing.scene import PanelSpec, Scene
from lessonkit.drawing.style import GREY, GUIDE, LINE

from ...bodies import EARTH
from ...inputs import Array
from ..controls import DATE
from ..markers import PAPER_POINT
from ..parts import formats
from ..parts.geometry import RIGHT, Sky
from ..parts.planet import draw_planet, draw_shadow
from ..style import PAPER, PAPER_LINE

_DATE = DATE.with_default(35, high=50, period=0, play_label="", check=between(0, 50))
_LEG = LINE.but(width=1.8)


def draw(scene: Scene, *, date_angle_deg: float) -> None:
    sky = Sky.from_degrees(date_angle_deg, EARTH.obliquity_deg)
    B = -sky.highest_point
    side, above, square_on = scene.divide(
        PanelSpec("1. From the side", 3, 190),
        PanelSpec("2. From above", 3, 330),
        PanelSpec("3. Square on to $AB$", 4, 170),
    )
    _from_the_side(scene, side, B[[0, 2]], sky)
    _from_above(scene, above, B[:2], sky)
    _square_on(scene, square_on, np.array([B @ sky.axis, B[2]]))
    A1K, A2B2, AB = (2 * float(half) for half in (B[0], B @ sky.axis, np.linalg.norm(B)))
    scene.readout("side", f"$A′K$ = {formats.radii(A1K)}")
    scene.readout("above", f"$A″B″$ = {formats.radii(A2B2)}")
    scene.readout("true", f"$AB$ = {formats.radii(AB)}", PAPER)
    scene.finish(
        remark="The dashed line is $AB$ in each view, but only the third shows its true length.",
        alt=f"Three right triangles at D = {formats.degrees(date_angle_deg)}. From the side, the "
        f"legs are B′K = 2 R and A′K = {formats.alt_radii(A1K)}. From above, A′K is a leg and "
        f"the hypotenuse is A″B″ = {formats.alt_radii(A2B2)}. Square on, A″B″ and B′K are the "
        f"legs, and the hypotenuse is AB = {formats.alt_radii(AB)}.",
    )


def _triangle(panel: Panel, B: Array, primes: str) -> Array:
    """Draw the right triangle with hypotenuse AB, where A = −B. Return its right-angled corner."""
    A, corner, down = -B, B * (1, -1), 1 if B[1] < 0 else -1
    panel.line([A, corner], _LEG, "level")
    panel.line([corner, B], _LEG, "upright")
    panel.line([A, B], PAPER_LINE, "hypotenuse")
    if abs(B[1]) > 0.2:
        panel.right_angle(corner, (-1, 0), (0, -down))
    panel.point(A, f"$A{primes}$", marker=PAPER_POINT, name="A", toward=(0, down))
    panel.point(B, f"$B{primes}$", marker=PAPER_POINT, name="B", toward=(0, -down))
    panel.point((0, 0), "$O$", toward=(-down, -1))
    return np.asarray(corner)


def _from_the_side(scene: Scene, area: Box, B: Array, sky: Sky) -> None:
    panel = Panel(scene, "side", area, limits=(-2.8, -1.7, 3.2, 1.7))
    draw_shadow(panel, RIGHT)
    draw_planet(panel, RIGHT, nearness=-sky.axis[1])
    K = _triangle(panel, B, "′")
    panel.point(K, "$K$", name="K", toward=(0, 1))
    panel.angle((1, 0), (0, -1), sky.epsilon, "$ε$", radius=1.05, at=-B, name="epsilon")
    panel.label_along([K, B], "$2R$", toward=(1, 0))
    panel.label_along([-B, K], "$A′K$", toward=(0, 1))


def _from_above(scene: Scene, area: Box, B: Array, sky: Sky) -> None:
    panel = Panel(scene, "above", area, limits=(-2.9, -3.45, 3.1, 3.45))
    draw_shadow(panel, sky.axis[:2])
    draw_planet(panel, sky.axis[:2])
    panel.line([-panel.far * RIGHT, panel.far * RIGHT], GUIDE)
    corner = _triangle(panel, B, "″")
    panel.angle((1, 0), (0, 1), sky.D, "$D$", radius=0.9, at=-B, name="D")
    panel.label_along([-B, corner], "$A′K$", toward=(0, -1))
    panel.label(panel.to_edge(RIGHT, 10), "$x$", GREY, (0, -1))
    panel.handle("date_angle_deg", lambda dates: _toward_b(dates, B[0]))


def _toward_b(dates_deg: Array, x: float) -> Array:
    """Return the handle's position for each date: on the line OB″, but short of B″ itself."""
    slopes = np.tan(np.radians(dates_deg))
    return np.asarray(0.7 * x * np.column_stack([np.ones_like(slopes), slopes]))


def _square_on(scene: Scene, area: Box, B: Array) -> None:
    panel = Panel(scene, "square-on", area, limits=(-3.9, -1.7, 4.3, 1.7))
    draw_shadow(panel, RIGHT)
    draw_planet(panel, RIGHT)
    corner = _triangle(panel, B, "")
    panel.label_along([-B, corner], "$A″B″$", toward=(0, 1))
    panel.label_along([corner, B], "$B′K$", toward=(-1, 0))


FIGURE = FigureDefinition(draw, (_DATE,))
