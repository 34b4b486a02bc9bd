"""The `equation` directive: a formula of `sg.symbolic`, with a link to its derivation."""

from collections.abc import Callable
from typing import ClassVar

import sympy as sp
from docutils import nodes
from docutils.parsers.rst import directives
from sphinx import addnodes
from sphinx.util.docutils import SphinxDirective

from shadowgeom import symbolic
from shadowgeom.derivation import to_latex
from shadowgeom.inputs import Formula


class Equation(SphinxDirective):
    """Show a formula, given by its number in the paper or by its name in `sg.symbolic`.

    The formula links to the cell tagged `equation-<argument>`. If the paper's version is wrong,
    the exact one is shown too, and a numbered equation's two tags end in `-paper` and `-exact`.
    Options: `left` is the LaTeX of a named formula's left side, `shadow` is passed to its
    function, and `angle` is a letter that abbreviates the longest argument of a sine.
    """

    required_arguments = 1
    has_content = True
    option_spec: ClassVar[dict[str, Callable[[str], str]]] = {
        "left": directives.unchanged_required,
        "angle": directives.unchanged_required,
        "shadow": directives.unchanged_required,
    }

    def run(self) -> list[nodes.Node]:
        name = self.arguments[0]
        entry = nodes.container(classes=["entry"])
        entry += self.parse_content_to_nodes()
        printed, exact = self._latex("paper"), self._latex("exact")
        if printed == exact and not name.isdecimal():
            printed = self._latex("misprint")
        tag, number = f"equation-{name}", f"({name})" * name.isdecimal()
        if printed == exact:
            entry += self._row(exact, number, "Printed, and exact" * bool(number), tag)
        else:
            tags = (f"{tag}-paper", f"{tag}-exact") if number else (tag, tag)
            entry += self._row(printed, number, "Printed: wrong", tags[0], "paper")
            entry += self._row(exact, number, "Exact", tags[1], "exact")
        return [entry]

    def _latex(self, formula: Formula) -> str:
        name = self.arguments[0]
        if name.isdecimal():
            left, right = symbolic.equation(int(name), formula).args
            return f"{to_latex(left)} = {to_latex(right)}"
        if name == "crossing_quartic":
            return _quartic()
        function = getattr(symbolic, name)
        arguments = {key: self.options[key] for key in ["shadow"] if key in self.options}
        if "formula" in function.__annotations__:
            arguments["formula"] = formula
        left, right = self.options["left"], function(**arguments)
        if letter := self.options.get("angle"):
            angle = max((sine.args[0] for sine in right.atoms(sp.sin)), key=sp.count_ops)
            right = right.subs(angle, sp.Symbol(letter))
            return _aligned({left: to_latex(right), letter: to_latex(angle)})
        return f"{left} = {to_latex(right)}"

    def _row(self, latex: str, number: str, verdict: str, tag: str, *kind: str) -> nodes.Node:
        link = addnodes.pending_xref(
            "",
            nodes.inline(text="Derivation"),
            refdomain="std",
            reftype="ref",
            reftarget=tag.lower(),
            refdoc=self.env.docname,
            refexplicit=True,
            refwarn=True,
        )
        self.set_source_info(link)
        label = nodes.inline(text=number, classes=["number"])
        return nodes.container(
            "",
            nodes.math_block(latex, latex, nowrap=False, number=None),
            nodes.paragraph("", "", label, nodes.inline(text=verdict, classes=["verdict"]), link),
            classes=["version", *kind],
        )


def _quartic() -> str:
    """Return the quartic in LaTeX, with one row for each coefficient so that it fits a phone."""
    N_0, N_x, dawn, dusk = sp.symbols("N_0 N_x N_+ N_-")
    a_o, e, w = symbolic.a_o, symbolic.e, symbolic.w
    letters = [
        (sp.cos(w), N_x / (N_0 * e)),
        (sp.sin(w), (dawn - dusk) / (2 * N_0 * e)),
        (N_0, (dawn + dusk) / 2),
    ]
    coefficients = symbolic.crossing_quartic(R=N_0 * a_o * (1 - e**2), f=sp.S.Zero)
    rows = {"0": "c_4 z^4 + c_3 z^3 + c_2 z^2 + c_1 z + c_0"}
    for index, coefficient in enumerate(coefficients):
        rows[f"c_{4 - index}"] = to_latex(sp.expand(coefficient.subs(letters)))
    return _aligned(rows)


def _aligned(rows: dict[str, str]) -> str:
    lines = r" \\ ".join(f"{left} &= {right}" for left, right in rows.items())
    return rf"\begin{{aligned}}{lines}\end{{aligned}}"
