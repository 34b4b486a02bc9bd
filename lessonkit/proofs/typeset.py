"""A form in LaTeX, term for term, with just the brackets that it needs."""

import re
from enum import IntEnum

import sympy as sp

from .forms import Form, dot
from .latex import is_compound, is_sum, to_latex


class _Binding(IntEnum):
    """How tightly a form holds together."""

    SUM = 1
    DOTTED = 2
    PRODUCT = 3
    ATOM = 4


_FUNCTIONS = {
    **{name: "\\" + name for name in ("sin", "cos", "tan", "cot", "sec", "csc", "sinh", "cosh")},
    **{"a" + name: r"\arc" + name for name in ("sin", "cos", "tan")},
    "tanh": r"\tanh",
    "log": r"\ln",
}
_ENDS_IN_BARE_FUNCTION = re.compile(
    r"\\(?:arc)?(?:sin|cos|tan|cot|sec|csc|ln)h?(?:\^\{\d+\})? \S+$"
)
_STARTS_WITH_FUNCTION = re.compile(r"\\(?:arc)?(?:sin|cos|tan|cot|sec|csc|ln)")


def typeset(form: Form) -> str:
    if form.label:
        return form.label
    parts = form.parts
    match form.kind:
        case "+" | "-":
            return " ".join(terms(form))
        case "minus":
            return "-" + _operand(parts[0], _Binding.DOTTED)
        case "*":
            return _product(*parts)
        case "/":
            top, sign = _unsigned(parts[0])
            if top.value.is_Matrix and top.kind != "named" and "matrix" in typeset(top):
                return rf"{sign}{_operand(top, _Binding.PRODUCT)} \Big/ {_base(parts[1])}"
            return rf"{sign}\frac{{{_full_size(top)}}}{{{_full_size(parts[1])}}}"
        case "**":
            return _power(*parts)
        case "sqrt":
            return rf"\sqrt{{{typeset(parts[0])}}}"
        case "degrees":
            return rf"{_base(parts[0])}^\circ"
        case "dot" | "cross":
            sign = r" \cdot " if form.kind == "dot" else r" \times "
            return sign.join(_operand(part, _Binding.ATOM) for part in parts)
        case "norm":
            return rf"\left|{typeset(parts[0])}\right|"
        case "column":
            entries = r" \\ ".join(map(typeset, parts))
            return rf"\left[\begin{{matrix}} {entries} \end{{matrix}}\right]"
        case "function":
            return _function(form)
        case "derivative":
            times = "" if parts[2].value == 1 else f"^{{{parts[2].value}}}"
            d = form.head or "d"
            below = f"{{{d}{_base(parts[1])}{times}}}"
            if _fits_on_top(parts[0]):
                return rf"\frac{{{d}{times} {_operand(parts[0], _Binding.ATOM)}}}{below}"
            return rf"\frac{{{d}{times}}}{below} {_operand(parts[0], _Binding.ATOM)}"
        case "integral":
            limits = "_{{{}}}^{{{}}}".format(*map(typeset, parts[2:])) if parts[2:] else ""
            return rf"\int{limits} {_operand(parts[0], _Binding.PRODUCT)} \, d{typeset(parts[1])}"
        case "limit":
            side = "" if parts[2].value.is_infinite else "^+"
            end = _base(parts[2]) + side if side else typeset(parts[2])
            return rf"\lim_{{{typeset(parts[1])} \to {end}}} {_operand(parts[0], _Binding.PRODUCT)}"
        case "at":
            body, old, new = _operand(parts[0], _Binding.PRODUCT), *map(typeset, parts[1:])
            return rf"\left.{body}\right|_{{{old} = {new}}}"
    return to_latex(form.head)


def terms(form: Form) -> list[str]:
    """The pieces between which a long row may break."""
    if form.kind not in ("+", "-"):
        return [typeset(form)]
    return [*terms(form.parts[0]), f"{form.kind} {_operand(form.parts[1], _Binding.DOTTED)}"]


