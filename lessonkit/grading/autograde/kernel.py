"""Run cells with nbgrader's executor, under limits. This guards against accidents, not attacks."""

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

from .executor import MOST_PLOTS, Executor, start_executor
from .restore import Step
from .statuses import CRASH, FLOOD, MEMORY, OVERSCORED, TIME

_NOISY, _DEAFENING = 2_000_000, 50_000_000  # characters from one cell: reported, and stopped
_PATIENCE = 4  # a cell that sleeps or waits gets this many times its limit, by the clock
_MOST_STOPS = 15  # after which the cells not yet run fail too
_LONGEST_TRACEBACK = 3_000
# These run on either side of a cell whose plots are wanted.
_PYPLOT = "(_plt := __import__('sys').modules.get('matplotlib.pyplot'))"
_CLOSE_PLOTS = f"if {_PYPLOT}: _plt.close('all')"
_SHOW_PLOTS = f"""if {_PYPLOT}:
    from IPython.core.pylabtools import print_figure as _png
    from IPython.display import Image as _Image, display as _display
    for _number in _plt.get_fignums()[:{MOST_PLOTS}]:
        _display(_Image(_png(_plt.figure(_number), "png")))
"""


@dataclass(frozen=True)
class Limits:
    seconds: int  # of processor time for a cell, so that a busy machine costs no marks
    megabytes: int


@dataclass(frozen=True)
class Outcome:
    marks: float = 0
    error: str = ""  # the exception's class
    message: str = ""
    trouble: str = ""  # a status
    traceback: str = ""
    plots: tuple[str, ...] = ()  # PNG files, in base 64


def run(
    steps: Sequence[Step], data: Path, limits: Limits, cancelled: threading.Event
) -> list[Outcome]:
    """An outcome for each step. If a cell takes its kernel down, a new one runs without it."""
    outcomes: dict[int, Outcome] = {}
    skipped: set[int] = set()
    stops = 0
    while True:
        with _kernel(data, limits, cancelled) as kernel:
            for index, step in enumerate(steps):
                if index in skipped:
                    continue
                outcome = outcomes[index] = kernel.run(step)
                if cancelled.is_set():
                    raise InterruptedError
                if outcome.trouble and outcome.error:
                    stops += 1
                    # An interrupted cell of the student's may have defined something first.
                    if kernel.dead or not step.by_student:
                        skipped.add(index)
                if kernel.dead or stops == _MOST_STOPS:
                    break
            if not kernel.dead or stops == _MOST_STOPS:
                return [outcomes.get(index, outcome) for index in range(len(steps))]


