"""sympy expressions as a textbook would set them."""

from collections.abc import Sequence

import sympy as sp
from sympy.printing.latex import LatexPrinter

__all__: list[str] = []

_NAMES = {
    "epsilon": r"\varepsilon",
    "beta_sun": r"\beta_\odot",
    "omega_sun": r"\omega_\odot",
    "R_sun": r"R_\odot",
}


class _Printer(LatexPrinter):  # type: ignore[misc]
    def _print_Symbol(self, symbol: sp.Symbol, style: str = "plain") -> str:
        return _NAMES.get(symbol.name) or str(super()._print_Symbol(symbol, style))

    def _print_Function(self, function: sp.Function, exp: str | None = None) -> str:
        """sin²ε rather than sin²(ε)."""
        if function.func in (sp.sin, sp.cos, sp.tan, sp.cot) and function.args[0].is_Symbol:
            power = f"^{{{exp}}}" if exp else ""
            return rf"\{function.func.__name__}{power} {self._print(function.args[0])}"
        return str(super()._print_Function(function, exp))

    def _as_ordered_terms(self, total: sp.Add, order: str | None = None) -> list[sp.Expr]:
        """r² − R² rather than −R² + r², and 1 + x rather than x + 1."""
        terms = total.as_ordered_terms()
        return sorted(terms, key=lambda t: (t.could_extract_minus_sign(), not t.is_number))


def latex(expression: sp.Basic | sp.MatrixBase) -> str:
    return str(_Printer({"inv_trig_style": "full"}).doprint(expression))


def conditions(assumptions: Sequence[sp.Rel]) -> str:
    """Inequalities, chained where they meet: 0 < ε < 90°, R < r."""
    chains: list[list[str]] = []
    for relation in assumptions:
        low, high = _bound(relation.lts), _bound(relation.gts)
        sign = "<" if relation.rel_op in ("<", ">") else r"\le"
        if chains and chains[-1][-1] == low and not relation.lts.is_number:
            chains[-1] += [sign, high]
        else:
            chains.append([low, sign, high])
    return r",\ \ ".join(" ".join(chain) for chain in chains)


def _bound(value: sp.Expr) -> str:
    return (
        rf"{latex(sp.deg(value))}^\circ" if value.is_number and value.has(sp.pi) else latex(value)
    )
