"""Exercises of lesson 06: time in shadow."""

from functools import partial

import numpy as np
import sympy as sp

from lessonkit.checking import Exercise, Expression, Function, MultipleChoice, Number

from .. import numeric
from ..bodies import EARTH, Body
from ..inputs import Floats, Formula
from ..polar import shadow_time
from ..sun import date_angle_deg, fixed_plane_hour_angle_deg
from ..symbolic import R, mu, r
from . import MAX_ORBIT_KM


def _night(altitude: float, date: Floats, plane: Floats, formula: Formula = "exact") -> Floats:
    return shadow_time(
        altitude_km=altitude, date_angle_deg=date, hour_angle_deg=plane, formula=formula
    )


def _night_with_scaled_constants(
    altitude: Floats,
    date: Floats,
    plane: Floats,
    *,
    degree: float = 1,
    radius: float = 1,
    mu: float = 1,
    tilt: float = 1,
) -> Floats:
    body = Body(
        radius_km=radius * EARTH.radius_km,
        mu_km3_s2=mu * EARTH.mu_km3_s2,
        obliquity_deg=tilt * EARTH.obliquity_deg,
    )
    return shadow_time(
        altitude_km=altitude, date_angle_deg=degree * date, hour_angle_deg=degree * plane, body=body
    )


def _sunny_days(node_deg: float, formula: Formula = "exact") -> int:
    dates = date_angle_deg(np.arange("2026-01-01", "2027-01-01", dtype="datetime64[D]"))
    planes = fixed_plane_hour_angle_deg(node_right_ascension_deg=node_deg, date_angle_deg=dates)
    return int(np.sum(_night(700, dates, planes, formula) == 0))


def _seconds(arc_deg: float, r_km: float) -> Floats:
    return numeric.time_in_shadow(np.radians(arc_deg) / 2, r_km, EARTH.mu_km3_s2)


_ARC_SECONDS = _seconds(100, EARTH.radius_km + 550)
_LAUNCH = "2026-05-20T23:30"
_LAUNCH_D = date_angle_deg(_LAUNCH)
_LAUNCH_NU = 15 * 15.5
_TIME_PER_RADIAN = sp.sqrt(r**3 / mu)

