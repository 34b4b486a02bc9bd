"""Parse the source code of a call, so that its arguments can be shown as they were typed.

The parsed tree is used only if the source evaluates to the value that was really passed.
Otherwise, and where there is no source, the value is shown in sympy's order.
"""

import ast
import linecache
import math
from functools import lru_cache
from itertools import islice
from types import FrameType
from typing import Any

import sympy as sp

from . import notation
from .syntax import Node, dot, leaf, partial

_OPERATORS = {ast.Add: "+", ast.Sub: "-", ast.Mult: "*", ast.Div: "/", ast.Pow: "**"}
_KINDS = {
    sp.sqrt: "sqrt",
    sp.rad: "degrees",
    dot: "dot",
    sp.diff: "derivative",
    partial: "derivative",
    sp.Derivative: "derivative",
    sp.integrate: "integral",
    sp.Integral: "integral",
    sp.limit: "limit",
    sp.Limit: "limit",
}
_METHODS = {"dot": "dot", "cross": "cross", "norm": "norm", "diff": "derivative"}
# Functions of math and numpy that are parsed as sympy's, so that nothing is rounded.
_EXACT = {
    **{name: getattr(sp, name) for name in ("sqrt", "exp", "log", "sin", "cos", "tan", "floor")},
    **{
        arc + f: getattr(sp, "a" + f) for arc in ("a", "arc") for f in ("sin", "cos", "tan", "tan2")
    },
    **{"ceil": sp.ceiling, "radians": sp.rad, "deg2rad": sp.rad},
}
_ARGUMENT_COUNTS = {"integral": (2, 4), "limit": (3,)}  # other calls of these are not parsed
_NAMES = "_lessonkit_names"  # a global of the notebook: the names that define() has given


