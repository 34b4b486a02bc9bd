"""Advice on a student's errors of Python, such as ^ for a power or a decimal comma."""

import ast
import inspect
import re
import textwrap
from collections.abc import Mapping
from typing import Any

CARET = "In Python a power is written **, as in r**2. The sign ^ means something else."
COMMA = "A comma splits a number in two. Type 18.8 with a point, and 23460 with no comma."
SYMBOL = "It looks as if a sympy symbol, such as R, stands in place of a number."
TEXT = "Return the value itself, with no quotes, no unit and no formatting."

_ADVICE_BY_ERROR_PATTERN = {
    r"for \^|bitwise_xor|expecting bool": CARET,
    r"'tuple'|multiply sequence": COMMA,
    r"Symbol|expression to float|Relational|ufunc": SYMBOL,
}


def is_text(value: Any) -> bool:
    if isinstance(value, list | tuple):
        return any(map(is_text, value))
    return isinstance(value, str | bytes) or str(getattr(value, "dtype", ""))[:2] in ("<U", "|S")


def explain(error: BaseException) -> str:
    """Return the exception's type and message, followed by its likely cause if we know one."""
    text = f"{type(error).__name__}: {error!s:.200}".rstrip(".") + "."
    for pattern, advice in _ADVICE_BY_ERROR_PATTERN.items():
        if re.search(pattern, str(error)):
            return f"{text} {advice}"
    return text


def advice_on_source(given: Any, variables: Mapping[str, Any]) -> str:
    """Return advice if the student's code has a ^ or a comma inside a number, or else "".

    Python runs 6928^3 and (1,5) without an error, so only the source shows them. The source is
    that of `given` if it is a function, and otherwise the last cell in IPython's history, `_ih`.
    """
    try:
        is_function = inspect.isfunction(given)
        source = textwrap.dedent(inspect.getsource(given)) if is_function else variables["_ih"][-1]
        nodes = list(ast.walk(ast.parse(source)))
    except (OSError, LookupError, SyntaxError):
        return ""
    if any(isinstance(node, ast.BitXor) for node in nodes):
        return CARET
    intended = [_child_that_may_be_a_tuple(node) for node in nodes]
    suspects = [node for node in nodes if isinstance(node, ast.Tuple) and node not in intended]
    typed = " ".join(ast.get_source_segment(source, node) or "" for node in suspects)
    split_number = r"(?<![\w.,])\d+,\d+(,\d{3})*(?![\d,])"  # 18,8 or 1,594,000, but not 0,0,1
    return COMMA if re.search(split_number, typed) else ""


def _child_that_may_be_a_tuple(node: ast.AST) -> ast.AST | None:
    """Return the part of `node` where a tuple is normal, as in `for n in (1,2)` or `a[1,2]`."""
    match node:
        case ast.For(iter=child) | ast.comprehension(iter=child) | ast.Subscript(slice=child):
            return child
        case ast.Assign(targets=[ast.Tuple()], value=child) | ast.Compare(comparators=[child]):
            return child
    return None
