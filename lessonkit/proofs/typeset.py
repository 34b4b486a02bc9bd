"""Print a syntax tree in LaTeX, in the order that was typed, with only the brackets it needs."""

import re
from enum import IntEnum

import sympy as sp

from .sympy_latex import is_compound, is_sum, to_latex
from .syntax import Node, dot


class _Precedence(IntEnum):
    """How tightly an expression binds. An operand that binds too loosely gets brackets."""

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


def typeset(node: Node) -> str:
    if node.label:
        return node.label
    args = node.children
    match node.kind:
        case "+" | "-":
            return " ".join(terms(node))
        case "minus":
            return "-" + _operand(args[0], _Precedence.DOTTED)
        case "*":
            return _product(*args)
        case "/":
            top, sign = _split_minus(args[0])
            if top.value.is_Matrix and top.kind != "named" and "matrix" in typeset(top):
                return rf"{sign}{_operand(top, _Precedence.PRODUCT)} \Big/ {_base(args[1])}"
            return rf"{sign}\frac{{{_display_style(top)}}}{{{_display_style(args[1])}}}"
        case "**":
            return _power(*args)
        case "sqrt":
            return rf"\sqrt{{{typeset(args[0])}}}"
        case "degrees":
            return rf"{_base(args[0])}^\circ"
        case "dot" | "cross":
            sign = r" \cdot " if node.kind == "dot" else r" \times "
            return sign.join(_operand(child, _Precedence.ATOM) for child in args)
        case "norm":
            return rf"\left|{typeset(args[0])}\right|"
        case "column":
            rows = r" \\ ".join(map(typeset, args))
            return rf"\left[\begin{{matrix}} {rows} \end{{matrix}}\right]"
        case "function":
            return _function(node)
        case "derivative":
            order = "" if args[2].value == 1 else f"^{{{args[2].value}}}"
            d = node.head or "d"
            below = f"{{{d}{_base(args[1])}{order}}}"
            if _fits_on_top(args[0]):
                return rf"\frac{{{d}{order} {_operand(args[0], _Precedence.ATOM)}}}{below}"
            return rf"\frac{{{d}{order}}}{below} {_operand(args[0], _Precedence.ATOM)}"
        case "integral":
            limits = "_{{{}}}^{{{}}}".format(*map(typeset, args[2:])) if args[2:] else ""
            return rf"\int{limits} {_operand(args[0], _Precedence.PRODUCT)} \, d{typeset(args[1])}"
        case "limit":
            side = "" if args[2].value.is_infinite else "^+"
            end = _base(args[2]) + side if side else typeset(args[2])
            return (
                rf"\lim_{{{typeset(args[1])} \to {end}}} {_operand(args[0], _Precedence.PRODUCT)}"
            )
        case "at":
            body, old, new = (_operand(args[0], _Precedence.PRODUCT), *map(typeset, args[1:]))
            return rf"\left.{body}\right|_{{{old} = {new}}}"
    return to_latex(node.head)


def terms(node: Node) -> list[str]:
    """Return LaTeX for each term of a sum. A long row may break between these terms."""
    if node.kind not in ("+", "-"):
        return [typeset(node)]
    return [
        *terms(node.children[0]),
        f"{node.kind} {_operand(node.children[1], _Precedence.DOTTED)}",
    ]


def _precedence(node: Node) -> _Precedence:
    if node.kind == "named":
        if is_sum(node.label):
            return _Precedence.SUM
        bare = re.sub(r"\{[^{}]*\}", "", node.label)
        return (
            _Precedence.DOTTED if re.search(r"\\cdot|\\times|/|\\,|^\d", bare) else _Precedence.ATOM
        )
    if node.kind == "leaf":
        if node.head.is_Add or node.head.has(sp.Mod):
            return _Precedence.SUM
        if node.head.has(dot, sp.Derivative, sp.Integral, sp.Sum, sp.Limit, sp.Piecewise):
            return _Precedence.DOTTED
        simple = node.label or node.head.is_Matrix or node.head.is_Atom
        return _Precedence.ATOM if simple else _Precedence.PRODUCT
    if node.kind in ("+", "-"):
        return _Precedence.SUM
    if node.kind in ("dot", "cross", "integral", "limit"):
        return _Precedence.DOTTED
    if node.kind in ("*", "/", "minus", "function", "derivative", "**", "at"):
        return _Precedence.PRODUCT
    return _Precedence.ATOM


