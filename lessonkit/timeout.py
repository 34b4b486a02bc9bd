"""Stop work that has used too much processor time, on any platform.

A thread watches the time, because Windows has no timer signal, and a kernel may run cells off the
main thread.
"""

import ctypes
import threading
import time
from collections.abc import Callable
from typing import TypeVar

import mpmath

Result = TypeVar("Result")


class TimeLimitExceeded(Exception):
    """The work was stopped because it used too much processor time."""


def run_with_cpu_limit(seconds: float, work: Callable[[], Result]) -> Result:
    """Return `work()`, or raise TimeLimitExceeded after `seconds` of processor time."""

    class Stop(BaseException):  # one class per call; `except Exception` does not catch it
        pass

    worker, deadline = ctypes.c_ulong(threading.get_ident()), time.process_time() + seconds
    finished, lock = threading.Event(), threading.Lock()
    precision, working = mpmath.mp.prec, True

    def watch() -> None:
        # A finaliser or a bare `except` can swallow a Stop, so it is sent until the work ends.
        while working and not finished.wait(0.2):
            with lock:
                if working and time.process_time() > deadline:
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(worker, ctypes.py_object(Stop))

    try:
        try:
            threading.Thread(target=watch, daemon=True).start()
            return work()
        finally:
            working = False
            with lock:  # a pending Stop is raised here, and not in the caller
                finished.set()
    except Stop:
        mpmath.mp.prec = precision
        raise TimeLimitExceeded from None
