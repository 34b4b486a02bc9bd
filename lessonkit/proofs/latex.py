"""sympy expressions as a textbook would set them."""

import re

import sympy as sp
from sympy.printing.latex import LatexPrinter

from .forms import dot

_NAMES = {
    "epsilon": r"\varepsilon",
    "beta_sun": r"\beta_\odot",
    "omega_sun": r"\omega_\odot",
    "R_sun": r"R_\odot",
    "Omega_dot": r"\dot\Omega",
}
_ANGLES = ["i", r"\varepsilon", r"\alpha", "D", r"\nu", r"\varphi"]
_TRIG = rf"\\(?:sin|cos|tan|cot)(?:\^{{\d}})? (?:{'|'.join(map(re.escape, _ANGLES))})\b"


class _Printer(LatexPrinter):  # type: ignore[misc]
    def _print_Symbol(self, symbol: sp.Symbol, style: str = "plain") -> str:
        if is_sum(symbol.name):
            return rf"\left({symbol.name}\right)"
        if re.search(r"[' \\]", symbol.name):  # a length such as A'K, or LaTeX already
            return str(symbol.name)
        return _NAMES.get(symbol.name) or str(super()._print_Symbol(symbol, style))

    def _print_Pow(self, power: sp.Pow) -> str:
        base = self._print(power.base)
        named = power.base.is_Symbol and is_compound(base)
        if (named or isinstance(power.base, dot)) and power.exp.is_Integer and power.exp > 0:
            return rf"\left({base}\right)^{{{power.exp}}}"
        return str(super()._print_Pow(power))

    def _print_Exp1(self, number: sp.Expr) -> str:
        return r"\mathrm{e}"

    def _print_ExpBase(self, function: sp.Function, exp: str | None = None) -> str:
        return str(self._do_exponent(rf"\mathrm{{e}}^{{{self._print(function.args[0])}}}", exp))

    def _print_Function(self, function: sp.Function, exp: str | None = None) -> str:
        """sin²ε rather than sin²(ε)."""
        if function.func in (sp.sin, sp.cos, sp.tan, sp.cot) and function.args[0].is_Symbol:
            power = f"^{{{exp}}}" if exp else ""
            return rf"\{function.func.__name__}{power} {self._print(function.args[0])}"
        return str(super()._print_Function(function, exp))

    def _print_Mul(self, product: sp.Mul) -> str:
        """A root stands last, and a tall one beside a fraction: (R/a) √(…), 2β √(r³/μ)."""
        roots = [f for f in product.args if f.is_Pow and (f.exp - sp.S.Half).is_Integer]
        inside = sp.Mul(*(root.base ** (2 * root.exp) for root in roots))
        rest = sp.Mul(*(factor for factor in product.args if factor not in roots))
        of_letters = len(roots) > 1 and all(root.base.is_Symbol for root in roots)
        single = len(roots) == 1 and roots[0].exp == sp.S.Half and not inside.is_number
        over_a_line = sp.denom(rest) != 1 and sp.denom(inside.together()) == 1
        if not (of_letters or (single and not over_a_line)):
            return str(super()._print_Mul(product))
        before = rf"\left({self._print(rest)}\right)" if rest.is_Add else self._print(rest)
        before = {"1": "", "-1": "-"}.get(before, before)
        return rf"{before} \sqrt{{{self._print(inside)}}}".strip()

    def _as_ordered_terms(self, total: sp.Add, order: str | None = None) -> list[sp.Expr]:
        """r² − R² rather than −R² + r², and 1 + x rather than x + 1. But x + π/4."""
        terms = total.as_ordered_terms()
        return sorted(
            terms, key=lambda t: (t.could_extract_minus_sign(), not t.is_number or t.has(sp.pi))
        )


def to_latex(expression: sp.Basic | sp.MatrixBase) -> str:
    text = _Printer({"inv_trig_style": "full", "ln_notation": True}).doprint(expression)
    return re.sub(rf"{_TRIG}(?: {_TRIG})+", _in_the_papers_order, text)


def is_sum(name: str) -> bool:
    return bool(re.search(r"[-+]", re.sub(r"\{[^{}]*\}|[_^].", "", name)))


def is_compound(name: str) -> bool:
    """Whether a power of this would be misread without brackets."""
    return bool(re.search(r"['^]|^-|\\frac|\\Delta |[A-Z_]\S* [A-Z]", name))


def _in_the_papers_order(product: re.Match[str]) -> str:
    """sin²ε sin²D rather than sympy's sin²D sin²ε."""
    factors = re.findall(_TRIG, product[0])
    return " ".join(sorted(factors, key=lambda factor: _ANGLES.index(factor.split()[-1])))
