"""The whole course in one picture: an orbit in space, in its own plane, and through the year."""

from functools import lru_cache

import numpy as np

from lessonkit.drawing.controls import Dropdown
from lessonkit.drawing.definition import FigureDefinition, Settings
from lessonkit.drawing.panel import Panel
from lessonkit.drawing.primitives import Box
from lessonkit.drawing.scene import PanelSpec, Scene, cache_panel

from ...bodies import EARTH, MARS, Body
from ...inputs import Array, Floats
from ...polar import shadow_time
from ...sun import fixed_plane_hour_angle_deg
from ..controls import ALTITUDE, DATE, HOUR_ANGLE, PLANET, SATELLITE, VIEW
from ..parts import formats
from ..parts.geometry import Orbit, OrbitPlane, Sky, half_ellipse
from ..parts.orbit_panels import (
    YEAR,
    draw_in_space,
    draw_orbit_plane,
    draw_satellite,
    draw_year,
    view_radius,
)
from ..style import EXACT, ORBIT, SHADOW

_PLANE = Dropdown(
    "plane", "orbit plane", {"fixed in space": "fixed", "turns with the Sun": "turning"}
)


def draw(
    scene: Scene,
    *,
    altitude_km: float,
    hour_angle_deg: float,
    date_angle_deg: float,
    orbit_angle_deg: float,
    view_deg: float,
    plane: str,
    body: Body,
) -> None:
    sky = Sky.from_degrees(date_angle_deg, body.obliquity_deg)
    orbit = Orbit(OrbitPlane.from_degrees(sky, hour_angle_deg), altitude_km, body)
    minutes, period = orbit.minutes(orbit.beta), orbit.period
    solid, flat, area = scene.divide(
        PanelSpec("In space", 9, 290),
        PanelSpec("In the orbit plane", 6.5, 220),
        PanelSpec("Minutes in shadow", 6, 180),
    )
    space = draw_in_space(scene, solid, orbit)
    # Label the ellipse at a point that is always in the panel, and away from other lines.
    along, across = half_ellipse(orbit.plane.a_i, float(view_radius(orbit.r)))[12]
    edge = along * orbit.plane.major + across * orbit.plane.minor
    major, minor = (float(axis @ space.eye) for axis in (orbit.plane.major, orbit.plane.minor))
    if major**2 + minor**2 < 0.9:  # seen edge-on, the ellipse hides behind the orbit
        space.label(edge, "shadow's edge", EXACT, sky.axis + sky.pole)
    _orbit_plane(scene, flat, orbit, orbit_angle_deg)

    fixed = plane == "fixed"
    in_december = (
        _hour_angle_on(hour_angle_deg, date_angle_deg, 0, body) if fixed else hour_angle_deg
    )
    year = _year(altitude_km, round(in_december, 9), fixed, body)
    longest = _longest(altitude_km, body)
    draw_year(scene, area, year, longest, (date_angle_deg, minutes), months=body == EARTH)

    D = formats.degrees(date_angle_deg)
    date = formats.angle_and_date(date_angle_deg) if body == EARTH else f"$D$ = {D}"
    height = f"{altitude_km:,.0f} km above " + body.name.replace("$", r"\$")
    share = f"{minutes / period:.0%}"
    spread = f"from {year.min():.1f} to {year.max():.1f}"
    scene.readout("shadow", f"$T$ = {minutes:.1f} min, or {share} of each turn", EXACT)
    scene.readout("orbit", f"{height}, once round in {period:.1f} min")
    scene.readout("date", date)
    scene.readout("year", f"$T$ runs {spread} min")
    scene.finish(
        remark="The plane stays fixed among the stars, so its hour angle $ν$ changes with the date."
        if fixed
        else "The plane is kept at one hour angle $ν$ all year, "
        "as a Sun-synchronous orbit nearly is.",
        alt=f"A polar orbit {altitude_km:,.0f} km above {body.name}, "
        "in space and in its own plane, "
        f"at hour angle {formats.degrees(hour_angle_deg)} and D = {D}. "
        f"It is in shadow for {minutes:.1f} minutes of every {period:.1f}. A curve shows this time "
        f"running {spread} minutes through the year.",
    )


