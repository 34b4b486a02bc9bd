"""Show a matplotlib figure in a notebook as an HTML <img>, which keeps its alt text everywhere."""

from base64 import b64encode
from html import escape
from io import BytesIO

import matplotlib
import numpy as np
from matplotlib import ft2font
from matplotlib.figure import Figure
from PIL import Image
from PIL.PngImagePlugin import PngInfo

from ..style import DPI, PAGE

_SOFTWARE = f"matplotlib {matplotlib.__version__}, FreeType {ft2font.__freetype_version__}"
_EXACT_COLOURS = 72
_SHARPNESS = 2  # image pixels to a CSS pixel, as on a high-resolution screen


def mime_bundle(figure: Figure, alt: str) -> dict[str, str]:
    """Return the figure as notebook output. Only the PNG's bytes differ between machines."""
    width, height = (round(inches * DPI) for inches in figure.get_size_inches())
    png = b64encode(_small_png(figure)).decode()
    html = (
        f'<img alt="{escape(alt)}" width="{width}" height="{height}" '
        f'style="max-width:100%;height:auto;border-radius:6px;background-color:{PAGE.light}" '
        f'src="data:image/png;base64,{png}">'
    )
    # Export to LaTeX ignores the HTML, so it needs the PNG as well.
    return {"text/html": html, "image/png": png, "text/plain": f"<Figure: {alt}>"}


def _small_png(figure: Figure) -> bytes:
    """Render the figure as a PNG of 255 colours, which is a third the size of a full-colour one."""
    raw, small, notes = BytesIO(), BytesIO(), PngInfo()
    figure.savefig(raw, format="tiff", dpi=DPI * _SHARPNESS, facecolor=PAGE.light)  # uncompressed
    with Image.open(raw) as image:
        notes.add_text("Software", _SOFTWARE)
        with_palette(image).save(small, "png", pnginfo=notes)
    return small.getvalue()


def with_palette(image: Image.Image) -> Image.Image:
    """Reduce the image to 255 colours. The commonest stay exact, and the rest are approximated.

    Pillow's methods, used alone, either band the shading or change the hue of a short label.
    """
    pixels = np.asarray(image.convert("RGBA")).view("<u4").ravel()
    # Most pixels repeat the one before, so work on the runs.
    starts = np.flatnonzero(np.r_[True, pixels[1:] != pixels[:-1]])
    lengths = np.diff(starts, append=pixels.size)
    colours, of_run = np.unique(pixels[starts], return_inverse=True)
    rgb = colours.view(np.uint8).reshape(-1, 4)[:, :3]
    spread = 255 - _EXACT_COLOURS  # a GIF needs the 256th for transparency
    rough = Image.fromarray(rgb[None]).quantize(spread, Image.Quantize.MAXCOVERAGE)
    indices, palette = np.array(rough)[0], rough.getpalette() or []
    commonest = np.argsort(-np.bincount(of_run, lengths), kind="stable")[:_EXACT_COLOURS]
    indices[commonest] = len(palette) // 3 + np.arange(len(commonest))
    result = Image.fromarray(np.repeat(indices[of_run], lengths).reshape(image.size[::-1]))
    result.putpalette(palette + rgb[commonest].ravel().tolist())
    return result
