"""LaTeX as MathML, which browsers set by themselves.

A browser breaks no line inside a formula, so long ones are cut into pieces that can wrap.
"""

import re
from collections.abc import Iterator
from html import escape

from math_core import LatexToMathML

_CONVERTER = LatexToMathML(macros={"small": ""}, fancy_error=False)
_TOKEN = re.compile(r"\\(?:begin|end){\w+\*?}|\\(?:left|right)\b\s*\\?.|\\[A-Za-z]+|\\.|\S", re.S)
_OPENS = re.compile(r"[{(\[]|\\begin{|\\left\b")
_CLOSES = re.compile(r"[})\]]|\\end{|\\right\b")
_RELATIONS = {"=", "<", ">", r"\approx", r"\ne", r"\le", r"\ge"}
_SIGNS = {"+", "-", *_RELATIONS}
_GAPS = {r"\quad", r"\qquad"}
_SHORT = 14  # letters that fit in any line, with room to spare
_BEFORE = [
    # Brackets that stretch stand loose, so keep them for what is tall.
    (r"\\left\(((?:(?!\\(?:d?frac|sqrt|begin|int|sum|left|right)).)*)\\right\)", r"{(\1)}"),
    (r"\^(?:\\circ\b|{\\circ})", r"\\text{°}"),
    (r"(?<!left)(?<!right)\|(?=\\[a-z])([^|]+)\|", r"\\lvert \1\\rvert "),
]
_AFTER = [
    # The font's primes are small and raised already.
    (
        r"<mo>[′″‴]</mo>",
        r'<mpadded class="prime" height="0.35em" voffset="-0.33em">\g<0></mpadded>',
    ),
    # Browsers move a script to clear its base's tail or dot. TeX does not, and sets them level.
    (r"<msub>(<mi>[βγημρφχψfgpqy]</mi>)", r'<msub><mpadded depth="0">\1</mpadded>'),
    (r"(?<=<msup><mrow><mspace/>)(<mi>\w{3}</mi>)", r'<mpadded height="1ex">\1</mpadded>'),
]
# As shadowgeom/derivation/layout.py writes a line: blocks of aligned rows, then a small note.
_STEP = re.compile(r"\\begin{array}{l}(?P<blocks>.*\\end{aligned})(?P<note>.*)\\end{array}", re.S)
_BLOCK = re.compile(r"\\begin{aligned}(.*?)\\end{aligned}", re.S)
_NOTE_ROW = re.compile(r"\s*{\\small(.*)}\s*", re.S)
_ROW_END = re.compile(r"\\\\\[[-.\w]+\]")
_RUN_ON = re.compile(r"\\\\\s*&\\qquad(?: {})?")
_NUMBER = re.compile(r"(?:\\qquad)?\s*\\text{(\(\d[^{}]*\))}\s*$")
_PUNCTUATED = re.compile(r"[(“]*<math\b.*?</math>[.,;:?!)’”-]*", re.S)


def inline(latex: str, style: str = "") -> str:
    return "<wbr>".join(_mathml(style + piece) for piece in _pieces(latex) if piece.strip())


def display(latex: str) -> str:
    """A formula on its own line, or a line of a derivation."""
    latex = _ROW_END.sub(r"\\\\", latex)  # the style sheet spaces rows
    if step := _STEP.fullmatch(latex.strip()):
        return _step(_BLOCK.findall(_RUN_ON.sub("", step["blocks"])), step["note"])
    return f'<div class="formula scrolls">{_tall(latex)}</div>'


def with_punctuation_held(html: str) -> str:
    """A browser would break the line between a formula and the full stop after it."""

    def held(found: re.Match[str]) -> str:
        bare = found[0].startswith("<") and found[0].endswith(">")
        return found[0] if bare else f'<span class="whole">{found[0]}</span>'

    return _PUNCTUATED.sub(held, html)


