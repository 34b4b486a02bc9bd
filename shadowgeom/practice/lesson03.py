"""Exercises of lesson 03: the pole's angle."""

import numpy as np
import sympy as sp

from lessonkit.checking import Exercise, Expression, Function, MultipleChoice, Number

from .. import numeric, symbolic
from ..bodies import EARTH
from ..derivation import acute
from ..inputs import Floats
from ..symbolic import D, R, epsilon


def _alpha_deg(tilt_deg: Floats, date_deg: Floats) -> Floats:
    return np.degrees(np.arccos(numeric.cos_alpha(np.radians(tilt_deg), np.radians(date_deg))))


def _declination(tilt: Floats, date: Floats, *, degree: float = 1) -> Floats:
    return _alpha_deg(degree * tilt, degree * date) - 90


_TILT = np.radians(EARTH.obliquity_deg)
_SUNLIT_RADIUS = EARTH.radius_km / numeric.sin_alpha(_TILT, 0)

EXERCISES = [
    Exercise(
        label="3.1",
        kind="Predict",
        question=r"""
            On a planet with no tilt at all, $\alpha$ is

            **(a)** always 0°, **(b)** always 90°, **(c)** always equal to $D$.""",
        answer=MultipleChoice(
            "b",
            {
                "a": "That is the angle from OP to OΠ. α is measured to the shadow's axis.",
                "c": "D is measured within the ecliptic. Does this planet's axis lie there?",
            },
        ),
        hints=[r"With no tilt, $OP$ is $O\Pi$. The shadow's axis always lies in the ecliptic."],
        solution='answer = "b"',
        why=r"The cone closes up into the line $O\Pi$, and such a planet has no seasons.",
    ),
    Exercise(
        label="3.2",
        kind="Derive",
        question="""
            Find $PK^2$, the square of the third side of the triangle $OKP$, in terms of `R`,
            `epsilon` and `D`. The vectors `P` and `K` and the lengths `OP` and `OK` are all
            defined above.""",
        answer=Expression(
            R**2 * (1 + sp.tan(epsilon) ** 2 * sp.sin(D) ** 2),
            acute(epsilon),
            {
                R**2 * (sp.cos(epsilon) ** -2 + sp.tan(epsilon) ** 2 * sp.cos(D) ** 2): (
                    "OP is the hypotenuse, so the other two squares add up to it."
                ),
                R * symbolic.sin_alpha() / sp.cos(epsilon): (
                    "That is PK itself. The question asks for its square."
                ),
            },
            names=["PK**2", "KP**2", "-OK**2 + OP**2"],
            wrong_names="OK OP PK alpha delta",
        ),
        hints=["The right angle is at $K$.", "Use Pythagoras, or dot `P - K` with itself."],
        solution="answer = OP**2 - OK**2",
        why=r"""
            It simplifies to $R^2(1 + \tan^2\varepsilon\,\sin^2 D)$. Divide by $OP^2$ and you have
            $\sin^2\alpha$, which we now find another way.""",
    ),
    Exercise(
        label="3.3",
        kind="Compute",
        question="""
            At the December solstice, how many km above the **ground** at the north pole does the
            sunshine begin? The Earth's numbers are `sg.EARTH.radius_km` and
            `sg.EARTH.obliquity_deg`.""",
        answer=Number(
            _SUNLIT_RADIUS - EARTH.radius_km,
            "km",
            {
                _SUNLIT_RADIUS: "That is the radius, from the Earth's centre. Give the altitude.",
                EARTH.radius_km / numeric.cos_alpha(_TILT, 0) - EARTH.radius_km: (
                    "You used cos α. The distance from the shadow's axis is r sin α."
                ),
                EARTH.radius_km / numeric.sin_alpha(EARTH.obliquity_deg, 0) - EARTH.radius_km: (
                    "You gave degrees to a sine or cosine that wants radians."
                ),
            },
        ),
        hints=[r"Put $D = 0$ into (5).", r"Solve $r\sin\alpha = R$ for $r$, then take $R$ away."],
        solution="""
            def answer():
                sin_alpha = np.cos(np.radians(sg.EARTH.obliquity_deg))
                return sg.EARTH.radius_km / sin_alpha - sg.EARTH.radius_km""",
        why="""
            Every polar orbit lower than this has an eclipse in December, however its plane is
            turned. Remember that when you meet the paper's equation (6).""",
    ),
    Exercise(
        label="3.4",
        kind="Find the flaw",
        question=r"""
            Four students each tested the misprinted line on one case, found that it agreed with
            the true one, and trusted it. Three chose a case in which the two really do agree.
            Which student must have slipped?

            **(a)** $\varepsilon = 30°$, $D = 0°$. **(b)** $\varepsilon = 45°$, any $D$.
            **(c)** $D = 90°$, any $\varepsilon$. **(d)** $\varepsilon = 30°$, $D = 270°$.""",
        answer=MultipleChoice(
            "a",
            {
                "b": "There sin ε = cos ε, so exchanging them changes nothing.",
                "c": "There cos D = 0, so both lines give zero.",
                "d": "What is cos 270°, and where does it stand in each line?",
            },
        ),
        hints=[r"Compare only the numerators: $\sin^2\varepsilon\cos^2 D$ and its misprint."],
        solution='answer = "a"',
        why="""
            A wrong formula can pass many tests. Choose a test in which the part that you doubt
            makes a difference.""",
    ),
    Exercise(
        label="3.5",
        kind="Write a function",
        question=r"""
            Write a function that gives the Sun's declination in **degrees** on any planet, from
            its obliquity and its date angle, both in degrees. North is positive. Beside
            `np.arccos`, numpy has `np.arcsin` and `np.arctan`.""",
        answer=Function(
            "declination_deg(epsilon_deg, D_deg)",
            _declination,
            [(tilt, date) for tilt in (23.44, 25.19, 60) for date in (30, 0, 135, 180, 300)],
            {"This is an equinox.": (23.44, 90), "This planet has no tilt.": (0, 40)},
            {
                _alpha_deg: "That is α itself. The declination is measured from the equator.",
                (lambda tilt, date: 90 - _alpha_deg(tilt, date)): (
                    "Your sign is turned: in December the Sun is south of the equator."
                ),
                (lambda tilt, date: np.radians(_alpha_deg(tilt, date) - 90)): (
                    "Your result is in radians. Convert it with np.degrees."
                ),
                (lambda tilt, date: _alpha_deg(np.degrees(tilt), np.degrees(date)) - 90): (
                    "Your angles are still in degrees, but np.sin and np.cos want radians."
                ),
            },
            ranges=[(0, 180), (-360, 720)],
            negligible=1e-4,
        ),
        hints=[r"Find $\cos\alpha$ from (4), then $\alpha$ with `np.arccos`."],
        solution="""
            def declination_deg(epsilon_deg, D_deg):
                cos_alpha = np.sin(np.radians(epsilon_deg)) * np.cos(np.radians(D_deg))
                return np.degrees(np.arccos(cos_alpha)) - 90""",
        why=r"""
            The extremes are $\pm\varepsilon$, which on Earth are the latitudes of the two
            tropics.""",
    ),
]
