"""Frames for the page. A strip is the frames along one control, with the others held still."""

import gzip
import json
from collections.abc import Iterable, Mapping
from typing import Any, get_args

from ..drawing.output.frame import frame
from ..drawing.plate import Choice, Control, Plate, Settings
from ..drawing.scene import Layout

YOUR_OWN = "your own"  # a menu's label for a value that it does not list, such as another planet


def page_value(control: Control, value: Any) -> float | str:
    """A setting as the page holds it: a number, or the label of a menu's option."""
    if isinstance(control, Choice):
        return next((label for label, v in control.options.items() if v == value), YOUR_OWN)
    return float(value)


def to_page(plate: Plate, settings: Mapping[str, Any]) -> dict[str, float | str]:
    return {c.name: page_value(c, settings[c.name]) for c in plate.controls if c.name in settings}


def from_page(plate: Plate, settings: Mapping[str, Any], start: Settings) -> Settings:
    """The reverse of `to_page`, checked. `start` holds any value of the reader's own."""
    values = dict(settings)
    for control in plate.controls:
        if isinstance(control, Choice):
            options = {**control.options, YOUR_OWN: start[control.name]}
            values[control.name] = options[settings[control.name]]
    return plate.settings(values)


def moved(plate: Plate, settings: Settings, name: str, value: Any) -> Settings:
    """The settings after one control has moved, and any others have followed it."""
    after = {**settings, name: value}
    return {**after, **plate.follow(settings, after)} if plate.follow else after


def page_frame(plate: Plate, settings: Settings, layout: Layout) -> dict[str, Any]:
    """A frame with its settings, or why there is none."""
    known = {"settings": to_page(plate, settings), "layout": layout}
    try:
        return {**known, **frame(plate.draw(layout, **settings))}
    except Exception as error:  # JupyterLab would hide it, and leave a stale picture
        return {**known, "error": f"{type(error).__name__}: {error}"}


def in_every_layout(plate: Plate, settings: Settings) -> list[dict[str, Any]]:
    return [page_frame(plate, settings, layout) for layout in get_args(Layout)]


def encode_strip(
    plate: Plate, settings: Settings, name: str | None, values: Iterable[Any], layout: Layout
) -> bytes:
    """The frames reached from `settings` by moving `name` to each of `values`.

    With no name, the one frame at `settings`. The bytes are gzipped JSON, which page/strips.js
    opens: `elements` holds each SVG element once, and each of `frames` lists those that it `uses`.
    """
    stops = [settings] if name is None else (moved(plate, settings, name, v) for v in values)
    places: dict[str, int] = {}
    frames = []
    for stop in stops:
        drawn = page_frame(plate, stop, layout)
        uses = [places.setdefault(element, len(places)) for element in drawn.pop("elements", [])]
        frames.append({**drawn, "uses": uses})
    strip = {"elements": list(places), "frames": frames}
    text = json.dumps(strip, ensure_ascii=False, allow_nan=False, separators=(",", ":"))
    return gzip.compress(text.encode(), compresslevel=6, mtime=0)
