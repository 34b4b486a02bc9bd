"""Prove a line with an indefinite integral by differentiating both sides.

sympy's own antiderivative is never used: it is sometimes wrong, as for 1/(x² + y).
"""

from collections.abc import Sequence
from dataclasses import replace

import sympy as sp

from .algebra import Fact
from .errors import UnprovedStep
from .syntax import Node, leaf


def integration_variables(*sides: Node) -> set[sp.Symbol]:
    """Return the variables of the indefinite integrals in `sides`."""
    values = sp.Tuple(*(node.value for side in sides for node in side.walk()))
    return {x[0] for integral in values.atoms(sp.Integral) for x in integral.limits if len(x) == 1}


def differentiate(sides: Sequence[Node], givens: Sequence[Fact]) -> list[Node]:
    """Return the derivative of each side, where that of an indefinite integral is its integrand."""
    x, *others = integration_variables(*sides)
    if others or any(left.has(x) for left, _ in givens):
        raise UnprovedStep(
            "Integrate over one variable at a time, and do not define it in `using`."
        )
    may_vary = {x, *sp.Tuple(*(left for left, _ in givens)).free_symbols}

    def is_constant(node: Node) -> bool:
        return not node.value.free_symbols & may_vary

    def derivative(node: Node) -> Node:
        if not integration_variables(node):
            return Node("derivative", (node, leaf(x), leaf(1)))
        match node.kind, node.children:
            case "integral", (integrand, _):
                return integrand
            case "leaf", _ if getattr(node.head, "limits", None) == ((x,),):
                return leaf(node.head.function, node.is_rounded)
            case "+" | "-" | "minus" | "named", operands:
                return replace(node, children=tuple(map(derivative, operands)))
            case "*" | "/", (integral, factor) if is_constant(factor):
                return replace(node, children=(derivative(integral), factor))
            case "*", (factor, integral) if is_constant(factor):
                return replace(node, children=(factor, derivative(integral)))
        raise UnprovedStep(f"{node.value} depends on a constant of integration. Give it limits.")

    return list(map(derivative, sides))