EXERCISES = [
    Exercise(
        label="6.4",
        kind="Predict",
        question=r"""
            A fixed plane with $\Omega = 270°$ is dawn–dusk at the equinoxes. Turn it to
            $\Omega = 0°$, and it is dawn–dusk at the solstices instead. For a satellite 700 km up,
            the year then has

            **(a)** more days of full sun, **(b)** fewer, **(c)** exactly as many.""",
        answer=MultipleChoice(
            "b",
            {
                "a": "On which dates does a dawn–dusk plane face the Sun squarely?",
                "c": "That would be so with no tilt. But α changes with the date.",
            },
        ),
        hints=[r"At $\nu = 90°$, the ellipse reaches $R/\sin\alpha$. When is that longest?"],
        solution='answer = "b"',
        why="""
            At a solstice even the best plane leans into the shadow, so the orbit has less to
            spare. Exercise 6.5 counts the days.""",
    ),
    Exercise(
        label="6.1",
        kind="Compute",
        question="""
            A satellite 550 km up has 100° of its orbit in shadow. For how many **seconds** is it
            dark? Use `sg.EARTH.radius_km` and `sg.EARTH.mu_km3_s2`.""",
        answer=Number(
            _ARC_SECONDS,
            "seconds",
            {
                2 * _ARC_SECONDS: "You doubled the arc. The 100° is already 2β.",
                _ARC_SECONDS / 2: "You timed β, but the satellite must cross all of 2β.",
                np.degrees(_ARC_SECONDS): (
                    "You left the arc in degrees, but ω is in radians a second."
                ),
                _seconds(100, 550): (
                    "You used the altitude for r. The radius is measured from the centre."
                ),
            },
        ),
        hints=[r"Find $r$, then $\omega$.", r"Divide the arc, in radians, by $\omega$."],
        solution="""
            def answer():
                radius = sg.EARTH.radius_km + 550
                return np.radians(100) / np.sqrt(sg.EARTH.mu_km3_s2 / radius**3)""",
        why="As a check: a low orbit takes about an hour and a half, and this is 100/360 of it.",
    ),
    Exercise(
        label="6.2",
        kind="Write a function",
        question="""
            Wrap the chain in a function of your own, for the Earth, that returns **seconds** and
            takes its angles in degrees. Make it survive the edges: no shadow, and $\\nu = 0$. Do
            not call `sg.shadow_time`; `R_km`, `mu_km3_s2` and `tilt` are defined above.""",
        answer=Function(
            "night_s(altitude_km, D_deg, nu_deg)",
            _night_with_scaled_constants,
            [
                (h, date, plane)
                for h in (500, 900)
                for date in (20, 200)
                for plane in (40, -10, 130)
            ],
            {
                "This orbit misses the shadow.": (900, 90, 85),
                "Here ν = 0, so a_i is infinite: use the safe form of (7).": (500, 30, 0),
                "Here ν is beyond 180°, and sin ν is negative.": (700, 0, 330),
                "This dawn–dusk orbit is eclipsed over the pole.": (400, 0, 90),
            },
            {
                partial(_night, formula="paper"): "That uses the paper's (6). Use the exact one.",
                (lambda *x: _night(*x) / 2): "You timed β, but the satellite must cross all of 2β.",
                (lambda *x: _night(*x) / 60): "Those are minutes. The question asks for seconds.",
                (lambda h, date, plane: _night(h, np.degrees(date), np.degrees(plane))): (
                    "Your angles are still in degrees, but np.sin and np.cos want radians."
                ),
            },
            ranges=[(1, MAX_ORBIT_KM), (-360, 720), (-360, 720)],
            forbidden_calls="shadowgeom.*shadow_time",
            negligible=1e-3,
        ),
        hints=[
            r"Work with $R/a_i = \sin\alpha\,|\sin\nu|$, which is never infinite.",
            r"""
            The safe form of (7) is then $\tan\beta = \sqrt{(R^2 - r^2(R/a_i)^2)/(r^2 - R^2)}$.
            If the numerator is not positive, there is no shadow.""",
        ],
        solution="""
            def night_s(altitude_km, D_deg, nu_deg):
                radius = R_km + altitude_km
                sin_alpha = np.sqrt(1 - (np.sin(tilt) * np.cos(np.radians(D_deg))) ** 2)
                slant = sin_alpha * np.sin(np.radians(nu_deg))
                top = max(R_km**2 - (radius * slant) ** 2, 0)
                half = np.arctan(np.sqrt(top / (radius**2 - R_km**2)))
                return 2 * half / np.sqrt(mu_km3_s2 / radius**3)""",
        why="You have now written the whole paper, mended, in six lines.",
    ),
    Exercise(
        label="6.3",
        kind="Derive",
        question=r"""
            Write the longest possible night, that of a noon–midnight plane, as one formula in `R`,
            `r` and `mu`. Lesson 05 found $\sin\beta = R/r$ there. In sympy, arcsin is `asin`.""",
        answer=Expression(
            2 * sp.asin(R / r) * _TIME_PER_RADIAN,
            [r > R],
            {
                sp.asin(R / r)
                * _TIME_PER_RADIAN: "You timed β, but the satellite must cross all of 2β.",
                2 * sp.asin(R / r) / _TIME_PER_RADIAN: (
                    "You multiplied by ω. A faster satellite has a shorter night."
                ),
                2 * R / r * _TIME_PER_RADIAN: "R/r is sin β, not β itself.",
            },
            names=["T", "T_max", "2*beta/omega"],
            wrong_names="beta omega period",
        ),
        hints=[r"Put $\beta = \arcsin(R/r)$ into (8)."],
        solution="answer = 2 * asin(R / r) * sqrt(r**3 / mu)",
        why=r"""
            Far out, $\arcsin(R/r) \approx R/r$, and this becomes $2R/\sqrt{\mu/r}$: the width of
            the shadow divided by the satellite's speed.""",
    ),
    Exercise(
        label="6.5",
        kind="Compute",
        question=r"""
            Check your prediction of exercise 6.4. On how many of the days in `days` does a
            satellite 700 km up, with $\Omega = 0°$, have no eclipse? `date_deg` holds their date
            angles.""",
        answer=Number(
            _sunny_days(0),
            "days",
            {
                _sunny_days(270): "That is the count for Ω = 270°. Work out the hour angles anew.",
                _sunny_days(0, "paper"): "That comes from the paper's (6). Use the exact one.",
                365 - _sunny_days(0): "Those are the days with an eclipse.",
            },
        ),
        hints=[
            "Copy the two lines that make `plane_deg` and `year`, and change the node.",
            "`np.sum(condition)` counts the places where a condition is true.",
        ],
        solution="""
            def answer():
                nu_deg = sg.fixed_plane_hour_angle_deg(
                    node_right_ascension_deg=0, date_angle_deg=date_deg
                )
                dark = sg.shadow_time(
                    altitude_km=700, date_angle_deg=date_deg, hour_angle_deg=nu_deg
                )
                return np.sum(dark == 0)""",
        why="A real satellite flew in nearly this plane. It is a witness in the next lesson.",
    ),
    Exercise(
        label="6.6",
        kind="Compute",
        question=f"""
            A rocket lifts off at `"{_LAUNCH}"` UTC, when the sundial at its pad reads 15:30. It
            puts a satellite into a circular polar orbit 600 km up, in the plane of the launch.
            For how many **minutes** does its first full eclipse last? You may use
            `sg.date_angle_deg` and `sg.shadow_time`.""",
        answer=Number(
            _night(600, _LAUNCH_D, _LAUNCH_NU) / 60,
            "minutes",
            {
                _night(600, _LAUNCH_D, _LAUNCH_NU, "paper") / 60: (
                    "That comes from the paper's (6). Use the exact one."
                ),
                _night(600, _LAUNCH_D, 15.5) / 60: (
                    "You took the time for the angle. The Earth turns 15° an hour."
                ),
                _night(600, _LAUNCH_D, 15 * 23.5) / 60: (
                    "You took ν from UTC. It comes from the sundial at the pad."
                ),
                _night(600, _LAUNCH_D, 15 * 15.3) / 60: "15:30 is 15.5 hours, not 15.3.",
            },
        ),
        hints=[
            r"The moment of launch gives $D$. The sundial gives $\nu$, at 15° an hour.",
            r"$\nu = 15° \times 15.5$. It does no harm that this is more than 180°.",
        ],
        solution=f"""
            def answer():
                D_deg = sg.date_angle_deg("{_LAUNCH}")
                orbit = {{"altitude_km": 600, "hour_angle_deg": 15 * 15.5}}
                return sg.shadow_time(**orbit, date_angle_deg=D_deg) / 60""",
        why=r"""
            The shadow moves less than a tenth of a degree in one orbit, so the angles at launch
            still hold. A launch two hours later would escape the shadow altogether.""",
    ),
]
