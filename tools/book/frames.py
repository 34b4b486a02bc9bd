"""The frames of a figure's sliders, drawn in advance: which values to draw, and the drawing."""

from dataclasses import dataclass
from typing import Any

from lessonkit.drawing.controls import Dropdown, Slider
from lessonkit.drawing.definition import Settings
from lessonkit.drawing.scene import Layout
from lessonkit.widget.frames import encode_frames
from shadowgeom.figures.catalogue import find

from . import BuildError

# The most stops for a slider, and for one that plays. Drawing them is most of a build's time.
MOST_STOPS = {"wide": (110, 190), "narrow": (62, 125), "preset": (55, 75), "draft": (7, 7)}
_STRIDES = [1, 2, 3, 5, 10, 15, 20, 30, 50, 60, 100, 150, 300]  # so that round values stay


@dataclass(frozen=True)
class FrameSeries:
    """The frames as `name` moves from `start` through `values`; with no name, the one frame."""

    which: int | str
    start: Settings
    name: str | None
    values: tuple[Any, ...]
    layout: Layout

    def run(self) -> bytes:
        try:
            return encode_frames(find(self.which), self.start, self.name, self.values, self.layout)
        except Exception as error:
            moving = f"Figure {self.which!r} fails as {self.name} moves from {self.start}."
            raise BuildError(f"{moving} {type(error).__name__}: {error}") from error


def stops(control: Slider | Dropdown, values: list[Any], start: Any, use: str) -> tuple[Any, ...]:
    """As many of a control's `values` as its `use` can afford, with its ends and its `start`."""
    if isinstance(control, Dropdown):
        return tuple(values)
    most = MOST_STOPS[use][bool(control.play_label)]
    strides = [n for n in _STRIDES if n != 3 or control.step == 1]
    stride = next((n for n in strides if len(values) <= n * most), len(values))
    origin = values.index(0) if 0 in values else 0
    kept = {*values[origin % stride :: stride], values[0], values[-1], start}
    if control.stops and use != "draft":  # uneven, so a stride would miss the likes of 3,000
        kept |= {value for value in values if value == float(f"{value:.1g}")}
    return tuple(sorted(kept))
