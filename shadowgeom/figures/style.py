"""The course's colours and line styles. The hues are Okabe and Ito's, safe for colour blindness."""

from typing import Any

from lessonkit.drawing.style import DPI, INK, Colour, Palette, Pen

EXACT = Colour("exact", "#0067a5", "#56b4e9", Colour("exact-text", "#00528a", "#8ccdf3"))
PAPER = Colour("paper", "#c94f00", "#ff9147", Colour("paper-text", "#8f3500", "#ffb582"))
MISPRINT = Colour("misprint", "#a8508a", "#e291c4", Colour("misprint-text", "#843468", "#efb1d8"))
ORBIT = Colour("orbit", "#007f5c", "#35c79a", Colour("orbit-text", "#005c42", "#6bdcb8"))
SUN = Colour("sun", "#c28100", "#f0b429", Colour("sun-text", "#734c00", "#f5c95f"))
SHADOW = Colour("shadow", "#444f78", "#97a3e0", Colour("shadow-text", "#3c466c", "#bcc5f0"))
DAY = Colour("day", "#fdf6df", "#453e25")
NIGHT = Colour("night", "#ccd3e6", "#1d2440")
GOLD = Colour("gold", "#ffd24d", "#ffd24d")
PALETTE = Palette(
    (EXACT, PAPER, MISPRINT, ORBIT, SUN, SHADOW, DAY, NIGHT, GOLD), accent=EXACT, warning=PAPER
)

# Keywords for matplotlib, so that a student's chart matches the figures. "witness" is a ray trace.
LOOK: dict[str, dict[str, Any]] = {
    "exact": {"color": EXACT.light, "linestyle": "-", "linewidth": 1.8},
    "paper": {"color": PAPER.light, "linestyle": (0, (4, 2)), "linewidth": 1.6},
    "misprint": {"color": MISPRINT.light, "linestyle": (0, (1, 1.6)), "linewidth": 1.8},
    "witness": {
        "color": INK.light,
        "linestyle": "none",
        "marker": "o",
        "markersize": 5.5,
        "markerfacecolor": "none",
        "markeredgewidth": 0.9,
        "zorder": 3,
    },
    "orbit": {"color": ORBIT.light, "linestyle": "-", "linewidth": 1.5},
    "sun": {"color": SUN.light, "linestyle": "-", "linewidth": 1.5},
    "shadow": {"color": SHADOW.light, "linestyle": "-", "linewidth": 3.4},
    "sunlit": {"color": DAY.light},
}


def _pen(colour: Colour, look: dict[str, Any]) -> Pen:
    """Convert one of the matplotlib styles in `LOOK` to a pen."""
    width = look["linewidth"] * DPI / 72
    pattern = () if look["linestyle"] == "-" else look["linestyle"][1]
    return Pen(colour, width, tuple(round(2 * width * length) / 2 for length in pattern))


EXACT_LINE = _pen(EXACT, LOOK["exact"])
PAPER_LINE = _pen(PAPER, LOOK["paper"])
MISPRINT_LINE = _pen(MISPRINT, LOOK["misprint"])
ORBIT_LINE = _pen(ORBIT, LOOK["orbit"])
SUN_LINE = _pen(SUN, LOOK["sun"])
ECLIPSED_LINE = _pen(SHADOW, LOOK["shadow"])
AXIS = Pen(SHADOW, 1.0, (10, 3, 1.5, 3))
SHADOW_EDGE = Pen(SHADOW, 0.9, opacity=0.7)
SHADOW_FILL = Pen(fill=SHADOW, opacity=0.13)
SECTION_FILL = Pen(fill=EXACT, opacity=0.13)
