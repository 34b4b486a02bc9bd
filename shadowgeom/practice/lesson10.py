"""Exercises of lesson 10: an elliptical orbit."""

from dataclasses import replace

import numpy as np
import sympy as sp

from lessonkit.checking import Exercise, Expression, Function, MultipleChoice, Number

from ..bodies import EARTH, MARS, Body
from ..elliptical import elliptical_shadow_time
from ..inputs import Floats, Shadow
from ..symbolic import R, a_o, e, mu
from . import MAX_ORBIT_KM

_B_O = sp.Symbol("b_o", positive=True)
_TIME_PER_RADIAN = sp.sqrt(a_o**3 / mu)


def _night_s(
    perigee_km: Floats,
    apogee_km: Floats,
    beta_deg: Floats,
    w_deg: Floats,
    *,
    degree: float = 1,
    radius: float = 1,
    mu: float = 1,
) -> Floats:
    return elliptical_shadow_time(
        perigee_altitude_km=perigee_km,
        apogee_altitude_km=apogee_km,
        beta_deg=np.clip(degree * beta_deg, -90, 90),
        perigee_angle_deg=degree * w_deg,
        body=replace(EARTH, radius_km=radius * EARTH.radius_km, mu_km3_s2=mu * EARTH.mu_km3_s2),
    )


def _sample_arguments(perigee: Floats, apogee: Floats, *angles: Floats) -> tuple[Floats, ...]:
    """Return the arguments for 10.5. An apogee below the perigee is raised, to make a circle."""
    return perigee, np.maximum(perigee, apogee), *angles


def _mars_minutes(
    *, shadow: Shadow = "penumbra", body: Body = MARS, angles: range = range(360)
) -> float:
    nights = elliptical_shadow_time(
        perigee_altitude_km=421.7,
        apogee_altitude_km=76993.6,
        beta_deg=5,
        perigee_angle_deg=angles,
        shadow=shadow,
        body=body,
    )
    return float(nights.max() / 60)


