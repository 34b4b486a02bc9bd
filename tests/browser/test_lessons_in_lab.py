"""Every lesson as a student meets it: in real JupyterLab, on a screen 1366 pixels wide."""

import json

import pytest

from benchmarks.lab import CELLS, jupyterlab, write_notebook

FAULTS = r"""cells => cells.flatMap((cell, index) => {
  const faults = [];
  const note = (fault, node) =>
    faults.push(`cell ${index}: ${fault}: ${node.textContent.slice(0, 90)}`);
  const each = (selector, action) => cell.querySelectorAll(selector).forEach(action);
  each('[data-mime-type$=".stderr"], [data-mime-type$=".error"], .shadowgeom-error',
       node => note('error', node));
  each('.jp-OutputArea-output', node => {
    if (/Error (displaying|creating) widget|Loading widget|model not found/.test(node.textContent))
      note('broken widget', node);
  });
  // MathJax sets a command that it does not know in red.
  each('mjx-merror, mjx-mtext[style*="red"]',
       node => note('bad formula', node.closest('mjx-container')));
  each('.jp-RenderedMarkdown, .jp-RenderedLatex', node => {
    const prose = node.cloneNode(true);
    prose.querySelectorAll('code, pre, mjx-container').forEach(part => part.remove());
    if (/\$|\\[a-z]{2}/.test(prose.textContent)) note('formula left as source', prose);
  });
  each('img', image => {
    if (!image.naturalWidth) note('image did not load', cell);
    if (image.alt.length < 20) note('no real alt text', cell);
  });
  each('.jp-OutputArea-output, .jp-RenderedMarkdown, .jupyter-widgets, mjx-container[display]',
       node => {
    if (node.clientWidth && node.scrollWidth > node.clientWidth + 2) note('too wide', node);
  });
  return faults;
})"""

# Counts the animation frames in which the cell has no picture to show.
WATCH_FOR_BLANKS = """cell => {
  window.blanks = 0;
  const look = () => {
    const image = cell.querySelector('img');
    if (!(image?.complete && image.naturalWidth)) blanks++;
    window.watching = requestAnimationFrame(look);
  };
  look();
}"""


@pytest.fixture(scope="module")
def lab(browser, course):
    """Each lesson is here twice: as cloned, and signed, as it is once a student has saved it."""
    signed = []
    for path in sorted(course.glob("[!.]*.ipynb")):
        notebook = json.loads(path.read_text(encoding="utf-8"))
        notebook["metadata"]["title"] = "signed"  # or the original would share its signature
        signed.append(f"signed_{path.name}")
        (course / signed[-1]).write_text(json.dumps(notebook))
    with jupyterlab(browser, course, trusted=signed) as running:
        yield running


def faults(lab):
    """What is wrong on the page once formulas and images have had time to appear."""
    lab.page.evaluate("() => document.querySelectorAll('details').forEach(d => d.open = true)")
    for _ in range(30):
        if not (found := lab.cells.evaluate_all(FAULTS)):
            break
        lab.page.wait_for_timeout(300)
    dialogs = lab.page.locator(".jp-Dialog").all_inner_texts()
    return found + dialogs + lab.page.evaluate("kernelErrors")


def check_as_opened(lab, path, *, trusted):
    cells = json.loads(path.read_text(encoding="utf-8"))["cells"]
    saved = json.dumps([cell.get("outputs") for cell in cells]).count("<img ")
    assert saved, "the lesson has no saved picture"
    lab.page.wait_for_function(
        "([images, count]) => document.querySelectorAll(images).length === count",
        arg=[f"{CELLS} .jp-OutputArea img", saved],
    )
    is_trusted = """() => [...jupyterapp.shell.currentWidget.model.cells]
        .every(cell => cell.type !== 'code' || cell.trusted)"""
    assert lab.page.evaluate(is_trusted) == trusted
    assert faults(lab) == []


def drag_to_the_end_and_check(lab, cell):
    """A fast drag ends on the picture that one key press to the same place gives."""
    handle, image = cell.locator(".noUi-handle").first, cell.locator("img")
    assert lab.press(handle, "End") is not None
    at_the_end = image.get_attribute("src")
    assert lab.press(handle, "PageDown") is not None

    cell.evaluate(WATCH_FOR_BLANKS)
    handle.hover()
    track, mouse = cell.locator(".noUi-base").first.bounding_box(), lab.page.mouse
    mouse.down()
    mouse.move(track["x"] + track["width"] + 30, track["y"], steps=20)
    mouse.up()
    lab.wait_for_kernel()
    lab.page.wait_for_function(
        "([cell, src]) => cell.querySelector('img').src === src",
        arg=[cell.element_handle(), at_the_end],
    )
    assert lab.page.evaluate("cancelAnimationFrame(watching), blanks") == 0, "it flickered"


def test_a_signed_lesson_opens_with_its_pictures(lab, course, lesson):
    with lab.notebook(f"signed_{lesson}", kernel=False):
        check_as_opened(lab, course / lesson, trusted=True)


def test_a_lesson_opens_runs_and_follows_every_slider(lab, course, lesson):
    with lab.notebook(lesson):
        check_as_opened(lab, course / lesson, trusted=False)
        lab.run_all()
        live = lab.cells.filter(has=lab.page.locator(".widget-slider"))
        live.first.wait_for()
        assert faults(lab) == []
        for cell in live.all():
            for slider in cell.locator(".widget-slider").all():
                name = slider.locator(".widget-label").inner_text()
                assert lab.step(slider.locator(".noUi-handle")) is not None, f"{name} is dead"
            drag_to_the_end_and_check(lab, cell)
        assert faults(lab) == []


def test_presets_play_and_reset(lab, course):
    write_notebook(course / "buttons.ipynb", ["import shadowgeom as sg\nsg.explore()"])
    with lab.notebook("buttons.ipynb"):
        lab.run_all()
        cell = lab.cells.first
        first = cell.locator("img").get_attribute("alt")
        cell.get_by_role("button", name="Gravity Probe B").click()
        cell.locator("img[alt*='649 km']").wait_for()
        lab.wait_for_kernel()
        assert "hour angle 73.3° and D = 0°" in cell.locator("img").get_attribute("alt")

        play = cell.locator(".widget-play button").first
        play.click()
        cell.locator("img:not([alt*='D = 0°'])").wait_for()
        play.click()
        lab.wait_for_kernel()
        cell.get_by_role("button", name="Reset").click()
        cell.get_by_alt_text(first, exact=True).wait_for()
        assert faults(lab) == []


def test_the_page_check_finds_each_kind_of_fault(lab, course):
    sources = {
        "error": "import sys; print('warning', file=sys.stderr)",
        "bad formula": r"from IPython.display import HTML, Math; Math(r'\nosuchcommand')",
        "image did not load": f"HTML('<img src=data:image/png;base64,AA alt={'a' * 30}>')",
        "too wide": "HTML('<div style=\"width: 1200px\">wide</div>')",
    }
    write_notebook(course / "faulty.ipynb", list(sources.values()))
    with lab.notebook("faulty.ipynb"):
        lab.run_all()
        lab.page.wait_for_selector("mjx-container")
        found = [fault.split(": ")[1] for fault in lab.cells.evaluate_all(FAULTS)]
        assert found == list(sources)
