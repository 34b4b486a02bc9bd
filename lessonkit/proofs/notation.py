"""What the prover needs to know about a course's symbols. The course calls `use` once."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass, field


@dataclass(frozen=True)
class Notation:
    latex: Mapping[str, str] = field(default_factory=dict)  # by name, where sympy's will not do
    angle_order: Sequence[str] = ()  # in LaTeX: the order of the sines and cosines in a product
    always_positive: Collection[str] = ()  # a note need not say that these are positive
    module: str = ""  # the module from which students import the symbols
    often_overwritten: Collection[str] = ()  # names that students are likely to reuse for numbers


current = Notation()


def use(notation: Notation) -> None:
    global current
    current = notation
