"""Which signs an expression can have, given some conditions.

A result is a set drawn from −1, 0 and 1. It may include a sign that cannot really occur, but it
never leaves out one that can, wherever the expression is defined.
"""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import product

import sympy as sp

Sign = frozenset[int]
ANY = frozenset({-1, 0, 1})
POSITIVE, ZERO, NEGATIVE = frozenset({1}), frozenset({0}), frozenset({-1})
NOT_NEGATIVE, NOT_ZERO, NOT_POSITIVE = ANY - NEGATIVE, ANY - ZERO, ANY - POSITIVE

_RANGES = {
    sp.sin: (-1, 1),
    sp.cos: (-1, 1),
    sp.asin: (-sp.pi / 2, sp.pi / 2),
    sp.atan: (-sp.pi / 2, sp.pi / 2),
    sp.acos: (0, sp.pi),
    sp.atan2: (-sp.pi, sp.pi),
}
_DEPTH = 3


@dataclass(frozen=True)
class Condition:
    """The condition that `value` has one of the `allowed` signs.

    A note shows `description` in place of the formula if that is too long.
    """

    value: sp.Expr
    allowed: Sign
    description: str = field(default="", compare=False)

    @classmethod
    def of(cls, relation: sp.Rel) -> "Condition":
        if relation.rel_op in ("==", "!="):
            return cls(relation.lhs - relation.rhs, ZERO if relation.rel_op == "==" else NOT_ZERO)
        strict = relation.rel_op in ("<", ">")
        return cls(relation.gts - relation.lts, POSITIVE if strict else NOT_NEGATIVE)

    def with_value(self, value: sp.Expr) -> "Condition":
        return Condition(value, self.allowed, self.description)


def multiply_signs(first: Sign, second: Sign) -> Sign:
    return frozenset(a * b for a, b in product(first, second))


def _add_signs(first: Sign, second: Sign) -> Sign:
    pairs = list(product(first, second))
    return ANY if any(a * b < 0 for a, b in pairs) else frozenset(a or b for a, b in pairs)


def as_sin_and_cos(expression: sp.Expr) -> sp.Expr:
    for function, quotient in (
        (sp.tan, lambda x: sp.sin(x) / sp.cos(x)),
        (sp.cot, lambda x: sp.cos(x) / sp.sin(x)),
        (sp.sec, lambda x: 1 / sp.cos(x)),
        (sp.csc, lambda x: 1 / sp.sin(x)),
    ):
        if expression.has(function):
            expression = expression.replace(function, quotient)
    return expression


