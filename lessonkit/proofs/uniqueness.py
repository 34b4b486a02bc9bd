"""Prove that an equation has one solution and no other, and find out where that is so."""

from collections.abc import Iterator
from itertools import islice

import sympy as sp

from .domain import Domain
from .errors import FalseStep, UnprovedStep
from .premises import Premises
from .signs import ANY, NOT_NEGATIVE, POSITIVE, Condition, Signs
from .solving import Solution, has_no_other_root, solutions
from .syntax import Node

_POSSIBLE = "this value is possible"
_BRANCHES = 6


def prove_only_solution(
    premises: Premises, unknown: sp.Expr, gives: sp.Expr, left: sp.Expr, right: sp.Expr
) -> bool:
    """Prove that `left` = `right` has the single solution `unknown` = `gives`, or raise.

    The conditions for the solution to exist, and the range in which it is unique, are added to
    `premises`. Return False if `gives` shares a symbol with `unknown`: the line is then only a
    rearrangement.
    """
    gives, difference = premises.calculus.evaluate(gives), premises.calculus.evaluate(left - right)
    if unknown.is_Symbol:
        difference = premises.calculus.in_terms_of(unknown, difference, strict=False)
    x = unknown if unknown.is_Symbol else sp.Dummy(str(unknown), real=True)
    difference = difference.subs(unknown, x)
    if not difference.has(x):
        raise UnprovedStep(
            f"The equation does not contain {unknown}. Type the unknown as it stands there."
        )
    if gives.has(unknown):
        raise UnprovedStep(f"`gives` still contains {unknown}. Gather it on one side first.")
    known = [*premises.assumed, *premises.conditions]
    natural = list(_natural_range(unknown, x, Signs(premises.assumed)))
    about_x = [c.with_value(c.value.subs(unknown, x)) for c in known] + natural
    # Every condition on the unknown must also hold for its claimed value.
    at_gives = [
        Condition(c.value.subs(x, gives), c.allowed, c.description or _POSSIBLE)
        for c in about_x
        if c.value.has(x)
    ]
    # Conditions from earlier lines stay in the note, since they may rule out other solutions.
    inherited = {c for line in premises.earlier for c in line._basis.conditions}
    kept = [c for c in premises.conditions if c in inherited or not c.value.subs(unknown, x).has(x)]
    premises.conditions = kept + at_gives

    is_root = premises.claim([(difference.subs(x, gives), sp.S.Zero)])
    try:
        found = list(
            islice(solutions(difference, Solution(sp.S.Zero), x, Signs(about_x)), _BRANCHES)
        )
    except UnprovedStep:
        if example := is_root.counter_example(*is_root.pairs[0]):
            words = f"{unknown} = {gives} does not solve the equation {example.location()}"
            raise FalseStep(f"{words.strip()}.") from None
        if not has_no_other_root(difference, x, gives, about_x):
            raise
        is_root.prove()
        found = [Solution(gives)]
    premises.calculus.cross_check(premises.claim([]))
    errors = []
    for solution in found:
        ranges = [
            relation.func(*(side.subs(x, unknown) for side in relation.args), evaluate=False)
            for relation in solution.ranges
        ]
        in_range = list(map(Condition.of, ranges))
        try:
            premises.claim([(solution.value, gives)], *solution.needs).prove()
            premises.claim(
                [], *solution.needs, *in_range, givens=[(unknown, gives)]
            ).require_satisfiable()
        except (FalseStep, UnprovedStep) as error:
            errors.append(error)
            continue
        premises.conditions += solution.needs
        for relation, condition in zip(ranges, in_range, strict=True):
            if not Signs(premises.assumed).imply(condition):
                premises.assumptions += (relation,)
                premises.assumed.append(condition)
        return not gives.free_symbols & unknown.free_symbols
    if not is_root.counter_example(*is_root.pairs[0]):  # a solution, but on none of our branches
        raise UnprovedStep(str(errors[0]))
    raise errors[0]


def is_only_solution(premises: Premises, *nodes: Node) -> bool:
    """Whether the solution is the only one wherever the premises hold and the line is defined."""
    domain = Domain(premises.calculus, premises.assumed)
    premises.conditions = [condition for node in nodes for condition in domain.of(node)]
    signs = Signs([*premises.assumed, *premises.conditions])
    prove_only_solution(premises, *(node.value for node in nodes))
    return all(map(signs.imply, [*premises.assumed, *premises.conditions]))


def _natural_range(unknown: sp.Expr, x: sp.Symbol, signs: Signs) -> Iterator[Condition]:
    """Yield bounds on `x`, the symbol that stands for `unknown`: −1 ≤ x ≤ 1 for a cosine, say."""
    if (sign := signs.of(unknown)) != ANY:
        yield Condition(x, sign, "this value is positive" if sign == POSITIVE else _POSSIBLE)
    low, high = signs.bounds(unknown)
    for end, difference in ((low, x - low), (high, high - x)):
        if end.is_finite and end != 0:
            yield Condition(difference, NOT_NEGATIVE, _POSSIBLE)
