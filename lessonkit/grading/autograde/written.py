"""Extract a written answer: all that the student typed, pasted or drew under the question."""

import base64
import hashlib
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

from ...files import write_file
from ..sets.problemset import ProblemSet, problem_of
from ..submissions.notebook import StudentCell
from .student_work import Work

PICTURE_TYPES = {
    "image/png": "png",
    "image/jpeg": "jpg",
    "image/gif": "gif",
    "image/webp": "webp",
    "image/svg+xml": "svg",  # harmless in an <img>, where its scripts do not run
}
_INLINE_PICTURE = re.compile(r"data:(image/[\w+]+);base64,([\w+/=]+)")
_PLACEHOLDER = "YOUR ANSWER HERE"
_MAX_OUTPUT = 2_000  # characters of a cell's output


def written_answer(
    work: Work, problem: str, problem_set: ProblemSet, store: Path
) -> tuple[str, list[str]]:
    """Return the answer's text and its pictures' file names. The pictures are saved in `store`."""
    cells = [c for c in work.cells_of(problem) if c.text.strip() != _PLACEHOLDER or c.attachments]
    preface = []
    has_prose = any(cell.kind != "code" for cell in cells)
    if not has_prose and (elsewhere := _misplaced_answers(work, problem_set)):
        preface = ["[From elsewhere in the notebook]"] * (not cells)
        cells += elsewhere
    texts = [_INLINE_PICTURE.sub("picture", cell.text) + _saved_output(cell) for cell in cells]
    saved = (save_picture(kind, data, store) for cell in cells for kind, data in _pictures(cell))
    return "\n\n".join(preface + texts).strip(), list(dict.fromkeys(filter(None, saved)))


def save_picture(kind: str, data: Any, store: Path) -> str | None:
    """Save a picture under its hash, and return the file name, or None if the data is invalid."""
    with suppress(ValueError, TypeError, KeyError):
        text = "".join(data)
        is_plain = kind == "image/svg+xml" and "<" in text
        content = text.encode(errors="replace") if is_plain else base64.b64decode(text)
        name = f"{hashlib.sha256(content).hexdigest()[:32]}.{PICTURE_TYPES[kind]}"
        write_file(store / name, content)
        return name
    return None


def _misplaced_answers(work: Work, problem_set: ProblemSet) -> list[StudentCell]:
    """Return text cells under other problems that may be answers: with ten words or a picture."""
    return [
        cell
        for cell_id, cells in work.cells.items()
        for cell in cells
        if problem_of(cell_id) not in problem_set.written and cell.kind != "code"
        if len(cell.text.split()) >= 10 or any(_pictures(cell))
    ]


def _pictures(cell: StudentCell) -> Iterator[tuple[str, Any]]:
    yield from _INLINE_PICTURE.findall(cell.text)
    bundles: Sequence[Any] = [*cell.attachments.values(), *(o.get("data") for o in cell.outputs)]
    for bundle in bundles:
        if isinstance(bundle, dict):
            yield from [(kind, bundle[kind]) for kind in PICTURE_TYPES if kind in bundle][:1]


def _saved_output(cell: StudentCell) -> str:
    """Return the text output saved in a code cell, shortened if it is long."""
    texts = []
    for output in cell.outputs:
        data = output.get("data")
        if isinstance(data, dict) and not data.keys() & PICTURE_TYPES.keys():
            texts.append(data.get("text/markdown") or data.get("text/plain"))
        texts.append(output.get("text"))
    pieces = ("".join(map(str, text)).rstrip() for text in texts if isinstance(text, str | list))
    printed = "\n".join(pieces)[:_MAX_OUTPUT].encode(errors="replace").decode()
    return f"\n[Output]\n{printed}" if printed else ""
