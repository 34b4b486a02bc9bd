"""Write a scene's shapes, labels and handles as SVG. This runs on every frame, so speed matters."""

from functools import lru_cache
from html import escape
from itertools import accumulate
from math import degrees

import numpy as np

from ..primitives import Box, Handle, Label
from ..scene import Scene, Viewport
from ..style import PAGE, Pen
from ..typesetting import BAR_THICKNESS, BAR_TOP, typeset

_UNITS_PER_PX = 5  # path coordinates are integers, which are quicker to format than floats
_FACE = {"roman": "", "italic": ' font-style="italic"', "bold": ' font-weight="bold"'}
_HANDLE = '<circle r="9.5"/><path d="M12.5-3.5l4 3.5-4 3.5zM-12.5-3.5l-4 3.5 4 3.5z"/>'


def elements(scene: Scene) -> list[str]:
    viewports, height = scene.viewports.values(), scene.height
    return [
        *(path for viewport in viewports if viewport.shapes for path in _paths(viewport, height)),
        *(_label(label, height) for label in scene.labels),
        *(f'<g class="sg-hint">{_label(label, height)}</g>' for label in scene.hints),
        *(_handle(handle, height) for viewport in viewports for handle in viewport.handles),
    ]


@lru_cache(maxsize=8)  # a cached panel is the same object in the next frame
def _paths(viewport: Viewport, height: int) -> list[str]:
    """Return an SVG element for each shape. All coordinates are converted at once, for speed."""
    polylines = [polyline for shape in viewport.shapes for polyline in shape.polylines]
    starts = list(accumulate(map(len, polylines), initial=0))
    x, y = np.rint(np.concatenate(polylines).T * _UNITS_PER_PX).astype(np.int32)
    left, bottom, right, top = (_UNITS_PER_PX * edge for edge in viewport.bounds)
    outside = (x < left) | (x > right) | (y < bottom) | (y > top)
    overflows = np.logical_or.reduceat(outside, starts[:-1]).tolist()
    points = np.column_stack([x, height * _UNITS_PER_PX - y])
    steps = points.copy()  # relative coordinates take fewer digits than absolute ones
    steps[1:] -= points[:-1]
    steps[starts[:-1]] = points[starts[:-1]]
    data, size = steps.tobytes(), 2 * steps.itemsize

    paths, first = [], 0
    opening = _open_clip(viewport.bounds, height)
    for shape in viewport.shapes:
        last, end = first + len(shape.polylines), "z" * shape.closed
        lines = [
            _path_data(data[size * starts[n] : size * starts[n + 1]]) for n in range(first, last)
        ]
        path = f'<path {_pen_attributes(shape.pen)} d="{end.join(lines)}{end}"/>'
        paths.append(f"{opening}{path}</svg>" if any(overflows[first:last]) else path)
        first = last
    return paths


@lru_cache(maxsize=512)  # about half of a frame's lines were in the last one
def _path_data(steps: bytes) -> str:
    x, y, *rest = memoryview(steps).cast("i").tolist()
    numbers = ("%d " * len(rest) % tuple(rest))[:-1].replace(" -", "-")
    return f"M{x} {y}l{numbers or '0 0'}"


@lru_cache(maxsize=32)
def _open_clip(bounds: Box, height: int) -> str:
    """Return an opening <svg> tag that clips to `bounds`. Unlike a clipPath, it needs no id."""
    left, bottom, right, top = bounds
    x, y, across, down = (f"{n:g}" for n in (left, height - top, right - left, top - bottom))
    return (
        f'<svg x="{x}" y="{y}" width="{across}" height="{down}" viewBox="{x} {y} {across} {down}">'
    )


@lru_cache(maxsize=256)
def _pen_attributes(pen: Pen) -> str:
    fill = pen.fill.css if pen.fill else "none"
    if pen.tint < 1:
        fill = f"color-mix(in srgb,{fill} {pen.tint:.0%},{PAGE.css})"
    style = f"fill:{fill}"
    if pen.stroke:
        style += f";stroke:{pen.stroke.css};stroke-width:{pen.width * _UNITS_PER_PX:.3g}"
    if pen.dashes:
        style += f";stroke-dasharray:{' '.join(f'{dash * _UNITS_PER_PX:g}' for dash in pen.dashes)}"
    if pen.opacity < 1:  # plain `opacity` would cost the browser a layer for each shape
        style += f";fill-opacity:{pen.opacity:g};stroke-opacity:{pen.opacity:g}"
    return f'transform="scale({1 / _UNITS_PER_PX})" style="{style}"'


def _label(label: Label, height: int) -> str:
    spans, bars = _text_markup(label.text, label.size, label.bold)
    where = (
        f'transform="translate({label.x:.1f} {height - label.y:.1f})" '
        f'font-size="{label.size:g}" style="fill:{label.colour.for_text.css}"'
    )
    return f"<g {where}><text>{spans}</text>{bars}</g>" if bars else f"<text {where}>{spans}</text>"


@lru_cache(maxsize=512)
def _text_markup(text: str, size: float, bold: bool) -> tuple[str, str]:
    """Return the SVG for a label's characters, and the SVG for the bars of its square roots."""
    line, spans = typeset(text, bold), ""
    for run in line.runs:
        style = _FACE[run.face]
        if run.x:
            style += f' x="{run.x * size:.1f}" y="{-run.rise * size + 0:.2g}"'
        if run.rise:
            style += f' font-size="{run.scale * size:.3g}"'
        letters = escape(run.text, quote=False)
        spans += f"<tspan{style}>{letters}</tspan>" if style else letters
    bars = "".join(
        f'<rect x="{start * size:.1f}" y="{-BAR_TOP * size:.1f}" '
        f'width="{(stop - start) * size:.1f}" height="{BAR_THICKNESS * size:.1f}"/>'
        for start, stop in line.bars
    )
    return spans, bars


def _handle(handle: Handle, height: int) -> str:
    x, y = handle.at.tolist()
    return (
        f'<g class="sg-handle" data-setting="{handle.setting}" transform="translate({x:.1f} '
        f'{height - y:.1f})rotate({round(-degrees(handle.heading)) % 180})">{_HANDLE}</g>'
    )
