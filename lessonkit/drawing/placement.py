"""Position each label near its anchor: inside the panel, and clear of lines and other labels.

Each position on a grid around the anchor gets a cost, and the cheapest wins. The costs vary
smoothly with the drawing, so that labels seldom jump as a slider moves. Lines are sampled as dots,
and a label's "ink" is the total weight of the dots that it covers.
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
_SPACING = 4  # pixels between dots; a dot has its full weight once it is this far inside a label
_FIRST_DOT = 0.318  # not a round number, so that no dot lies exactly on a label's edge
_TO_CORNER = 1.5  # a label placed diagonally has its corner, not its centre, facing the anchor
_LEADER_GAP = 18  # a label farther away than this gets a leader line to its anchor

# Costs, in the same units as `_weight`.
_TOLERANCE = 1  # a label may cover this much ink at no cost
_PER_ANCHOR = 4  # for using the second anchor instead of the first, and so on
_PER_PIXEL_AWAY = 0.2
_PER_PIXEL_TOO_NEAR = 3
_PER_PIXEL_OFF_SIDE = 0.33
_LEADER = 9
_FORBIDDEN = 1e6


class _SearchGrid(NamedTuple):
    """A grid of positions to try. Those beyond the previous grid cost at least `min_cost`."""

    step: int
    reach: int
    min_cost: float


_GRIDS = (
    _SearchGrid(2, _LEADER_GAP, 0),
    _SearchGrid(6, 90, _PER_PIXEL_AWAY * _LEADER_GAP + _LEADER),
)


class LabelRequest(NamedTuple):
    """A label to place `gap` pixels from one of `anchors` (best first), on the side `toward`."""

    label: Label
    anchors: Array
    toward: tuple[float, float]
    gap: float
    backed: bool = False
    hint: bool = False  # a hint labels a handle, so stills leave it out


def place_labels(
    requests: list[LabelRequest], bounds: Box, shapes: list[Shape], fixed: Sequence[Box] = ()
) -> list[Shape]:
    """Set the position of each request's label, and return any leader lines and backgrounds."""
    dots, taken, extras = _sample_lines(shapes), list(fixed), []
    preferred = [_preferred_box(request) for request in requests]
    for request, box, ink in zip(requests, preferred, _ink_under(preferred, dots), strict=True):
        x, y = request.anchors[0].tolist()
        if ink > _TOLERANCE or not bounds.contains(box, inset=1) or any(map(box.overlaps, taken)):
            x, y, box = _search(request, box, bounds, dots, taken)
        taken.append(box)
        label, gap = request.label, request.gap
        label.x, label.y = box.left + _PADDING, box.bottom + _PADDING + DESCENT * label.size
        reach = min(max(x, box.left), box.right) - x, min(max(y, box.bottom), box.top) - y
        if (length := hypot(*reach)) > _LEADER_GAP + gap and not request.hint:
            ends = np.outer([gap / length, 1], reach) + np.array([x, y])
            extras.append(Shape([ends], Pen(label.colour, 0.8)))
        if request.backed:
            corners = np.array(box)[[[0, 1], [2, 1], [2, 3], [0, 3]]]
            extras.append(Shape([corners], Pen(fill=PAGE), True, Layer.POINTS))
    return extras


def _half_size(label: Label) -> tuple[float, float]:
    return label.width / 2 + _PADDING, label.size / 2 + _PADDING


def _preferred_box(request: LabelRequest) -> Box:
    label, anchors, toward, gap, *_ = request
    (x, y), (right, up), (half_x, half_y) = anchors[0].tolist(), toward, _half_size(label)
    x += right * gap + min(max(_TO_CORNER * right, -1), 1) * half_x
    y += up * gap + min(max(_TO_CORNER * up, -1), 1) * half_y
    return Box(x - half_x, y - half_y, x + half_x, y + half_y)


def _ink_under(boxes: list[Box], dots: Array) -> list[float]:
    """Return the total weight of the dots that each box covers."""
    x, y, weights = dots
    left, bottom, right, top = (table := np.array(boxes)).T[..., None]
    label, dot = ((x > left) & (x < right) & (y > bottom) & (y < top)).nonzero()
    edges, places = table[label].T, dots[:2, dot]
    depths = np.minimum(np.minimum(places - edges[:2], edges[2:] - places), _SPACING)
    return list(np.bincount(label, depths[0] * depths[1] * weights[dot], len(boxes)))


