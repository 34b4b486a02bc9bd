"""Whether rounding explains a function's results: one set of rounded constants for all of them.

A wide tolerance would not do. Beside a grazing orbit, R = 6378 moves a result by more than
many a fault does.
"""

from collections.abc import Callable, Sequence
from typing import Any

import numpy as np

TOLERANCE = 1e-4
_ENDLESS = 1e14  # 1 / sin 180° in floats
_MOST, _MOST_OF_PI = 5e-3, 6e-4  # as from 6378 to 6400, and from π to 3.14
_STEPS, _NUDGE = 10, 1e-8


def agree(given: Any, wanted: Any, slack: Any, tolerance: float = TOLERANCE) -> Any:
    """For each result, whether it is within `tolerance` of its size, and `slack` more."""
    endless = (given > _ENDLESS) & (wanted > _ENDLESS)
    return endless | np.isclose(given, wanted, rtol=tolerance, atol=slack)


def last_digit(results: Any) -> Any:
    """A unit of the last digit, if every result stops at one decimal place or one length."""
    results = np.where(np.isfinite(results), results, 0)
    leading = 10 ** np.floor(np.log10(np.where(results != 0, abs(results), 1e-99)))
    digit = np.zeros(len(results))
    for unit in (*10.0 ** np.arange(1, -9, -1), leading / 100, leading / 1000):
        if np.allclose(results / unit, np.round(results / unit), rtol=1e-14, atol=1e-6):
            digit = np.maximum(digit, unit)
    return digit


def explained(
    given: Any, model: Callable[..., Any], constants: Sequence[str], slack: Any, easy: int
) -> Any:
    """For each result, whether `model` gives it, with the `constants` that fit them best.

    `model` takes a factor for each constant. The first `easy` results are far from any edge, and
    so can lead the fit to where the others make sense.
    """
    most = np.array([_MOST_OF_PI if name == "pi" else _MOST for name in constants])
    allowed = TOLERANCE * abs(given) + slack

    def results(changes: Any) -> Any:
        return model(**dict(zip(constants, 1 + changes, strict=True)))

    def slopes(changes: Any) -> Any:
        """A row for each result and a column for each constant, in units of what is allowed."""
        nudged = [results(changes + nudge) for nudge in _NUDGE * np.eye(len(constants))]
        return np.nan_to_num((nudged - results(changes)) / _NUDGE / allowed, posinf=0, neginf=0).T

    changes = np.zeros(len(constants))
    # With π rounded, 1 / sin 180° is merely large, and too touchy to fit.
    poles = (results(changes) > _ENDLESS) & (given > results(most))
    for attempt in range(_STEPS):
        fitted = results(changes)
        if (passed := poles | agree(given, fitted, slack)).all() or not constants:
            return passed
        # A step of Gauss and Newton's least squares, in which a far-off result counts for little.
        gaps = (given - fitted) / allowed
        weights = np.arange(len(given)) < easy if attempt < 2 else 1 / np.hypot(1, gaps)
        usable = ~poles & np.isfinite(gaps)
        rows, gaps = (slopes(changes) * weights[:, None])[usable], (gaps * weights)[usable]
        scale = np.linalg.norm(rows, axis=0) + 1  # or one touchy constant drowns the rest
        step = np.linalg.lstsq(rows / scale, gaps, rcond=1e-5)[0] / scale
        changes, before = np.clip(changes + step, -most, most), changes
        if attempt >= 2 and np.allclose(changes, before, rtol=1e-6, atol=1e-16):
            break
    passed = poles | agree(given, results(changes), slack)
    return passed | _within_doubt(given, results, changes, slopes(changes)[passed & ~poles], slack)


def _within_doubt(
    given: Any, results: Callable[..., Any], changes: Any, slopes: Any, slack: Any
) -> Any:
    """Rounded results fix the constants only so well, and at a graze that doubt is magnified."""
    if len(slopes) < 0.99 * len(given):
        return False
    _, sizes, directions = np.linalg.svd(slopes, full_matrices=False)
    doubts = directions / np.maximum(sizes, 1 / _MOST)[:, None]
    possible = [results(changes + doubt) for doubt in (*doubts, *-doubts)]
    return agree(given, np.clip(given, np.min(possible, axis=0), np.max(possible, axis=0)), slack)
