"""Read the arguments of a call as they were typed.

A reading is kept only if it works out to the very value that was passed. Without one, as at a
bare Python prompt, the value is shown as sympy holds it.
"""

import ast
import linecache
import math
from collections.abc import Iterator
from contextlib import suppress
from decimal import Decimal, InvalidOperation
from functools import lru_cache
from inspect import ismethod
from itertools import islice
from types import FrameType, ModuleType
from typing import Any

import sympy as sp

from .forms import Form, Typed, dot, exact, partial, whole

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
# Functions of math and numpy that are read as sympy's, so that nothing is rounded.
_EXACT = {
    **{name: getattr(sp, name) for name in ("sqrt", "exp", "log", "sin", "cos", "tan", "floor")},
    **{
        arc + f: getattr(sp, "a" + f) for arc in ("a", "arc") for f in ("sin", "cos", "tan", "tan2")
    },
    **{"ceil": sp.ceiling, "radians": sp.rad, "deg2rad": sp.rad},
}
_PARTS = {"integral": (2, 4), "limit": (3,)}  # other numbers of arguments are not read
# Reading a call runs it again, which is harmless only for these.
_PURE = ("sympy.", "shadowgeom.symbolic.", "lessonkit.proofs.forms")
_NAMES = "_shadowgeom_names"  # kept among the notebook's own variables


