"""The book, built once from a fresh copy of the course, and then read in Chromium.

Every test of the built site is in this file, since pytest-xdist would build it again for another.
SHADOWGEOM_BOOK names an already built site to test instead, such as _book.
"""

import gzip
import json
import os
import re
import shutil
import subprocess
import sys
from contextlib import ExitStack
from functools import cache
from pathlib import Path
from urllib.parse import unquote, urlsplit

import nbformat
import pytest
from axe_playwright_python.sync_playwright import Axe
from bs4 import BeautifulSoup
from playwright.sync_api import expect

from lessonkit.checking import MultipleChoice
from lessonkit.drawing.output.frame import to_frame
from lessonkit.drawing.style import INK
from shadowgeom import check
from shadowgeom.figures.catalogue import find
from shadowgeom.practice import exercises
from tools.book import ROOT
from tools.book.site import LESSONS, PARTS
from tools.browser.jupyterlab import PATIENCE_MS, chromium, find_chromium
from tools.browser.static_site import served

LESSON_NAMES = [path.stem for path in LESSONS]
CHAPTERS = ["index", *LESSON_NAMES, *(path.stem for paths in PARTS.values() for path in paths)]
PAGES = [*CHAPTERS, "search"]
PHONE, LAPTOP = {"width": 390, "height": 844}, {"width": 1366, "height": 768}
IGNORED = (ROOT / ".gitignore").read_text().replace("/", "").split()
NOTEBOOK_WORDS = re.compile(
    r"shift.?\+?.?enter|your turn|three dots|run all|(run|running|click) (the|this|that) cell", re.I
)

expect.set_options(timeout=PATIENCE_MS)


def files_in(folder):
    """Return the bytes of each file in `folder` that git does not ignore, by path."""
    seen = {}
    for place, folders, names in os.walk(folder):
        hidden = shutil.ignore_patterns(*IGNORED)(place, folders + names)
        folders[:] = set(folders) - hidden
        seen |= {Path(place, n): Path(place, n).read_bytes() for n in set(names) - hidden}
    return seen


@pytest.fixture(scope="module")
def build(tmp_path_factory):
    clone = tmp_path_factory.mktemp("book") / "a clone"
    shutil.copytree(ROOT, clone, ignore=shutil.ignore_patterns(".git", *IGNORED))
    before = files_in(clone)
    run = subprocess.run(
        [sys.executable, "-m", "tools.book"], cwd=clone, capture_output=True, text=True
    )
    assert run.returncode == 0, run.stderr
    return clone, before, run


@pytest.fixture(scope="module")
def site(request):
    if given := os.environ.get("SHADOWGEOM_BOOK"):
        return Path(given).resolve()
    return request.getfixturevalue("build")[0] / "_book"


@pytest.fixture(scope="module")
def html(site):
    """A function that parses a page as it is served, before any script has run."""
    return cache(lambda name: BeautifulSoup((site / f"{name}.html").read_bytes(), "html.parser"))


@pytest.fixture(scope="module")
def address(site):
    with served(site) as url:
        yield url


@pytest.fixture(scope="module")
def browser():
    if find_chromium() is None:
        pytest.skip("No Chromium: put it on PATH, or set CHROMIUM to its path")
    with chromium() as running:
        yield running


@pytest.fixture(scope="module")
def tabs(browser):
    """Two shared tabs, with and without scripts, because opening a tab is slow."""
    return cache(lambda scripts: browser.new_page(java_script_enabled=scripts))


@pytest.fixture
def visit(tabs, address):
    """Opens a page. Any error, failed request, or request outside the book fails the test."""
    errors, fetched = [], []
    listeners = {
        "pageerror": lambda error: errors.append(error),
        "request": lambda request: fetched.append(request.url),
        "response": lambda response: response.status < 400 or errors.append(response.url),
    }
    with ExitStack() as cleanup:

        def open_page(name, viewport=LAPTOP, color_scheme="light", scripts=True):
            page = tabs(scripts)
            page.set_default_timeout(PATIENCE_MS)
            page.set_viewport_size(viewport)
            page.emulate_media(media="screen", color_scheme=color_scheme)
            # A route also turns the browser's cache off, so that every load is a first load.
            page.route(lambda url: not url.startswith(address), lambda route: route.abort())
            cleanup.callback(page.goto, "about:blank")
            cleanup.callback(page.evaluate, "localStorage.clear()")
            cleanup.callback(page.unroute_all)
            for event, listener in listeners.items():
                page.on(event, listener)
                cleanup.callback(page.remove_listener, event, listener)
            page.fetched = fetched
            page.goto(f"{address}{name}.html")
            return page

        yield open_page
    assert errors + [url for url in fetched if not url.startswith((address, "data:"))] == []


