"""Find each label a place near its subject: inside the frame, off other labels, clear of lines.

Every candidate place gets a cost and the cheapest wins. A summed-area table of the ink
makes each cost four look-ups, so a whole figure takes about a millisecond.
"""

from typing import NamedTuple

import numpy as np

from ..inputs import Array
from .marks import DESCENT, Box, Layer, Shape, Words
from .style import Pen

_CELL = 3  # pixels
_PADDING = 1.5
_FORBIDDEN = 1e6
_LEADER_FROM = 18  # a label farther off than this gets a line to its subject

_TURNS = np.linspace(0, 2 * np.pi, 16, endpoint=False)
_GAP_CHOICES = np.array([0.0, 5, 11, 22, 36, 56, 84])
_GAPS = np.repeat(_GAP_CHOICES, len(_TURNS))
_WAYS = np.tile(np.column_stack([np.cos(_TURNS), np.sin(_TURNS)]), (len(_GAP_CHOICES), 1))
_CORNERS = np.clip(1.5 * _WAYS, -1, 1)  # which part of the label faces its subject
_GAP_COSTS = 0.45 * _GAPS + 3 * (_GAPS > _LEADER_FROM)


class Request(NamedTuple):
    """A label to go beside one of `anchors` (best first), `clear` pixels off, `toward` a side."""

    words: Words
    anchors: Array
    toward: Array
    clear: float


def place(requests: list[Request], frame: Box, shapes: list[Shape]) -> list[Shape]:
    """Move each request's words to their place, and return the leader lines that some need."""
    if not requests:
        return []
    origin, limit = np.array(frame[:2]), np.array(frame[2:])
    ink = _summed_ink(shapes, origin, limit)
    last_cell = np.array(ink.shape) - 1
    taken = np.empty((0, 4))
    leaders = []
    for words, anchors, toward, clear in requests:
        half = np.array([words.width, words.size]) / 2 + _PADDING
        offsets = _WAYS * (_GAPS + clear)[:, None] + _CORNERS * half
        wanted = (anchors[:, None] + offsets).reshape(-1, 2)
        centres = np.minimum(np.maximum(wanted, origin + half + 1), limit - half - 1)
        low, high = centres - half, centres + half

        # The odd fraction keeps round positions off the cells' edges, where machines could differ.
        i, j = np.minimum(((low - origin) / _CELL + 0.537).astype(int), last_cell).T
        m, n = np.minimum(((high - origin) / _CELL + 0.463).astype(int), last_cell).T
        cost = ink[m, n] - ink[i, n] - ink[m, j] + ink[i, j]
        cost += 0.9 * np.abs(centres - wanted).sum(axis=1)
        liking = _GAP_COSTS + 2.5 * (1 - _WAYS @ toward)
        cost += (0.8 * np.arange(len(anchors))[:, None] + liking).ravel()
        cost += _FORBIDDEN * (
            (low[:, :1] < taken[:, 2])
            & (high[:, :1] > taken[:, 0])
            & (low[:, 1:] < taken[:, 3])
            & (high[:, 1:] > taken[:, 1])
        ).any(axis=1)

        best = int(np.argmax(cost < cost.min() + 1e-6))  # of equals the first, whatever rounding
        taken = np.vstack([taken, [*low[best], *high[best]]])
        words.x = float(low[best, 0]) + _PADDING
        words.y = float(low[best, 1]) + _PADDING + DESCENT * words.size
        anchor = anchors[best // len(_GAPS)]
        reach = np.minimum(np.maximum(anchor, low[best]), high[best]) - anchor
        if (length := np.hypot(*reach)) > _LEADER_FROM + clear:
            ends = anchor + np.outer([clear / length, 1], reach)
            leaders.append(Shape([ends], Pen(words.colour, 0.7, opacity=0.8)))
    return leaders


def _weight(shape: Shape) -> float:
    """What it costs to cover one cell's length of the shape's outline."""
    if shape.layer == Layer.POINTS:
        return 6.0
    if shape.pen.stroke is None or shape.pen.opacity < 0.4:
        return 0.0
    return 1.6 * min(shape.pen.width, 2) * shape.pen.opacity


def _summed_ink(shapes: list[Shape], origin: Array, limit: Array) -> Array:
    columns, rows = ((limit - origin) // _CELL).astype(int) + 1
    table = np.zeros((columns + 1, rows + 1))
    inked = [(piece, w) for shape in shapes if (w := _weight(shape)) for piece in shape.pieces]
    if not inked:
        return table
    counts = [len(piece) for piece, _ in inked]
    x, y = ((np.concatenate([piece for piece, _ in inked]) - origin) / _CELL + 0.0137).T
    weights = np.repeat([weight for _, weight in inked], counts)
    lengths = np.hypot(np.diff(x), np.diff(y))
    lengths[np.cumsum(counts)[:-1] - 1] = 0  # the pen lifts between pieces
    travelled = np.concatenate([[0], np.cumsum(lengths)])
    steps = np.arange(0.318, travelled[-1])
    x, y, weights = (np.interp(steps, travelled, values) for values in (x, y, weights))
    inside = (x >= 0) & (x < columns) & (y >= 0) & (y < rows)
    cells = x[inside].astype(int) * rows + y[inside].astype(int)
    ink = np.bincount(cells, weights[inside], columns * rows).reshape(columns, rows)
    table[1:, 1:] = ink.cumsum(axis=0).cumsum(axis=1)
    return table
