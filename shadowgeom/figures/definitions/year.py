"""A map of T over date and hour angle, and the track across it of a plane fixed in space."""

from functools import lru_cache

import numpy as np

from lessonkit.drawing.controls import Slider
from lessonkit.drawing.definition import FigureDefinition
from lessonkit.drawing.graph import Graph, degree_ticks, round_ticks
from lessonkit.drawing.primitives import Box, Label, Layer, Shape
from lessonkit.drawing.scene import PanelSpec, Scene
from lessonkit.drawing.style import GREY, PAGE, SMALL_SIZE, Pen

from ...inputs import Array
from ...polar import shadow_time
from ...sun import fixed_plane_hour_angle_deg
from ..controls import ALTITUDE, DATE
from ..markers import EXACT_POINT
from ..parts import formats
from ..parts.orbit_panels import SEASONS, YEAR, draw_year
from ..style import DAY, EXACT, ORBIT, ORBIT_LINE, SUN

_KEY_WIDTH = 34
_NODE = Slider("node_right_ascension_deg", "node $Ω$ (°)", 343, 0, 360, period=360)
_DATES = np.linspace(0, 360, 61)


def draw(
    scene: Scene, *, altitude_km: float, node_right_ascension_deg: float, date_angle_deg: float
) -> None:
    dates = np.append(YEAR, date_angle_deg)
    hour_angles = fixed_plane_hour_angle_deg(
        node_right_ascension_deg=node_right_ascension_deg, date_angle_deg=dates
    )
    minutes = (
        shadow_time(altitude_km=altitude_km, date_angle_deg=dates, hour_angle_deg=hour_angles) / 60
    )
    nu, now, year = hour_angles[-1] % 180, minutes[-1], minutes[:-1]
    longest, contours = _contours(altitude_km)

    main, area = scene.divide(
        PanelSpec("Minutes in shadow, by date and hour angle $ν$", 3, 290),
        PanelSpec("Minutes along the green track", 2, 190),
    )
    chart = _map(scene, main, longest, contours)
    track = np.unwrap(hour_angles[:-1], period=180)
    _draw_track(chart, track)
    chart.point((date_angle_deg, nu), marker=EXACT_POINT, name="now")
    nodes = np.clip(node_right_ascension_deg - nu + np.array([1e-3, 180 - 1e-3]), 0, 360)

    def on_the_map(nodes_deg: Array) -> Array:
        heights = nu + nodes_deg - node_right_ascension_deg
        return np.column_stack([np.full_like(heights, date_angle_deg), heights])

    chart.handle("node_right_ascension_deg", on_the_map, nodes)
    draw_year(scene, area, year, longest, (date_angle_deg, now))

    day, sunny = formats.calendar_date(date_angle_deg), np.mean(year[:-1] == 0)
    node = formats.degrees(node_right_ascension_deg)
    scene.readout("date", formats.angle_and_date(date_angle_deg))
    scene.readout(
        "orbit", f"{altitude_km:,.0f} km high, node at $Ω$ = {node}, so $ν$ = {formats.degrees(nu)}"
    )
    scene.readout("(8)", f"$T$ = {now:.1f} min, of at most {longest:.1f}", EXACT)
    scene.readout(
        "year", f"no shadow on about {sunny:.0%} of dates" if sunny else "some shadow on every date"
    )
    scene.finish(
        remark="The plane stands still while the shadow goes round, "
        "so $ν$ falls by 360° in a year. "
        "$ν$ and $ν$ + 180° are one plane.",
        alt=f"A map of the time in shadow at {altitude_km:,.0f} km over date angle and hour angle, "
        "crossed by the track of a plane whose node is at right ascension "
        f"Ω = {node}. Along the track the time runs from "
        f"{year.min():.1f} to {year.max():.1f} minutes; about {day} it is {now:.1f}.",
    )


@lru_cache(maxsize=4)
def _contours(altitude_km: float) -> tuple[float, dict[float, Array]]:
    """Return the longest T, and a contour for each round T: its hour angle on each of `_DATES`."""

    def minutes(hour_angle_deg: Array | float) -> Array:
        seconds = shadow_time(
            altitude_km=altitude_km, date_angle_deg=_DATES, hour_angle_deg=hour_angle_deg
        )
        return np.asarray(seconds / 60)

    longest = float(minutes(0).max())
    levels = np.array([level for level in round_ticks(longest, count=8) if level < longest])
    # T only falls as ν goes from 0° to 90°, so bisection finds every contour at once.
    low, high = np.zeros((len(levels), len(_DATES))), 90.0
    for _ in range(11):
        high /= 2
        low += high * (minutes(low + high) > levels[:, None])
    return longest, dict(
        zip(levels.tolist(), np.where(low + high >= 90, 90, low + high / 2), strict=True)
    )


def _map(scene: Scene, area: Box, longest: float, contours: dict[float, Array]) -> Graph:
    chart = Graph(
        scene,
        "map",
        area._replace(right=area.right - _KEY_WIDTH),
        x_ticks=SEASONS,
        y_ticks=degree_ticks(180, 45),
        x_label="date",
        grid=False,
    )
    chart.fill([(0, 0), (360, 0), (360, 180), (0, 180)], Pen(fill=DAY))
    (right, bottom), (_, top) = chart.pixels([(360, 0), (360, 180)])
    for level, edge in contours.items():
        pen = Pen(fill=EXACT, tint=round(0.14 + 0.56 * level / max(*contours, 1e-9), 2))
        lower = np.vstack([(0, 0), np.column_stack([_DATES, edge]), (360, 0)])
        halves = [chart.pixels(lower), chart.pixels((0, 180) + lower * (1, -1))[::-1]]
        chart.shapes.append(Shape(halves, pen, True, Layer.BACKGROUND, f"over {level:g}"))
        y = bottom + (top - bottom) * level / longest
        swatch = np.array([[right + 12, y], [right + 22, y], [right + 22, top], [right + 12, top]])
        scene.page.shapes.append(Shape([swatch], pen, True))
        scene.labels.append(Label(f"{level:g}", right + 26, y - 4, SMALL_SIZE, GREY))
    if (lowest := contours[0].min()) < 90:
        spots = [(date, 84 if lowest <= 74 else 180 - lowest) for date in (90, 270)]
        chart.label(spots, "no shadow", SUN, (0, 1), backed=lowest > 74)
    return chart


def _draw_track(chart: Graph, track: Array) -> None:
    """Draw the plane's hour angle through the year, wrapping from the map's bottom to its top."""
    high = np.flatnonzero(abs(track % 180 - 150) < 2)
    spots = np.column_stack([YEAR[high], track[high] % 180])
    chart.label(
        spots[abs(spots[:, 0] - 150).argsort()[:1]], "a fixed plane", ORBIT, (1, 0.3), backed=True
    )
    for turn in range(int(track.min() // 180), int(track.max() // 180) + 1):
        ends = np.interp([-180 * (turn + 1), -180 * turn], -track, YEAR)
        if ends[1] > ends[0]:
            dates = np.linspace(ends[0], ends[1], 31)
            points = np.column_stack([dates, np.interp(dates, YEAR, track) - 180 * turn])
            chart.line(points, Pen(PAGE, 5))
            chart.line(points, ORBIT_LINE, "track")


FIGURE = FigureDefinition(draw, (ALTITUDE.with_default(650), _NODE, DATE))
