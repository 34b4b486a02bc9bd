"""`figure`, `chart` and `show`, as a notebook and a slide deck use them."""

import subprocess
import sys
from io import BytesIO
from xml.etree import ElementTree

import numpy as np
import pytest
from IPython.core.formatters import DisplayFormatter
from matplotlib.figure import Figure
from PIL import Image

import shadowgeom as sg
from lessonkit.drawing.output.embed import with_palette
from lessonkit.drawing.output.frame import to_frame
from shadowgeom.figures import LOOK, chart, figure, show
from tests.figures.drawing import scene_of


def saved(picture, kind):
    file = BytesIO()
    picture.savefig(file, format=kind)
    return file.getvalue()


@pytest.mark.parametrize("which", [3, "year"])
def test_a_figure_saves_as_vectors_and_real_text(which):
    picture = figure(which)
    assert isinstance(picture, Figure)
    svg = ElementTree.XML(saved(picture, "svg"))
    assert svg.findall(".//{*}path") and not svg.findall(".//{*}image")
    texts = [element.text for element in svg.findall(".//{*}text")]
    assert "date" in texts
    assert any(text.startswith("Drawn for") for text in texts), "print has no sliders to say so"
    assert "drag to turn" not in texts
    pdf = saved(picture, "pdf")
    assert b"/FontFile2" in pdf and b"/ToUnicode" in pdf, "its fonts are embedded, and searchable"
    assert b"/Subtype /Image" not in pdf


def test_a_still_has_no_hints():
    scene = scene_of(5)
    assert "altitude" in [label.text for label in scene.hints]
    assert "altitude" not in [text.get_text() for text in figure(5).axes[0].texts]


def test_a_chart_saves_with_real_text():
    svg = ElementTree.XML(saved(chart(title="Minutes").figure, "svg"))
    assert "Minutes" in [element.text for element in svg.findall(".//{*}text")]


@pytest.mark.parametrize("which", [1, 2, 3, 4, 5])
def test_date_and_obliquity_each_change_a_figure(which):
    settings = [{}, {"date_angle_deg": 10}, {"obliquity_deg": 35}]
    assert len({tuple(to_frame(scene_of(which, **each))["elements"]) for each in settings}) == 3


def test_full_turns_change_nothing():
    turned = figure(4, date_angle_deg=30 - 720, hour_angle_deg=50 + 360)
    assert saved(turned, "rgba") == saved(figure(4, date_angle_deg=30, hour_angle_deg=50), "rgba")


def test_a_figure_shows_itself_with_alt_text():
    data, _ = DisplayFormatter().format(figure(2, date_angle_deg=0))
    assert set(data) == {"text/html", "image/png", "text/plain"}
    assert data["text/html"].startswith('<img alt="Figure 2. At D = 0°')
    assert "0x" not in data["text/plain"]


@pytest.mark.parametrize("make", [figure, sg.explore])
@pytest.mark.parametrize(
    ("which", "settings", "error", "message"),
    [
        (6, {}, ValueError, r"figure=6 .* Type one of: 1, 2, 3, 4, 5, .*'overview'"),
        ("4", {}, ValueError, "figure='4'"),
        (1, {"date": 30}, TypeError, "date=30 .* Type any of: date_angle_deg"),
        (1, {"date_angle_deg": "30"}, TypeError, "date_angle_deg='30' .* no quotes"),
        (2, {"date_angle_deg": [1, 2]}, TypeError, "Type one number"),
        (3, {"obliquity_deg": 100}, ValueError, "obliquity_deg=100 .* from 0 to 90"),
        (4, {"hour_angle_deg": np.inf}, ValueError, "hour_angle_deg=inf"),
        (5, {"altitude_km": -1}, ValueError, "altitude_km=-1 .* inside the planet"),
        ("slant", {"beta_deg": 95}, ValueError, "beta_deg=95 .* from 0 to 90"),
        ("cones", {"orbit_radius": 0.5}, ValueError, "orbit_radius=0.5 .* from 1 to 4"),
        ("overview", {"body": "Mars"}, TypeError, "body='Mars' .* sg.MARS"),
        ("overview", {"plane": "free"}, ValueError, "plane='free' .* 'fixed'"),
    ],
)
def test_bad_input_says_what_to_type(make, which, settings, error, message):
    with pytest.raises(error, match=message):
        make(which, **settings)