def _search(
    request: LabelRequest, preferred: Box, bounds: Box, dots: Array, taken: list[Box]
) -> tuple[float, float, Box]:
    """Find the label's cheapest position. Return the chosen anchor's x and y, and the box."""
    label, anchors, toward, gap, *_ = request
    (half_x, half_y), starts = _half_size(label), anchors.tolist()
    # Aim a pixel anticlockwise of the preferred position, so that ties always break the same way.
    right, up = toward
    aim_x = preferred.left + half_x - starts[0][0] - up
    aim_y = preferred.bottom + half_y - starts[0][1] + right
    lowest, best = inf, (0.0, 0.0, preferred)
    for search in _GRIDS:
        if lowest <= search.min_cost:
            break
        dx, dy, gap_cost = _grid(half_x, half_y, gap, search)
        # A long label must move far to change sides, so its horizontal moves cost less.
        squeeze = sqrt((half_y + gap) / (half_x + gap))
        off_side = np.sqrt(np.square(squeeze * (dx - aim_x))[:, None] + np.square(dy - aim_y))
        base_cost = gap_cost + _PER_PIXEL_OFF_SIDE * off_side
        for rank, (x, y) in enumerate(starts):
            if lowest <= search.min_cost + _PER_ANCHOR * rank:
                break
            xs, ys = x + dx, y + dy
            cost = base_cost + _ink_cost(xs, ys, half_x, half_y, dots)
            _forbid_overlaps(cost, xs, ys, half_x, half_y, bounds, taken)
            column, row = divmod(int(cost.round(6).argmin()), len(ys))  # ties go to the first
            if (total := cost.item(column, row) + _PER_ANCHOR * rank) < lowest - 1e-6:
                u, v = xs.item(column), ys.item(row)
                lowest, best = total, (x, y, Box(u - half_x, v - half_y, u + half_x, v + half_y))
    return best


@lru_cache(maxsize=256)
def _grid(
    half_x: float, half_y: float, gap: float, search: _SearchGrid
) -> tuple[Array, Array, Array]:
    """Return the x and y offsets to try for a label's centre, and each one's distance cost."""
    counts = ((half + gap + search.reach) // search.step for half in (half_x, half_y))
    dx, dy = (search.step * np.arange(-count, count + 1) for count in counts)
    out_x, out_y = abs(dx)[:, None] - half_x, abs(dy) - half_y
    inside = np.minimum(np.maximum(out_x, out_y), 0)
    extra = np.hypot(np.maximum(out_x, 0), np.maximum(out_y, 0)) + inside - gap
    cost = _PER_PIXEL_AWAY * np.maximum(extra, 0) + _PER_PIXEL_TOO_NEAR * np.maximum(-1 - extra, 0)
    return dx, dy, cost + _LEADER * (extra > _LEADER_GAP)


def _ink_cost(xs: Array, ys: Array, half_x: float, half_y: float, dots: Array) -> Array:
    """Return the ink, less the tolerance, under a label centred at each pair of x and y."""
    x, y, _ = dots
    near = (
        (x > xs[0] - half_x) & (x < xs[-1] + half_x) & (y > ys[0] - half_y) & (y < ys[-1] + half_y)
    )
    x, y, weights = dots.compress(near, axis=1)
    in_x = (half_x - abs(x - xs[:, None])).clip(0.0, _SPACING)
    in_y = (half_y - abs(y - ys[:, None])).clip(0.0, _SPACING)
    under = np.einsum("id,jd->ij", in_x, in_y * weights)  # `@` would start BLAS threads
    return np.asarray(np.maximum(under - _TOLERANCE, 0))


def _forbid_overlaps(
    cost: Array, xs: Array, ys: Array, half_x: float, half_y: float, bounds: Box, taken: list[Box]
) -> None:
    """Add a huge cost where the label overlaps another, and infinity where it leaves `bounds`."""
    columns, rows = xs.tolist(), ys.tolist()
    for box in taken:
        first, last = bisect(columns, box.left - half_x), bisect(columns, box.right + half_x)
        low, top = bisect(rows, box.bottom - half_y), bisect(rows, box.top + half_y)
        if first < last and low < top:
            cost[first:last, low:top] += _FORBIDDEN
    cost[: bisect(columns, bounds.left + half_x + 1)] = inf
    cost[bisect(columns, bounds.right - half_x - 1) :] = inf
    cost[:, : bisect(rows, bounds.bottom + half_y + 1)] = inf
    cost[:, bisect(rows, bounds.top - half_y - 1) :] = inf


def _weight(shape: Shape) -> float:
    """Return the cost of covering one dot of the shape's outline."""
    pen = shape.pen
    if shape.layer == Layer.POINTS:
        return 10.0
    if pen.stroke in (None, RULE) or pen.opacity < 0.4:
        return 0.0
    return 4 * min(pen.width, 2) * (0.6 if pen.dashes else 1)


def _sample_lines(shapes: list[Shape]) -> Array:
    """Sample the lines that labels should avoid as evenly spaced dots: rows of x, y and weight.

    Callers multiply a dot's weight by how far inside a label it lies, in x and in y.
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
    lengths[ends] = 0  # no segment joins one polyline to the next
    travelled = lengths.cumsum()
    # Sample each polyline from its own start, so that changing one does not move the others' dots.
    starts, stops = travelled[ends[:-1]], travelled[ends[1:]]
    counts = np.ceil((stops - starts - _FIRST_DOT) / _SPACING).astype(int)
    offsets = starts + _FIRST_DOT - _SPACING * (counts.cumsum() - counts)
    steps = offsets.repeat(counts)
    dots = np.interp(steps + _SPACING * np.arange(len(steps)), travelled[:-1], points)
    return np.array([dots.real, dots.imag, np.repeat(weights, counts) / _SPACING**2])
