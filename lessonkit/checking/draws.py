"""The points at which a student's function is tried. They are the same on every run."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import numpy as np

Ranges = Sequence[tuple[float, float]]
FARTHEST_KM = 2e6  # the Earth can hold no satellite beyond about 1.5 million
_CROSSINGS = 16
_HALVINGS, _FINE_HALVINGS = 14, 24
_HAIR_DEG = 1e-4


def all_over(ranges: Ranges, count: int, is_zero: Callable[[Any], Any]) -> Any:
    """About 4 × `count` rows, shuffled. `is_zero` says of each row whether its result is 0."""
    generator = np.random.default_rng(0)
    kinds = np.stack([_kinds(*ends, count, generator) for ends in ranges], axis=-1)
    decimals, whole_numbers = kinds[:2]
    # Each argument takes a kind of its own, so that an extreme of one meets any value of another.
    mixed = generator.permuted(np.concatenate(kinds), axis=0)[: 2 * count]
    corners = list(itertools.product(*(_landmarks(*ends) for ends in ranges)))
    rows = np.vstack([decimals, whole_numbers, mixed, generator.permutation(corners)[:count]])
    grazes = _towards_zero(generator.permutation(rows), is_zero, _HALVINGS, digits=6)
    return generator.permutation(np.unique(np.vstack([rows, *grazes]), axis=0))


def touchy(ranges: Ranges, rows: Any, is_zero: Callable[[Any], Any]) -> Any:
    """Rows so near a graze or a right angle that any rounding would spoil the result there."""
    grazes = _towards_zero(rows, is_zero, _FINE_HALVINGS, digits=7)
    return np.unique(np.vstack([rows[:1], *grazes, *_beside_right_angles(ranges)]), axis=0)


def _beside_right_angles(ranges: Ranges) -> Iterator[Any]:
    """One argument at a time, with the others far from any edge."""
    plain = _tidy(np.array([low + 0.37 * (high - low) for low, high in ranges]), 3)
    for place, (low, high) in enumerate(ranges):
        for angle in _landmarks(low, high)[1:-1]:
            for beside in (angle - _HAIR_DEG, angle + _HAIR_DEG):
                yield np.where(np.arange(len(ranges)) == place, beside, plain)


def _kinds(low: float, high: float, count: int, generator: np.random.Generator) -> Any:
    """Decimals, whole numbers, round numbers, landmarks, and values just beside a landmark."""
    by_ratio = 0 < 100 * low <= high
    places = (generator.permuted([range(count)] * 3, axis=1) + generator.random(count)) / count
    first, second, third = low * (high / low) ** places if by_ratio else low + (high - low) * places
    landmarks, beside = generator.choice(_landmarks(low, high), (2, count))
    offset = (beside if by_ratio else high - low) * 10 ** generator.uniform(-5, -0.7, count)
    offset *= generator.choice([-1, 1], count)
    beside = beside + np.where((low < beside + offset) & (beside + offset < high), offset, -offset)
    whole_numbers = np.where(abs(second) > 1, second.round(), second)
    kinds = _tidy(first), _tidy(whole_numbers), _tidy(third, 2), landmarks, _tidy(beside)
    return np.clip(kinds, low, high)


def _landmarks(low: float, high: float) -> list[float]:
    """The ends of a range, and the right angles within it."""
    right_angles = range(-720, 721, 90) if high <= 720 else [0]
    return sorted({low, high, *(angle for angle in right_angles if low < angle < high)})


def _towards_zero(
    rows: Any, is_zero: Callable[[Any], Any], halvings: int, digits: int
) -> Iterator[Any]:
    """Rows that close in on where the result falls to 0, as it does for a grazing orbit."""
    zero = is_zero(rows)
    count = min(_CROSSINGS, zero.sum(), (~zero).sum())
    outside, inside = rows[zero][:count], rows[~zero][:count]
    for _ in range(halvings if count else 0):
        yield (middle := _tidy((outside + inside) / 2, digits))
        zero = is_zero(middle)[:, None]
        outside, inside = np.where(zero, middle, outside), np.where(zero, inside, middle)


def _tidy(values: Any, digits: int = 6) -> Any:
    """Short enough to be quoted in full."""
    return np.reshape([float(f"{value:.{digits}g}") for value in values.flat], values.shape)
