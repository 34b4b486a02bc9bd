"""Find where a smooth function of time is negative, however briefly."""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from ..inputs import Array

Function: TypeAlias = Callable[[Array], Array]

# No Earth orbit takes less than 84 minutes, so every revolution gets five samples or more.
STEP_S = 900.0
_NARROWEST_DIP_S = 0.05
_TOLERANCE_S = 1e-3
_SECANT_TRIES = 12
_CHUNK = 4096  # the most times passed to the function in one call, which bounds memory


def negative_spans(function: Function, begin: float, end: float) -> Array:
    """Return the intervals in which `function` is negative, as rows of (start, end), in order.

    `function` is called only with times from `begin` to `end`.
    """

    def in_chunks(times: Array) -> Array:
        starts = range(0, times.size, _CHUNK)
        return np.concatenate([function(times[k : k + _CHUNK]) for k in starts])

    times = np.linspace(begin, end, int((end - begin) / STEP_S) + 3)
    values = in_chunks(times)
    dip_times, dip_values = _hidden_dips(in_chunks, times, values)
    indices = np.searchsorted(times, dip_times)
    times, values = np.insert(times, indices, dip_times), np.insert(values, indices, dip_values)

    negative = values < 0
    k = np.flatnonzero(negative[:-1] != negative[1:])
    roots = _roots(in_chunks, times[k], times[k + 1], values[k], values[k + 1])
    edges = [times[:1][negative[:1]], roots, times[-1:][negative[-1:]]]
    return np.concatenate(edges).reshape(-1, 2)


def _hidden_dips(function: Function, times: Array, values: Array) -> tuple[Array, Array]:
    """Find where `function` dips below 0 between samples. Return a time and value in each dip."""
    padded = np.pad(values, 1, constant_values=np.inf)
    k = np.flatnonzero((values >= 0) & (values < padded[:-2]) & (values <= padded[2:]))
    time, low, high = times[k], values[k], np.maximum(padded[k], padded[k + 2])
    half_width = times[1] - times[0]
    while 2 * half_width > _NARROWEST_DIP_S:
        # A convex dip goes at most `high - low` below `low`, so skip any that cannot reach 0.
        k = np.flatnonzero((low >= 0) & (low < high - low))
        if not k.size:
            break
        half_width /= 2
        triple = time[k, None] + [-half_width, 0, half_width]
        sides = function(triple[:, ::2].clip(times[0], times[-1]).ravel()).reshape(-1, 2)
        sides[(triple[:, ::2] < times[0]) | (triple[:, ::2] > times[-1])] = np.inf
        five = np.column_stack([high[k], sides[:, 0], low[k], sides[:, 1], high[k]])
        row, best = np.arange(k.size), five[:, 1:4].argmin(axis=1)
        time[k], low[k] = triple[row, best], five[row, best + 1]
        high[k] = np.maximum(five[row, best], five[row, best + 2])
    return time[low < 0], low[low < 0]


def _roots(function: Function, a: Array, b: Array, at_a: Array, at_b: Array) -> Array:
    """Return the root in each bracket from `a` to `b`, by Anderson–Björck false position."""
    roots, tries = np.empty_like(a), 0
    unsolved: NDArray[np.intp] = np.arange(a.size)
    while unsolved.size:
        tries += 1
        # Fall back on bisection for a function that jumps, as altitude does where SGP4 fails.
        bisecting = tries > _SECANT_TRIES
        guess = (a + b) / 2 if bisecting else b - at_b * (b - a) / (at_b - at_a)
        value = function(guess)
        crossed = (value < 0) != (at_b < 0)
        with np.errstate(all="ignore"):
            scale = 1 - value / at_b
            step = np.where(value == 0, 0, value * (guess - b) / (at_b - value))
        a = np.where(crossed, b, a)
        at_a = np.where(crossed, at_b, at_a * np.where(scale > 0, scale, 0.5))
        b, at_b = guess, value
        converged = (np.abs(step) < _TOLERANCE_S) & (tries > 1) & (not bisecting)
        roots[unsolved] = b + np.where(converged, step, 0)
        more = ~converged & (np.abs(b - a) > _TOLERANCE_S)
        unsolved, a, b, at_a, at_b = unsolved[more], a[more], b[more], at_a[more], at_b[more]
    return roots
