"""A lesson's chart as four SVG files: wide and narrow, light and dark."""

import hashlib
import io
import re
from colorsys import hls_to_rgb, rgb_to_hls
from dataclasses import dataclass
from html import escape
from pathlib import Path
from textwrap import fill

import matplotlib
from matplotlib.axes import Axes
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure

from lessonkit.drawing.style import DPI, INK
from shadowgeom.figures.style import PALETTE

_NARROW_PX = 358
_NO_METADATA = dict.fromkeys(["Creator", "Date", "Format", "Type"])
_NARROW_SCREEN = "screen and (max-width: 600px)"
_DARK_SCREEN = "(prefers-color-scheme: dark)"
_DARKENED = {colour.light: colour.dark for colour in PALETTE.colours}


@dataclass(frozen=True)
class Drawing:
    svg: str
    width: int
    height: int


@dataclass(frozen=True)
class Chart:
    alt: str
    wide: Drawing
    narrow: Drawing

    def write(self, site: Path) -> str:
        """Put its files in `site`, and return the HTML that picks among them."""

        def attributes(drawing: Drawing, source: str, *, dark: bool) -> str:
            svg = (_darken(drawing.svg) if dark else drawing.svg).encode()
            name = f"charts/{hashlib.sha256(svg).hexdigest()[:16]}.svg"
            (site / name).parent.mkdir(exist_ok=True)
            (site / name).write_bytes(svg)
            return f'{source}="{name}" width="{drawing.width}" height="{drawing.height}"'

        sources = "".join(
            f'<source media="{media}" {attributes(drawing, "srcset", dark=dark)}>'
            for media, drawing, dark in [
                (f"{_NARROW_SCREEN} and {_DARK_SCREEN}", self.narrow, True),
                (_NARROW_SCREEN, self.narrow, False),
                (f"screen and {_DARK_SCREEN}", self.wide, True),
            ]
        )
        image = f'<img alt="{escape(self.alt)}" {attributes(self.wide, "src", dark=False)}>'
        return f'<picture class="chart">{sources}{image}</picture>'


def redraw(figure: Figure, alt: str) -> Chart:
    wide = _drawing(figure)
    extra_px = sum(map(_make_room, figure.axes))
    figure.set_size_inches(_NARROW_PX / DPI, (0.72 * wide.height + extra_px) / DPI)
    return Chart(alt, wide, _drawing(figure))


def _make_room(ax: Axes) -> int:
    """Wrap the words, thin the ticks, and move the legend out. Returns the height that takes."""
    ax.set_title(
        _wrapped(ax.get_title("left"), 38), loc="left", size=12, weight="bold", color=INK.light
    )
    ax.xaxis.label.set_text(_wrapped(ax.get_xlabel(), 44))
    ax.yaxis.label.set_text(_wrapped(ax.get_ylabel(), 30))
    low, high = sorted(ax.get_xlim())
    ticks = [tick for tick in ax.get_xticks() if low <= tick <= high]
    labels = ax.xaxis.get_major_formatter().format_ticks(ticks)
    room = 34 // (max(map(len, labels), default=1) + 1)
    if len(ticks) > room and ax.get_xscale() == "linear":
        every = -(-len(ticks) // room)
        ax.set_xticks(ticks[::every], labels[::every])
    height = 20 * ax.get_title("left").count("\n")
    if legend := ax.get_legend():
        legend.set_loc("upper left")
        legend.set_bbox_to_anchor((-0.1, -0.24))
        legend.set_frame_on(False)
        height += 21 * len(legend.get_texts())
    return height


def _wrapped(text: str, letters: int) -> str:
    """Broken into lines, but never inside a formula."""
    whole = re.sub(r"\$.*?\$", lambda formula: formula[0].replace(" ", "\0"), text)
    return fill(whole, letters, break_long_words=False, break_on_hyphens=False).replace("\0", " ")


def _drawing(figure: Figure) -> Drawing:
    svg = io.StringIO()
    # Letters as outlines, since an image can load no font; and the same bytes on every build.
    with matplotlib.rc_context({"svg.fonttype": "path", "svg.hashsalt": "book"}):
        Figure.savefig(figure, svg, format="svg", facecolor="none", metadata=_NO_METADATA)
    width, height = (round(inches * DPI) for inches in figure.get_size_inches())
    text = svg.getvalue()
    text = re.sub(r"\s*\n\s*", " ", text[text.index("<svg") :])
    return Drawing(text, width, height)


def _darken(svg: str) -> str:
    svg = svg.replace("<svg", '<svg fill="#000000"', 1)  # matplotlib leaves black unsaid
    return re.sub(r"#[0-9a-f]{6}\b", lambda colour: _at_night(colour[0]), svg)


def _at_night(colour: str) -> str:
    """The palette's own twin. Any other colour has its lightness reversed, so pale stays faint."""
    if colour in _DARKENED:
        return _DARKENED[colour]
    hue, lightness, saturation = rgb_to_hls(*to_rgb(colour))
    return to_hex(hls_to_rgb(hue, 0.98 - 0.84 * lightness, 0.75 * saturation))
