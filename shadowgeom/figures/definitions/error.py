"""The three formulas side by side, with the ray trace as their judge."""

from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from lessonkit.drawing.controls import between
from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.graph import Graph, degree_ticks, round_ticks
from lessonkit.drawing.scene import PanelSpec, Readout, Scene
from lessonkit.drawing.style import GUIDE, INK

from ... import raytrace
from ...inputs import FORMULAS, Array, Floats, Formula
from ...polar import shadow_time
from ..controls import ALTITUDE, DATE, HOUR_ANGLE
from ..parts import formats
from ..parts.planet import merge_since
from ..style import EXACT, EXACT_LINE, MISPRINT, MISPRINT_LINE, PAPER, PAPER_LINE, TRACED_POINT

_HOUR_ANGLE = HOUR_ANGLE.with_default(70, period=0, check=between(0, 90))
_PENS = {"exact": EXACT_LINE, "paper": PAPER_LINE, "misprint": MISPRINT_LINE}
# The axes are made for these dates, and so hold still as the date moves and the errors shrink.
_SOLSTICE = 0
_WORST_DATES = (_SOLSTICE, 48)  # the misprint's, for orbits of 1,000 to 1,600 km
_TRIALS = np.linspace(0, 1, 1001)
_NAMED_AT = {"exact": [0.2], "paper": [0.4], "misprint": [0.84, 0.7, 0.5]}  # of each curve's fall
_SIDES = {"exact": (1, 0), "paper": (-1, 0), "misprint": (1, 1)}
_APPROACH = 1 - 0.08 * np.linspace(0, 1, 11) ** 2


class _Curves(NamedTuple):
    """Minutes by each formula at the hour angles `nu`, and by the ray trace at `traced_nu`."""

    nu: Array
    times: dict[Formula, Array]
    traced_nu: Array
    traced: Array
    misses: Array  # of the ray trace, from the exact formula


