"""Draw frames for the browser, and convert settings to and from the JSON that it uses."""

import gzip
import json
from collections.abc import Iterable
from typing import Any, get_args

from ..drawing.controls import Control, Dropdown
from ..drawing.definition import FigureDefinition, Settings
from ..drawing.output.frame import Frame, to_frame
from ..drawing.scene import Layout

YOUR_OWN = "your own"  # a dropdown's label for a value from Python that is not one of its options


def json_value(control: Control, value: Any) -> float | str:
    """Return a setting's value as the browser stores it: a number, or a dropdown option's label."""
    if isinstance(control, Dropdown):
        return next((label for label, v in control.options.items() if v == value), YOUR_OWN)
    return float(value)


def settings_to_json(definition: FigureDefinition, settings: Settings) -> dict[str, Any]:
    return {
        c.name: json_value(c, settings[c.name]) for c in definition.controls if c.name in settings
    }


def settings_from_json(
    definition: FigureDefinition, settings: Settings, start: Settings
) -> Settings:
    """Convert and validate the browser's settings. `YOUR_OWN` stands for the value in `start`."""
    values = dict(settings)
    for control in definition.controls:
        if isinstance(control, Dropdown):
            options = {**control.options, YOUR_OWN: start[control.name]}
            values[control.name] = options[settings[control.name]]
    return definition.resolve_settings(values)


def draw_frame(definition: FigureDefinition, settings: Settings, layout: Layout) -> Frame:
    frame = to_frame(definition.build_scene(layout, **settings))
    return {"settings": settings_to_json(definition, settings), **frame}


def draw_all_layouts(definition: FigureDefinition, settings: Settings) -> list[Frame]:
    return [draw_frame(definition, settings, layout) for layout in get_args(Layout)]


def encode_frames(
    definition: FigureDefinition,
    settings: Settings,
    name: str | None,
    values: Iterable[Any],
    layout: Layout,
) -> bytes:
    """Draw a frame for each of `values` of the setting `name`, and return them as gzipped JSON.

    If `name` is None, only the frame for `settings` is drawn. Frames share most of their SVG, so
    `elements` holds each element once, and each frame `uses` them by index.
    """
    series = (definition.change_setting(settings, name, v) for v in values) if name else [settings]
    indices: dict[str, int] = {}
    frames = []
    for each in series:
        frame = draw_frame(definition, each, layout)
        uses = [indices.setdefault(element, len(indices)) for element in frame.pop("elements")]
        frames.append({**frame, "uses": uses})
    encoded = {"elements": list(indices), "frames": frames}
    text = json.dumps(encoded, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    return gzip.compress(text.encode(), compresslevel=6, mtime=0)
