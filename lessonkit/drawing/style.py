"""The one look of the course: Okabe and Ito's hues, each with its own line or marker.

A drawing names its colours by role, and a palette turns each role into a colour.
"""

from typing import Any, NamedTuple

PAGE, INK, GREY, RULE = "page", "ink", "grey", "rule"
EXACT, PAPER, MISPRINT, ORBIT = "exact", "paper", "misprint", "orbit"
SUN, SHADOW, DAY, NIGHT, GOLD = "sun", "shadow", "day", "night", "gold"

# Light, then dark. Lines need 3:1 on the page. Text needs 4.5:1, even over the planet's night side,
# so a hue may have a stronger shade for words.
_COLOURS = {
    PAGE: ("#ffffff", "#14171e"),
    INK: ("#1d2330", "#eceff5"),
    GREY: ("#5f6878", "#9aa4b5"),
    RULE: ("#d9dde4", "#343b49"),
    EXACT: ("#0067a5", "#56b4e9"),
    PAPER: ("#c94f00", "#ff9147"),
    MISPRINT: ("#a8508a", "#e291c4"),
    ORBIT: ("#007f5c", "#35c79a"),
    SUN: ("#c28100", "#f0b429"),
    SHADOW: ("#444f78", "#97a3e0"),
    DAY: ("#fdf6df", "#453e25"),
    NIGHT: ("#ccd3e6", "#1d2440"),
    GOLD: ("#ffd24d", "#ffd24d"),
    "grey-text": ("#48505e", "#bdc5d2"),
    "exact-text": ("#00528a", "#8ccdf3"),
    "paper-text": ("#8f3500", "#ffb582"),
    "misprint-text": ("#843468", "#efb1d8"),
    "orbit-text": ("#005c42", "#6bdcb8"),
    "sun-text": ("#734c00", "#f5c95f"),
    "shadow-text": ("#3c466c", "#bcc5f0"),
}
LIGHT = {role: light for role, (light, _) in _COLOURS.items()}
DARK = {role: dark for role, (_, dark) in _COLOURS.items()}


def for_text(role: str) -> str:
    return f"{role}-text" if f"{role}-text" in _COLOURS else role


# Type sizes in pixels. Nothing is under 14, which is 11 when a picture is shown at its smallest.
LETTER_SIZE, WORD_SIZE, SMALL_SIZE = 18, 15, 14

FONTS = ["STIXGeneral", "DejaVu Sans"]  # both come with matplotlib
DPI = 96  # so that a pixel here is a CSS pixel

LOOK: dict[str, dict[str, Any]] = {
    "exact": {"color": LIGHT[EXACT], "linestyle": "-", "linewidth": 1.8},
    "paper": {"color": LIGHT[PAPER], "linestyle": (0, (4, 2)), "linewidth": 1.6},
    "misprint": {"color": LIGHT[MISPRINT], "linestyle": (0, (1, 1.6)), "linewidth": 1.8},
    "witness": {
        "color": LIGHT[INK],
        "linestyle": "none",
        "marker": "o",
        "markersize": 5.5,
        "markerfacecolor": "none",
        "markeredgewidth": 0.9,
        "zorder": 3,
    },
    "orbit": {"color": LIGHT[ORBIT], "linestyle": "-", "linewidth": 1.5},
    "sun": {"color": LIGHT[SUN], "linestyle": "-", "linewidth": 1.5},
    "shadow": {"color": LIGHT[SHADOW], "linestyle": "-", "linewidth": 3.4},
    "sunlit": {"color": LIGHT[DAY]},
}


class Pen(NamedTuple):
    """How a shape is inked. Lengths are in pixels.

    A `tint` below 1 mixes the fill with the page's colour. Unlike `opacity`, it stays opaque.
    """

    stroke: str | None = None
    width: float = 1.0
    dashes: tuple[float, ...] = ()
    fill: str | None = None
    opacity: float = 1.0
    tint: float = 1.0

    def but(self, **changes: Any) -> "Pen":
        return self._replace(**changes)


def _pen(role: str) -> Pen:
    look = LOOK[role]
    width = look["linewidth"] * DPI / 72
    pattern = () if look["linestyle"] == "-" else look["linestyle"][1]
    return Pen(role, width, tuple(round(2 * width * length) / 2 for length in pattern))


EXACT_LINE = _pen("exact")
PAPER_LINE = _pen("paper")
MISPRINT_LINE = _pen("misprint")
ORBIT_LINE = _pen("orbit")
SUN_LINE = _pen("sun")
ECLIPSED_LINE = _pen("shadow")

LINE = Pen(INK, 1.3)
THIN = Pen(GREY, 0.9)
GUIDE = Pen(GREY, 0.9, (4, 3))
AXIS = Pen(SHADOW, 1.0, (10, 3, 1.5, 3))
GRID = Pen(RULE, 1.0)
SHADOW_EDGE = Pen(SHADOW, 0.9, opacity=0.7)
SHADOW_FILL = Pen(fill=SHADOW, opacity=0.13)
SECTION_FILL = Pen(fill=EXACT, opacity=0.13)
