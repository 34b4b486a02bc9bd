"""Points at which a line's premises hold, the easiest to check by hand first."""

import math
import random
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from fractions import Fraction
from functools import cached_property
from itertools import islice
from typing import Any

import sympy as sp
from sympy.functions.elementary.trigonometric import TrigonometricFunction

from .algebra import Fact
from .arithmetic import Floats, Intervals, Undefined, iv
from .signs import ANY, NOT_NEGATIVE, Condition, Signs

_TRIALS = 1500
_EASY, _ROUND = 12, 40  # the trials before which values are easy, and round


@dataclass(frozen=True)
class Point:
    """`picked` values are exact, with angles in degrees. The `solved` ones follow from them."""

    picked: dict[sp.Symbol, Fraction]
    solved: Sequence[Fact]
    angles: frozenset[sp.Symbol]
    roughly: Floats

    @cached_property
    def values(self) -> dict[sp.Symbol, sp.Expr]:
        values = {s: sp.Rational(v) for s, v in self.picked.items()}
        values = {s: sp.rad(v) if s in self.angles else v for s, v in values.items()}
        for symbol, formula in self.solved:
            values[symbol] = formula.xreplace(values)
        return values

    def surely(self, expression: sp.Expr) -> Any:
        """An interval that holds the true value."""
        return Intervals({})(self._exactly(expression))

    def surely_meets(self, condition: Condition) -> bool:
        return Intervals({}).holds(condition.about(self._exactly(condition.value)))

    def may_vanish(self, gap: sp.Expr) -> bool:
        """If each symbol may be out by a part in 10⁹. One that has no value here stands for 1."""
        blur, values = 1 + iv.mpf([-1e-9, 1e-9]), self.values
        with suppress(Undefined):
            near = {s: blur * self.surely(values.get(s, sp.S.One)) for s in gap.free_symbols}
            return bool(abs(Intervals(near)(gap)).a < 1e-9)
        return True

    def _exactly(self, expression: sp.Expr) -> sp.Expr:
        try:
            return expression.xreplace(self.values)
        except (TypeError, ValueError) as error:  # as when sympy compares what is not real
            raise Undefined from error


class Region:
    """Where `conditions` and `givens` hold, for the symbols in them and in `about`."""

    def __init__(
        self, about: Sequence[sp.Expr], conditions: Sequence[Condition], givens: Sequence[Fact] = ()
    ) -> None:
        self._givens = givens
        everything = sp.Tuple(
            *about, *(c.value for c in conditions), *map(sp.Tuple.fromiter, givens)
        )
        self._symbols = sorted(everything.free_symbols, key=str)
        self._conditions = list(conditions)
        self._angles = frozenset(_angles(everything, conditions))
        self._solved: list[Fact] = []
        self._branches: dict[sp.Symbol, tuple[int, ...]] = {}
        for count, (left, right) in enumerate(givens):
            self._solve(left, right, givens[:count])

    def points(self, most: int) -> Iterator[Point]:
        """In floats, and so only likely: `surely_holds` settles it."""
        return islice(self._points(self._givens), most)

    def surely_holds(self, point: Point) -> bool:
        declared = [Condition(symbol, Signs().of(symbol)) for symbol, _ in self._solved]
        conditions = [*self._conditions, *(c for c in declared if c.allowed != ANY)]
        gaps = (point.surely(left - right) for left, right in self._givens)
        try:
            return all(map(point.surely_meets, conditions)) and all(
                0 in gap and abs(gap) < 1e-40 for gap in gaps
            )
        except Undefined:
            return False

    def _points(self, givens: Sequence[Fact]) -> Iterator[Point]:
        solved = list(self._solved)
        free = [symbol for symbol in self._symbols if symbol not in dict(solved)]
        edges = {symbol: self._edges(symbol, free[:place]) for place, symbol in enumerate(free)}
        generator, seen, repeats = random.Random(0), set(), 0
        for trial in range(_TRIALS if free else 20):
            picked = {s: Fraction(generator.choice(ways)) for s, ways in self._branches.items()}
            at = Floats({symbol: float(value) for symbol, value in picked.items()})
            try:
                for symbol in free:
                    unit = math.pi / 180 if symbol in self._angles else 1.0
                    value = (_pick_angle if unit != 1 else _pick_number)(generator, trial)
                    low, high = _room(symbol, edges[symbol], at)
                    picked[symbol] = _moved_into(value, low / unit, high / unit, generator)
                    if symbol.is_integer:
                        picked[symbol] = Fraction(round(picked[symbol]))
                    at.values[symbol] = float(picked[symbol]) * unit
                for symbol, formula in solved:
                    at.values[symbol] = at(formula)
                fits = (
                    all(_may_be(symbol, at(symbol)) for symbol in self._symbols)
                    and all(map(at.holds, self._conditions))
                    and all(math.isclose(at(a), at(b), abs_tol=1e-12) for a, b in givens)
                )
            except Undefined:
                continue
            key = tuple(picked.values())
            if fits and key in seen and (repeats := repeats + 1) > 200:
                return
            if fits and key not in seen:
                seen.add(key)
                yield Point(picked, solved, self._angles, at)

    def _edges(self, symbol: sp.Symbol, earlier: list[sp.Symbol]) -> list[Fact]:
        """(a, b) for each condition that reads a × symbol + b ≥ 0, once `earlier` are picked."""
        edges = []
        for condition in self._conditions:
            if condition.allowed <= NOT_NEGATIVE and condition.value.free_symbols <= {
                *earlier,
                symbol,
            }:
                rest, term = condition.value.as_independent(symbol, as_Add=True)
                if term != 0 and not (term / symbol).has(symbol):
                    edges.append((term / symbol, rest))
        return edges

    def _solve(self, left: sp.Expr, right: sp.Expr, earlier: Sequence[Fact]) -> None:
        """Let one more symbol follow from the others, so that `left` equals `right`."""
        named = left.free_symbols - set(dict(self._solved))
        if not (left.is_Symbol and named) and self._already_holds(left, right, earlier):
            return
        gap = left - right
        for symbol, formula in reversed(self._solved):
            gap = gap.xreplace({symbol: formula})
        symbols = sorted(
            gap.free_symbols - set(self._branches), key=lambda s: (s not in named, str(s))
        )
        for form in (gap, sp.numer(sp.together(gap)).expand()):
            for symbol in symbols:
                if (formula := self._undone(sp.collect(form, symbol), symbol)) is not None:
                    self._solved.insert(0, (symbol, formula))
                    return

    def _already_holds(self, left: sp.Expr, right: sp.Expr, earlier: Sequence[Fact]) -> bool:
        agreed = 0
        for point in islice(self._points(earlier), 12):
            with suppress(Undefined):
                if not math.isclose(point.roughly(left), point.roughly(right), abs_tol=1e-12):
                    return False
                agreed += 1
        return agreed > 0

    def _undone(self, value: sp.Expr, symbol: sp.Symbol) -> sp.Expr | None:
        """The `symbol` that makes `value` 0, by any branch, if it occurs just once."""
        target = sp.S.Zero
        while value != symbol:
            holders = [part for part in value.args if part.has(symbol)]
            if len(holders) != 1:
                return None
            inner, kind = holders[0], value.func
            others = [part for part in value.args if part != inner]
            if value.is_Add or value.is_Mul:
                target = target - sp.Add(*others) if value.is_Add else target / sp.Mul(*others)
            elif value.is_Pow and inner == value.exp:
                target = sp.log(target) / sp.log(value.base)
            elif value.is_Pow or kind is sp.Abs:
                root = abs(target) ** (1 / value.exp) if value.is_Pow else target
                target = root if inner.is_nonnegative else root * self._branch(1, -1)
            elif kind in (sp.sin, sp.cos):
                turn = self._branch(1, -1) * sp.acos(target) + 2 * sp.pi * self._branch(0, 0, 0, 1)
                target = turn if kind is sp.cos else sp.pi / 2 - turn
            elif kind in (sp.tan, sp.cot):
                turn = sp.atan(target) + sp.pi * self._branch(0, 0, 1, -1)
                target = turn if kind is sp.tan else sp.pi / 2 - turn
            elif kind in (sp.exp, sp.log, sp.asin, sp.acos, sp.atan):
                target = value.inverse()(target)
            else:
                return None
            value = inner
        return target

    def _branch(self, *ways: int) -> sp.Symbol:
        self._branches[symbol := sp.Dummy(real=True)] = ways
        return symbol


