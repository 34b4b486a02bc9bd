"""Show by algebra that two expressions are equal, wherever both are defined."""

from collections.abc import Iterator, Sequence
from functools import reduce

import sympy as sp

from .signs import (
    ANY,
    NOT_NEGATIVE,
    NOT_POSITIVE,
    ZERO,
    Condition,
    Signs,
    as_sin_and_cos,
    factored,
    without_squares,
)

Fact = tuple[sp.Expr, sp.Expr]  # the left side may be replaced by the right

_INVERSE_TRIG = (sp.asin, sp.acos, sp.atan, sp.atan2)
_DISCONTINUOUS = (sp.sign, sp.Piecewise, sp.floor, sp.ceiling, sp.Mod, sp.atan2)
_LARGEST_MULTIPLE = 12  # sin(n x) is expanded only up to this n


def are_equal(left: sp.Expr, right: sp.Expr, facts: Sequence[Fact], known: list[Condition]) -> bool:
    """Whether algebra proves the two sides equal. False means only that it found no proof."""
    pairs = [(as_sin_and_cos(left), as_sin_and_cos(right))]
    pairs.append((with_facts(left, facts), with_facts(right, facts)))
    pairs = list(dict.fromkeys(pairs))
    if any(simplifies_to_zero(a - b) for a, b in pairs):
        return True
    signs = _signs_with_facts(known, facts)
    pairs = [(_simplify_with_signs(a, signs), _simplify_with_signs(b, signs)) for a, b in pairs]
    if any(simplifies_to_zero(a - b) or signs.of(a - b) == ZERO for a, b in pairs):
        return True
    # Two values of the same sign are equal if their squares are.
    same_sign = any(signs.of(a * b) <= NOT_NEGATIVE for a, b in [(left, right), *pairs])
    if same_sign and any(simplifies_to_zero(with_facts(a**2 - b**2, facts)) for a, b in pairs):
        return True
    difference = pairs[-1][0] - pairs[-1][1]
    if difference.has(*_INVERSE_TRIG) and _is_zero_angle(difference, signs):
        return True
    cases = sp.Tuple(*(side.rewrite([sp.Max, sp.Min], sp.Piecewise) for side in pairs[-1]))
    cases = cases.replace(sp.sign, lambda x: sp.Piecewise((1, x > 0), (-1, x < 0), (0, True)))
    for test in sp.ordered(cases.atoms(sp.Rel)):  # prove both outcomes of the first test
        condition = Condition.of(test)
        branches = (
            (condition, sp.true),
            (Condition(condition.value, ANY - condition.allowed), sp.false),
        )
        return all(
            sp.nan in (sides := cases.xreplace({test: truth}))  # no piece covers this outcome
            or are_equal(sides[0], sides[1], facts, [*known, branch])
            for branch, truth in branches
            if signs.of(branch.value) & branch.allowed
        )
    # sympy's own rules may overlook the single points at which a function jumps.
    return not difference.has(*_DISCONTINUOUS) and sp.simplify(difference) == 0


def _signs_with_facts(known: list[Condition], facts: Sequence[Fact]) -> Signs:
    if not facts:
        return Signs(known)
    signs = Signs(known)
    shared = [Condition(b, signs.of(a)) for fact in facts for a, b in (fact, fact[::-1])]
    known = known + [condition for condition in shared if condition.allowed != ANY]
    return Signs(known + [c.with_value(with_facts(c.value, facts)) for c in known])


def with_facts(expression: sp.Expr, facts: Sequence[Fact]) -> sp.Expr:
    """Replace the left side of each fact by its right side, wherever it occurs in `expression`."""
    for _ in facts:  # one fact may bring in the left side of another
        expression = as_sin_and_cos(expression.subs(facts))
    squares = [
        ((sp.sin if left.func is sp.cos else sp.cos)(left.args[0]) ** 2, 1 - right**2)
        for left, right in facts
        if left.func in (sp.sin, sp.cos)
    ]
    return as_sin_and_cos(expression.subs([*facts, *squares]))


def simplifies_to_zero(expression: sp.Expr) -> bool:
    if expression == 0:
        return True
    expression = _in_single_angles(as_sin_and_cos(expression))
    for _ in range(3):  # a squared root may uncover another fraction
        expression = sp.expand(sp.numer(sp.together(expression)))
        expression = expression.replace(
            lambda power: power.is_Pow and power.base.func is sp.Abs and power.exp.is_even,
            lambda power: power.base.args[0] ** power.exp,
        )
        expression = sp.expand(without_squares(expression, sp.cos, sp.sin))
        if expression == 0:
            return True
    return False


