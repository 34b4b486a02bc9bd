"""What a browser may rely on in a frame, and that each handle's track matches the drawing."""

import json
from dataclasses import replace
from io import BytesIO
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import Image
from pytest import approx

import shadowgeom as sg
from lessonkit.drawing.output.css import fonts_css, picture_css
from lessonkit.drawing.output.frame import as_svg, to_frame
from lessonkit.drawing.primitives import Layer
from lessonkit.drawing.style import DPI, PAGE
from shadowgeom.figures.catalogue import FIGURES
from shadowgeom.figures.style import PALETTE
from tests.figures.drawing import scene_of
from tests.figures.samples import scenes, starting_settings
from tools.browser.jupyterlab import chromium, find_chromium

every_figure = pytest.mark.parametrize("which", FIGURES)


@every_figure
def test_a_frame_is_plain_data_and_each_element_is_one_element(which):
    for _, scene in scenes(which)[::5]:
        picture = to_frame(scene)
        assert json.loads(json.dumps(picture, allow_nan=False)) == picture
        svg = ElementTree.XML(as_svg(picture))
        assert len(svg) == len(picture["elements"])
        assert not svg.findall(".//*[@id]")
        assert len(svg.findall(".//{*}text")) == len(scene.labels) + len(scene.hints)
        settings = [handle.get("data-setting") for handle in svg.findall("*[@class='sg-handle']")]
        assert settings == [handle["setting"] for handle in picture["handles"]]


def test_only_what_moves_changes():
    before, after = (
        to_frame(scene_of(5, orbit_angle_deg=angle))["elements"] for angle in (140, 142)
    )
    assert 0 < len(set(after) - set(before)) <= 6, "two markers, their handles, and a label or two"


@pytest.mark.parametrize("which", [1, 2, 3, 4, 5, "overview", "inclined"])
def test_a_cached_panel_matches_one_drawn_afresh(which):
    definition = FIGURES[which]
    for start in map(definition.resolve_settings, starting_settings(definition)):
        for name in start.keys() & {"view_deg", "orbit_angle_deg", "past_node_deg"}:
            moved = {**start, name: start[name] + 20}
            before, after = definition.build_scene(**start), definition.build_scene(**moved)
            assert set(before.viewports.values()) & set(after.viewports.values())
            definition.build_scene(
                **{**start, definition.controls[0].name: 1}
            )  # this evicts the cached panels
            assert to_frame(definition.build_scene(**moved)) == to_frame(after), moved


@every_figure
def test_every_figure_has_something_to_drag(which):
    assert any(viewport.handles for viewport in scenes(which)[0][1].viewports.values())


def test_a_planets_name_stays_text():
    picture = to_frame(scene_of("overview", body=replace(sg.MARS, name="<b>$5 & $6</b>")))
    assert "&lt;b&gt;$5 &amp; $6&lt;/b&gt;" in picture["readouts"]
    assert "<b>$5 & $6</b>" in ElementTree.XML(as_svg(picture)).get("aria-label")


@every_figure
def test_controls_have_plain_and_distinct_names(which):
    labels = [control.label for control in FIGURES[which].controls]
    assert len(set(labels)) == len(labels)
    assert not set("".join(labels)) & set("$<>_*")


def distance_to_drawing(viewport, pixel):
    """Return the pixels to the nearest line or marker, ignoring grids, the planet and shading."""
    gaps = []
    for shape in viewport.shapes:
        for polyline in shape.polylines if shape.layer >= Layer.LINES else []:
            if shape.layer == Layer.POINTS:
                gaps.append(np.hypot(*(polyline[:-1].mean(axis=0) - pixel)))
            elif len(polyline) > 1:
                start, along = polyline[:-1], np.diff(polyline, axis=0)
                part = np.vecdot(pixel - start, along) / np.maximum(np.vecdot(along, along), 1e-9)
                gaps.append(np.hypot(*(start + part.clip(0, 1)[:, None] * along - pixel).T).min())
    return min(gaps)


