"""A live figure through a student's day, under plain `jupyter lab`."""

import json
import time

import pytest
from playwright.sync_api import expect

from tools.browser.jupyterlab import PATIENCE_MS, server, tab, write_notebook
from tools.browser.slider_timing import key_to_picture
from tools.browser.slow_link import slow_link

CELLS = ["import shadowgeom as sg", "figure = sg.explore(5, date_angle_deg=30)\nfigure"]

COUNT_MESSAGES = """() => {
  window.messages = 0;
  jupyterapp.shell.currentWidget.sessionContext.session.kernel.anyMessage.connect(
    (_, {msg}) => messages += msg.header.msg_type === 'comm_msg');
}"""

# The page is busy just as the figure arrives, as it is while it sets a lesson's formulas.
FREEZE_ON_ARRIVAL = """() => {
  const create = URL.createObjectURL;
  URL.createObjectURL = blob => {
    URL.createObjectURL = create;
    for (const end = performance.now() + 2200; performance.now() < end; );
    return create(blob);
  };
}"""


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    return tmp_path_factory.mktemp("figures")


@pytest.fixture(scope="module")
def link(folder):
    with server(folder) as url, slow_link(url) as running:
        yield running


@pytest.fixture(scope="module")
def lab(browser, link):
    with tab(browser, link.url) as running:
        running.page.set_viewport_size({"width": 1366, "height": 650})
        yield running


@pytest.fixture(scope="class")
def notebook(lab, folder):
    write_notebook(folder / "shared.ipynb", CELLS)
    with lab.notebook("shared.ipynb"):
        lab.run_all()
        yield
        assert lab.page.evaluate("kernelErrors") == []


def slider(page, name):
    return page.get_by_role("slider", name=name)


def picture(page, words):
    return page.locator(f".sg-stage[aria-busy=false] [role=img][aria-label*='{words}']")


def eventually(lab, expression, wanted):
    deadline = time.monotonic() + PATIENCE_MS / 1000
    while (found := lab.evaluate(expression)) != wanted and time.monotonic() < deadline:
        lab.page.wait_for_timeout(100)
    assert found == wanted


@pytest.mark.usefixtures("notebook")
class TestInOneKernel:
    @pytest.fixture(autouse=True)
    def reset(self, lab, notebook):
        lab.page.get_by_role("button", name="Reset").click()
        picture(lab.page, "D = 30°").wait_for()

    def test_python_and_the_page_keep_in_step(self, lab):
        field = lab.page.get_by_role("textbox", name="altitude")
        field.fill("900")
        field.press("Enter")
        picture(lab.page, "900 km").wait_for()
        eventually(lab, "figure.controls['altitude_km'].value == 900", "True")
        lab.evaluate("setattr(figure.controls['altitude_km'], 'value', 1234)")
        picture(lab.page, "1,234 km").wait_for()
        expect(field).to_have_value("1,234")

    def test_arrow_keys_move_the_slider_and_not_the_cell(self, lab):
        date = slider(lab.page, "date angle")
        for key in ("ArrowUp", "ArrowUp", "ArrowDown", "ArrowRight"):
            date.press(key)
        picture(lab.page, "D = 32°").wait_for()
        expect(date).to_be_focused()

    def test_the_picture_can_be_dragged(self, lab):
        handle = lab.page.locator(".sg-handle-target[data-setting=altitude_km]")
        handle.hover()
        stage = lab.page.locator(".sg-stage").bounding_box()
        lab.page.mouse.down()
        lab.page.mouse.move(stage["x"], stage["y"] + stage["height"], steps=4)
        lab.page.mouse.up()
        eventually(lab, "figure.controls['altitude_km'].value > 1000", "True")
        expect(slider(lab.page, "altitude")).to_be_focused()

    def test_it_fits_the_screen_follows_the_theme_and_passes_axe(self, lab, axe):
        figure = lab.page.locator(".sg-figure")
        window = lab.page.locator(".jp-WindowedPanel-outer").bounding_box()
        assert figure.bounding_box()["height"] <= window["height"]
        for theme, red in (("Dark", range(64)), ("Light", [255])):
            lab.set_theme(f"JupyterLab {theme}")
            colour = figure.evaluate("figure => getComputedStyle(figure).backgroundColor")
            assert int(colour[4:].split(",")[0]) in red
            assert axe(lab.page, ".jp-OutputArea-output") == []

    def test_a_slow_link_holds_up_neither_play_nor_a_cell(self, lab, link):
        play = lab.page.get_by_role("button", name="play the year")
        link.slow = True
        try:
            play.click()
            for _ in range(3):
                shown = lab.page.locator(".sg-picture").get_attribute("aria-label")
                expect(lab.page.locator(".sg-picture")).not_to_have_attribute("aria-label", shown)
                assert lab.evaluate("1 + 1") == "2"
            play.click()
            date = lab.page.get_by_role("textbox", name="date angle").input_value()
            picture(lab.page, f"D = {date}°").wait_for()
        finally:
            link.slow = False

    def test_running_the_cell_during_play_stops_the_player_and_frees_the_figure(self, lab):
        lab.evaluate("figure.controls")
        widgets = "len(__import__('ipywidgets').widget._instances)"
        before = int(lab.evaluate(widgets))
        lab.page.get_by_role("button", name="play the year").click()
        expect(lab.page.get_by_role("textbox", name="date angle")).not_to_have_value("30")
        lab.page.mouse.move(0, 0)
        for _ in range(3):
            lab.run_all()
        picture(lab.page, "D = 30°").wait_for()
        assert int(lab.evaluate(widgets)) == before
        lab.page.wait_for_timeout(500)
        lab.wait_for_kernel()
        lab.page.evaluate(COUNT_MESSAGES)
        lab.page.wait_for_timeout(1000)
        assert lab.page.evaluate("messages") == 0
        key_to_picture(lab.page, slider(lab.page, "date angle"), "End", PATIENCE_MS)
        assert lab.page.evaluate("messages") > 0

    def test_a_figure_that_arrives_in_a_busy_page_still_moves(self, lab):
        lab.page.evaluate(FREEZE_ON_ARRIVAL)
        lab.run_all()
        key_to_picture(lab.page, slider(lab.page, "date angle"), "End", PATIENCE_MS / 4)


