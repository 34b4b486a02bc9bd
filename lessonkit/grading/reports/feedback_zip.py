"""A set's feedback as one zip file, named as the download was: that is how systems match it."""

import io
import json
import zipfile
from collections.abc import Mapping
from pathlib import Path

from ...files import atomic_path
from ..autograde import statuses
from ..folder import Course
from ..submissions.inbox import Submission
from ..submissions.senders import CANVAS
from .feedback import feedback
from .markup import page, tag
from .scores import Score

_NAME = "feedback.html"
_WITHOUT_A_STYLESHEET = {
    "<pre class=prose>": '<pre style="white-space: pre-wrap; font-family: sans-serif">',
    "<ul>": '<ul style="list-style-type: none; padding-left: 0">',
    " <span>": " · <span>",  # between a problem's title and its mark
}


def write_feedback_zip(course: Course, set_name: str, scores: Mapping[str, Score]) -> Path | None:
    sent = {s: score.standing.files for s, score in scores.items() if score.standing.files}
    if not sent:
        return None
    by_system = {s: [file for file in files if file.sender] for s, files in sent.items()}
    has_download = any(by_system.values())
    path = course.root / "upload" / f"{set_name}-feedback.zip"
    left_out = []
    with atomic_path(path) as draft, zipfile.ZipFile(draft, "w", zipfile.ZIP_DEFLATED) as archive:
        for student in sent:
            score = scores[student]
            if statuses.TWO_SENDERS in score.notes or (has_download and not by_system[student]):
                left_out.append(student)
                continue
            title, body = score.problem_set.title("title"), list(feedback(course, student, score))
            if not has_download:
                archive.writestr(f"{student}/{set_name}.html", b"".join(page(title, body)))
                continue
            latest = max(
                reversed(by_system[student]),
                key=lambda file: (file.download_set == set_name, file.is_work),
            )
            archive.writestr(*_entry(latest, title, body))
    print(f"Wrote {path}, to upload.")
    if left_out:
        print(f"It has nothing for {', '.join(left_out)}: no one sender in the download is theirs.")
    return path


def _entry(file: Submission, title: str, body: list[str]) -> tuple[str, bytes]:
    assert file.sender
    stem, html = file.sender.stem, b"".join(page(title, body))
    if file.sender.system != CANVAS:
        return stem + _NAME, html
    # Canvas shows the file under the name of the student's own, so it must be of the same kind.
    if stem.casefold().endswith(".ipynb"):
        return stem, _as_notebook(title, body)
    if stem.casefold().endswith(".zip"):
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as inner:
            inner.writestr(_NAME, html)
        return stem, packed.getvalue()
    return f"{Path(stem).stem}.html", html


def _as_notebook(title: str, body: list[str]) -> bytes:
    """One block of HTML on one line, so that Markdown finds nothing in it to format."""
    block = "".join(["<div>", tag("h1", title), *body, "</div>"])
    for sign in "\n\r$`":
        block = block.replace(sign, f"&#{ord(sign)};")
    for plain, styled in _WITHOUT_A_STYLESHEET.items():
        block = block.replace(plain, styled)
    cell = {"cell_type": "markdown", "id": "feedback", "metadata": {}, "source": block}
    notebook = {"cells": [cell], "metadata": {}, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(notebook, indent=1, ensure_ascii=False).encode(errors="replace")
