"""Describe a figure to the browser. The result is `Spec` in frontend/types.js."""

import re
from collections.abc import Mapping, Sequence
from math import ceil, floor
from typing import Any

from ..drawing.controls import Dropdown, Slider
from ..drawing.definition import FigureDefinition, Settings
from ..drawing.output.frame import MIN_WIDE_PX
from ..drawing.typesetting import as_html
from .frames import draw_all_layouts, json_value, settings_to_json

PLAY_STEP, PLAY_STEP_S = 2, 0.06  # Play advances a slider by this much, in this many seconds
_SPOKEN_UNITS = {"°": "degrees", "h": "hours"}


def build_spec(
    definition: FigureDefinition,
    start: Settings,
    offered: Mapping[str, Sequence[Any]] | None = None,
) -> dict[str, Any]:
    """Return a figure's controls, presets and first frames, as JSON data.

    Give `offered` when the frames are drawn in advance, as for a static site. It maps each control
    that is to be shown to the values that have frames. Each preset then sets every control.
    """
    values = offered or {c.name: control_values(definition, c, start) for c in definition.controls}
    return {
        "controls": [
            _control(control, values[control.name], snaps=bool(offered))
            for control in definition.controls
            if control.name in values
        ],
        "presets": [
            [name, settings_to_json(definition, {**start, **preset} if offered else preset)]
            for name, preset in presets(definition, start).items()
        ],
        "settings": settings_to_json(definition, start),
        "frames": draw_all_layouts(definition, start),
        "minWidePx": MIN_WIDE_PX,
    }


def presets(definition: FigureDefinition, start: Settings) -> dict[str, Settings]:
    return {**definition.presets, "Reset": start}


def control_values(
    definition: FigureDefinition, control: Slider | Dropdown, start: Settings
) -> list[Any]:
    """Return a control's values, extended if need be to include the start and every preset."""
    wanted = [p[control.name] for p in presets(definition, start).values() if control.name in p]
    if isinstance(control, Dropdown):
        listed = list(control.options.values())
        return listed if start[control.name] in listed else [*listed, start[control.name]]
    if control.stops:
        return sorted({*control.values, *wanted})
    first = floor(round((min(control.low, *wanted) - control.low) / control.step, 9))
    last = ceil(round((max(control.high, *wanted) - control.low) / control.step, 9))
    return [round(control.low + control.step * n, 9) for n in range(first, last + 1)]


def _control(control: Slider | Dropdown, values: Sequence[Any], *, snaps: bool) -> dict[str, Any]:
    common = {
        "name": control.name,
        "label": control.label,
        "html": as_html(control.text),
        "values": [json_value(control, value) for value in values],
    }
    if isinstance(control, Dropdown):
        return {"kind": "dropdown", **common}
    unit = found[1] if (found := re.search(r" \((.+)\)$", control.label)) else ""
    return {
        "kind": "slider",
        **common,
        "unit": _SPOKEN_UNITS.get(unit, unit),
        "snaps": snaps,
        "period": control.period,
        "playLabel": control.play_label,
        "speed": PLAY_STEP / PLAY_STEP_S,
    }
