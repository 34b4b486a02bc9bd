"""Exercises of lesson 05: the arc in shadow."""

import numpy as np

from lessonkit.checking import Exercise, Expression, Function, MultipleChoice, Number

from .. import numeric, symbolic
from ..bodies import EARTH
from ..inputs import Floats
from ..symbolic import R, a_i, r


def _arc_deg(R_km: Floats, r_km: Floats, a_km: Floats) -> Floats:
    return 2 * np.degrees(numeric.half_arc(R_km, r_km, a_km))


_R = EARTH.radius_km


def _sample_arguments(R_km: Floats, height: Floats, tip: Floats) -> tuple[Floats, Floats, Floats]:
    """Return (R_km, r_km, a_km). `height` and `tip` are r − R and a − R, in planet radii."""
    return R_km, R_km * (1 + height), np.where(tip < 1e5, R_km * (1 + tip), np.inf)


EXERCISES = [
    Exercise(
        label="5.1",
        kind="Predict",
        question=r"""
            The altitude stays fixed while the Sun climbs higher above the
            orbit's plane, so that $\beta_\odot$ grows. What does $M_1$ do?

            **(a)** It slides along the orbit towards the ellipse's long axis.
            **(b)** It slides along the orbit away from that axis. **(c)** It stays put.""",
        answer=MultipleChoice(
            "a",
            {
                "b": "That would widen the arc. Does a higher Sun lengthen the ellipse?",
                "c": "The orbit stays put, but the ellipse does not: see the exact (6).",
            },
        ),
        hints=[r"$a_i = R/|\sin\beta_\odot|$."],
        solution='answer = "a"',
        why="""
            The ellipse shortens, so $M_1$ and $M_2$ close in on its tip. When they meet, the
            eclipses stop.""",
    ),
    Exercise(
        label="5.2",
        kind="Find the flaw",
        question="""
            In our copy of the paper the ellipse is printed as $x^2/a_i + y^2/R^2 = 1$. Which
            observation shows, with no calculation, that this cannot be right?

            **(a)** It treats $x$ and $y$ differently.
            **(b)** Its first term is a length, and is added to a pure number.
            **(c)** It does not mention the orbit's radius $r$.""",
        answer=MultipleChoice(
            "b",
            {
                "a": "So does every ellipse that is not a circle.",
                "c": "The shadow is there whether or not a satellite is.",
            },
        ),
        hints=["Would the printed curve keep its shape if you measured in metres instead of km?"],
        solution='answer = "b"',
        why="""
            Terms that are added must have the same units. A square has gone missing from $a_i$,
            in the printing or the scanning; the paper's next lines have it.""",
    ),
    Exercise(
        label="5.3",
        kind="Derive",
        question=r"""
            Use the same triangle to find $\cos\beta$ in terms of `R`, `r` and `a_i`.
            <span class="notebook-only">You may build on an earlier line's `.rhs`.</span>""",
        answer=Expression(
            symbolic.crossing_x() / r,
            [r > R, r < a_i],
            {
                symbolic.crossing_y() / r: "That is sin β. The side next to β is the other one.",
                symbolic.crossing_x() / R: (
                    "The hypotenuse OM₁ is the orbit's radius, not the Earth's."
                ),
                2 * symbolic.crossing_x() ** 2 / r**2 - 1: (
                    "That is cos 2β, of the whole arc. β is half of it."
                ),
                (1 - R**2 / a_i**2) ** 0.5: (
                    "That is the cosine of the beta angle, not of half the arc."
                ),
            },
            names=["cos(beta)", "x_1/r"],
            wrong_names="beta x_1 y_1",
        ),
        hints=["A cosine is the adjacent side over the hypotenuse."],
        solution="answer = crossing_x.rhs / r",
        why="In lesson 07 this will turn into the formula that spacecraft designers use.",
    ),
    Exercise(
        label="5.4",
        kind="Compute",
        question="""
            A satellite flies 1,000 km up in a noon–midnight plane. How many degrees of its orbit
            are in shadow? The Earth's radius is `sg.EARTH.radius_km`.""",
        answer=Number(
            _arc_deg(_R, _R + 1000, np.inf),
            "degrees",
            {
                _arc_deg(_R, _R + 1000, np.inf) / 2: (
                    "That is β, half of the arc. The whole arc is 2β."
                ),
                360 - _arc_deg(_R, _R + 1000, np.inf): "That is the sunlit part of the orbit.",
                2 * np.degrees(np.arctan(_R / (_R + 1000))): (
                    "R/r is the sine of β, not its tangent."
                ),
                180 - _arc_deg(_R, _R + 1000, np.inf): "R/r is the sine of β, not its cosine.",
                2 * np.degrees(np.arcsin(1000 / _R)): (
                    "You used the altitude. The formula wants the radius r, from the centre."
                ),
            },
        ),
        hints=[r"Here $\sin\beta = R/r$.", "$r$ is the Earth's radius plus the altitude."],
        solution="""
            def answer():
                R_km = sg.EARTH.radius_km
                return 2 * np.degrees(np.arcsin(R_km / (R_km + 1000)))""",
        why="About a third of the orbit, which is a fair rule of thumb for low satellites.",
    ),
    Exercise(
        label="5.5",
        kind="Write a function",
        question="""
            Write a function that gives the **whole** arc in shadow, in **degrees**. It must return
            0 when the orbit misses the shadow, and must cope with `a_km = np.inf`. You may assume
            that the orbit is above the ground.""",
        answer=Function(
            "dark_arc_deg(R_km, r_km, a_km)",
            _arc_deg,
            [(_R, radius, reach) for radius in (7000, 6500, 9000) for reach in (9500, 30000)]
            + [(1, 1.2, 1.5)],
            {
                "This orbit misses the shadow.": (_R, 9000, 8000),
                "This orbit just grazes the tip.": (_R, 8000, 8000),
                "Here the ellipse is no more than the planet's own outline.": (_R, 7000, _R),
                "Here the ellipse never closes: use the safe form of (7).": (_R, 7000, np.inf),
            },
            {
                (lambda *x: _arc_deg(*x) / 2): "That is β, half of the arc. The whole arc is 2β.",
                (lambda *x: np.radians(_arc_deg(*x))): (
                    "Your result is in radians. Convert it with np.degrees."
                ),
                (lambda *x: np.nan if x[1] > x[2] else _arc_deg(*x)): (
                    "When the orbit misses the shadow you take the root of a negative number."
                ),
            },
            ranges=[(1, 1e6), (1e-4, 1e3), (1e-4, 1e6)],
            make_arguments=_sample_arguments,
            negligible=1e-3,
        ),
        hints=[
            "Deal with `r_km >= a_km` first, in an `if`.",
            "Use the form of (7) that has $a_i$ under the root.",
        ],
        solution="""
            def dark_arc_deg(R_km, r_km, a_km):
                if r_km >= a_km:
                    return 0
                tan_beta = R_km * np.sqrt((1 - r_km**2 / a_km**2) / (r_km**2 - R_km**2))
                return 2 * np.degrees(np.arctan(tan_beta))""",
        why="Two forms that are equal on paper can differ on a computer, at just such edges.",
    ),
]
