"""How far a student's results may be from ours, with and without rounding on their part."""

import inspect
import itertools
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

TOLERANCE = 1e-4  # the relative error of a "Correct" answer
MAX_ROUNDING = 5e-3  # the relative error of a number rounded to three digits
MAYBE_ROUNDED = "Rounding would explain that. If you rounded nothing, look for a small slip."
_PI_ROUNDING = 6e-4  # the relative error of 3.14
NEARLY_INFINITE = 1e14  # in floats, 1 / sin 180° is above this but is not infinite


def agree(given: Any, expected: Any, absolute: Any, relative: float = TOLERANCE) -> Any:
    """For each pair of results, say whether they differ by no more than the two tolerances."""
    both_infinite = (given > NEARLY_INFINITE) & (expected > NEARLY_INFINITE)
    is_unlimited = np.isinf(absolute) & ~np.isnan(given)
    return both_infinite | is_unlimited | np.isclose(given, expected, rtol=relative, atol=absolute)


def decimal_step(results: Any) -> float:
    """Return the largest of 10, 1, 0.1, … that divides every result, as after round(). Else 0."""
    results = results[np.isfinite(results)]
    for step in 10.0 ** np.arange(1, -9, -1):
        if np.allclose(results / step, np.round(results / step), rtol=1e-14, atol=1e-6):
            return float(step)
    return 0


def effect_of_rounded_constants(reference: Callable[..., Any], columns: Sequence[Any]) -> Any:
    """For each trial, return how far rounded constants could move the result of `reference`.

    Each keyword-only parameter of `reference` scales one constant. `columns` holds an array for
    each of its positional parameters.
    """
    constants = inspect.getfullargspec(reference).kwonlyargs
    exact = 1.0 * reference(*columns)
    effect = np.zeros(len(exact))
    for size in (_PI_ROUNDING, MAX_ROUNDING):
        for factors in itertools.product([1 - size, 1 + size], repeat=len(constants)):
            moved = reference(*columns, **dict(zip(constants, factors, strict=True)))
            effect = np.fmax(effect, abs(moved - exact))
    # Near a pole, or where the result falls to 0, rounding can produce almost any number.
    return np.where(effect > abs(exact) / 2, np.inf, effect)
