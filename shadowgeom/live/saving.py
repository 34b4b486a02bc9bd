"""A Jupyter Server extension, so that a saved live figure reopens as its still.

A widget's view is saved with the notebook, but its model dies with the kernel, so JupyterLab would
show "model not found" instead of the picture beside it. Installing the package switches this on,
through jupyter_server_config.json.
"""

from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
STILL_CLASS = "shadowgeom-still"
# The second is how version 1.0.0 styled its stills, which students' notebooks may yet hold.
_MARKS = (f'<p class="{STILL_CLASS}', "height:auto;border-radius:6px;background-color:#ffffff")
SLIDERS_TAG = "shadowgeom-sliders"  # on a lesson's cell that shows plain ipywidgets
_NO_SLIDERS = "Run the cells down to here, and the sliders will appear."


def drop_live_views(notebook: Any) -> None:
    """Take the widget view out of our own outputs. Whatever else is there stays as it is."""
    for cell in _dicts(notebook, "cells"):
        for output in _dicts(cell, "outputs"):
            data = output.get("data")
            if not isinstance(data, dict) or WIDGET_VIEW not in data:
                continue
            if _is_ours(data):
                del data[WIDGET_VIEW]
            elif _has_our_sliders(cell):
                output["data"] = {"text/plain": _NO_SLIDERS}


def _dicts(parent: Any, key: str) -> list[dict[str, Any]]:
    items = parent.get(key) if isinstance(parent, dict) else None
    return [item for item in items if isinstance(item, dict)] if isinstance(items, list) else []


def _is_ours(data: dict[str, Any]) -> bool:
    plain, html = (_text(data.get(kind)) for kind in ("text/plain", "text/html"))
    return plain.startswith("<Figure: ") and any(mark in html for mark in _MARKS)


def _has_our_sliders(cell: dict[str, Any]) -> bool:
    metadata = cell.get("metadata")
    tags = metadata.get("tags") if isinstance(metadata, dict) else None
    return isinstance(tags, list) and SLIDERS_TAG in tags


def _text(saved: Any) -> str:
    return "".join(map(str, saved)) if isinstance(saved, list) else str(saved)


def _before_save(model: Any, **_: Any) -> None:
    """The server logs whatever a hook raises, bar an HTTP error, and saves all the same."""
    if model.get("type") == "notebook":
        drop_live_views(model.get("content"))


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    server.contents_manager.register_pre_save_hook(_before_save)  # runs after the user's own
