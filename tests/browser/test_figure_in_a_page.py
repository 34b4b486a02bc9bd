"""The script by itself in a bare page. Its frames come from this test, which can hold them back."""

from base64 import b64encode
from dataclasses import dataclass, field
from itertools import pairwise
from math import dist

import numpy as np
import pytest
from playwright.sync_api import Page, expect
from pytest import approx

from lessonkit.drawing.output.frame import MIN_WIDE_PX
from lessonkit.widget.assets import script, stylesheet
from lessonkit.widget.frames import draw_frame, encode_frames, settings_from_json
from lessonkit.widget.spec import build_spec
from shadowgeom.figures.catalogue import FIGURES
from shadowgeom.figures.style import PALETTE
from tools.browser.jupyterlab import PATIENCE_MS

DATE, ALTITUDE = "date_angle_deg", "altitude_km"
MIN_DRAG_PX = 120  # a shorter track takes a drag this long
LAPTOP_PX = 529  # what JupyterLab leaves of a screen 768 pixels high

PAGE = f"""<!doctype html><html lang="en"><title>A figure</title>
<style>{stylesheet(PALETTE, ".dark")} body {{ margin: 0 }}</style><main></main>
<script type="module">{script()}
window.start = (spec, onDemand) => {{
  window.figure?.remove();
  window.requests = [];
  window.settings = spec.settings;
  const frames = request => new Promise((resolve, reject) =>
    requests.push({{request, resolve, reject}}));
  const onChange = settings => window.settings = settings;
  const main = document.querySelector("main");
  window.figure = new Figure(main, spec, {{frames, onDemand}}, {{onChange}});
}};
window.respond = (index, text) =>
  requests[index].resolve(Uint8Array.from(atob(text), letter => letter.charCodeAt(0)));
</script>"""

IS_SHOWN = """elements => {
  const wanted = document.createElementNS('http://www.w3.org/2000/svg', 'g');
  wanted.innerHTML = elements.join('');
  return wanted.innerHTML === document.querySelector('.sg-picture > g').innerHTML;
}"""

# Eighteen moves, too quick for any response. It counts the pictures shown, and the requests made.
SWEEP = """slider => {
  const pictures = new Set(), before = requests.length;
  for (let date = 5; date < 360; date += 20) {
    slider.value = date;
    slider.dispatchEvent(new Event('input'));
    pictures.add(document.querySelector('.sg-picture').innerHTML);
  }
  return [pictures.size, requests.length - before];
}"""

SMALLEST_TEXT = """() => Math.min(...[...document.querySelectorAll('.sg-figure *')]
  .filter(node => [...node.childNodes].some(child => child.data?.trim()))
  .filter(node => !node.closest('.sg-spoken'))
  .map(node => parseFloat(getComputedStyle(node).fontSize) * (node.getScreenCTM?.().a ?? 1)))"""


