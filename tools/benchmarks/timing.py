"""Time several functions fairly against each other."""

from collections.abc import Callable, Mapping
from time import perf_counter
from typing import TypeVar

Result = TypeVar("Result")


def best_times(
    functions: Mapping[str, Callable[[], Result]], rounds: int
) -> tuple[dict[str, float], dict[str, Result]]:
    """Return each function's fastest time in seconds, and each function's result, by name.

    The functions take turns, so that a busy period of the machine slows all of them alike.
    """
    seconds, results = dict.fromkeys(functions, float("inf")), {}
    for _ in range(rounds):
        for name, function in functions.items():
            start = perf_counter()
            results[name] = function()
            seconds[name] = min(seconds[name], perf_counter() - start)
    return seconds, results
