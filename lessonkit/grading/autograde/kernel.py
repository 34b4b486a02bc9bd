"""Run cells under time, memory and output limits. This guards against accidents, not attacks."""

import asyncio
import re
import shutil
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

import nbformat
import psutil
from nbgrader import utils

from .executor import MAX_PLOTS, Executor, start_executor
from .statuses import CRASH, FLOOD, MEMORY, SCORE_TOO_HIGH, TIME
from .student_work import CellToRun

_FLOOD_CHARACTERS = 2_000_000  # characters from one cell, above which it gets a status
_MAX_CHARACTERS = 50_000_000  # characters from one cell, above which it is interrupted
_WALL_CLOCK_FACTOR = 4  # a cell that sleeps or waits may take this many times its limit
_MAX_STOPS = 15  # once this many cells have been stopped, all the remaining cells fail
_MAX_TRACEBACK = 3_000
# These run before and after a cell whose plots are kept. Neither imports matplotlib, which is slow.
_PYPLOT = "(_plt := __import__('sys').modules.get('matplotlib.pyplot'))"
_CLOSE_PLOTS = f"if {_PYPLOT}: _plt.close('all')"
_SHOW_PLOTS = f"""if {_PYPLOT}:
    from IPython.core.pylabtools import print_figure as _png
    from IPython.display import Image as _Image, display as _display
    for _number in _plt.get_fignums()[:{MAX_PLOTS}]:
        _display(_Image(_png(_plt.figure(_number), "png")))
"""


@dataclass(frozen=True)
class Limits:
    seconds: int  # of processor time for a cell, so that a busy machine costs no marks
    megabytes: int


@dataclass(frozen=True)
class CellOutcome:
    marks: float = 0
    error: str = ""  # the exception's class
    message: str = ""
    status: str = ""  # such as "time limit"
    traceback: str = ""
    plots: tuple[str, ...] = ()  # PNG pictures, in base64


def run(
    cells: Sequence[CellToRun], data_folder: Path, limits: Limits, cancelled: threading.Event
) -> list[CellOutcome]:
    """Run the cells in order, and return an outcome for each.

    If a cell kills the kernel, start again in a new kernel and skip that cell.
    """
    outcomes: dict[int, CellOutcome] = {}
    skipped: set[int] = set()
    stops = 0
    while True:
        with _new_kernel(data_folder, limits, cancelled) as kernel:
            for index, cell in enumerate(cells):
                if index in skipped:
                    continue
                outcome = outcomes[index] = kernel.run(cell)
                if cancelled.is_set():
                    raise InterruptedError
                if outcome.status and outcome.error:
                    stops += 1
                    # After a restart, rerun a student's interrupted cell: it may define names.
                    if kernel.dead or not cell.by_student:
                        skipped.add(index)
                if kernel.dead or stops == _MAX_STOPS:
                    break
            if not kernel.dead or stops == _MAX_STOPS:
                return [outcomes.get(index, outcome) for index in range(len(cells))]


