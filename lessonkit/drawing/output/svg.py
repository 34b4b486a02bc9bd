"""A scene's shapes, words and grips as SVG elements: short, and quick to write."""

from functools import lru_cache
from html import escape
from itertools import accumulate
from math import degrees

import numpy as np

from ..primitives import Box, Handle, Label
from ..scene import Scene, Viewport
from ..style import PAGE, Pen
from ..typesetting import BAR_TOP, BAR_WEIGHT, typeset

_FINE = 5  # paths are in whole fifths of a pixel, since integers are quick to write
_FACE = {"roman": "", "italic": ' font-style="italic"', "bold": ' font-weight="bold"'}
_GRIP = '<circle r="9.5"/><path d="M12.5-3.5l4 3.5-4 3.5zM-12.5-3.5l-4 3.5 4 3.5z"/>'


def elements(scene: Scene) -> list[str]:
    viewports, height = scene.viewports.values(), scene.height
    return [
        *(path for viewport in viewports if viewport.shapes for path in _paths(viewport, height)),
        *(_words(label, height) for label in scene.labels),
        *(f'<g class="sg-hint">{_words(label, height)}</g>' for label in scene.hints),
        *(_grip(handle, height) for viewport in viewports for handle in viewport.handles),
    ]


@lru_cache(maxsize=8)  # a panel that a slider leaves alone is the same object in the next frame
def _paths(viewport: Viewport, height: int) -> list[str]:
    """An element for each shape. Numbers are worked for all at once, which is far quicker."""
    polylines = [polyline for shape in viewport.shapes for polyline in shape.polylines]
    starts = list(accumulate(map(len, polylines), initial=0))
    x, y = np.rint(np.concatenate(polylines).T * _FINE).astype(np.int32)
    left, bottom, right, top = (_FINE * edge for edge in viewport.bounds)
    outside = (x < left) | (x > right) | (y < bottom) | (y > top)
    strays = np.logical_or.reduceat(outside, starts[:-1]).tolist()
    places = np.column_stack([x, height * _FINE - y])
    steps = places.copy()  # steps are shorter to write than places
    steps[1:] -= places[:-1]
    steps[starts[:-1]] = places[starts[:-1]]
    data, size = steps.tobytes(), 2 * steps.itemsize

    paths, first = [], 0
    opening = _clip(viewport.bounds, height)
    for shape in viewport.shapes:
        last, end = first + len(shape.polylines), "z" * shape.closed
        lines = [_line(data[size * starts[n] : size * starts[n + 1]]) for n in range(first, last)]
        path = f'<path {_ink(shape.pen)} d="{end.join(lines)}{end}"/>'
        paths.append(f"{opening}{path}</svg>" if any(strays[first:last]) else path)
        first = last
    return paths


@lru_cache(maxsize=512)  # about half of a frame's lines were in the last one
def _line(steps: bytes) -> str:
    x, y, *rest = memoryview(steps).cast("i").tolist()
    numbers = ("%d " * len(rest) % tuple(rest))[:-1].replace(" -", "-")
    return f"M{x} {y}l{numbers or '0 0'}"


@lru_cache(maxsize=32)
def _clip(bounds: Box, height: int) -> str:
    """A shape that runs out of its panel gets an inner <svg>, which clips it and needs no id."""
    left, bottom, right, top = bounds
    x, y, across, down = (f"{n:g}" for n in (left, height - top, right - left, top - bottom))
    return (
        f'<svg x="{x}" y="{y}" width="{across}" height="{down}" viewBox="{x} {y} {across} {down}">'
    )


@lru_cache(maxsize=256)
def _ink(pen: Pen) -> str:
    fill = pen.fill.css if pen.fill else "none"
    if pen.tint < 1:
        fill = f"color-mix(in srgb,{fill} {pen.tint:.0%},{PAGE.css})"
    style = f"fill:{fill}"
    if pen.stroke:
        style += f";stroke:{pen.stroke.css};stroke-width:{pen.width * _FINE:.3g}"
    if pen.dashes:
        style += f";stroke-dasharray:{' '.join(f'{dash * _FINE:g}' for dash in pen.dashes)}"
    if pen.opacity < 1:  # plain `opacity` would cost the browser a layer for each shape
        style += f";fill-opacity:{pen.opacity:g};stroke-opacity:{pen.opacity:g}"
    return f'transform="scale({1 / _FINE})" style="{style}"'


def _words(label: Label, height: int) -> str:
    spans, bars = _set(label.text, label.size, label.bold)
    where = (
        f'transform="translate({label.x:.1f} {height - label.y:.1f})" '
        f'font-size="{label.size:g}" style="fill:{label.colour.for_text.css}"'
    )
    return f"<g {where}><text>{spans}</text>{bars}</g>" if bars else f"<text {where}>{spans}</text>"


@lru_cache(maxsize=512)
def _set(text: str, size: float, bold: bool) -> tuple[str, str]:
    """A line's letters, and its radicals' bars."""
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
        f'width="{(stop - start) * size:.1f}" height="{BAR_WEIGHT * size:.1f}"/>'
        for start, stop in line.bars
    )
    return spans, bars


def _grip(handle: Handle, height: int) -> str:
    x, y = handle.at.tolist()
    return (
        f'<g class="sg-handle" data-setting="{handle.setting}" transform="translate({x:.1f} '
        f'{height - y:.1f})rotate({round(-degrees(handle.heading)) % 180})">{_GRIP}</g>'
    )
