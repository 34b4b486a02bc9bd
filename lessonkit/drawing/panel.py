"""A draughtsman's tools, in the figure's own coordinates."""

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
    """Points `first` cos t + `second` sin t: part of a circle, or of an ellipse."""
    return np.asarray(_unit_arc(start, stop, detail).dot(np.array([first, second])))


@lru_cache(maxsize=32)
def _unit_arc(start: float, stop: float, detail: int) -> Array:
    steps = detail * (2 * ceil(abs(stop - start) * 5.5) + 2)
    return _on_circle(start + (stop - start) / steps * np.arange(steps + 1))


def _on_circle(radians: Array) -> Array:
    return np.asarray(np.exp(1j * radians).view(float).reshape(-1, 2))


def directions(degrees: Array, first: ArrayLike = (1, 0), second: ArrayLike = (0, 1)) -> Array:
    """The direction at each of these angles from `first`, toward `second`."""
    return np.asarray(_on_circle(np.radians(degrees)).dot(np.array([first, second])))


CIRCLE = arc((1, 0), (0, 1))[::6]  # a unit circle with few points, for markers
DOT = Marker(2.6 * CIRCLE, Pen(fill=INK), label_gap=4)
_ARROWHEAD = np.array([[1.0, 0], [-8, 3], [-6.5, 0], [-8, -3], [1, 0]])
_NEAR_THE_MIDDLE = np.array([[1 - part, part] for part in (0.5, 0.65, 0.35)])


