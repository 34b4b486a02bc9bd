"""Exercises of lesson 04: the ellipse in the orbit plane."""

from functools import partial

import numpy as np
import sympy as sp

from lessonkit.checking import Exercise, Expression, Function, MultipleChoice, Number

from .. import numeric
from ..bodies import EARTH
from ..inputs import Floats, Formula
from ..symbolic import R, alpha, r


def _semi_major(
    R_km: Floats,
    alpha_deg: Floats,
    nu_deg: Floats,
    formula: Formula = "exact",
    *,
    degree: float = 1,
) -> Floats:
    # numeric takes a tilt and a date, not α. On the date 0, a tilt of 90° − α gives that α.
    tilt, hour_angle = np.radians(90 - degree * alpha_deg), np.radians(degree * nu_deg)
    return numeric.orbit_semi_major(R_km, tilt, 0, hour_angle, formula)


def _sunlit_altitude(nu_deg: float, formula: Formula = "exact") -> Floats:
    return _semi_major(EARTH.radius_km, 90 - EARTH.obliquity_deg, nu_deg, formula) - EARTH.radius_km


EXERCISES = [
    Exercise(
        label="4.1",
        kind="Predict",
        question="""
            One polar orbit has a node at 02:00. Another has a node at 10:00. On the same day,
            which plane cuts the longer ellipse from the shadow?

            **(a)** The 02:00 plane. **(b)** The 10:00 plane. **(c)** Neither: they are equal.""",
        answer=MultipleChoice(
            "c",
            {
                "a": "An orbit has two nodes. At what time is the other node of the 10:00 orbit?",
                "b": "Find the night-side node of each orbit. How far is it from midnight?",
            },
        ),
        hints=["The two nodes of an orbit are twelve hours apart."],
        solution='answer = "c"',
        why=r"""
            The 10:00 orbit's other node is at 22:00, two hours before midnight. The planes are
            at $\nu = \pm 30°$, mirror images in the plane $POK$.""",
    ),
    Exercise(
        label="4.2",
        kind="Find the flaw",
        question=r"""
            A friend defends the paper in four sentences. Which is the first that is not always
            true?

            **(a)** At $\nu = 90°$ both nodes lie in the terminator's plane.
            **(b)** So the orbit's plane is the terminator's plane.
            **(c)** The terminator's plane cuts the shadow in a circle of radius $R$.
            **(d)** So $a_i = R$.""",
        answer=MultipleChoice(
            "b",
            {
                "a": "That one holds: on the equator the Sun rises at 06:00 and sets at 18:00.",
                "c": "That one holds: the terminator's plane is square to the tube.",
                "d": "That is false, but it follows fairly from the sentences before it.",
            },
        ),
        hints=["The orbit's plane contains the pole. Is the pole on the terminator in December?"],
        solution='answer = "b"',
        why=r"""
            Two planes can share a line and still differ. These two share the line through the
            nodes, but are hinged apart by $90° - \alpha$.""",
    ),
    Exercise(
        label="4.3",
        kind="Derive",
        question=r"""
            An orbit of radius $r$ just misses the shadow when $a_i = r$. Find $\sin\nu$ for the
            plane in which that happens, in terms of `R`, `r` and `alpha`. Take $\nu$ as acute.""",
        answer=Expression(
            R / (r * sp.sin(alpha)),
            [alpha > 0, alpha < sp.pi, r * sp.sin(alpha) > R],
            {
                R / r: "That is the sine of the beta angle. The question asks for sin ν.",
                sp.asin(R / (r * sp.sin(alpha))): (
                    "That is ν itself. The question asks for its sine."
                ),
                r * sp.sin(alpha) / R: (
                    "That is upside down: a higher orbit escapes at a smaller ν."
                ),
                R / sp.sqrt(R**2 + (r**2 - R**2) * sp.sin(alpha) ** 2): (
                    "That comes from the paper's (6). Use the exact one."
                ),
            },
            names=["sin(nu)", "Abs(sin(nu))"],
            wrong_names="nu a_i beta_sun",
        ),
        hints=[r"Put $a_i = r$ in the exact (6). For an acute $\nu$ the absolute value can go."],
        solution="answer = R / (r * sin(alpha))",
        why=r"""
            If $r\sin\alpha < R$ this exceeds 1, and no plane escapes: the orbit is eclipsed over
            the pole.""",
    ),
    Exercise(
        label="4.4",
        kind="Write a function",
        question=r"""
            Write the exact (6) for numbers, with $\alpha$ and $\nu$ in **degrees**. It must work
            for any $\nu$, of either sign. When $\nu = 0$ the ellipse never closes, so the result
            should be `np.inf`.""",
        answer=Function(
            "reach_km(R_km, alpha_deg, nu_deg)",
            _semi_major,
            [(EARTH.radius_km, a, n) for a in (70, 90, 110) for n in (40, 5, 90, 150)]
            + [(3396.19, 65, 60)],
            {
                "Here ν is negative.": (EARTH.radius_km, 70, -30),
                "Here ν is beyond 180°, and sin ν is negative.": (EARTH.radius_km, 70, 270),
                "Here ν is tiny, but the ellipse still closes.": (EARTH.radius_km, 70, 0.0001),
                "Here ν = 0, and the ellipse never closes.": (EARTH.radius_km, 70, 0),
            },
            {
                partial(_semi_major, formula="paper"): (
                    "That is the paper's (6). Use the exact one."
                ),
                (lambda R_km, a, n: R_km / (np.sin(a) * abs(np.sin(n)))): (
                    "Your angles are still in degrees, but np.sin wants radians."
                ),
                (lambda *x: np.copysign(_semi_major(*x), np.sin(np.radians(x[2])))): (
                    "Your length is negative when sin ν is. Where is the absolute value?"
                ),
            },
            ranges=[(1, 1e6), (0.1, 179.9), (-720, 720)],
        ),
        hints=[
            r"Work out $|\sin\beta_\odot|$ first.",
            "If it is zero, `return np.inf` before you divide.",
        ],
        solution="""
            def reach_km(R_km, alpha_deg, nu_deg):
                slant = abs(np.sin(np.radians(alpha_deg)) * np.sin(np.radians(nu_deg)))
                return np.inf if slant == 0 else R_km / slant""",
        why="""
            An infinite $a_i$ is no failure. The ellipse has opened into a strip, and the next
            lesson's formula copes with it.""",
    ),
    Exercise(
        label="4.5",
        kind="Compute",
        question=r"""
            At the December solstice, a polar orbit has a node at 04:00. Above what **altitude**
            does it miss the shadow altogether? By (5), $\sin\alpha$ is then $\cos\varepsilon$;
            `R_km` and `tilt` (in radians) are defined above.""",
        answer=Number(
            _sunlit_altitude(60),
            "km",
            {
                _sunlit_altitude(60) + EARTH.radius_km: (
                    "That is the orbit's radius. The altitude is measured from the ground."
                ),
                _sunlit_altitude(60, "paper"): (
                    "That comes from the paper's (6). Use the exact one."
                ),
                _sunlit_altitude(4): (
                    "You took the time for the angle. The Earth turns 15° an hour."
                ),
                _sunlit_altitude(np.degrees(60)): (
                    "You gave ν in degrees to a sine that wants radians."
                ),
            },
        ),
        hints=[r"Turn 04:00 into $\nu$.", "The orbit misses the shadow when $r > a_i$."],
        solution="""
            def answer():
                reach = R_km / (np.cos(tilt) * np.sin(np.radians(4 * 15)))
                return reach - R_km""",
        why=r"Find it on the chart above, at $\nu = 60°$, and see what the paper's (6) gives.",
    ),
]
