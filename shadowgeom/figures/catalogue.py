"""Every figure in `definitions`, by its number in the paper, or else by its module's name."""

from importlib import import_module
from pkgutil import iter_modules
from typing import Any

from matplotlib.figure import Figure

from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.output.still import to_matplotlib

from .. import inputs
from . import definitions

FIGURES: dict[int | str, FigureDefinition] = {}
for _module in iter_modules(definitions.__path__):
    _definition = import_module(f"{definitions.__name__}.{_module.name}").FIGURE
    FIGURES[_definition.number or _module.name] = _definition


def find(which: int | str) -> FigureDefinition:
    inputs.choice("figure", which, sorted(FIGURES, key=str))
    return FIGURES[which]


def figure(which: int | str, /, **settings: Any) -> Figure:
    """Draw a still of one of the paper's figures (1 to 5), or of one of the course's, by name.

    docs/api.md lists the names, such as "overview" and "slant".
    The settings are those of its sliders in `sg.explore`, such as `date_angle_deg=30`.
    The result shows itself in a notebook, and its `savefig` writes SVG, PDF or PNG.
    """
    definition = find(which)
    return to_matplotlib(definition.build_scene(**definition.resolve_settings(settings)))
