"""Measure frames a second while a slider is dragged, in the built book and in JupyterLab.

The book is built first. Each drag is as in `sliders`, but with no time to prefetch frames.
"""

import sys
import tempfile
from collections import defaultdict
from contextlib import redirect_stdout
from pathlib import Path
from statistics import median

from playwright.sync_api import Locator, Page

from tools.book import CACHE, SITE
from tools.book.site import build
from tools.browser.jupyterlab import chromium, jupyterlab, write_notebook
from tools.browser.slider_timing import drag_rate
from tools.browser.static_site import served

ROUNDS = 2
# The figure, the page that opens with it, and the slider.
DRAGS: list[tuple[int | str, str, str]] = [
    ("overview", "index", "date angle"),
    (4, "04_orbit_plane_ellipse", "hour angle"),
]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        site = Path(folder, SITE.name)
        with redirect_stdout(sys.stderr):
            build(site, CACHE)
        rates = measure(site)
    print("| Figure | Slider | Drag | Book, frames a second | JupyterLab | Ratio |")
    print("| --- | --- | --- | --: | --: | --: |")
    for which, _, slider in DRAGS:
        for drag in ["first", "second"]:
            book, lab = (median(rates[which, drag, place]) for place in ["book", "lab"])
            print(f"| {which} | {slider} | {drag} | {book:.0f} | {lab:.0f} | {book / lab:.2f} |")


def measure(site: Path) -> dict[tuple[int | str, str, str], list[float]]:
    """Return the frame rates of a first drag, and of a second that finds most frames cached."""
    rates = defaultdict(list)

    def drag_twice(page: Page, figure: Locator, which: int | str, label: str, place: str) -> None:
        figure.evaluate("figure => figure.scrollIntoView({block: 'center'})")
        for drag in ["first", "second"]:
            slider = figure.get_by_role("slider", name=label)
            rates[which, drag, place].append(drag_rate(page, slider))

    with tempfile.TemporaryDirectory() as folder, served(site) as address, chromium() as browser:
        cells = [f"import shadowgeom as sg\nsg.explore({which!r})" for which, _, _ in DRAGS]
        write_notebook(Path(folder, "drags.ipynb"), cells)
        with jupyterlab(browser, Path(folder)) as lab, lab.notebook("drags.ipynb"):
            for _ in range(ROUNDS):
                lab.run_all()  # makes new figures, with no frames cached
                for cell, (which, name, label) in enumerate(DRAGS):
                    drag_twice(lab.page, lab.cells.nth(cell), which, label, "lab")
                    lab.page.evaluate("document.activeElement.blur()")
                    lab.page.mouse.move(0, 0)  # so that the kernel draws no more
                    lab.wait_for_kernel()
                    with browser.new_page(viewport=lab.page.viewport_size) as page:
                        page.goto(f"{address}{name}.html")
                        drag_twice(page, page.locator(".sg-figure").first, which, label, "book")
    return rates
