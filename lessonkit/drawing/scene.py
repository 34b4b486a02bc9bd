"""A page of panels, laid side by side or stacked, and the read-outs that go with it."""

from collections.abc import Callable, Mapping, Sequence
from functools import wraps
from itertools import pairwise
from math import cos, dist, sin
from typing import Any, Concatenate, Literal, NamedTuple, ParamSpec, TypeAlias, TypeVar

import numpy as np

from ..arguments import Array
from .marks import Box, Handle, Layer, Shape, Words
from .placement import Request, place
from .style import GREY, INK, LINE, SMALL_SIZE, WORD_SIZE

Layout: TypeAlias = Literal["wide", "narrow"]

WIDTHS: dict[Layout, int] = {"wide": 840, "narrow": 350}
WIDE_HEIGHT = 320  # with its controls and read-outs, a figure fits a 768-pixel laptop
MARGIN = 8

_TITLE = 26
_LONG = 80  # points: a line that is worth trimming
_GRIP = np.array([[17, 0], [6, 10], [-6, 10], [-17, 0], [-6, -10], [6, -10], [17, 0]])  # outline
_CLEAR_OF_GRIP = 12

_Arguments = ParamSpec("_Arguments")
_Result = TypeVar("_Result")


class Readout(NamedTuple):
    """A live value, after its equation number or a word such as "exact"."""

    tag: str
    text: str
    colour: str = INK


class Room(NamedTuple):
    """What a panel asks for: its `share` of a wide page, and its `height` in a narrow one."""

    title: str
    share: float = 1
    height: int = 260


class Region:
    """A rectangle of the page, which clips its shapes and holds its labels and handles."""

    def __init__(self, frame: Box) -> None:
        self.frame = frame
        self.shapes: list[Shape] = []
        self.requests: list[Request] = []
        self.handles: list[Handle] = []
        self.turned_by = ""  # the setting that a drag across the region changes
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
        self.page = Region(Box(0, 0, self.width, self.height))
        self.regions = {"page": self.page}
        self.words: list[Words] = []
        self.hints: list[Words] = []  # how to drag, which print leaves out
        self.readouts: Sequence[Readout] = ()
        self.remark = self.alt = self.given = ""

    def divide(self, *columns: Room | list[Room]) -> list[Box]:
        """Write the titles, and return the box under each. A list of rooms shares one column."""
        stacks = [column if isinstance(column, list) else [column] for column in columns]
        heading = 0
        if self.layout == "narrow":
            stacks = [[room for stack in stacks for room in stack]]
            heading = 0 if self.number is None else 20
            self.height = heading + sum(room.height for room in stacks[0])
            self.page.frame = Box(0, 0, self.width, self.height)
        if self.number is not None:
            x, fraction = (MARGIN, 0) if heading else (self.width - MARGIN, 1)
            caption = Words(f"Figure {self.number}", x, self.height - 18, WORD_SIZE, GREY, True)
            self.words.append(caption.aligned(fraction))

        boxes = []
        across = _split(self.width, [stack[0].share for stack in stacks])
        for stack, (left, right) in zip(stacks, across, strict=True):
            down = _split(self.height - heading, [room.height for room in stack])
            for room, drops in zip(stack, down, strict=True):
                top, bottom = (self.height - heading - drop for drop in drops)
                self.words.append(Words(room.title, left + MARGIN, top - 18, WORD_SIZE, bold=True))
                boxes.append(Box(left + MARGIN, bottom + 4, right - MARGIN, top - _TITLE))
        return boxes

    def finish(self, readouts: Sequence[Readout], *, remark: str, alt: str) -> None:
        """Place every label. Up to four read-outs and a one-line remark go under the picture."""
        self.readouts, self.remark, self.alt = readouts, remark, alt
        self._finish_regions()

    def _finish_regions(self) -> None:
        for region in (region for region in self.regions.values() if not region.finished):
            for shape in region.shapes:
                if shape.pieces and len(shape.pieces[0]) > _LONG:
                    shape.pieces[0] = _trimmed(shape.pieces[0], region.frame, shape.closed)
            fixed = []
            if region.turned_by:
                left, bottom, *_ = region.frame
                self.hints.append(Words("drag to turn", left, bottom + 5, SMALL_SIZE, GREY))
                fixed.append(self.hints[-1].box)
            if region.requests:
                grips = [handle.at.tolist() for handle in region.handles]
                region.requests = [_clear_of(grips, request) for request in region.requests]
                ink = [*region.shapes, *map(_outline, region.handles)]
                region.shapes += place(region.requests, region.frame, ink, fixed)
            region.shapes.sort(key=lambda shape: shape.layer)
            for request in region.requests:
                (self.hints if request.hint else self.words).append(request.words)
            region.finished = True


def regardless_of(
    *ignored: str,
) -> Callable[
    [Callable[Concatenate[Scene, Box, _Arguments], _Result]],
    Callable[Concatenate[Scene, Box, _Arguments], _Result],
]:
    """For a function that draws a whole panel: keep the panel while only these settings move."""

    def decorate(
        draw: Callable[Concatenate[Scene, Box, _Arguments], _Result],
    ) -> Callable[Concatenate[Scene, Box, _Arguments], _Result]:
        latest: dict[Layout, tuple[object, Scene, _Result]] = {}

        @wraps(draw)
        def kept(
            scene: Scene, area: Box, /, *args: _Arguments.args, **options: _Arguments.kwargs
        ) -> _Result:
            key = area, {name: v for name, v in scene.settings.items() if name not in ignored}
            if (entry := latest.get(scene.layout)) is None or entry[0] != key:
                apart = Scene(scene.layout, scene.settings, scene.tracks)
                entry = key, apart, draw(apart, area, *args, **options)
                del apart.regions["page"]
                apart._finish_regions()
                latest[scene.layout] = entry
            _, apart, result = entry
            scene.regions |= apart.regions
            scene.words += apart.words
            scene.hints += apart.hints
            return result

        return kept

    return decorate


def _split(length: int, shares: list[float]) -> list[tuple[int, int]]:
    edges = [round(length * sum(shares[:count]) / sum(shares)) for count in range(len(shares) + 1)]
    return list(pairwise(edges))


def _trimmed(points: Array, frame: Box, closed: bool) -> Array:
    """Drop the points that lie well beyond an edge of the frame, as both their neighbours do."""
    (left, bottom), (right, top) = points.min(axis=0).tolist(), points.max(axis=0).tolist()
    reaches = left, bottom, right, top
    for axis, sign, edge, reach in zip((0, 1, 0, 1), (-1, -1, 1, 1), frame, reaches, strict=True):
        if sign * (reach - edge) > 4:
            beyond = sign * points[:, axis] > sign * edge + 4
            if np.count_nonzero(beyond) < len(beyond):
                padded = np.concatenate([[not closed], beyond, [not closed]])
                points = points.compress(~(padded[:-2] & beyond & padded[2:]), axis=0)
    return points


def _clear_of(grips: list[list[float]], request: Request) -> Request:
    """The name of a thing that wears a grip starts outside the ring."""
    anchor = request.anchors[0].tolist()
    clear = max((_CLEAR_OF_GRIP - dist(anchor, grip) for grip in grips), default=0)
    return request._replace(clear=round(clear)) if clear > request.clear else request


def _outline(handle: Handle) -> Shape:
    """Labels keep off a grip."""
    x, y = cos(turn := handle.heading), sin(turn)
    return Shape([handle.at + _GRIP @ [[x, y], [-y, x]]], LINE, layer=Layer.POINTS)
