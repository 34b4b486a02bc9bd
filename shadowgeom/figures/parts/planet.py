"""The planet, its shadow and the sunlight, as any view sees them."""

from functools import cache
from math import hypot

import numpy as np

from lessonkit.drawing.panel import Panel, arc
from lessonkit.drawing.primitives import Layer, Shape
from lessonkit.drawing.style import INK, Pen

from ...inputs import Array
from ..style import DAY, NIGHT, SHADOW_EDGE, SHADOW_FILL, SUN, SUN_LINE

DISC = arc((1, 0), (0, 1))

_DAY, _NIGHT = Pen(fill=DAY), Pen(fill=NIGHT)
_LIMB = Pen(INK, 1.1)


def rotation_to(direction: Array) -> Array:
    """The matrix that turns (1, 0) toward `way`."""
    x, y = direction.tolist()
    x, y = (x / length, y / length) if (length := hypot(x, y)) > 1e-9 else (1, 0)
    return np.array([[x, y], [-y, x]])


@cache
def _outlines(detail: int) -> tuple[Array, Array]:
    return arc((1, 0), (0, 1), detail=detail), arc(
        (1, 0), (0, 1), -np.pi / 2, np.pi / 2, detail=detail
    )


def draw_planet(panel: Panel, direction: Array, nearness: float = 0) -> None:
    """A globe whose shadow points along `way` on the page, and by `nearness` out of it."""
    disc, half = _outlines(panel.detail)
    night = np.concatenate([half, half[::-1] * (-nearness, 1)]) @ (
        panel.scale * rotation_to(direction)
    )
    limb = panel.origin + panel.scale * disc
    for outline, pen in ((limb, _DAY), (panel.origin + night, _NIGHT), (limb, _LIMB)):
        panel.shapes.append(Shape([outline], pen, True, Layer.SOLIDS))


def draw_shadow(panel: Panel, direction: Array, name: str = "shadow") -> None:
    """The shadow from the side: a strip two radii wide that runs out of the frame."""
    corners = np.array([[panel.far, 1], [0, 1], [0, -1], [panel.far, -1]]) @ rotation_to(direction)
    panel.fill(corners, SHADOW_FILL, name)
    panel.shapes.append(Shape(list(panel.pixels(corners).reshape(2, 2, 2)), SHADOW_EDGE))


def merge_since(panel: Panel, count: int) -> None:
    """Of the shapes after the first `count`, make one of all that are alike: it draws sooner."""
    merged: dict[tuple[object, ...], Shape] = {}
    for shape in panel.shapes[count:]:
        merged.setdefault(shape[1:], shape._replace(polylines=[])).polylines.extend(shape.polylines)
    panel.shapes[count:] = merged.values()


def draw_rays(panel: Panel, tail: Array, tip: Array, sideways: Array, rays: int = 4) -> None:
    """A beam of sunlight, which spreads by `sideways` to each side of the line from tail to tip."""
    drawn = len(panel.shapes)
    for ray in range(rays):
        offset = (2 * ray / (rays - 1) - 1) * sideways
        panel.arrow(offset + tail, offset + tip, SUN_LINE)
    merge_since(panel, drawn)


def draw_sunlight_key(panel: Panel, direction: Array) -> None:
    """One ray in the top corner, where the drawing has no room for a beam. `way` is on the page."""
    bounds, half = panel.bounds, 15 * rotation_to(direction)[0]
    middle = np.array([bounds.left + 18, bounds.top - 17])
    pixels = np.array([middle - half, middle + half, middle + np.array([17, 0])])
    tail, tip, beside = (pixels - panel.origin) @ panel.matrix.T / panel.scale**2
    panel.arrow(tail, tip, SUN_LINE, "sunlight")
    panel.label(beside, "sunlight", SUN, beside - (tail + tip) / 2)
