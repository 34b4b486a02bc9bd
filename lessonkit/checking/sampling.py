"""Choose the points at which a student's function is tried. They are the same on every run."""

from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

Ranges = Sequence[tuple[float, float]]
_BISECTED_PAIRS = 16
_BISECTION_STEPS = 14


def sample_points(ranges: Ranges, count: int, is_zero: Callable[[Any], Any]) -> Any:
    """Return about `count` shuffled points, with a row for each point and a column for each range.

    `is_zero` takes such an array, and says for each row whether the right result there is 0.
    """
    generator = np.random.default_rng(0)
    points = np.column_stack([_sample_range(*ends, count, generator) for ends in ranges])
    near_boundary = _bisect_towards_zero(points, is_zero)
    return generator.permutation(np.unique(np.vstack([points, *near_boundary]), axis=0))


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


def _bisect_towards_zero(points: Any, is_zero: Callable[[Any], Any]) -> Iterator[Any]:
    """Yield points ever nearer the boundary between zero and non-zero results.

    A student's `if` for the zero case is most often wrong near that boundary.
    """
    zero = is_zero(points)
    count = min(_BISECTED_PAIRS, zero.sum(), (~zero).sum())
    at_zero, at_nonzero = points[zero][:count], points[~zero][:count]
    for _ in range(_BISECTION_STEPS if count else 0):
        yield (middle := _round((at_zero + at_nonzero) / 2))
        zero = is_zero(middle)[:, None]
        at_zero, at_nonzero = np.where(zero, middle, at_zero), np.where(zero, at_nonzero, middle)


def _round(values: Any) -> Any:
    """Round to six significant digits, so that a message can quote each value in full."""
    return np.reshape([float(f"{value:.6g}") for value in values.flat], values.shape)
