"""The script and the style sheet of a live figure, each as one text."""

import re
from functools import cache
from pathlib import Path

from ..drawing.output.css import fonts_css, picture_css
from ..drawing.style import Palette

_PAGE = Path(__file__).with_name("frontend")
_IMPORT = re.compile(r'^import \{[^}]*\} from "\./(\w+\.js)";\n', re.MULTILINE)


@cache
def script(entry: str = "figure.js") -> str:
    """A module of `page` and all that it imports, joined: a widget's script can import no file.

    So the modules' top-level names must differ, and an import may not rename.
    """
    sources: dict[str, str] = {}

    def add(name: str) -> None:
        if name not in sources:
            text = (_PAGE / name).read_text(encoding="utf-8")
            for imported in _IMPORT.findall(text):
                add(imported)
            sources[name] = _IMPORT.sub("", text)

    add(entry)
    return "\n".join(sources.values())


@cache
def stylesheet(palette: Palette, dark_selector: str = "") -> str:
    """The fonts, the picture and its controls, which are dark inside the selector `dark`."""
    return (
        fonts_css()
        + picture_css(palette, dark_selector)
        + (_PAGE / "figure.css").read_text(encoding="utf-8")
    )