@dataclass
class Figure:
    page: Page
    served: list = field(default_factory=list)
    drawn: int = 0

    def open(self, which, width=840, offered=None, **settings):
        self.definition, self.served = (
            FIGURES[which],
            [],
        )
        self.start = self.definition.resolve_settings(settings)
        self.page.set_viewport_size({"width": width, "height": 1400})
        self.page.evaluate(
            "args => start(...args)",
            [build_spec(self.definition, self.start, offered), not offered],
        )

    @property
    def settings(self):
        return self.page.evaluate("settings")

    def waiting(self):
        return self.page.evaluate(
            "n => requests.slice(n).map(each => each.request)", len(self.served)
        )

    def respond(self, request, values=None):
        """Respond to `request`, which must be the oldest one still waiting."""
        settings = settings_from_json(self.definition, request["settings"], self.start)
        values = [
            settings_from_json(
                self.definition, {**request["settings"], request["name"]: value}, self.start
            )[request["name"]]
            for value in values or request["values"][:3]
        ]
        series = encode_frames(
            self.definition, settings, request["name"], values, request["layout"]
        )
        index = len(self.served)
        self.page.evaluate("args => respond(...args)", [index, b64encode(series).decode()])
        self.served.append(request)
        self.drawn += len(values)

    def serve_until(self, done):
        for _ in range(2000):
            if done():
                return
            for request in self.waiting():
                self.respond(request)
            self.page.wait_for_timeout(15)
        pytest.fail("The figure never got there.")

    def settle(self, layout="wide"):
        """Serve frames until the figure is idle, and check that it shows its settings' frame."""
        self.serve_until(lambda: self.page.locator(".sg-stage[aria-busy=false]").count())
        exact = draw_frame(
            self.definition, settings_from_json(self.definition, self.settings, self.start), layout
        )
        assert self.page.evaluate(IS_SHOWN, exact["elements"])
        assert self.page.get_by_role("img").get_attribute("aria-label") == exact["alt"]
        return exact

    def slider(self, name):
        return self.page.get_by_role("slider", name=name)

    def type(self, name, text):
        box = self.page.get_by_role("textbox", name=name)
        box.fill(text)
        box.press("Enter")
        return box

    def on_screen(self, frame, x, y):
        box = self.page.get_by_role("img").bounding_box()
        zoom = box["width"] / frame["width"]
        return box["x"] + zoom * x, box["y"] + zoom * y

    def drag(self, path, by="mouse"):
        if by == "mouse":
            self.page.mouse.move(*path[0])
            self.page.mouse.down()
            for point in path[1:]:
                self.page.mouse.move(*point)
            self.page.mouse.up()
            return
        screen = self.page.context.new_cdp_session(self.page)
        kinds = ["touchStart", *["touchMove"] * (len(path) - 1), "touchEnd"]
        for kind, points in zip(kinds, [*([{"x": x, "y": y}] for x, y in path), []], strict=True):
            screen.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})


@pytest.fixture(scope="module")
def page(browser):
    with browser.new_context(has_touch=True) as context:
        context.set_default_timeout(PATIENCE_MS)
        page = context.new_page()
        page.set_content(PAGE)
        page.wait_for_function("window.start !== undefined")
        yield page


@pytest.fixture
def figure(page):
    errors = []
    page.on("pageerror", record := lambda error: errors.append(error))
    page.mouse.move(0, 0)
    yield Figure(page)
    page.remove_listener("pageerror", record)
    assert errors == []


@pytest.mark.parametrize("which", FIGURES)
def test_it_fits_a_laptop_and_can_be_read_on_a_phone(figure, page, which):
    figure.open(which)
    page.evaluate("document.fonts.ready.then(() => {})")
    assert page.locator(".sg-figure").bounding_box()["height"] <= LAPTOP_PX
    for width, layout in ((MIN_WIDE_PX + 1, "wide"), (280, "narrow")):
        page.set_viewport_size({"width": width, "height": 1400})
        page.locator(f"[data-layout={layout}]").wait_for()
        assert page.evaluate(SMALLEST_TEXT) >= 11
        assert page.evaluate("document.documentElement.scrollWidth") == width
    assert page.get_by_role("slider").first.bounding_box()["width"] > 280 / 2
    assert figure.waiting() == [], "a figure that nobody touches requests nothing"


def test_on_a_phone_the_slider_last_moved_follows_the_panels_down(figure, page):
    figure.open(5, 390)
    page.set_viewport_size({"width": 390, "height": 500})
    slider = figure.slider("hour angle")
    slider.press("ArrowRight")
    home, before = slider.bounding_box(), figure.settings["hour_angle_deg"]
    page.evaluate("scrollTo(0, 600)")
    page.locator(".sg-sticky").wait_for()
    box = slider.bounding_box()
    assert 0 <= box["y"] < 20
    assert (box["x"], box["width"]) == (home["x"], home["width"])
    page.touchscreen.tap(box["x"] + 5, box["y"] + box["height"] / 2)
    assert figure.settings["hour_angle_deg"] < before - 30
    assert page.evaluate("scrollY") == 600
    page.evaluate("scrollTo(0, 0)")
    expect(page.locator(".sg-sticky")).to_have_count(0)
    assert slider.bounding_box() == home


