"""Pictures as HTML images: the one kind of output that keeps its alt text in every viewer."""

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


def image_tag(data: bytes, kind: str, alt: str, width: int, height: int) -> str:
    return (
        f'<img alt="{escape(alt)}" width="{width}" height="{height}" '
        f'style="max-width:100%;height:auto;border-radius:6px;background-color:{PAGE.light}" '
        f'src="data:image/{kind};base64,{b64encode(data).decode()}">'
    )


def mime_bundle(figure: Figure, alt: str) -> dict[str, str]:
    """The figure as notebook output. All but the image's bytes is the same on every machine."""
    width, height = (round(inches * DPI) for inches in figure.get_size_inches())
    png = _small_png(figure)
    return {
        "text/html": image_tag(png, "png", alt, width, height),
        "image/png": b64encode(png).decode(),  # LaTeX export reads no HTML
        "text/plain": f"<Figure: {alt}>",
    }


def _small_png(figure: Figure) -> bytes:
    """Line art needs few colours, and a palette makes it a third of the size."""
    raw, small, notes = BytesIO(), BytesIO(), PngInfo()
    figure.savefig(raw, format="tiff", dpi=DPI * _SHARPNESS, facecolor=PAGE.light)  # uncompressed
    with Image.open(raw) as image:
        notes.add_text("Software", _SOFTWARE)
        with_palette(image).save(small, "png", pnginfo=notes)
    return small.getvalue()


def with_palette(image: Image.Image) -> Image.Image:
    """In 255 colours: the commonest exactly, and the rest spread out so that none shifts far.

    Pillow's methods either band the shading or change the hue of a short label.
    """
    pixels = np.asarray(image.convert("RGBA")).view("<u4").ravel()
    # Most pixels repeat the one before, so work on the runs.
    starts = np.flatnonzero(np.r_[True, pixels[1:] != pixels[:-1]])
    lengths = np.diff(starts, append=pixels.size)
    colours, of_run = np.unique(pixels[starts], return_inverse=True)
    rgb = colours.view(np.uint8).reshape(-1, 4)[:, :3]
    spread = 255 - _EXACT_COLOURS  # a GIF needs one spare
    rough = Image.fromarray(rgb[None]).quantize(spread, Image.Quantize.MAXCOVERAGE)
    indices, palette = np.array(rough)[0], rough.getpalette() or []
    commonest = np.argsort(-np.bincount(of_run, lengths), kind="stable")[:_EXACT_COLOURS]
    indices[commonest] = len(palette) // 3 + np.arange(len(commonest))
    result = Image.fromarray(np.repeat(indices[of_run], lengths).reshape(image.size[::-1]))
    result.putpalette(palette + rgb[commonest].ravel().tolist())
    return result
