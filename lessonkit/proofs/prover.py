"""Decide whether two expressions are equal: prove it by algebra, or find a counter-example.

A claim is about the real values of its symbols that meet its premises.
"""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import sympy as sp

from .algebra import Fact, are_equal
from .errors import FalseStep, UnprovedStep
from .evaluation import Undefined
from .sampling import Point, Sampler
from .signs import Condition

_BEFORE_ALGEBRA, _AFTER_ALGEBRA = 80, 600  # how many sample points to try


@dataclass(frozen=True)
class CounterExample:
    """A point at which two sides differ. `left` and `right` are their values there."""

    point: Point
    left: sp.Expr
    right: sp.Expr

    def settings(self) -> list[tuple[sp.Symbol, str, bool]]:
        """Return each symbol, its value as text, and whether that value is in degrees."""
        found = []
        for symbol in sorted(self.point.values, key=lambda s: (s not in self.point.angles, str(s))):
            is_angle = symbol in self.point.angles
            if symbol in self.point.chosen:
                text = f"{float(self.point.chosen[symbol]):.15g}"
            else:
                value = self.point.values[symbol]
                text = f"{float(sp.deg(value) if is_angle else value):.5g}"
            if not symbol.is_Dummy:
                found.append((symbol, text, is_angle))
        return found

    def sides(self) -> tuple[str, str]:
        """Return both values as text, with just enough digits to show that they differ."""
        for digits in range(4, 50):
            left, right = (str(x.evalf(digits)) for x in (self.left, self.right))
            if left != right:
                break
        return left, right

    def is_close(self) -> bool:
        """Whether the difference is small enough to come from a rounded float."""
        return bool(abs(self.left - self.right) < 1e-13 * abs(self.right))

    def location(self) -> str:
        values = [f"{s} = {text}{'°' * is_angle}" for s, text, is_angle in self.settings()]
        return f"at {', '.join(values)}" if values else ""

    def __str__(self) -> str:
        return "{} the left side is {} and the right {}".format(
            self.location(), *self.sides()
        ).strip()


@dataclass(frozen=True)
class Claim:
    """The claim that the two sides of each pair are equal wherever `conditions` and `givens` hold.

    `givens` are the equations that earlier lines assumed without proof, such as definitions.
    `facts` are the earlier lines themselves, which the algebra may substitute.
    """

    pairs: Sequence[Fact]
    conditions: Sequence[Condition] = ()
    givens: Sequence[Fact] = ()
    facts: Sequence[Fact] = ()
    extra_symbols: Sequence[sp.Symbol] = ()  # these need values too, though a limit removed them
    is_rounded: bool = False

    @cached_property
    def sampler(self) -> Sampler:
        sides = [side for pair in self.pairs for side in pair]
        return Sampler([*sides, *self.extra_symbols], self.conditions, self.givens)

    @cached_property
    def points(self) -> list[Point]:
        return list(self.sampler.points(_BEFORE_ALGEBRA))

    def prove(self) -> None:
        self.require_satisfiable()
        for left, right in self.pairs:
            example = self._first_difference(left, right, self.points)
            if example is None and are_equal(left, right, self.facts, list(self.conditions)):
                continue
            if example := example or self.counter_example(left, right):
                if self.is_rounded and example.is_close():
                    raise UnprovedStep(
                        f"{left} and {right} differ, but only by a float's rounding."
                    )
                caveat = " But a float here was rounded, which may be why." * self.is_rounded
                raise FalseStep(f"{left} = {right} is false: {example}.{caveat}")
            raise UnprovedStep(
                f"{left} = {right} held at every point tried, but that is no proof, and none was "
                "found. Take a smaller step, or give the signs that it needs in `assuming`."
            )

    def require_satisfiable(self) -> None:
        if not any(map(self.sampler.certainly_holds, self.points)):
            raise UnprovedStep(
                "Found no real values at which every part of this line is defined and its "
                "premises hold. Check its roots, `assuming` and `using` for a contradiction."
            )

    def counter_example(self, left: sp.Expr, right: sp.Expr) -> CounterExample | None:
        return (
            self._first_difference(left, right, self.points)
            or self._first_difference(left, right, list(self.sampler.points(_AFTER_ALGEBRA)))
            or self._first_difference(left, right, self.points[:3], too_fine_for_floats=True)
        )

    def _first_difference(
        self, left: sp.Expr, right: sp.Expr, points: list[Point], too_fine_for_floats: bool = False
    ) -> CounterExample | None:
        false_alarms = 0
        for point in points:
            with suppress(Undefined):
                a, b = point.as_float(left), point.as_float(right)
                if too_fine_for_floats or abs(a - b) > 1e-7 * max(abs(a), abs(b)) + 1e-10:
                    false_alarms += 1
                    a, b = point.as_interval(left), point.as_interval(right)
                    if 0 not in a - b and self.sampler.certainly_holds(point):
                        return CounterExample(point, _midpoint(a), _midpoint(b))
            if false_alarms > 25:
                break
        return None


def _midpoint(interval: Any) -> sp.Expr:
    return sp.S.Zero if 0 in interval else sp.Float(interval.mid._mpi_[0], 50)
