"""Exercises of lesson 02: the equatorial ellipse."""

from functools import partial

import numpy as np
import sympy as sp

from lessonkit.checking import Exercise, Expression, Function, MultipleChoice, Number

from .. import numeric
from ..bodies import EARTH, MARS
from ..derivation import acute
from ..inputs import Floats, Formula
from ..symbolic import D, R, epsilon


def _semi_major(
    R_km: Floats, tilt_deg: Floats, date_deg: Floats, formula: Formula = "exact"
) -> Floats:
    return numeric.equator_semi_major(R_km, np.radians(tilt_deg), np.radians(date_deg), formula)


def _semi_major_km(R_km: Floats, tilt: Floats, date: Floats, *, degree: float = 1) -> Floats:
    """Return the right answer to 2.4, or NaN at an equinox, which the question leaves out."""
    return np.where(date % 180 == 90, np.nan, _semi_major(R_km, degree * tilt, degree * date))


def _first_eclipse_deg(r_km: float) -> float:
    """Return the date angle at which Mars's equatorial shadow ellipse has grown to `r_km`."""
    return float(np.degrees(np.arccos(_semi_major(MARS.radius_km, MARS.obliquity_deg, 0) / r_km)))


_DEIMOS_KM = 23460
_DATES = np.linspace(0, 89, 891)
_PAPERS_FIRST_ECLIPSE_DEG = float(
    np.interp(_DEIMOS_KM, _semi_major(MARS.radius_km, MARS.obliquity_deg, _DATES, "paper"), _DATES)
)

EXERCISES = [
    Exercise(
        label="2.1",
        kind="Predict",
        question=r"""
            If the Earth's axis were tilted **more**, the ellipse at the
            December solstice would be

            **(a)** longer, **(b)** shorter, **(c)** the same length, but wider.""",
        answer=MultipleChoice(
            "b",
            {
                "a": "With no tilt, the cut would run the length of the tube. Start from there.",
                "c": "Can a slice be wider than the sausage?",
            },
        ),
        hints=[r"Imagine $\varepsilon = 90°$, with the pole pointing straight down the shadow."],
        solution='answer = "b"',
        why=r"""
            More tilt makes the cut more nearly square to the tube. At $\varepsilon = 90°$ it would
            be a circle of radius $R$.""",
    ),
    Exercise(
        label="2.2",
        kind="Find the flaw",
        question="""
            A classmate argues for $a = AB/2$ in four sentences. Which is the first that is not
            always true?

            **(a)** $A$ and $B$ both lie on the ellipse.
            **(b)** The segment $AB$ passes through its centre.
            **(c)** No two points of the ellipse are farther apart than $A$ and $B$.
            **(d)** So $a = AB/2$.""",
        answer=MultipleChoice(
            "c",
            {
                "a": "We built both points to be on the wall and in the equator's plane.",
                "b": "B is −A, so the midpoint of AB is O.",
                "d": "That is false, but it follows fairly from the sentences before it.",
            },
        ),
        hints=["Set Figure 2 to $D = 60°$, and look at the ellipse in its true shape."],
        solution='answer = "c"',
        why="""
            $A$ was chosen for its height above the ecliptic. Nothing in the argument compares its
            distance from $O$ with that of any other point.""",
    ),
    Exercise(
        label="2.3",
        kind="Derive",
        question=r"""
            An ellipse has the area $\pi a b$. Find the area of the equator's plane that lies
            within the **night half** of the true ellipse, counting the part inside the Earth.
            Take $\varepsilon$ and $D$ as acute. Write $\pi$ as `pi`.""",
        answer=Expression(
            sp.pi * R**2 / (2 * sp.sin(epsilon) * sp.cos(D)),
            acute(epsilon, D),
            {
                sp.pi * R**2 / (sp.sin(epsilon) * sp.cos(D)): (
                    "That is the whole ellipse. Its day half is in sunshine."
                ),
                sp.pi * R**2 * sp.sqrt(1 + (sp.tan(epsilon) * sp.cos(D)) ** -2) / 2: (
                    "That uses the paper's (2), which is too short. Use the exact a."
                ),
            },
            names=["area", "A", "pi*a*b/2"],
            wrong_names="a b AB delta",
        ),
        hints=["The exact $a$ is in the variable `a_exact`, and $b$ is equation (3)."],
        solution="answer = pi * a_exact * R / 2",
        why=r"""
            The whole ellipse has the area of the tube's cross-section, $\pi R^2$, divided by
            $\sin\varepsilon\cos D$. So that product must be the cosine of the angle between the
            two planes. The next lesson calls that angle $\alpha$, and shows that
            $a = R/|\cos\alpha|$.""",
    ),
    Exercise(
        label="2.4",
        kind="Write a function",
        question="""
            Write the exact (2) for numbers, with both angles in **degrees** and the result in km.
            It should work on any date of the year but the equinoxes themselves. You will want
            `np.radians`, `np.sin` and `np.cos`.""",
        answer=Function(
            "semi_major_km(R_km, epsilon_deg, D_deg)",
            _semi_major_km,
            [(EARTH.radius_km, 23.44, date) for date in (20, 0, 45, 60, 85, 300)]
            + [(MARS.radius_km, 25.19, 30), (1000, 90, 0)],
            {"In June, cos D is negative.": (EARTH.radius_km, 23.44, 170)},
            {
                partial(_semi_major, formula="paper"): (
                    "That is the paper's (2). Use the exact one."
                ),
                (lambda R_km, tilt, date: R_km / (np.sin(tilt) * abs(np.cos(date)))): (
                    "Your angles are still in degrees, but np.sin and np.cos want radians."
                ),
                (lambda *x: _semi_major(*x) * np.sign(np.cos(np.radians(x[2])))): (
                    "Your length is negative for half of the year."
                ),
            },
            ranges=[(1, 1e6), (0.1, 179.9), (-360, 720)],
        ),
        hints=["Convert both angles first.", "Python's `abs` takes the absolute value."],
        solution="""
            def semi_major_km(R_km, epsilon_deg, D_deg):
                return R_km / (np.sin(np.radians(epsilon_deg)) * abs(np.cos(np.radians(D_deg))))""",
        why="Nothing in it is special to the Earth, as the next exercise shows.",
    ),
    Exercise(
        label="2.5",
        kind="Compute",
        question=f"""
            Deimos circles Mars close to its equator, at a radius of {_DEIMOS_KM:,} km. Mars has
            $R$ = {MARS.radius_km} km and $\\varepsilon$ = {MARS.obliquity_deg}°. At what date angle
            between 0° and 90° does Deimos's eclipse season begin? `np.arccos` gives radians, and
            `np.degrees` converts them.""",
        answer=Number(
            _first_eclipse_deg(_DEIMOS_KM),
            "degrees",
            {
                90 - _first_eclipse_deg(_DEIMOS_KM): (
                    "That is the angle still to go until the equinox. D counts from the solstice."
                ),
                _PAPERS_FIRST_ECLIPSE_DEG: "That comes from the paper's (2). Use the exact one.",
                _first_eclipse_deg(_DEIMOS_KM + MARS.radius_km): (
                    "You added the planet's radius, but the orbit's radius was given."
                ),
            },
        ),
        hints=["The season begins when $a = r$.", r"Solve (2) for $\cos D$, then use `np.arccos`."],
        solution="""
            def answer():
                cos_D = 3396.19 / (23460 * np.sin(np.radians(25.19)))
                return np.degrees(np.arccos(cos_D))""",
        why="The season ends as far after the equinox, at $D = 90°$, as it began before it.",
    ),
]