def draw(scene: Scene, *, altitude_km: float, date_angle_deg: float, hour_angle_deg: float) -> None:
    nu, times, traced_nu, traced, misses = _curves(altitude_km, date_angle_deg)
    errors = {formula: curve - times["exact"] for formula, curve in times.items()}
    stop, witnesses = round(traced_nu[-1]), np.column_stack([traced_nu, traced])

    graph = partial(Graph, scene, x_ticks=degree_ticks(stop, stop // 6), x_label="hour angle $ν$")
    first, second = scene.divide(
        PanelSpec("Minutes in shadow", 8), PanelSpec("Minutes too long (+) or too short (−)", 7)
    )
    left = graph("times", first, y_ticks=round_ticks(times["exact"][0]))
    _plot(left, nu, times, witnesses)
    worst = [_by_formula(altitude_km, date)[1] for date in (*_WORST_DATES, date_angle_deg)]
    spread = np.concatenate([[-1, 1], *(on[f] - on["exact"] for on in worst for f in FORMULAS)])
    right = graph("errors", second, y_ticks=round_ticks(spread.max(), spread.min()))
    _plot(right, nu, errors, np.column_stack([traced_nu, misses]))
    for formula in FORMULAS:
        _name_curve(left, right, formula, nu, times[formula], errors[formula])
    left.label(witnesses[[3, 4, 2]], "ray trace", INK, (0, -1))
    _cursor(left, right, hour_angle_deg, stop)

    now = {
        formula: f"{_minutes(altitude_km, date_angle_deg, hour_angle_deg, formula):.1f} min"
        for formula in FORMULAS
    }
    agreement = "within 0.001 s of" if abs(misses).max() * 60 < 1e-3 else "at odds with"
    paper, papers_alt = _worst(nu, errors["paper"])
    misprint, misprints_alt = _worst(nu, errors["misprint"])
    date, hour = formats.degrees(date_angle_deg), formats.degrees(hour_angle_deg)
    scene.finish(
        [
            Readout("orbit", f"{altitude_km:,.0f} km high, at $D$ = {date} and $ν$ = {hour}"),
            Readout("exact", f"{now['exact']} here; {agreement} the ray trace", EXACT),
            Readout("paper", f"{now['paper']} here; {paper}", PAPER),
            Readout("misprint", f"{now['misprint']} here; {misprint}", MISPRINT),
        ],
        remark="The ray trace knows no ellipse: "
        "it walks round the orbit and looks back at the Sun.",
        alt=f"Time in shadow against hour angle at {altitude_km:,.0f} km and D = {date}, by three "
        f"formulas, and their errors. The exact curve is {agreement} the ray trace. The paper's is "
        f"{papers_alt}; the misprint is {misprints_alt}. At ν = {hour} the three give "
        f"{', '.join(now.values())}.",
    )


@lru_cache(maxsize=8)
def _by_formula(altitude_km: float, date_angle_deg: float) -> tuple[Array, dict[Formula, Array]]:
    ends = [_end_of_shadow(altitude_km, date_angle_deg, formula) for formula in FORMULAS]
    if date_angle_deg == _SOLSTICE:
        # High orbits see the shadow only near ν = 0, so the axis closes in on that.
        stop = next(stop for stop in (18, 30, 60, 90) if stop >= min(1.1 * max(ends), 90))
    else:
        stop = _by_formula(altitude_km, _SOLSTICE)[0][-1]
    # Each curve drops vertically at its end, where the errors peak: sample densely there.
    nu = np.union1d(np.linspace(0, stop, 61), np.outer(ends, _APPROACH))
    return nu, {formula: _minutes(altitude_km, date_angle_deg, nu, formula) for formula in FORMULAS}


@lru_cache(maxsize=2)
def _curves(altitude_km: float, date_angle_deg: float) -> _Curves:
    nu, times = _by_formula(altitude_km, date_angle_deg)
    traced_nu = np.linspace(0, nu[-1], 19)
    traced = raytrace.shadow_time(
        altitude_km=altitude_km, date_angle_deg=date_angle_deg, hour_angle_deg=traced_nu
    )
    exact = _minutes(altitude_km, date_angle_deg, traced_nu, "exact")
    return _Curves(nu, times, traced_nu, traced / 60, traced / 60 - exact)


def _cursor(left: Graph, right: Graph, hour_angle_deg: float, stop: int) -> None:
    """It waits at the end of an axis that stops short of it: past there, every curve is at 0."""
    shown = min(hour_angle_deg, stop)
    for graph in (left, right):
        graph.line([(shown, graph.bottom), (shown, graph.top)], GUIDE, "cursor")

    def on_the_cursor(angles: Array) -> Array:
        return np.column_stack([np.minimum(angles, stop), np.full_like(angles, left.handle_height)])

    left.handle("hour_angle_deg", on_the_cursor, np.array([0.0, stop]))


def _minutes(altitude_km: float, date_angle_deg: float, nu_deg: Floats, formula: Formula) -> Floats:
    seconds = shadow_time(
        altitude_km=altitude_km,
        date_angle_deg=date_angle_deg,
        hour_angle_deg=nu_deg,
        formula=formula,
    )
    return seconds / 60


def _end_of_shadow(altitude_km: float, date_angle_deg: float, formula: Formula) -> float:
    """The least hour angle with no shadow, or 90° if there is none."""
    low, high = 0.0, 90.0
    for _ in range(2):
        trials = low + (high - low) * _TRIALS
        shaded = np.count_nonzero(_minutes(altitude_km, date_angle_deg, trials[1:-1], formula))
        low, high = trials[shaded : shaded + 2]
    return high


def _plot(graph: Graph, nu: Array, curves: dict[Formula, Array], witnesses: Array) -> None:
    for formula, curve in curves.items():
        graph.line(np.column_stack([nu, curve]), _PENS[formula], formula)
    drawn = len(graph.shapes)
    for point in witnesses:
        graph.point(point, marker=TRACED_POINT, name="ray trace")
    merge_since(graph, drawn)


def _name_curve(
    left: Graph, right: Graph, formula: Formula, nu: Array, time: Array, error: Array
) -> None:
    colour = _PENS[formula].stroke or INK
    heights = time[-1] + (time[0] - time[-1]) * np.array(_NAMED_AT[formula])
    spots = np.column_stack([np.interp(-heights, -time, nu), heights])
    left.label(spots, formula, colour, _SIDES[formula])
    if formula != "exact":
        too_long = formula == "misprint" and error.max() > 0.3
        peak = (error if too_long else -error).round(3).argmax()
        right.label((nu[peak], error[peak]), formula, colour, (-1, 0))


def _worst(nu: Array, error: Array) -> tuple[str, str]:
    """The largest error: in brief for a read-out, and in words for alt text."""
    worst = int(np.abs(error).argmax())
    size, where = abs(error[worst]), formats.degrees(nu[worst])
    if size < 0.05:
        return "never out by 0.05", "never out by 0.05 min"
    direction = "long" if error[worst] > 0 else "short"
    return (
        f"at worst {size:.1f} too {direction}, at {where}",
        f"up to {size:.1f} min too {direction}, at ν = {where}",
    )


FIGURE = FigureDefinition(draw, (ALTITUDE, DATE.with_default(0), _HOUR_ANGLE))
