"""Find each label a place near its subject: inside the frame, off other labels, clear of lines.

Every place on a fine grid about the subject has a cost, and the cheapest wins. Each cost varies
smoothly with the drawing, so as a slider moves a label glides with its subject, gives way to a line
little by little, and changes sides only when it has to.
"""

from bisect import bisect
from collections.abc import Sequence
from functools import lru_cache
from itertools import accumulate
from math import hypot, inf, sqrt
from typing import NamedTuple

import numpy as np

from ..arguments import Array
from .primitives import DESCENT, Box, Label, Layer, Shape
from .style import PAGE, RULE, Pen

_PADDING = 1.5
_SPACING = 4  # pixels between the dots that stand for a line; one counts fully at this depth
_FIRST_DOT = 0.318  # no round number, so that rounding decides nothing
_TO_CORNER = 1.5  # on a slant, a label's corner is what faces its subject
_LEADER_FROM = 18  # a label farther off than this gets a line to its subject

# What each fault costs, in the same units as `_weight`.
_TOLERANCE = 1  # of ink, which a label bears rather than move
_PER_ANCHOR = 4
_PER_GAP = 0.2  # for each pixel away from the subject
_PER_CROWDING = 3  # for each pixel too near to it
_PER_STRAY = 0.33  # for each pixel round from the wanted side
_LEADER = 9
_FORBIDDEN = 1e6


class _Search(NamedTuple):
    """A grid's step and reach in pixels, and a cost under which no place that it adds can be."""

    step: int
    reach: int
    least: float


_SEARCHES = (_Search(2, _LEADER_FROM, 0), _Search(6, 90, _PER_GAP * _LEADER_FROM + _LEADER))


class LabelRequest(NamedTuple):
    """A label to go beside one of `anchors` (best first), `clear` pixels off, `toward` a side."""

    label: Label
    anchors: Array
    toward: tuple[float, float]
    clear: float
    backed: bool = False
    hint: bool = False  # it names a grip, so print leaves it out


def place(
    label_requests: list[LabelRequest], bounds: Box, shapes: list[Shape], fixed: Sequence[Box] = ()
) -> list[Shape]:
    """Move each request's words to their place, and return any leader lines and backings."""
    if not label_requests:
        return []
    dots, taken, extras = _dots(shapes), list(fixed), []
    wanted = [_wanted_place(request) for request in label_requests]
    for request, box, ink in zip(label_requests, wanted, _ink_under(wanted, dots), strict=True):
        x, y = request.anchors[0].tolist()
        if ink > _TOLERANCE or not bounds.contains(box, inset=1) or any(map(box.overlaps, taken)):
            x, y, box = _best_place(request, box, bounds, dots, taken)
        taken.append(box)
        label, clear = request.label, request.clear
        label.x, label.y = box.left + _PADDING, box.bottom + _PADDING + DESCENT * label.size
        reach = min(max(x, box.left), box.right) - x, min(max(y, box.bottom), box.top) - y
        if (length := hypot(*reach)) > _LEADER_FROM + clear and not request.hint:
            ends = np.outer([clear / length, 1], reach) + np.array([x, y])
            extras.append(Shape([ends], Pen(label.colour, 0.8)))
        if request.backed:
            corners = np.array(box)[[[0, 1], [2, 1], [2, 3], [0, 3]]]
            extras.append(Shape([corners], Pen(fill=PAGE), True, Layer.POINTS))
    return extras


def _half_size(label: Label) -> tuple[float, float]:
    return label.width / 2 + _PADDING, label.size / 2 + _PADDING


def _wanted_place(request: LabelRequest) -> Box:
    label, anchors, toward, clear, *_ = request
    (x, y), (right, up), (across, high) = anchors[0].tolist(), toward, _half_size(label)
    x += right * clear + min(max(_TO_CORNER * right, -1), 1) * across
    y += up * clear + min(max(_TO_CORNER * up, -1), 1) * high
    return Box(x - across, y - high, x + across, y + high)


def _ink_under(boxes: list[Box], dots: Array) -> list[float]:
    x, y, weights = dots
    left, bottom, right, top = (table := np.array(boxes)).T[..., None]
    label, dot = ((x > left) & (x < right) & (y > bottom) & (y < top)).nonzero()
    edges, places = table[label].T, dots[:2, dot]
    depths = np.minimum(np.minimum(places - edges[:2], edges[2:] - places), _SPACING)
    return list(np.bincount(label, depths[0] * depths[1] * weights[dot], len(boxes)))