def prose(page):
    words = (text for text in page.main.strings if not text.find_parent(["pre", "code"]))
    return " ".join("".join(words).split())


def figures_of(page):
    return [json.loads(data.string) for data in page.select(".figure > script")]


def alt(figure):
    return figure.locator(".sg-picture").get_attribute("aria-label")


def settle(figure):
    expect(figure.locator(".sg-stage")).to_have_attribute("aria-busy", "false")


def type_in(figure, label, value):
    figure.get_by_role("textbox", name=label).fill(str(value))
    figure.get_by_role("textbox", name=label).press("Enter")
    settle(figure)


# The build


def test_a_fresh_clone_builds_with_no_warning_and_stays_clean(build):
    clone, before, run = build
    assert run.stderr == ""
    assert "http.server" in run.stdout
    assert files_in(clone) == before


def test_no_file_names_the_machine_that_built_it(site):
    for file in site.rglob("*.*"):
        assert os.fsencode(site.parent) not in file.read_bytes(), file


def test_no_solution_of_a_problem_set_is_published(site, html):
    secret = re.compile(r"### BEGIN (?:SOLUTION|HIDDEN TESTS)(.*?)### END", re.S)
    sets = [nbformat.read(path, 4) for path in (ROOT / "assignments").glob("*.ipynb")]
    sources = [cell.source for notebook in sets for cell in notebook.cells]
    secrets = {"".join(block.split()) for source in sources for block in secret.findall(source)}
    assert len(secrets) > 30
    notebooks = sorted(site.rglob("*.ipynb"))
    assert [path.read_bytes() for path in notebooks] == [path.read_bytes() for path in LESSONS]
    texts = [html(name).get_text() for name in PAGES]
    texts += [cell.source for path in notebooks for cell in nbformat.read(path, 4).cells]
    published = "".join("".join(texts).split())
    assert [block for block in secrets if len(block) > 60 and block in published] == []
    assert {path.stem for path in site.rglob("*.html")} == set(PAGES)
    kinds = {".html", ".ipynb", ".bin", ".svg", ".png", ".css", ".js", ".woff2", ".txt"}
    assert {path.suffix for path in site.rglob("*.*")} <= kinds


# The pages, as served


@pytest.mark.parametrize("name", PAGES)
def test_every_link_leads_somewhere(name, site, html):
    for element in html(name).select("[href], [src], [srcset]"):
        link = urlsplit(element.get("href") or element.get("src") or element["srcset"])
        if link.scheme:
            assert element.name == "a"
            assert "mybinder.org/v2" not in link.geturl(), "no address was set"
            continue
        assert not link.path.startswith(("/", "..")), link
        target = site / unquote(link.path or f"{name}.html")
        assert target.is_file(), link
        assert not link.fragment or f' id="{link.fragment}"' in target.read_text("utf-8"), link


@pytest.mark.parametrize("name", PAGES)
def test_no_latex_or_markdown_is_left_raw(name, html):
    assert re.findall(r".{0,20}(?:\\|\$|\*\*|[_^]{|`|\[\d+pt\]).{0,20}", prose(html(name))) == []


@pytest.mark.parametrize("name", LESSON_NAMES)
def test_no_page_tells_the_reader_to_run_a_cell(name, html):
    assert not NOTEBOOK_WORDS.search(prose(html(name)))


def test_next_and_previous_run_through_the_book(html):
    for way, names in [("next", CHAPTERS), ("prev", CHAPTERS[::-1])]:
        links = [html(name).find("a", rel=way) for name in names]
        assert [a and a["href"] for a in links] == [*(f"{n}.html" for n in names[1:]), None]


@pytest.mark.parametrize("lesson", LESSONS, ids=LESSON_NAMES)
def test_a_page_has_all_of_its_lesson(lesson, html):
    page = html(lesson.stem)
    cells = nbformat.read(lesson, 4).cells
    cells = [cell for cell in cells if "notebook-only" not in cell.metadata.get("tags", [])]
    outputs = [output.get("data", {}) for cell in cells for output in cell.get("outputs", [])]
    proofs = [data for data in outputs if r"\begin{aligned}" in data.get("text/latex", "")]
    assert len(page.select(".cell_output .step")) == len(proofs)
    assert all(step.select_one(".note").get_text().strip() for step in page.select(".step"))
    pictures = [data for data in outputs if "<img" in data.get("text/html", "")]
    assert len(page.select(".still, .chart")) == len(pictures)
    drags = [cell.metadata.shadowgeom.drag for cell in cells if "shadowgeom" in cell.metadata]
    offered = [{c["name"] for c in figure["spec"]["controls"]} for figure in figures_of(page)]
    assert offered == list(map(set, drags))
    assert page.find("a", download=True)["href"] == f"notebooks/{lesson.name}"

    for label, exercise in exercises(int(lesson.stem[:2])).items():
        box = page.find(id=f"exercise-{label.replace('.', '-')}")
        assert len(box.select("details:not([open])")) == len(exercise.hints) + 1
        assert bool(box.select(".option")) == isinstance(exercise.answer, MultipleChoice)
        for option in box.select(".option"):
            said = option.select_one(".feedback").get_text()
            assert said == repr(check(label, option.input["value"]))


