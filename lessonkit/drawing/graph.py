"""A panel with two scales, for curves and maps."""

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
    """Round numbers that cover a range in about `count` steps, or fewer."""
    span = max(highest - lowest, 1e-3)
    decade = 10.0 ** floor(log10(span / count))
    step = next(decade * factor for factor in (1, 2, 5, 10) if span / (decade * factor) <= count)
    ticks = (step * n for n in range(floor(lowest / step), ceil((lowest + span) / step) + 1))
    return {tick: f"{tick:g}".replace("-", "−") for tick in ticks}


class Graph(Panel):
    """The first and last ticks are the limits of each axis. The title names the vertical one."""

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
        across, up = (
            (right - left) / (max(x_ticks) - first),
            (top - bottom) / (self.top - self.bottom),
        )
        self.matrix = np.array([[across, 0], [0, up]])
        self.origin = np.array([left - first * across, bottom - self.bottom * up])
        self.handle_height = (self.top + below_top) / 2  # between two numbers, so it covers neither

        ticks = tuple(x_ticks.items()), tuple(y_ticks.items())
        rules, axes, label = _scales(Box(left, bottom, right, top), *ticks, x_label)
        self.shapes += [rules, axes] if grid else [axes]
        scene.labels += label

    def cursor(self, setting: str) -> None:
        """An upright line at the setting that the horizontal axis shows, with a grip to drag."""
        now, height = self.scene.settings[setting], self.handle_height
        self.line([(now, self.bottom), (now, self.top)], GUIDE, "cursor")
        self.handle(setting, lambda values: np.array([values, 0 * values + height]).T)

    def _contains(self, pixel: Array) -> bool:
        """The axes are chosen to hold every point."""
        return True


@lru_cache(maxsize=32)
def _scales(
    plot: Box, x_ticks: _Ticks, y_ticks: _Ticks, x_label: str
) -> tuple[Shape, Shape, list[Label]]:
    """The grid, the axes and their lettering, which seldom change from one frame to the next."""
    left, bottom, right, top = plot
    rules, label = [], []
    for x, text in _spread(x_ticks, left, right):
        rules.append(np.array([[x, bottom - 4], [x, top]]))
        label.append(Label(text, x, bottom - 18, SMALL_SIZE, GREY).aligned(0.5))
    for y, text in _spread(y_ticks, bottom, top):
        rules.append(np.array([[left - 4, y], [right, y]]))
        label.append(Label(text, left - 7, y - 4, SMALL_SIZE, GREY).aligned(1))
    if x_label:
        middle = (left + right) / 2
        label.append(Label(x_label, middle, bottom - 37, size_for(x_label)).aligned(0.5))
    axes = np.array([[left, top], [left, bottom], [right, bottom]])
    return Shape(rules, GRID, layer=Layer.BACKGROUND), Shape([axes], THIN), label


def _spread(ticks: _Ticks, start: float, stop: float) -> list[tuple[float, str]]:
    (first, _), (last, _) = min(ticks), max(ticks)
    scale = (stop - start) / (last - first)
    return [(floor(start + (value - first) * scale + 1e-6) + 0.5, text) for value, text in ticks]
