"""A panel with numbered x and y axes, for curves and maps."""

from collections.abc import Mapping
from functools import lru_cache
from math import ceil, floor, log10
from typing import TypeAlias

import numpy as np

from ..arguments import Array
from .panel import Panel
from .primitives import Box, Label, Layer, Shape, size_for
from .scene import Scene
from .style import GREY, GRID, GUIDE, SMALL_SIZE, THIN

_Ticks: TypeAlias = tuple[tuple[float, str], ...]


def degree_ticks(stop: int, step: int, start: int = 0) -> dict[float, str]:
    return {tick: f"{tick}°".replace("-", "−") for tick in range(start, stop + 1, step)}


def round_ticks(highest: float, lowest: float = 0, count: int = 5) -> dict[float, str]:
    """Return labelled ticks at round numbers, which cover the range in about `count` steps."""
    span = max(highest - lowest, 1e-3)
    decade = 10.0 ** floor(log10(span / count))
    step = next(decade * factor for factor in (1, 2, 5, 10) if span / (decade * factor) <= count)
    ticks = (step * n for n in range(floor(lowest / step), ceil((lowest + span) / step) + 1))
    return {tick: f"{tick:g}".replace("-", "−") for tick in ticks}


class Graph(Panel):
    """Each axis runs from its lowest tick to its highest. The panel's title labels the y axis."""

    def __init__(
        self,
        scene: Scene,
        name: str,
        area: Box,
        *,
        x_ticks: Mapping[float, str],
        y_ticks: Mapping[float, str],
        x_label: str,
        grid: bool = True,
    ) -> None:
        # Half pixels, so that a one-pixel line is sharp.
        left, bottom = area.left + 34.5, area.bottom + (40.5 if x_label else 22.5)
        right, top = area.right - 15.5, area.top - 10.5
        bounds = Box(left - 6, bottom - 6, right + 8, top + 8)
        super().__init__(scene, name, bounds, limits=(0, 0, 1, 1))
        first, (*_, below_top, self.top), self.bottom = min(x_ticks), sorted(y_ticks), min(y_ticks)
        across = (right - left) / (max(x_ticks) - first)
        up = (top - bottom) / (self.top - self.bottom)
        self.matrix = np.array([[across, 0], [0, up]])
        self.origin = np.array([left - first * across, bottom - self.bottom * up])
        self.handle_height = (self.top + below_top) / 2  # between two ticks, to cover neither

        ticks = tuple(x_ticks.items()), tuple(y_ticks.items())
        gridlines, axes, labels = _axes(Box(left, bottom, right, top), *ticks, x_label)
        self.shapes += [gridlines, axes] if grid else [axes]
        scene.labels += labels

    def cursor(self, setting: str) -> None:
        """Draw a vertical line, with a handle, at the current value of the x axis's setting."""
        now, height = self.scene.settings[setting], self.handle_height
        self.line([(now, self.bottom), (now, self.top)], GUIDE, "cursor")
        self.handle(setting, lambda values: np.array([values, 0 * values + height]).T)

    def _contains(self, pixel: Array) -> bool:
        """A graph's axes are chosen to fit its data, so every point counts as inside."""
        return True


@lru_cache(maxsize=32)
def _axes(
    plot: Box, x_ticks: _Ticks, y_ticks: _Ticks, x_label: str
) -> tuple[Shape, Shape, list[Label]]:
    """Return the grid, the axes and their labels. They seldom change, so they are cached."""
    left, bottom, right, top = plot
    gridlines, labels = [], []
    for x, text in _tick_positions(x_ticks, left, right):
        gridlines.append(np.array([[x, bottom - 4], [x, top]]))
        labels.append(Label(text, x, bottom - 18, SMALL_SIZE, GREY).aligned(0.5))
    for y, text in _tick_positions(y_ticks, bottom, top):
        gridlines.append(np.array([[left - 4, y], [right, y]]))
        labels.append(Label(text, left - 7, y - 4, SMALL_SIZE, GREY).aligned(1))
    if x_label:
        middle = (left + right) / 2
        labels.append(Label(x_label, middle, bottom - 37, size_for(x_label)).aligned(0.5))
    axes = np.array([[left, top], [left, bottom], [right, bottom]])
    return Shape(gridlines, GRID, layer=Layer.BACKGROUND), Shape([axes], THIN), labels


def _tick_positions(ticks: _Ticks, start: float, stop: float) -> list[tuple[float, str]]:
    (first, _), (last, _) = min(ticks), max(ticks)
    scale = (stop - start) / (last - first)
    return [(floor(start + (value - first) * scale + 1e-6) + 0.5, text) for value, text in ticks]
