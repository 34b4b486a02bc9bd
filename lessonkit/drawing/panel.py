"""A panel draws lines, points, angles and labels in the figure's own coordinates."""

from collections.abc import Callable, Sequence
from functools import lru_cache
from math import ceil, hypot, sqrt
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from ..arguments import Array
from .placement import LabelRequest
from .primitives import Box, Handle, Label, Layer, Shape, size_for
from .scene import Scene, Viewport
from .style import GREY, INK, SMALL_SIZE, THIN, Colour, Marker, Pen

Points: TypeAlias = ArrayLike | Sequence[Any]  # arrays and tuples may be mixed


def arc(
    first: ArrayLike,
    second: ArrayLike,
    start: float = 0,
    stop: float = 2 * np.pi,
    *,
    detail: int = 1,
) -> Array:
    """Return points on the ellipse `first` cos t + `second` sin t, for t from start to stop."""
    return np.asarray(_unit_arc(start, stop, detail).dot(np.array([first, second])))


@lru_cache(maxsize=32)
def _unit_arc(start: float, stop: float, detail: int) -> Array:
    steps = detail * (2 * ceil(abs(stop - start) * 5.5) + 2)
    return _on_circle(start + (stop - start) / steps * np.arange(steps + 1))


def _on_circle(radians: Array) -> Array:
    return np.asarray(np.exp(1j * radians).view(float).reshape(-1, 2))


def directions(degrees: Array, first: ArrayLike = (1, 0), second: ArrayLike = (0, 1)) -> Array:
    """Return a unit vector for each angle, measured from `first` toward `second`."""
    return np.asarray(_on_circle(np.radians(degrees)).dot(np.array([first, second])))


CIRCLE = arc((1, 0), (0, 1))[::6]  # a unit circle with few points, for markers
DOT = Marker(2.6 * CIRCLE, Pen(fill=INK), label_gap=4)
_ARROWHEAD = np.array([[1.0, 0], [-8, 3], [-6.5, 0], [-8, -3], [1, 0]])
_NEAR_THE_MIDDLE = np.array([[1 - part, part] for part in (0.5, 0.65, 0.35)])