def _display_style(node: Node) -> str:
    text = typeset(node)
    return rf"\displaystyle {text}" if re.search(r"\\frac|\\int", text) else text


def _bracketed(text: str) -> str:
    return rf"\left({text}\right)"


def _operand(node: Node, minimum: _Precedence) -> str:
    text = typeset(node)
    return _bracketed(text) if _precedence(node) < minimum or text.startswith("-") else text


def _split_minus(node: Node) -> tuple[Node, str]:
    """Take the leading minus off a product, so that -a * b / c has its sign before the fraction."""
    if node.kind == "minus":
        return node.children[0], "-"
    if node.kind == "*":
        first, sign = _split_minus(node.children[0])
        return Node("*", (first, node.children[1])), sign
    return node, ""


def _product(first: Node, second: Node) -> str:
    left, right = typeset(first), _operand(second, _Precedence.PRODUCT)
    # A derivative would seem to take in whatever follows it.
    if _precedence(first) < _Precedence.PRODUCT or _ends_with_derivative(first):
        left = _bracketed(left)
    needs_dot = (
        right[0].isdigit()
        or (left[-1].isdigit() and right.startswith(r"\frac"))
        or (
            _ENDS_IN_BARE_FUNCTION.search(left)
            and not (second.value.is_Matrix or _STARTS_WITH_FUNCTION.match(right))
        )
        or (re.search(r"[A-Z]'*[A-Z]\S*$", left) and re.match(r"[A-Z]", right))
    )
    if needs_dot:
        return rf"{left} \cdot {right}"
    spaced = second.value.is_Matrix or first.kind == "sqrt" or re.match(r"[A-Z]'*[A-Z]", right)
    return rf"{left} \, {right}" if spaced else f"{left} {right}"


def _ends_with_derivative(node: Node) -> bool:
    if node.kind in ("*", "minus"):
        return _ends_with_derivative(node.children[-1])
    return node.kind == "derivative" and not _fits_on_top(node.children[0])


def _fits_on_top(body: Node) -> bool:
    """Whether `body` is a single name, which can go in the numerator, as y does in dy/dx."""
    return body.kind == "named" or bool(body.value.is_Symbol)


def _base(node: Node) -> str:
    text = typeset(node)
    if node.kind == "function" and node.head is sp.Abs:
        return text
    is_ambiguous = _precedence(node) < _Precedence.ATOM or node.kind == "sqrt" or is_compound(text)
    has_own_brackets = node.kind in ("norm", "column")
    return _bracketed(text) if is_ambiguous and not has_own_brackets else text


def _power(base: Node, exponent: Node) -> str:
    superscript = typeset(exponent)
    if exponent.kind == "/" and all(child.kind == "leaf" for child in exponent.children):
        superscript = "/".join(_operand(child, _Precedence.ATOM) for child in exponent.children)
    name = base.head.__name__ if base.kind == "function" else ""
    if name in _FUNCTIONS and name[0] not in "al" and superscript.isdigit():
        return _function(base, f"^{{{superscript}}}")
    return f"{_base(base)}^{{{superscript}}}"


def _function(node: Node, power: str = "") -> str:
    name, inside = node.head.__name__, ", ".join(map(typeset, node.children))
    if name == "Abs":
        return rf"\left|{inside}\right|"
    if name == "exp":
        # Upright, since an italic e may be one of the course's symbols.
        return rf"\mathrm{{e}}^{{{inside}}}"
    if name == "log" and len(node.children) == 2:
        return rf"\log_{{{typeset(node.children[1])}}}{_bracketed(typeset(node.children[0]))}"
    escaped = name.replace("_", r"\_")
    command = _FUNCTIONS.get(name, rf"\operatorname{{{escaped}}}")
    argument = node.children[0]
    bare = argument.kind == "degrees" or (argument.kind == "leaf" and argument.head.is_Symbol)
    if name in _FUNCTIONS and bare:
        return f"{command}{power} {inside}"
    return f"{command}{power}{_bracketed(inside)}"