def _in_single_angles(expression: sp.Expr) -> sp.Expr:
    """Rewrite related angles, as in sin 360t and cos 720t, in terms of one new angle."""
    trigs = {trig: trig.args[0].expand() for trig in expression.atoms(sp.sin, sp.cos)}
    multiples: dict[sp.Expr, set[sp.Rational]] = {}
    for angle in trigs.values():
        for size, rest in (term.as_coeff_Mul() for term in sp.Add.make_args(angle)):
            multiples.setdefault(rest, set()).add(size)
    new: dict[sp.Expr, sp.Expr] = {}
    for rest, sizes in multiples.items():
        unit, angle = reduce(sp.gcd, map(abs, sizes)), sp.Dummy(real=True)
        for size in sizes:
            if rest is sp.pi or (rest.func in _INVERSE_TRIG and abs(size) <= _LARGEST_MULTIPLE):
                new[size * rest] = size * rest
            elif abs(size) <= _LARGEST_MULTIPLE * unit:
                new[size * rest] = size / unit * angle if unit else sp.S.Zero
            else:
                new[size * rest] = sp.Dummy(real=True)
    return expression.xreplace(
        {
            trig: sp.expand_trig(trig.func(sum(new[term] for term in sp.Add.make_args(angle))))
            for trig, angle in trigs.items()
        }
    )


def _simplify_with_signs(value: sp.Expr, signs: Signs) -> sp.Expr:
    """Remove the absolute values and roots that known signs make needless: |x| is x if 0 ≤ x."""
    if value.is_Atom or value.is_Piecewise:
        return value
    value = value.func(*(_simplify_with_signs(part, signs) for part in value.args))
    if value.is_Pow and not value.exp.is_Integer and not value.is_number:
        sizes, rest = _nonnegative_factors(value.base, signs)
        return sp.Mul(*(size ** (power * value.exp) for size, power in sizes)) * rest**value.exp
    if value.func is sp.Abs:
        sizes, rest = _nonnegative_factors(value.args[0], signs)
        return sp.Mul(*(size**power for size, power in sizes), *map(sp.Abs, sp.Mul.make_args(rest)))
    if value.func is sp.log:
        sizes, rest = _nonnegative_factors(value.args[0], signs)
        return sum(power * sp.log(size) for size, power in sizes) + sp.log(rest)
    return value


def _nonnegative_factors(
    value: sp.Expr, signs: Signs
) -> tuple[list[tuple[sp.Expr, sp.Expr]], sp.Expr]:
    """Factor `value`. Return (base, exponent) for each base that is ≥ 0, and the other factors."""
    sizes, rest = [], sp.S.One
    for factor in sp.Mul.make_args(factored(value)):
        base, power = factor.as_base_exp()
        sign = signs.of(base)
        if sign <= NOT_NEGATIVE:
            sizes.append((base, power))
        elif sign <= NOT_POSITIVE and power.is_Integer:
            sizes.append((-base, power))
            rest *= (-1) ** power
        elif power.is_even:
            sizes.append((sp.Abs(base), power))
        else:
            rest *= factor
    if rest.is_number or not signs.of(rest) <= NOT_POSITIVE:
        return sizes, rest
    return [*sizes, (-rest, sp.S.One)], sp.S.NegativeOne


def _is_zero_angle(angle: sp.Expr, signs: Signs) -> bool:
    """Prove that `angle` is 0, by showing that its sine is 0 and that it is too small to be ±π."""

    def is_zero(expression: sp.Expr) -> bool:
        return simplifies_to_zero(
            _simplify_with_signs(as_sin_and_cos(sp.expand_trig(expression)), signs)
        )

    for part in _without_common_factor(angle):
        largest = max(map(abs, signs.bounds(part)))
        small = largest < sp.pi or (largest < 2 * sp.pi and is_zero(sp.cos(part) - 1))
        if small and is_zero(sp.sin(part)):
            return True
    return False


def _without_common_factor(angle: sp.Expr) -> Iterator[sp.Expr]:
    yield angle
    for factor in sp.Mul.make_args(sp.factor_terms(angle)):
        if factor != angle and factor.is_Add and factor.has(*_INVERSE_TRIG):
            yield factor
