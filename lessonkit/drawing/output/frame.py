"""A scene as plain data, from which a browser can show it and let it be dragged.

    frame(plate.draw("narrow", **settings))

`layout` is "wide" (840 × 320, panels side by side) or "narrow" (350 across, panels stacked). Show a
wide frame in a box of `LEAST_WIDE_PX` or more, and a narrow one in any smaller box. Down to 280
pixels, no letter is then under 11. Positions are in the frame's pixels, from its top left corner.

`elements` are SVG, in drawing order, for an `<svg class="sg-picture" viewBox="0 0 width height">`.
Each is one element. One that has not changed is the same string as in the last frame, though its
index may differ. None has an id, so any number of frames can share a page. They need the style
sheets of `css.py`, which also style `readouts` and `remark` inside an element of class "sg-words".

A handle's grip is among the elements, with the class "sg-handle" and its `data-setting`. A `track`
gives [value, x, y] in order of value: drag to the nearest point of that polyline, and interpolate.
A track may close on itself, and a setting may have a handle in several panels. Anywhere else in a
view's `box` (x, y, width, height), a drag adds `degrees_per_px` for each pixel to the right.
"""

from html import escape
from typing import TypedDict

import numpy as np

from ..lettering import as_html
from ..marks import Handle as Grip
from ..scene import Layout, Scene
from ..style import for_text
from .svg import elements

LEAST_WIDE_PX = 660

_DEGREES_PER_PX = -0.5  # so that the near side follows the hand


class Readout(TypedDict):
    tag: str  # HTML, to set in bold
    html: str
    colour: str  # a CSS value


class Handle(TypedDict):
    setting: str
    x: float
    y: float
    track: list[list[float]]


class View(TypedDict):
    setting: str
    box: list[float]
    degrees_per_px: float


class Frame(TypedDict):
    layout: Layout
    width: int
    height: int
    elements: list[str]
    alt: str  # plain text
    readouts: list[Readout]  # four at most; in two columns, they run down the first
    remark: str  # HTML
    handles: list[Handle]
    views: list[View]


def frame(scene: Scene) -> Frame:
    regions = scene.regions.values()
    return {
        "layout": scene.layout,
        "width": scene.width,
        "height": scene.height,
        "elements": elements(scene),
        "alt": scene.alt,
        "readouts": [
            {"tag": as_html(tag), "html": as_html(text), "colour": f"var(--sg-{for_text(colour)})"}
            for tag, text, colour in scene.readouts
        ],
        "remark": as_html(scene.remark),
        "handles": [_handle(grip, scene.height) for region in regions for grip in region.handles],
        "views": [
            {
                "setting": region.turned_by,
                "box": [left, scene.height - top, right - left, top - bottom],
                "degrees_per_px": _DEGREES_PER_PX,
            }
            for region in regions
            if region.turned_by
            for left, bottom, right, top in [region.frame]
        ],
    }


def as_svg(picture: Frame) -> str:
    """The picture alone, to go inline in a page."""
    width, height = picture["width"], picture["height"]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="sg-picture" role="img" '
        f'aria-label="{escape(picture["alt"])}" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}">{"".join(picture["elements"])}</svg>'
    )


def _handle(grip: Grip, height: int) -> Handle:
    places = (np.vstack([grip.track, grip.at]) * (1, -1) + (0, height)).round(1)
    x, y = places[-1].tolist()
    track = np.column_stack([grip.values.round(3), places[:-1]]).tolist()
    return {"setting": grip.setting, "x": x, "y": y, "track": track}
