"""Free a cell's figures when the cell is run again. Jupyter would keep their widgets for ever."""

from collections.abc import Callable
from typing import Any

from IPython.core.getipython import get_ipython

_closers: dict[str, list[Callable[[], None]]] = {}


def when_cell_reruns(close: Callable[[], None]) -> None:
    """Call `close` when the current cell is next run. This needs a front end with cell ids."""
    shell: Any = get_ipython()
    request = getattr(shell, "parent_header", None) or {}
    if cell := request.get("metadata", {}).get("cellId"):
        _closers.setdefault(cell, []).append(close)
        shell.events.register("pre_run_cell", _close_figures)  # IPython ignores a repeat


def _close_figures(cell: Any) -> None:
    for close in _closers.pop(cell.cell_id, []):
        close()
