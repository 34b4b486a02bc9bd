"""What a drawing is made of. Positions are pixels from the page's lower left corner."""

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from math import atan2
from typing import NamedTuple

import numpy as np

from ..arguments import Array
from .style import INK, LETTER_SIZE, WORD_SIZE, Colour, Pen
from .typesetting import TypesetLine, typeset

ASCENT, DESCENT = 0.74, 0.26  # of the type size, about the baseline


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
    """One or more polylines in one pen. A name lets tests and SVG editors find it."""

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
        """Move left by this much of the width: a half centres the words, and 1 ends them at x."""
        self.x -= fraction * self.width
        return self

    @property
    def box(self) -> Box:
        return Box(
            self.x, self.y - DESCENT * self.size, self.x + self.width, self.y + ASCENT * self.size
        )


def size_for(text: str) -> float:
    """The paper's letters stand out, and subscripts need the size; other words stand back."""
    letters = text.startswith("$") and text.endswith("$")
    return LETTER_SIZE if letters or "_" in text or "^" in text else WORD_SIZE


@dataclass
class Handle:
    """A grip `at` a place, which would be at each of `track` if its setting had those `values`."""

    setting: str
    at: Array
    values: Array
    track: Array

    @cached_property
    def heading(self) -> float:
        """The direction of the track beside the grip, in radians."""
        offsets = self.track[1:] + self.track[:-1] - 2 * self.at
        nearest = np.vecdot(offsets, offsets).argmin()
        (x, y), (u, v) = self.track[nearest : nearest + 2].tolist()
        return atan2(v - y, u - x)
