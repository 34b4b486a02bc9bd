"""Stop work that has used too much processor time, on any platform.

A signal would not do: Windows has no timer for one, and a kernel may run off the main thread.
"""

import ctypes
import sys
import threading
import time
from collections.abc import Callable
from typing import TypeVar

import mpmath

Result = TypeVar("Result")


class TooLong(Exception):
    """The work was stopped."""


def within(seconds: float, work: Callable[[], Result]) -> Result:
    """What `work` returns, unless it needs more than `seconds` of processor time."""

    class Stop(BaseException):  # this call's own, which no `except Exception` will swallow
        pass

    worker, deadline = ctypes.c_ulong(threading.get_ident()), time.process_time() + seconds
    finished, firing = threading.Event(), threading.Lock()
    precision, report, working = mpmath.mp.prec, sys.unraisablehook, True

    def watch() -> None:
        # A finaliser or a bare `except` can swallow a Stop, so it is sent until the work ends.
        while working and not finished.wait(0.2):
            with firing:
                if working and time.process_time() > deadline:
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(worker, ctypes.py_object(Stop))

    try:
        try:
            sys.unraisablehook = lambda lost: None if lost.exc_type is Stop else report(lost)
            threading.Thread(target=watch, daemon=True).start()
            return work()
        finally:
            working, sys.unraisablehook = False, report
            with firing:  # a Stop that is on its way lands here, and not in the caller
                finished.set()
    except Stop:
        mpmath.mp.prec = precision
        raise TooLong from None
