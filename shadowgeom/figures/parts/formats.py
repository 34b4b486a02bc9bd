"""Format numbers and dates for the read-outs and the alt text."""

from datetime import datetime, timedelta
from functools import cache
from math import isinf

import numpy as np

from ...inputs import Array
from ...sun import date_angle_deg

_SOLSTICE = datetime(2025, 12, 21, 12)


def number(value: float, digits: int = 3) -> str:
    return f"{round(value, digits) + 0:.{digits}f}".replace("-", "−")


def degrees(value: float) -> str:
    return number(value, 1).removesuffix(".0") + "°"


def vector(parts: Array) -> str:
    return f"({', '.join(number(part, 2) for part in parts.tolist())})"


def radii(length: float) -> str:
    """Format a length in planet radii for a read-out, such as "1.250 $R$"."""
    if isinf(length):
        return "∞"
    return (f"{length:.3f}" if length < 100 else f"{length:.3g}") + " $R$"


def alt_radii(length: float) -> str:
    """Format a length in planet radii as plain alt text, such as "1.250 R"."""
    return "infinite" if isinf(length) else radii(length).replace("$", "")


def shortfall(paper: float, exact: float) -> str:
    """Return a suffix such as ",  3.2% short", or "" if the paper's length is not short."""
    if isinf(exact):
        return ""
    return f",  {1 - paper / exact:.1%} short" if paper < exact * 0.9995 else ""


def calendar_date(angle_deg: float) -> str:
    """Return the day of a typical year, such as "20 January", that is nearest to a date angle."""
    gaps = np.abs((_daily_angles() - angle_deg + 180) % 360 - 180)
    day = _SOLSTICE + timedelta(days=int(np.argmin(gaps)))
    return f"{day.day} {day:%B}"


def angle_and_date(angle_deg: float) -> str:
    """Format a date angle together with its day, such as "$D$ = 30°, about 20 January"."""
    return f"$D$ = {degrees(angle_deg)}, about {calendar_date(angle_deg)}"


@cache
def _daily_angles() -> Array:
    noons = [_SOLSTICE + timedelta(days=days) for days in range(365)]
    return np.asarray(date_angle_deg(noons))
