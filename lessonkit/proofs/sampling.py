"""Find sample points that satisfy a line's premises. Those easiest to check by hand come first."""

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
from .evaluation import FloatEvaluator, IntervalEvaluator, Undefined
from .signs import ANY, NOT_NEGATIVE, Condition, Signs

_TRIALS = 1500
_EASY_TRIALS, _ROUND_TRIALS = 12, 40  # first try 1, 2, 30°; then 0, −1/2, 270°; then any value


@dataclass(frozen=True)
class Point:
    """A value for each symbol.

    `chosen` holds the values that were picked freely, with `angles` in degrees.
    `solved` holds a formula for each remaining symbol, whose value follows from the chosen ones.
    """

    chosen: dict[sp.Symbol, Fraction]
    solved: Sequence[Fact]
    angles: frozenset[sp.Symbol]
    as_float: FloatEvaluator

    @cached_property
    def values(self) -> dict[sp.Symbol, sp.Expr]:
        values = {s: sp.Rational(v) for s, v in self.chosen.items()}
        values = {s: sp.rad(v) if s in self.angles else v for s, v in values.items()}
        for symbol, formula in self.solved:
            values[symbol] = formula.xreplace(values)
        return values

    def as_interval(self, expression: sp.Expr) -> Any:
        """Return an interval that contains the exact value of `expression` at this point."""
        return IntervalEvaluator({})(self._substitute(expression))

    def certainly_meets(self, condition: Condition) -> bool:
        return IntervalEvaluator({}).holds(condition.with_value(self._substitute(condition.value)))

    def _substitute(self, expression: sp.Expr) -> sp.Expr:
        try:
            return expression.xreplace(self.values)
        except (TypeError, ValueError) as error:  # as when sympy compares what is not real
            raise Undefined from error


class Sampler:
    """Generates points that satisfy the `conditions` and the equations in `givens`.

    Each point also has values for the symbols of `expressions`.
    """

    def __init__(
        self,
        expressions: Sequence[sp.Expr],
        conditions: Sequence[Condition],
        givens: Sequence[Fact] = (),
    ) -> None:
        self._givens = givens
        everything = sp.Tuple(
            *expressions, *(c.value for c in conditions), *map(sp.Tuple.fromiter, givens)
        )
        self._symbols = sorted(everything.free_symbols, key=str)
        self._conditions = list(conditions)
        self._angles = frozenset(_angles(everything, conditions))
        self._solved: list[Fact] = []
        self._branches: dict[sp.Symbol, tuple[int, ...]] = {}
        for count, (left, right) in enumerate(givens):
            self._solve(left, right, givens[:count])

    def points(self, count: int) -> Iterator[Point]:
        """Yield up to `count` points. They are checked only in floats: see `certainly_holds`."""
        return islice(self._points(self._givens), count)

    def certainly_holds(self, point: Point) -> bool:
        """Check in interval arithmetic that `point` satisfies the conditions and the givens."""
        declared = [Condition(symbol, Signs().of(symbol)) for symbol, _ in self._solved]
        conditions = [*self._conditions, *(c for c in declared if c.allowed != ANY)]
        differences = (point.as_interval(left - right) for left, right in self._givens)
        try:
            return all(map(point.certainly_meets, conditions)) and all(
                0 in difference and abs(difference) < 1e-40 for difference in differences
            )
        except Undefined:
            return False

    def _points(self, givens: Sequence[Fact]) -> Iterator[Point]:
        solved = list(self._solved)
        free = [symbol for symbol in self._symbols if symbol not in dict(solved)]
        bounds = {
            symbol: self._linear_bounds(symbol, free[:place]) for place, symbol in enumerate(free)
        }
        generator, seen, repeats = random.Random(0), set(), 0
        for trial in range(_TRIALS if free else 20):
            chosen = {
                s: Fraction(generator.choice(options)) for s, options in self._branches.items()
            }
            evaluator = FloatEvaluator({symbol: float(value) for symbol, value in chosen.items()})
            try:
                for symbol in free:
                    unit = math.pi / 180 if symbol in self._angles else 1.0
                    value = (_pick_angle if unit != 1 else _pick_number)(generator, trial)
                    low, high = _allowed_interval(symbol, bounds[symbol], evaluator)
                    chosen[symbol] = _move_into_interval(value, low / unit, high / unit, generator)
                    if symbol.is_integer:
                        chosen[symbol] = Fraction(round(chosen[symbol]))
                    evaluator.values[symbol] = float(chosen[symbol]) * unit
                for symbol, formula in solved:
                    evaluator.values[symbol] = evaluator(formula)
                fits = (
                    all(_symbol_allows(symbol, evaluator(symbol)) for symbol in self._symbols)
                    and all(map(evaluator.holds, self._conditions))
                    and all(
                        math.isclose(evaluator(a), evaluator(b), abs_tol=1e-12) for a, b in givens
                    )
                )
            except Undefined:
                continue
            key = tuple(chosen.values())
            if fits and key in seen and (repeats := repeats + 1) > 200:
                return
            if fits and key not in seen:
                seen.add(key)
                yield Point(chosen, solved, self._angles, evaluator)

    def _linear_bounds(self, symbol: sp.Symbol, earlier: list[sp.Symbol]) -> list[Fact]:
        """Return (a, b) for each condition a × symbol + b ≥ 0 whose a and b use only `earlier`."""
        bounds, known = [], {*earlier, symbol}
        for condition in self._conditions:
            if condition.allowed <= NOT_NEGATIVE and condition.value.free_symbols <= known:
                rest, term = condition.value.as_independent(symbol, as_Add=True)
                if term != 0 and not (term / symbol).has(symbol):
                    bounds.append((term / symbol, rest))
        return bounds

    def _solve(self, left: sp.Expr, right: sp.Expr, earlier: Sequence[Fact]) -> None:
        """Solve `left` = `right` for one symbol, which is then computed and not chosen freely."""
        named = left.free_symbols - set(dict(self._solved))
        if not (left.is_Symbol and named) and self._already_holds(left, right, earlier):
            return
        difference = left - right
        for symbol, formula in reversed(self._solved):
            difference = difference.xreplace({symbol: formula})
        symbols = sorted(
            difference.free_symbols - set(self._branches), key=lambda s: (s not in named, str(s))
        )
        for variant in (difference, sp.numer(sp.together(difference)).expand()):
            for symbol in symbols:
                if (formula := self._solve_for(sp.collect(variant, symbol), symbol)) is not None:
                    self._solved.insert(0, (symbol, formula))
                    return

    def _already_holds(self, left: sp.Expr, right: sp.Expr, earlier: Sequence[Fact]) -> bool:
        agreed = 0
        for point in islice(self._points(earlier), 12):
            with suppress(Undefined):
                if not math.isclose(point.as_float(left), point.as_float(right), abs_tol=1e-12):
                    return False
                agreed += 1
        return agreed > 0

    def _solve_for(self, value: sp.Expr, symbol: sp.Symbol) -> sp.Expr | None:
        """Solve `value` = 0 for `symbol`. Return None unless the symbol occurs exactly once."""
        target = sp.S.Zero
        while value != symbol:
            containing = [part for part in value.args if part.has(symbol)]
            if len(containing) != 1:
                return None
            inner, kind = containing[0], value.func
            others = [part for part in value.args if part != inner]
            if value.is_Add or value.is_Mul:
                target = target - sp.Add(*others) if value.is_Add else target / sp.Mul(*others)
            elif value.is_Pow and inner == value.exp:
                target = sp.log(target) / sp.log(value.base)
            elif value.is_Pow or kind is sp.Abs:
                root = abs(target) ** (1 / value.exp) if value.is_Pow else target
                target = root if inner.is_nonnegative else root * self._branch(1, -1)
            elif kind in (sp.sin, sp.cos):
                angle = self._branch(1, -1) * sp.acos(target) + 2 * sp.pi * self._branch(0, 0, 0, 1)
                target = angle if kind is sp.cos else sp.pi / 2 - angle
            elif kind in (sp.tan, sp.cot):
                angle = sp.atan(target) + sp.pi * self._branch(0, 0, 1, -1)
                target = angle if kind is sp.tan else sp.pi / 2 - angle
            elif kind in (sp.exp, sp.log, sp.asin, sp.acos, sp.atan):
                target = value.inverse()(target)
            else:
                return None
            value = inner
        return target

    def _branch(self, *options: int) -> sp.Symbol:
        """Return a new symbol that takes one of `options` at each point, as for the ± of a root."""
        self._branches[symbol := sp.Dummy(real=True)] = options
        return symbol


