"""Redraw a lesson's chart as four SVG files: wide and narrow, light and dark."""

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
_DARK_COLOURS = {colour.light: colour.dark for colour in PALETTE.colours}


@dataclass(frozen=True)
class SvgImage:
    svg: str
    width: int
    height: int


@dataclass(frozen=True)
class Chart:
    alt: str
    wide: SvgImage
    narrow: SvgImage

    def write(self, site: Path) -> str:
        """Write the chart's four files to `site`, and return a <picture> that picks one."""

        def attributes(image: SvgImage, source: str, *, dark: bool) -> str:
            svg = (_darken(image.svg) if dark else image.svg).encode()
            name = f"charts/{hashlib.sha256(svg).hexdigest()[:16]}.svg"
            (site / name).parent.mkdir(exist_ok=True)
            (site / name).write_bytes(svg)
            return f'{source}="{name}" width="{image.width}" height="{image.height}"'

        sources = "".join(
            f'<source media="{media}" {attributes(image, "srcset", dark=dark)}>'
            for media, image, dark in [
                (f"{_NARROW_SCREEN} and {_DARK_SCREEN}", self.narrow, True),
                (_NARROW_SCREEN, self.narrow, False),
                (f"screen and {_DARK_SCREEN}", self.wide, True),
            ]
        )
        img = f'<img alt="{escape(self.alt)}" {attributes(self.wide, "src", dark=False)}>'
        return f'<picture class="chart">{sources}{img}</picture>'


def redraw(figure: Figure, alt: str) -> Chart:
    wide = _to_svg(figure)
    extra_px = sum(map(_fit_to_phone, figure.axes))
    figure.set_size_inches(_NARROW_PX / DPI, (0.72 * wide.height + extra_px) / DPI)
    return Chart(alt, wide, _to_svg(figure))


def _fit_to_phone(ax: Axes) -> int:
    """Wrap the labels, thin out the ticks and move the legend below. Return the added pixels."""
    ax.set_title(
        _wrapped(ax.get_title("left"), 38), loc="left", size=12, weight="bold", color=INK.light
    )
    ax.xaxis.label.set_text(_wrapped(ax.get_xlabel(), 44))
    ax.yaxis.label.set_text(_wrapped(ax.get_ylabel(), 30))
    low, high = sorted(ax.get_xlim())
    ticks = [tick for tick in ax.get_xticks() if low <= tick <= high]
    labels = ax.xaxis.get_major_formatter().format_ticks(ticks)
    max_ticks = 34 // (max(map(len, labels), default=1) + 1)
    if len(ticks) > max_ticks and ax.get_xscale() == "linear":
        every = -(-len(ticks) // max_ticks)
        ax.set_xticks(ticks[::every], labels[::every])
    height = 20 * ax.get_title("left").count("\n")
    if legend := ax.get_legend():
        legend.set_loc("upper left")
        legend.set_bbox_to_anchor((-0.1, -0.24))
        legend.set_frame_on(False)
        height += 21 * len(legend.get_texts())
    return height


def _wrapped(text: str, width: int) -> str:
    """Wrap `text` to `width` characters, without breaking a $...$ formula."""
    protected = re.sub(r"\$.*?\$", lambda formula: formula[0].replace(" ", "\0"), text)
    return fill(protected, width, break_long_words=False, break_on_hyphens=False).replace("\0", " ")


def _to_svg(figure: Figure) -> SvgImage:
    svg = io.StringIO()
    # Text becomes outlines, since an <img> cannot load fonts. The salt makes builds repeatable.
    with matplotlib.rc_context({"svg.fonttype": "path", "svg.hashsalt": "book"}):
        Figure.savefig(figure, svg, format="svg", facecolor="none", metadata=_NO_METADATA)
    width, height = (round(inches * DPI) for inches in figure.get_size_inches())
    text = svg.getvalue()
    text = re.sub(r"\s*\n\s*", " ", text[text.index("<svg") :])
    return SvgImage(text, width, height)


def _darken(svg: str) -> str:
    svg = svg.replace("<svg", '<svg fill="#000000"', 1)  # matplotlib omits a black fill
    return re.sub(r"#[0-9a-f]{6}\b", lambda colour: _dark_colour(colour[0]), svg)


def _dark_colour(colour: str) -> str:
    """Return the dark theme's version of a colour: the palette's, or else invert its lightness."""
    if colour in _DARK_COLOURS:
        return _DARK_COLOURS[colour]
    hue, lightness, saturation = rgb_to_hls(*to_rgb(colour))
    return to_hex(hls_to_rgb(hue, 0.98 - 0.84 * lightness, 0.75 * saturation))