def _angles(everything: sp.Tuple, conditions: Sequence[Condition]) -> Iterator[sp.Symbol]:
    sums = [wave.args[0] for wave in everything.atoms(TrigonometricFunction)]
    sums += [condition.value for condition in conditions if condition.value.has(sp.pi)]
    for term in (term for total in sums for term in sp.Add.make_args(total)):
        if (rest := term.as_coeff_Mul()[1]).is_Symbol and not rest.is_integer:
            yield rest


def _room(symbol: sp.Symbol, edges: list[Fact], at: Floats) -> tuple[float, float]:
    low = 0.0 if symbol.is_nonnegative else -math.inf
    high = 0.0 if symbol.is_nonpositive else math.inf
    for slope, rest in ((at(a), at(b)) for a, b in edges):
        if slope > 0:
            low = max(low, -rest / slope)
        elif slope < 0:
            high = min(high, -rest / slope)
    return low, high


def _moved_into(value: Fraction, low: float, high: float, generator: random.Random) -> Fraction:
    if low - 1e-9 * abs(low) <= float(value) <= high + 1e-9 * abs(high):
        return value
    if low > high:
        raise Undefined
    room = high - low if high - low < math.inf else abs(float(value)) or 1.0
    step = room * (generator.random() if high - low < math.inf else 1)
    moved = low + step if low > -math.inf else high - step
    places = 2 - math.floor(math.log10(room)) if room else 12
    return round(Fraction(moved), places)


def _may_be(symbol: sp.Symbol, value: float) -> bool:
    """Whether the symbol was declared to allow this value."""
    declared = symbol.is_positive if value > 0 else symbol.is_negative if value else symbol.is_zero
    if symbol.is_integer and (value % 1 or (symbol.is_odd if value % 2 == 0 else symbol.is_even)):
        return False
    return declared is not False and not (symbol.is_prime or symbol.is_integer is False)


def _pick_angle(generator: random.Random, trial: int) -> Fraction:
    if trial < _EASY:
        return Fraction(generator.choice([30, 45, 60]))
    if trial < _ROUND:
        return Fraction(generator.choice([0, 0, 30, 45, 60]) + 90 * generator.randrange(4))
    low, high = generator.choice([(0, 90), (0, 360), (0, 360), (-360, 0), (-1080, 1080)])
    return Fraction(generator.randint(low, high))


def _pick_number(generator: random.Random, trial: int) -> Fraction:
    if trial < _EASY:
        return Fraction(generator.randint(1, 2 + trial // 3))
    if trial < _ROUND and generator.random() < 0.6:
        return Fraction(generator.randint(-4, 6), 2)
    decades = generator.choice([1, 1, 2, 6])
    size = Fraction(f"{10 ** generator.uniform(-decades, decades):.2g}")
    return size * generator.choice([1, -1])