class Call:
    """The call that `frame` is making."""

    def __init__(self, frame: FrameType) -> None:
        self._globals = frame.f_globals
        self._variables = {**frame.f_globals, **frame.f_locals}
        self._mentioned = set(frame.f_code.co_names)
        self._line = frame.f_lineno
        self.is_all_read = True  # until sympy's working has to stand in for what was typed
        self._tree = _parsed("".join(linecache.getlines(frame.f_code.co_filename)))
        _, line, _, column = next(islice(frame.f_code.co_positions(), frame.f_lasti // 2, None))
        self._arguments: dict[int | str | None, ast.expr] = {}
        for node in ast.walk(self._tree):
            if isinstance(node, ast.Call) and (node.end_lineno, node.end_col_offset) == (
                line,
                column,
            ):
                self._mentioned = {n.id for n in ast.walk(node) if isinstance(n, ast.Name)}
                self._arguments.update(enumerate(node.args))
                self._arguments.update((keyword.arg, keyword.value) for keyword in node.keywords)

    def typed_variables(self) -> dict[str, Any]:
        return {name: self._variables[name] for name in self._mentioned & set(self._variables)}

    def form(self, value: Any, *places: int | str) -> Form:
        """`value`, which was passed by one of these positions or keywords."""
        whole(value)  # refuses what is no expression
        nodes = [self._arguments[place] for place in places if place in self._arguments]
        for node in nodes:
            if form := self._checked(node, value, ()):
                return form
        self.is_all_read = False
        return whole(value, any(map(self._uses_floats, nodes)))

    def sides(self, equation: sp.Eq, *places: int | str) -> tuple[Form, Form]:
        left, right = whole(equation.lhs), whole(equation.rhs)
        for node in filter(None, map(self._arguments.get, places)):
            typed = next(self._assigned(node.id), None) if isinstance(node, ast.Name) else node
            if isinstance(typed, ast.Call) and len(typed.args) == 2:
                left = self._checked(typed.args[0], equation.lhs, ()) or left
                right = self._checked(typed.args[1], equation.rhs, ()) or right
        return left, right

    def inequalities(self) -> Typed:
        """Those of `assuming`, typed there or in a variable that it names."""
        nodes = list(ast.walk(self._arguments.get("assuming", ast.Pass())))
        for name in [node.id for node in nodes if isinstance(node, ast.Name)]:
            nodes += ast.walk(next(self._assigned(name), ast.Pass()))
        found, was_all_read = {}, self.is_all_read
        for node in (node for node in nodes if isinstance(node, ast.Compare)):
            with suppress(Exception):  # as in `_checked`
                left, right = (self._read(side, ()) for side in (node.left, *node.comparators))
                relation = exact(self._value(node))
                if {left.value, right.value} == set(relation.args):  # no digit was lost
                    found[relation] = (left, right, isinstance(node.ops[0], ast.Gt | ast.GtE))
        self.is_all_read = was_all_read  # which is about the line itself
        return found

    def give_name(self, label: str, form: Form, *places: int | str) -> None:
        """If the argument is a bare variable, later lines show `label` for it."""
        names = self._globals.setdefault(_NAMES, {})
        names.pop(label, None)
        for node in map(self._arguments.get, places):
            if isinstance(node, ast.Name) and not form.value.is_Symbol:
                names[label] = (node.id, whole(self._variables.get(node.id, 0)).head, form)

    def still_means(self, named: Form) -> bool:
        known = self._globals.get(_NAMES, {}).get(named.label)
        return known is not None and bool(known[2].value == named.value)

    def _checked(self, node: ast.expr, value: Any, within: tuple[str, ...]) -> Form | None:
        try:
            form = self._read(node, within)
            same = sp.sympify(self._value(node), strict=True) == sp.sympify(value, strict=True)
            return form if same and isinstance(form.value, sp.Expr) else None
        except Exception:  # anything may be typed, and the plain value will always do
            return None

    def _read(self, node: ast.expr, within: tuple[str, ...]) -> Form:
        match node:
            case ast.Constant(value=float(number)):
                return _decimal(getattr(node, "typed", repr(number)))
            case ast.Call(function, [ast.Constant() as digits], []) if (
                self._value(function) is sp.Float
            ):
                return _decimal(getattr(digits, "typed", str(digits.value)))
            case ast.BinOp(left, ast.Mod(), right):
                return Form(
                    "function", (self._read(left, within), self._read(right, within)), sp.Mod
                )
            case ast.BinOp(left, ast.FloorDiv(), right):
                parts = (self._read(left, within), self._read(right, within))
                return Form("function", (Form("/", parts),), sp.floor)
            case ast.BinOp(left, op, right) if type(op) in _OPERATORS:
                parts = (self._read(left, within), self._read(right, within))
                return Form(_OPERATORS[type(op)], parts)
            case ast.UnaryOp(ast.USub(), operand):
                return Form("minus", (self._read(operand, within),))
            case ast.UnaryOp(ast.UAdd(), operand):
                return self._read(operand, within)
            case ast.Name("pi") | ast.Attribute(attr="pi") if self._value(node) == math.pi:
                return whole(sp.pi)
            case ast.Name(name):
                return self._variable(name, within)
            case ast.Attribute(owner, "lhs" | "rhs" as side):
                if forms := getattr(self._value(owner), "_forms", None):
                    shown: Form = forms[side == "rhs"]
                    return shown
            case ast.Subscript(owner, ast.Constant(value=int(index))):
                vector = self._checked(owner, self._value(owner), within)
                while vector and vector.kind == "named":
                    vector = vector.parts[0]
                if vector and vector.kind == "column":
                    return vector.parts[index]
            case ast.Call(keywords=[]):
                if form := self._call(node, within):
                    return form
        is_method = isinstance(node, ast.Call) and ismethod(self._value(node.func))  # as .rank()
        self.is_all_read &= not (is_method or any(isinstance(n, ast.BinOp) for n in ast.walk(node)))
        return whole(self._value(node), self._uses_floats(node))

    def _variable(self, name: str, within: tuple[str, ...]) -> Form:
        value = self._variables[name]
        plain = whole(value)
        if name in within or getattr(plain.head, "name", "") == name:
            self.is_all_read &= name not in within
            return plain
        for label, (variable, held, form) in reversed(self._globals.get(_NAMES, {}).items()):
            if variable == name and held == plain.head:
                return Form("named", (form,), label=label)
        typed = next(self._assigned(name), None)
        form = typed and self._checked(typed, value, (*within, name))
        self.is_all_read &= bool(form or plain.value.is_Symbol or plain.value in (sp.pi, sp.E))
        return form or whole(value, bool(typed and self._uses_floats(typed)))

    def _call(self, node: ast.Call, within: tuple[str, ...]) -> Form | None:
        function, arguments = self._value(node.func), node.args
        function = _exact(function) or function
        kind = _KINDS.get(function)
        if isinstance(node.func, ast.Attribute) and hasattr(function, "__self__"):
            if node.func.attr == "subs":
                return self._substituted(node.func.value, arguments, within)
            kind, arguments = _METHODS.get(node.func.attr), [node.func.value, *arguments]
        elif function in (sp.Matrix, sp.ImmutableMatrix) and len(arguments) == 1:
            kind = "column" if isinstance(arguments[0], ast.List) else None
        elif isinstance(function, sp.FunctionClass) and function is not sp.Piecewise:
            kind = "function"
        if kind is None:
            return None
        *most, last = arguments
        if kind in ("column", "integral") and isinstance(last, ast.List | ast.Tuple):
            arguments = [*most, *last.elts]
        parts = tuple(self._read(argument, within) for argument in arguments)
        if kind == "derivative" and len(parts) == 2:
            parts += (whole(1),)
        if kind == "derivative" and not (len(parts) == 3 and parts[2].value.is_Integer):
            return None
        if kind in _PARTS and len(parts) not in _PARTS[kind]:
            return None
        if function is partial:
            return Form(kind, parts, r"\partial ")
        return Form(kind, parts, function if kind == "function" else None)

    def _substituted(
        self, owner: ast.expr, arguments: list[ast.expr], within: tuple[str, ...]
    ) -> Form | None:
        match arguments:
            case [old, new]:
                pairs = [(self._value(old), self._read(new, within))]
            case [ast.Dict(keys, values)]:
                pairs = [
                    (self._value(old), self._read(new, within))
                    for old, new in zip(keys, values, strict=True)
                    if old
                ]
            case _:
                return None
        olds = [old for old, _ in pairs]
        in_order = len(pairs) == 1 or not any(new.value.has(*olds) for _, new in pairs)
        if not in_order or not all(old.is_Symbol for old in olds):
            return None
        form = self._read(owner, within)
        for symbol, written in pairs:
            form = form.with_value(symbol, written)
        # 1 / tan(ν) at 90° is 0 to sympy, but cannot be written out so. 0 / 0 stays, to be refused.
        return None if any(part.value.has(sp.zoo) for part in form.walk()) else form

    def _assigned(self, name: str) -> Iterator[ast.expr]:
        """What was typed after `name =`, latest first: above the call, then in earlier cells."""
        yield from _assignments(self._tree, name, self._line)
        for cell in reversed(self._globals.get("_ih", [])[:-1]):
            if name in cell:
                yield from _assignments(_parsed(cell), name, len(cell) + 1)

    def _uses_floats(self, node: ast.expr) -> bool:
        """As int(0.29 * 100) does, though it leaves no float to be seen."""
        names = {"float": float, **self._variables}
        for inner in ast.walk(node):
            held = getattr(inner, "value", names.get(getattr(inner, "id", "")))
            if isinstance(inner, ast.BinOp) and isinstance(inner.op, ast.Div):
                with suppress(Exception):
                    held = self._value(inner)
            is_library = isinstance(held, ModuleType) and held.__name__ in ("math", "numpy")
            if is_library or isinstance(held, float | sp.Float) or held is float:
                return True
        return False

    def _value(self, node: ast.expr) -> Any:
        for inner in ast.walk(node):
            if isinstance(inner, ast.NamedExpr) or (
                isinstance(inner, ast.Call)
                and not _exact(self._value(inner.func))
                and not self._value(inner.func).__module__.startswith(_PURE)
            ):
                raise ValueError("running this again might change something")
        return eval(compile(ast.Expression(node), "<typed>", "eval"), self._variables)


def _exact(function: Any) -> Any:
    """sympy's counterpart of a function of Python's or numpy's, if it has one."""
    if type(function).__name__ == "ufunc" or getattr(function, "__module__", "") == "math":
        return _EXACT.get(function.__name__)
    return sp.Abs if function is abs else None


def _decimal(typed: str) -> Form:
    digits, _, power = typed.lower().partition("e")
    form = Form("whole", (), sp.Rational(digits), digits)
    return Form("*", (form, Form("**", (whole(10), whole(int(power)))))) if power else form


@lru_cache(maxsize=256)
def _parsed(source: str) -> ast.Module:
    try:
        tree = ast.parse(source)
    except (SyntaxError, ValueError):
        return ast.Module([], [])
    for node in ast.walk(tree):
        if isinstance(node, ast.Constant) and isinstance(node.value, float):
            typed = (ast.get_source_segment(source, node) or "").lower().replace("_", "")
            with suppress(InvalidOperation):  # within an f-string, the place may be wrong
                if Decimal(typed) != Decimal(repr(node.value)):  # more than a float holds
                    vars(node)["typed"] = typed
    return tree


def _assignments(tree: ast.Module, name: str, before_line: int) -> list[ast.expr]:
    found = []
    for node in ast.walk(tree):
        if isinstance(node, ast.Assign | ast.AugAssign) and (node.end_lineno or 0) < before_line:
            # `u += 1` gives just `u`, which is not read, and hides the assignments before it.
            target, value = (
                (node.targets[0], node.value)
                if isinstance(node, ast.Assign)
                else (node.target, node.target)
            )
            pairs = [(target, value)]
            if isinstance(target, ast.Tuple) and isinstance(value, ast.Tuple):
                pairs = list(zip(target.elts, value.elts, strict=False))
            found += [typed for to, typed in pairs if isinstance(to, ast.Name) and to.id == name]
    return sorted(found, key=lambda typed: -typed.lineno)
