"""Collect a line's premises: its own assumptions and conditions, and those of the lines it uses."""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from copy import copy
from itertools import groupby
from typing import Any

import sympy as sp

from . import notation, notes
from .algebra import Fact
from .calculus import Calculus
from .domain import Domain
from .errors import FalseStep, UnprovedStep, UsageError
from .layout import text, width
from .line import Basis, Step
from .prover import Claim
from .signs import ANY, POSITIVE, Condition, Signs
from .symbol_errors import require_distinct_names
from .syntax import Node, leaf, without_floats
from .typeset import typeset

Proof = Callable[..., bool]  # takes the premises and the line's sides; True if it is proved

_TALL = re.compile("matrix|frac")
_LONGEST_QUOTE = 16  # characters; a note quotes an earlier line in full if it is this short


class Premises:
    """Everything that one line depends on.

    `assumptions` are the inequalities that were stated, here or in the `earlier` lines.
    `analyse` adds the `conditions` under which the line is defined, and the `facts` it may use.
    """

    def __init__(
        self, sides: Sequence[Node], using: Any = (), assuming: Any = (), names: Sequence[Node] = ()
    ) -> None:
        self.earlier = _flatten(using)
        for line in self.earlier:
            if not isinstance(line, Step) or not line._basis.sides:
                raise UsageError(
                    f"using={line!r:.80} is not a proved line. Pass a step() or a define()."
                )
        self._bases: list[Basis] = [line._basis for line in self.earlier]
        stated = [without_floats(relation) for relation in _inequalities(assuming)]
        inherited = [relation for line in self.earlier for relation in line.assumptions]
        self.assumptions = tuple({Condition.of(a): a for a in [*inherited, *stated]}.values())
        self.givens = tuple(dict.fromkeys(g for basis in self._bases for g in basis.givens))
        self._sides = sides
        self._nodes = [
            *sides,
            *(leaf(side) for a in stated for side in a.args if side.is_finite is not False),
        ]
        self._values = sp.Tuple(
            *(part.value for node in (*self._nodes, *names) for part in node.walk()),
            *(side.value for basis in self._bases for side in basis.sides),
            *self.assumptions,
        )
        self.calculus = Calculus(self.givens)
        self.conditions: list[Condition] = []
        self.implied: set[Condition] = set()
        self.is_rounded = any(part.is_rounded for side in sides for part in side.walk())
        self.is_rounded |= any(basis.is_rounded for basis in self._bases)

    def analyse(self) -> None:
        """Find the conditions and the facts. Raise if the prover cannot work with the line."""
        require_distinct_names(self._values)
        for basis in self._bases:
            if basis.why_unproved:
                raise UnprovedStep(basis.why_unproved)
        stated = map(Condition.of, self.assumptions)
        self.assumed = [c.with_value(self.calculus.evaluate(c.value)) for c in stated]
        domain = Domain(self.calculus, self.assumed)
        own = [condition for node in self._nodes for condition in domain.of(node)]
        self.conditions = [c for basis in self._bases for c in basis.conditions] + own
        shown = {c for basis in self._bases for c in set(basis.conditions) - basis.implied}
        self.implied = set(self.conditions) - shown - set(own)
        self.facts = self._facts({})

    def _facts(self, replacements: dict[sp.Symbol, sp.Symbol]) -> list[Fact]:
        lines = [[side.with_symbols(replacements).value for side in b.sides] for b in self._bases]
        evaluate = self.calculus.evaluate
        return [pair for sides in lines for pair in entry_pairs(*map(evaluate, sides))]

    def claim(self, pairs: Sequence[Fact], *more: Condition, givens: Sequence[Fact] = ()) -> Claim:
        evaluate = self.calculus.evaluate
        return Claim(
            [(evaluate(left), evaluate(right)) for left, right in pairs],
            list(dict.fromkeys([*self.assumed, *self.conditions, *more])),
            [(evaluate(left), evaluate(right)) for left, right in (*self.givens, *givens)],
            self.facts,
            [symbol for operation in self.calculus.results for symbol in operation.free_symbols],
            self.is_rounded,
        )

    def note(self, opening: str, proof: Proof) -> list[str]:
        """Return the LaTeX phrases of a note such as "✓ proved from (4); where cos D ≠ 0".

        Also add to `self.assumptions` each symbol's sign that the proof needed, such as 0 < h.
        """
        stated = [c for c in dict.fromkeys(self.conditions) if c not in self.implied]
        conditions = notes.minimal_conditions(stated, self.assumed, self.facts)
        self.conditions += conditions
        self.implied = set(self.conditions) - set(conditions)
        for symbol in list(self._symbols_whose_sign_matters(proof, conditions)):
            sign = Signs().of(symbol)
            ends = (0, symbol) if 1 in sign else (symbol, 0)
            relation = (sp.Le if 0 in sign else sp.Lt)(*ends, evaluate=False)
            self.assumptions += (relation,)
            self.assumed.append(Condition.of(relation))
        clauses = notes.join_clauses(
            notes.clause("from", self._sources()),
            notes.clause("for", notes.format_assumptions(self._without_redundant_assumptions())),
            notes.clause("where", notes.format_conditions(conditions)),
            [notes.ROUNDED] * self.is_rounded,
        )
        return [rf"\checkmark\ {text(opening)}", *clauses]

    def _symbols_whose_sign_matters(
        self, proof: Proof, shown: list[Condition]
    ) -> Iterable[sp.Symbol]:
        """Yield each symbol created with a sign, such as positive=True, that the `proof` needs.

        To find out, the proof is run again with that symbol replaced by one of any sign.
        """
        limits = [each for each in self.calculus.results if not each.is_Derivative]
        # The prover assumes 0 < x in xʸ. A reader may think of (−1)³, so the note must say so.
        bases = [power.base for power in self._values.atoms(sp.Pow) if not power.exp.is_number]
        must_state = sp.Tuple(*limits, *bases).free_symbols
        unsigned: dict[sp.Symbol, sp.Symbol] = {}
        for symbol in sorted(self._values.free_symbols, key=str):
            sign = Signs().of(symbol)
            is_obvious = sign == POSITIVE and symbol.name in notation.current.always_positive
            if sign == ANY or is_obvious:
                continue
            swaps, trial = unsigned | {symbol: sp.Dummy(real=True)}, copy(self)
            trial.assumed = [c.with_value(c.value.xreplace(swaps)) for c in (*self.assumed, *shown)]
            if Signs(trial.assumed).imply(Condition(swaps[symbol], sign)):
                continue
            with suppress(Exception):  # sympy has many ways to give up
                trial.givens = tuple(sp.Tuple(*given).xreplace(swaps) for given in self.givens)
                trial.calculus = Calculus(trial.givens)
                trial.facts = trial._facts(swaps)
                sides = [side.with_symbols(swaps) for side in self._sides]
                if symbol not in must_state and proof(trial, *sides):
                    unsigned = swaps
            if symbol not in unsigned:
                yield symbol

    def _without_redundant_assumptions(self) -> list[sp.Rel]:
        kept = dict(zip(self.assumptions, self.assumed, strict=True))
        for relation, condition in list(kept.items()):
            others = [other for a, other in kept.items() if a != relation]
            same_symbols = [
                o for o in others if o.value.free_symbols == condition.value.free_symbols
            ]
            if (
                same_symbols
                and not Signs().imply(condition)
                and Signs(same_symbols).imply(condition)
            ):
                del kept[relation]
        return list(kept)

    def _sources(self) -> list[str]:
        """Return phrases that cite the earlier lines: by number, in full, or by left side."""
        sources = []  # in the order of `using`
        for line in self.earlier:
            left, right = map(typeset, line._basis.sides)
            if line.number is not None:  # "2, paper: wrong" is cited as "2, paper"
                number = re.sub("(,.*?):.*", r"\1", str(line.number))
                sources.append(("quoted", text(f"({number})")))
            elif width(left + "=" + right) <= _LONGEST_QUOTE and not _TALL.search(right):
                sources.append(("quoted", f"{left} = {right}"))
            else:
                is_short = width(left) <= _LONGEST_QUOTE and "matrix" not in left
                sources.append(("named" if is_short else "unnamed", left))
        parts = (part for node in self._nodes for part in node.walk())
        sources += [
            ("named", p.label) for p in parts if p.kind == "named" and not p.value.is_Matrix
        ]
        phrases = []
        for kind, group in groupby(dict.fromkeys(sources), key=lambda source: source[0]):
            first, *rest = (words for _, words in group)
            if kind == "unnamed":
                first, rest = text("earlier lines" if rest else "an earlier line"), []
            elif kind == "named":
                first = rf"{text('the formulas for' if rest else 'the formula for')}\ {first}"
            phrases += [first, *rest]
        return phrases


def entry_pairs(left: Any, right: Any) -> list[Fact]:
    """Pair the entries of two vectors. Two scalars make a single pair."""
    if getattr(left, "shape", ()) != getattr(right, "shape", ()):
        raise FalseStep(f"{left} and {right} have different shapes, so they cannot be equal.")
    return list(zip(left, right, strict=True)) if left.is_Matrix else [(left, right)]


def _inequalities(assuming: Any) -> Iterable[sp.Rel]:
    for relation in _flatten(assuming):
        if relation is sp.false:
            raise UnprovedStep(
                "One of the inequalities in `assuming` can never hold: a contradiction."
            )
        if not (relation is sp.true or getattr(relation, "rel_op", "==") != "=="):
            raise UsageError(
                f"assuming={relation!r:.80} is not an inequality. Type one such as r > R. "
                "An equality goes in using=define(left, right)."
            )
        if relation is not sp.true:
            yield relation


def _flatten(items: Any) -> list[Any]:
    if isinstance(items, list | tuple | sp.And):
        groups = items.args if isinstance(items, sp.And) else items
        return [item for group in groups for item in _flatten(group)]
    return [items]