@pytest.mark.parametrize(("theme", "width"), [("light", 840), ("dark", 390)])
def test_axe_finds_nothing(figure, page, axe, theme, width):
    page.evaluate("theme => document.body.className = theme", theme)
    figure.open("overview", width)
    figure.type("altitude", "high")
    assert axe(page, ".sg-figure") == []
    figure.slider("altitude").evaluate("slider => slider.removeAttribute('aria-label')")
    assert [rule for rule, _ in axe(page, ".sg-figure")] == ["label"]


def test_sliders_say_their_values(figure):
    figure.open(5, altitude_km=700, date_angle_deg=30)
    expect(figure.slider("altitude")).to_have_attribute("aria-valuetext", "700 km")
    expect(figure.slider("date angle")).to_have_attribute("aria-valuetext", "30 degrees")
    figure.slider("altitude").press("End")
    expect(figure.slider("altitude")).to_have_attribute("aria-valuetext", "40,000 km")


@pytest.mark.parametrize(
    ("typed", "km"), [("900", 900), (" 35,786 km", 35_786), ("412,5", 412.5), ("1e3", 1000)]
)
def test_a_typed_value_is_drawn_exactly(figure, typed, km):
    figure.open(5)
    figure.type("altitude", typed)
    figure.settle()
    assert figure.settings[ALTITUDE] == km


@pytest.mark.parametrize(
    ("typed", "why"),
    [("<i>x</i>", "“<i>x</i>” is not a number"), ("-5", "out of range"), ("", "Nothing was typed")],
)
def test_a_bad_typed_value_is_rejected_with_a_message(figure, page, typed, why):
    figure.open(5, altitude_km=700)
    expect(figure.type("altitude", typed)).to_have_value("700")
    expect(page.get_by_role("status")).to_contain_text(why)
    expect(page.get_by_role("status")).to_contain_text("from 100 to 40,000")
    figure.slider("altitude").press("ArrowRight")
    expect(page.get_by_role("status")).to_be_empty()


@pytest.mark.parametrize(("by", "width"), [("mouse", 840), ("touch", 390)])
@pytest.mark.parametrize(
    ("which", "name"),
    [(1, DATE), (4, "hour_angle_deg"), (5, ALTITUDE), ("overview", "orbit_angle_deg")],
)
def test_a_handle_follows_the_pointer(figure, which, name, by, width):
    layout = "wide" if width > 660 else "narrow"
    figure.open(which, width)
    frame = figure.settle(layout)
    handle = [handle for handle in frame["handles"] if handle["setting"] == name][-1]
    track = handle["track"]
    here = min(range(len(track)), key=lambda i: abs(track[i][0] - figure.start[name]))
    way = track[here : here + 9] if here + 9 < len(track) else track[here : here - 9 : -1]
    length = sum(dist(a[1:], b[1:]) for a, b in pairwise(track))
    start = np.array([handle["x"], handle["y"]])
    points = [start, *(start + (np.array(way)[:, 1:] - start) * max(MIN_DRAG_PX / length, 1))]
    figure.drag([figure.on_screen(frame, *point) for point in points], by)
    figure.settle(layout)
    assert figure.settings[name] == approx(way[-1][0], abs=abs(way[-1][0] - way[-2][0]) / 2)


@pytest.mark.parametrize("by", ["mouse", "touch"])
def test_a_3d_panel_rotates_and_wraps_round(figure, by):
    figure.open(4, view_deg=-160)
    frame = figure.settle()
    (view,) = frame["rotation_areas"]
    x, y = figure.on_screen(frame, view["box"][0] + 10, view["box"][1] + 10)
    figure.drag([(x + px, y) for px in range(0, 121, 20)], by)
    figure.settle()
    assert figure.settings["view_deg"] == (-160 + 120 * view["degrees_per_px"] + 180) % 360 - 180


