"""Exercises of lesson 07: checking the paper."""

import numpy as np
import sympy as sp

from lessonkit.checking import Exercise, Expression, Function, MultipleChoice, Number

from .. import numeric
from ..bodies import EARTH
from ..inputs import Floats, Formula
from ..polar import shadow_time
from ..symbolic import R, r
from . import MAX_ORBIT_KM

_R = EARTH.radius_km


def _night(formula: Formula) -> Floats:
    return shadow_time(altitude_km=500, date_angle_deg=0, hour_angle_deg=65, formula=formula)


def _dark_share(
    r_km: Floats, beta_sun_deg: Floats, *, degree: float = 1, radius: float = 1
) -> Floats:
    R_km = np.minimum(radius * _R, 0.9999 * r_km)  # a radius rounded up must stay below the orbit
    # With no tilt, the hour angle equals the beta angle.
    a_km = numeric.orbit_semi_major(R_km, 0, 0, np.radians(degree * beta_sun_deg))
    return numeric.half_arc(R_km, r_km, a_km) / np.pi


def _dark_share_with_degrees_for_radians(r_km: float, beta_sun_deg: float) -> Floats:
    return np.arccos(min(np.sqrt(r_km**2 - _R**2) / r_km / np.cos(beta_sun_deg), 1)) / np.pi


_WATT_HOURS_A_SECOND = 300 / 3600

EXERCISES = [
    Exercise(
        label="7.1",
        kind="Find the flaw",
        question=r"""
            A reviewer writes: *I tested the paper against a simulation at twenty altitudes and ten
            hour angles, all at the March equinox. Every case agreed to a microsecond, so the
            formula is right.* What is wrong with the test?

            **(a)** Two hundred cases are too few. **(b)** The date makes the error vanish.
            **(c)** A microsecond is too coarse.""",
        answer=MultipleChoice(
            "b",
            {
                "a": "Would a million more cases of the same kind turn out any differently?",
                "c": "The error, where there is one, is measured in minutes.",
            },
        ),
        hints=["On which dates was the paper's $L_i$ the true vertex, in lesson 04?"],
        solution='answer = "b"',
        why=r"""
            At an equinox $\cos\alpha = 0$, and the factor between the two ellipses is exactly 1.
            A test must vary everything that the formula depends on.""",
    ),
    Exercise(
        label="7.2",
        kind="Predict",
        question="""
            Where on the globe is the satellite during the eclipse that we have just counted?

            **(a)** Over the north pole. **(b)** Over the equator. **(c)** Over the south pole.
            **(d)** Over each pole in turn.""",
        answer=MultipleChoice(
            "a",
            {
                "b": "This orbit crosses the equator at dawn and dusk, above the terminator.",
                "c": "It is December. Which pole has the midnight sun?",
                "d": "Only one pole at a time leans towards the shadow.",
            },
        ),
        hints=["`points[dark] @ pole` gives the dark points' heights above the equator's plane."],
        solution='answer = "a"',
        why="It flies through the Arctic's winter night, which the paper's (6) leaves out.",
    ),
    Exercise(
        label="7.3",
        kind="Compute",
        question=r"""
            A satellite 500 km up draws 300 W. Its battery was sized with the paper's formula, for
            $D = 0°$ and $\nu = 65°$. By how many **watt-hours** does it fall short in each eclipse?
            (Energy in watt-hours is power in watts times time in hours.)""",
        answer=Number(
            (_night("exact") - _night("paper")) * _WATT_HOURS_A_SECOND,
            "watt-hours",
            {
                _night("exact") * _WATT_HOURS_A_SECOND: (
                    "That is all the energy needed. Take away what the paper allowed for."
                ),
                _night("paper") * _WATT_HOURS_A_SECOND: (
                    "That is what the paper's (6) allows for. How much more is needed?"
                ),
                (_night("exact") - _night("paper")) * 300: (
                    "You multiplied by seconds, which gives joules. Use hours."
                ),
                (_night("paper") - _night("exact")) * _WATT_HOURS_A_SECOND: (
                    "Give the shortfall as a positive number."
                ),
                (_night("exact") - _night("paper")) * 5: "You multiplied by minutes. Use hours.",
            },
        ),
        hints=['Call `sg.shadow_time` twice, once with `formula="paper"`.'],
        solution="""
            def answer():
                orbit = {"altitude_km": 500, "date_angle_deg": 0, "hour_angle_deg": 65}
                gap_s = sg.shadow_time(**orbit) - sg.shadow_time(**orbit, formula="paper")
                return 300 * gap_s / 3600""",
        why="The satellite would fall silent well before each dawn.",
    ),
    Exercise(
        label="7.4",
        kind="Write a function",
        question=r"""
            Use the textbook formula to give the **share** of each orbit that is dark, from 0 to 1,
            for an Earth orbit of radius `r_km` and a beta angle in degrees. When the formula asks
            for a cosine above 1, there is no eclipse. `R_km` is defined above.""",
        answer=Function(
            "dark_share(r_km, beta_sun_deg)",
            _dark_share,
            [(radius, angle) for radius in (7000, 6700, 9000) for angle in (30, 0, -20)],
            {"The Sun is too high above this plane for any eclipse.": (7000, 80)},
            {
                (lambda *x: _dark_share(*x) / 2): "You used β, but the dark arc is 2β.",
                (lambda radius, angle: angle / 180): (
                    "You took the beta angle for half the dark arc. They are different angles."
                ),
                _dark_share_with_degrees_for_radians: (
                    "Your beta angle is still in degrees, but np.cos wants radians."
                ),
                (lambda *x: _dark_share(*x) or np.nan): (
                    "With no eclipse you take the arccosine of a number above 1."
                ),
            },
            ranges=[(6385, MAX_ORBIT_KM), (-90, 90)],
            negligible=1e-6,
        ),
        hints=[r"The share is $2\beta/2\pi$.", "`min(cosine, 1)` deals with the sunlit case."],
        solution="""
            def dark_share(r_km, beta_sun_deg):
                cosine = np.sqrt(r_km**2 - R_km**2) / (r_km * np.cos(np.radians(beta_sun_deg)))
                return np.arccos(min(cosine, 1)) / np.pi""",
        why=r"Engineers call this the eclipse fraction. It needs neither $\mu$ nor the date.",
    ),
    Exercise(
        label="7.5",
        kind="Derive",
        question=r"""
            A season of full sun begins when the dark arc shrinks to nothing. From the textbook
            formula, find the beta angle $\beta_\odot$ at which that happens, as a positive angle in
            radians, in terms of `R` and `r`. sympy's inverse functions are `asin` and `acos`.""",
        answer=Expression(
            sp.asin(R / r),
            [r > R],
            {
                R / r: "That is the sine of the angle. Give the angle itself.",
                sp.sqrt(r**2 - R**2) / r: "That is the cosine of the angle. Give the angle itself.",
                sp.acos(R / r): (
                    "That is the Sun's angle from the plane's normal, not from the plane."
                ),
            },
            names=["beta_sun", "Abs(beta_sun)"],
            wrong_names="beta nu alpha",
        ),
        hints=[r"No arc means $\beta = 0$, so $\cos\beta = 1$. Solve for $\cos\beta_\odot$."],
        solution="answer = acos(sqrt(r**2 - R**2) / r)",
        why=r"""
            This is the same as $\arcsin(R/r)$, the Earth's angular radius as the satellite sees
            it. The Sun must stand higher above the orbit's plane than the Earth's rim does.""",
    ),
]
