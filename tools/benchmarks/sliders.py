"""Time the date slider in JupyterLab: `sg.explore` against an empty widget, 1.0.0 and `interact`.

"Key to picture" is the median time from an arrow key to the new picture. `explore` is timed two
seconds after its slider gets the focus, by when it has prefetched frames. "Cold" means that the
page holds no frame along that slider. A cold move waits for one round trip to the kernel, as
every move did in 1.0.0, so the two should be about level. Single cold moves vary threefold.

A drag covers four fifths of the slider in two seconds. The slow link is a proxy on loopback.
"""

import re
import subprocess
import tempfile
import zipfile
from dataclasses import dataclass
from pathlib import Path
from statistics import median

from playwright.sync_api import Locator
from playwright.sync_api import TimeoutError as PlaywrightTimeout

from tools.browser.jupyterlab import Lab, chromium, server, tab, write_notebook
from tools.browser.slider_timing import drag_rate, key_to_picture
from tools.browser.slow_link import BITS_A_SECOND, ROUND_TRIP_S, slow_link

FIGURES = (1, 2, 3, 4, 5, "overview")
ON_THE_SLOW_LINK = (4, "overview")
RELEASE = "4efa79b"  # 1.0.0, which asked the kernel for each frame
PREFETCH_MS = 2000
KEYS, COLD_KEYS = 9, 15  # single cold moves vary threefold

# `interact` drawing a new figure on every move, at twice the pixel density so that it is sharp.
INTERACT = """
from ipywidgets import interact
import shadowgeom as sg

@interact(D=(0, 360))
def redraw(D=30):
    return sg.figures.figure({which!r}, date_angle_deg=D)
"""

# The fastest use of `interact`: a single render, which is blurry on a high-density screen.
INTERACT_COARSE = """
from io import BytesIO
from IPython.display import Image
from ipywidgets import interact
import shadowgeom as sg

@interact(D=(0, 360))
def redraw(D=30):
    png = BytesIO()
    sg.figures.figure({which!r}, date_angle_deg=D).savefig(png)
    return Image(png.getvalue())
"""

# A slider that only swaps a tiny image: the least that asking the kernel at each move can cost.
EMPTY = """
import ipywidgets as widgets

def swap(change):
    picture.value = (
        f'''<img src="data:image/svg+xml,<svg xmlns='http://www.w3.org/2000/svg' '''
        f'''id='n{change.new}' width='9' height='9'/>">'''
    )

slider, picture = widgets.FloatSlider(max=360, step=1, description="D"), widgets.HTML()
slider.observe(swap, "value")
slider.value = 1
widgets.VBox([slider, picture])
"""


@dataclass
class SliderCell:
    """A notebook cell with a date slider, made either by `sg.explore` or by ipywidgets."""

    lab: Lab
    output: Locator

    def __post_init__(self) -> None:
        self.ours = self.output.locator(".sg-figure").count() > 0
        sliders = self.output.locator(".sg-row" if self.ours else ".widget-slider")
        handle = "[type=range]" if self.ours else ".noUi-handle"
        date = sliders.filter(has_text=re.compile("date angle|^D"))
        self.date = date.locator(handle)
        self.track = self.date if self.ours else date.locator(".noUi-base")
        self.view = sliders.filter(has_text="turn the view").locator(handle)

    def clear_frames(self) -> None:
        """Turn the view, which makes the page's cached frames useless, and wait for the kernel."""
        page = self.lab.page
        page.mouse.move(0, 0)
        self.output.evaluate("output => output.scrollIntoView({block: 'center'})")
        if self.view.count():
            key_to_picture(page, self.view, "ArrowRight")
            self.view.blur()
        page.wait_for_timeout(250)
        self.lab.wait_for_kernel()

    def focus_and_prefetch(self) -> None:
        self.clear_frames()
        self.date.focus()
        self.lab.page.wait_for_timeout(PREFETCH_MS if self.ours else 100)

    def cold_ms(self) -> float:
        self.clear_frames()
        return key_to_picture(self.lab.page, self.date, "ArrowRight")

    def key_ms(self, count: int = KEYS) -> float:
        self.focus_and_prefetch()
        times = []
        for _ in range(count):
            times.append(key_to_picture(self.lab.page, self.date, "ArrowRight"))
            self.lab.page.wait_for_timeout(60)
        return median(times)

    def frames_a_second(self) -> float:
        if not self.ours:  # an ipywidgets slider drags only by its handle, so move that there
            box = self.track.bounding_box()
            assert box
            self.track.click(position={"x": 0.1 * box["width"], "y": box["height"] / 2})
        self.focus_and_prefetch()
        return drag_rate(self.lab.page, self.track)


