"""What the page needs in order to build a figure's controls: `Spec` in page/types.js."""

import re
from collections.abc import Mapping, Sequence
from math import ceil, floor
from typing import Any

from ..drawing.output.frame import LEAST_WIDE_PX
from ..drawing.plate import Choice, Plate, Settings, Slider
from .strips import in_every_layout, page_value, to_page

BEAT_S = 0.06  # play covers a slider's `play_step` in this time
_SPOKEN = {"°": "degrees", "h": "hours"}


def describe(
    plate: Plate, start: Settings, offered: Mapping[str, Sequence[Any]] | None = None
) -> dict[str, Any]:
    """A figure's controls, presets and first frames, as JSON data.

    For frames drawn in advance, `offered` names the only controls to show, with the only values
    that each may take. A preset then sets every control.
    """
    values = offered or {c.name: reachable(plate, c, start) for c in plate.controls}
    return {
        "controls": [
            _control(control, values[control.name], snaps=bool(offered))
            for control in plate.controls
            if control.name in values
        ],
        "presets": [
            [name, to_page(plate, {**start, **preset} if offered else preset)]
            for name, preset in presets(plate, start).items()
        ],
        "settings": to_page(plate, start),
        "frames": in_every_layout(plate, start),
        "leastWidePx": LEAST_WIDE_PX,
    }


def presets(plate: Plate, start: Settings) -> dict[str, Settings]:
    return {**plate.presets, "Reset": start}


def reachable(plate: Plate, control: Slider | Choice, start: Settings) -> list[Any]:
    """The values of a control, stretched to take in the start and the presets."""
    wanted = [p[control.name] for p in presets(plate, start).values() if control.name in p]
    if isinstance(control, Choice):
        listed = list(control.options.values())
        return listed if start[control.name] in listed else [*listed, start[control.name]]
    if control.stops:
        return sorted({*control.values, *wanted})
    first = floor(round((min(control.low, *wanted) - control.low) / control.step, 9))
    last = ceil(round((max(control.high, *wanted) - control.low) / control.step, 9))
    return [round(control.low + control.step * n, 9) for n in range(first, last + 1)]


def _control(control: Slider | Choice, values: Sequence[Any], *, snaps: bool) -> dict[str, Any]:
    common = {
        "name": control.name,
        "label": control.label,
        "html": control.html,
        "values": [page_value(control, value) for value in values],
    }
    if isinstance(control, Choice):
        return {"kind": "menu", **common}
    unit = found[1] if (found := re.search(r" \((.+)\)$", control.label)) else ""
    return {
        "kind": "slider",
        **common,
        "unit": _SPOKEN.get(unit, unit),
        "snaps": snaps,
        "period": control.period,
        "plays": control.plays,
        "speed": control.play_step / BEAT_S,
    }
