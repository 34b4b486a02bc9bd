"""The calls made to a student's function, and the results wanted of them."""

import inspect
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import Any, Self

import numpy as np

Arguments = tuple[Any, ...]
_GUARD = 0.01  # a smaller number guards a division, and nobody asks about arguments so small


@dataclass(frozen=True)
class Trials:
    calls: list[Arguments]
    columns: list[Any]  # the same, as an array for each argument
    wanted: Any

    @classmethod
    def of(cls, reference: Callable[..., Any], calls: list[Arguments]) -> Self:
        columns = [np.array(column, dtype=float) for column in zip(*calls, strict=True)]
        return cls(calls, columns, reference(*columns))

    def joined(self, reference: Callable[..., Any], columns: Sequence[Any]) -> Self:
        """These and more, but for those at which `reference` asks for nothing."""
        wanted = reference(*columns)
        asked = ~np.isnan(wanted)
        columns = [column[asked] for column in columns]
        return type(self)(
            [*self.calls, *zip(*map(_as_typed, columns), strict=True)],
            [np.concatenate(both) for both in zip(self.columns, columns, strict=True)],
            np.concatenate([self.wanted, wanted[asked]]),
        )

    def aimed_at(self, function: Any, count: int, keep_order: bool) -> list[Any]:
        """Columns that hold `function`'s own numbers, since that is where its cases change.

        `keep_order` is for arguments that hang together, as an orbit must stay above the ground.
        """
        own = np.array(sorted({x for x in _numbers_in(function, set()) if _GUARD <= x < 1e9}))
        if not own.size or any(column.ndim > 1 for column in self.columns):
            return []
        values = np.concatenate([own, (own[1:] + own[:-1]) / 2])
        values = np.concatenate([values, np.degrees(values).round(4), -values])
        generator = np.random.default_rng(0)
        rows = generator.choice(np.flatnonzero(self.wanted), count)
        before, after = [column[rows] for column in self.columns], []
        for whole, column in zip(self.columns, before, strict=True):
            fitting = values[(whole.min() <= values) & (values <= whole.max())]
            drawn = generator.choice(fitting if fitting.size else column, count)
            after.append(np.where(generator.random(count) < 0.6, drawn, column))
        kept = np.ones(count, dtype=bool)
        for i, j in combinations(range(len(after)), 2) if keep_order else ():
            kept &= np.sign(after[i] - after[j]) == np.sign(before[i] - before[j])
        return list(np.unique(np.transpose(after)[kept], axis=0).T)


def _as_typed(column: Any) -> list[Any]:
    """Python's own numbers, as a student would pass them. A vector stays an array."""
    if column.ndim > 1:
        return list(column)
    return [int(number) if number.is_integer() else number for number in column.tolist()]


def _numbers_in(thing: Any, seen: set[Any]) -> Iterator[float]:
    """The sizes of the numbers in a function, and in the variables and helpers beside it."""
    parts: Sequence[Any] = ()
    if isinstance(thing, int | float) and abs(thing) < 1e300:
        yield abs(float(thing))
    elif isinstance(thing, tuple | frozenset):
        parts = list(thing)[:100]
    elif inspect.iscode(thing):
        parts = thing.co_consts
    elif inspect.isfunction(thing) and thing not in seen:
        seen.add(thing)
        named = [thing.__globals__.get(name) for name in thing.__code__.co_names]
        beside = [x for x in named if getattr(x, "__module__", None) in (None, thing.__module__)]
        parts = [thing.__code__, thing.__defaults__, *beside]
    for part in parts:
        yield from _numbers_in(part, seen)
