"""The small print under a line: what it rests on, less what follows from the rest."""

from collections.abc import Iterable, Iterator, Sequence

import sympy as sp

from .algebra import Fact, with_facts
from .forms import Form, Typed, whole
from .latex import to_latex
from .layout import text
from .signs import (
    NEGATIVE,
    NOT_NEGATIVE,
    NOT_POSITIVE,
    NOT_ZERO,
    POSITIVE,
    Condition,
    Signs,
    factored,
    in_sines,
    times,
    without_arc,
)
from .typeset import typeset

ROUNDED = text("with floats as they were rounded")
_MOST_OPERATIONS = 9  # a longer condition is put in words
_KINDS = ("zero", "prime", "odd", "even", "integer", "rational", "irrational")


def essential(
    conditions: Sequence[Condition], assumed: Sequence[Condition], facts: Sequence[Fact]
) -> list[Condition]:
    """Few and plain conditions that, with `assumed` and `facts`, say the same as `conditions`."""
    kept: list[Condition] = []
    signs = Signs(assumed)
    for condition in sorted(conditions, key=lambda c: (c.allowed != NOT_ZERO, c.value.count_ops())):
        for part in _plain(condition, signs):
            if not signs.imply(part):
                kept.append(part)
                signs = Signs([*assumed, *kept])
    for place, condition in enumerate(kept):  # 0 ≤ x and x ≠ 0 make 0 < x
        if condition.allowed == NOT_NEGATIVE and signs.of(condition.value) == POSITIVE:
            kept[place] = Condition(condition.value, POSITIVE, condition.words)
    for condition in sorted(kept, key=lambda c: -c.value.count_ops()):
        others = [other for other in kept if other is not condition]
        signs = Signs([*assumed, *others])
        if condition.allowed != NOT_ZERO and condition.value.is_Mul:
            kept = [*others, *_plain(condition, signs)]
            continue
        rewritten = condition.about(with_facts(condition.value, facts))
        divides = any(sp.denom(c.value) in (condition.value, -condition.value) for c in others)
        goes_without_saying = condition.allowed == NOT_ZERO and divides
        if goes_without_saying or signs.imply(condition) or signs.imply(rewritten):
            kept = others
    return kept


def _plain(condition: Condition, signs: Signs) -> Iterator[Condition]:
    """The condition without its factors of known sign. A product that is not 0 comes apart."""
    if signs.imply(condition):
        return
    value, allowed = without_arc(in_sines(condition.value)), condition.allowed
    rest = sp.S.One
    for factor in sp.Mul.make_args(factored(value)):
        base, power = factor.as_base_exp()
        sign = signs.of(factor)
        if sign in (POSITIVE, NEGATIVE):
            allowed = times(allowed, sign)
        elif allowed == NOT_ZERO and power.is_Rational:
            if base.func is sp.Abs or (base != value and base.is_Add and not power.is_Integer):
                yield from _plain(
                    condition.about(base.args[0] if base.func is sp.Abs else base), signs
                )
            else:
                yield condition.about(base)
        else:
            rest *= factor
    if allowed == NOT_ZERO and rest == 1:
        return
    if rest.is_Pow and rest.exp.is_odd and 0 not in allowed:
        rest = rest.base
    if allowed <= NOT_POSITIVE:
        rest, allowed = -rest, times(allowed, NEGATIVE)
    if rest.is_Mul and rest.could_extract_minus_sign():
        rest = _without_minus(rest)
    shortest = Condition(rest, allowed, condition.words)
    yield shortest if rest.count_ops() <= condition.value.count_ops() + 2 else condition


def _without_minus(product: sp.Mul) -> sp.Expr:
    """(r − R) / (a − R) rather than −(r − R) / (R − a)."""
    top, bottom = sp.fraction(product)
    return -top / -bottom if bottom.is_Add else product


def ranges(assumptions: Sequence[sp.Rel], typed: Typed) -> list[str]:
    """Inequalities as they were typed, but chained where they meet: 0 < ε < 90°, r > R."""
    links = []
    for a in assumptions:
        sides = a.args if a.rel_op == "!=" else (a.lts, a.gts)
        left, right, is_falling = typed.get(a) or (whole(sides[0]), whole(sides[1]), False)
        low, high = (right, left) if is_falling else (left, right)
        sign = {"!=": r"\ne", "<": "<", ">": "<"}.get(a.rel_op, r"\le")
        links.append((low, sign, high, is_falling))
    return _chained(links)


