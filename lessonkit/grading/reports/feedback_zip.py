"""Zip a set's feedback for upload, naming each file as the learning system named the submission."""

import io
import json
import zipfile
from collections.abc import Mapping
from pathlib import Path

from ...files import atomic_path
from ..autograde import statuses
from ..folder import Course
from ..submissions.inbox import InboxFile
from ..submissions.senders import CANVAS
from .feedback import feedback
from .html_page import page, tag
from .scores import Score

_NAME = "feedback.html"
_INLINE_STYLES = {
    "<pre class=prose>": '<pre style="white-space: pre-wrap; font-family: sans-serif">',
    "<ul>": '<ul style="list-style-type: none; padding-left: 0">',
    " <span>": " · <span>",  # between a problem's title and its mark
}


def write_feedback_zip(course: Course, set_name: str, scores: Mapping[str, Score]) -> Path | None:
    """Write the feedback zip and return its path, or return None if nobody handed in a file.

    If no file came from a learning system's download, the zip has a folder for each student.
    """
    files = [file for score in scores.values() for file in score.submission.files]
    if not files:
        return None
    has_download = any(file.sender for file in files)
    path = course.root / "upload" / f"{set_name}-feedback.zip"
    left_out = []
    with (
        atomic_path(path) as temporary,
        zipfile.ZipFile(temporary, "w", zipfile.ZIP_DEFLATED) as archive,
    ):
        for student, score in scores.items():
            if not score.submission.files:
                continue
            downloaded = [file for file in score.submission.files if file.sender]
            title, body = score.problem_set.title("title"), list(feedback(course, student, score))
            if statuses.TWO_SENDERS in score.notes or (has_download and not downloaded):
                left_out.append(student)
            elif downloaded:
                latest = max(
                    reversed(downloaded),
                    key=lambda file: (file.download_set == set_name, file.is_work),
                )
                archive.writestr(*_zip_member(latest, title, body))
            else:
                archive.writestr(f"{student}/{set_name}.html", b"".join(page(title, body)))
    print(f"Wrote {path}, to upload.")
    if left_out:
        print(f"It has nothing for {', '.join(left_out)}, who have no sender, or more than one.")
    return path


def _zip_member(file: InboxFile, title: str, body: list[str]) -> tuple[str, bytes]:
    """Return the name and content of the zip member that returns feedback to the file's sender."""
    assert file.sender
    stem, html = file.sender.stem, b"".join(page(title, body))
    if file.sender.system != CANVAS:
        return stem + _NAME, html
    # Canvas renames our file to the student's own file name, so the file types must agree.
    if stem.casefold().endswith(".ipynb"):
        return stem, _as_notebook(title, body)
    if stem.casefold().endswith(".zip"):
        packed = io.BytesIO()
        with zipfile.ZipFile(packed, "w") as inner:
            inner.writestr(_NAME, html)
        return stem, packed.getvalue()
    return f"{Path(stem).stem}.html", html


def _as_notebook(title: str, body: list[str]) -> bytes:
    """Return the feedback as a notebook. Its HTML is one line, so that Markdown leaves it alone."""
    block = "".join(["<div>", tag("h1", title), *body, "</div>"])
    for sign in "\n\r$`":
        block = block.replace(sign, f"&#{ord(sign)};")
    for plain, styled in _INLINE_STYLES.items():
        block = block.replace(plain, styled)
    cell = {"cell_type": "markdown", "id": "feedback", "metadata": {}, "source": block}
    notebook = {"cells": [cell], "metadata": {}, "nbformat": 4, "nbformat_minor": 5}
    return json.dumps(notebook, indent=1, ensure_ascii=False).encode(errors="replace")
