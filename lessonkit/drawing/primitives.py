"""The shapes, labels and handles of a scene. Positions are pixels from its lower left corner."""

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from math import atan2
from typing import NamedTuple

import numpy as np

from ..arguments import Array
from .style import INK, LETTER_SIZE, WORD_SIZE, Colour, Pen
from .typesetting import TypesetLine, typeset

ASCENT, DESCENT = 0.74, 0.26  # above and below the baseline, as fractions of the font size


class Box(NamedTuple):
    left: float
    bottom: float
    right: float
    top: float

    def contains(self, other: "Box", inset: float = 0) -> bool:
        return (
            self.left + inset <= other.left
            and other.right <= self.right - inset
            and self.bottom + inset <= other.bottom
            and other.top <= self.top - inset
        )

    def overlaps(self, other: "Box") -> bool:
        return (
            self.left < other.right
            and other.left < self.right
            and self.bottom < other.top
            and other.bottom < self.top
        )


class Layer(IntEnum):
    BACKGROUND = 0
    SOLIDS = 1
    SURFACES = 2
    LINES = 3
    POINTS = 4


class Shape(NamedTuple):
    """Polylines drawn with one pen. The name lets tests and SVG editors find the shape."""

    polylines: list[Array]
    pen: Pen
    closed: bool = False
    layer: Layer = Layer.LINES
    name: str = ""


@dataclass(slots=True)
class Label:
    """A line of text whose baseline starts at (x, y)."""

    text: str
    x: float
    y: float
    size: float
    colour: Colour = INK
    bold: bool = False

    @property
    def line(self) -> TypesetLine:
        return typeset(self.text, self.bold)

    @property
    def width(self) -> float:
        return self.line.width * self.size

    def aligned(self, fraction: float) -> "Label":
        """Shift the label left by a fraction of its width: 0.5 centres it, and 1 right-aligns."""
        self.x -= fraction * self.width
        return self

    @property
    def box(self) -> Box:
        return Box(
            self.x, self.y - DESCENT * self.size, self.x + self.width, self.y + ASCENT * self.size
        )


def size_for(text: str) -> float:
    """Return a label's font size: larger for pure mathematics, or any subscript or superscript."""
    letters = text.startswith("$") and text.endswith("$")
    return LETTER_SIZE if letters or "_" in text or "^" in text else WORD_SIZE


@dataclass
class Handle:
    """A point that the reader drags to change a setting."""

    setting: str
    at: Array  # its current position
    values: Array  # sample values of the setting
    track: Array  # its position at each of those values

    @cached_property
    def heading(self) -> float:
        """The direction of the track at the handle's position, in radians."""
        offsets = self.track[1:] + self.track[:-1] - 2 * self.at
        nearest = np.vecdot(offsets, offsets).argmin()
        (x, y), (u, v) = self.track[nearest : nearest + 2].tolist()
        return atan2(v - y, u - x)
