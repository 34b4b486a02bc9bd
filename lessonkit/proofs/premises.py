"""All that a line rests on: its own assumptions and roots, and those of the lines that it uses."""

import re
from collections.abc import Callable, Iterable, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

import sympy as sp

from . import notes
from .algebra import Fact
from .calculus import Calculus
from .domain import Domain
from .errors import Beyond, FalseStep, Misuse, UnprovedStep
from .forms import Form, Typed, exact, whole
from .layout import text, width
from .mixups import refuse_namesakes
from .prover import Claim
from .signs import Condition, Signs
from .typeset import typeset

Proof = Callable[..., bool]  # takes premises, then the forms that they were made for

_SHORT = 16  # characters; a line as short as this is quoted in full
# Lengths and constants that are positive throughout the course, so that no note need say so.
_POSITIVE = {"R", "r", "a_i", "a_o", "AB", "mu", "J_2", "R_sun", "omega_sun"}


@dataclass(frozen=True, repr=False)
class Step:
    """One displayed line, `lhs = rhs`. Pass it to a later step as `using=`."""

    lhs: Any
    rhs: Any
    assumptions: tuple[sp.Rel, ...]
    number: int | str | None
    _latex: str
    _text: str
    _forms: tuple[Form, ...] = ()  # both sides, as they were shown
    _conditions: tuple[Condition, ...] = ()
    _givens: tuple[Fact, ...] = ()
    _implied: frozenset[Condition] = frozenset()  # conditions that its note could leave out
    _rounded: tuple[Form, ...] = ()
    _typed: Typed = field(default_factory=dict, compare=False)
    _refusal: str = ""  # why no tick can rest on this line

    def __repr__(self) -> str:
        return self._text

    def _repr_latex_(self) -> str:
        return self._latex


