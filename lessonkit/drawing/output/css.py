"""The CSS that a frame needs: the fonts, the light and dark colours, and the picture's rules."""

from base64 import b64encode
from functools import cache
from pathlib import Path

from ..style import Palette
from ..typesetting import FACES, SCRIPT_SCALE

FAMILY = "Shadowgeom Serif"
FONT_FILES = {face: Path(__file__).with_name("fonts") / f"{face}.woff2" for face in FACES}

_DESCRIPTORS = {"roman": "", "italic": "font-style:italic;", "bold": "font-weight:bold;"}
_RULES = f"""
.sg-picture, .sg-words {{
  font-family: "{FAMILY}", STIXGeneral, "Times New Roman", serif;
  font-kerning: none;
}}
.sg-picture {{
  background: var(--sg-page);
  stroke-linejoin: round;
  text-rendering: geometricPrecision;
  -webkit-user-select: none;
  user-select: none;
}}
svg.sg-picture svg {{ overflow: hidden; max-width: none; }}
.sg-picture text {{ white-space: pre; }}
.sg-handle {{ cursor: grab; fill: var(--sg-ink); }}
.sg-handle circle {{ fill-opacity: 0.1; stroke: var(--sg-ink); stroke-width: 1.4; }}
.sg-handle:hover circle {{ fill-opacity: 0.25; stroke-width: 2; }}
.sg-words sub, .sg-words sup {{ font-size: {SCRIPT_SCALE}em; line-height: 0; }}
.sg-words sup {{ vertical-align: 0.36em; }}
.sg-words sup + sub {{ margin-left: -0.45em; }}
.sg-root {{ box-shadow: inset 0 0.06em currentColor; white-space: nowrap; }}
.sg-spoken {{ display: inline-block; width: 0; clip-path: inset(50%); }}
@media print {{ .sg-handle, .sg-hint {{ display: none; }} }}
"""


@cache
def fonts_css() -> str:
    """Return @font-face rules with the fonts embedded, so that the browser downloads nothing."""
    return "".join(
        f'@font-face{{font-family:"{FAMILY}";{_DESCRIPTORS[face]}'
        f"src:url(data:font/woff2;base64,{b64encode(path.read_bytes()).decode()})}}\n"
        for face, path in FONT_FILES.items()
    )


def picture_css(palette: Palette, dark_selector: str = "") -> str:
    """Return the CSS for pictures, without the fonts. Inside `dark_selector` they are dark."""
    light = f":root{{{palette.css_variables('light')}}}"
    dark = f"@media screen{{{dark_selector}{{{palette.css_variables('dark')}}}}}"
    return light + (dark if dark_selector else "") + _RULES
