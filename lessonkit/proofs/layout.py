"""Lay out a line of a derivation in LaTeX, narrow enough for a phone.

Only LaTeX that MathJax and KaTeX both know is used. The note has the colour of the text,
since no one grey is readable on both a light page and a dark one.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass

Side = list[str]  # one side of an equation, as the LaTeX of each term

_ROW_WIDTH, _NOTE_WIDTH = 40, 36  # in characters
_GAP = r" \\ \\[-1.1em] "  # a thin empty row: a tall fraction would swallow a plain skip
_CONTINUED = r" \\ &\qquad {} "
_GROUP = r"\{([^{}]*)\}"


@dataclass(frozen=True)
class LineLayout:
    """The parts of a displayed line. Each of `chains` is shown as side = side = ..."""

    chains: list[list[Side]]
    note: list[str]  # phrases in LaTeX; the note may wrap between them
    number: int | str | None = None
    relation: str = "="

    def latex(self) -> str:
        blocks = [self._rows(*chain) for chain in self.chains]
        bodies = [r" \\[4pt] ".join(rows) for rows in blocks]
        if self.number is not None:
            tag = text(f"({self.number})")
            left, right = blocks[-1][0].partition("&")[0], blocks[-1][-1].partition("&")[2]
            fits = width(left) + width(right) + width(tag) <= _ROW_WIDTH
            bodies[-1] += rf" \qquad {tag}" if fits else rf" \\[4pt] &\qquad {tag}"
        lines = [rf"\displaystyle \begin{{aligned}} {body} \end{{aligned}}" for body in bodies]
        note = r" \\ ".join(rf"{{\small {row}}}" for row in _wrap(self.note, _NOTE_WIDTH, r"\ "))
        return r"$\begin{array}{l} " + _GAP.join([*lines, note]) + r" \end{array}$"

    def _rows(self, first: Side, *rest: Side) -> list[str]:
        """Return a row for each side after the first. A long first side gets a row of its own."""
        left = " ".join(first)
        widest = max(width(" ".join(side)) for side in rest)
        shares_row = width(left) <= 6 or width(left) + widest <= _ROW_WIDTH
        available = _ROW_WIDTH - width(left) * shares_row
        rows = [f"&{self.relation} " + _CONTINUED.join(_wrap(side, available)) for side in rest]
        if shares_row:
            return [f"{left} {rows[0]}", *rows[1:]]
        return ["&" + _CONTINUED.join(_wrap(first, available)), *rows]


def text(words: str) -> str:
    return r"\text{" + re.sub(r"[\\{}$%#&_^~]", " ", words) + "}"


def width(latex: str) -> int:
    """Estimate how many characters wide `latex` is when it is displayed."""
    latex = re.sub(r"\\text\{([^{}]*)\}", lambda m: "x" * len(m[1]), latex)
    latex = re.sub(r"\\(?:left|right|math[a-z]+|operatorname|displaystyle|[,; ])|&", "", latex)
    latex = re.sub(r"\\((?:arc)?(?:sin|cos|tan|cot))", r"\1", latex)
    latex = re.sub(r"\\(?!frac|begin|end)[a-zA-Z]+", "x", latex.replace(r"\\", "\n"))
    latex = re.sub(r"[-+=<]", "xx", latex).replace(" ", "")
    latex = latex.replace(r"\begin{matrix}", "⟦").replace(r"\end{matrix}", "⟧")
    while True:
        shorter = re.sub(rf"\\frac{_GROUP}{_GROUP}", lambda m: max(m.groups(), key=len), latex)
        shorter = re.sub(r"⟦([^⟦⟧{}]*)⟧", lambda m: max(m[1].split("\n"), key=len), shorter)
        shorter = re.sub(r"(?<!\\frac)(?<!\})\{([^{}]*)\}", r"\1", shorter)
        if shorter == latex:
            return max(len(re.sub(r"[_^{}]", "", row)) for row in latex.split("\n"))
        latex = shorter


def _wrap(pieces: Sequence[str], row_width: int, separator: str = " ") -> list[str]:
    rows = [pieces[0]]
    for piece in pieces[1:]:
        if width(rows[-1]) + width(piece) > row_width:
            rows.append(piece)
        else:
            rows[-1] += separator + piece
    return rows
