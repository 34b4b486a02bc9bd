"""Find the conditions under which an expression is real and defined, such as 0 ≤ x for √x."""

from collections.abc import Iterator, Sequence

import sympy as sp

from .calculus import CALCULUS, NOT_SMOOTH, Calculus, bound_variables, leading_coefficient
from .errors import UnprovedStep
from .signs import NOT_NEGATIVE, NOT_ZERO, POSITIVE, ZERO, Condition, Signs
from .syntax import Node, dot, leaf

ROOT, DIVISOR, FUNCTION = "each root is real", "no divisor is 0", "each function is defined"
_SUPPORTED = (sp.Atom, sp.Add, sp.Mul, sp.Pow, sp.Function, sp.Max, sp.Min, sp.MatrixBase, dot)
_DEFINED_EVERYWHERE = {
    *(sp.sin, sp.cos, sp.atan, sp.exp, sp.sinh, sp.cosh, sp.tanh, sp.Abs, sp.sign),
    *(sp.floor, sp.ceiling, sp.Max, sp.Min, sp.Piecewise),
}


class Domain:
    def __init__(self, calculus: Calculus, assumed: Sequence[Condition]) -> None:
        self._calculus, self._assumed = calculus, list(assumed)

    def of(self, node: Node) -> list[Condition]:
        found = [c.with_value(self._calculus.evaluate(c.value)) for c in self._of_node(node)]
        return list(dict.fromkeys(found))

    def of_value(self, value: sp.Basic) -> Iterator[Condition]:
        if isinstance(value, CALCULUS):
            yield from self._of_calculus(value, list(self.of_value(value.args[0])))
            return
        if value.is_Atom and not _is_real(value):
            raise UnprovedStep(
                f"This line contains {value}, which is not a real number. "
                "Look for a division by 0, a root of a negative number, or an integral or limit "
                "that may be infinite."
            )
        is_unusual = value.is_Symbol and not _has_only_a_sign(value)
        if is_unusual or (isinstance(value, sp.Expr) and not isinstance(value, _SUPPORTED)):
            raise UnprovedStep(f"The prover has no rule for {value}.")
        if isinstance(value, sp.Piecewise) and value.args[-1].cond is not sp.true:
            raise UnprovedStep("End the Piecewise with a case for all other values: (value, True).")
        for part in value if value.is_Matrix else value.args:
            yield from self.of_value(part)
        if value.is_Pow:
            yield from _of_power(*value.args)
        elif isinstance(value, sp.Function | sp.Max | sp.Min):
            yield from _of_function(value.func, *value.args)

    def _of_node(self, node: Node) -> Iterator[Condition]:
        """Yield the conditions of the expression as typed: x ≠ 0 for x / x, which sympy makes 1."""
        values = [part.value for part in node.children]
        if node.kind == "leaf":
            for condition in self.of_value(node.head):
                yield condition.with_value(leaf(condition.value).value)  # evaluates dot()
        elif node.kind in ("derivative", "integral", "at", "limit"):
            inside = list(self._of_node(node.children[0]))
            for operation in node.value if node.value.is_Matrix else [node.value]:
                yield from (
                    self._of_calculus(operation, inside)
                    if isinstance(operation, CALCULUS)
                    else inside
                )
            for part in node.children[1:]:
                yield from () if part.value.is_infinite else self._of_node(part)
        else:
            for part in node.children:
                yield from self._of_node(part)
        if node.kind == "at" and any(p.head in (sp.Abs, sp.sign, *NOT_SMOOTH) for p in node.walk()):
            yield Condition(values[2], Signs().of(values[1]))  # |h| = h assumed that 0 < h
        elif node.kind == "/":
            yield Condition(values[1], NOT_ZERO, DIVISOR)
        elif node.kind == "sqrt":
            yield Condition(values[0], NOT_NEGATIVE, ROOT)
        elif node.kind == "**":
            yield from self.of_value(node.value) if values[0].is_Matrix else _of_power(*values)
        elif node.kind == "function":
            yield from _of_function(node.head, *values)

    def _of_calculus(
        self, operation: sp.Expr, body_conditions: list[Condition]
    ) -> Iterator[Condition]:
        """Yield the conditions for a derivative, integral or limit, given those for its body."""
        result, bound = self._calculus.evaluate(operation), bound_variables(operation)
        body = self._calculus.with_definitions(bound, operation.args[0])
        yield from self._within_symbol_range(operation)
        if isinstance(operation, sp.Derivative):
            if any(f.has(*bound) for f in body.atoms(sp.floor, sp.ceiling, sp.Max, sp.Min)):
                raise UnprovedStep(f"{body} may jump or have corners. Take one piece at a time.")
            corners = [f.args[0] for f in body.atoms(sp.Abs, sp.sign, sp.atan2)]
            corners += [test.lhs - test.rhs for test in body.atoms(sp.Rel)]
            body_conditions = body_conditions + [
                Condition(corner, NOT_ZERO, FUNCTION) for corner in sp.ordered(corners)
            ]
        for condition in body_conditions:
            value = self._calculus.with_definitions(bound, condition.value)
            if not value.has(*bound):
                yield condition
            elif isinstance(operation, sp.Derivative):
                yield Condition(value, condition.allowed & NOT_ZERO, condition.description)
            elif isinstance(operation, sp.Subs):
                yield condition.with_value(value.subs(zip(bound, operation.point, strict=True)))
            elif isinstance(operation, sp.Limit):
                near = leading_coefficient(value, operation)
                if near is not None and not Signs().imply(condition.with_value(value)):
                    yield condition.with_value(near)
            elif not Signs().imply(condition.with_value(value)):
                raise UnprovedStep(f"{body} may not be defined everywhere between the limits.")
        yield from self.of_value(result)  # even if it cancels later

    def _within_symbol_range(self, operation: sp.Expr) -> Iterator[Condition]:
        """Yield conditions that the limits fit the variable's sign, such as positive=True."""
        x = bound_variables(operation)[0]
        sign = Signs().of(x) | (set() if isinstance(operation, sp.Limit) else ZERO)
        if isinstance(operation, sp.Limit):
            end, side = operation.args[2:]
            places = [end or sp.S(-1 if str(side) == "-" else 1)]
        elif isinstance(operation, sp.Subs):
            places = operation.point
        else:
            places = getattr(operation, "limits", [()])[0][1:]
        if not all(Signs(self._assumed).of(place) & sign for place in places):
            raise UnprovedStep(
                f"Here {x} takes values that its symbol's assumptions rule out. "
                f'Use Symbol("{x}", real=True).'
            )
        yield from (Condition(p, sign) for p in places if not Signs().of(p) <= sign)


