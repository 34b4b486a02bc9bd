"""A scene as plain data, from which a browser can show it and let it be dragged.

    to_frame(plate.build_scene("narrow", **settings))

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

from ..primitives import Handle
from ..scene import Layout, Readout, Scene
from ..typesetting import as_html
from .svg import elements

MIN_WIDE_PX = 660

_DEGREES_PER_PX = -0.5  # so that the near side follows the hand


class HandleData(TypedDict):
    setting: str
    x: float
    y: float
    track: list[list[float]]


class RotationArea(TypedDict):
    setting: str
    box: list[float]
    degrees_per_px: float


class Frame(TypedDict):
    layout: Layout
    width: int
    height: int
    elements: list[str]
    alt: str  # plain text
    readouts: str  # HTML: a <div> for each
    remark: str  # HTML
    handles: list[HandleData]
    rotation_areas: list[RotationArea]


def to_frame(scene: Scene) -> Frame:
    viewports = scene.viewports.values()
    return {
        "layout": scene.layout,
        "width": scene.width,
        "height": scene.height,
        "elements": elements(scene),
        "alt": scene.alt,
        "readouts": "".join(map(_readout_html, scene.readouts)),
        "remark": as_html(scene.remark),
        "handles": [
            _handle(handle, scene.height) for viewport in viewports for handle in viewport.handles
        ],
        "rotation_areas": [
            {
                "setting": viewport.rotation_setting,
                "box": [left, scene.height - top, right - left, top - bottom],
                "degrees_per_px": _DEGREES_PER_PX,
            }
            for viewport in viewports
            if viewport.rotation_setting
            for left, bottom, right, top in [viewport.bounds]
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


def _readout_html(readout: Readout) -> str:
    tag, text, colour = as_html(readout.tag), as_html(readout.text), readout.colour.for_text.css
    return f'<div style="color:{colour}"><b>{tag}</b> <span>{text}</span></div>'


def _handle(handle: Handle, height: int) -> HandleData:
    places = (np.vstack([handle.track, handle.at]) * (1, -1) + (0, height)).round(1)
    x, y = places[-1].tolist()
    track = np.column_stack([handle.values.round(3), places[:-1]]).tolist()
    return {"setting": handle.setting, "x": x, "y": y, "track": track}
