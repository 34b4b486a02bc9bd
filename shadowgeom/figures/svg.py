"""A scene as SVG text, for live frames.

Writing it takes a fraction of the time that rasterising and compressing a PNG does,
and the browser draws it sharp at any pixel density.
"""

from functools import cache, lru_cache

import numpy as np
from matplotlib.path import Path

from ..inputs import Array
from .lettering import EM, Glyph, Line
from .marks import Shape
from .scene import Scene
from .style import PAGE, Pen

_FINE = 16  # coordinates are whole sixteenths of a pixel, since integers are quick to write
_COMMANDS = {Path.LINETO: "l", Path.CURVE3: "q", Path.CURVE4: "c"}


def to_svg(scene: Scene) -> str:
    width, height = scene.width, scene.height
    glyphs = {placed[0]: None for words in scene.words for placed in words.line.glyphs}
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" '
        f'viewBox="0 {-height * _FINE} {width * _FINE} {height * _FINE}"><defs>',
        *map(_definition, glyphs),
        '</defs><g transform="scale(1 -1)" stroke-linejoin="round">'
        f'<rect width="100%" height="100%" fill="{PAGE}"/>',
    ]
    for index, region in enumerate(scene.regions.values()):
        left, bottom, right, top = (round(edge * _FINE) for edge in region.frame)
        parts += [
            f'<clipPath id="c{index}"><path d="M{left} {bottom}H{right}V{top}H{left}"/></clipPath>'
            f'<g clip-path="url(#c{index})">',
            *map(_path, region.shapes),
            "</g>",
        ]
    parts += [
        f'<g fill="{words.colour}" transform="translate({words.x * _FINE:.0f} '
        f'{words.y * _FINE:.0f})scale({words.size * _FINE / EM:g})">{_uses(words.line)}</g>'
        for words in scene.words
    ]
    return "".join([*parts, "</g></svg>"])


def _path(shape: Shape) -> str:
    end = "z" if shape.closed else ""
    data = ""
    for piece in shape.pieces:
        points = np.rint(piece * _FINE)
        start, steps = points[0], points[1:] - points[:-1]  # steps are shorter to write than places
        data += f"M{start[0]:.0f} {start[1]:.0f}l{_numbers(steps)}{end}"
    return f'<path {_attributes(shape.pen)} d="{data}"/>'


def _numbers(points: Array) -> str:
    return ("%d " * points.size % tuple(points.astype(int).ravel().tolist()))[:-1].replace(
        " -", "-"
    )


@lru_cache(maxsize=256)
def _attributes(pen: Pen) -> str:
    text = f'fill="{pen.fill or "none"}"'
    if pen.stroke:
        text += f' stroke="{pen.stroke}" stroke-width="{pen.width * _FINE:g}"'
    if pen.dashes:
        text += f' stroke-dasharray="{_numbers(np.array(pen.dashes) * _FINE)}"'
    if pen.opacity < 1:  # plain `opacity` would cost the browser a layer for each shape
        text += f' fill-opacity="{pen.opacity:g}" stroke-opacity="{pen.opacity:g}"'
    return text


@cache
def _definition(glyph: Glyph) -> str:
    data, here = "", np.zeros(2)
    for coordinates, code in glyph.outline.iter_segments(simplify=False):
        points = coordinates.reshape(-1, 2)
        if code == Path.MOVETO:
            data += f"M{_numbers(points)}"
        else:
            data += _COMMANDS[code] + _numbers(points - here) if code in _COMMANDS else "z"
        here = points[-1]
    return f'<path id="{glyph.key}" d="{data}"/>'


@lru_cache(maxsize=256)
def _uses(line: Line) -> str:
    return "".join(
        f'<use href="#{glyph.key}" x="{x:.0f}"/>'
        if scale == 1
        else f'<use href="#{glyph.key}" transform="translate({x:.0f} {y:.0f})scale({scale})"/>'
        for glyph, x, y, scale in line.glyphs
    )
