"""Write the phrases of the note under a line, which says when the line holds."""

import re
from collections.abc import Iterator, Sequence

import sympy as sp

from .algebra import Fact, with_facts
from .layout import text
from .prover import CounterExample
from .signs import (
    NEGATIVE,
    NOT_NEGATIVE,
    NOT_POSITIVE,
    NOT_ZERO,
    POSITIVE,
    Condition,
    Signs,
    as_sin_and_cos,
    factored,
    multiply_signs,
    without_inverse_trig,
)
from .sympy_latex import to_latex

ROUNDED = text("with floats as they were rounded")
_MOST_OPERATIONS = 9  # a longer condition is put in words


def minimal_conditions(
    conditions: Sequence[Condition], assumed: Sequence[Condition], facts: Sequence[Fact]
) -> list[Condition]:
    """Simplify `conditions`, and drop those that follow from the others, `assumed` and `facts`."""
    kept: list[Condition] = []
    signs = Signs(assumed)
    for condition in sorted(conditions, key=lambda c: (c.allowed != NOT_ZERO, c.value.count_ops())):
        for part in _simplify(condition, signs):
            if not signs.imply(part):
                kept.append(part)
                signs = Signs([*assumed, *kept])
    for index, condition in enumerate(kept):  # 0 ≤ x and x ≠ 0 make 0 < x
        if condition.allowed == NOT_NEGATIVE and signs.of(condition.value) == POSITIVE:
            kept[index] = Condition(condition.value, POSITIVE, condition.description)
    for condition in sorted(kept, key=lambda c: -c.value.count_ops()):
        others = [other for other in kept if other is not condition]
        signs = Signs([*assumed, *others])
        rewritten = condition.with_value(with_facts(condition.value, facts))
        divides = any(sp.denom(c.value) in (condition.value, -condition.value) for c in others)
        is_obvious = condition.allowed == NOT_ZERO and divides
        if is_obvious or signs.imply(condition) or signs.imply(rewritten):
            kept = others
    return kept


def _simplify(condition: Condition, signs: Signs) -> Iterator[Condition]:
    """Drop the condition's factors of known sign, and split a·b ≠ 0 into a ≠ 0 and b ≠ 0."""
    if signs.imply(condition):
        return
    value, allowed = without_inverse_trig(as_sin_and_cos(condition.value)), condition.allowed
    rest = sp.S.One
    for factor in sp.Mul.make_args(factored(value)):
        base, power = factor.as_base_exp()
        sign = signs.of(factor)
        if sign in (POSITIVE, NEGATIVE):
            allowed = multiply_signs(allowed, sign)
        elif allowed == NOT_ZERO and power.is_Rational:
            if base.func is sp.Abs or (base != value and base.is_Add and not power.is_Integer):
                yield from _simplify(
                    condition.with_value(base.args[0] if base.func is sp.Abs else base), signs
                )
            else:
                yield condition.with_value(base)
        else:
            rest *= factor
    if allowed == NOT_ZERO and rest == 1:
        return
    if allowed <= NOT_POSITIVE:
        rest, allowed = -rest, multiply_signs(allowed, NEGATIVE)
    shortest = Condition(rest, allowed, condition.description)
    yield shortest if rest.count_ops() <= condition.value.count_ops() + 2 else condition


def format_assumptions(assumptions: Sequence[sp.Rel]) -> list[str]:
    """Return LaTeX for the inequalities, joining 0 < ε and ε < 90° into one."""
    inequalities = []
    for a in assumptions:
        low, high = a.args if a.rel_op == "!=" else (a.lts, a.gts)
        inequalities.append((low, {"!=": r"\ne", "<": "<", ">": "<"}.get(a.rel_op, r"\le"), high))
    return _chain_inequalities(inequalities)