def test_saved_then_restarted_then_opened_tomorrow(lab, folder, axe):
    page = lab.page
    write_notebook(folder / "day.ipynb", CELLS)
    with lab.notebook("day.ipynb"):
        lab.run_all()
        page.evaluate("jupyterapp.shell.currentWidget.context.save()")
        key_to_picture(page, slider(page, "date angle"), "End", PATIENCE_MS)  # it is still alive
        page.evaluate("jupyterapp.shell.currentWidget.sessionContext.restartKernel()")
        expect(page.locator(".sg-notice")).to_contain_text("kernel has stopped")
        expect(slider(page, "date angle")).to_be_disabled()

    (output,) = json.loads((folder / "day.ipynb").read_bytes())["cells"][1]["outputs"]
    assert set(output["data"]) == {"text/html", "image/png", "text/plain"}
    with lab.notebook("day.ipynb"):
        expect(page.get_by_role("img", name="D = 30°")).to_be_visible()
        expect(lab.cells.last).to_contain_text("Run the cells down to here")
        assert axe(page, ".jp-OutputArea-output") == []
        lab.run_all()
        key_to_picture(page, slider(page, "date angle"), "End", PATIENCE_MS)
        page.evaluate("jupyterapp.shell.currentWidget.sessionContext.shutdown()")
        expect(page.locator(".sg-notice")).to_contain_text("kernel has stopped")


def test_the_still_shows_where_the_front_end_is_missing(browser, link, folder):
    write_notebook(folder / "hub.ipynb", CELLS)
    with tab(browser, link.url, without="anywidget") as lab, lab.notebook("hub.ipynb"):
        lab.command("notebook:run-all-cells")
        output = lab.cells.last.locator(".jp-OutputArea-output")
        expect(output.get_by_role("img", name="D = 30°")).to_be_visible()
        expect(output).to_contain_text("javascript error")  # there, but hidden
        assert output.inner_text().strip().startswith("This is a still. To make it move, install")
        assert "error" not in output.inner_text()


def test_arrow_keys_in_notebook_7(browser, link, folder):
    pytest.importorskip("notebook")
    write_notebook(folder / "seven.ipynb", CELLS)
    with tab(browser, link.url.replace("/lab?", "/notebooks/seven.ipynb?")) as lab:
        lab.wait_until_connected()
        lab.run_all()
        for key in ("ArrowUp", "ArrowUp", "ArrowDown", "ArrowRight", "ArrowRight", "ArrowLeft"):
            slider(lab.page, "date angle").press(key)
        picture(lab.page, "D = 32°").wait_for()
        expect(slider(lab.page, "date angle")).to_be_focused()