def main() -> None:
    with tempfile.TemporaryDirectory() as name, chromium() as browser:
        folder = Path(name)
        released = _unpack_release(folder)
        with server(folder) as url:
            sources = _sources(FIGURES, released=released, interact=True)
            write_notebook(folder / "near.ipynb", list(sources.values()))
            with tab(browser, url) as lab, lab.notebook("near.ipynb"):
                cells = _run(lab, list(sources))
                _print_keys(cells)
                _print_drags(cells, FIGURES, "On loopback")

            sources = _sources(ON_THE_SLOW_LINK, released=released, interact=False)
            write_notebook(folder / "far.ipynb", list(sources.values()))
            with slow_link(url) as link, tab(browser, link.url) as lab, lab.notebook("far.ipynb"):
                cells = _run(lab, list(sources))
                link.slow = True
                title = f"At {1000 * ROUND_TRIP_S:.0f} ms and {BITS_A_SECOND / 1e6:.0f} Mbit/s"
                _print_drags(cells, ON_THE_SLOW_LINK, title)


def _unpack_release(folder: Path) -> bool:
    """Unpack 1.0.0 into `folder` as the package `released`. Return False if git lacks it."""
    archive = folder / "released.zip"
    command = ["git", "archive", f"--output={archive}", f"{RELEASE}:shadowgeom"]
    if subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True).returncode:
        print(f"This clone lacks commit {RELEASE}, so the columns for 1.0.0 are empty.\n")
        return False
    with zipfile.ZipFile(archive) as files:
        files.extractall(folder / "released")
    return True


def _sources(figures: tuple[int | str, ...], *, released: bool, interact: bool) -> dict[str, str]:
    sources = {"empty": EMPTY}
    for which in figures:
        sources[f"live {which}"] = f"import shadowgeom as sg\nsg.explore({which!r})"
        if released:
            sources[f"released {which}"] = f"import released\nreleased.explore({which!r})"
        if interact and isinstance(which, int):
            sources[f"interact {which}"] = INTERACT.format(which=which)
            sources[f"coarse {which}"] = INTERACT_COARSE.format(which=which)
    return sources


def _run(lab: Lab, names: list[str]) -> dict[str, SliderCell]:
    lab.run_all()
    outputs = [cell.locator(".jp-Cell-outputArea") for cell in lab.cells.all()]
    for output in outputs:
        try:
            output.get_by_role("img").first.wait_for(timeout=30_000)
        except PlaywrightTimeout:
            shown = lab.cells.all_inner_texts()
            raise RuntimeError(f"A cell has no picture. The notebook shows {shown}") from None
    return {name: SliderCell(lab, output) for name, output in zip(names, outputs, strict=False)}


def _print_keys(cells: dict[str, SliderCell]) -> None:
    """Print the table of key-to-picture times. Each row's methods are timed back to back."""
    print(
        "| Key to picture, ms | `explore` | Empty widget | Ratio | Cold `explore` | Cold 1.0.0 "
        "| Ratio | `interact` | `interact` at half the resolution |\n| --- |" + " --: |" * 8
    )
    for which in FIGURES:
        live, old = cells[f"live {which}"], cells.get(f"released {which}")
        warm, empty = live.key_ms(), cells["empty"].key_ms()
        pairs = [(live.cold_ms(), old.cold_ms() if old else 0) for _ in range(COLD_KEYS)]
        cold, before = map(median, zip(*pairs, strict=True))
        others = (cells.get(f"{way} {which}") for way in ("interact", "coarse"))
        row = [
            *(which, f"{warm:.0f}", f"{empty:.0f}", f"{warm / empty:.2f}", f"{cold:.0f}"),
            *((f"{before:.0f}", f"{cold / before:.2f}") if old else ("", "")),
            *(f"{other.key_ms(3):.0f}" if other else "" for other in others),
        ]
        print("|", " | ".join(map(str, row)), "|", flush=True)


def _print_drags(cells: dict[str, SliderCell], figures: tuple[int | str, ...], title: str) -> None:
    print(f"\n| {title}, frames a second in a drag | `explore` | Empty widget | Ratio | 1.0.0 |")
    print("| --- |" + " --: |" * 4)
    for which in figures:
        live, empty = (cells[name].frames_a_second() for name in (f"live {which}", "empty"))
        old = cells.get(f"released {which}") if which in ON_THE_SLOW_LINK else None
        before = f"{old.frames_a_second():.1f}" if old else ""
        print(f"| {which} | {live:.1f} | {empty:.1f} | {live / empty:.1f} | {before} |", flush=True)
