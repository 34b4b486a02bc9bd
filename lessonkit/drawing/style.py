"""Colours, pens, markers and font sizes. A course adds colours of its own, in a `Palette`."""

from dataclasses import dataclass
from typing import Any, Literal, NamedTuple

from ..arguments import Array


@dataclass(frozen=True, eq=False)
class Colour:
    """A named colour, with one hex value for the light theme and one for the dark."""

    name: str
    light: str
    dark: str
    text_shade: "Colour | None" = None  # text needs a contrast of 4.5:1, where lines need 3:1

    @property
    def css(self) -> str:
        return f"var(--sg-{self.name})"

    @property
    def for_text(self) -> "Colour":
        return self.text_shade or self


PAGE = Colour("page", "#ffffff", "#14171e")
INK = Colour("ink", "#1d2330", "#eceff5")
GREY = Colour("grey", "#5f6878", "#9aa4b5", Colour("grey-text", "#48505e", "#bdc5d2"))
RULE = Colour("rule", "#d9dde4", "#343b49")


@dataclass(frozen=True)
class Palette:
    """The colours that a course's figures use, besides the four neutral ones above."""

    hues: tuple[Colour, ...]
    accent: Colour  # for sliders and buttons
    warning: Colour  # for the border of a message

    @property
    def colours(self) -> list[Colour]:
        colours = [PAGE, INK, GREY, RULE, *self.hues]
        return colours + [colour.text_shade for colour in colours if colour.text_shade]

    def css_variables(self, theme: Literal["light", "dark"]) -> str:
        """Return CSS declarations that set every colour to its value in this theme."""
        named = {c.name: c for c in self.colours} | {"accent": self.accent, "warning": self.warning}
        return "".join(f"--sg-{name}:{getattr(colour, theme)};" for name, colour in named.items())


# Font sizes in pixels. The smallest, 14, shrinks to 11 when a picture is at its narrowest.
LETTER_SIZE, WORD_SIZE, SMALL_SIZE = 18, 15, 14

FONTS = ["STIXGeneral", "DejaVu Sans"]  # both come with matplotlib
DPI = 96  # so that a pixel here is a CSS pixel


class Pen(NamedTuple):
    """The stroke and fill of a shape. Lengths are in pixels.

    A `tint` below 1 makes the fill paler by mixing in the page's colour. The fill stays opaque.
    """

    stroke: Colour | None = None
    width: float = 1.0
    dashes: tuple[float, ...] = ()
    fill: Colour | None = None
    opacity: float = 1.0
    tint: float = 1.0

    def but(self, **changes: Any) -> "Pen":
        return self._replace(**changes)


class Marker(NamedTuple):
    """The symbol for a point. Its outline is in pixels, centred on the point."""

    outline: Array
    pen: Pen
    label_colour: Colour = INK
    label_gap: float = 7


LINE = Pen(INK, 1.3)
THIN = Pen(GREY, 0.9)
GUIDE = Pen(GREY, 0.9, (4, 3))
GRID = Pen(RULE, 1.0)