EXERCISES = [
    Exercise(
        label="10.1",
        kind="Predict",
        question="""
            Put the apogee, 6.6 Earth radii from the centre, at midnight. With the Sun in the
            orbit's plane, that gives the longest night of all. Now lift the Sun 10° out of the
            plane. What becomes of that night?

            **(a)** It shortens by a per cent or two. **(b)** It is roughly halved. **(c)** It
            vanishes.""",
        answer=MultipleChoice(
            "c",
            {
                "a": "That is so for a low orbit. How far does the shadow's ellipse reach now?",
                "b": "Work out how far the shadow's ellipse reaches, and compare the apogee.",
            },
        ),
        hints=[r"In the orbit's plane the shadow ends at $a_i = R/|\sin\beta_\odot|$."],
        solution='answer = "c"',
        why=r"""
            The ellipse now ends at $R/\sin 10°$, which is $5.8R$, so the satellite passes beyond
            its tip. Far out, a few degrees decide between hours of night and none.""",
    ),
    Exercise(
        label="10.2",
        kind="Derive",
        question="""
            The short axis cuts the orbit into two halves of equal length. What share of each period
            does the satellite spend on the far half, round the apogee? Answer in terms of `e`, with
            sympy's `pi`.""",
        answer=Expression(
            sp.S.Half + e / sp.pi,
            [e < 1],
            {
                sp.S.Half - e / sp.pi: "That is the near half, round the perigee.",
                sp.S.Half + e / (2 * sp.pi): "There is a triangle at each end of the far half.",
                sp.pi + 2 * e: (
                    "That is the change in E − e sin E. Divide by its change in a whole turn."
                ),
            },
            names=["share", "T/period", "t/T", "t/period"],
            wrong_names="E T period psi",
        ),
        hints=[
            r"The ends of the short axis are at $E = \pi/2$ and $E = 3\pi/2$.",
            r"Find the change in $E - e\sin E$ between them. In a whole turn it changes by $2\pi$.",
        ],
        solution="answer = (pi + 2 * e) / (2 * pi)",
        why="""
            For a Molniya orbit, with $e$ near 0.7, that is 72% of the time. This is how it lingers
            over the north.""",
    ),
    Exercise(
        label="10.3",
        kind="Derive",
        question="""
            Half a Martian year later the Sun is on the other side, and the *perigee* is at
            midnight. How long is that night? Answer in terms of `a_o`, `b_o`, `e`, `R` and `mu`.
            The arcsine is `asin`.""",
        answer=Expression(
            2 * _TIME_PER_RADIAN * (sp.asin(R / _B_O) - e * R / _B_O),
            [_B_O > R, e < 1],
            {
                2 * _TIME_PER_RADIAN * (sp.asin(R / _B_O) + e * R / _B_O): (
                    "That is the apogee's night. Do the triangles add here too?"
                ),
                _TIME_PER_RADIAN * (sp.asin(R / _B_O) - e * R / _B_O): (
                    "That is from midnight to dawn. The night has two halves."
                ),
                2 * _TIME_PER_RADIAN * sp.asin(R / _B_O): (
                    "That is the sector alone. Take off the triangles."
                ),
            },
            names=["T", "night"],
            wrong_names="Delta E period psi",
            definitions={_B_O: a_o * sp.sqrt(1 - e**2)},
        ),
        hints=[r"The perigee is at $E = 0$, so the night runs from $-\Delta$ to $\Delta$."],
        solution="answer = 2 * sqrt(a_o**3 / mu) * (asin(R / b_o) - e * R / b_o)",
        why="One sign has changed, and the Mars orbiter's night falls to half an hour.",
    ),
    Exercise(
        label="10.4",
        kind="Find the flaw",
        question="""
            For a certain orbit the quartic has four real roots: two positive and two negative. A
            colleague concludes that it has two eclipses on each turn. What are the negative roots?

            **(a)** A second, shorter eclipse. **(b)** False answers, made by squaring. **(c)** True
            crossings of the ellipse, on a part of it that is not shadow.""",
        answer=MultipleChoice(
            "c",
            {
                "a": "Where on the orbit is z negative?",
                "b": "Squaring adds an answer only where the sides have opposite signs. Can they?",
            },
        ),
        hints=[
            r"Work out $z$ for an angle $\psi$ a little before dusk, and a little after.",
            "Which half of lesson 05's ellipse was dark?",
        ],
        solution='answer = "c"',
        why="""
            The ellipse is cut from a tube that runs both ways, and $z < 0$ is its sunlit half. The
            night side has two roots or none, so there is at most one eclipse on each turn.""",
    ),
    Exercise(
        label="10.5",
        kind="Write a function",
        question="""
            Join `size_and_shape`, `crossings` and `since_perigee_s` into one function that gives
            the night in **seconds**, for the Earth, from two altitudes and two angles in degrees.
            It should work for any orbit above the air, and return 0 when there is no eclipse. Take
            care with a night that spans the apogee, where `since_perigee_s` jumps back by one
            period.""",
        answer=Function(
            "oval_night_s(perigee_km, apogee_km, beta_deg, w_deg)",
            _night_s,
            [(250, 35786, 10, 120), (600, 8000, 19, 300), (400, 400, 45, 0)],
            {
                "This night spans the apogee.": (250, 35786, 0, 180),
                "This orbit misses the shadow.": (250, 35786, 30, 180),
            },
            {
                (lambda low, high, beta, w: _night_s(low, high, beta, np.degrees(w))): (
                    "w is in degrees, and the helpers take radians."
                ),
            },
            ranges=[(100, 100_000), (100, MAX_ORBIT_KM), (-90, 90), (-360, 360)],
            make_arguments=_sample_arguments,
            negligible=1e-3,
            sample_count=1600,
        ),
        hints=[
            "`crossings` returns an empty array when there is no eclipse. Test its `len` first.",
            "If the exit's time comes out below the entry's, add one period. Python's `%` does so.",
        ],
        solution="""
            def oval_night_s(perigee_km, apogee_km, beta_deg, w_deg):
                size, shape = size_and_shape(perigee_km, apogee_km)
                places = crossings(size, shape, np.radians(w_deg), np.radians(beta_deg))
                if len(places) == 0:
                    return 0
                start, end = since_perigee_s(size, shape, places - np.radians(w_deg))
                return (end - start) % (2 * np.pi * np.sqrt(size**3 / sg.EARTH.mu_km3_s2))""",
        why="With equal altitudes it is lesson 08's formula, so this one function holds them all.",
    ),
    Exercise(
        label="10.6",
        kind="Compute",
        question="""
            Suppose that the Mars orbiter, at 421.7 by 76,993.6 km, could keep the Sun 5° out of its
            plane. Try every whole degree of $w$. How many **minutes** is the longest night,
            penumbra included? Give `sg.elliptical_shadow_time` the argument `body=sg.MARS`.""",
        answer=Number(
            _mars_minutes(),
            "minutes",
            {
                _mars_minutes(shadow="cylinder"): "That leaves out the penumbra.",
                _mars_minutes(shadow="umbra"): "That is the umbra alone.",
                _mars_minutes(body=EARTH): "That is for the Earth.",
                _mars_minutes(angles=range(1)): "That is with the perigee at midnight.",
            },
        ),
        hints=["Pass `np.arange(360)` as the perigee angle, and take the `.max()`."],
        solution="""
            def answer():
                nights = sg.elliptical_shadow_time(
                    perigee_altitude_km=421.7,
                    apogee_altitude_km=76993.6,
                    beta_deg=5,
                    perigee_angle_deg=np.arange(360),
                    shadow="penumbra",
                    body=sg.MARS,
                )
                return nights.max() / 60""",
        why="""
            Five degrees takes away most of the eight hours, because the shadow's ellipse then ends
            half way to the apogee. Far out, a small change of course is enough to miss it.""",
    ),
]