def format_conditions(conditions: Sequence[Condition]) -> list[str]:
    inequalities, not_zero, phrases = [], [], []
    for condition in conditions:
        terms = sp.Add.make_args(condition.value)
        low = -sum((term for term in terms if term.could_extract_minus_sign()), sp.S.Zero)
        high = condition.value + low
        if len(terms) == 2 and low == 0 and terms[0].is_number:
            low, high = -terms[0], terms[1]
        if condition.description and (
            condition.value.count_ops() > _MOST_OPERATIONS or high.has(sp.Rel)
        ):
            phrases.append(text(condition.description))
        elif condition.allowed != NOT_ZERO:
            sign = "<" if condition.allowed == POSITIVE else r"\le"
            inequalities.append((low, sign, high))
        elif len(terms) == 1:
            not_zero.append(to_latex(low + high))
        else:
            sides = sorted((high, low), key=lambda side: side.is_number)
            phrases.insert(0, r" \ne ".join(map(_format_bound, sides)))
    nothing_is_zero = [rf"{x} \ne 0" for x in sorted(not_zero, key=lambda x: x.split()[::-1])]
    return [*_chain_inequalities(inequalities), *nothing_is_zero, *dict.fromkeys(phrases)]


def narrowed_range_warning(stated: Sequence[sp.Rel], added: Sequence[sp.Rel]) -> list[str]:
    """Return a warning if `isolate` narrowed the `stated` range with the `added` inequalities."""
    symbols = sp.Tuple(*added).free_symbols
    given = format_assumptions([relation for relation in stated if relation.free_symbols & symbols])
    warning = [text("so there may be other"), text("solutions in the rest)")]
    return [*clause("(narrowed from", [*given[:-1], given[-1] + ","]), *warning] if given else []


def counter_example(example: CounterExample, entry: int | None) -> list[str]:
    """Return the note of a refuted line. For vectors, `entry` is the entry that differs."""
    settings = [
        f"{to_latex(symbol)} = {_scientific(value)}" + r"^\circ" * is_angle
        for symbol, value, is_angle in example.settings()
    ]
    left, right = map(_scientific, example.sides())
    opening = text(f"in entry {entry} the left side is" if entry else "the left side is")
    outcome = rf"{opening}\ {{{left}}}\ {text('and the right')}\ {{{right}}}"
    return [*clause("at", settings), outcome]


def _scientific(number: str) -> str:
    return re.sub(r"([-\d.]+)e\+?(-?)0*(\d+)", r"{\1 \\times 10^{\2\3}}", number)


def clause(opening: str, items: Sequence[str]) -> list[str]:
    """Return the phrases of one clause: the `opening` word, then `items` separated by commas."""
    phrases = [f"{item}," for item in items[:-1]] + list(items[-1:])
    return (
        [rf"{text(opening)}\ {{{phrases[0]}}}", *(f"{{{x}}}" for x in phrases[1:])] if items else []
    )


def join_clauses(*clauses: Sequence[str]) -> list[str]:
    """Join the clauses into one list of phrases, with semicolons between the clauses."""
    *leading, last = [each for each in clauses if each] or [()]
    return [*(phrase for each in leading for phrase in (*each[:-1], each[-1] + ";")), *last]


def _chain_inequalities(inequalities: list[tuple[sp.Expr, str, sp.Expr]]) -> list[str]:
    """Return LaTeX for each (low, sign, high), joining those that share a side: 0 < x < 1."""
    chains: list[list[str]] = []
    for low, sign, high in inequalities:
        first, last = _format_bound(low), _format_bound(high)
        joinable = [chain for chain in chains if r"\ne" not in (sign, chain[1])]
        before = [chain for chain in joinable if chain[-1] == first and not low.is_number]
        after = [chain for chain in joinable if chain[0] == last and not high.is_number]
        if before:
            before[0] += [sign, last]
        elif after:
            after[0][:0] = [first, sign]
        else:
            chains.append([first, sign, last])
    return [" = ".join(c[2::2]) if c[0] == c[-1] else " ".join(c) for c in chains]  # 0 ≤ x ≤ 0


def _format_bound(side: sp.Expr) -> str:
    degrees = side * 180 / sp.pi
    return rf"{degrees}^\circ" if degrees.is_Integer and degrees else to_latex(side)