def _step(blocks: list[str], note: str) -> str:
    """A notebook breaks its rows for a phone. Here they run on, and wrap where they must."""
    blocks[-1], number, *_ = [*_NUMBER.split(blocks[-1]), ""]
    label = f'<span class="number">{escape(number)}</span>' if number else ""
    rows = (found[1] for row in _split(note, r"\\") if (found := _NOTE_ROW.fullmatch(row)))
    words = " ".join(map(_note, rows))
    return (
        f'<div class="step{" numbered" * bool(number)}"><div class="scrolls">'
        f'{"".join(map(_aligned, blocks))}</div>{label}<p class="note">{words}</p></div>'
    )


def _aligned(block: str) -> str:
    sides = [_split(row, "&") for row in _split(block, r"\\")]
    if len(sides) > 1 and not sides[0][0].strip():  # a left side on a row of its own
        sides[:2] = [[sides[0][1], sides[1][1]]]
    cells = "".join(
        f'<span class="left">{_tall(left)}</span><span class="right">{_tall("{}" + right)}</span>'
        for left, right in sides
    )
    left, right = (max(map(_length, column)) for column in zip(*sides, strict=True))
    long = left > _SHORT / 2 and left + right > 2 * _SHORT  # on a phone, the left goes above
    return f'<div class="rows{" long" * long}">{cells}</div>'


def _note(latex: str) -> str:
    html, start = "", 0
    for token in _outer_tokens(latex):
        if token[0] == r"\text" and (words := re.match(r"{([^{}]*)}", latex[token.end() :])):
            html += _listed(latex[start : token.start()]) + escape(words[1])
            start = token.end() + words.end()
    return html + _listed(latex[start:])


def _listed(latex: str) -> str:
    items = (item.strip() for item in _split(latex, "\\ "))
    return " ".join(item and inline(item) for item in items)


def _tall(latex: str) -> str:
    return inline(latex, r"\displaystyle ")


def _mathml(latex: str) -> str:
    for pattern, better in _BEFORE:
        latex = re.sub(pattern, better, latex)
    mathml = _CONVERTER.convert_with_local_state(latex, displaystyle=False)
    for pattern, better in _AFTER:
        mathml = re.sub(pattern, better, mathml)
    return mathml


def _length(latex: str) -> int:
    """Roughly how many letters wide."""
    return len(re.sub(r"<[^>]*>|&\w+;", "", _mathml(latex)))


def _outer_tokens(latex: str) -> Iterator[re.Match[str]]:
    """The tokens that no bracket, brace or environment holds, and the closing brackets."""
    depth = 0
    for token in _TOKEN.finditer(latex):
        depth += bool(_OPENS.match(token[0])) - bool(_CLOSES.match(token[0]))
        if depth == 0:
            yield token


def _split(latex: str, separator: str) -> list[str]:
    cuts = [token.span() for token in _outer_tokens(latex) if token[0] == separator]
    edges = [0, *(edge for cut in cuts for edge in cut), len(latex)]
    return [latex[start:end] for start, end in zip(edges[::2], edges[1::2], strict=True)]


def _pieces(latex: str, signs: set[str] = _RELATIONS) -> Iterator[str]:
    """Cut what is long: after wide gaps and before relations, and then before + and −."""
    if _length(latex) <= _SHORT:
        yield latex
    elif signs is _RELATIONS:
        for piece in _cut(latex, signs):
            yield from _pieces(piece, _SIGNS)
    else:
        yield from _cut(latex, signs)


def _cut(latex: str, signs: set[str]) -> Iterator[str]:
    start, lead, after_term, bars = 0, "", False, 0
    for token in _outer_tokens(latex):
        bars += token[0] == "|"
        before = latex[start : token.start()]
        if token[0] in _GAPS:
            yield lead + before + token[0]
            start, lead = token.end(), ""
        elif token[0] in signs and after_term and bars % 2 == 0 and _length(before) > 2:
            yield lead + before
            start, lead = token.start(), "{}"  # an empty term keeps the sign's spacing
        if token[0] not in ("\\ ", r"\,", r"\;"):
            after_term = token[0] not in {*_SIGNS, *_GAPS, ",", "^", "_", r"\cdot", r"\times"}
    yield lead + latex[start:]
