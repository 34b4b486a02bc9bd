"""A panel that projects 3D points onto the page, and lets the planet hide what is behind it."""

from functools import cache
from math import cos, hypot, radians, sin, sqrt

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lessonkit.drawing.panel import Panel, Points, directions
from lessonkit.drawing.primitives import Box, Layer, Shape
from lessonkit.drawing.scene import Scene
from lessonkit.drawing.style import GREY, LINE, THIN, Pen

from ...inputs import Array
from ..style import SHADOW
from .geometry import ORIGIN, Sky, X, Y, Z
from .planet import DISC, draw_planet, rotation_to

# Opaque tints, palest first. Stacked translucent fills change hue, as a browser rounds each one.
_FADE = [Pen(fill=SHADOW, tint=percent / 100) for percent in range(1, 15)]
_FADE_REACH = np.linspace(1, 0.5, len(_FADE))[:, None, None]
_BAND = np.vstack([(0, -1), directions(np.linspace(-90, 90, 11)), (0, 1)])  # the globe caps one end
_AT_FAR_END = np.array([[0] + 11 * [1] + [0]]).T
_GRID_LINES = np.array(
    [[ORIGIN, (cos(turn), sin(turn), 0), Z] for turn in np.radians(range(0, 180, 30))]
    + [[sin(lift) * Z, cos(lift) * X, cos(lift) * Y] for lift in np.radians([-60, -30, 30, 60])]
)
_HALF_TURN = np.linspace(-1, 1, 13)
_GRATICULE = Pen(SHADOW, 0.6, opacity=0.2)
_SURFACE = 1 - 1e-9  # the squared radius, a little small so that points on the ground are seen


