"""A line on the page: its rows, its number and its note, kept narrow.

Only LaTeX that MathJax and KaTeX both know is used. The note has the colour of the text,
since no one grey is readable on both a light page and a dark one.
"""

import re
from collections.abc import Sequence

_ROW = 40  # characters, about the width of a phone
_NOTE = 36
_GAP = r" \\ \\[-1.1em] "  # a thin empty row: a tall fraction would swallow a plain skip
_GROUP = r"\{([^{}]*)\}"


def chain(first: Sequence[str], *rest: Sequence[str], sign: str = "=") -> list[str]:
    """Rows that say `first` = each of `rest`. Each side comes as its terms."""
    left = " ".join(first)
    widest = max(width(" ".join(side)) for side in rest)
    beside = width(left) <= 6 or width(left) + widest <= _ROW
    room = _ROW - width(left) * beside
    rows = [f"&{sign} " + r" \\ &\qquad {} ".join(_filled(side, room)) for side in rest]
    if beside:
        return [f"{left} {rows[0]}", *rows[1:]]
    return ["&" + r" \\ &\qquad {} ".join(_filled(first, room)), *rows]


def display(blocks: Sequence[Sequence[str]], note: Sequence[str], number: object = None) -> str:
    """Each block of rows is aligned by itself. The note may break between its phrases."""
    bodies = [r" \\[4pt] ".join(rows) for rows in blocks]
    if number is not None:
        tag = text(f"({number})")
        left, right = blocks[-1][0].partition("&")[0], blocks[-1][-1].partition("&")[2]
        if width(left) + width(right) + width(tag) <= _ROW:
            bodies[-1] += rf" \qquad {tag}"
        else:
            bodies[-1] += rf" \\[4pt] &\qquad {tag}"
    lines = [rf"\displaystyle \begin{{aligned}} {body} \end{{aligned}}" for body in bodies]
    notes = r" \\ ".join(rf"{{\small {row}}}" for row in _filled(note, _NOTE, r"\ "))
    return r"$\begin{array}{l} " + _GAP.join([*lines, notes]) + r" \end{array}$"


def text(words: str) -> str:
    return r"\text{" + re.sub(r"[\\{}$%#&_^~]", " ", words) + "}"


def width(latex: str) -> int:
    """Roughly how many characters wide `latex` is set."""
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


def _filled(pieces: Sequence[str], room: int, gap: str = " ") -> list[str]:
    rows = [pieces[0]]
    for piece in pieces[1:]:
        if width(rows[-1]) + width(piece) > room:
            rows.append(piece)
        else:
            rows[-1] += gap + piece
    return rows
