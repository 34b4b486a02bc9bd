"""Convert a scene to a still: a matplotlib figure with the read-outs, but no handles."""

import re
from typing import Any

import matplotlib
import numpy as np
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.colors import to_hex, to_rgb, to_rgba
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch, Rectangle
from matplotlib.path import Path
from matplotlib.text import Text
from matplotlib.transforms import Affine2D, Bbox, TransformedBbox

from ..primitives import Label, Shape
from ..scene import MARGIN, Scene
from ..style import DPI, GREY, GRID, PAGE, WORD_SIZE, Pen
from ..typesetting import BAR_THICKNESS, BAR_TOP, FACES, outline, typeset
from .embed import mime_bundle

_POINTS = 72 / DPI  # typographic points per pixel
_ROW, _READOUT_SIZE = 23, 16


class TextFigure(Figure):
    """A figure whose text stays text in a saved SVG or PDF."""

    def savefig(self, *args: Any, **options: Any) -> None:
        with matplotlib.rc_context({"svg.fonttype": "none", "pdf.fonttype": 42}):
            super().savefig(*args, **options)


class SceneFigure(TextFigure):
    """A figure that shows itself in a notebook, with its alt text and without pyplot."""

    alt = ""

    def _repr_mimebundle_(self, **_: object) -> dict[str, str]:
        return mime_bundle(self, self.alt)


class _OutlinedText(Text):
    """Text that a bitmap draws as outlines, because matplotlib's kerning varies by version."""

    face = "roman"

    def draw(self, renderer: RendererBase) -> None:
        if not isinstance(renderer, RendererAgg):
            super().draw(renderer)
            return
        place = (
            Affine2D().scale(float(self.get_fontsize()) / _POINTS).translate(*self.get_position())
        )
        pen = renderer.new_gc()
        pen.set_linewidth(0)
        pen.set_snap(False)
        letters, ink = outline(self.get_text(), self.face), to_rgba(self.get_color())
        on_page = place + self.get_transform()
        renderer.draw_path(pen, letters, on_page, ink)  # type: ignore[no-untyped-call]


def to_matplotlib(scene: Scene) -> SceneFigure:
    caption = footer(scene)
    depth = 11 - round(caption[-1].y)
    size = (scene.width / DPI, (scene.height + depth) / DPI)
    figure = SceneFigure(figsize=size, dpi=DPI, facecolor=PAGE.light)
    figure.set_layout_engine("none")
    figure.alt = scene.alt
    ax = figure.add_axes((0, 0, 1, 1), xlim=(0, scene.width), ylim=(-depth, scene.height))
    ax.set_axis_off()
    for viewport_name, viewport in scene.viewports.items():
        clip = TransformedBbox(Bbox.from_extents(*viewport.bounds), ax.transData)
        for index, shape in enumerate(viewport.shapes):
            patch = ax.add_artist(_patch(shape))
            patch.set_clip_box(clip)
            if shape.name:
                patch.set_gid(re.sub(r"\W+", "-", f"{viewport_name} {shape.name} {index}"))
    ax.add_artist(_patch(Shape([np.array([[MARGIN, -0.5], [scene.width - MARGIN, -0.5]])], GRID)))
    for label in [*scene.labels, *caption]:
        _add_label(ax, label)
    return figure


def footer(scene: Scene) -> list[Label]:
    """Lay out the text under a still: the read-outs in two columns, the remark and the settings."""
    rows, lines = (len(scene.readouts) + 1) // 2, []
    for column, x in enumerate((MARGIN, scene.width / 2 + MARGIN)):
        entries = scene.readouts[column * rows : (column + 1) * rows]
        indent = WORD_SIZE * max((typeset(e.tag, True).width for e in entries), default=0) + 10
        for row, (tag, text, colour) in enumerate(entries, start=1):
            lines.append(Label(tag, x, -_ROW * row, WORD_SIZE, colour, bold=True))
            lines.append(Label(text, x + indent, -_ROW * row, _READOUT_SIZE, colour))
    notes = [scene.remark, f"Drawn for {scene.settings_text}."]
    for row, note in enumerate(notes):
        lines.append(Label(note, MARGIN, -_ROW * (rows + 1) - 20 * row, WORD_SIZE, GREY))
    return lines


def _add_label(ax: Axes, label: Label) -> None:
    colour, size = label.colour.for_text.light, label.size
    for run in label.line.runs:
        if not (letters := run.text.strip()):
            continue
        # Viewers treat leading spaces differently, so move the text right instead.
        x = run.x + typeset(" ").width * (len(run.text) - len(run.text.lstrip()))
        font = FontProperties(
            family=["STIXGeneral", "Times New Roman", "serif"],
            style="italic" if run.face == "italic" else "normal",
            weight="bold" if run.face == "bold" else "normal",
            size=size * run.scale * _POINTS,
            fname=FACES[run.face],
        )
        place = (label.x + x * size, label.y + run.rise * size)
        options: dict[str, Any] = {"parse_math": False, "usetex": False}
        text = _OutlinedText(*place, letters, color=colour, fontproperties=font, **options)
        text.face = run.face
        ax.add_artist(text)
    for start, stop in label.line.bars:
        corner = (label.x + start * size, label.y + BAR_TOP * size)
        bar = Rectangle(corner, (stop - start) * size, -BAR_THICKNESS * size, fc=colour, lw=0)
        ax.add_artist(bar).set_snap(False)


def _patch(shape: Shape) -> PathPatch:
    pen = shape.pen
    paths = (
        Path(np.vstack([polyline, polyline[:1]]), closed=True) if shape.closed else Path(polyline)
        for polyline in shape.polylines
    )
    return PathPatch(
        Path.make_compound_path(*paths),
        facecolor=_fill_colour(pen),
        edgecolor=pen.stroke.light if pen.stroke else "none",
        alpha=pen.opacity,
        linewidth=pen.width * _POINTS,
        linestyle=(0, [length / pen.width for length in pen.dashes]) if pen.dashes else "-",
        joinstyle="round",
        capstyle="butt",
        snap=False,
    )


def _fill_colour(pen: Pen) -> str:
    if not pen.fill:
        return "none"
    colour, page = np.array([to_rgb(pen.fill.light), to_rgb(PAGE.light)])
    return to_hex(tuple(page + pen.tint * (colour - page)))