def _angles(everything: sp.Tuple, conditions: Sequence[Condition]) -> Iterator[sp.Symbol]:
    sums = [trig.args[0] for trig in everything.atoms(TrigonometricFunction)]
    sums += [condition.value for condition in conditions if condition.value.has(sp.pi)]
    for term in (term for total in sums for term in sp.Add.make_args(total)):
        if (rest := term.as_coeff_Mul()[1]).is_Symbol and not rest.is_integer:
            yield rest


def _allowed_interval(
    symbol: sp.Symbol, bounds: list[Fact], evaluator: FloatEvaluator
) -> tuple[float, float]:
    low = 0.0 if symbol.is_nonnegative else -math.inf
    high = 0.0 if symbol.is_nonpositive else math.inf
    for slope, rest in ((evaluator(a), evaluator(b)) for a, b in bounds):
        if slope > 0:
            low = max(low, -rest / slope)
        elif slope < 0:
            high = min(high, -rest / slope)
    return low, high


def _move_into_interval(
    value: Fraction, low: float, high: float, generator: random.Random
) -> Fraction:
    if low - 1e-9 * abs(low) <= float(value) <= high + 1e-9 * abs(high):
        return value
    if low > high:
        raise Undefined
    width = high - low if high - low < math.inf else abs(float(value)) or 1.0
    step = width * (generator.random() if high - low < math.inf else 1)
    moved = low + step if low > -math.inf else high - step
    places = 2 - math.floor(math.log10(width)) if width else 12
    return round(Fraction(moved), places)


def _symbol_allows(symbol: sp.Symbol, value: float) -> bool:
    """Whether `value` fits the assumptions of `symbol`, such as positive=True."""
    declared = symbol.is_positive if value > 0 else symbol.is_negative if value else symbol.is_zero
    if symbol.is_integer and (value % 1 or (symbol.is_odd if value % 2 == 0 else symbol.is_even)):
        return False
    return declared is not False


def _pick_angle(generator: random.Random, trial: int) -> Fraction:
    if trial < _EASY_TRIALS:
        return Fraction(generator.choice([30, 45, 60]))
    if trial < _ROUND_TRIALS:
        return Fraction(generator.choice([0, 0, 30, 45, 60]) + 90 * generator.randrange(4))
    low, high = generator.choice([(0, 90), (0, 360), (0, 360), (-360, 0), (-1080, 1080)])
    return Fraction(generator.randint(low, high))


def _pick_number(generator: random.Random, trial: int) -> Fraction:
    if trial < _EASY_TRIALS:
        return Fraction(generator.randint(1, 2 + trial // 3))
    if trial < _ROUND_TRIALS and generator.random() < 0.6:
        return Fraction(generator.randint(-4, 6), 2)
    decades = generator.choice([1, 1, 2, 6])
    size = Fraction(f"{10 ** generator.uniform(-decades, decades):.2g}")
    return size * generator.choice([1, -1])
