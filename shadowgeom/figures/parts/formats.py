"""Numbers and dates as the read-outs print them."""

from datetime import datetime, timedelta
from functools import cache
from math import isinf

import numpy as np

from ...inputs import Array
from ...sun import date_angle_deg

MONTHS = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
]
_SOLSTICE = datetime(2025, 12, 21, 12)


def number(value: float, digits: int = 3) -> str:
    return f"{round(value, digits) + 0:.{digits}f}".replace("-", "−")


def degrees(value: float) -> str:
    return number(value, 1).removesuffix(".0") + "°"


def vector(parts: Array) -> str:
    return f"({', '.join(number(part, 2) for part in parts.tolist())})"


def verbatim(text: str) -> str:
    """A name that someone typed, in which a dollar sign starts no formula."""
    return text.replace("$", r"\$")


def radii(length: float) -> str:
    """A length in planet radii, for a read-out."""
    if isinf(length):
        return "∞"
    return (f"{length:.3f}" if length < 100 else f"{length:.3g}") + " $R$"


def alt_radii(length: float) -> str:
    """The same, for alt text."""
    return "infinite" if isinf(length) else radii(length).replace("$", "")


def shortfall(paper: float, exact: float) -> str:
    """How the paper's length compares, to follow its value."""
    if isinf(exact):
        return ""
    return f",  {1 - paper / exact:.1%} short" if paper < exact * 0.9995 else ""


def calendar_date(angle_deg: float) -> str:
    """The day on which the Earth is nearest to this date angle, in a typical year."""
    gaps = np.abs((_daily_angles() - angle_deg + 180) % 360 - 180)
    day = _SOLSTICE + timedelta(days=int(np.argmin(gaps)))
    return f"{day.day} {MONTHS[day.month - 1]}"


def dated(angle_deg: float) -> str:
    """Such as "$D$ = 30°, about 20 January"."""
    return f"$D$ = {degrees(angle_deg)}, about {calendar_date(angle_deg)}"


@cache
def _daily_angles() -> Array:
    noons = [_SOLSTICE + timedelta(days=days) for days in range(365)]
    return np.asarray(date_angle_deg(noons))
