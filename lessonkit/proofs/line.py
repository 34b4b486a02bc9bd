"""`Step`, the line of a derivation that a notebook shows."""

from dataclasses import asdict, dataclass, field
from typing import Any

import sympy as sp

from .algebra import Fact
from .layout import LineLayout
from .signs import Condition
from .syntax import Node

METADATA_KEY = "step"


@dataclass(frozen=True)
class Basis:
    """What a line passes on to the later lines that use it."""

    sides: tuple[Node, ...] = ()  # the left and the right side, as they were shown
    conditions: tuple[Condition, ...] = ()  # under which the line is defined
    implied: frozenset[Condition] = frozenset()  # the conditions that the note could leave out
    givens: tuple[Fact, ...] = ()  # equations that were assumed without proof
    is_rounded: bool = False
    why_unproved: str = ""  # if set, no line that uses this one gets a tick


@dataclass(frozen=True, repr=False)
class Step:
    """One displayed line, `lhs = rhs`. Pass it to a later step as `using=`."""

    lhs: Any
    rhs: Any
    assumptions: tuple[sp.Rel, ...]
    number: int | str | None
    _layout: LineLayout = field(compare=False)
    _text: str
    _basis: Basis = field(default_factory=Basis)

    def __repr__(self) -> str:
        return self._text

    def _repr_latex_(self) -> str:
        return self._layout.latex()

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """Save the line's parts in the output's metadata, so that a web page can lay them out."""
        return {}, {METADATA_KEY: asdict(self._layout)}
