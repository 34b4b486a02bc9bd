"""Recognise a wrong answer that is the right one times a plain factor, such as 60 or 1/100."""

import numpy as np
from numpy.typing import ArrayLike

_LIKELY_CAUSES = {
    2: "Look for a half taken for the whole, or for a 2 lost or added.",
    10: "Look for a misplaced decimal point.",
    24: "Look for hours mixed up with days.",
    60: "Look for minutes mixed up with seconds or hours.",
    100: "Look for a percentage mixed up with a fraction.",
    1000: "Look for a unit mixed up with its kilo-, as metres with km.",
    3600: "Look for seconds mixed up with hours.",
}
_TOLERANCE = 5e-3  # the student may also have rounded to three digits


def factor_message(given: ArrayLike, expected: ArrayLike, negligible: float = 0) -> str:
    """Name the plain factor by which all of `given` differs from `expected`, or return "".

    The message all but gives the answer away, but only to a student who has done the rest right.
    """
    for factor, cause in _LIKELY_CAUSES.items():
        for ratio, size in [(factor, "large"), (1 / factor, "small")]:
            if np.allclose(np.divide(given, ratio), expected, _TOLERANCE, negligible):
                return f"Your answer is about {factor} times too {size}. {cause}"
    return ""