def _binding(form: Form) -> _Binding:
    if form.kind == "named":
        if is_sum(form.label):
            return _Binding.SUM
        bare = re.sub(r"\{[^{}]*\}", "", form.label)
        return _Binding.DOTTED if re.search(r"\\cdot|\\times|/|\\,|^\d", bare) else _Binding.ATOM
    if form.kind == "whole":
        if form.head.is_Add or form.head.has(sp.Mod):
            return _Binding.SUM
        if form.head.has(dot, sp.Derivative, sp.Integral, sp.Sum, sp.Limit, sp.Piecewise):
            return _Binding.DOTTED
        simple = form.label or form.head.is_Matrix or form.head.is_Atom
        return _Binding.ATOM if simple else _Binding.PRODUCT
    if form.kind in ("+", "-"):
        return _Binding.SUM
    if form.kind in ("dot", "cross", "integral", "limit"):
        return _Binding.DOTTED
    if form.kind in ("*", "/", "minus", "function", "derivative", "**", "at"):
        return _Binding.PRODUCT
    return _Binding.ATOM


def _full_size(form: Form) -> str:
    text = typeset(form)
    return rf"\displaystyle {text}" if re.search(r"\\frac|\\int", text) else text


def _bracketed(text: str) -> str:
    return rf"\left({text}\right)"


def _operand(form: Form, least: _Binding) -> str:
    text = typeset(form)
    return _bracketed(text) if _binding(form) < least or text.startswith("-") else text


def _unsigned(form: Form) -> tuple[Form, str]:
    """Python reads -a * b / c as ((-a) * b) / c. A book puts that sign before the fraction."""
    if form.kind == "minus":
        return form.parts[0], "-"
    if form.kind == "*":
        first, sign = _unsigned(form.parts[0])
        return Form("*", (first, form.parts[1])), sign
    return form, ""


def _product(first: Form, second: Form) -> str:
    left, right = typeset(first), _operand(second, _Binding.PRODUCT)
    # A derivative would seem to take in whatever follows it.
    if _binding(first) < _Binding.PRODUCT or _ends_open(first):
        left = _bracketed(left)
    runs_on = (
        right[0].isdigit()
        or (left[-1].isdigit() and right.startswith(r"\frac"))
        or (
            _ENDS_IN_BARE_FUNCTION.search(left)
            and not (second.value.is_Matrix or _STARTS_WITH_FUNCTION.match(right))
        )
        or (re.search(r"[A-Z]'*[A-Z]\S*$", left) and re.match(r"[A-Z]", right))
    )
    if runs_on:
        return rf"{left} \cdot {right}"
    spaced = second.value.is_Matrix or first.kind == "sqrt" or re.match(r"[A-Z]'*[A-Z]", right)
    return rf"{left} \, {right}" if spaced else f"{left} {right}"


def _ends_open(form: Form) -> bool:
    if form.kind in ("*", "minus"):
        return _ends_open(form.parts[-1])
    return form.kind == "derivative" and not _fits_on_top(form.parts[0])


def _fits_on_top(body: Form) -> bool:
    """As y does in dy/dx."""
    return body.kind == "named" or bool(body.value.is_Symbol)


def _base(form: Form) -> str:
    text = typeset(form)
    if form.kind == "function" and form.head is sp.Abs:
        return text
    loose = _binding(form) < _Binding.ATOM or form.kind == "sqrt" or is_compound(text)
    closed = form.kind in ("norm", "column")
    return _bracketed(text) if loose and not closed else text


def _power(base: Form, exponent: Form) -> str:
    raised = typeset(exponent)
    if exponent.kind == "/" and all(part.kind == "whole" for part in exponent.parts):
        raised = "/".join(_operand(part, _Binding.ATOM) for part in exponent.parts)
    name = base.head.__name__ if base.kind == "function" else ""
    if name in _FUNCTIONS and name[0] not in "al" and raised.isdigit():
        return _function(base, f"^{{{raised}}}")
    return f"{_base(base)}^{{{raised}}}"


def _function(form: Form, power: str = "") -> str:
    name, inside = form.head.__name__, ", ".join(map(typeset, form.parts))
    if name == "Abs":
        return rf"\left|{inside}\right|"
    if name == "exp":
        # The course's e is an eccentricity.
        return rf"\mathrm{{e}}^{{{inside}}}"
    if name == "log" and len(form.parts) == 2:
        return rf"\log_{{{typeset(form.parts[1])}}}{_bracketed(typeset(form.parts[0]))}"
    escaped = name.replace("_", r"\_")
    command = _FUNCTIONS.get(name, rf"\operatorname{{{escaped}}}")
    argument = form.parts[0]
    bare = argument.kind == "degrees" or (argument.kind == "whole" and argument.head.is_Symbol)
    if name in _FUNCTIONS and bare:
        return f"{command}{power} {inside}"
    return f"{command}{power}{_bracketed(inside)}"