@cache_panel(ignoring=["view_deg"])
def _orbit_plane(scene: Scene, area: Box, orbit: Orbit, orbit_angle_deg: float) -> None:
    r = orbit.r
    panel = Panel(scene, "orbit plane", area, limits=view_radius(r) * np.array([-1, -1.1, 1, 1.1]))
    draw_orbit_plane(panel, orbit)
    panel.point((0, 0))
    draw_satellite(panel, orbit, orbit_angle_deg)
    panel.label((0, r), "in sunlight", ORBIT, (0.3, 1))
    if orbit.beta:
        panel.label((r, 0), "$T$", SHADOW, (1, 0))


@lru_cache(maxsize=4)  # as the year plays, its curve stays the same
def _year(altitude_km: float, in_december_deg: float, fixed: bool, body: Body) -> Array:
    """Return the minutes in shadow on each date, for a plane with this hour angle at D = 0."""
    nu = in_december_deg + fixed * (_node_zero_hour_angle(YEAR, body) - _node_zero_cached(0, body))
    seconds = shadow_time(
        altitude_km=altitude_km, date_angle_deg=YEAR, hour_angle_deg=nu % 180, body=body
    )
    return np.asarray(seconds / 60)


@lru_cache(maxsize=4)
def _longest(altitude_km: float, body: Body) -> float:
    noon_midnight = Orbit(OrbitPlane.from_degrees(Sky(0, 0), 0), altitude_km, body)
    return noon_midnight.minutes(noon_midnight.beta)


def _node_zero_hour_angle(date_angle_deg: Floats, body: Body) -> Floats:
    return fixed_plane_hour_angle_deg(
        node_right_ascension_deg=0, date_angle_deg=date_angle_deg, obliquity_deg=body.obliquity_deg
    )


_node_zero_cached = lru_cache(maxsize=8)(
    _node_zero_hour_angle
)  # for single dates: arrays cannot be cached


def _hour_angle_on(hour_angle_deg: float, from_date: float, to_date: float, body: Body) -> float:
    """Return the hour angle on `to_date` of a plane fixed in space, given that on `from_date`."""
    turn = _node_zero_cached(to_date, body) - _node_zero_cached(from_date, body)
    return float((hour_angle_deg + turn) % 180)


def _linked_changes(old: Settings, new: Settings) -> Settings:
    """If the plane is fixed in space and the date has changed, return its new hour angle."""
    if new["plane"] != "fixed" or new["date_angle_deg"] == old["date_angle_deg"]:
        return {}
    dates = old["date_angle_deg"], new["date_angle_deg"]
    return {"hour_angle_deg": _hour_angle_on(new["hour_angle_deg"], *dates, new["body"])}


def _preset(altitude_km: float, hour_angle_deg: float, plane: str, body: Body = EARTH) -> Settings:
    return {
        "altitude_km": altitude_km,
        "hour_angle_deg": hour_angle_deg,
        "date_angle_deg": 0,
        "plane": plane,
        "body": body,
    }


# Gravity Probe B flew at r = 7027.4 km, in a plane through a star at right ascension 343.26°.
_PROBE_B = fixed_plane_hour_angle_deg(node_right_ascension_deg=343.26, date_angle_deg=0) % 180

FIGURE = FigureDefinition(
    draw,
    (ALTITUDE, HOUR_ANGLE.with_default(45, high=180), DATE, SATELLITE, VIEW, _PLANE, PLANET),
    presets={
        "Gravity Probe B": _preset(7027.4 - EARTH.radius_km, _PROBE_B, "fixed"),
        "Noon–midnight": _preset(400, 0, "turning"),
        "Dawn–dusk": _preset(400, 90, "turning"),
        "Mars": _preset(400, 45, "turning", MARS),
    },
    linked_changes=_linked_changes,
)
