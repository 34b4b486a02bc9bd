"""The exact, the paper's and the misprinted formulas, compared with the ray trace."""

from functools import lru_cache, partial
from typing import NamedTuple

import numpy as np

from lessonkit.drawing.controls import between
from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.graph import Graph, degree_ticks, round_ticks
from lessonkit.drawing.scene import PanelSpec, Scene
from lessonkit.drawing.style import GUIDE, INK

from ... import raytrace
from ...inputs import FORMULAS, Array, Floats, Formula
from ...polar import shadow_time
from ..controls import ALTITUDE, DATE, HOUR_ANGLE
from ..markers import TRACED_POINT
from ..parts import formats
from ..parts.planet import merge_shapes_since
from ..style import EXACT, EXACT_LINE, MISPRINT, MISPRINT_LINE, PAPER, PAPER_LINE

_HOUR_ANGLE = HOUR_ANGLE.with_default(70, period=0, check=between(0, 90))
_PENS = {"exact": EXACT_LINE, "paper": PAPER_LINE, "misprint": MISPRINT_LINE}
# The axes are scaled for the dates with the largest errors, so they stay fixed as the date moves.
_SOLSTICE = 0
_WORST_DATES = (_SOLSTICE, 48)  # at 1,000 to 1,600 km, the misprint is worst near 48°
_TRIALS = np.linspace(0, 1, 1001)
_LABEL_HEIGHTS = {"exact": [0.2], "paper": [0.4], "misprint": [0.84, 0.7, 0.5]}  # 1 is the top
_SIDES = {"exact": (1, 0), "paper": (-1, 0), "misprint": (1, 1)}
_APPROACH = 1 - 0.08 * np.linspace(0, 1, 11) ** 2


class _Curves(NamedTuple):
    """Minutes by each formula at the hour angles `nu`, and by the ray trace at `traced_nu`."""

    nu: Array
    times: dict[Formula, Array]
    traced_nu: Array
    traced: Array
    trace_errors: Array  # the ray trace minus the exact formula


def draw(scene: Scene, *, altitude_km: float, date_angle_deg: float, hour_angle_deg: float) -> None:
    nu, times, traced_nu, traced, trace_errors = _curves(altitude_km, date_angle_deg)
    errors = {formula: curve - times["exact"] for formula, curve in times.items()}
    stop, traced_points = round(traced_nu[-1]), np.column_stack([traced_nu, traced])

    graph = partial(Graph, scene, x_ticks=degree_ticks(stop, stop // 6), x_label="hour angle $ν$")
    first, second = scene.divide(
        PanelSpec("Minutes in shadow", 8), PanelSpec("Minutes too long (+) or too short (−)", 7)
    )
    left = graph("times", first, y_ticks=round_ticks(times["exact"][0]))
    _plot(left, nu, times, traced_points)
    worst = [_by_formula(altitude_km, date)[1] for date in (*_WORST_DATES, date_angle_deg)]
    spread = np.concatenate([[-1, 1], *(on[f] - on["exact"] for on in worst for f in FORMULAS)])
    right = graph("errors", second, y_ticks=round_ticks(spread.max(), spread.min()))
    _plot(right, nu, errors, np.column_stack([traced_nu, trace_errors]))
    for formula in FORMULAS:
        _label_curve(left, right, formula, nu, times[formula], errors[formula])
    left.label(traced_points[[3, 4, 2]], "ray trace", INK, (0, -1))
    _cursor(left, right, hour_angle_deg, stop)

    now = {
        formula: f"{_minutes(altitude_km, date_angle_deg, hour_angle_deg, formula):.1f} min"
        for formula in FORMULAS
    }
    agreement = "within 0.001 s of" if abs(trace_errors).max() * 60 < 1e-3 else "at odds with"
    paper, paper_alt = _worst(nu, errors["paper"])
    misprint, misprint_alt = _worst(nu, errors["misprint"])
    date, hour = formats.degrees(date_angle_deg), formats.degrees(hour_angle_deg)
    scene.readout("orbit", f"{altitude_km:,.0f} km high, at $D$ = {date} and $ν$ = {hour}")
    scene.readout("exact", f"{now['exact']} here; {agreement} the ray trace", EXACT)
    scene.readout("paper", f"{now['paper']} here; {paper}", PAPER)
    scene.readout("misprint", f"{now['misprint']} here; {misprint}", MISPRINT)
    scene.finish(
        remark="The ray trace knows no ellipse: "
        "it walks round the orbit and looks back at the Sun.",
        alt=f"Time in shadow against hour angle at {altitude_km:,.0f} km and D = {date}, by three "
        f"formulas, and their errors. The exact curve is {agreement} the ray trace. The paper's is "
        f"{paper_alt}; the misprint is {misprint_alt}. At ν = {hour} the three give "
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
    """Draw the cursor on both graphs. It stops at `stop`, beyond which every curve is 0."""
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
    """Return the smallest hour angle with no eclipse, or 90° if every hour angle has one."""
    low, high = 0.0, 90.0
    for _ in range(2):
        trials = low + (high - low) * _TRIALS
        shaded = np.count_nonzero(_minutes(altitude_km, date_angle_deg, trials[1:-1], formula))
        low, high = trials[shaded : shaded + 2]
    return high


def _plot(graph: Graph, nu: Array, curves: dict[Formula, Array], traced_points: Array) -> None:
    for formula, curve in curves.items():
        graph.line(np.column_stack([nu, curve]), _PENS[formula], formula)
    drawn = len(graph.shapes)
    for point in traced_points:
        graph.point(point, marker=TRACED_POINT, name="ray trace")
    merge_shapes_since(graph, drawn)


def _label_curve(
    left: Graph, right: Graph, formula: Formula, nu: Array, time: Array, error: Array
) -> None:
    colour = _PENS[formula].stroke or INK
    heights = time[-1] + (time[0] - time[-1]) * np.array(_LABEL_HEIGHTS[formula])
    spots = np.column_stack([np.interp(-heights, -time, nu), heights])
    left.label(spots, formula, colour, _SIDES[formula])
    if formula != "exact":
        too_long = formula == "misprint" and error.max() > 0.3
        peak = (error if too_long else -error).round(3).argmax()
        right.label((nu[peak], error[peak]), formula, colour, (-1, 0))


def _worst(nu: Array, error: Array) -> tuple[str, str]:
    """Describe the largest error twice: briefly for a read-out, and in full for the alt text."""
    worst = int(np.abs(error).argmax())
    size, where = abs(error[worst]), formats.degrees(nu[worst])
    if size < 0.05:
        return "never out by 0.05", "never out by 0.05 min"
    fault = "long" if error[worst] > 0 else "short"
    return (
        f"at worst {size:.1f} too {fault}, at {where}",
        f"up to {size:.1f} min too {fault}, at ν = {where}",
    )


FIGURE = FigureDefinition(draw, (ALTITUDE, DATE.with_default(0), _HOUR_ANGLE))