def _best_place(
    request: LabelRequest, wanted: Box, bounds: Box, dots: Array, taken: list[Box]
) -> tuple[float, float, Box]:
    """The anchor and the box. The search stops as soon as no later place could win."""
    label, anchors, toward, clear, *_ = request
    (across, high), starts = _half_size(label), anchors.tolist()
    # Of two ways round a line that are equally good, always take the anticlockwise one.
    right, up = toward
    aim = wanted.left + across - starts[0][0] - up, wanted.bottom + high - starts[0][1] + right
    least, best = inf, (0.0, 0.0, wanted)
    for search in _SEARCHES:
        if least <= search.least:
            break
        dx, dy, aloofness = _grid(across, high, clear, search)
        squeeze = sqrt((high + clear) / (across + clear))  # a long word goes far to change sides
        stray = np.sqrt(np.square(squeeze * (dx - aim[0]))[:, None] + np.square(dy - aim[1]))
        on_a_clean_page = aloofness + _PER_STRAY * stray
        for rank, (x, y) in enumerate(starts):
            if least <= search.least + _PER_ANCHOR * rank:
                break
            xs, ys = x + dx, y + dy
            cost = on_a_clean_page + _ink(xs, ys, across, high, dots)
            _forbid(cost, xs, ys, across, high, bounds, taken)
            column, row = divmod(int(cost.round(6).argmin()), len(ys))  # of equals, the first
            if (total := cost.item(column, row) + _PER_ANCHOR * rank) < least - 1e-6:
                u, v = xs.item(column), ys.item(row)
                least, best = total, (x, y, Box(u - across, v - high, u + across, v + high))
    return best


@lru_cache(maxsize=256)
def _grid(across: float, high: float, clear: float, search: _Search) -> tuple[Array, Array, Array]:
    """Where a label's centre may be, from its anchor, and the cost of the gap at each place."""
    counts = ((half + clear + search.reach) // search.step for half in (across, high))
    dx, dy = (search.step * np.arange(-count, count + 1) for count in counts)
    out_x, out_y = abs(dx)[:, None] - across, abs(dy) - high
    inside = np.minimum(np.maximum(out_x, out_y), 0)
    gap = np.hypot(np.maximum(out_x, 0), np.maximum(out_y, 0)) + inside - clear
    cost = _PER_GAP * np.maximum(gap, 0) + _PER_CROWDING * np.maximum(-1 - gap, 0)
    return dx, dy, cost + _LEADER * (gap > _LEADER_FROM)


def _ink(xs: Array, ys: Array, across: float, high: float, dots: Array) -> Array:
    """The weight of the dots under a label centred at each x and each y, beyond what it bears."""
    x, y, _ = dots
    near = (x > xs[0] - across) & (x < xs[-1] + across) & (y > ys[0] - high) & (y < ys[-1] + high)
    x, y, weights = dots.compress(near, axis=1)
    in_x = (across - abs(x - xs[:, None])).clip(0.0, _SPACING)
    in_y = (high - abs(y - ys[:, None])).clip(0.0, _SPACING)
    under = np.einsum("id,jd->ij", in_x, in_y * weights)  # `@` would wake a pool of threads
    return np.asarray(np.maximum(under - _TOLERANCE, 0))


def _forbid(
    cost: Array, xs: Array, ys: Array, across: float, high: float, bounds: Box, taken: list[Box]
) -> None:
    """Rule out the places that are on another label, and above all those outside the frame."""
    columns, rows = xs.tolist(), ys.tolist()
    for box in taken:
        first, last = bisect(columns, box.left - across), bisect(columns, box.right + across)
        low, top = bisect(rows, box.bottom - high), bisect(rows, box.top + high)
        if first < last and low < top:
            cost[first:last, low:top] += _FORBIDDEN
    cost[: bisect(columns, bounds.left + across + 1)] = inf
    cost[bisect(columns, bounds.right - across - 1) :] = inf
    cost[:, : bisect(rows, bounds.bottom + high + 1)] = inf
    cost[:, bisect(rows, bounds.top - high - 1) :] = inf


def _weight(shape: Shape) -> float:
    """What it costs to cover one dot of the shape's outline."""
    pen = shape.pen
    if shape.layer == Layer.POINTS:
        return 10.0
    if pen.stroke in (None, RULE) or pen.opacity < 0.4:
        return 0.0
    return 4 * min(pen.width, 2) * (0.6 if pen.dashes else 1)


def _dots(shapes: list[Shape]) -> Array:
    """Rows of x, y and weight, at even steps along everything that a label should keep off.

    A weight is for each square pixel of depth: the depth across, times the depth up.
    """
    inked = [
        (polyline, w) for shape in shapes if (w := _weight(shape)) for polyline in shape.polylines
    ]
    if not inked:
        return np.zeros((3, 0))
    polylines, weights = zip(*inked, strict=True)
    ends = np.array(list(accumulate(map(len, polylines), initial=0)))
    points = np.concatenate(polylines, dtype=float).ravel().view(complex)
    lengths = np.zeros(len(points) + 1)
    lengths[1:-1] = abs(points[1:] - points[:-1])
    lengths[ends] = 0  # the pen lifts between pieces
    travelled = lengths.cumsum()
    # Each piece is dotted from its own start, or a change in one would stir the dots of the rest.
    starts, stops = travelled[ends[:-1]], travelled[ends[1:]]
    counts = np.ceil((stops - starts - _FIRST_DOT) / _SPACING).astype(int)
    offsets = starts + _FIRST_DOT - _SPACING * (counts.cumsum() - counts)
    steps = offsets.repeat(counts)
    dots = np.interp(steps + _SPACING * np.arange(len(steps)), travelled[:-1], points)
    return np.array([dots.real, dots.imag, np.repeat(weights, counts) / _SPACING**2])
