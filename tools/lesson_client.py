"""Make an nbclient `NotebookClient` that can run a lesson."""

from pathlib import Path
from typing import Any

from nbclient import NotebookClient
from nbclient.output_widget import OutputWidget


class _OneWayOutput(OutputWidget):
    def sync_state(self) -> None:
        """Do nothing. Sending state to the kernel can make nbclient miss a reply and hang."""


def lesson_client(notebook: Any, path: Path, **options: Any) -> NotebookClient:
    client = NotebookClient(
        notebook,
        kernel_name="python3",
        resources={"metadata": {"path": str(path.parent)}},
        **options,
    )
    client.widget_registry = {"@jupyter-widgets/output": {"OutputModel": _OneWayOutput}}
    return client
