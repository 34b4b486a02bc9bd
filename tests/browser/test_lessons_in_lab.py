"""Every lesson as a student meets it: in real JupyterLab, on a screen 1366 pixels wide."""

import json

import pytest

from shadowgeom.cli import FIRST_LESSON
from tools.browser.jupyterlab import CELLS, PATIENCE_MS, jupyterlab, write_notebook
from tools.browser.slider_timing import key_to_picture

SIGNED = "signed.ipynb"

# Moving a date from one end to the other would give the same picture.
KEY_THAT_MOVES = "s => s.value === s.min ? 'ArrowRight' : s.value === s.max ? 'ArrowLeft' : 'End'"

FAULTS = r"""cells => cells.flatMap((cell, index) => {
  const faults = [];
  const note = (fault, node) =>
    faults.push(`cell ${index}: ${fault}: ${node.textContent.slice(0, 90)}`);
  const each = (selector, action) => cell.querySelectorAll(selector).forEach(action);
  each('[data-mime-type$=".stderr"], [data-mime-type$=".error"]',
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


@pytest.fixture(scope="module")
def lab(browser, course):
    """JupyterLab, with an extra copy of the first lesson that is signed, as saving would do."""
    notebook = json.loads((course / FIRST_LESSON).read_text(encoding="utf-8"))
    notebook["metadata"]["title"] = "signed"  # or the original would share its signature
    (course / SIGNED).write_text(json.dumps(notebook))
    with jupyterlab(browser, course, trusted=[SIGNED]) as running:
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


def test_a_signed_lesson_opens_with_its_pictures(lab, course):
    with lab.notebook(SIGNED, kernel=False):
        check_as_opened(lab, course / FIRST_LESSON, trusted=True)


def test_a_lesson_opens_runs_and_each_figure_moves(lab, course, lesson):
    with lab.notebook(lesson):
        check_as_opened(lab, course / lesson, trusted=False)
        lab.run_all()
        figures = lab.cells.locator(".sg-figure").all()
        assert figures, "the lesson has no live figure"
        for figure in figures:
            slider = figure.get_by_role("slider").first
            key_to_picture(lab.page, slider, slider.evaluate(KEY_THAT_MOVES), PATIENCE_MS)
            slider.blur()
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