def test_each_equation_links_to_the_line_that_derives_it(html):
    numbers = []
    for version in html("equations").select(".version"):
        page, _, anchor = version.a["href"].partition(".html#")
        step = html(page).find(id=anchor).select_one(".step")
        assert step, anchor
        if number := version.select_one(".number").get_text().strip("()"):
            assert step.select_one(".number").get_text().startswith(f"({number}")
            numbers.append(number)
    assert "".join(numbers) == "1223456678"


@pytest.mark.parametrize("name", ["index", *LESSON_NAMES])
def test_every_frames_file_is_small_and_has_a_frame_for_every_stop(name, site, html):
    for figure in figures_of(html(name)):
        for base in figure["bases"]:
            for series in base["wide"], base["narrow"]:
                for control in figure["spec"]["controls"]:
                    encoded = (site / series["files"][control["name"]]).read_bytes()
                    assert len(encoded) < 1_000_000
                    frames = json.loads(gzip.decompress(encoded))["frames"]
                    stops = series["stops"].get(control["name"], control["values"])
                    assert [f["settings"][control["name"]] for f in frames] == stops


# In the browser

SCROLLS_SIDEWAYS = "document.documentElement.scrollWidth > innerWidth"
PRINTED_BUT_CUT_OFF = """() => [...document.querySelectorAll('.cell_output pre')]
  .filter(lines => lines.scrollWidth > lines.clientWidth).map(lines => lines.textContent)"""
SMALLEST_LETTER_PX = """() => Math.min(99, ...[...document.querySelectorAll('.sg-picture text')]
  .filter(text => text.checkVisibility())
  .map(text => parseFloat(getComputedStyle(text).fontSize) * Math.hypot(
    text.getScreenCTM().a, text.getScreenCTM().b)))"""


@pytest.mark.parametrize("name", PAGES)
def test_a_page_on_a_laptop_and_a_phone(name, visit, site, address, html):
    page = visit(name)
    page.add_script_tag(content=Path(__file__).with_name("in_page.js").read_text("utf-8"))
    page.evaluate("checks.settled()")
    assert page.locator(".sg-figure").count() == len(figures_of(html(name)))
    first_load = {site / url.removeprefix(address) for url in page.fetched}
    assert sum(file.stat().st_size for file in first_load) < 2_000_000
    assert site / "_static" / "fonts" / "math.woff2" in first_load
    assert not any(file.parent.name == "frames" for file in first_load)

    page.evaluate("checks.unfold()")
    for viewport in [LAPTOP, PHONE]:
        page.set_viewport_size(viewport)
        page.evaluate("checks.settled()")
        assert not page.evaluate(SCROLLS_SIDEWAYS)
        assert page.evaluate(PRINTED_BUT_CUT_OFF) == []
        assert page.evaluate(SMALLEST_LETTER_PX) >= 11
        assert page.evaluate("checks.deadControls()") == []

    page.evaluate("checks.lighten()")
    page.evaluate(Axe().axe_script)
    assert page.evaluate("checks.axeButForContrast()") == []
    assert page.evaluate("checks.axeForContrast()") == []
    page.set_viewport_size(LAPTOP)
    page.emulate_media(color_scheme="dark")
    page.evaluate("checks.settled()")
    assert page.evaluate("checks.axeForContrast()") == []
    if name in ("index", LESSON_NAMES[0], "equations"):  # one of each kind
        assert page.evaluate("checks.axeButForContrast()") == []


def test_moving_a_second_control_resets_the_first_and_the_picture_matches(visit):
    definition = find("overview")
    start = definition.resolve_settings({})

    def drawn(settings):
        return to_frame(definition.build_scene("wide", **settings))["alt"]

    page = visit("index")
    figure, picture = page.locator(".figure"), page.locator(".sg-figure .sg-picture")
    expect(figure).to_contain_text("The notebook moves everything at once")
    type_in(figure, "altitude", 2000)
    assert alt(figure) == drawn(start | {"altitude_km": 2000})
    type_in(figure, "hour angle", 20)
    assert alt(figure) == drawn(start | {"hour_angle_deg": 20})
    expect(figure.get_by_role("textbox", name="altitude")).to_have_value(
        f"{start['altitude_km']:g}"
    )
    expect(figure).to_contain_text("The altitude went back to its start.")

    for name, preset in definition.presets.items():
        figure.get_by_role("button", name=name).click()
        expect(picture).to_have_attribute("aria-label", drawn(start | preset))
        expect(figure.get_by_role("button", name=name)).to_be_focused()
        type_in(figure, "altitude", 3000)
        assert alt(figure) == drawn(start | preset | {"altitude_km": 3000})

    figure.get_by_role("button", name="Reset").click()
    expect(picture).to_have_attribute("aria-label", drawn(start))
    figure.get_by_role("button", name="play").click()
    expect(picture).not_to_have_attribute("aria-label", drawn(start))


