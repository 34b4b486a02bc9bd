"""Finds what each cell of a lesson draws, by running it.

The words and numbers of a page are the notebook's saved outputs. Its saved pictures will not do:
they are too wide for a phone, and white on a dark page.
"""

import io
from contextlib import chdir, redirect_stdout
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any
from unittest.mock import patch

from matplotlib.figure import Figure

from lessonkit.drawing.definition import Settings

from . import BuildError
from .charts import Chart, redraw


@dataclass(frozen=True)
class Shown:
    """One of the course's figures, as a cell asks for it."""

    which: int | str
    settings: Settings


Picture = Chart | Shown


@dataclass(frozen=True)
class Pictures:
    name: str
    cells: tuple[str, ...]
    folder: Path = field(repr=False)

    def run(self) -> list[list[Picture]]:
        """The pictures of each cell, in order."""
        found: list[list[Picture]] = []

        def figure(which: int | str = "overview", /, **settings: Any) -> None:
            found[-1].append(Shown(which, settings))

        def chart(finished: Figure, alt: str) -> None:
            found[-1].append(redraw(finished, alt))

        names = {"display": lambda *_: None}
        with (
            patch("shadowgeom.explore", figure),
            patch("shadowgeom.figures.figure", figure),
            patch("shadowgeom.figures.charts.mime_bundle", chart),
            patch("IPython.display.publish_display_data"),
            redirect_stdout(io.StringIO()),
            chdir(self.folder),
        ):
            for source in self.cells:
                found.append([])
                try:
                    exec(source, names)
                except Exception as error:
                    fault = f"{type(error).__name__}: {error}"
                    raise BuildError(f"{self.name} stops with {fault}, in\n\n{source}") from None
        return found
