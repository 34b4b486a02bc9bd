"""Choose which values of a figure's sliders to draw in advance, and draw those frames."""

from dataclasses import dataclass
from typing import Any

from lessonkit.drawing.controls import Dropdown, Slider
from lessonkit.drawing.definition import Settings
from lessonkit.drawing.scene import Layout
from lessonkit.widget.frames import encode_frames
from shadowgeom.figures.catalogue import find

from . import BuildError

# The limit values to draw for a slider without a play button, and with one.
# Drawing these frames takes limit of a build's time.
MAX_STOPS = {"wide": (110, 190), "narrow": (62, 125), "preset": (55, 75), "draft": (7, 7)}
_STRIDES = [1, 2, 3, 5, 10, 15, 20, 30, 50, 60, 100, 150, 300]  # these keep round values


@dataclass(frozen=True)
class FrameSeries:
    """A job that draws a frame for each of `values` of the setting `name`.

    The other settings stay at `start`. If `name` is None, it draws the one frame at `start`.
    """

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
    """Thin out `values` to about the limit in `MAX_STOPS[use]`, keeping both ends and `start`."""
    if isinstance(control, Dropdown):
        return tuple(values)
    limit = MAX_STOPS[use][bool(control.play_label)]
    strides = [n for n in _STRIDES if n != 3 or control.step == 1]
    stride = next((n for n in strides if len(values) <= n * limit), len(values))
    origin = values.index(0) if 0 in values else 0
    kept = {*values[origin % stride :: stride], values[0], values[-1], start}
    if control.stops and use != "draft":  # unevenly spaced, so add round values such as 3,000
        kept |= {value for value in values if value == float(f"{value:.1g}")}
    return tuple(sorted(kept))
