"""The book's Sphinx extension: MathML, collapsible code, and the `equation` directive."""

import ast
from typing import Any

from docutils import nodes
from math_core import LatexError
from sphinx.application import Sphinx
from sphinx.util import logging
from sphinx.writers.html5 import HTML5Translator

from . import maths
from .equations import Equation

_LOG = logging.getLogger(__name__)
_LONG_CELL = 45  # characters; a longer table cell gets a minimum width, and its table scrolls


def setup(app: Sphinx) -> dict[str, Any]:
    app.add_html_math_renderer("mathml", (_typeset, None), (_typeset, None))
    app.add_directive("equation", Equation)
    app.connect("doctree-resolved", _adapt_page)
    app.connect("html-page-context", _update_context)
    return {"parallel_read_safe": True}


def _typeset(page: HTML5Translator, node: nodes.math | nodes.math_block) -> None:
    typeset = maths.inline if isinstance(node, nodes.math) else maths.display
    try:
        page.body.append(typeset(node.astext()))
    except LatexError as error:
        _LOG.warning("cannot typeset %s (%s)", node.astext(), error, location=node)
    raise nodes.SkipNode


def _adapt_page(_app: Sphinx, page: nodes.document, _name: str) -> None:
    """Make each cell's code collapsible, and make printed output and tables fit a phone."""
    for node in list(page.findall(nodes.container)):
        if "cell_input" in node["classes"]:
            _surround(node, _opening_details_tag(node.astext()), "</details>")
    for block in page.findall(nodes.literal_block):
        if "output" in block["classes"] and "  " not in block.astext():  # it has no columns
            block["classes"].append("wraps")
    for table in list(page.findall(nodes.table)):
        _surround(table, '<div class="table scrolls">', "</div>")
        for entry in table.findall(nodes.entry):
            if len(entry.astext()) > _LONG_CELL:
                entry["classes"].append("wordy")
            elif not entry.astext() and isinstance(entry.parent.parent, nodes.thead):
                entry += nodes.inline(text="Item", classes=["unseen"])  # for a screen reader


def _opening_details_tag(code: str) -> str:
    if all(isinstance(line, ast.Import | ast.ImportFrom) for line in ast.parse(code).body):
        return '<details class="code imports"><summary>Imports</summary>'
    return '<details class="code" open><summary>Code</summary>'


def _surround(node: nodes.Element, before: str, after: str) -> None:
    index = node.parent.index(node)
    node.parent.insert(index + 1, nodes.raw("", after, format="html"))
    node.parent.insert(index, nodes.raw("", before, format="html"))


def _update_context(
    app: Sphinx, _name: str, _template: str, context: dict[str, Any], _: Any
) -> None:
    context["titles"] = {name: title.astext() for name, title in app.env.titles.items()}
    context["body"] = maths.attach_punctuation(context.get("body", ""))
