"""Bundle a live figure's JavaScript and CSS, each into one string."""

import re
from functools import cache
from pathlib import Path

from ..drawing.output.css import fonts_css, picture_css
from ..drawing.style import Palette

_FRONTEND = Path(__file__).with_name("frontend")
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./(\w+\.js)";\n', re.MULTILINE)


@cache
def script(entry: str = "figure.js") -> str:
    """Join a module in `frontend` with all that it imports, since a widget cannot import files.

    The modules then share one scope, so their top-level names must differ, and `as` is not allowed.
    """
    sources: dict[str, str] = {}

    def add(name: str) -> None:
        if name not in sources:
            text = (_FRONTEND / name).read_text(encoding="utf-8")
            for imported in _IMPORT.findall(text):
                add(imported)
            sources[name] = _IMPORT.sub("", text)

    add(entry)
    return "\n".join(sources.values())


@cache
def stylesheet(palette: Palette, dark_selector: str = "") -> str:
    """Return all the CSS for a live figure. Inside `dark_selector`, the figure is dark."""
    controls_css = (_FRONTEND / "figure.css").read_text(encoding="utf-8")
    return fonts_css() + picture_css(palette, dark_selector) + controls_css
