"""Explain the errors that come from overwriting a course symbol, or creating it a second time."""

from collections.abc import Iterable, Mapping
from numbers import Number
from typing import Any

import sympy as sp

from . import notation
from .errors import UsageError
from .sympy_latex import to_latex


def explain_overwritten(variables: Mapping[str, Any]) -> str:
    """Return advice if one of `variables` is a course symbol that now holds a number, else ""."""
    for name in sorted(notation.current.often_overwritten):
        if isinstance(value := variables.get(name), Number | sp.Number):
            return (
                f"You have overwritten the symbol {name}: it holds {value!s:.30}. {_advice(name)}"
            )
    return ""


def require_distinct_names(values: Iterable[sp.Basic]) -> None:
    """Raise if two different symbols would be printed alike, which would mislead the reader."""
    seen: dict[str, sp.Symbol] = {}
    for symbol in sp.Tuple(*values).atoms(sp.Symbol):
        if seen.setdefault(to_latex(symbol), symbol) != symbol:
            raise UsageError(
                f"Two different symbols here are both called {symbol.name}: a "
                f'Symbol("{symbol.name}") of your own is not the lesson\'s. {_advice(symbol.name)}'
            )


def _advice(name: str) -> str:
    if name in notation.current.often_overwritten:
        command = f"from {notation.current.module} import {name}"
        return f"Type `{command}`, and run the cells that use it again."
    return "Type one of them only, and run the cells that use it again."
