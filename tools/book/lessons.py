"""Convert a lesson's notebook into the notebook from which Sphinx builds its page."""

import ast
import re
from collections.abc import Callable, Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

import nbformat
from nbformat.v4 import new_markdown_cell, new_output

from lessonkit.proofs.layout import LineLayout
from lessonkit.proofs.line import METADATA_KEY
from shadowgeom.practice import exercises as exercises_of

from . import BuildError, exercises, maths
from .pictures import LiveFigure, Picture, PictureJob

_NOTEBOOK_ONLY = re.compile(r'<span class="notebook-only">.*?</span>', re.S)
_TITLE = re.compile(r"# (?P<number>\d+) · (?P<question>.+)")


@dataclass
class Lesson:
    path: Path

    @cached_property
    def notebook(self) -> Any:
        return nbformat.read(self.path, as_version=4)

    @property
    def number(self) -> str:
        return self._title["number"]

    @property
    def question(self) -> str:
        return self._title["question"].replace("'", "’")

    @property
    def _title(self) -> re.Match[str]:
        if title := _TITLE.match(self.notebook.cells[0].source):
            return title
        raise BuildError(f"{self.path.name} must start with a title such as '# 04 · How far?'.")

    def picture_job(self) -> PictureJob:
        sources = [cell.source for cell in self.notebook.cells if _is_run_for_book(cell)]
        return PictureJob(self.path.name, tuple(sources), self.path.parent)

    def page(
        self, pictures: Sequence[list[Picture]], draw: Callable[[Picture, list[str]], str]
    ) -> Any:
        """Return a copy of the notebook for the book, with `pictures` in place of the saved ones.

        `draw` returns a picture's HTML, given the settings that the reader may change.
        """
        page, found = deepcopy(self.notebook), iter(pictures)
        for cell in filter(_is_run_for_book, page.cells):
            for output in cell.outputs:
                if line := output.get("metadata", {}).get(METADATA_KEY):
                    output.data = {"text/html": maths.step(LineLayout(**line))}
                elif "text/html" in output.get("data", {}):
                    output.data["text/html"] = _restyle_table(output.data["text/html"])
            self._replace_pictures(cell, next(found), draw)
        page.cells = list(_book_cells(page.cells))
        return page

    def _replace_pictures(
        self, cell: Any, pictures: list[Picture], draw: Callable[[Picture, list[str]], str]
    ) -> None:
        saved = [index for index, output in enumerate(cell.outputs) if _is_picture(output)]
        if len(saved) != len(pictures):
            raise BuildError(
                f"In {self.path.name}, this cell draws {len(pictures)} of the course's pictures "
                f"and has {len(saved)} saved:\n\n{cell.source}\n\nUse show, or end the cell "
                "with sg.explore, and run `python3 start.py refresh`."
            )
        drag = cell.metadata.get("shadowgeom", {}).get("drag", [])
        for index, picture in zip(saved, pictures, strict=True):
            cell.outputs[index] = new_output("display_data", {"text/html": draw(picture, drag)})
        if (
            any(isinstance(p, LiveFigure) for p in pictures)
            and len(ast.parse(cell.source).body) == 1
        ):
            cell.metadata.setdefault("tags", []).append("remove-input")  # show only the figure


def _book_cells(cells: list[Any]) -> Iterator[Any]:
    done = set()
    for cell in cells:
        if "notebook-only" in cell.metadata.get("tags", []):
            continue
        if labels := _tag_suffixes(cell, "exercise-"):
            if labels[0] in done:  # an exercise's three cells become one
                continue
            done.add(labels[0])
            exercise = exercises_of(int(labels[0].partition(".")[0]))[labels[0]]
            cell = new_markdown_cell(exercises.markdown(exercise))
        if cell.cell_type == "markdown":
            cell.source = _NOTEBOOK_ONLY.sub("", cell.source)
        for name in _tag_suffixes(cell, "equation-"):
            yield new_markdown_cell(f"(equation-{name})=")
        yield cell


def _tag_suffixes(cell: Any, prefix: str) -> list[str]:
    tags = cell.metadata.get("tags", [])
    return [tag.removeprefix(prefix) for tag in tags if tag.startswith(prefix)]


def _is_run_for_book(cell: Any) -> bool:
    left_out = _tag_suffixes(cell, "exercise-") or "notebook-only" in cell.metadata.get("tags", [])
    return cell.cell_type == "code" and not left_out


def _restyle_table(html: str) -> str:
    """Replace a pandas table's styles with the book's. Return other HTML unchanged."""
    if table := re.search(r"<table[^>]*>(.*)</table>", html, re.S):
        rows = table[1].replace("<th></th>", "<td></td>").replace("<td>-", "<td>−")
        return f'<div class="table scrolls"><table class="data">{rows}</table></div>'
    return html


def _is_picture(output: Any) -> bool:
    data = output.get("data", {})
    return "image/png" in data or "<img" in data.get("text/html", "")