class _Kernel:
    def __init__(self, executor: Executor, limits: Limits, cancelled: threading.Event) -> None:
        self.executor, self.limits, self.cancelled = executor, limits, cancelled
        self.process = psutil.Process(executor.km.provisioner.pid)
        self.dead = False
        self.status = ""

    def run(self, cell: CellToRun) -> CellOutcome:
        if not cell.keep_plots:
            return self._execute(cell)
        self._execute(replace(cell, code=_CLOSE_PLOTS))
        self.executor.plots = []
        outcome = self._execute(cell)
        if not self.dead:
            self._execute(replace(cell, code=_SHOW_PLOTS))
        plots, self.executor.plots = self.executor.plots, None
        if self.dead and not outcome.status:  # drawing the plots killed the kernel
            return CellOutcome(error="DeadKernelError", status=self.status or CRASH)
        return replace(outcome, plots=tuple(dict.fromkeys(plots)))

    def _execute(self, cell: CellToRun) -> CellOutcome:
        node = nbformat.from_dict(
            {"cell_type": "code", "source": cell.code, "metadata": {}, "outputs": []}
        )
        self.executor.nb.cells = [node]
        self.executor.characters, self.executor.wrote_to_stderr, self.status = 0, False, ""
        finished = threading.Event()
        watcher = threading.Thread(target=self._enforce_limits, args=(finished,))
        watcher.start()
        try:
            self.executor.preprocess_cell(node, {}, 0)
        except Exception:  # the kernel died or sent a bad message; grading must go on
            self.dead = True
        finally:
            finished.set()
            watcher.join()
        if self.dead:
            return CellOutcome(error="DeadKernelError", status=self.status or CRASH)
        error = node.outputs[0] if node.outputs else None
        if error and error["ename"] == "MemoryError":
            self.status = MEMORY
        elif self.executor.characters > _FLOOD_CHARACTERS:
            self.status = FLOOD
        if error:
            name, message = str(error["ename"]), str(error["evalue"])[:_MAX_TRACEBACK]
            return CellOutcome(0, name, message, self.status, _traceback(error))
        if cell.points is None:
            return CellOutcome(status=self.status)
        # nbgrader fails a test on any output to stderr. Here a warning is harmless, unless the
        # test itself uses stderr.
        if self.executor.wrote_to_stderr and "stderr" in cell.code:
            return CellOutcome(0, "AssertionError", "", self.status, "The test wrote to stderr.")
        return _score_test(node.metadata.get("value"), cell.points, self.status)

    def processes(self) -> list[psutil.Process]:
        with suppress(psutil.Error):
            return [self.process, *self.process.children(recursive=True)]
        return []

    def kill(self) -> None:
        self.dead = True
        for process in self.processes():
            with suppress(psutil.Error):
                process.kill()

    def _usage(self) -> tuple[float, float]:
        """Return the processor seconds and megabytes used by the kernel and its child processes."""
        seconds = megabytes = 0.0
        for process in self.processes():
            with suppress(psutil.Error):
                seconds += sum(process.cpu_times()[:2])
                megabytes += process.memory_info().rss / 1e6
        return seconds, megabytes

    def _enforce_limits(self, finished: threading.Event) -> None:
        """Enforce the limits until `finished` is set.

        A slow cell is interrupted first, which keeps the names that it has defined. If it ignores
        that, or uses too much memory, the kernel is killed.
        """
        start, (used_before, _) = time.monotonic(), self._usage()
        deadline: float = self.limits.seconds
        while not finished.wait(0.1):
            seconds, megabytes = self._usage()
            spent = max(seconds - used_before, (time.monotonic() - start) / _WALL_CLOCK_FACTOR)
            if megabytes > self.limits.megabytes:
                self.status = self.status or MEMORY
                self.kill()
            elif self.cancelled.is_set() or (self.status and spent > deadline):
                self.kill()
            elif not self.status and (
                spent > deadline or self.executor.characters > _MAX_CHARACTERS
            ):
                self.status = FLOOD if self.executor.characters > _FLOOD_CHARACTERS else TIME
                deadline = spent + 3
                asyncio.run(self.executor.km.interrupt_kernel())


def _score_test(value: str | None, points: float, status: str) -> CellOutcome:
    """Score a passing test: its final value if that is a number, or else full points."""
    if value is None:
        return CellOutcome(points, status=status)
    try:
        marks = utils.get_partial_grade({"data": {"text/plain": value}}, points)
        return CellOutcome(marks, status=status)
    except ValueError:  # here nbgrader would give up on the whole notebook
        return CellOutcome(points, status=SCORE_TOO_HIGH)


def _traceback(error: dict[str, Any]) -> str:
    text = re.sub(r"\x1b\[[\d;]*m", "", "\n".join(map(str, error["traceback"])))
    if str(error["ename"]) not in text:  # IPython prints a UsageError, and gives no traceback
        text = f"{error['ename']}: {error['evalue']}"
    half = _MAX_TRACEBACK // 2
    return text if len(text) <= _MAX_TRACEBACK else f"{text[:half]}\n…\n{text[-half:]}"


@contextmanager
def _new_kernel(data_folder: Path, limits: Limits, cancelled: threading.Event) -> Iterator[_Kernel]:
    """Start a kernel in a temporary folder that holds a copy of the set's data files."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        if data_folder.is_dir():
            shutil.copytree(data_folder, scratch, dirs_exist_ok=True)
        executor = start_executor(scratch)
        with executor.setup_kernel(cleanup_kc=True):
            kernel = _Kernel(executor, limits, cancelled)
            try:
                yield kernel
            finally:
                kernel.kill()
