"""Every figure, by number or name. To add one, put a module in `plates` and list it here."""

from typing import Any

from matplotlib.figure import Figure

from lessonkit.drawing.output.printed import to_figure
from lessonkit.drawing.plate import Plate

from .. import inputs
from .plates import (
    arc_in_shadow,
    cones,
    declination,
    diameter,
    ecliptic,
    equatorial_ellipse,
    error,
    inclined,
    longitude,
    orbit_ellipse,
    oval,
    overview,
    pole_angle,
    seasons,
    shadow_test,
    slant,
    swept,
    tube,
    year,
)

PLATES: dict[int | str, Plate] = {
    1: ecliptic.PLATE,
    2: equatorial_ellipse.PLATE,
    3: pole_angle.PLATE,
    4: orbit_ellipse.PLATE,
    5: arc_in_shadow.PLATE,
    "overview": overview.PLATE,
    "year": year.PLATE,
    "error": error.PLATE,
    "seasons": seasons.PLATE,
    "shadow_test": shadow_test.PLATE,
    "longitude": longitude.PLATE,
    "diameter": diameter.PLATE,
    "declination": declination.PLATE,
    "tube": tube.PLATE,
    "slant": slant.PLATE,
    "inclined": inclined.PLATE,
    "cones": cones.PLATE,
    "oval": oval.PLATE,
    "swept": swept.PLATE,
}


def find(which: int | str) -> Plate:
    inputs.choice("figure", which, list(PLATES))
    return PLATES[which]


def figure(which: int | str, /, **settings: Any) -> Figure:
    """Figure 1 to 5 of the paper, reconstructed, or one of the course's own, by name.

    docs/api.md lists the names, such as "overview" and "slant".
    The settings are those of its sliders in `sg.explore`, such as `date_angle_deg=30`.
    The result shows itself in a notebook, and its `savefig` writes SVG, PDF or PNG.
    """
    plate = find(which)
    return to_figure(plate.draw(**plate.settings(settings)))