def test_figures_load_neither_pyplot_nor_widgets_and_leave_matplotlib_alone():
    script = """
import sys, matplotlib
before = matplotlib.rcParams.copy()
from shadowgeom.figures import chart
from shadowgeom.figures import figure
figure(1), chart()
assert not {"matplotlib.pyplot", "ipywidgets"} & set(sys.modules)
assert dict.items(matplotlib.rcParams) == dict.items(before)
"""
    result = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert result.returncode == 0, result.stderr


def test_show_publishes_one_small_image_with_escaped_alt_text(monkeypatch):
    published = []
    monkeypatch.setattr("IPython.display.publish_display_data", published.append)
    ax = chart(xlabel="ν", ylabel="$T$", title="Every look")
    for offset, (role, look) in enumerate(LOOK.items()):
        ax.plot([0, 1, 2], np.add([0, 1, 0], offset), **look, label=role)
    ax.legend()
    ax.figure.colorbar(ax.scatter([0, 1], [0, 1], c=[0, 1]))
    show(ax, alt='Where r < a, "shadow".')
    (data,) = published
    assert data["text/html"].startswith('<img alt="Where r &lt; a, &quot;shadow&quot;."')
    assert len(data["text/html"]) < 100_000
    assert Image.open(BytesIO(saved(ax.figure, "png"))).getpixel((0, 0)) == (255, 255, 255, 255)


def test_show_insists_on_a_chart_and_on_alt_text():
    with pytest.raises(ValueError, match="alt=' '"):
        show(chart(), alt=" ")
    with pytest.raises(TypeError, match="not a chart"):
        show([1, 2], alt="A list.")


def test_the_formulas_and_the_ray_trace_differ_by_more_than_colour():
    styles = [LOOK[role]["linestyle"] for role in ("exact", "paper", "misprint", "witness")]
    assert len(set(styles)) == len(styles)


def shown_ticks(monkeypatch, ax):
    monkeypatch.setattr("IPython.display.publish_display_data", lambda data: None)
    monkeypatch.setattr("shadowgeom.figures.charts.mime_bundle", lambda *_: {})  # pixels are slow
    show(ax, alt="A line.")
    low, high = ax.get_xlim()
    return [
        tick.get_text() for tick in ax.get_xticklabels() if low <= tick.get_position()[0] <= high
    ]


@pytest.mark.parametrize("ends", [(0, 90), (0, 360), (-180, 180), (66, 114)])
def test_ticks_on_an_angle_meet_90_degrees(monkeypatch, ends):
    ax = chart(xlabel="angle (°)")
    ax.plot(ends, [0, 1])
    assert "90" in shown_ticks(monkeypatch, ax)


def test_ticks_that_were_chosen_are_kept(monkeypatch):
    ax = chart(xlabel="angle (°)")
    ax.set_xticks([0, 50, 100])
    assert shown_ticks(monkeypatch, ax) == ["0", "50", "100"]


def test_months_are_named(monkeypatch):
    ax = chart()
    ax.plot(np.array(["2026-01-01", "2026-12-31"], dtype="datetime64"), [0, 1])
    assert shown_ticks(monkeypatch, ax)[:3] == ["Jan 2026", "Mar", "May"]


def test_a_stills_palette_keeps_every_hue():
    full = Image.open(BytesIO(saved(figure(5), "png"))).convert("RGB")
    errors = np.abs(np.asarray(with_palette(full).convert("RGB"), dtype=int) - full).max(axis=2)
    assert errors.max() < 24
    assert (errors == 0).mean() > 0.85, "flat areas are exact"