def test_frames_come_neighbours_first_and_then_coarse_to_fine(figure):
    figure.open("tube", phi_deg=50)
    figure.slider("angle φ").focus()
    figure.serve_until(lambda: figure.drawn >= 36)
    asked = [value for request in figure.served for value in request["values"][:3]]
    assert asked[0] == 51
    assert set(asked[:7]) == set(range(47, 54))
    places = sorted({-180, *asked, 180})
    assert max(b - a for a, b in pairwise(places)) <= 32

    figure.slider("angle φ").blur()
    for request in figure.waiting():
        figure.respond(request)
    figure.page.wait_for_timeout(300)
    assert figure.waiting() == []


def test_a_drag_goes_on_without_the_source_and_rests_on_the_exact_frame(figure, page):
    figure.open("overview")
    slider = figure.slider("date angle")
    slider.focus()
    figure.serve_until(lambda: figure.drawn >= 36)
    pictures, requests = slider.evaluate(SWEEP)
    assert pictures >= 10
    assert requests <= 6, "requests do not pile up"
    figure.settle()
    assert figure.settings[DATE] == 345
    followed = FIGURES["overview"].change_setting(figure.start, DATE, 345)
    assert figure.settings["hour_angle_deg"] == approx(followed["hour_angle_deg"])


def test_presets_dropdowns_and_reset(figure, page):
    figure.open("overview")
    first = figure.settle()
    page.get_by_role("button", name="Gravity Probe B").click()
    assert "649 km" in figure.settle()["alt"]
    page.get_by_role("combobox", name="planet").select_option("Mars")
    assert "Mars" in figure.settle()["alt"]
    page.get_by_role("button", name="Reset").click()
    assert figure.settle() == first


def test_play_keeps_the_clocks_time_however_few_the_frames(browser):
    with browser.new_context() as context:
        page = context.new_page()
        page.clock.install()
        page.set_content(PAGE)
        page.wait_for_function("window.start !== undefined")
        figure = Figure(page)
        figure.open(1, date_angle_deg=330)
        page.clock.pause_at(page.evaluate("Date.now()") / 1000 + 60)
        play = page.get_by_role("button", name="play the year")
        play.dispatch_event("click")
        page.clock.run_for(2700)  # a quarter of the year, in which no frame comes
        play.dispatch_event("click")
        page.clock.resume()
        figure.settle()
        assert figure.settings[DATE] == approx(60, abs=1)


def test_a_slow_source_shows_a_message_and_its_late_response_is_used(figure, page):
    figure.open(1)
    figure.slider("date angle").press("End")
    expect(page.get_by_role("status")).to_contain_text("Waiting")
    figure.settle()
    expect(page.get_by_role("status")).to_be_empty()


def test_a_source_that_fails_puts_the_slider_back(figure, page):
    figure.open(5, altitude_km=700)
    box = figure.type("altitude", "900")
    page.evaluate("requests[0].reject(new Error('The file is missing.'))")
    expect(page.get_by_role("status")).to_have_text("The file is missing.")
    expect(box).to_have_value("700")


def test_a_series_from_a_file_is_requested_once(figure, page):
    dates = [0, 90, 180, 270, 360]
    figure.open(1, offered={DATE: dates}, date_angle_deg=90)
    expect(page.get_by_role("slider")).to_have_count(1)
    figure.slider("date angle").press("ArrowRight")
    (request,) = figure.waiting()
    figure.respond(request, dates)
    figure.settle()
    figure.type("date angle", "260")
    figure.settle()
    assert (figure.settings[DATE], figure.waiting(), len(figure.served)) == (270, [], 1)


def test_the_cache_drops_its_oldest_series(page):
    held = page.evaluate(
        """async source => {
          const {FrameCache} = await import(URL.createObjectURL(
            new Blob([source], {type: 'text/javascript'})));
          const cache = new FrameCache(), dates = [...Array(361).keys()];
          for (let km = 0; km < 50; km++)
            cache.find({km, D: 0}, 'D', 'wide').add(dates.map(D => ({settings: {km, D}})));
          return cache.entries.map(series => series.settings.km);
        }""",
        script("cache.js"),
    )
    assert held == [49, 48, 47]
