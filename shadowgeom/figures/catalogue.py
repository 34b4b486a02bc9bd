"""Every figure, by number or name. To add one, put a module in `definitions` and list it here."""

from typing import Any

from matplotlib.figure import Figure

from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.output.still import to_matplotlib

from .. import inputs
from .definitions import (
    cones,
    declination,
    diameter,
    error,
    figure1_ecliptic,
    figure2_equatorial_ellipse,
    figure3_pole_angle,
    figure4_orbit_ellipse,
    figure5_arc_in_shadow,
    inclined,
    longitude,
    oval,
    overview,
    seasons,
    shadow_test,
    slant,
    swept,
    tube,
    year,
)

FIGURES: dict[int | str, FigureDefinition] = {
    1: figure1_ecliptic.FIGURE,
    2: figure2_equatorial_ellipse.FIGURE,
    3: figure3_pole_angle.FIGURE,
    4: figure4_orbit_ellipse.FIGURE,
    5: figure5_arc_in_shadow.FIGURE,
    "overview": overview.FIGURE,
    "year": year.FIGURE,
    "error": error.FIGURE,
    "seasons": seasons.FIGURE,
    "shadow_test": shadow_test.FIGURE,
    "longitude": longitude.FIGURE,
    "diameter": diameter.FIGURE,
    "declination": declination.FIGURE,
    "tube": tube.FIGURE,
    "slant": slant.FIGURE,
    "inclined": inclined.FIGURE,
    "cones": cones.FIGURE,
    "oval": oval.FIGURE,
    "swept": swept.FIGURE,
}


def find(which: int | str) -> FigureDefinition:
    inputs.choice("figure", which, list(FIGURES))
    return FIGURES[which]


def figure(which: int | str, /, **settings: Any) -> Figure:
    """Figure 1 to 5 of the paper, reconstructed, or one of the course's own, by name.

    docs/api.md lists the names, such as "overview" and "slant".
    The settings are those of its sliders in `sg.explore`, such as `date_angle_deg=30`.
    The result shows itself in a notebook, and its `savefig` writes SVG, PDF or PNG.
    """
    definition = find(which)
    return to_matplotlib(definition.build_scene(**definition.resolve_settings(settings)))
