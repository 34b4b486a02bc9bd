"""Prove that an equation has one solution and no other, and find out where that is so."""

from collections.abc import Iterator
from itertools import islice

import sympy as sp

from .domain import Domain
from .errors import FalseStep, UnprovedStep
from .forms import Form
from .premises import Premises
from .signs import ANY, NOT_NEGATIVE, POSITIVE, Condition, Signs
from .solving import Solution, has_no_other_root, solutions

_POSSIBLE = "this value is possible"
_BRANCHES = 6


def prove_only_solution(
    premises: Premises, unknown: sp.Expr, gives: sp.Expr, left: sp.Expr, right: sp.Expr
) -> bool:
    """Add to `premises` what the solution needs in order to exist, and its range.

    False if the other side still depends on the unknown, so that this is a mere rearrangement.
    """
    gives, gap = premises.calculus.worked(gives), premises.calculus.worked(left - right)
    if unknown.is_Symbol:
        gap = premises.calculus.in_terms_of(unknown, gap, sure=False)
    x = unknown if unknown.is_Symbol else sp.Dummy(str(unknown), real=True)
    gap = gap.subs(unknown, x)
    if not gap.has(x):
        raise UnprovedStep(
            f"The equation does not settle {unknown}. Type it just as it stands there."
        )
    if gives.has(unknown):
        raise UnprovedStep(f"`gives` still holds {unknown}. Gather it on one side first.")
    kinds = ("is_integer", "is_even", "is_odd", "is_prime")
    if any(getattr(unknown, kind) and not getattr(gives, kind) for kind in kinds):
        raise UnprovedStep(f"{unknown} is a whole number, of a kind that its solution may not be.")
    known = [*premises.assumed, *premises.needs]
    own = list(_own_range(unknown, x, Signs(premises.assumed)))
    about_x = [c.about(c.value.subs(unknown, x)) for c in known] + own
    # What is asked of the unknown must be true of its value.
    at_gives = [
        Condition(c.value.subs(x, gives), c.allowed, c.words or _POSSIBLE)
        for c in about_x
        if c.value.has(x)
    ]
    # What an earlier line asks of it stays in the note, since it may rule out other solutions.
    inherited = {c for line in premises.earlier for c in line._conditions}
    kept = [c for c in premises.needs if c in inherited or not c.value.subs(unknown, x).has(x)]
    premises.needs = kept + at_gives

    try:
        found = list(islice(solutions(gap, Solution(sp.S.Zero), x, Signs(about_x)), _BRANCHES))
    except UnprovedStep:
        is_root = premises.claim([(gap.subs(x, gives), sp.S.Zero)])
        if example := is_root.counter_example(*is_root.pairs[0]):
            words = f"{unknown} = {gives} does not solve the equation {example.place()}"
            raise FalseStep(f"{words.strip()}.") from None
        if not has_no_other_root(gap, x, gives, about_x):
            raise
        is_root.prove()
        found = [Solution(gives)]
    premises.calculus.cross_check(premises.claim([]))
    refusals = []
    for solution in found:
        ranges = [
            relation.func(*(side.subs(x, unknown) for side in relation.args), evaluate=False)
            for relation in solution.ranges
        ]
        within = list(map(Condition.of, ranges))
        try:
            premises.claim([(solution.value, gives)], *solution.needs).prove()
            premises.claim(
                [], *solution.needs, *within, givens=[(unknown, gives)]
            ).require_a_point()
        except (FalseStep, UnprovedStep) as refusal:
            refusals.append(refusal)
            continue
        premises.needs += solution.needs
        for relation, condition in zip(ranges, within, strict=True):
            if not Signs(premises.assumed).imply(condition):
                premises.assumptions += (relation,)
                premises.assumed.append(condition)
        return not gives.free_symbols & unknown.free_symbols
    raise refusals[0]


def needs_nothing_more(premises: Premises, *forms: Form) -> bool:
    """Whether the solution is the only one wherever the premises hold and the line is defined."""
    domain = Domain(premises.calculus, premises.assumed)
    premises.needs = [condition for form in forms for condition in domain.of(form)]
    signs = Signs([*premises.assumed, *premises.needs])
    prove_only_solution(premises, *(form.value for form in forms))
    return all(map(signs.imply, [*premises.assumed, *premises.needs]))


def _own_range(unknown: sp.Expr, x: sp.Symbol, signs: Signs) -> Iterator[Condition]:
    """A radius is positive, a square is not negative, and a cosine lies between −1 and 1."""
    if (sign := signs.of(unknown)) != ANY:
        yield Condition(x, sign, "this value is positive" if sign == POSITIVE else _POSSIBLE)
    low, high = signs.bounds(unknown)
    for end, gap in ((low, x - low), (high, high - x)):
        if end.is_finite and end != 0:
            yield Condition(gap, NOT_NEGATIVE, _POSSIBLE)
