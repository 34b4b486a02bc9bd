"""A pytest plugin: the pictures saved in the lessons are the ones that the code draws today.

nbval runs every cell, but cannot tell, because image bytes differ between machines. So after each
cell the pixels are compared, with a little slack in position and colour, and more where another
matplotlib has laid out a chart.
"""

import sys
from base64 import b64decode
from io import BytesIO

import numpy as np
import pytest
from PIL import Image

# nbval loads jsonschema, which builds this optional package's grammar, taking seconds in every
# process of every run. It checks international web addresses, which no notebook's schema asks for.
sys.modules.setdefault("rfc3987_syntax", None)

from nbval.plugin import IPyNbCell  # noqa: E402

COLOUR_SLACK = 48  # of 255: the palette is chosen anew for each picture
# The side of a tile in image pixels, and how many tiles may differ.
STRICT, LENIENT = (1, 20), (12, 4)


def pictures_in(outputs):
    found = (output.get("data", {}).get("image/png") for output in outputs)
    return [Image.open(BytesIO(b64decode(data))) for data in found if data]


def extremes(image, tile):
    """The darkest and lightest value of each channel, in each tile."""
    pixels = np.asarray(image.convert("RGB"), dtype=np.int16)
    rows, columns = pixels.shape[0] // tile, pixels.shape[1] // tile
    tiles = pixels[: rows * tile, : columns * tile].reshape(rows, tile, columns, tile, 3)
    return tiles.min(axis=(1, 3)), tiles.max(axis=(1, 3))


def nearby(values, choose):
    padded = np.pad(values, [(1, 1), (1, 1), (0, 0)], mode="edge")
    rows = choose(choose(padded[:-2], padded[1:-1]), padded[2:])
    return choose(choose(rows[:, :-2], rows[:, 1:-1]), rows[:, 2:])


def alike(first, second, slack):
    """Whether each picture's colours are found at nearly the same places in the other."""
    if first.size != second.size:
        return False
    if first.convert("RGB").tobytes() == second.convert("RGB").tobytes():  # as nearly all are
        return True
    tile, allowed = slack
    one, other = extremes(first, tile), extremes(second, tile)
    strays = False
    for (dark, light), (darkest, lightest) in ((one, other), (other, one)):
        strays |= dark < nearby(darkest, np.minimum) - COLOUR_SLACK
        strays |= light > nearby(lightest, np.maximum) + COLOUR_SLACK
    return strays.any(axis=2).sum() <= allowed


def slack_for(saved, fresh):
    from lessonkit.drawing.scene import WIDTHS

    # The course's own figures set their own type, so matplotlib's version does not move anything.
    own_layout = saved.width == 2 * WIDTHS["wide"]
    same_software = saved.info.get("Software") == fresh.info.get("Software")
    return STRICT if own_layout or same_software else LENIENT


@pytest.hookimpl(wrapper=True)
def pytest_runtest_call(item):
    yield
    if isinstance(item, IPyNbCell) and item.options["check"] and item.test_outputs is not None:
        saved, fresh = pictures_in(item.cell.outputs), pictures_in(item.test_outputs)
        pairs = zip(saved, fresh, strict=False)
        if len(saved) != len(fresh) or not all(alike(a, b, slack_for(a, b)) for a, b in pairs):
            item.raise_cell_error("This cell's picture is stale. Run `python3 start.py refresh`.")
