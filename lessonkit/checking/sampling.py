"""Choose the points at which a student's function is tried. They are the same on every run."""

from collections.abc import Sequence
from typing import Any

import numpy as np

Ranges = Sequence[tuple[float, float]]


def sample_points(ranges: Ranges, count: int) -> Any:
    """Return about `count` shuffled points: a row for each point, and a column for each range."""
    generator = np.random.default_rng(0)
    points = np.column_stack([_sample_range(*ends, count, generator) for ends in ranges])
    return generator.permutation(np.unique(points, axis=0))


def _sample_range(low: float, high: float, count: int, generator: np.random.Generator) -> Any:
    """Return `count` values from `low` to `high`: a third of them special, and the rest random."""
    is_log = 0 < 100 * low <= high  # a wide positive range is sampled on a logarithmic scale
    shares = generator.random(count)
    random = low * (high / low) ** shares if is_log else low + (high - low) * shares
    special = generator.choice(_special_values(low, high), count)
    return np.where(generator.random(count) < 1 / 3, special, _round(random))


def _special_values(low: float, high: float) -> list[float]:
    """Return the range's ends, with 0 if it is inside. A range of angles adds its right angles."""
    candidates = range(-720, 721, 90) if high <= 720 else [0]  # above 720 it is not an angle
    return sorted({low, high, *(value for value in candidates if low < value < high)})


def _round(values: Any) -> Any:
    """Round to six significant digits, so that a message can quote each value in full."""
    return np.reshape([float(f"{value:.6g}") for value in values.flat], values.shape)
