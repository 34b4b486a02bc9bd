"""A scene is one picture of a figure: its panels, side by side or stacked, and its read-outs."""

from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from itertools import pairwise
from math import cos, dist, sin
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar, cast

import numpy as np

from ..arguments import Array
from .placement import LabelRequest, place_labels
from .primitives import Box, Handle, Label, Layer, Shape
from .style import GREY, INK, LINE, SMALL_SIZE, WORD_SIZE, Colour

Layout: TypeAlias = Literal["wide", "narrow"]

WIDTHS: dict[Layout, int] = {"wide": 840, "narrow": 350}
WIDE_HEIGHT = 320  # with its controls and read-outs, a figure fits a 768-pixel laptop
MARGIN = 8

_TITLE_HEIGHT = 26
_TRIM_ABOVE = 80  # a line with fewer points is not worth trimming
_HANDLE_OUTLINE = np.array([[17, 0], [6, 10], [-6, 10], [-17, 0], [-6, -10], [6, -10], [17, 0]])
_HANDLE_GAP = 12

_Draw = TypeVar("_Draw", bound=Callable[..., Any])


class Readout(NamedTuple):
    """A line of numbers under the picture. Its bold `tag` is an equation number or a word."""

    tag: str
    text: str
    colour: Colour


class PanelSpec(NamedTuple):
    """A panel's title, its relative width in the wide layout, and its height in the narrow one."""

    title: str
    share: float = 1
    height: int = 260


class Viewport:
    """A rectangle of the page, which clips its shapes and holds its labels and handles."""

    def __init__(self, bounds: Box) -> None:
        self.bounds = bounds
        self.shapes: list[Shape] = []
        self.label_requests: list[LabelRequest] = []
        self.handles: list[Handle] = []
        self.rotation_setting = ""  # the setting, if any, that dragging the background changes
        self.finished = False

    def finish(self, scene: "Scene") -> None:
        """Trim and sort the shapes, position the labels, and add the labels to the scene."""
        for shape in self.shapes:
            if shape.polylines and len(shape.polylines[0]) > _TRIM_ABOVE:
                shape.polylines[0] = _trim(shape.polylines[0], self.bounds, shape.closed)
        fixed = []
        if self.rotation_setting:
            left, bottom, *_ = self.bounds
            scene.hints.append(Label("drag to turn", left, bottom + 5, SMALL_SIZE, GREY))
            fixed.append(scene.hints[-1].box)
        if self.label_requests:
            handles = [handle.at.tolist() for handle in self.handles]
            requests = [_clear_of(handles, request) for request in self.label_requests]
            obstacles = [*self.shapes, *map(_handle_outline, self.handles)]
            self.shapes += place_labels(requests, self.bounds, obstacles, fixed)
        self.shapes.sort(key=lambda shape: shape.layer)
        for request in self.label_requests:
            (scene.hints if request.hint else scene.labels).append(request.label)
        self.finished = True


