"""A symbol that a student has overwritten, or made anew, is named for what it is."""

from collections.abc import Iterable, Mapping
from numbers import Number
from typing import Any

import sympy as sp

from .errors import Misuse
from .latex import to_latex

RADII = ("R", "r")
COURSE = {*RADII, "a_i", "mu", "epsilon", "D", "alpha", "nu", "beta", "beta_sun"}


def overwritten(typed: Mapping[str, Any], names: Iterable[str] = COURSE) -> list[str]:
    """Those of `names` that the call uses, and that now hold a number."""
    return [name for name in sorted(names) if isinstance(typed.get(name), Number | sp.Number)]


def explanation(typed: Mapping[str, Any]) -> str:
    """Why a line may have failed, given the variables that it uses."""
    for name in overwritten(typed):
        return (
            f"You have overwritten the symbol {name}: it holds {typed[name]!s:.30}. {_mend(name)}"
        )
    for name in RADII:
        if isinstance(typed.get(name), sp.Symbol) and not typed[name].is_positive:
            return f'Your Symbol("{name}") is not the course\'s, which is positive. {_mend(name)}'
    return ""


def refuse_namesakes(values: Iterable[sp.Basic]) -> None:
    """Two symbols with one name would be shown alike, and proved apart."""
    seen: dict[str, sp.Symbol] = {}
    for symbol in sp.Tuple(*values).atoms(sp.Symbol):
        name = to_latex(symbol)
        if seen.setdefault(name, symbol) != symbol:
            raise Misuse(
                f"Two different symbols here are both called {symbol.name}: a "
                f'Symbol("{symbol.name}") of your own is not the lesson\'s. {_mend(symbol.name)}'
            )


def _mend(name: str) -> str:
    if name in COURSE:
        return (
            f"Type `from shadowgeom.symbolic import {name}`, and run the cells that use it again."
        )
    return "Type one of them only, and run the cells that use it again."