@every_figure
def test_a_track_passes_through_the_thing_as_drawn_at_each_value(which):
    definition = FIGURES[which]
    for given, layout in zip(
        [{}, starting_settings(definition)[-1]], ("wide", "narrow"), strict=True
    ):
        start = definition.resolve_settings(given)
        for name, viewport in definition.build_scene(layout, **start).viewports.items():
            for index, handle in enumerate(viewport.handles):
                assert (np.diff(handle.values) > 0).all()
                for n in np.unique(np.linspace(0, len(handle.values) - 1, 6).astype(int)):
                    moved = definition.change_setting(
                        start, handle.setting, handle.values[n].item()
                    )
                    scene, where = definition.build_scene(layout, **moved), (name, moved)
                    there, promised = scene.viewports[name], handle.track[n]
                    assert there.handles[index].at == approx(promised, abs=0.1), where
                    assert 0 < promised[0] < scene.width and 0 < promised[1] < scene.height, where
                    assert distance_to_drawing(there, promised) < 1, where


def test_a_handles_position_matches_its_svg_and_its_track():
    picture = to_frame(scene_of(1, date_angle_deg=90))
    handle = picture["handles"][0]
    assert [90, handle["x"], handle["y"]] in handle["track"]
    assert handle["y"] < picture["height"] / 2, "at 90° the shadow points up the page"
    assert f"translate({handle['x']} {handle['y']})" in "".join(picture["elements"])


@pytest.mark.parametrize("which", [1, 2, 3, 4, 5, "overview", "inclined"])
def test_the_near_side_of_a_3d_panel_follows_the_pointer(which):
    scene = scene_of(which)
    (view,), before = to_frame(scene)["rotation_areas"], scene.viewports["space"]
    dragged = scene.settings[view["setting"]] + 10 * view["degrees_per_px"]
    after = scene_of(which, **{view["setting"]: dragged}).viewports["space"]
    assert after.pixels(before.eye)[0] > before.pixels(before.eye)[0]
    x, y, width, height = view["box"]
    assert x < before.origin[0] < x + width and y < scene.height - before.origin[1] < y + height


@pytest.fixture(scope="module")
def page():
    if find_chromium() is None:
        pytest.skip("No Chromium: put it on PATH, or set CHROMIUM to its path")
    with chromium() as browser, browser.new_context(device_scale_factor=2) as context:
        yield context.new_page()


def screenshot(page, scene, *, media, theme=""):
    style = f"<style>{fonts_css()}{picture_css(PALETTE, '.dark')}</style>"
    page.emulate_media(media=media)
    page.set_content(f'{style}<body class="{theme}">{as_svg(to_frame(scene))}')
    page.evaluate("document.fonts.ready")
    return Image.open(BytesIO(page.locator(".sg-picture").screenshot())).convert("RGB")


def blurred(image):
    """Two rasterisers smooth edges differently, so compare averages over three screen pixels."""
    return np.asarray(image.reduce(6), dtype=int)


@pytest.mark.parametrize("which", [2, 4, 5, "year", "cones"])
def test_a_printed_page_shows_the_still_with_no_handles(page, which):
    shown = screenshot(page, scene_of(which), media="print", theme="dark")
    png = BytesIO()
    sg.figures.figure(which).savefig(png, dpi=2 * DPI)
    still = blurred(Image.open(png).convert("RGB").crop((0, 0, *shown.size)))
    assert np.abs(blurred(shown) - still).max() < 50
    assert np.abs(blurred(screenshot(page, scene_of(which), media="screen")) - still).max() > 100


def test_the_dark_palette_is_switched_on_by_a_selector(page):
    corner = screenshot(page, scene_of(1), media="screen", theme="dark").getpixel((2, 2))
    assert f"#{bytes(corner).hex()}" == PAGE.dark
