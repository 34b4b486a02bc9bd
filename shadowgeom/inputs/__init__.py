"""Convert a user's arguments to arrays, or raise an error that says what to type instead."""

import reprlib
from datetime import UTC, date, datetime
from typing import Any, Literal, TypeAlias, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from lessonkit.arguments import Array as Array
from lessonkit.arguments import choice as choice
from lessonkit.arguments import number as number
from lessonkit.arguments import numbers as numbers
from lessonkit.arguments import require as require

Floats: TypeAlias = Any  # a Python float for scalar arguments, otherwise an Array
Formula: TypeAlias = Literal["exact", "paper", "misprint"]
FORMULAS: tuple[Formula, ...] = get_args(Formula)
Shadow: TypeAlias = Literal["cylinder", "umbra", "penumbra"]
SHADOWS: tuple[Shadow, ...] = get_args(Shadow)

_DATE_EXAMPLE = "year-month-day, such as '2026-03-20' or '2026-03-20T14:46Z'"


def positive(name: str, value: ArrayLike) -> Array:
    array = numbers(name, value)
    require(array > 0, name, array, "is not positive. Type a number above 0.")
    return array


def within(name: str, value: ArrayLike, low: float, high: float, meaning: str) -> Array:
    array = numbers(name, value)
    message = f"is out of range. Type {meaning}, from {low} to {high}."
    require((array >= low) & (array <= high), name, array, message)
    return array


def altitude(value: ArrayLike) -> Array:
    array = numbers("altitude_km", value)
    require(
        array >= 0,
        "altitude_km",
        array,
        "puts the orbit inside the planet. Type the height above the surface, such as 400.",
    )
    return array


def radians(name: str, degrees: ArrayLike) -> Array:
    """Convert the argument `name` to radians. Multiples of 360° are removed first, for accuracy."""
    array = numbers(name, degrees)
    if array.size and (array.max() > 360 or array.min() < -360):
        array = np.fmod(array, 360)
    return array * (np.pi / 180)


def elliptical_orbit(
    perigee_km: ArrayLike, apogee_km: ArrayLike, beta_deg: ArrayLike, w_deg: ArrayLike, R: float
) -> tuple[Array, ...]:
    """Validate an orbit of a planet of radius R. Return its altitudes, then its angles in rad."""
    low = numbers("perigee_altitude_km", perigee_km)
    high = numbers("apogee_altitude_km", apogee_km, infinite_ok=True)
    beta = within("beta_deg", beta_deg, -90, 90, "the Sun's elevation over the orbit plane")
    w = radians("perigee_angle_deg", w_deg)
    common_shape(
        perigee_altitude_km=low, apogee_altitude_km=high, beta_deg=beta, perigee_angle_deg=w
    )
    message = "is underground. Type the lowest point's height above the surface, such as 250."
    require(low >= 0, "perigee_altitude_km", low, message)
    message = "is below the perigee. Type the highest point's altitude here, or swap the two."
    require(high >= low, "apogee_altitude_km", high, message)
    message = "makes an open orbit, or nearly. Type a closed orbit's apogee, such as 35786."
    require(high <= 1e6 * R, "apogee_altitude_km", high, message)  # or 1 − e loses its digits
    return low, high, np.radians(beta), w


def common_shape(**arrays: NDArray[Any]) -> tuple[int, ...]:
    try:
        return np.broadcast_shapes(*(array.shape for array in arrays.values()))
    except ValueError:
        shapes = ", ".join(f"{name} has shape {a.shape}" for name, a in arrays.items() if a.ndim)
        raise ValueError(
            f"The arrays do not fit together: {shapes}. Give them one length, "
            "or make one a column with values[:, None] to get a table."
        ) from None


def float_or_array(result: ArrayLike) -> Floats:
    """Return a scalar as a Python float, which prints more simply. Return an array unchanged."""
    return result if np.ndim(result) else float(np.asarray(result))


def utc_times(name: str, value: object) -> NDArray[np.datetime64]:
    """Convert one or many dates, of any usual type, to datetime64[us]. No time zone means UTC."""
    array = np.asarray(value)
    if array.dtype.kind != "M":
        times = [_utc_time(name, item) for item in np.asarray(value, dtype=object).flat]
        array = np.array(times, dtype="datetime64[us]").reshape(array.shape)
    if np.isnat(array).any():
        raise ValueError(f"{name}=NaT is a missing date. Type {_DATE_EXAMPLE}.")
    return array.astype("datetime64[us]")


def _utc_time(name: str, item: object) -> np.datetime64:
    if isinstance(item, str):
        try:
            item = datetime.fromisoformat(item.strip())
        except ValueError:
            raise ValueError(
                f"{name}={reprlib.repr(item)} is not an ISO date. Type {_DATE_EXAMPLE}."
            ) from None
    if not isinstance(item, date | np.datetime64):
        raise TypeError(f"{name}={reprlib.repr(item)} is not a date. Type {_DATE_EXAMPLE}.")
    if item != item:  # pandas' NaT is a datetime too, and is not equal to itself
        return np.datetime64("NaT", "us")
    if isinstance(item, datetime) and item.tzinfo:
        item = item.astimezone(UTC).replace(tzinfo=None)
    return item if isinstance(item, np.datetime64) else np.datetime64(item.isoformat(), "us")
