"""Draw the planet, its shadow and the sunlight in any panel."""

from functools import cache
from math import hypot

import numpy as np

from lessonkit.drawing.panel import Panel, arc
from lessonkit.drawing.primitives import Layer, Shape
from lessonkit.drawing.style import INK, Pen

from ...inputs import Array
from ..style import DAY, EXACT_LINE, NIGHT, SECTION_FILL, SHADOW_EDGE, SHADOW_FILL, SUN, SUN_LINE
from .geometry import RIGHT, half_ellipse

DISC = arc((1, 0), (0, 1))

_DAY, _NIGHT = Pen(fill=DAY), Pen(fill=NIGHT)
_LIMB = Pen(INK, 1.1)


def rotation_to(direction: Array) -> Array:
    """Return the matrix that rotates the row vector (1, 0) to point along `direction`."""
    x, y = direction.tolist()
    x, y = (x / length, y / length) if (length := hypot(x, y)) > 1e-9 else (1, 0)
    return np.array([[x, y], [-y, x]])


@cache
def _outlines(detail: int) -> tuple[Array, Array]:
    disc = arc((1, 0), (0, 1), detail=detail)
    return disc, arc((1, 0), (0, 1), -np.pi / 2, np.pi / 2, detail=detail)


def draw_planet(panel: Panel, direction: Array, nearness: float = 0) -> None:
    """Draw the planet, with its night side facing `direction` on the page.

    `nearness` is the component of the shadow's axis toward the viewer: at 1, only night is seen.
    """
    disc, half = _outlines(panel.detail)
    to_pixels = panel.scale * rotation_to(direction)
    night = np.concatenate([half, half[::-1] * (-nearness, 1)]) @ to_pixels
    limb = panel.origin + panel.scale * disc
    for outline, pen in ((limb, _DAY), (panel.origin + night, _NIGHT), (limb, _LIMB)):
        panel.shapes.append(Shape([outline], pen, True, Layer.SOLIDS))


def draw_shadow(panel: Panel, direction: Array, name: str = "shadow") -> None:
    """Draw the shadow seen from the side: a band two radii wide that runs out of the panel."""
    corners = np.array([[panel.far, 1], [0, 1], [0, -1], [panel.far, -1]]) @ rotation_to(direction)
    panel.fill(corners, SHADOW_FILL, name)
    panel.shapes.append(Shape(list(panel.pixels(corners).reshape(2, 2, 2)), SHADOW_EDGE))


def draw_section(panel: Panel, a: float, pen: Pen = EXACT_LINE, detail: int = 1) -> Array:
    """Draw the planet and the half-ellipse where a plane cuts its shadow. Return the ellipse."""
    half = half_ellipse(a, panel.far, detail)
    panel.fill(half, SECTION_FILL)
    draw_planet(panel, RIGHT)
    panel.line(half, pen, "ellipse")
    return half


def merge_shapes_since(panel: Panel, count: int) -> None:
    """Merge like-styled shapes among `panel.shapes[count:]`, because fewer shapes draw faster."""
    merged: dict[tuple[object, ...], Shape] = {}
    for shape in panel.shapes[count:]:
        merged.setdefault(shape[1:], shape._replace(polylines=[])).polylines.extend(shape.polylines)
    panel.shapes[count:] = merged.values()


def draw_rays(panel: Panel, tail: Array, tip: Array, sideways: Array, rays: int = 4) -> None:
    """Draw parallel arrows of sunlight from `tail` to `tip`, offset by up to ±`sideways`."""
    drawn = len(panel.shapes)
    for ray in range(rays):
        offset = (2 * ray / (rays - 1) - 1) * sideways
        panel.arrow(offset + tail, offset + tip, SUN_LINE)
    merge_shapes_since(panel, drawn)


def draw_sunlight_arrow(panel: Panel, direction: Array) -> None:
    """Draw one arrow labelled "sunlight" in the top left corner. `direction` is a 2D vector."""
    bounds, half = panel.bounds, 15 * rotation_to(direction)[0]
    middle = np.array([bounds.left + 18, bounds.top - 17])
    pixels = np.array([middle - half, middle + half, middle + np.array([17, 0])])
    tail, tip, beside = (pixels - panel.origin) @ panel.matrix.T / panel.scale**2
    panel.arrow(tail, tip, SUN_LINE, "sunlight")
    panel.label(beside, "sunlight", SUN, beside - (tail + tip) / 2)
