"""Decide whether two expressions are equal: by algebra for yes, by an example for no.

A claim is about the real values of its symbols that meet its premises.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import sympy as sp

from .algebra import Fact, are_equal
from .arithmetic import Undefined
from .errors import FalseStep, UnprovedStep
from .examples import Point, Region
from .signs import Condition

_BEFORE_ALGEBRA, _AFTER_ALGEBRA = 80, 600  # points to try


@dataclass(frozen=True)
class Example:
    """A point at which two sides surely differ, and intervals that hold their values."""

    point: Point
    left: Any
    right: Any

    def settings(self) -> list[tuple[sp.Symbol, str, bool]]:
        """Each symbol, its value, and whether that is in degrees."""
        found = []
        for symbol in sorted(self.point.values, key=lambda s: (s not in self.point.angles, str(s))):
            is_angle = symbol in self.point.angles
            if symbol in self.point.picked:
                text = f"{float(self.point.picked[symbol]):.15g}"
            else:
                value = self.point.values[symbol]
                text = f"{float(sp.deg(value) if is_angle else value):.5g}"
            if not symbol.is_Dummy:
                found.append((symbol, text, is_angle))
        return found

    def sides(self) -> tuple[str, str]:
        """Both sides, to as few digits as show the difference."""
        middles = [
            0 if 0 in side else sp.Float(side.mid._mpi_[0], 50) for side in (self.left, self.right)
        ]
        for digits in range(4, 50):
            left, right = (str(sp.Float(x, digits)) if x else "0" for x in middles)
            if left != right:
                break
        return left, right

    def place(self) -> str:
        values = [f"{s} = {text}{'°' * is_angle}" for s, text, is_angle in self.settings()]
        return f"at {', '.join(values)}" if values else ""

    def __str__(self) -> str:
        return "{} the left side is {} and the right {}".format(self.place(), *self.sides()).strip()


@dataclass(frozen=True)
class Claim:
    """Each pair is equal wherever the `conditions` and the `givens` hold.

    `givens` are the definitions at the root of it all. `facts` follow from them, and are
    what the algebra may use.
    """

    pairs: Sequence[Fact]
    conditions: Sequence[Condition] = ()
    givens: Sequence[Fact] = ()
    facts: Sequence[Fact] = ()
    also: Sequence[sp.Symbol] = ()  # symbols that need values, though a limit has lost them
    is_rounded: bool = False

    @cached_property
    def region(self) -> Region:
        sides = [side for pair in self.pairs for side in pair]
        return Region([*sides, *self.also], self.conditions, self.givens)

    @cached_property
    def points(self) -> list[Point]:
        return list(self.region.points(_BEFORE_ALGEBRA))

    def prove(self) -> None:
        self.require_a_point()
        for left, right in self.pairs:
            example = self._difference(left, right, self.points)
            if example is None and are_equal(left, right, self.facts, list(self.conditions)):
                continue
            if example := example or self.counter_example(left, right):
                doubt = " But a float here was rounded, which may be why." * self.is_rounded
                raise FalseStep(f"{left} = {right} is false: {example}.{doubt}")
            raise UnprovedStep(
                f"{left} = {right} held at every point tried, but that is no proof, and none was "
                "found. Take a smaller step, or give the signs that it needs in `assuming`."
            )

    def require_a_point(self) -> None:
        if not any(map(self.region.surely_holds, self.points)):
            raise UnprovedStep(
                "Found no real values at which every part of this line is defined and its "
                "premises hold. Check its roots, `assuming` and `using` for a contradiction."
            )

    def counter_example(self, left: sp.Expr, right: sp.Expr) -> Example | None:
        return (
            self._difference(left, right, self.points)
            or self._difference(left, right, list(self.region.points(_AFTER_ALGEBRA)))
            or self._difference(left, right, self.points[:3], too_fine_for_floats=True)
        )

    def _difference(
        self, left: sp.Expr, right: sp.Expr, points: list[Point], too_fine_for_floats: bool = False
    ) -> Example | None:
        false_alarms = 0
        for point in points:
            with suppress(Undefined):
                a, b = point.roughly(left), point.roughly(right)
                if too_fine_for_floats or abs(a - b) > 1e-7 * max(abs(a), abs(b)) + 1e-10:
                    false_alarms += 1
                    a, b = point.surely(left), point.surely(right)
                    if 0 not in a - b and self.region.surely_holds(point):
                        return Example(point, a, b)
            if false_alarms > 25:
                break
        return None
