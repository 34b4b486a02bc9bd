"""Frames for the page. A strip is the frames along one control, with the others held still."""

import gzip
import json
from collections.abc import Iterable, Mapping
from typing import Any, get_args

from ..drawing.controls import Control, Dropdown
from ..drawing.definition import FigureDefinition, Settings
from ..drawing.output.frame import to_frame
from ..drawing.scene import Layout

YOUR_OWN = "your own"  # a menu's label for a value that it does not list, such as another planet


def json_value(control: Control, value: Any) -> float | str:
    """A setting as the page holds it: a number, or the label of a menu's option."""
    if isinstance(control, Dropdown):
        return next((label for label, v in control.options.items() if v == value), YOUR_OWN)
    return float(value)


def settings_to_json(
    definition: FigureDefinition, settings: Mapping[str, Any]
) -> dict[str, float | str]:
    return {
        c.name: json_value(c, settings[c.name]) for c in definition.controls if c.name in settings
    }


def settings_from_json(
    definition: FigureDefinition, settings: Mapping[str, Any], start: Settings
) -> Settings:
    """The reverse of `to_page`, checked. `start` holds any value of the reader's own."""
    values = dict(settings)
    for control in definition.controls:
        if isinstance(control, Dropdown):
            options = {**control.options, YOUR_OWN: start[control.name]}
            values[control.name] = options[settings[control.name]]
    return definition.resolve_settings(values)


def draw_frame(definition: FigureDefinition, settings: Settings, layout: Layout) -> dict[str, Any]:
    """A frame with its settings, or why there is none."""
    known = {"settings": settings_to_json(definition, settings), "layout": layout}
    try:
        return {**known, **to_frame(definition.build_scene(layout, **settings))}
    except Exception as error:  # JupyterLab would hide it, and leave a stale picture
        return {**known, "error": f"{type(error).__name__}: {error}"}


def draw_all_layouts(definition: FigureDefinition, settings: Settings) -> list[dict[str, Any]]:
    return [draw_frame(definition, settings, layout) for layout in get_args(Layout)]


def encode_frames(
    definition: FigureDefinition,
    settings: Settings,
    name: str | None,
    values: Iterable[Any],
    layout: Layout,
) -> bytes:
    """The frames reached from `settings` by moving `name` to each of `values`.

    With no name, the one frame at `settings`. The bytes are gzipped JSON, which frontend/strips.js
    opens: `elements` holds each SVG element once, and each of `frames` lists those that it `uses`.
    """
    stops = (
        [settings]
        if name is None
        else (definition.change_setting(settings, name, v) for v in values)
    )
    places: dict[str, int] = {}
    frames = []
    for stop in stops:
        drawn = draw_frame(definition, stop, layout)
        uses = [places.setdefault(element, len(places)) for element in drawn.pop("elements", [])]
        frames.append({**drawn, "uses": uses})
    encoded = {"elements": list(places), "frames": frames}
    text = json.dumps(encoded, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    return gzip.compress(text.encode(), compresslevel=6, mtime=0)
