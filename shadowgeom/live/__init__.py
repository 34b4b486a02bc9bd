"""Live figures in Jupyter: `explore`, the hook that saves their stills, and a start-up script."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from .explorer import Explorer as Explorer
    from .explorer import explore

__all__ = ["explore"]


def __getattr__(name: str) -> Any:
    """Import on first use, so that Jupyter's server can load `saving` without matplotlib."""
    if name not in ("Explorer", "explore"):
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from . import explorer

    return getattr(explorer, name)