class CallSource:
    """The source code and the variables of the call that `frame` is making."""

    def __init__(self, frame: FrameType) -> None:
        self._globals = frame.f_globals
        self._variables = {**frame.f_globals, **frame.f_locals}
        self._mentioned = set(frame.f_code.co_names)
        self._arguments: dict[int | str | None, ast.expr] = {}
        _, line, _, column = next(islice(frame.f_code.co_positions(), frame.f_lasti // 2, None))
        source = "".join(linecache.getlines(frame.f_code.co_filename))
        if call := _calls_by_end(source).get((line, column)):
            self._mentioned = {n.id for n in ast.walk(call) if isinstance(n, ast.Name)}
            self._arguments.update(enumerate(call.args))
            self._arguments.update((keyword.arg, keyword.value) for keyword in call.keywords)

    def used_variables(self) -> dict[str, Any]:
        return {name: self._variables[name] for name in self._mentioned & set(self._variables)}

    def argument(self, value: Any, *keys: int | str) -> Node:
        """Return the syntax tree of `value`. `keys` are its position and keyword in the call."""
        unparsed = leaf(value)
        trees = (self._parse_if_equal(code, value) for code in self._code_of(keys))
        return next(filter(None, trees), unparsed)

    def equation(self, equation: sp.Eq, *keys: int | str) -> tuple[Node, Node]:
        """Return the syntax trees of both sides of an argument typed as Eq(left, right)."""
        left, right = leaf(equation.lhs), leaf(equation.rhs)
        for code in self._code_of(keys):
            if isinstance(code, ast.Call) and len(code.args) == 2:
                left = self._parse_if_equal(code.args[0], equation.lhs) or left
                right = self._parse_if_equal(code.args[1], equation.rhs) or right
        return left, right

    def remember_name(self, label: str, node: Node, *keys: int | str) -> None:
        """If the argument is a Python variable, make later lines show that variable as `label`."""
        names = self._globals.setdefault(_NAMES, {})
        names.pop(label, None)
        for code in self._code_of(keys):
            if isinstance(code, ast.Name) and not node.value.is_Symbol:
                names[label] = (code.id, leaf(self._variables.get(code.id, 0)).head, node)

    def is_current_name(self, named: Node) -> bool:
        """Whether the latest define() of the name `named.label` gave it the value `named.value`."""
        known = self._globals.get(_NAMES, {}).get(named.label)
        return known is not None and bool(known[2].value == named.value)

    def _code_of(self, keys: tuple[int | str, ...]) -> list[ast.expr]:
        return [self._arguments[key] for key in keys if key in self._arguments]

    def _parse_if_equal(self, code: ast.expr, value: Any) -> Node | None:
        """Return the syntax tree of `code`, or None unless `code` evaluates to `value`."""
        try:
            node = self._parse(code)
            same = sp.sympify(self._evaluate(code), strict=True) == sp.sympify(value, strict=True)
            return node if same and isinstance(node.value, sp.Expr) else None
        except Exception:  # any code may be typed, and the plain value can always be shown
            return None

    def _parse(self, code: ast.expr) -> Node:
        match code:
            case ast.Constant(value=float(number)):
                return _decimal(repr(number))
            case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                return Node(_OPERATORS[type(op)], (self._parse(left), self._parse(right)))
            case ast.UnaryOp(ast.USub(), operand):
                return Node("minus", (self._parse(operand),))
            case ast.Name("pi") | ast.Attribute(attr="pi") if self._evaluate(code) == math.pi:
                return leaf(sp.pi)
            case ast.Name(name):
                return self._parse_variable(name)
            case ast.Attribute(owner, "lhs" | "rhs" as side):
                if basis := getattr(self._evaluate(owner), "_basis", None):
                    shown: Node = basis.sides[side == "rhs"]
                    return shown
            case ast.Call(keywords=[]):
                if node := self._parse_call(code):
                    return node
        return leaf(self._evaluate(code))

    def _parse_variable(self, name: str) -> Node:
        value = leaf(self._variables[name])
        for label, (variable, was, node) in reversed(self._globals.get(_NAMES, {}).items()):
            if variable == name and was == value.head:
                return Node("named", (node,), label=label)
        return value

    def _parse_call(self, code: ast.Call) -> Node | None:
        function, arguments = self._evaluate(code.func), code.args
        function = _sympy_equivalent(function) or function
        kind = _KINDS.get(function)
        if isinstance(code.func, ast.Attribute) and hasattr(function, "__self__"):
            if code.func.attr == "subs":
                return self._parse_subs(code.func.value, arguments)
            kind, arguments = _METHODS.get(code.func.attr), [code.func.value, *arguments]
        elif function in (sp.Matrix, sp.ImmutableMatrix) and len(arguments) == 1:
            kind = "column" if isinstance(arguments[0], ast.List) else None
        elif isinstance(function, sp.FunctionClass) and function is not sp.Piecewise:
            kind = "function"
        if kind is None:
            return None
        *leading, last = arguments
        if kind in ("column", "integral") and isinstance(last, ast.List | ast.Tuple):
            arguments = [*leading, *last.elts]
        children = tuple(map(self._parse, arguments))
        if kind == "derivative" and len(children) == 2:
            children += (leaf(1),)
        if kind == "derivative" and not (len(children) == 3 and children[2].value.is_Integer):
            return None
        if kind in _ARGUMENT_COUNTS and len(children) not in _ARGUMENT_COUNTS[kind]:
            return None
        if function is partial:
            return Node(kind, children, r"\partial ")
        return Node(kind, children, function if kind == "function" else None)

    def _parse_subs(self, owner: ast.expr, arguments: list[ast.expr]) -> Node | None:
        if len(arguments) != 2 or not (symbol := self._evaluate(arguments[0])).is_Symbol:
            return None
        node = self._parse(owner).substitute(symbol, self._parse(arguments[1]))
        # sympy makes 0 of 1 / tan(ν) at 90°, but "1 / tan 90°" is undefined: show just the result.
        return None if any(child.value.has(sp.zoo) for child in node.walk()) else node

    def _evaluate(self, code: ast.expr) -> Any:
        """Run `code` again. Raise if it calls a function that might have side effects."""
        for inner in ast.walk(code):
            if isinstance(inner, ast.NamedExpr) or (
                isinstance(inner, ast.Call) and not _is_pure(self._evaluate(inner.func))
            ):
                raise ValueError("running this again might change something")
        return eval(compile(ast.Expression(code), "<typed>", "eval"), self._variables)


def _is_pure(function: Any) -> bool:
    if _sympy_equivalent(function):
        return True
    packages = ("sympy.", f"{notation.current.module}.", dot.__module__)
    return bool(function.__module__.startswith(packages))


def _sympy_equivalent(function: Any) -> Any:
    """Return sympy's version of a function from math or numpy, or None if there is none."""
    if type(function).__name__ == "ufunc" or getattr(function, "__module__", "") == "math":
        return _EXACT.get(function.__name__)
    return sp.Abs if function is abs else None


def _decimal(typed: str) -> Node:
    digits, _, power = typed.lower().partition("e")
    node = Node("leaf", (), sp.Rational(digits), digits)
    return Node("*", (node, Node("**", (leaf(10), leaf(int(power)))))) if power else node


@lru_cache(maxsize=256)
def _calls_by_end(source: str) -> dict[tuple[int | None, int | None], ast.Call]:
    """Return each call in `source`, by the line and the column at which it ends."""
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):
        return {}
    return {(n.end_lineno, n.end_col_offset): n for n in ast.walk(tree) if isinstance(n, ast.Call)}
