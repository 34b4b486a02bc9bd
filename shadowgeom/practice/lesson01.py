"""Exercises of lesson 01: the shadow and the date."""

from typing import Any

import numpy as np
import sympy as sp

from lessonkit.checking import Exercise, Expression, Function, MultipleChoice, Number

from ..symbolic import D, r


def _in_cylinder(X: Any, k: Any, radius: Any) -> Any:
    return np.linalg.norm(np.cross(X, k), axis=-1) < radius


_AXES = [np.array([np.cos(angle), np.sin(angle), 0]) for angle in (0, 0.7, 2.5, 4.4)]
_POINTS = np.random.default_rng(1).integers(-9, 10, size=(25, 3)) * 1000.0
_POINTS = _POINTS[np.linalg.norm(_POINTS, axis=1) > 6400]  # an answer may assume X is above ground


def _sample_arguments(radius: Any, along: Any, across: Any, *angles_deg: Any) -> tuple[Any, ...]:
    """Turn sampled numbers into the arguments (X, k, R_km), with X above the ground.

    X lies sinh(`along`) radii along the axis k, and sinh(`across`) radii away from it. The angles
    are k's longitude, k's latitude, and the direction of X around k.
    """
    along, across = np.sinh(along), np.sinh(across)  # so that no X is exactly on the shadow's wall
    along = np.where(np.hypot(along, across) < 1, np.copysign(1.001, along), along)
    angles = np.radians(angles_deg)
    (c_1, c_2, c_3), (s_1, s_2, s_3) = np.cos(angles), np.sin(angles)
    k, east = np.array([c_1 * c_2, s_1 * c_2, s_2]), np.array([-s_1, c_1, 0 * c_1])
    outward = c_3 * east + s_3 * np.cross(k, east, axis=0)
    # Rounded, so that a message shows cos 90° as 0 and not as 6e-17.
    return (radius * (along * k + across * outward)).T.round(9) + 0, k.T.round(15) + 0, radius


EXERCISES = [
    Exercise(
        label="1.1",
        kind="Predict",
        question="""
            At $D = 180°$, where is the north pole?

            **(a)** On the night side. **(b)** On the terminator. **(c)** On the day side.""",
        answer=MultipleChoice(
            "c",
            {
                "a": "That is so at D = 0°. Half a year on, the shadow has turned. Has P?",
                "b": "That happens when the shadow is square to the solstice plane.",
            },
        ),
        hints=["Which month is half a year after the December solstice?"],
        solution='answer = "c"',
        why="""
            $D = 180°$ is the June solstice. The pole still leans the same way among the stars,
            but the shadow now points the other way, so the Arctic has its midnight sun.""",
    ),
    Exercise(
        label="1.2",
        kind="Derive",
        question=r"""
            A satellite is on the line $O\gamma$, at $\mathbf X = r\,\mathbf e_\gamma = (0, -r, 0)$.
            Find the **square** of its distance from the shadow's axis, in terms of `r` and `D`.""",
        answer=Expression(
            r**2 * sp.cos(D) ** 2,
            [],
            {
                r**2 * sp.sin(D) ** 2: (
                    "That is the square of the part along the axis, not across it."
                ),
                r * sp.Abs(sp.cos(D)): (
                    "That is the distance itself. The question asks for its square."
                ),
                r * sp.cos(D): (
                    "That is a distance, and a signed one. The question asks for its square."
                ),
                r**2 * (1 + sp.sin(D) ** 2): "The part along the axis is taken away, not added.",
            },
            names=["across**2", "d**2", "distance**2"],
            wrong_names="along across x y z",
        ),
        hints=[
            r"$\text{across}^2 = \mathbf X\cdot\mathbf X - (\mathbf X\cdot\mathbf k)^2$.",
            "Make the point with `Matrix([0, -r, 0])`, and use `.dot(shadow_axis)`.",
        ],
        solution="""
            satellite = Matrix([0, -r, 0])
            answer = satellite.dot(satellite) - satellite.dot(shadow_axis) ** 2""",
        why=r"""
            This is $r^2 - r^2\sin^2 D = r^2\cos^2 D$. It vanishes at both equinoxes, but only in
            September is the satellite behind the Earth: in March it is in front.""",
    ),
    Exercise(
        label="1.3",
        kind="Write a function",
        question="""
            Write the shadow test for numbers. `X` is a point in km and `k` is the unit vector along
            the shadow, both numpy arrays, and `R_km` is the planet's radius. Return `True` or
            `False`. In numpy, the dot product is `X @ k`.""",
        answer=Function(
            "in_shadow(X, k, R_km)",
            lambda X, k, radius: (np.vecdot(X, k) > 0) & _in_cylinder(X, k, radius),
            [(X, k, radius) for X in _POINTS for k in _AXES for radius in (6378.137, 3396.19)],
            {"This point is on the axis itself.": (7000 * _AXES[1], _AXES[1], 6378.137)},
            {
                _in_cylinder: "Your tube runs both ways. Only the half behind the planet is dark.",
                (lambda X, k, radius: X @ k < 0 and _in_cylinder(X, k, radius)): (
                    "Your shadow is on the sunny side: k points away from the Sun."
                ),
                (lambda X, k, radius: X @ k > 0): (
                    "Behind the planet is not enough. The point must also be near the axis."
                ),
                (lambda X, k, radius: X @ k > 0 and _in_cylinder(X, k, radius**0.5)): (
                    "You compare a squared distance with R_km. Square the radius too."
                ),
            },
            ranges=[(1, 1e6), (-10, 10), (0, 4), (0, 360), (-90, 90), (0, 360)],
            make_arguments=_sample_arguments,
        ),
        hints=[
            "Work out `along = X @ k` first.",
            "Two conditions must both hold. Join them with `and`.",
        ],
        solution="""
            def in_shadow(X, k, R_km):
                along = X @ k
                return along > 0 and X @ X - along**2 < R_km**2""",
        why="In lesson 07 these two lines, and no formula at all, will test every result.",
    ),
    Exercise(
        label="1.4",
        kind="Compute",
        question="""
            An almanac gives the Sun's ecliptic longitude on 1 May as 41°. What is the date angle,
            as a number of degrees between 0 and 360?""",
        answer=Number(
            (41 - 270) % 360,
            "degrees",
            {
                41 - 270: "That is the right direction, but not between 0 and 360. Add a turn.",
                41 + 270: "You added 270°. The longitude is D + 270°, so solve that for D.",
                41 + 180: "That is the shadow's longitude. D is measured from the solstice.",
            },
        ),
        hints=["In Python, `angle % 360` brings any angle into the range from 0 to 360."],
        solution="""
            def answer():
                return (41 - 270) % 360""",
        why="May lies between the March equinox, at 90°, and the June solstice, at 180°.",
    ),
    Exercise(
        label="1.5",
        kind="Find the flaw",
        question="""
            A colleague argues in three sentences, but the dates printed above disagree. Which is
            the first wrong one?

            **(a)** The shadow turns 360° in a year.
            **(b)** From the March equinox to the September one it turns 180°.
            **(c)** So those equinoxes are half a year, or 182.6 days, apart.""",
        answer=MultipleChoice(
            "c",
            {
                "a": "After a year the Sun is back at the same longitude, so this one stands.",
                "b": "Look at the printed values of D for those two dates.",
            },
        ),
        hints=["Which sentence turns an angle into a time? What does that assume?"],
        solution='answer = "c"',
        why="""
            Half the angle is half the time only at a steady rate. The Earth is farthest from the
            Sun, and slowest, in July, so the northern summer is the longer half of the year.""",
    ),
]
