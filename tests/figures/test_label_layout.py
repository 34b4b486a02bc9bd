"""Over each figure's whole range, no text covers other text or leaves its panel."""

from itertools import combinations, pairwise

import numpy as np
import pytest
from fontTools.ttLib import TTFont

from lessonkit.drawing.output.css import FONT_FILES
from lessonkit.drawing.output.frame import MIN_WIDE_PX
from lessonkit.drawing.output.still import footer
from lessonkit.drawing.placement import LabelRequest, place_labels
from lessonkit.drawing.primitives import Box, Label, Shape
from lessonkit.drawing.scene import MARGIN
from lessonkit.drawing.style import LINE
from lessonkit.drawing.typesetting import as_html, as_plain, typeset
from shadowgeom.figures.catalogue import FIGURES
from tests.figures.samples import scenes
from tools.fonts import CHARACTERS

MIN_WIDTH_SHOWN = {"wide": MIN_WIDE_PX, "narrow": 280}
every_figure = pytest.mark.parametrize("which", FIGURES)


@every_figure
def test_text_is_clear_of_text_and_inside_its_panel(which):
    for given, scene in scenes(which):
        where = f"at {given}, {scene.layout}"
        boxes = [(label.text, label.box) for label in [*scene.labels, *scene.hints]]
        for (text, box), (other_text, other) in combinations(boxes, 2):
            assert not box.overlaps(other), f"{text!r} is on {other_text!r} {where}"
        for text, box in boxes:
            assert scene.page.bounds.contains(box), f"{text!r} leaves the page {where}"
        for viewport in scene.viewports.values():
            for request in viewport.label_requests:
                assert viewport.bounds.contains(request.label.box), (request.label.text, where)
            for polyline in (polyline for shape in viewport.shapes for polyline in shape.polylines):
                assert np.abs(polyline).max() < 1e5, f"a shape has huge coordinates {where}"


@every_figure
def test_read_outs_and_the_remark_each_fit_one_line(which):
    for given, scene in scenes(which):
        assert len(scene.readouts) <= 4
        if scene.layout == "wide":
            lines = footer(scene)
            for label in lines:
                assert label.box.right <= scene.width - MARGIN, (label.text, given)
                assert "nan" not in label.text.split()
            for one, other in combinations(lines, 2):
                assert not one.box.overlaps(other.box), (one.text, given)


@every_figure
def test_no_letter_is_shown_under_11_pixels(which):
    for _, scene in scenes(which):
        shrink = MIN_WIDTH_SHOWN[scene.layout] / scene.width
        for label in [*scene.labels, *scene.hints]:
            for run in label.line.runs:
                assert label.size * run.scale * shrink >= 11, label.text


@every_figure
def test_the_web_fonts_have_every_character(which):
    lines = {label.line for _, scene in scenes(which) for label in [*scene.labels, *footer(scene)]}
    for run in (run for line in lines for run in line.runs):
        assert set(run.text) <= set(CHARACTERS[run.face]), "add it in tools/fonts.py, and run that"


@pytest.mark.parametrize("face", FONT_FILES)
def test_the_font_files_have_the_characters_that_the_tool_lists(face):
    assert set(map(chr, TTFont(FONT_FILES[face]).getBestCmap())) >= set(CHARACTERS[face])


def test_a_radical_has_a_bar_over_exactly_its_bracket():
    line = typeset("$√(1 − (x/a)^2) + 1$")
    assert "".join(run.text for run in line.runs) == "√1 − (x/a)2 + 1"
    ((start, stop),) = line.bars
    assert (start, stop) == (line.runs[1].x, line.runs[-1].x)
    assert as_plain("$√(r + R)$") == "√(r + R)"


def test_markup_becomes_html_and_other_text_stays_text():
    assert (
        as_html("$a_i < *k$ & <b>") == "<i>a</i><sub><i>i</i></sub> &lt; <b>k</b> &amp; &lt;b&gt;"
    )


def request_at(x, y):
    return LabelRequest(Label("label", 0, 0, 14), np.array([[x, y]]), (1, 0), 3)


def test_a_label_takes_its_preferred_side_unless_a_line_is_there():
    free, blocked = request_at(100, 100), request_at(100, 100)
    place_labels([free], Box(0, 0, 200, 200), [])
    place_labels(
        [blocked], Box(0, 0, 200, 200), [Shape([np.array([[100, 100], [200, 100]])], LINE)]
    )
    assert free.label.x > 100
    assert free.label.box.bottom < 100 < free.label.box.top
    assert not blocked.label.box.overlaps(Box(100, 99, 200, 101))


def test_a_crowd_of_labels_spreads_out_on_leader_lines():
    crowd = [request_at(5, 5) for _ in range(6)]
    leaders = place_labels(crowd, Box(0, 0, 200, 200), [])
    assert leaders
    assert not any(a.label.box.overlaps(b.label.box) for a, b in combinations(crowd, 2))


def test_a_label_changes_sides_once_as_a_line_sweeps_through_it():
    places = []
    for height in np.arange(80, 120, 0.25):
        request, line = request_at(100, 100), np.array([[60, height - 5], [190, height + 5]])
        place_labels([request], Box(0, 0, 200, 200), [Shape([line], LINE)])
        places.append(complex(request.label.x, request.label.y))
    steps = sorted(abs(after - before) for before, after in pairwise(places))
    assert steps[-1] > 12 and steps[-2] < 5


def test_a_label_glides_with_its_subject():
    """A spoke turns a degree at a time, and its name sits beside it."""
    places = []
    for turn in np.radians(np.arange(360)):
        way = np.array([np.cos(turn), np.sin(turn)])
        request = LabelRequest(
            Label("$r$", 0, 0, 18), np.array([100 + 40 * way]), (-way[1], way[0]), 3.5
        )
        place_labels([request], Box(0, 0, 200, 200), [Shape([100 + np.outer([0, 80], way)], LINE)])
        places.append(complex(request.label.x, request.label.y))
    assert max(abs(after - before) for before, after in pairwise(places)) < 2
