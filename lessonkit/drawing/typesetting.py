"""A small typesetter for labels. matplotlib's mathtext is too slow to run on every frame.

Text between dollar signs is mathematics: letters are italic, `_` and `^` lower and raise the next
character, `*` makes the next character bold (a vector), and `√(...)` draws a square root.
A backslash before a dollar sign makes it plain text.
"""

import re
from collections.abc import Iterator
from functools import cache, lru_cache
from html import escape
from itertools import groupby
from pathlib import Path as FilePath
from typing import NamedTuple

import matplotlib
from matplotlib.ft2font import FT2Font, LoadFlags
from matplotlib.path import Path
from matplotlib.transforms import Affine2D

_FONTS = FilePath(matplotlib.get_data_path(), "fonts", "ttf")
FACES = {
    "roman": _FONTS / "STIXGeneral.ttf",
    "italic": _FONTS / "STIXGeneralItalic.ttf",
    "bold": _FONTS / "STIXGeneralBol.ttf",
}
SCRIPT_SCALE = 0.78
BAR_TOP, BAR_THICKNESS = 0.973, 0.05  # so that a square root's bar meets the font's √

_MATH_TOKEN = re.compile(r"arc(?:sin|cos|tan)|sin|cos|tan|cot|√\(|[_^*]?.")
_RISE = {"_": -0.22, "^": 0.3}
_OVERHANG = 0.05  # extra space after an italic capital
_OPEN, _CLOSE = "open bar", "close bar"


class TextRun(NamedTuple):
    """Consecutive characters in one font face. `x` and `rise` are multiples of the font size."""

    text: str
    face: str
    x: float = 0
    rise: float = 0

    @property
    def scale(self) -> float:
        return SCRIPT_SCALE if self.rise else 1


class TypesetLine(NamedTuple):
    runs: tuple[TextRun, ...]
    bars: tuple[tuple[float, float], ...]  # the x at which each square root's bar starts and ends
    width: float


@lru_cache(maxsize=512)
def typeset(text: str, bold: bool = False) -> TypesetLine:
    runs, bars, opened = [], [], []
    x = script_x = 0.0
    for run in _runs(text, bold):
        if run.face == _OPEN:
            opened.append(x)
        elif run.face == _CLOSE:
            bars.append((opened.pop(), x))
        else:
            start = script_x if run.rise < 0 else x  # a subscript tucks under a prime or a power
            runs.append(run._replace(x=start))
            end = start + run.scale * sum(_glyph(run.face, letter)[1] for letter in run.text)
            if not run.rise and run.text not in "′″":
                script_x = end
            x = max(x, end + _OVERHANG * (run.face == "italic" and run.text[-1].isupper()))
    return TypesetLine(tuple(runs), tuple(bars), x)


@lru_cache(maxsize=512)
def as_html(text: str) -> str:
    parts = []
    for run in _runs(text):
        if run.face in (_OPEN, _CLOSE):  # the brackets are kept for screen readers
            bracket = '<span class="sg-spoken">{}</span>'.format
            opening = f'<span class="sg-root">{bracket("(")}'
            parts.append(opening if run.face == _OPEN else f"{bracket(')')}</span>")
            continue
        part = escape(run.text, quote=False)
        script = "sup" if run.rise > 0 else "sub" if run.rise else None
        for tag in ({"italic": "i", "bold": "b"}.get(run.face), script):
            part = f"<{tag}>{part}</{tag}>" if tag else part
        parts.append(part)
    return "".join(parts)


def as_plain(text: str) -> str:
    return "".join(run.text for run in _runs(text))


def outline(letters: str, face: str) -> Path:
    """Return the outlines of these letters as one path, at a font size of 1."""
    shapes, x = [], 0.0
    for letter in letters:
        shape, advance = _glyph(face, letter)
        shapes.append(shape.transformed(Affine2D().translate(x, 0)))
        x += advance
    return Path.make_compound_path(*shapes)


def _runs(text: str, bold: bool = False) -> Iterator[TextRun]:
    def style(run: TextRun) -> tuple[str, float, bool]:
        return run.face, run.rise, run.text in ("′", "″")

    for (face, rise, _), group in groupby(_tokens(text, bold), style):
        if face in (_OPEN, _CLOSE):
            yield from group
        else:
            yield TextRun("".join(run.text for run in group), face, rise=rise)


def _tokens(text: str, bold: bool) -> Iterator[TextRun]:
    brackets: list[str] = []
    for index, part in enumerate(re.split(r"(?<!\\)\$", text.replace("'", "’"))):
        if index % 2 == 0:
            if part:
                yield TextRun(part.replace(r"\$", "$"), "bold" if bold else "roman")
            continue
        for token in _MATH_TOKEN.findall(part.replace("|", "∣")):  # the plain bar looks like an l
            if token.endswith("("):
                brackets.append(token)
            if token == "√(":
                yield from (TextRun("√", "roman"), TextRun("(", _OPEN))
            elif token == ")" and brackets and brackets.pop() == "√(":
                yield TextRun(")", _CLOSE)
            elif token[0] == "*":
                yield TextRun(token[-1], "bold")
            else:
                rise = _RISE.get(token[0], 0.0)
                letters = token[-1] if rise else token
                variable = len(letters) == 1 and letters.isalpha() and letters not in "ΔΠΩ"
                yield TextRun(letters, "italic" if variable else "roman", rise=rise)


@cache
def _font(face: str) -> FT2Font:
    font = FT2Font(str(FACES[face]))
    font.set_size(1000, 72)
    return font


@cache
def _glyph(face: str, letter: str) -> tuple[Path, float]:
    """Return a letter's outline and its advance width, at a font size of 1."""
    font = _font(face)
    advance = font.load_char(ord(letter), flags=LoadFlags.NO_HINTING).linearHoriAdvance / 65536
    vertices, codes = font.get_path()
    return Path(vertices / 1000, codes), advance / 1000
