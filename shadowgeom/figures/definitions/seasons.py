"""A year of any circular orbit: its beta angle, its eclipses, and their seasons by date."""

from datetime import date

import numpy as np

from lessonkit.drawing.controls import Dropdown, Slider, between
from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.graph import Graph, degree_ticks, round_ticks
from lessonkit.drawing.primitives import Box
from lessonkit.drawing.scene import PanelSpec, Scene
from lessonkit.drawing.style import GUIDE

from ... import circular
from ...inputs import Array, Shadow
from ..controls import ALTITUDE, INCLINATION
from ..parts import formats
from ..parts.orbit_panels import draw_minutes
from ..style import EXACT, SHADOW, SHADOW_FILL, SUN_LINE

_MAX_LISTED = 3
_START = date(2026, 1, 1)
_DAYS = np.linspace(0, 365, 731)
_MONTHS: dict[float, str] = {0: "Jan", 59: "Mar", 120: "May", 181: "Jul", 243: "Sep", 304: "Nov"}
_SHADOWS = {"cylinder": "cylinder", "umbra": "umbra", "umbra and penumbra": "penumbra"}


def draw(
    scene: Scene,
    *,
    altitude_km: float,
    inclination_deg: float,
    node_local_time_h: float,
    shadow: Shadow,
) -> None:
    orbit = {
        "altitude_km": altitude_km,
        "inclination_deg": inclination_deg,
        "node_local_time_h": node_local_time_h,
    }
    beta = circular.beta_deg(**orbit, start=_START, days=_DAYS)
    theta = circular.critical_beta_deg(altitude_km=altitude_km, shadow=shadow)
    seconds = circular.circular_shadow_time(
        altitude_km=altitude_km, beta_deg=np.append(beta, 0), shadow=shadow
    )
    minutes, longest = seconds[:-1] / 60, seconds[-1] / 60
    seasons = circular.eclipse_seasons(**orbit, start=_START, shadow=shadow)

    above, below = scene.divide(
        [
            PanelSpec("Beta angle: eclipses in the shaded band", height=200),
            PanelSpec("Minutes in shadow on each turn", height=150),
        ]
    )
    upper = _graph(scene, "beta", above, degree_ticks(90, 45, -90))
    upper.fill([(0, -theta), (365, -theta), (365, theta), (0, theta)], SHADOW_FILL, "band")
    for edge in (-theta, theta):
        upper.line([(0, edge), (365, edge)], GUIDE)
    upper.line(np.column_stack([_DAYS, beta])[::2], SUN_LINE.but(width=2.4), "beta")

    def on_the_edge(altitudes_km: Array) -> Array:
        edges = circular.critical_beta_deg(altitude_km=altitudes_km, shadow=shadow)
        return np.column_stack([np.full_like(altitudes_km, 20), -edges])

    upper.handle("altitude_km", on_the_edge)
    upper.hint("altitude", (1, 1))
    lower = _graph(scene, "year", below, round_ticks(max(longest, 1), count=4))
    draw_minutes(lower, _DAYS, minutes)

    drift = circular.node_drift_deg_per_day(
        altitude_km=altitude_km, inclination_deg=inclination_deg
    )
    hours, past = divmod(round(60 * node_local_time_h), 60)
    tilt, clock = formats.degrees(inclination_deg), f"{hours:02}:{past:02}"
    dark_days = sum(season.days for season in seasons)
    summary = f"eclipses on {dark_days:.0f} days, up to {minutes.max():.1f} min"
    dates = "; ".join(map(_span, seasons)) or "none"
    scene.readout("orbit", f"{altitude_km:,.0f} km high, $i$ = {tilt}, node at {clock} on 1 Jan")
    scene.readout(
        "drift", f"the node moves {abs(drift):.3f}° {'east' if drift >= 0 else 'west'} a day"
    )
    scene.readout("band", f"$θ$ = {formats.degrees(theta)} ({shadow})", SHADOW)
    scene.readout("year", summary if seasons else "no eclipses", EXACT)
    scene.finish(
        remark=_seasons_remark(seasons),
        alt=f"The beta angle and the time in shadow through {_START.year}, for an orbit "
        f"{altitude_km:,.0f} km high and inclined at {tilt}, whose node starts at {clock}. The "
        f"longest eclipse is {minutes.max():.1f} minutes. Seasons: {dates}.",
    )


def _graph(scene: Scene, name: str, area: Box, y_ticks: dict[float, str]) -> Graph:
    return Graph(scene, name, area, x_ticks={**_MONTHS, 365: "Jan"}, y_ticks=y_ticks, x_label="")


def _seasons_remark(seasons: list[circular.Season]) -> str:
    if not seasons:
        return f"No eclipse season in {_START.year}: the orbit is sunlit all year."
    spans = [f"{_span(season)} ({_length(season)})" for season in seasons[:_MAX_LISTED]]
    if more := len(seasons) - len(spans):
        spans.append(f"and {more} more")
    return f"Eclipse seasons in {_START.year}: {', '.join(spans)}."


def _span(season: circular.Season) -> str:
    return f"{_day(season.first_day)} to {_day(season.last_day)}"


def _length(season: circular.Season) -> str:
    if season.days >= _DAYS[-1]:
        return "all year"
    return f"{'over ' * season.cut}{season.days:.0f} days"


def _day(day: date) -> str:
    return f"{day.day} {day:%b}"


def _preset(altitude_km: float, inclination_deg: float, hours: float) -> dict[str, float]:
    return {
        "altitude_km": altitude_km,
        "inclination_deg": inclination_deg,
        "node_local_time_h": hours,
    }


FIGURE = FigureDefinition(
    draw,
    (
        ALTITUDE.with_default(693),
        INCLINATION.with_default(98.18, step=0.1),
        Slider("node_local_time_h", "node's local time (h)", 18, 0, 24, 0.5, check=between(0, 24)),
        Dropdown("shadow", "shadow", _SHADOWS),
    ),
    presets={
        "Sentinel-1": _preset(693, 98.18, 18),
        "Space station": _preset(420, 51.6, 12),
        "GPS": _preset(20_200, 55, 18),
        "Geostationary": _preset(35_786, 0, 0),
    },
)