class Premises:
    def __init__(
        self, forms: Sequence[Form], using: Any = (), assuming: Any = (), names: Sequence[Form] = ()
    ) -> None:
        self.earlier = _listed(using)
        for line in self.earlier:
            if not isinstance(line, Step) or not line._forms:
                raise Misuse(
                    f"using={line!r:.80} is not a proved line. Pass a step() or a define()."
                )
        stated = [exact(relation) for relation in _inequalities(assuming)]
        inherited = [relation for line in self.earlier for relation in line.assumptions]
        self.assumptions = tuple({Condition.of(a): a for a in [*inherited, *stated]}.values())
        self.givens = tuple(dict.fromkeys(g for line in self.earlier for g in line._givens))
        self.typed: Typed = {a: t for line in self.earlier for a, t in line._typed.items()}
        self._own = forms
        self._forms = [
            *forms,
            *(whole(side) for a in stated for side in a.args if side.is_finite is not False),
        ]
        parts = [part.value for form in (*self._forms, *names) for part in form.walk()]
        sides = [form.value for line in self.earlier for form in line._forms]
        refuse_namesakes([*parts, *sides, *self.assumptions])
        self._symbols = sp.Tuple(*parts, *sides, *self.assumptions).free_symbols
        self.calculus, self.refusal = Calculus(self.givens), ""
        own = (part for form in forms for part in form.walk() if part.is_rounded)
        self.rounded = tuple({*own, *(part for line in self.earlier for part in line._rounded)})

    def work_out(self) -> None:
        """Find the conditions and the facts. This may be slow, so it is not done at once."""
        worked = self.calculus.worked
        self.assumed = [c.about(worked(c.value)) for c in map(Condition.of, self.assumptions)]
        for line in self.earlier:
            if line._refusal:
                raise Beyond(line._refusal)
        self.domain = Domain(self.calculus, self.assumed)
        self.needs = [condition for line in self.earlier for condition in line._conditions]
        own = [condition for form in self._forms for condition in self.domain.of(form)]
        self.needs += own
        shown = {c for line in self.earlier for c in set(line._conditions) - line._implied}
        self.implied = set(self.needs) - shown - set(own)
        self.facts = self._facts({})

    def set_aside(self, refusal: UnprovedStep) -> None:
        """For a line that gets no tick, and so has no conditions to pass on."""
        self.refusal, self.needs, self.implied = str(refusal), [], set()

    def _facts(self, twins: dict[sp.Symbol, sp.Symbol]) -> list[Fact]:
        lines = [[form.renamed(twins).value for form in line._forms] for line in self.earlier]
        return [pair for sides in lines for pair in entries(*map(self.calculus.worked, sides))]

    def claim(self, pairs: Sequence[Fact], *more: Condition, givens: Sequence[Fact] = ()) -> Claim:
        worked = self.calculus.worked
        return Claim(
            [(worked(left), worked(right)) for left, right in pairs],
            list(dict.fromkeys([*self.assumed, *self.needs, *more])),
            [(worked(left), worked(right)) for left, right in (*self.givens, *givens)],
            self.facts,
            [symbol for held in self.calculus.results for symbol in held.free_symbols],
            bool(self.rounded),
        )

    def note(self, opening: str, proof: Proof) -> list[str]:
        """Phrases such as "✓ proved", "from (4)", "for 0 < ε < 90°" and "where cos D ≠ 0"."""
        needs = [c for c in dict.fromkeys(self.needs) if c not in self.implied]
        conditions = notes.essential(needs, self.assumed, self.facts)
        self.needs += conditions
        self.implied = set(self.needs) - set(conditions)
        for symbol in list(self._signs_needed(proof, conditions)):
            sign = Signs().of(symbol)
            ends = (0, symbol) if 1 in sign else (symbol, 0)
            relation = (sp.Le if 0 in sign else sp.Lt)(*ends, evaluate=False)
            self.assumptions += (relation,)
            self.assumed.append(Condition.of(relation))
        clauses = notes.parted(
            notes.clause("from", self._sources()),
            notes.clause("for", notes.ranges(self._weakest_dropped(), self.typed)),
            notes.clause("where", notes.where(conditions) + notes.kinds(self._symbols)),
            [notes.ROUNDED] * bool(self.rounded),
        )
        return [rf"\checkmark\ {text(opening)}", *clauses]

    def _signs_needed(self, proof: Proof, shown: list[Condition]) -> Iterable[sp.Symbol]:
        """Each symbol that was made with a sign, unless the `proof` works again without it."""
        held = [h for h in self.calculus.results if not h.is_Derivative]
        # To the prover xʸ needs 0 < x, but a reader may well think of (−1)³.
        powers = sp.Tuple(*(part.value for f in self._own for part in f.walk())).atoms(sp.Pow)
        unsure = sp.Tuple(*held, *(p.base for p in powers if not p.exp.is_number)).free_symbols
        unsigned: dict[sp.Symbol, sp.Symbol] = {}
        for symbol in sorted(self._symbols, key=str):
            sign = Signs().of(symbol)
            if (1 in sign) == (-1 in sign) or (symbol.is_positive and symbol.name in _POSITIVE):
                continue
            twin = sp.Dummy(real=True, integer=symbol.is_integer, even=symbol.is_even)
            twins, trial = unsigned | {symbol: twin}, copy(self)
            trial.assumed = [c.about(c.value.xreplace(twins)) for c in (*self.assumed, *shown)]
            if Signs(trial.assumed).imply(Condition(twin, sign)):
                continue
            with suppress(Exception):  # sympy has many ways to give up
                trial.givens = tuple(sp.Tuple(*given).xreplace(twins) for given in self.givens)
                trial.calculus = Calculus(trial.givens)
                trial.facts = trial._facts(twins)
                if symbol not in unsure and proof(trial, *(f.renamed(twins) for f in self._own)):
                    unsigned = twins
            if symbol not in unsigned:
                yield symbol

    def _weakest_dropped(self) -> list[sp.Rel]:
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
        sources = []  # in the order of `using`
        for line in self.earlier:
            left, right = map(typeset, line._forms)
            if line.number is not None:  # of "2, paper: wrong", what tells it from (2)
                number = re.sub("(,.*?):.*", r"\1", str(line.number))
                sources.append(("quoted", text(f"({number})")))
            elif width(f"{left} = {right}") <= _SHORT and not re.search("matrix|frac", right):
                sources.append(("quoted", f"{left} = {right}"))
            else:
                is_short = width(left) <= _SHORT and "matrix" not in left
                sources.append(("named" if is_short else "unnamed", left))
        parts = (part for form in self._forms for part in form.walk())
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


def entries(left: Any, right: Any) -> list[Fact]:
    if getattr(left, "shape", ()) != getattr(right, "shape", ()):
        raise FalseStep(f"{left} and {right} have different shapes, so they cannot be equal.")
    return list(zip(left, right, strict=True)) if left.is_Matrix else [(left, right)]


def _inequalities(assuming: Any) -> Iterable[sp.Rel]:
    for relation in _listed(assuming):
        if relation is sp.false:
            raise UnprovedStep(
                "One of the inequalities in `assuming` can never hold: a contradiction."
            )
        if not (relation is sp.true or getattr(relation, "rel_op", "==") != "=="):
            raise Misuse(
                f"assuming={relation!r:.80} is not an inequality. Type one such as r > R. "
                "An equality goes in using=define(left, right)."
            )
        if relation is not sp.true:
            yield relation


def _listed(items: Any) -> list[Any]:
    if isinstance(items, list | tuple | sp.And):
        groups = items.args if isinstance(items, sp.And) else items
        return [item for group in groups for item in _listed(group)]
    return [items]
