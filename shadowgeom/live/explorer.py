"""`sg.explore`, which shows one of the course's figures in lessonkit's widget."""

from typing import Any

from lessonkit.widget.explorer import Explorer

from ..figures.catalogue import find
from ..figures.style import PALETTE

__all__ = ["Explorer", "explore"]


def explore(which: int | str = "overview", /, **settings: Any) -> Explorer:
    """Return a live figure: 1 to 5, or a name such as "overview". End a cell with it to show it.

    Settings, such as `date_angle_deg=30`, say where the sliders start.
    """
    definition = find(which)
    return Explorer(definition, definition.resolve_settings(settings), PALETTE)
