"""Start nbgrader's executor on a new kernel that uses the same Python as this program."""

import logging
import os
import subprocess
import sys
from typing import Any

from jupyter_client.kernelspec import KernelSpecManager
from jupyter_client.manager import AsyncKernelManager
from nbformat import v4
from nbgrader.preprocessors import Execute

from .. import PROGRAM

MAX_PLOTS = 10  # kept from one cell
_MESSAGE_COST = 5_000  # characters counted per message, so that many tiny outputs add up
# The same as ipykernel's own launcher, but without the debugger, which is slow to load.
_LAUNCH = (
    "import sys; del sys.path[0]; sys.modules['debugpy'] = None; "
    "from ipykernel.kernelapp import launch_new_instance as launch; launch()"
)
_OPTIONS = [
    # IPython's own exit() would end the kernel a moment later, while another cell is running.
    "--IPKernelApp.code_to_run=from sys import exit, exit as quit",
    "--InteractiveShell.xmode=Plain",
    "--HistoryManager.enabled=False",
]
_ENVIRONMENT = {
    "NBGRADER_EXECUTION": "autograde",
    "MPLBACKEND": "agg",
    "OMP_NUM_THREADS": "1",
    "OPENBLAS_NUM_THREADS": "1",
    # A stray `%pip install` must not change the packages for the other students.
    "PIP_NO_INDEX": "1",
    "PIP_DRY_RUN": "1",
}
# nbclient logs every death of a kernel, which we report as a status instead.
_QUIET = logging.Logger(__name__, logging.CRITICAL)


class Executor(Execute):  # type: ignore[misc]
    """An executor that measures a cell's output, and keeps only its errors, value and plots."""

    characters = 0
    wrote_to_stderr = False
    plots: list[str] | None = None  # set this to a list to collect the PNG pictures displayed

    def process_message(self, msg: dict[str, Any], cell: Any, cell_index: int) -> Any:
        if msg["msg_type"] in ("status", "error"):
            return super().process_message(msg, cell, cell_index)
        content = msg["content"]
        data = content["data"] if msg["msg_type"] in ("execute_result", "display_data") else {}
        if msg["msg_type"] == "execute_result" and data.get("text/plain"):
            cell.metadata.value = data["text/plain"][:100]
        if "image/png" in data and self.plots is not None and len(self.plots) < MAX_PLOTS:
            self.plots.append(data["image/png"])
        self.wrote_to_stderr |= content.get("name") == "stderr"
        # A picture's size is not counted, since even ordinary ones are large.
        self.characters += len(content.get("text", "")) + _MESSAGE_COST
        return None


def start_executor(scratch: str) -> Executor:
    for _ in range(3):  # another program may take one of the kernel's ports first
        executor = Executor(timeout=None, iopub_timeout=60, shutdown_kernel="immediate", log=_QUIET)
        executor.nb = v4.new_notebook()
        executor.reset_execution_trackers()
        executor.km = AsyncKernelManager(
            kernel_spec_manager=KernelSpecManager(kernel_dirs=[]), cache_ports=True, log=_QUIET
        )
        executor.km.kernel_spec.argv = [sys.executable, "-c", _LAUNCH, "-f", "{connection_file}"]
        executor.extra_arguments = list(_OPTIONS)
        try:
            executor.start_new_kernel(
                cwd=scratch,
                env=os.environ | _ENVIRONMENT | {"IPYTHONDIR": scratch},
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
            )
            executor.start_new_kernel_client()
        except RuntimeError as error:
            last_error = error
        else:
            return executor
    raise OSError(f"No Python kernel would start ({last_error}). Install {PROGRAM} again.")