def _has_only_a_sign(symbol: sp.Symbol) -> bool:
    """Whether the symbol assumes at most a sign, unlike one created with integer=True."""
    assumes_more = symbol.is_integer is not None or symbol.is_rational is not None
    return not assumes_more and Signs().of(symbol) != NOT_ZERO


def _is_real(atom: sp.Basic) -> bool:
    if not isinstance(atom, sp.Expr):
        return True
    return bool(atom.is_real) if atom.is_number else atom.is_real is not False


def _of_power(base: sp.Expr, power: sp.Expr) -> Iterator[Condition]:
    if power.is_integer:
        if not power.is_nonnegative:
            yield Condition(base, NOT_ZERO, DIVISOR)
    else:
        yield Condition(base, NOT_NEGATIVE if power.is_positive else POSITIVE, ROOT)


def _of_function(function: type, x: sp.Expr, *rest: sp.Expr) -> Iterator[Condition]:
    if function in (sp.tan, sp.sec, sp.cot, sp.csc):
        yield Condition((sp.cos if function in (sp.tan, sp.sec) else sp.sin)(x), NOT_ZERO, FUNCTION)
    elif function in (sp.asin, sp.acos):
        yield from (Condition(side, NOT_NEGATIVE, FUNCTION) for side in (1 + x, 1 - x))
    elif function is sp.log:
        yield from (Condition(part, POSITIVE, FUNCTION) for part in (x, *rest))
        yield from (Condition(base - 1, NOT_ZERO, FUNCTION) for base in rest)
    elif function is sp.atan2:
        yield Condition(x**2 + rest[0] ** 2, NOT_ZERO, FUNCTION)
    elif function not in _DEFINED_EVERYWHERE:
        raise UnprovedStep(
            f"The prover does not know the function {function}. Write it out, or define() a symbol."
        )
