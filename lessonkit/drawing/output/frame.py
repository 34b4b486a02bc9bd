"""Convert a scene to a frame: JSON data from which a browser shows one picture.

`Frame` in widget/frontend/types.js describes the fields.
"""

from html import escape
from typing import Any, TypeAlias

import numpy as np

from ..primitives import Handle
from ..scene import Readout, Scene
from ..typesetting import as_html
from .svg import elements

Frame: TypeAlias = dict[str, Any]

# A box narrower than this gets the "narrow" layout, so that no text shrinks below 11 pixels.
MIN_WIDE_PX = 660

_DEGREES_PER_PX = -0.5  # negative, so that the near side of a 3D panel follows the pointer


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
        "handles": [_handle(handle, scene.height) for each in viewports for handle in each.handles],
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


def as_svg(frame: Frame) -> str:
    """Return the frame's picture, without its read-outs, as one <svg> element."""
    width, height = frame["width"], frame["height"]
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" class="sg-picture" role="img" '
        f'aria-label="{escape(frame["alt"])}" width="{width}" height="{height}" '
        f'viewBox="0 0 {width} {height}">{"".join(frame["elements"])}</svg>'
    )


def _readout_html(readout: Readout) -> str:
    tag, text, colour = as_html(readout.tag), as_html(readout.text), readout.colour.for_text.css
    return f'<div style="color:{colour}"><b>{tag}</b> <span>{text}</span></div>'


def _handle(handle: Handle, height: int) -> dict[str, Any]:
    points = (np.vstack([handle.track, handle.at]) * (1, -1) + (0, height)).round(1)
    x, y = points[-1].tolist()
    track = np.column_stack([handle.values.round(3), points[:-1]]).tolist()
    return {"setting": handle.setting, "x": x, "y": y, "track": track}
