"""The symbols for the course's special points."""

import numpy as np

from lessonkit.drawing.panel import CIRCLE
from lessonkit.drawing.style import INK, PAGE, Marker, Pen

from .style import EXACT, GOLD, PAPER

_SQUARE = np.array([[1, 1], [-1, 1], [-1, -1], [1, -1], [1, 1]])
_DIAMOND = np.array([[1, 0], [0, 1], [-1, 0], [0, -1], [1, 0]])
RING = Marker(4 * CIRCLE, Pen(INK, 1.5, fill=PAGE))
EXACT_POINT = Marker(5 * CIRCLE, Pen(PAGE, 0.8, fill=EXACT), EXACT)
PAPER_POINT = Marker(5.0 * _SQUARE, Pen(PAPER, 1.7, fill=PAGE), PAPER)
TRACED_POINT = Marker(3.8 * CIRCLE, Pen(INK, 1.1))
SATELLITES = {
    "sunlit": Marker(6.5 * _DIAMOND, Pen(INK, 1.3, fill=GOLD)),
    "eclipsed": Marker(6.5 * _DIAMOND, Pen(INK, 1.6, fill=PAGE)),
}
