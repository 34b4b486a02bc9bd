"""Plain matplotlib charts in the course's look, for the cells that students write."""

from collections.abc import Iterator
from contextlib import contextmanager

from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.dates import AutoDateFormatter, ConciseDateFormatter, DateLocator
from matplotlib.figure import Figure
from matplotlib.text import Text
from matplotlib.ticker import AutoLocator, MultipleLocator

from lessonkit.drawing.output.embed import mime_bundle
from lessonkit.drawing.output.still import TextFigure
from lessonkit.drawing.style import DPI, FONTS, GREY, INK, PAGE, RULE

from .style import EXACT, MISPRINT, ORBIT, PAPER, SHADOW, SUN

_SIZE = (720 / DPI, 384 / DPI)
_TEXT_POINTS = 11.5
_ANGLE_STEPS = (5, 10, 15, 30, 45, 90, 180)  # each lands on 90° or 180°
_collectors: list[list[tuple[Figure, str]]] = []


def chart(*, xlabel: str = "", ylabel: str = "", title: str = "") -> Axes:
    """Return empty axes to plot on. Finish with `show(ax, alt="...")`."""
    figure = TextFigure(figsize=_SIZE, dpi=DPI, facecolor=PAGE.light, layout="constrained")
    figure.set_layout_engine("constrained", w_pad=0.12, h_pad=0.1)
    ax = figure.add_subplot(facecolor=PAGE.light, axisbelow=True)
    ax.set_prop_cycle(color=[hue.light for hue in (EXACT, ORBIT, SUN, SHADOW, MISPRINT, PAPER)])
    ax.set_xlabel(xlabel, size=12, color=INK.light)
    ax.set_ylabel(ylabel, size=12, color=INK.light)
    ax.set_title(title, size=13, color=INK.light, loc="left", weight="bold", pad=9)
    ax.spines[["top", "right"]].set_visible(False)
    ax.spines[["left", "bottom"]].set_color(GREY.light)
    ax.tick_params(color=GREY.light, labelcolor=INK.light)
    ax.grid(color=RULE.light, linewidth=0.6)
    return ax


def show(picture: Axes | Figure, *, alt: str) -> None:
    """Display a chart in the notebook. `alt` says what it shows, for those who cannot see it.

    An axis whose label ends in "(°)" gets ticks that include 90°. A date axis gets month names.
    """
    from IPython.display import publish_display_data

    figure = picture.get_figure(root=True) if isinstance(picture, Axes) else picture
    if not isinstance(figure, Figure):
        raise TypeError(f"picture={picture!r} is not a chart. Type show(ax, alt=...).")
    if not isinstance(alt, str) or not alt.strip():
        raise ValueError(f"alt={alt!r} describes nothing. Type a sentence on what the chart shows.")
    for ax in figure.axes:
        _set_ticks(ax.xaxis, most=9)
        _set_ticks(ax.yaxis, most=7)
    _set_fonts(figure)
    alt = " ".join(alt.split())
    if _collectors:
        _collectors[-1].append((figure, alt))
    else:
        publish_display_data(mime_bundle(figure, alt))  # type: ignore[no-untyped-call]


@contextmanager
def collect_charts() -> Iterator[list[tuple[Figure, str]]]:
    """Make `show` add its figure and alt text to a list, so that the book can redraw them."""
    _collectors.append([])
    try:
        yield _collectors[-1]
    finally:
        _collectors.pop()


def _set_ticks(axis: Axis, most: int) -> None:
    """Replace default ticks: dates get month names, and degrees get steps such as 30 or 45."""
    locator = axis.get_major_locator()
    if isinstance(locator, DateLocator) and type(axis.get_major_formatter()) is AutoDateFormatter:
        # Each list is for ticks that are years, months, days, hours, minutes or seconds apart.
        names = ConciseDateFormatter(  # type: ignore[no-untyped-call]
            locator,
            tz=locator.tz,
            formats=["%Y", "%b", "%d %b", "%H:%M", "%H:%M", "%H:%M:%S"],
            zero_formats=["", "%b %Y", "%d %b", "%d %b", "%H:%M", "%H:%M:%S"],
            offset_formats=["", "", "%Y", "%Y", "%d %b %Y", "%d %b %Y"],
        )
        axis.set_major_formatter(names)
    elif type(locator) is AutoLocator and axis.get_label_text().endswith("(°)"):
        low, high = sorted(axis.get_view_interval())
        steps = [step for step in _ANGLE_STEPS if 3 <= (high - low) / step <= most]
        if steps:
            axis.set_major_locator(MultipleLocator(steps[0]))


def _set_fonts(figure: Figure) -> None:
    """Set the fonts of all text. This runs last, since legends are added after `chart` returns."""
    for ax in figure.axes:
        ax.tick_params(which="both", labelfontfamily=FONTS, labelsize=_TEXT_POINTS - 0.5)
        if legend := ax.get_legend():
            legend.get_frame().set(edgecolor=RULE.light, linewidth=0.6, alpha=0.92)
            for swatch in legend.get_patches():  # without an edge, a pale swatch is invisible
                swatch.set(edgecolor=GREY.light, linewidth=0.6)
    for text in figure.findobj(Text):
        text.set_fontfamily(FONTS)
        text.set_math_fontfamily("stix")
        if text.get_fontsize() == Text().get_fontsize():  # STIX looks small at the default size
            text.set_fontsize(_TEXT_POINTS)