class Panel3D(Panel):
    """A 3D panel with z up. The x axis points right at azimuth 0°, and at the viewer at 90°."""

    def __init__(
        self,
        scene: Scene,
        bounds: Box,
        *,
        limits: Points,
        azimuth_deg: float,
        elevation_deg: float = 20,
    ) -> None:
        super().__init__(scene, "space", bounds, limits=limits)
        self.rotation_setting = "view_deg" if "view_deg" in scene.tracks else ""
        turn, lift = radians(azimuth_deg), radians(elevation_deg)
        right = [cos(turn), sin(turn), 0]
        up = [-sin(turn) * sin(lift), cos(turn) * sin(lift), cos(lift)]
        self.eye = np.array([sin(turn) * cos(lift), -cos(turn) * cos(lift), sin(lift)])
        self.matrix = self.scale * np.array([right, up]).T
        self._opaque = False

    def globe(self, sky: Sky) -> None:
        """Draw the planet with its grid and equator. It can hide whatever is drawn after this."""
        self._opaque = True
        draw_planet(self, sky.axis @ self.matrix, sky.axis @ self.eye)
        if self.scale > 30:
            lines = self._near_sides(_GRID_LINES @ sky.axes)
            self.shapes.append(Shape(lines, _GRATICULE, layer=Layer.SOLIDS))
        self.line(DISC @ sky.axes[:2], THIN, "equator", hidden=False)

    def _near_sides(self, circles: Array) -> list[Array]:
        """Return the visible arc of each circle on the globe, given its centre and two axes."""
        height, first, second = (circles @ self.eye).T
        half_angle = np.arccos(-height / np.maximum(np.hypot(first, second), abs(height) + 1e-15))
        t = (np.arctan2(second, first)[:, None] + half_angle[:, None] * _HALF_TURN)[..., None]
        flat = (circles @ self.matrix)[:, :, None]
        arcs = self.origin + flat[:, 0] + np.cos(t) * flat[:, 1] + np.sin(t) * flat[:, 2]
        return list(arcs[half_angle > 1e-3])

    def polar_axis(self, sky: Sky, length: float) -> None:
        self.line([-length * sky.pole, -sky.pole], LINE, hidden=False)
        self.line([sky.pole, length * sky.pole], LINE, "polar axis", hidden=False)
        self.label(length * sky.pole, "$P$")

    def shadow(self, sky: Sky, length: float) -> None:
        """Draw the shadow's cylinder, fading with distance because it has no end."""
        axis = sky.axis @ self.matrix
        outline = _BAND * (self.scale * abs(sky.axis @ self.eye), self.scale) @ rotation_to(axis)
        bands = self.origin + outline + _FADE_REACH * (_AT_FAR_END * (length * axis))
        self.shapes[:0] = (
            Shape([band], pen, True, Layer.BACKGROUND)
            for band, pen in zip(bands, _FADE, strict=True)
        )

    def surface(self, rim: Array, pen: Pen, name: str = "") -> None:
        """Fill the flat region from the centre out to `rim`, except where the globe hides it."""
        self.fill(rim, pen, name)
        for run in _stretches(rim, rim @ self.eye >= 0):
            squared = np.vecdot(run, run)[:, None]
            off_centre = np.sqrt(np.maximum(squared - np.square(run @ self.eye)[:, None], 1))
            over_globe = np.concatenate([run / off_centre, (run / np.sqrt(squared))[::-1]])
            self.fill(over_globe, pen, layer=Layer.SURFACES)

    def hides(self, point: ArrayLike) -> bool:
        """Return whether a point is inside the globe or behind it."""
        (x, y, z), (u, v, w) = np.asarray(point).tolist(), self.eye.tolist()
        behind = min(x * u + y * v + z * w, 0)
        return self._opaque and x * x + y * y + z * z - behind * behind < _SURFACE

    def line(self, points: Points, pen: Pen, name: str = "", *, hidden: bool = True) -> None:
        """Draw a line. Parts that the globe hides are dashed, or left out if `hidden` is false."""
        points = np.asarray(points, dtype=float)
        if not self._opaque:
            super().line(points, pen, name)
            return
        seen, unseen = (self._split_segment if len(points) == 2 else self._split_curve)(points)
        if seen:
            self.shapes.append(Shape(seen, pen, name=name))
        if unseen and hidden:
            self.shapes.append(Shape(unseen, _faint(pen), name=name))

    def _split_curve(self, points: Array) -> tuple[list[Array], list[Array]]:
        """Split a curve into its visible stretches and its hidden ones, in pixels."""
        behind, pixels = np.minimum(points @ self.eye, 0), self.pixels(points)
        covered = np.vecdot(points, points) - behind * behind < _SURFACE
        if not np.count_nonzero(covered):
            return [pixels], []
        return _stretches(pixels, ~covered), _stretches(pixels, covered)

    def _split_segment(self, ends: Array) -> tuple[list[Array], list[Array]]:
        """Split a segment into its visible stretches and its one hidden stretch, in pixels."""
        ((x, y, z), (u, v, w)), (near, far) = ends.tolist(), (ends @ self.eye).tolist()
        u, v, w, rise = u - x, v - y, w - z, far - near
        a, b, c = u * u + v * v + w * w, x * u + y * v + z * w, x * x + y * y + z * z - _SURFACE
        behind = _roots(a - rise * rise, b - near * rise, c - near * near)
        cuts = _roots(a, b, c) + [t for t in behind if near + t * rise < 0]
        pixels = self.pixels(ends)
        start, stop = max(min(cuts, default=1), 0), min(max(cuts, default=0), 1)
        if stop - start < 1e-6:
            return [pixels], []
        points = np.array([[1 - t, t] for t in (0, start, stop, 1)]) @ pixels
        return [points[:2]] * (start > 1e-6) + [points[2:]] * (stop < 1 - 1e-6), [points[1:3]]

    def arrow(self, tail: ArrayLike, tip: ArrayLike, pen: Pen, name: str = "") -> None:
        if self.hides(tip):
            self.line(np.array([tail, tip]), pen, name, hidden=False)
        else:
            super().arrow(tail, tip, pen, name)

    def label_rim(self, radius: float, text: str, angle_deg: float) -> None:
        """Label a horizontal circle about the origin, `angle_deg` right of its nearest point."""
        right, turn = self.matrix[:, 0] / self.scale, radians(angle_deg)
        near = np.array([right[1], -right[0], 0])
        self.label(radius * (cos(turn) * near + sin(turn) * right), text, GREY, -Z)

    def ray(self, direction: Array, length: float, pen: Pen, text: str, name: str = "") -> None:
        """Draw a labelled arrow from the origin, shortened if it would leave the panel."""
        tip = min(length, hypot(*self.to_edge(direction, 14).tolist())) * direction
        self.arrow(ORIGIN, tip, pen, name)
        self.label(tip, text, pen.stroke or GREY)


@cache
def _faint(pen: Pen) -> Pen:
    return Pen(pen.stroke, min(pen.width, 1), (2, 3.5), opacity=0.85)


def _roots(a: float, b: float, c: float) -> list[float]:
    """Return the real roots of a t² + 2 b t + c. If a is 0, a tiny positive number replaces it."""
    a = max(a, 1e-18)
    if (discriminant := b * b - a * c) <= 0:
        return []
    return [(-b - sqrt(discriminant)) / a, (-b + sqrt(discriminant)) / a]


def _stretches(points: Array, chosen: NDArray[np.bool_]) -> list[Array]:
    """Return the stretches of a polyline where `chosen` is true, each extended by one point."""
    changes = ((chosen[1:] != chosen[:-1]).nonzero()[0] + 1).tolist()
    edges = [0] * bool(chosen[0]) + changes + [len(points)]
    runs = (points[start : stop + 1] for start, stop in zip(edges[::2], edges[1::2], strict=False))
    return [run for run in runs if len(run) > 1]