class Scene:
    """A figure's `draw` function calls `divide`, draws a panel in each box, then calls `finish`.

    `tracks` holds, for each slider, the values at which a handle's path is traced.
    """

    def __init__(
        self,
        layout: Layout,
        settings: Mapping[str, Any],
        tracks: Mapping[str, Array],
        number: int | None = None,
    ) -> None:
        self.layout, self.settings, self.tracks, self.number = layout, settings, tracks, number
        self.width, self.height = WIDTHS[layout], WIDE_HEIGHT
        self.page = Viewport(Box(0, 0, self.width, self.height))
        self.viewports = {"page": self.page}
        self.labels: list[Label] = []
        self.hints: list[Label] = []  # labels that say what to drag; stills leave them out
        self.readouts: list[Readout] = []
        self.remark = self.alt = self.settings_text = ""

    def divide(self, *columns: PanelSpec | list[PanelSpec]) -> list[Box]:
        """Lay out and title the panels, and return their boxes. A list of specs is one column."""
        stacks = [column if isinstance(column, list) else [column] for column in columns]
        heading = 0
        if self.layout == "narrow":
            stacks = [[spec for stack in stacks for spec in stack]]
            heading = 0 if self.number is None else 20
            self.height = heading + sum(spec.height for spec in stacks[0])
            self.page.bounds = Box(0, 0, self.width, self.height)
        if self.number is not None:
            x, fraction = (MARGIN, 0) if heading else (self.width - MARGIN, 1)
            caption = Label(f"Figure {self.number}", x, self.height - 18, WORD_SIZE, GREY, True)
            self.labels.append(caption.aligned(fraction))

        boxes = []
        across = _split(self.width, [stack[0].share for stack in stacks])
        for stack, (left, right) in zip(stacks, across, strict=True):
            down = _split(self.height - heading, [spec.height for spec in stack])
            for spec, depths in zip(stack, down, strict=True):
                top, bottom = (self.height - heading - drop for drop in depths)
                self.labels.append(Label(spec.title, left + MARGIN, top - 18, WORD_SIZE, bold=True))
                boxes.append(Box(left + MARGIN, bottom + 4, right - MARGIN, top - _TITLE_HEIGHT))
        return boxes

    def readout(self, tag: str, text: str, colour: Colour = INK) -> None:
        """Add a line of numbers under the picture. There is space for four, in two columns."""
        self.readouts.append(Readout(tag, text, colour))

    def finish(self, *, remark: str, alt: str) -> None:
        """Position every label, and set the alt text and the one-line remark under the picture."""
        self.remark, self.alt = remark, alt
        self._finish_viewports()

    def _finish_viewports(self) -> None:
        for viewport in self.viewports.values():
            if not viewport.finished:  # a cached panel is finished already
                viewport.finish(self)


def cache_panel(*, ignoring: Sequence[str]) -> Callable[[_Draw], _Draw]:
    """Decorate a function that draws one panel, and does not depend on the settings in `ignoring`.

    While only those settings change, the panel is reused from the last frame instead of redrawn.
    The function's first two arguments must be the scene and the panel's box.
    """

    def decorate(draw: _Draw) -> _Draw:
        cache: dict[Layout, tuple[object, Scene, Any]] = {}

        @wraps(draw)
        def draw_or_reuse(scene: Scene, area: Box, /, *args: Any, **options: Any) -> Any:
            key = area, {name: v for name, v in scene.settings.items() if name not in ignoring}
            if (entry := cache.get(scene.layout)) is None or entry[0] != key:
                scratch = Scene(scene.layout, scene.settings, scene.tracks)
                entry = key, scratch, draw(scratch, area, *args, **options)
                del scratch.viewports["page"]
                scratch._finish_viewports()
                cache[scene.layout] = entry
            _, scratch, result = entry
            scene.viewports |= scratch.viewports
            scene.labels += scratch.labels
            scene.hints += scratch.hints
            return result

        return cast(_Draw, draw_or_reuse)

    return decorate


def _split(length: int, shares: list[float]) -> list[tuple[int, int]]:
    edges = [round(length * sum(shares[:count]) / sum(shares)) for count in range(len(shares) + 1)]
    return list(pairwise(edges))


def _trim(points: Array, bounds: Box, closed: bool) -> Array:
    """Shorten a long polyline: drop points beyond an edge of `bounds` whose neighbours are too."""
    (left, bottom), (right, top) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    reaches = left, bottom, right, top
    for axis, sign, edge, reach in zip((0, 1, 0, 1), (-1, -1, 1, 1), bounds, reaches, strict=True):
        if sign * (reach - edge) > 4:
            beyond = sign * points[:, axis] > sign * edge + 4
            if np.count_nonzero(beyond) < len(beyond):
                padded = np.concatenate([[not closed], beyond, [not closed]])
                points = points.compress(~(padded[:-2] & beyond & padded[2:]), axis=0)
    return points


def _clear_of(handles: list[list[float]], request: LabelRequest) -> LabelRequest:
    """Widen the request's gap if its anchor is under a handle, so that the label clears it."""
    anchor = request.anchors[0].tolist()
    gap = max((_HANDLE_GAP - dist(anchor, handle) for handle in handles), default=0)
    return request._replace(gap=round(gap)) if gap > request.gap else request


def _handle_outline(handle: Handle) -> Shape:
    """Return the handle's outline as a shape for labels to avoid. The shape is not drawn."""
    x, y = cos(turn := handle.heading), sin(turn)
    return Shape([handle.at + _HANDLE_OUTLINE @ [[x, y], [-y, x]]], LINE, layer=Layer.POINTS)
