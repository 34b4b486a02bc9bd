"""What comes from outside: typed values, users' text files, and the course's own folders."""

from lessonkit.arguments import Array, choice, number, numbers, require

from .ovals import oval_orbit
from .values import (
    FORMULAS,
    SHADOWS,
    Floats,
    Formula,
    Shadow,
    altitude,
    common_shape,
    plain,
    positive,
    radians,
    utc_times,
    within,
)

# For the package's own use: nothing here is public.
__all__ = [
    "FORMULAS",
    "SHADOWS",
    "Array",
    "Floats",
    "Formula",
    "Shadow",
    "altitude",
    "choice",
    "common_shape",
    "number",
    "numbers",
    "oval_orbit",
    "plain",
    "positive",
    "radians",
    "require",
    "utc_times",
    "within",
]
