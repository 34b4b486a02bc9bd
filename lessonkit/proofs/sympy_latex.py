"""Print sympy expressions in LaTeX, in a textbook's style."""

import re

import sympy as sp
from sympy.printing.latex import LatexPrinter

from . import notation
from .syntax import dot


class _Printer(LatexPrinter):  # type: ignore[misc]
    def _print_Symbol(self, symbol: sp.Symbol, style: str = "plain") -> str:
        if is_sum(symbol.name):
            return rf"\left({symbol.name}\right)"
        if re.search(r"[' \\]", symbol.name):  # a length such as A'K, or LaTeX already
            return str(symbol.name)
        return notation.current.latex.get(symbol.name) or str(super()._print_Symbol(symbol, style))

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
        """Print sin²ε, where sympy would print sin²(ε)."""
        if function.func in (sp.sin, sp.cos, sp.tan, sp.cot) and function.args[0].is_Symbol:
            power = f"^{{{exp}}}" if exp else ""
            return rf"\{function.func.__name__}{power} {self._print(function.args[0])}"
        return str(super()._print_Function(function, exp))

    def _print_Mul(self, product: sp.Mul) -> str:
        """Print a product with its roots merged into one, placed last: 2β √(r³/μ)."""
        roots = [f for f in product.args if f.is_Pow and (f.exp - sp.S.Half).is_Integer]
        inside = sp.Mul(*(root.base ** (2 * root.exp) for root in roots))
        rest = sp.Mul(*(factor for factor in product.args if factor not in roots))
        roots_of_symbols = len(roots) > 1 and all(root.base.is_Symbol for root in roots)
        single = len(roots) == 1 and roots[0].exp == sp.S.Half and not inside.is_number
        root_in_numerator = sp.denom(rest) != 1 and sp.denom(inside.together()) == 1
        if not (roots_of_symbols or (single and not root_in_numerator)):
            return str(super()._print_Mul(product))
        before = rf"\left({self._print(rest)}\right)" if rest.is_Add else self._print(rest)
        before = {"1": "", "-1": "-"}.get(before, before)
        return rf"{before} \sqrt{{{self._print(inside)}}}".strip()

    def _as_ordered_terms(self, total: sp.Add, order: str | None = None) -> list[sp.Expr]:
        """Put negative terms last (r² − R²), and numbers first (1 + x) unless they contain π."""
        terms = total.as_ordered_terms()
        return sorted(
            terms, key=lambda t: (t.could_extract_minus_sign(), not t.is_number or t.has(sp.pi))
        )


def to_latex(expression: sp.Basic | sp.MatrixBase) -> str:
    text = _Printer({"inv_trig_style": "full", "ln_notation": True}).doprint(expression)
    return _sort_trig_factors(text)


def is_sum(name: str) -> bool:
    """Whether a name in LaTeX, such as "R + h", has a + or − outside its braces and scripts."""
    return bool(re.search(r"[-+]", re.sub(r"\{[^{}]*\}|[_^].", "", name)))


def is_compound(name: str) -> bool:
    """Whether a name in LaTeX, such as A'K, needs brackets when it is raised to a power."""
    return bool(re.search(r"['^]|^-|\\frac|\\Delta |[A-Z_]\S* [A-Z]", name))


def _sort_trig_factors(latex: str) -> str:
    """Sort each product of sines and cosines by the course's order of angles: sin²ε sin²D."""
    angles = notation.current.angle_order
    trig = rf"\\(?:sin|cos|tan|cot)(?:\^{{\d}})? (?:{'|'.join(map(re.escape, angles))})\b"

    def in_order(product: re.Match[str]) -> str:
        factors = re.findall(trig, product[0])
        return " ".join(sorted(factors, key=lambda factor: angles.index(factor.split()[-1])))

    return re.sub(rf"{trig}(?: {trig})+", in_order, latex) if angles else latex
