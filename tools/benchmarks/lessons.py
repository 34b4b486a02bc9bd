"""Measure each lesson's running time, its kernel's memory, and whether drawing frames leaks.

Time runs from the kernel's launch to the end of the last cell.
"""

from pathlib import Path
from time import perf_counter
from typing import Any

import nbformat

from tools.lesson_client import lesson_client

LESSONS = Path(__file__).parents[2] / "notebooks"
FRAMES = 300

# The first 100 frames fill bounded caches, so only the growth after them is counted.
REQUEST_FRAMES = f"""
import gc, itertools, random, psutil
from lessonkit.widget.view import FigureView

def megabytes():
    gc.collect()
    return psutil.Process().memory_info().rss / 1e6

def stream(sliders, count):
    for channel, slider in itertools.islice(itertools.cycle(sliders), count):
        request = dict(name=slider["name"], values=[random.choice(slider["values"])], layout="wide")
        channel._handle_custom_msg(dict(request, id=0, settings=channel.settings), [])

random.seed(0)
after_lesson = megabytes()
channels = [item._channel for item in gc.get_objects() if type(item) is FigureView]
sliders = [(channel, slider) for channel in channels for slider in channel.spec["controls"]]
assert sliders, "The lesson has no live figure."
stream(sliders, 100)
warm = megabytes()
stream(sliders, {FRAMES})
print(after_lesson, megabytes() - warm)
"""


def measure(path: Path) -> tuple[float, float, float]:
    """Return the lesson's seconds, its kernel's MB, and the MB added by drawing more frames."""
    notebook: Any = nbformat.read(path, as_version=4)
    probe = nbformat.v4.new_code_cell(REQUEST_FRAMES)
    notebook.cells.append(probe)
    cell_starts: list[float] = []
    client = lesson_client(
        notebook,
        path,
        extra_arguments=["--log-level=ERROR"],
        on_cell_start=lambda **_: cell_starts.append(perf_counter()),
    )
    start = perf_counter()
    client.execute()
    memory, growth = map(float, "".join(output.text for output in probe.outputs).split())
    return cell_starts[-1] - start, memory, growth


def main() -> None:
    print(f"| Lesson | File, kB | Seconds | Kernel, MB | Growth over {FRAMES:,} frames, MB |")
    print("| --- | --: | --: | --: | --: |")
    for path in sorted(LESSONS.glob("[!.]*.ipynb")):
        seconds, memory, growth = measure(path)
        size = path.stat().st_size / 1000
        print(f"| {path.stem} | {size:.0f} | {seconds:.1f} | {memory:.0f} | {growth:+.1f} |")