class Panel(Viewport):
    """A 2D drawing with equal scales, zoomed to fit `limits`: (left, bottom, right, top)."""

    def __init__(self, scene: Scene, name: str, bounds: Box, *, limits: Points) -> None:
        super().__init__(bounds)
        scene.viewports[name] = self
        self.scene = scene
        left, bottom, right, top = np.asarray(limits, dtype=float).tolist()
        width, height = bounds.right - bounds.left, bounds.top - bounds.bottom
        self.scale = scale = min(width / (right - left), height / (top - bottom))
        self.detail = ceil(sqrt(scale / 150))  # zoomed-in curves need more points
        self.matrix: Array = np.array([[scale, 0], [0, scale]])
        x, y = (width - scale * (left + right)) / 2, (height - scale * (bottom + top)) / 2
        self.origin: Array = np.array([bounds.left + x, bounds.bottom + y])
        # A point this far from the origin, in any direction, is outside the panel.
        self.far = 1.05 * hypot(max(x, width - x), max(y, height - y)) / scale

    def pixels(self, points: Points) -> Array:
        pixels: Array = np.asarray(points).dot(self.matrix) + self.origin
        return pixels

    def hides(self, point: ArrayLike) -> bool:
        """Return whether a solid covers the point, which never happens in a flat panel."""
        return False

    def line(self, points: Points, pen: Pen, name: str = "") -> None:
        self.shapes.append(Shape([self.pixels(points)], pen, name=name))

    def radial_line(self, end: Array, pen: Pen) -> None:
        """Draw a line from the origin to the point `end`, cut off at the panel's edge."""
        shown = min(1, self._fraction_to_edge(self.pixels(end), inset=0))
        self.line(np.multiply.outer((0, shown), end), pen)

    def fill(
        self, points: Points, pen: Pen, name: str = "", layer: Layer = Layer.BACKGROUND
    ) -> None:
        self.shapes.append(Shape([self.pixels(points)], pen, True, layer, name))

    def arrow(self, tail: ArrayLike, tip: ArrayLike, pen: Pen, name: str = "") -> None:
        self.line(ends := np.array([tail, tip]), pen, name)
        start, end = self.pixels(ends)
        self._arrowhead(start, end, pen.stroke)

    def dimension(self, start: ArrayLike, end: ArrayLike, text: str, name: str = "") -> None:
        """Show a length as a line with an arrowhead at each end."""
        ends = np.array([start, end])
        self.arrow(start, end, THIN, name)
        self._arrowhead(self.pixels(end), self.pixels(start), GREY)
        if text:
            self.label_along(ends, text)

    def point(
        self,
        at: ArrayLike,
        text: str = "",
        *,
        marker: Marker = DOT,
        name: str = "",
        toward: ArrayLike | None = None,
    ) -> None:
        """Draw a point, labelled on the side `toward`, or else on the side away from the origin.

        For a point outside the panel, an arrowhead at the edge points toward it instead.
        """
        if self.hides(at):
            return
        outline, pen, colour, gap = marker
        pixel = self.pixels(at)
        side = pixel - self.origin if toward is None else np.asarray(toward).dot(self.matrix)
        if not self._contains(pixel):
            fraction = self._fraction_to_edge(pixel, inset=4)
            tip = self.origin + fraction * (pixel - self.origin)
            self._arrowhead(self.origin, tip, colour, size=1.5)
            if text:
                # Keep the label on one side of the line from the origin, so that it does not jump.
                x, y = _unit(self.origin - tip)
                turn = 1 if (side[1] >= 0) == (x >= 0) else -1
                beside = np.array([x - turn * y, y + turn * x])
                self._request_label(f"to {text}", tip[None], beside, colour, 8)
            return
        self.shapes.append(Shape([pixel + outline], pen, True, Layer.POINTS, name))
        if text:
            self._request_label(text, pixel[None], side, colour, gap)

    def label(
        self,
        at: Points,
        text: str,
        colour: Colour = INK,
        toward: ArrayLike | None = None,
        *,
        backed: bool = False,
    ) -> None:
        """Write a label beside the point `at`, which may instead be a list of points to try.

        With `backed`, the label gets a plain background that covers whatever is behind it.
        """
        points = np.asarray(at, dtype=float).reshape(-1, len(self.matrix))
        anchors = self.pixels(points[[not self.hides(point) for point in points]])
        left, bottom, right, top = self.bounds
        inside = [left < x < right and bottom < y < top for x, y in anchors.tolist()]
        if any(inside):
            side = anchors[0] - self.origin if toward is None else np.asarray(toward) @ self.matrix
            anchors = anchors if all(inside) else anchors[inside]
            self._request_label(text, anchors, side, colour, 3.5, backed)

    def label_along(
        self, ends: Points, text: str, colour: Colour = INK, toward: ArrayLike | None = None
    ) -> None:
        """Write a label beside a line segment, at or near its middle."""
        self.label(_NEAR_THE_MIDDLE.dot(np.asarray(ends)), text, colour, toward)

    def handle(
        self, setting: str, position: Callable[[Array], Points], values: Array | None = None
    ) -> None:
        """Add a handle that the reader can drag to change `setting`.

        `position` takes an array of the setting's values, and returns the handle's point for each.
        If the panel itself rotates or zooms with the setting, `position` must allow for that.
        """
        values = self.scene.tracks[setting] if values is None else values
        pixels = self.pixels(position(np.concatenate([values, [self.scene.settings[setting]]])))
        self.handles.append(Handle(setting, pixels[-1], values, pixels[:-1]))

    def hint(self, text: str, toward: ArrayLike) -> None:
        """Label the handle that was added last. Stills leave this label out."""
        at, side = self.handles[-1].at, _unit(np.asarray(toward).dot(self.matrix))
        label = Label(text, 0, 0, SMALL_SIZE, GREY)
        self.label_requests.append(LabelRequest(label, at[None], side, 0, hint=True))

    def angle(
        self,
        first: ArrayLike,
        second: ArrayLike,
        radians: float,
        text: str,
        *,
        radius: float,
        name: str = "",
        colour: Colour = INK,
        at: Array | float = 0,
    ) -> None:
        """Draw an angle at `at`, from the unit vector `first` toward its perpendicular `second`."""
        offsets = radius * arc(first, second, 0, radians)
        wedge = np.concatenate([0 * offsets[:1], offsets]) + at
        points = wedge[1:]
        # Solids have radius 1. A larger wedge goes behind them, so that it does not tint them.
        layer = Layer.BACKGROUND if radius > 1 else Layer.SURFACES
        self.fill(wedge, Pen(fill=colour, opacity=0.08), layer=layer)
        self.line(points, Pen(colour, 1.1), name)
        anchors = [len(points) * k // 10 for k in (5, 3, 7)]
        self.label(points.take(anchors, axis=0), text, colour, offsets[anchors[0]])

    def right_angle(self, corner: ArrayLike, first: ArrayLike, second: ArrayLike) -> None:
        """Draw the small square that shows a right angle between two unit vectors."""
        side = 8 / self.scale
        steps = np.array([[1, side, 0], [1, side, side], [1, 0, side]])
        self.line(steps.dot(np.array([corner, first, second])), THIN)

    def to_edge(self, direction: ArrayLike, inset: float = 6) -> Array:
        """Return the point, in this direction from the origin, `inset` pixels inside the edge."""
        return np.asarray(
            np.multiply(direction, self._fraction_to_edge(self.pixels(direction), inset))
        )

    def _contains(self, pixel: Array) -> bool:
        (left, bottom, right, top), (x, y) = self.bounds, pixel.tolist()
        return bool(left + 4 <= x <= right - 4 and bottom + 4 <= y <= top - 4)

    def _fraction_to_edge(self, pixel: Array, inset: float) -> float:
        """Return the factor that scales the vector from the origin to `pixel` to reach the edge."""
        left, bottom, right, top = self.bounds
        (x, y), (dx, dy) = self.origin.tolist(), (pixel - self.origin).tolist()
        space_x = (right - x if dx > 0 else x - left) - inset
        space_y = (top - y if dy > 0 else y - bottom) - inset
        return float(min(space_x / max(abs(dx), 1e-9), space_y / max(abs(dy), 1e-9)))

    def _arrowhead(self, tail: Array, tip: Array, colour: Colour | None, size: float = 1) -> None:
        x, y = _unit(tip - tail)
        outline = _ARROWHEAD.dot([[size * x, size * y], [-size * y, size * x]])
        self.shapes.append(Shape([tip + outline], Pen(fill=colour), True, Layer.POINTS))

    def _request_label(
        self,
        text: str,
        anchors: Array,
        side: Array,
        colour: Colour,
        gap: float,
        backed: bool = False,
    ) -> None:
        label = Label(text, 0, 0, size_for(text), colour)
        self.label_requests.append(LabelRequest(label, anchors, _unit(side), gap, backed))


def _unit(vector: Array) -> tuple[float, float]:
    x, y = vector.tolist()
    return (x / length, y / length) if (length := hypot(x, y)) > 1e-6 else (-0.6, -0.8)
