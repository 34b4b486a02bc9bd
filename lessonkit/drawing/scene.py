"""A page of panels, laid side by side or stacked, and the read-outs that go with it."""

from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from itertools import pairwise
from math import cos, dist, sin
from typing import Any, Literal, NamedTuple, TypeAlias, TypeVar, cast

import numpy as np

from ..arguments import Array
from .placement import LabelRequest, place
from .primitives import Box, Handle, Label, Layer, Shape
from .style import GREY, INK, LINE, SMALL_SIZE, WORD_SIZE, Colour

Layout: TypeAlias = Literal["wide", "narrow"]

WIDTHS: dict[Layout, int] = {"wide": 840, "narrow": 350}
WIDE_HEIGHT = 320  # with its controls and read-outs, a figure fits a 768-pixel laptop
MARGIN = 8

_TITLE = 26
_LONG = 80  # points: a line that is worth trimming
_GRIP = np.array([[17, 0], [6, 10], [-6, 10], [-17, 0], [-6, -10], [6, -10], [17, 0]])  # outline
_CLEAR_OF_GRIP = 12

_Draw = TypeVar("_Draw", bound=Callable[..., Any])


class Readout(NamedTuple):
    """A live value, after its equation number or a word such as "exact"."""

    tag: str
    text: str
    colour: Colour = INK


class PanelSpec(NamedTuple):
    """What a panel asks for: its `share` of a wide page, and its `height` in a narrow one."""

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
        self.rotation_setting = ""  # the setting that a drag across the region changes
        self.finished = False


class Scene:
    """A plate calls `divide`, draws a panel in each box that it gets, and calls `finish`.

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
        self.hints: list[Label] = []  # how to drag, which print leaves out
        self.readouts: Sequence[Readout] = ()
        self.remark = self.alt = self.settings_text = ""

    def divide(self, *columns: PanelSpec | list[PanelSpec]) -> list[Box]:
        """Write the titles, and return the box under each. A list of rooms shares one column."""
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
            for spec, drops in zip(stack, down, strict=True):
                top, bottom = (self.height - heading - drop for drop in drops)
                self.labels.append(Label(spec.title, left + MARGIN, top - 18, WORD_SIZE, bold=True))
                boxes.append(Box(left + MARGIN, bottom + 4, right - MARGIN, top - _TITLE))
        return boxes

    def finish(self, readouts: Sequence[Readout], *, remark: str, alt: str) -> None:
        """Place every label. Up to four read-outs and a one-line remark go under the picture."""
        self.readouts, self.remark, self.alt = readouts, remark, alt
        self._finish_viewports()

    def _finish_viewports(self) -> None:
        for viewport in (viewport for viewport in self.viewports.values() if not viewport.finished):
            for shape in viewport.shapes:
                if shape.polylines and len(shape.polylines[0]) > _LONG:
                    shape.polylines[0] = _trimmed(shape.polylines[0], viewport.bounds, shape.closed)
            fixed = []
            if viewport.rotation_setting:
                left, bottom, *_ = viewport.bounds
                self.hints.append(Label("drag to turn", left, bottom + 5, SMALL_SIZE, GREY))
                fixed.append(self.hints[-1].box)
            if viewport.label_requests:
                handles = [handle.at.tolist() for handle in viewport.handles]
                viewport.label_requests = [
                    _clear_of(handles, request) for request in viewport.label_requests
                ]
                ink = [*viewport.shapes, *map(_outline, viewport.handles)]
                viewport.shapes += place(viewport.label_requests, viewport.bounds, ink, fixed)
            viewport.shapes.sort(key=lambda shape: shape.layer)
            for request in viewport.label_requests:
                (self.hints if request.hint else self.labels).append(request.label)
            viewport.finished = True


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


def _trimmed(points: Array, bounds: Box, closed: bool) -> Array:
    """Drop the points that lie well beyond an edge of the frame, as both their neighbours do."""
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
    """The name of a thing that wears a grip starts outside the ring."""
    anchor = request.anchors[0].tolist()
    clear = max((_CLEAR_OF_GRIP - dist(anchor, handle) for handle in handles), default=0)
    return request._replace(clear=round(clear)) if clear > request.clear else request


def _outline(handle: Handle) -> Shape:
    """Labels keep off a grip."""
    x, y = cos(turn := handle.heading), sin(turn)
    return Shape([handle.at + _GRIP @ [[x, y], [-y, x]]], LINE, layer=Layer.POINTS)