def test_a_failed_download_leaves_the_picture_and_values_unchanged(visit):
    page = visit("index")
    figure = page.locator(".sg-figure")
    field = figure.get_by_role("textbox", name="altitude")
    before = alt(figure), field.input_value()
    page.route("**/frames/*", lambda route: route.abort())
    type_in(figure, "altitude", 2000)
    expect(figure).to_contain_text("Check your connection")
    assert (alt(figure), field.input_value()) == before
    page.unroute("**/frames/*")
    type_in(figure, "altitude", 2000)
    assert alt(figure) != before[0]


def test_without_javascript_all_but_the_motion_is_there(visit):
    page = visit(LESSON_NAMES[4], PHONE, scripts=False, color_scheme="dark")
    expect(page.locator(".still .narrow svg").first).to_be_visible()
    expect(page.locator(".still .wide svg").first).to_be_hidden()
    assert not page.evaluate(SCROLLS_SIDEWAYS)
    assert page.evaluate(SMALLEST_LETTER_PX) >= 11
    top, bottom = (part.bounding_box() for part in page.locator("mfrac").first.locator("> *").all())
    assert top["y"] + top["height"] <= bottom["y"]
    expect(page.locator("button:visible, input[type=search]:visible")).to_have_count(0)

    choice = page.locator(".exercise:has(.option)").first
    expect(choice.locator(".feedback:visible")).to_have_count(0)
    for verdict, words in [("wrong", "Not yet"), ("right", "Correct")]:
        choice.locator(f".{verdict} label").first.click()
        expect(choice.locator(".feedback:visible")).to_contain_text(words)
    page.get_by_text("Contents", exact=True).click()
    page.get_by_role("link", name="The equations").click()
    expect(page.locator("h1")).to_contain_text("The equations")


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_pictures_follow_the_theme(scheme, visit, site, address):
    page = visit(LESSON_NAMES[0], PHONE, color_scheme=scheme)
    chart = page.locator(".chart img").first
    assert chart.evaluate("image => image.width >= image.naturalWidth - 1")
    svg = (site / chart.evaluate("image => image.currentSrc").removeprefix(address)).read_text(
        "utf-8"
    )
    assert getattr(INK, scheme) in svg
    ink = "getComputedStyle(document.querySelector('.sg-picture')).getPropertyValue('--sg-ink')"
    assert page.evaluate(ink) == getattr(INK, scheme)


def test_the_code_folds_away_and_stays_folded(visit):
    page = visit(LESSON_NAMES[1])
    expect(page.locator(".cell_input:visible").first).not_to_contain_text("import ")
    page.get_by_role("button", name="Fold the code").click()
    page.locator("a[rel=next]").click()
    expect(page.get_by_role("button", name="Show the code")).to_be_visible()
    expect(page.locator(".cell_input:visible")).to_have_count(0)
    expect(page.locator(".step").first).to_be_visible()


def test_search_finds_a_lesson(visit):
    page = visit("index")
    page.get_by_role("searchbox").fill("element set")
    page.keyboard.press("Enter")
    found = page.locator("#search-results li:has(a[href='09_real_satellite.html'])")
    expect(found.locator("a")).to_have_text(re.compile("^09 · [^<]*$"))
    expect(found.locator(".context")).to_contain_text("element")
    found.locator("a").click()
    expect(page.locator(".lesson")).to_have_text("Lesson 09")


def test_print_is_light_and_keeps_the_solutions_folded(visit):
    page = visit(LESSON_NAMES[4], color_scheme="dark")
    page.emulate_media(media="print")
    page.set_viewport_size({"width": 665, "height": 1000})  # A4, within its margins
    expect(page.locator("body")).to_have_css("background-color", "rgb(255, 255, 255)")
    expect(page.locator("nav:visible, button:visible, .exercise details:visible")).to_have_count(0)
    expect(page.locator(".sg-picture").first).to_be_visible()
    expect(page.locator(".exercise").first).to_be_visible()
    assert not page.evaluate(SCROLLS_SIDEWAYS)