def without_squares(expression: sp.Expr, function: type, other: type) -> sp.Expr:
    """Replace each function(x)² by 1 − other(x)², where the two functions are sin and cos."""
    return expression.xreplace(
        {
            power: (1 - other(power.base.args[0]) ** 2) ** (power.exp // 2)
            * power.base ** (power.exp % 2)
            for power in expression.atoms(sp.Pow)
            if power.base.func is function and power.exp.is_Integer and power.exp > 1
        }
    )


def without_inverse_trig(value: sp.Expr) -> sp.Expr:
    """Return an expression of the same sign without arcsin or arccos: 1 − x for 90° − arcsin x."""
    scale, core, number = _split(value)
    if (
        core.func not in (sp.asin, sp.acos)
        or not _RANGES[core.func][0] <= number <= _RANGES[core.func][1]
    ):
        return value
    rising = sp.sign(scale) * (1 if core.func is sp.asin else -1)
    return rising * (core.args[0] - core.inverse()(number))


@lru_cache(maxsize=4096)
def factored(expression: sp.Expr) -> sp.Expr:
    """Return the shortest factorisation of `expression`, using sin² + cos² = 1 where it helps."""
    variants = [expression]
    if any(power.base.func in (sp.sin, sp.cos) for power in expression.atoms(sp.Pow)):
        top, bottom = sp.fraction(sp.together(expression))
        variants += [
            without_squares(top.expand(), *pair) / bottom
            for pair in ((sp.cos, sp.sin), (sp.sin, sp.cos))
        ]
    # Roots are hidden meanwhile: sympy would pull factors out of them, whatever their signs.
    powers = sp.ordered(expression.atoms(sp.Pow))
    roots = {p: sp.Symbol(f"root {n}") for n, p in enumerate(powers) if not p.exp.is_Integer}
    results = [sp.factor(variant.xreplace(roots)) for variant in variants]
    return min(results, key=sp.count_ops).xreplace({hidden: p for p, hidden in roots.items()})


class Signs:
    """Deduces the possible signs of expressions from the `known` conditions."""

    def __init__(self, known: Iterable[Condition] = ()) -> None:
        self.known = [c.with_value(as_sin_and_cos(c.value)) for c in dict.fromkeys(known)]
        self._symbols = {s for condition in self.known for s in condition.value.free_symbols}
        self._cache: dict[tuple[sp.Expr, int], Sign] = {}
        self._limits: dict[sp.Expr, list[tuple[sp.Expr, Sign]]] = {}  # the sign of core − number
        for condition in self.known:
            scale, core, number = _split(condition.value)
            allowed = multiply_signs(condition.allowed, _of_number(scale))
            self._limits.setdefault(core, []).append((number, allowed))

    def imply(self, condition: Condition) -> bool:
        return self.of(condition.value) <= condition.allowed

    def of(self, expression: sp.Expr) -> Sign:
        return self._of(as_sin_and_cos(expression), _DEPTH)

    def bounds(self, value: sp.Expr) -> tuple[sp.Expr, sp.Expr]:
        """Return a lower and an upper bound for `value`. Either may be infinite."""
        if value.is_number:
            return value, value
        scale, core, number = _split(value)
        low, high = map(sp.S, _RANGES.get(core.func, (-sp.oo, sp.oo)))
        if core.is_Add:
            lows, highs = zip(*map(self.bounds, core.args), strict=True)
            low, high = sp.Add(*lows), sp.Add(*highs)
        elif core.is_Pow and core.exp == 2:
            low, high = sp.S.Zero, max(end**2 for end in self.bounds(core.base))
        limits = self._limits.get(core, [])
        if not core.is_Add:
            limits = [*limits, (sp.S.Zero, self._of(core, 1))]
        for limit, sign in limits:
            low = max(low, limit) if sign <= NOT_NEGATIVE else low
            high = min(high, limit) if sign <= NOT_POSITIVE else high
        low, high = scale * (low - number), scale * (high - number)
        return (low, high) if scale > 0 else (high, low)

    def _of(self, value: sp.Expr, depth: int) -> Sign:
        if (value, depth) not in self._cache:
            self._cache[value, depth] = ANY  # ends the recursion if we meet this value again
            sign = ANY
            for found in self._deductions(value, depth):
                sign &= found
                if len(sign) <= 1:
                    break
            self._cache[value, depth] = sign
        return self._cache[value, depth]

    def _deductions(self, value: sp.Expr, depth: int) -> Iterator[Sign]:
        """Yield the signs that each rule allows `value`, cheapest rule first. All of them hold."""
        if value.is_number:
            yield _of_number(value)
            return
        scale, core, number = _split(value)
        for limit, sign in self._limits.get(core, []):
            yield multiply_signs(_of_number(scale), _add_signs(sign, _of_number(limit - number)))
        yield self._from_parts(value, depth)
        if (simpler := without_inverse_trig(value)) != value:
            yield self._of(simpler, depth)
        if value.is_Add:
            low, high = map(_of_number, self.bounds(value))
            yield _add_signs(NOT_NEGATIVE, low) & _add_signs(NOT_POSITIVE, high)
        if depth and value.is_Add and not all(t.as_coeff_Mul()[1].is_Atom for t in value.args):
            if (factors := factored(value)) != value:
                yield self._of(factors, depth - 1)
            yield from self._from_extremes(value, depth - 1)
            yield self._from_squares(value, depth - 1)
        if depth and (value.is_Add or value.is_Symbol):
            yield from self._from_known(value, depth - 1)

    def _from_parts(self, value: sp.Expr, depth: int) -> Sign:
        if value.is_Symbol:
            excluded = {-1: value.is_negative, 0: value.is_zero, 1: value.is_positive}
            return frozenset(sign for sign in ANY if excluded[sign] is not False)
        if value.is_Add or value.is_Mul:
            sign, combine = (ZERO, _add_signs) if value.is_Add else (POSITIVE, multiply_signs)
            for part in value.args:
                sign = combine(sign, self._of(part, depth))
            return sign
        if value.is_Pow:
            base = self._of(value.base, depth)
            if value.exp.is_negative:
                base -= ZERO
            if value.exp.is_odd:
                return base
            if value.exp.is_Rational:
                return frozenset(map(abs, base))
            return POSITIVE if base == POSITIVE else ANY
        if value.func in (sp.exp, sp.cosh):
            return POSITIVE
        if value.func in (sp.asin, sp.atan, sp.sinh, sp.tanh, sp.sign):
            return self._of(value.args[0], depth)
        if value.func is sp.Abs:
            return frozenset(map(abs, self._of(value.args[0], depth)))
        if value.func is sp.acos:
            return self._of(1 - value.args[0], depth) & NOT_NEGATIVE
        if value.func is sp.log:
            return self._of(value.args[0] - 1, depth)
        if value.func in (sp.sin, sp.cos):
            return self._of_sine(value.args[0] + (sp.pi / 2 if value.func is sp.cos else 0))
        return ANY

    def _of_sine(self, angle: sp.Expr) -> Sign:
        if not (angle.free_symbols & self._symbols or angle.has(*_RANGES)):
            return ANY
        for half_turns in (0, 1, -1, 2, -2, 3):
            past = self._of(angle - half_turns * sp.pi, 1)
            if past <= NOT_NEGATIVE:
                short = self._of((half_turns + 1) * sp.pi - angle, 1)
                if short <= NOT_NEGATIVE:
                    inside = POSITIVE if past == short == POSITIVE else NOT_NEGATIVE
                    return multiply_signs(inside, NEGATIVE) if half_turns % 2 else inside
        return ANY

    def _from_extremes(self, value: sp.Expr, depth: int) -> Iterator[Sign]:
        """If `value` is linear in sin x or sin² x, yield its signs at both extremes."""
        placeholder = sp.Dummy()
        for trig in sorted(value.atoms(sp.sin, sp.cos), key=sp.default_sort_key)[:3]:
            for part in (trig**2, trig):
                line = value.xreplace({part: placeholder})
                if line.is_polynomial(placeholder) and sp.degree(line, placeholder) == 1:
                    ends = [line.xreplace({placeholder: end}) for end in self.bounds(part)]
                    signs = self._of(ends[0], depth) | self._of(ends[1], depth)
                    yield ANY if signs >= NOT_ZERO else signs
                    break

    def _from_squares(self, value: sp.Expr, depth: int) -> Sign:
        """Use the rule that a − b has the sign of a² − b² if neither a nor b is negative."""
        if len(value.args) != 2 or not any(not p.exp.is_Integer for p in value.atoms(sp.Pow)):
            return ANY
        for first, second in (value.args, value.args[::-1]):
            if self._of(first, depth) <= NOT_NEGATIVE and self._of(second, depth) <= NOT_POSITIVE:
                return self._of(first**2 - second**2, depth)
        return ANY

    def _from_known(self, value: sp.Expr, depth: int) -> Iterator[Sign]:
        """Yield signs found from a known condition: given r > R, a − R is (a − r) + (r − R)."""
        terms = dict(term.as_coeff_Mul()[::-1] for term in sp.Add.make_args(value))
        for known in self.known:
            if known.allowed == NOT_ZERO or not known.value.is_Add:
                continue
            pairs = [term.as_coeff_Mul() for term in known.value.args if not term.is_number]
            for scale in {terms[rest] / size for size, rest in pairs if rest in terms}:
                part = multiply_signs(known.allowed, _of_number(scale))
                yield _add_signs(part, self._of(value - scale * known.value, depth))


def _of_number(number: sp.Expr) -> Sign:
    if number.is_extended_positive:
        return POSITIVE
    return NEGATIVE if number.is_extended_negative else ZERO if number.is_zero else ANY


@lru_cache(maxsize=4096)
def _split(value: sp.Expr) -> tuple[sp.Expr, sp.Expr, sp.Expr]:
    """Write `value` as scale × (core − number), and return those three. The core of 2x − 1 is x."""
    constant, rest = value.as_independent(*value.free_symbols, as_Add=True)
    scale, core = rest.primitive() if rest.is_Add else rest.as_coeff_Mul()
    if core.could_extract_minus_sign():
        scale, core = -scale, -core
    return (scale, core, -constant / scale) if scale else (sp.S.One, sp.S.Zero, -value)
