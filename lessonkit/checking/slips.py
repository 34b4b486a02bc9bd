"""Slips of Python rather than of geometry, each named for what it is."""

import ast
import inspect
import re
import textwrap
from collections.abc import Mapping
from typing import Any

CARET = "In Python a power is written **, as in r**2. The sign ^ means something else."
COMMA = "A comma splits a number in two. Type 18.8 with a point, and 23460 with no comma."
ROUNDING = "Look for an approximation in the method, a rounded constant, or a round()."
AS_IF_ROUNDED = "Rounding would explain that. If you rounded nothing, look for a small slip."
APPROXIMATION = "Look for a cap on a value, a small number added, or a round() along the way."
SLOW = "It is too slow for more. If it calls sympy's sin or sqrt, use numpy's."
SYMBOL = "It looks as if a sympy symbol, such as R or D, stands in place of a number."
TEXT = "Return the value itself, with no quotes, no unit and no formatting."
NOT_A_NUMBER = (
    "Look for a root of a negative number, or an arcsin or arccos of a number above 1. "
    "The usual causes are an altitude in place of a radius, and degrees in place of radians."
)

_IN_ERRORS = {
    r"for \^|bitwise_xor|expecting bool": CARET,
    r"'tuple'|multiply sequence": COMMA,
    r"Symbol|expression to float|Relational|ufunc": SYMBOL,
}


def is_text(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return any(map(is_text, value))
    return isinstance(value, str | bytes) or str(getattr(value, "dtype", ""))[:2] in ("<U", "|S")


def in_error(error: BaseException) -> str:
    text = f"{type(error).__name__}: {error!s:.200}".rstrip(".") + "."
    causes = [cause for pattern, cause in _IN_ERRORS.items() if re.search(pattern, str(error))]
    return " ".join([text, *causes[:1]])


def in_source(given: Any, variables: Mapping[str, Any]) -> str:
    """Python runs 6928^3 and (1,5) without complaint, so only the source shows them."""
    try:
        own = inspect.isfunction(given)
        source = textwrap.dedent(inspect.getsource(given)) if own else variables["_ih"][-1]
        nodes = list(ast.walk(ast.parse(source)))
    except (OSError, LookupError, SyntaxError):
        return ""
    if any(isinstance(node, ast.BitXor) for node in nodes):
        return CARET
    meant = [_taken_apart(node) for node in nodes]
    tuples = [node for node in nodes if isinstance(node, ast.Tuple) and node not in meant]
    typed = " ".join(ast.get_source_segment(source, node) or "" for node in tuples)
    split_number = r"(?<![\w.,])\d+,\d+(,\d{3})*(?![\d,])"  # and not a vector, such as 0,0,1
    return COMMA if re.search(split_number, typed) else ""


def _taken_apart(node: ast.AST) -> ast.AST | None:
    """Where a tuple is surely meant as one."""
    match node:
        case ast.For(iter=part) | ast.comprehension(iter=part) | ast.Subscript(slice=part):
            return part
        case ast.Assign(targets=[ast.Tuple()], value=part) | ast.Compare(comparators=[part]):
            return part
    return None
