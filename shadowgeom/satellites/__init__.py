"""Real satellites: read their element sets, and find their eclipses."""

from .eclipse_table import eclipses
from .lifetime import ReentryWarning
from .reading import example_satellites, read_satellites
from .satellite import Satellite

__all__ = ["ReentryWarning", "Satellite", "eclipses", "example_satellites", "read_satellites"]
