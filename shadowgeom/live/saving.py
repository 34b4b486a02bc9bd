"""A Jupyter Server extension that makes a saved live figure reopen as its still.

jupyter_server_config.json enables it on installation. Users' settings name it, so it cannot move.
"""

from typing import Any

from lessonkit.widget.saving import drop_live_views


def _before_save(model: Any, **_: Any) -> None:
    # If this raises, the server logs the error and saves the notebook anyway.
    if model["type"] == "notebook":
        drop_live_views(model["content"])


def _jupyter_server_extension_points() -> list[dict[str, str]]:
    return [{"module": __name__}]


def _load_jupyter_server_extension(server: Any) -> None:
    server.contents_manager.register_pre_save_hook(_before_save)  # runs after the user's own