def where(conditions: Sequence[Condition]) -> list[str]:
    links, not_zero, phrases = [], [], []
    for condition in conditions:
        terms = sp.Add.make_args(condition.value)
        low = -sum((term for term in terms if term.could_extract_minus_sign()), sp.S.Zero)
        high = condition.value + low
        if len(terms) == 2 and low == 0 and terms[0].is_number:
            low, high = -terms[0], terms[1]
        if condition.words and (condition.value.count_ops() > _MOST_OPERATIONS or high.has(sp.Rel)):
            phrases.append(text(condition.words))
        elif condition.allowed != NOT_ZERO:
            sign = "<" if condition.allowed == POSITIVE else r"\le"
            links.append((whole(low), sign, whole(high), False))
        elif len(terms) == 1:
            not_zero.append(to_latex(low + high))
        else:
            sides = sorted((high, low), key=lambda side: side.is_number)
            phrases.insert(0, r" \ne ".join(_bound(whole(side)) for side in sides))
    nothing_is_zero = [rf"{x} \ne 0" for x in sorted(not_zero, key=lambda x: x.split()[::-1])]
    return [*_chained(links), *nothing_is_zero, *dict.fromkeys(phrases)]


def kinds(symbols: Iterable[sp.Symbol]) -> list[str]:
    """Such as "n is whole", for each symbol that was made with more than a sign."""
    phrases = []
    for symbol in sorted(symbols, key=str):
        if kind := next((kind for kind in _KINDS if getattr(symbol, f"is_{kind}")), None):
            phrases.append(rf"{to_latex(symbol)}\ {text('is ' + kind.replace('integer', 'whole'))}")
        if Signs().of(symbol) == NOT_ZERO and not symbol.is_odd:
            phrases.append(rf"{to_latex(symbol)} \ne 0")
    return phrases


def narrowing(stated: Sequence[sp.Rel], added: Sequence[sp.Rel], typed: Typed) -> list[str]:
    """A warning, if a solution is the only one in just a part of the range that was given."""
    symbols = sp.Tuple(*added).free_symbols
    given = ranges([relation for relation in stated if relation.free_symbols & symbols], typed)
    warning = [text("so there may be other"), text("solutions in the rest)")]
    return [*clause("(narrowed from", [*given[:-1], given[-1] + ","]), *warning] if given else []


def clause(opening: str, items: Sequence[str]) -> list[str]:
    """Phrases for `layout.display`: the opening words, then the items with commas between."""
    phrases = [f"{item}," for item in items[:-1]] + list(items[-1:])
    return (
        [rf"{text(opening)}\ {{{phrases[0]}}}", *(f"{{{x}}}" for x in phrases[1:])] if items else []
    )


def parted(*clauses: Sequence[str]) -> list[str]:
    """One run of phrases, with a semicolon after each clause but the last."""
    *most, last = [each for each in clauses if each] or [()]
    return [*(phrase for each in most for phrase in (*each[:-1], each[-1] + ";")), *last]


def _chained(links: list[tuple[Form, str, Form, bool]]) -> list[str]:
    """A chain rises. A link by itself falls, if it was typed so."""
    chains: list[list[str]] = []
    as_typed: dict[tuple[str, ...], list[str]] = {}
    for low, sign, high, is_falling in links:
        first, last = _bound(low), _bound(high)
        if is_falling:
            as_typed[first, sign, last] = [last, ">" if sign == "<" else r"\ge", first]
        joinable = [chain for chain in chains if r"\ne" not in (sign, chain[1])]
        before = [chain for chain in joinable if chain[-1] == first and not low.value.is_number]
        after = [chain for chain in joinable if chain[0] == last and not high.value.is_number]
        if before:
            before[0] += [sign, last]
        elif after:
            after[0][:0] = [first, sign]
        else:
            chains.append([first, sign, last])
    return [  # 0 ≤ x ≤ 0 is x = 0
        " = ".join(c[2::2]) if c[0] == c[-1] else " ".join(as_typed.get(tuple(c), c))
        for c in chains
    ]


def _bound(side: Form) -> str:
    degrees = side.value * 180 / sp.pi
    return rf"{degrees}^\circ" if degrees.is_Integer and degrees else typeset(side)
