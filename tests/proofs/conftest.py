import itertools
import linecache
import re

import pytest

PRELUDE = """
import math, numpy as np
from sympy import *
from shadowgeom.derivation import *
from shadowgeom.symbolic import R, r, D, alpha, nu, beta, epsilon
x, y, z, t = symbols("x y z t", real=True); h = Symbol("h", positive=True); w = Symbol("w")
n, m = symbols("n m", integer=True)
"""
NUMBERS = itertools.count()


class Notebook:
    """Runs cells as IPython does: their source can be read back."""

    def __init__(self):
        self.names = {}
        exec(PRELUDE, self.names)

    def run(self, source):
        name, (*above, last) = f"<cell {next(NUMBERS)}>", source.split("\n")
        source = "\n".join([*above, f"_ = {last}"])
        linecache.cache[name] = (len(source), None, source.splitlines(keepends=True), name)
        exec(compile(source, name, "exec"), self.names)
        return self.names["_"]

    def run_without_source(self, source):
        return eval(source, self.names)

    def rows(self, source):
        body = re.search(r"aligned\} (.*) \\end\{aligned", self.run(source)._repr_latex_())[1]
        return plain(body)

    def note(self, source):
        return plain(self.run(source)._repr_latex_().rpartition(r"\end{aligned}")[2])


def plain(latex):
    """Without spacing, sizing, braces or backslashes. A fraction reads frac top/bottom."""
    latex = re.sub(r"\\\\(\[.*?\])?|\\end\{array\}|\\[, ]|[&$]", "", latex)
    latex = re.sub(r"\\(left|right|small|text|checkmark|q?quad|displaystyle|mathbf)\b", "", latex)
    latex = latex.replace("}{", "/") if r"\frac" in latex else latex
    return re.sub(r"[\\{} ]", "", latex)


@pytest.fixture
def notebook():
    return Notebook()
