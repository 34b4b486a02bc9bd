"""Figures that move: the widget, its script in `page`, and the hook that keeps their stills."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from lessonkit.widget.explorer import explore

__all__ = ["explore"]


def __getattr__(name: str) -> Any:
    """Jupyter's server imports `saving` from here, and should not wait for matplotlib."""
    if name != "explore":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from lessonkit.widget.explorer import explore

    return explore