class _Kernel:
    def __init__(self, executor: Executor, limits: Limits, cancelled: threading.Event) -> None:
        self.executor, self.limits, self.cancelled = executor, limits, cancelled
        self.process = psutil.Process(executor.km.provisioner.pid)
        self.dead = False
        self.trouble = ""

    def run(self, step: Step) -> Outcome:
        if not step.draws:
            return self._execute(step)
        self._execute(replace(step, code=_CLOSE_PLOTS))
        plots: list[str] = []
        self.executor.plots = plots
        outcome = self._execute(step)
        if not self.dead:
            self._execute(replace(step, code=_SHOW_PLOTS))
        self.executor.plots = None
        if self.dead and not outcome.trouble:
            return Outcome(error="DeadKernelError", trouble=self.trouble or CRASH)
        return replace(outcome, plots=tuple(dict.fromkeys(plots)))

    def _execute(self, step: Step) -> Outcome:
        cell = nbformat.from_dict(
            {"cell_type": "code", "source": step.code, "metadata": {}, "outputs": []}
        )
        self.executor.nb.cells = [cell]
        self.executor.characters, self.executor.complained, self.trouble = 0, False, ""
        finished = threading.Event()
        watcher = threading.Thread(target=self._watch, args=(finished,))
        watcher.start()
        try:
            self.executor.preprocess_cell(cell, {}, 0)
        except Exception:  # the kernel died or spoke nonsense, which must not stop the class
            self.dead = True
        finally:
            finished.set()
            watcher.join()
        if self.dead:
            return Outcome(error="DeadKernelError", trouble=self.trouble or CRASH)
        error = cell.outputs[0] if cell.outputs else None
        if error and error["ename"] == "MemoryError":
            self.trouble = MEMORY
        elif self.executor.characters > _NOISY:
            self.trouble = FLOOD
        if error:
            name, message = str(error["ename"]), str(error["evalue"])[:_LONGEST_TRACEBACK]
            return Outcome(0, name, message, self.trouble, _traceback(error))
        if step.points is None:
            return Outcome(trouble=self.trouble)
        # nbgrader fails a test on any word on stderr. Here a warning is harmless, unless the
        # test itself uses stderr.
        if self.executor.complained and "stderr" in step.code:
            return Outcome(0, "AssertionError", "", self.trouble, "The test wrote to stderr.")
        return _scored(cell.metadata.get("value"), step.points, self.trouble)

    def family(self) -> list[psutil.Process]:
        with suppress(psutil.Error):
            return [self.process, *self.process.children(recursive=True)]
        return []

    def kill(self) -> None:
        self.dead = True
        for process in self.family():
            with suppress(psutil.Error):
                process.kill()

    def _usage(self) -> tuple[float, float]:
        """Seconds of processor time, and megabytes."""
        seconds = megabytes = 0.0
        for process in self.family():
            with suppress(psutil.Error):
                seconds += sum(process.cpu_times()[:2])
                megabytes += process.memory_info().rss / 1e6
        return seconds, megabytes

    def _watch(self, finished: threading.Event) -> None:
        """Interrupt first, which keeps what the cell has defined. Kill if that is ignored."""
        start, (used_before, _) = time.monotonic(), self._usage()
        deadline: float = self.limits.seconds
        while not finished.wait(0.1):
            seconds, megabytes = self._usage()
            spent = max(seconds - used_before, (time.monotonic() - start) / _PATIENCE)
            if megabytes > self.limits.megabytes:
                self.trouble = self.trouble or MEMORY
                self.kill()
            elif self.cancelled.is_set() or (self.trouble and spent > deadline):
                self.kill()
            elif not self.trouble and (spent > deadline or self.executor.characters > _DEAFENING):
                self.trouble = FLOOD if self.executor.characters > _NOISY else TIME
                deadline = spent + 3
                asyncio.run(self.executor.km.interrupt_kernel())


def _scored(value: str | None, points: float, trouble: str) -> Outcome:
    """As in nbgrader, a test that ends on a number gives that many of its points."""
    if value is None:
        return Outcome(points, trouble=trouble)
    try:
        return Outcome(
            utils.get_partial_grade({"data": {"text/plain": value}}, points), trouble=trouble
        )
    except ValueError:  # here nbgrader would give up on the whole notebook
        return Outcome(points, trouble=OVERSCORED)


def _traceback(error: dict[str, Any]) -> str:
    text = re.sub(r"\x1b\[[\d;]*m", "", "\n".join(map(str, error["traceback"])))
    if str(error["ename"]) not in text:  # IPython prints a UsageError, and gives no traceback
        text = f"{error['ename']}: {error['evalue']}"
    half = _LONGEST_TRACEBACK // 2
    return text if len(text) <= _LONGEST_TRACEBACK else f"{text[:half]}\n…\n{text[-half:]}"


@contextmanager
def _kernel(data: Path, limits: Limits, cancelled: threading.Event) -> Iterator[_Kernel]:
    """A new kernel, in a new folder with a copy of the set's data files."""
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as scratch:
        if data.is_dir():
            shutil.copytree(data, scratch, dirs_exist_ok=True)
        executor = start_executor(scratch)
        with executor.setup_kernel(cleanup_kc=True):
            kernel = _Kernel(executor, limits, cancelled)
            try:
                yield kernel
            finally:
                kernel.kill()
