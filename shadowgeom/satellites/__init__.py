"""Real satellites: read their element sets, and find their eclipses."""

from .design import design_satellite
from .eclipse_table import StaleElementsWarning, eclipses
from .reading import example_satellites, read_satellites
from .reentry import ReentryWarning
from .satellite import Satellite

__all__ = [
    "ReentryWarning",
    "Satellite",
    "StaleElementsWarning",
    "design_satellite",
    "eclipses",
    "example_satellites",
    "read_satellites",
]