class Panel(Viewport):
    """A flat view with equal axes, as large as lets it show `shows`: left, bottom, right, top."""

    def __init__(self, scene: Scene, name: str, bounds: Box, *, limits: Points) -> None:
        super().__init__(bounds)
        scene.viewports[name] = self
        self.scene = scene
        left, bottom, right, top = np.asarray(limits, dtype=float).tolist()
        width, height = bounds.right - bounds.left, bounds.top - bounds.bottom
        self.scale = scale = min(width / (right - left), height / (top - bottom))
        self.detail = ceil(sqrt(scale / 150))  # a close view needs this many times the points
        self.matrix: Array = np.array([[scale, 0], [0, scale]])
        x, y = (width - scale * (left + right)) / 2, (height - scale * (bottom + top)) / 2
        self.origin: Array = np.array([bounds.left + x, bounds.bottom + y])
        # From the origin, this far is outside the frame whichever way one goes.
        self.far = 1.05 * hypot(max(x, width - x), max(y, height - y)) / scale

    def pixels(self, points: Points) -> Array:
        pixels: Array = np.asarray(points).dot(self.matrix) + self.origin
        return pixels

    def hides(self, point: ArrayLike) -> bool:
        """Return whether a solid covers the point, which never happens in a flat panel."""
        return False

    def line(self, points: Points, pen: Pen, name: str = "") -> None:
        self.shapes.append(Shape([self.pixels(points)], pen, name=name))

    def radial_line(self, way: Array, pen: Pen) -> None:
        """A line from O to a point that may be far out of the frame."""
        shown = min(1, self._fraction_in_frame(self.pixels(way), inset=0))
        self.line(np.multiply.outer((0, shown), way), pen)

    def fill(
        self, points: Points, pen: Pen, name: str = "", layer: Layer = Layer.BACKGROUND
    ) -> None:
        self.shapes.append(Shape([self.pixels(points)], pen, True, layer, name))

    def arrow(self, tail: ArrayLike, tip: ArrayLike, pen: Pen, name: str = "") -> None:
        self.line(ends := np.array([tail, tip]), pen, name)
        start, end = self.pixels(ends)
        self._arrowhead(start, end, pen.stroke)

    def dimension(self, start: ArrayLike, end: ArrayLike, text: str, name: str = "") -> None:
        """A length, marked by a line with an arrow at each end."""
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
        """Mark a point. If it is out of the frame, an arrow at the edge shows the way to it."""
        if self.hides(at):
            return
        outline, pen, colour, gap = marker
        pixel = self.pixels(at)
        side = pixel - self.origin if toward is None else np.asarray(toward).dot(self.matrix)
        if not self._contains(pixel):
            fraction = self._fraction_in_frame(pixel, inset=4)
            tip = self.origin + fraction * (pixel - self.origin)
            self._arrowhead(self.origin, tip, colour, size=1.5)
            if text:
                # Beside the line that leads there, and always on the same side of it.
                x, y = _unit(self.origin - tip)
                turn = 1 if (side[1] >= 0) == (x >= 0) else -1
                beside = np.array([x - turn * y, y + turn * x])
                self._request(f"to {text}", tip[None], beside, colour, 8)
            return
        self.shapes.append(Shape([pixel + outline], pen, True, Layer.POINTS, name))
        if text:
            self._request(text, pixel[None], side, colour, gap)

    def label(
        self,
        at: Points,
        text: str,
        colour: Colour = INK,
        toward: ArrayLike | None = None,
        *,
        backed: bool = False,
    ) -> None:
        """Write beside a point, or the first of several that has room. `backed` clears a patch."""
        points = np.asarray(at, dtype=float).reshape(-1, len(self.matrix))
        anchors = self.pixels(points[[not self.hides(point) for point in points]])
        left, bottom, right, top = self.bounds
        inside = [left < x < right and bottom < y < top for x, y in anchors.tolist()]
        if any(inside):
            side = anchors[0] - self.origin if toward is None else np.asarray(toward) @ self.matrix
            anchors = anchors if all(inside) else anchors[inside]
            self._request(text, anchors, side, colour, 3.5, backed)

    def label_along(
        self, ends: Points, text: str, colour: Colour = INK, toward: ArrayLike | None = None
    ) -> None:
        """Write beside a segment, as near its middle as there is room."""
        self.label(_NEAR_THE_MIDDLE.dot(np.asarray(ends)), text, colour, toward)

    def handle(
        self, setting: str, where: Callable[[Array], Points], values: Array | None = None
    ) -> None:
        """Let the reader drag a setting. `where` takes values of it, and gives a point for each.

        If the view itself turns or zooms with the setting, `where` must allow for that.
        """
        values = self.scene.tracks[setting] if values is None else values
        places = self.pixels(where(np.concatenate([values, [self.scene.settings[setting]]])))
        self.handles.append(Handle(setting, places[-1], values, places[:-1]))

    def hint(self, text: str, toward: ArrayLike) -> None:
        """Say what the latest grip moves, where the drawing does not."""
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
        """An angle at O or `at`, from the unit vector `first` toward its perpendicular `second`."""
        spokes = radius * arc(first, second, 0, radians)
        wedge = np.concatenate([0 * spokes[:1], spokes]) + at
        points = wedge[1:]
        layer = (
            Layer.BACKGROUND if radius > 1 else Layer.SURFACES
        )  # a wide wedge would muddy the planet
        self.fill(wedge, Pen(fill=colour, opacity=0.08), layer=layer)
        self.line(points, Pen(colour, 1.1), name)
        spots = [len(points) * k // 10 for k in (5, 3, 7)]
        self.label(points.take(spots, axis=0), text, colour, spokes[spots[0]])

    def right_angle(self, corner: ArrayLike, first: ArrayLike, second: ArrayLike) -> None:
        """The little square between two unit vectors."""
        side = 8 / self.scale
        steps = np.array([[1, side, 0], [1, side, side], [1, 0, side]])
        self.line(steps.dot(np.array([corner, first, second])), THIN)

    def to_edge(self, way: ArrayLike, inset: float = 6) -> Array:
        """Where a ray from the origin is about to leave the frame."""
        return np.asarray(np.multiply(way, self._fraction_in_frame(self.pixels(way), inset)))

    def _contains(self, pixel: Array) -> bool:
        (left, bottom, right, top), (x, y) = self.bounds, pixel.tolist()
        return bool(left + 4 <= x <= right - 4 and bottom + 4 <= y <= top - 4)

    def _fraction_in_frame(self, pixel: Array, inset: float) -> float:
        """How many times the step from the origin to `pixel` fits before the frame's edge."""
        left, bottom, right, top = self.bounds
        (x, y), (dx, dy) = self.origin.tolist(), (pixel - self.origin).tolist()
        room_x = (right - x if dx > 0 else x - left) - inset
        room_y = (top - y if dy > 0 else y - bottom) - inset
        return float(min(room_x / max(abs(dx), 1e-9), room_y / max(abs(dy), 1e-9)))

    def _arrowhead(self, tail: Array, tip: Array, colour: Colour | None, size: float = 1) -> None:
        x, y = _unit(tip - tail)
        outline = _ARROWHEAD.dot([[size * x, size * y], [-size * y, size * x]])
        self.shapes.append(Shape([tip + outline], Pen(fill=colour), True, Layer.POINTS))

    def _request(
        self,
        text: str,
        anchors: Array,
        side: Array,
        colour: Colour,
        clear: float,
        backed: bool = False,
    ) -> None:
        label = Label(text, 0, 0, size_for(text), colour)
        self.label_requests.append(LabelRequest(label, anchors, _unit(side), clear, backed))


def _unit(vector: Array) -> tuple[float, float]:
    x, y = vector.tolist()
    return (x / length, y / length) if (length := hypot(x, y)) > 1e-6 else (-0.6, -0.8)
