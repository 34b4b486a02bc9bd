"""Convert LaTeX to MathML, which browsers display without a script.

A browser never breaks a line inside a formula, so long ones are cut into pieces that can wrap.
"""

import re
from collections.abc import Iterator
from html import escape

from math_core import LatexToMathML

from lessonkit.proofs.layout import LineLayout, Side

_CONVERTER = LatexToMathML(fancy_error=False)
_TOKEN = re.compile(r"\\(?:begin|end){\w+\*?}|\\(?:left|right)\b\s*\\?.|\\[A-Za-z]+|\\.|\S", re.S)
_OPENS = re.compile(r"[{(\[]|\\begin{|\\left\b")
_CLOSES = re.compile(r"[})\]]|\\end{|\\right\b")
_RELATIONS = {"=", "<", ">", r"\approx", r"\ne", r"\le", r"\ge"}
_SIGNS = {"+", "-", *_RELATIONS}
_SPACES = {r"\quad", r"\qquad"}
_SHORT = 14  # a formula of this many letters fits on any screen
_LATEX_FIXES = [
    # Stretchy brackets get extra space, so use them only around tall contents.
    (r"\\left\(((?:(?!\\(?:d?frac|sqrt|begin|int|sum|left|right)).)*)\\right\)", r"{(\1)}"),
    (r"\^(?:\\circ\b|{\\circ})", r"\\text{°}"),
    (r"(?<!left)(?<!right)\|(?=\\[a-z])([^|]+)\|", r"\\lvert \1\\rvert "),
]
_MATHML_FIXES = [
    # The font's primes are small and raised already.
    (
        r"<mo>[′″‴]</mo>",
        r'<mpadded class="prime" height="0.35em" voffset="-0.33em">\g<0></mpadded>',
    ),
    # Browsers move a script to clear its base's tail or dot. TeX does not, and sets them level.
    (r"<msub>(<mi>[βγημρφχψfgpqy]</mi>)", r'<msub><mpadded depth="0">\1</mpadded>'),
    (r"(?<=<msup><mrow><mspace/>)(<mi>\w{3}</mi>)", r'<mpadded height="1ex">\1</mpadded>'),
]
_ROW_END = re.compile(r"\\\\\[[-.\w]+\]")
_PUNCTUATED = re.compile(r"[(“]*<math\b.*?</math>[.,;:?!)’”-]*", re.S)


def inline(latex: str, style: str = "") -> str:
    return "<wbr>".join(
        _mathml(style + piece) for piece in _wrappable_pieces(latex) if piece.strip()
    )


def display(latex: str) -> str:
    """Return HTML for a formula on a line of its own."""
    latex = _ROW_END.sub(r"\\\\", latex)  # the style sheet spaces rows
    return f'<div class="formula scrolls">{_display_style(latex)}</div>'


def step(line: LineLayout) -> str:
    """Return HTML for a line of a derivation. Its rows and its note wrap to fit the screen."""
    chains = "".join(_chain(sides, line.relation) for sides in line.chains)
    number = (
        "" if line.number is None else f'<span class="number">({escape(str(line.number))})</span>'
    )
    note = " ".join(map(_phrase, line.note))
    return (
        f'<div class="step{" numbered" * bool(number)}"><div class="scrolls">{chains}</div>'
        f'{number}<p class="note">{note}</p></div>'
    )


def attach_punctuation(html: str) -> str:
    """Keep each formula on the same line as the punctuation around it."""

    def wrap(found: re.Match[str]) -> str:
        bare = found[0].startswith("<") and found[0].endswith(">")
        return found[0] if bare else f'<span class="no-break">{found[0]}</span>'

    return _PUNCTUATED.sub(wrap, html)


def _chain(sides: list[Side], relation: str) -> str:
    first, *rest = (" ".join(terms) for terms in sides)
    rows = [(first if row == 0 else "", f"{{}}{relation} {side}") for row, side in enumerate(rest)]
    cells = "".join(
        f'<span class="left">{_display_style(left)}</span>'
        f'<span class="right">{_display_style(right)}</span>'
        for left, right in rows
    )
    left, right = (max(map(_length, column)) for column in zip(*rows, strict=True))
    long = left > _SHORT / 2 and left + right > 2 * _SHORT  # on a phone, the left goes above
    return f'<div class="rows{" long" * long}">{cells}</div>'


def _phrase(latex: str) -> str:
    """Return HTML for a phrase of a note: its words as plain text, and its formulas as MathML."""
    html, start = "", 0
    for token in _outer_tokens(latex):
        if token[0] == r"\text" and (words := re.match(r"{([^{}]*)}", latex[token.end() :])):
            html += _spaced_formulas(latex[start : token.start()]) + escape(words[1])
            start = token.end() + words.end()
    return html + _spaced_formulas(latex[start:])


def _spaced_formulas(latex: str) -> str:
    items = (item.strip() for item in _split(latex, "\\ "))
    return " ".join(item and inline(item) for item in items)


def _display_style(latex: str) -> str:
    return inline(latex, r"\displaystyle ")


def _mathml(latex: str) -> str:
    for pattern, better in _LATEX_FIXES:
        latex = re.sub(pattern, better, latex)
    mathml = _CONVERTER.convert_with_local_state(latex, displaystyle=False)
    for pattern, better in _MATHML_FIXES:
        mathml = re.sub(pattern, better, mathml)
    return mathml


def _length(latex: str) -> int:
    """Estimate how many letters wide the formula is."""
    return len(re.sub(r"<[^>]*>|&\w+;", "", _mathml(latex)))


def _outer_tokens(latex: str) -> Iterator[re.Match[str]]:
    """Yield the tokens that are outside every bracket, brace and environment, and each closer."""
    depth = 0
    for token in _TOKEN.finditer(latex):
        depth += bool(_OPENS.match(token[0])) - bool(_CLOSES.match(token[0]))
        if depth == 0:
            yield token


def _split(latex: str, separator: str) -> list[str]:
    cuts = [token.span() for token in _outer_tokens(latex) if token[0] == separator]
    edges = [0, *(edge for cut in cuts for edge in cut), len(latex)]
    return [latex[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)]


def _wrappable_pieces(latex: str, signs: set[str] = _RELATIONS) -> Iterator[str]:
    """Split a long formula at wide spaces and relations, and if still too long, at + and −."""
    if _length(latex) <= _SHORT:
        yield latex
    elif signs is _RELATIONS:
        for piece in _split_at_signs(latex, signs):
            yield from _wrappable_pieces(piece, _SIGNS)
    else:
        yield from _split_at_signs(latex, signs)


def _split_at_signs(latex: str, signs: set[str]) -> Iterator[str]:
    start, lead, after_term, bars = 0, "", False, 0
    for token in _outer_tokens(latex):
        bars += token[0] == "|"
        before = latex[start : token.start()]
        if token[0] in _SPACES:
            yield lead + before + token[0]
            start, lead = token.end(), ""
        elif token[0] in signs and after_term and bars % 2 == 0 and _length(before) > 2:
            yield lead + before
            start, lead = token.start(), "{}"  # an empty term keeps the sign's spacing
        if token[0] not in ("\\ ", r"\,", r"\;"):
            after_term = token[0] not in {
                *_SIGNS,
                *_SPACES,
                ",",
                "^",
                "_",
                r"\cdot",
                r"\times",
            }
    yield lead + latex[start:]
