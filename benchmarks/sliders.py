"""Key press to new picture, in real JupyterLab: `sg.explore`, `interact`, and no drawing at all."""

import tempfile
from pathlib import Path
from statistics import median

from shadowgeom.figures.catalogue import PLATES

from .lab import Lab, chromium, jupyterlab, write_notebook

ROUNDS, STEPS = 3, 5

# A new figure on every move, shown as it shows itself: sharp at twice the pixel density.
INTERACT = """
from ipywidgets import interact
import shadowgeom as sg

@interact(D=(0, 360))
def redraw(D={start}):
    return sg.figures.figure({which!r}, date_angle_deg=D)
"""

# The quickest that `interact` can be: one plain render, which blurs on a high-density screen.
INTERACT_COARSE = """
from io import BytesIO
from IPython.display import Image
from ipywidgets import interact
import shadowgeom as sg

@interact(D=(0, 360))
def redraw(D={start}):
    png = BytesIO()
    sg.figures.figure({which!r}, date_angle_deg=D).savefig(png)
    return Image(png.getvalue())
"""

# The floor: a slider that swaps one tiny image for another.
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


def main() -> None:
    sources = {"empty": EMPTY}
    for which, plate in PLATES.items():
        sources[f"live {which}"] = f"import shadowgeom as sg\nsg.explore({which!r})"
        if isinstance(which, int):
            start = int(plate.settings({})["date_angle_deg"])
            sources[f"interact {which}"] = INTERACT.format(which=which, start=start)
            sources[f"coarse {which}"] = INTERACT_COARSE.format(which=which, start=start)
    ms = dict(zip(sources, _measure(list(sources.values())), strict=True))

    print(
        "| Figure | `explore`, ms | Times an empty round trip | `interact`, ms | Times faster "
        "| `interact` at half the resolution, ms | Times faster |"
    )
    print("| --- |" + " --: |" * 6)
    for which in PLATES:
        live = ms[f"live {which}"]
        rivals = (ms.get(f"{way} {which}") for way in ("interact", "coarse"))
        against = " | ".join(f"{t:.0f} | {t / live:.1f}" if t else " | " for t in rivals)
        print(f"| {which} | {live:.0f} | {live / ms['empty']:.1f} | {against} |")
    print(f"| empty round trip | {ms['empty']:.0f} |" + " |" * 5)


def _measure(sources: list[str]) -> list[float]:
    """The median for each cell. Cells take turns, so that a busy spell slows all of them alike."""
    with tempfile.TemporaryDirectory() as folder:
        write_notebook(Path(folder, "sliders.ipynb"), sources)
        with (
            chromium() as browser,
            jupyterlab(browser, Path(folder)) as lab,
            lab.notebook("sliders.ipynb"),
        ):
            lab.run_all()
            times: list[list[float]] = [[] for _ in sources]
            for _ in range(ROUNDS):
                for index, samples in enumerate(times):
                    samples += _step_through(lab, index)
    return [median(samples) for samples in times]


def _step_through(lab: Lab, index: int) -> list[float]:
    """Time the date angle's slider, or the first, with its picture in view."""
    cell = lab.cells.nth(index)
    cell.locator("img").evaluate("image => image.scrollIntoView({block: 'center'})")
    sliders = cell.locator(".widget-slider")
    dates = sliders.filter(has_text="date angle")
    handle = (dates if dates.count() else sliders).first.locator(".noUi-handle")
    times = []
    for _ in range(STEPS + 1):
        lab.page.wait_for_timeout(80)
        if (elapsed := lab.step(handle)) is None:
            raise RuntimeError(f"The slider in cell {index} did not change its picture.")
        times.append(elapsed)
    return times[1:]  # the first move also scrolls and selects the cell


if __name__ == "__main__":
    main()
