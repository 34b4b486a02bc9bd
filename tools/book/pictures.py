"""Run a lesson's cells to find the charts and figures that each one displays.

A page's text and numbers come from the notebook's saved outputs. Its pictures must be redrawn,
because the saved ones are too wide for a phone and have a white background.
"""

import ast
import io
from contextlib import chdir, redirect_stdout
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from lessonkit.drawing.definition import Settings
from shadowgeom.figures.catalogue import FIGURES
from shadowgeom.figures.charts import collect_charts
from shadowgeom.live.explorer import Explorer

from . import BuildError
from .charts import Chart, redraw


@dataclass(frozen=True)
class LiveFigure:
    """A figure that a cell displays with `sg.explore`, and its starting settings."""

    which: int | str
    settings: Settings


Picture = Chart | LiveFigure


@dataclass(frozen=True)
class PictureJob:
    """A job for `cache.results` that runs the code `cells` of the lesson `name`, in `folder`."""

    name: str
    cells: tuple[str, ...]
    folder: Path = field(repr=False)

    def run(self) -> list[list[Picture]]:
        """Return a list of pictures for each cell."""
        namespace = {"display": lambda *_: None}
        with redirect_stdout(io.StringIO()), chdir(self.folder):
            return [self._pictures(source, namespace) for source in self.cells]

    def _pictures(self, source: str, namespace: dict[str, Any]) -> list[Picture]:
        try:
            with collect_charts() as charts:
                result = _run_cell(source, namespace)
            pictures: list[Picture] = [redraw(figure, alt) for figure, alt in charts]
        except Exception as error:
            cause = f"{type(error).__name__}: {error}"
            raise BuildError(f"{self.name} stops with {cause}, in\n\n{source}") from None
        if isinstance(result, Explorer):
            definition, settings = result.definition_and_settings
            [which] = (key for key in FIGURES if FIGURES[key] is definition)
            pictures.append(LiveFigure(which, settings))
        return pictures


def _run_cell(source: str, namespace: dict[str, Any]) -> object:
    """Run a cell's code. Return the value of its final expression, which Jupyter would display."""
    cell = ast.parse(source)
    last = cell.body.pop() if cell.body and isinstance(cell.body[-1], ast.Expr) else None
    exec(compile(cell, "<cell>", "exec"), namespace)
    return last and eval(ast.unparse(last), namespace)
