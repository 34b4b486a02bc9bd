"""The three formulas side by side, with the ray trace as their judge."""

import numpy as np

from ... import raytrace
from ...inputs import FORMULAS, Array
from ...polar import shadow_time
from .. import wording
from ..graph import Graph, degree_ticks, round_ticks
from ..plate import ALTITUDE, DATE, Plate
from ..scene import WIDTH, Readout, Scene
from ..style import EXACT, EXACT_LINE, INK, MISPRINT, MISPRINT_LINE, PAPER, PAPER_LINE

_SPLIT = 480
_HOUR_ANGLES = np.linspace(0, 90, 1801)
_PENS = {"exact": EXACT_LINE, "paper": PAPER_LINE, "misprint": MISPRINT_LINE}


def draw(*, altitude_km: float, date_angle_deg: float) -> Scene:
    scene = Scene(height=370)
    orbit = {"altitude_km": altitude_km, "date_angle_deg": date_angle_deg}
    minutes = {
        formula: shadow_time(**orbit, hour_angle_deg=_HOUR_ANGLES, formula=formula) / 60
        for formula in FORMULAS
    }
    errors = {formula: curve - minutes["exact"] for formula, curve in minutes.items()}
    # High orbits see the shadow only near ν = 0, so the axis closes in on that.
    last_shadow = _HOUR_ANGLES[np.any([curve > 0 for curve in minutes.values()], axis=0)].max()
    stop = next(stop for stop in (18, 30, 60, 90) if stop >= min(1.1 * last_shadow, 90))
    witnesses = np.linspace(0, stop, 19)
    traced = raytrace.shadow_time(**orbit, hour_angle_deg=witnesses) / 60
    misses = traced - shadow_time(**orbit, hour_angle_deg=witnesses) / 60

    x_axis = {"x_ticks": degree_ticks(stop, stop // 6), "x_label": "hour angle $ν$"}
    area = scene.area("Minutes in shadow", 0, _SPLIT)
    times = Graph(scene, "times", area, y_ticks=round_ticks(minutes["exact"][0]), **x_axis)
    _plot(times, minutes, stop, np.column_stack([witnesses, traced]))
    area = scene.area("Minutes too long (+) or too short (−)", _SPLIT, WIDTH)
    ticks = round_ticks(max(errors["misprint"].max(), 1), min(np.min([*errors.values()]), -1))
    differences = Graph(scene, "errors", area, y_ticks=ticks, **x_axis)
    _plot(differences, errors, stop, np.column_stack([witnesses, misses]))
    _name_curves(times, differences, minutes, errors)
    times.label(np.column_stack([witnesses, traced])[[3, 4, 2]], "ray trace", INK, (0, -1))

    agreement = "within 0.001 s of" if abs(misses).max() * 60 < 1e-3 else "at odds with"
    verdicts = {formula: _worst(errors[formula]) for formula in ("paper", "misprint")}
    date = wording.degrees(date_angle_deg)
    return scene.finish(
        [
            Readout("orbit", f"{altitude_km:,.0f} km high, at $D$ = {date}"),
            Readout("exact", f"{agreement} all {len(witnesses)} ray-traced points", EXACT),
            Readout("paper", verdicts["paper"].replace("ν", "$ν$"), PAPER),
            Readout("misprint", verdicts["misprint"].replace("ν", "$ν$"), MISPRINT),
        ],
        remark="The ray trace uses no formula of the course: it walks round the orbit and looks back at the Sun.",
        alt=f"Time in shadow against hour angle at {altitude_km:,.0f} km and D = {date}, by three "
        f"formulas, and their errors. The exact curve is {agreement} the ray trace. The paper's is "
        f"{verdicts['paper']}; the misprint is {verdicts['misprint']}.",
    )


def _plot(graph: Graph, curves: dict[str, Array], stop: float, witnesses: Array) -> None:
    for formula, curve in curves.items():
        # Keep every sample where the curve bends, and few where it does not.
        bends = abs(np.diff(curve, 2, prepend=curve[0], append=curve[-1])) > 1e-3
        keep = (bends | (np.arange(len(curve)) % (stop // 3) == 0)) & (stop + 1e-9 >= _HOUR_ANGLES)
        graph.line(np.column_stack([_HOUR_ANGLES, curve])[keep], _PENS[formula], formula)
    for point in witnesses:
        graph.point(point, marker="witness", name="ray trace")


def _name_curves(
    times: Graph, differences: Graph, minutes: dict[str, Array], errors: dict[str, Array]
) -> None:
    for formula, pen in _PENS.items():
        curve, colour = minutes[formula], pen.stroke or INK
        heights = curve[0] * np.array([0.3, 0.4, 0.2, 0.5, 0.6, 0.7])
        spots = np.abs(curve - heights[:, None]).argmin(axis=1)
        side = (-1, 0) if formula == "paper" else (1, 0)
        times.label(np.column_stack([_HOUR_ANGLES, curve])[spots], formula, colour, side)
        if formula != "exact":
            error = errors[formula]
            peak = error.argmax() if formula == "misprint" and error.max() > 0.3 else error.argmin()
            differences.label((_HOUR_ANGLES[peak], error[peak]), formula, colour, (-1, 0))


def _worst(error: Array) -> str:
    worst = int(np.abs(error).argmax())
    if abs(error[worst]) < 0.005:
        return "within 0.01 min at every hour angle"
    way = "long" if error[worst] > 0 else "short"
    return f"up to {abs(error[worst]):.1f} min too {way}, at ν = {wording.degrees(_HOUR_ANGLES[worst])}"


PLATE = Plate(draw, (ALTITUDE, DATE.at(0)))
