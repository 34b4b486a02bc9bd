"""WCAG 2's contrast, in both palettes: 4.5 for text on what lies under it, and 3 for lines."""

import numpy as np
import pytest
from matplotlib.colors import to_rgb
from matplotlib.path import Path

from lessonkit.drawing.primitives import Layer
from lessonkit.drawing.style import PAGE, RULE
from shadowgeom.figures import LOOK
from shadowgeom.figures.catalogue import FIGURES
from shadowgeom.figures.style import PALETTE
from tests.figures.samples import scenes

PALETTES = {
    theme: {colour: np.array(to_rgb(getattr(colour, theme))) for colour in PALETTE.colours}
    for theme in ("light", "dark")
}
every_figure = pytest.mark.parametrize("which", FIGURES)


def contrast(one, other):
    def luminance(rgb):
        linear = np.where(rgb <= 0.04045, rgb / 12.92, ((rgb + 0.055) / 1.055) ** 2.4)
        return linear @ [0.2126, 0.7152, 0.0722]

    darker, lighter = sorted([luminance(one), luminance(other)])
    return (lighter + 0.05) / (darker + 0.05)


def fills_under_labels(scene):
    """For each label, its colour and the pens that fill its middle, lowest first."""
    for viewport in scene.viewports.values():
        labels = [request.label for request in viewport.label_requests]
        middles = np.reshape([label.box for label in labels], (-1, 2, 2)).mean(axis=1)
        covers = [
            (shape.pen, Path(polyline).contains_points(middles))
            for shape in viewport.shapes
            if shape.pen.fill and labels
            for polyline in shape.polylines
        ]
        for index, label in enumerate(labels):
            yield label, tuple(pen for pen, under in covers if under[index])


def test_the_measure_gives_the_known_ratios():
    assert contrast(np.zeros(3), np.ones(3)) == pytest.approx(21)
    assert contrast(np.array(to_rgb("#767676")), np.ones(3)) == pytest.approx(4.54, abs=0.005)


@every_figure
def test_text_stands_out_from_what_is_under_it(which):
    cases = {}
    for given, scene in scenes(which):
        cases |= {(line.colour, ()): line.text for line in [*scene.labels, *scene.readouts]}
        cases |= {(w.colour, pens): (w.text, given) for w, pens in fills_under_labels(scene)}
    for name, palette in PALETTES.items():
        for (colour, pens), where in cases.items():
            ground = page = palette[PAGE]
            for pen in pens:
                paint = page + pen.tint * (palette[pen.fill] - page)
                ground = ground + pen.opacity * (paint - ground)
            assert contrast(palette[colour.for_text], ground) >= 4.5, (name, where)


@every_figure
def test_lines_stand_out_from_the_page(which):
    """Decorative lines are exempt: grids, page-coloured borders and the globe's meridians."""
    pens = {
        shape.pen
        for _, scene in scenes(which)
        for viewport in scene.viewports.values()
        for shape in viewport.shapes
        if shape.pen.stroke not in (None, RULE, PAGE)
        and (shape.layer != Layer.SOLIDS or shape.closed)
    }
    for name, palette in PALETTES.items():
        for pen in pens:
            ink = palette[PAGE] + pen.opacity * (palette[pen.stroke] - palette[PAGE])
            assert contrast(ink, palette[PAGE]) >= 3, (name, pen)


@pytest.mark.parametrize("role", sorted(set(LOOK) - {"sunlit"}))
def test_a_charts_lines_stand_out(role):
    assert contrast(np.array(to_rgb(LOOK[role]["color"])), np.ones(3)) >= 3
