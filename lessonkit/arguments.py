"""Check the arguments that a user typed. Each error says what to type instead."""

import reprlib
from collections.abc import Sequence
from math import isfinite
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike, NDArray

Array: TypeAlias = NDArray[np.float64]


def numbers(name: str, value: ArrayLike, *, infinite_ok: bool = False) -> Array:
    """Convert the argument `name` to an array of floats, which are finite unless `infinite_ok`."""
    if isinstance(value, float) and isfinite(value):  # a fast path, for live figures
        return np.asarray(value)
    try:
        array = np.asarray(value)
        if array.dtype == object and not any(isinstance(x, str | bytes) for x in array.flat):
            array = np.array([float(x) for x in array.flat]).reshape(array.shape)
    except (TypeError, ValueError, OverflowError):
        array = np.asarray(None)
    if array.dtype.kind not in "iuf":
        raise TypeError(
            f"{name}={reprlib.repr(value)} is not a real number. Type a number such as 45 or 0.5, "
            "with no quotes or unit, or a list or array of them."
        )
    array = array.astype(float, copy=False)
    good = ~np.isnan(array) if infinite_ok else np.isfinite(array)
    require(good, name, array, "is not finite. Type an ordinary number, such as 45 or 0.5.")
    return array


def number(name: str, value: ArrayLike) -> float:
    """Convert the argument `name` to one finite float."""
    array = numbers(name, value)
    if array.ndim:
        raise TypeError(f"{name}={reprlib.repr(value)} holds several values. Type one number.")
    return float(array)


def require(good: ArrayLike, name: str, value: ArrayLike, message: str) -> None:
    """Raise ValueError unless all of `good` is true. The error quotes the first bad `value`."""
    if not np.asarray(good).all():
        good, value = np.broadcast_arrays(good, value)
        raise ValueError(f"{name}={value[~good].flat[0]:.10g} {message}")


def choice(name: str, value: object, options: Sequence[object]) -> None:
    """Raise ValueError unless the argument `name` is one of `options`."""
    if isinstance(value, bool | np.ndarray) or value not in options:
        listed = ", ".join(map(repr, options))
        raise ValueError(f"{name}={reprlib.repr(value)} is not known. Type one of: {listed}.")
