"""Exercises of lesson 09: a real satellite."""

import numpy as np
import sympy as sp

from lessonkit.checking import Exercise, Expression, Function, MultipleChoice, Number

from ..bodies import EARTH
from ..inputs import Floats
from ..satellites import eclipses, example_satellites
from ..symbolic import T


def _radius_km(turns_a_day: Floats) -> Floats:
    return np.cbrt(EARTH.mu_km3_s2 / (2 * np.pi * turns_a_day / 86400) ** 2)


def _altitude_km(turns_a_day: Floats, *, radius: float = 1, mu: float = 1) -> Floats:
    return np.cbrt(mu) * _radius_km(turns_a_day) - radius * EARTH.radius_km


_W, _ETA, _PERIOD = sp.symbols("W eta period", positive=True)
_GPS = example_satellites()[28129]
_ANY_SHADOW_H = eclipses(_GPS, days=365, shadow="penumbra").duration_s / 3600
_POINT_SUN_H = eclipses(_GPS, days=365).duration_s / 3600
_WH_AN_HOUR = 1000 / (0.6 * 0.9)

EXERCISES = [
    Exercise(
        label="9.1",
        kind="Write a function",
        question=r"""
            An element set gives turns per day, and no altitude. Use $\omega = \sqrt{\mu/r^3}$ to
            turn the one into the other, in km, for a circular orbit of the Earth. A day has 86,400
            seconds. (For CBERS 2, expect a few km more than the nominal altitude above, which
            the element set's theory defines in its own way.)""",
        answer=Function(
            "altitude_from_turns(turns_a_day)",
            _altitude_km,
            [(14.35,), (15.5,), (12,), (2.0056,)],
            {"This orbit is geostationary.": (1.0027,)},
            {
                _radius_km: "That is the radius. The altitude is measured from the ground.",
                (lambda turns: _altitude_km(turns / (2 * np.pi))): (
                    "ω is in radians a second, and a turn is 2π radians."
                ),
                (lambda turns: _altitude_km(turns * 60)): (
                    "Your rate is per minute, but μ is in km and seconds."
                ),
            },
            ranges=[(0.01, 17)],
            negligible=1e-3,
        ),
        hints=[r"First find $\omega$ in radians a second.", r"$r = (\mu/\omega^2)^{1/3}$."],
        solution="""
            def altitude_from_turns(turns_a_day):
                rate = 2 * np.pi * turns_a_day / 86400
                return (sg.EARTH.mu_km3_s2 / rate**2) ** (1 / 3) - sg.EARTH.radius_km""",
        why="""
            For CBERS 2 this is a few km more than the altitude printed above, because SGP4 allows
            for the bulge.""",
    ),
    Exercise(
        label="9.2",
        kind="Find the flaw",
        question="""
            A colleague takes `table.duration_s.min()` for CBERS 2, gets a few minutes, and reports
            that some of its nights are very short. What went wrong?

            **(a)** That eclipse was not seen whole. **(b)** The orbit sometimes only grazes the
            shadow. **(c)** SGP4 is poor near the epoch.""",
        answer=MultipleChoice(
            "a",
            {
                "b": "The beta angle barely changes in a few hours. Look at the other rows.",
                "c": "The epoch is where an element set is at its best.",
            },
        ),
        hints=["Compare the first time in the table with the satellite's epoch."],
        solution='answer = "a"',
        why="""
            The search began at the epoch, when the satellite was already in the dark. Drop such a
            row before you take a minimum or a mean, but keep it for a timetable.""",
    ),
    Exercise(
        label="9.3",
        kind="Predict",
        question="""
            Imagine an orbit as oval as this one, but lying in the ecliptic. On one date it crosses
            the shadow at its lowest point, and half a year later at its highest. Which eclipse
            lasts longer?

            **(a)** The low one. **(b)** The high one. **(c)** They are equal.""",
        answer=MultipleChoice(
            "b",
            {
                "a": "It covers the larger angle. But how wide is the tube there, in km?",
                "c": "The tube has the same width at both places. Is the speed the same?",
            },
        ),
        hints=["The time is roughly the tube's width divided by the speed across it."],
        solution='answer = "b"',
        why="The tube is $2R$ wide everywhere, and the satellite is slowest when it is highest.",
    ),
    Exercise(
        label="9.4",
        kind="Compute",
        question="""
            `examples[28129]` is a GPS satellite. Size its battery in **watt-hours**, from the worst
            night of the 365 days after its epoch, penumbra included. Take $W$ = 1,000 watts,
            $q = 0.6$ and $\\eta = 0.9$.""",
        answer=Number(
            _ANY_SHADOW_H.max() * _WH_AN_HOUR,
            "watt-hours",
            {
                _POINT_SUN_H.max() * _WH_AN_HOUR: "That leaves out the penumbra.",
                _ANY_SHADOW_H.mean() * _WH_AN_HOUR: (
                    "That is for the average night. The battery must last the longest."
                ),
                _ANY_SHADOW_H.max() * 1000: (
                    "That is the energy used. The battery must hold more than that."
                ),
                _ANY_SHADOW_H.max() * _WH_AN_HOUR * 3600: (
                    "You left T in seconds, which gives joules. Use hours."
                ),
                _ANY_SHADOW_H.max() * _WH_AN_HOUR * 60: "You have T in minutes. Use hours.",
            },
        ),
        hints=['Call `sg.eclipses` with `days=365` and `shadow="penumbra"`.'],
        solution="""
            def answer():
                nights = sg.eclipses(examples[28129], days=365, shadow="penumbra")
                return 1000 * nights.duration_s.max() / 3600 / (0.6 * 0.9)""",
        why="With so few eclipses, it can afford a deep discharge.",
    ),
    Exercise(
        label="9.5",
        kind="Derive",
        question=r"""
            The solar panels must run the load by day, and also put back into the battery all that
            left it in the night. Find the least power that they must give while in sunlight, in
            terms of `W`, `T`, `eta` and the orbit's `period`. Charging loses nothing.""",
        answer=Expression(
            _W + _W * T / (_ETA * (_PERIOD - T)),
            [sp.Gt(_PERIOD, T)],
            {
                _W * T / (_ETA * (_PERIOD - T)): (
                    "That only recharges the battery. The load runs by day too."
                ),
                _W + _W * T / (_ETA * _PERIOD): (
                    "The panels work only in sunlight, not for the whole period."
                ),
                _W * _PERIOD / (_PERIOD - T): (
                    "More energy leaves the battery than reaches the load. Where is eta?"
                ),
            },
            names=["P", "power"],
            wrong_names="C q",
        ),
        hints=[
            r"The energy that leaves the battery in one night is $WT/\eta$.",
            "There is `period - T` of daylight in which to put it back.",
        ],
        solution="answer = W + W * T / (eta * (period - T))",
        why="""
            The longest night is also the shortest day, so that orbit asks the most power of the
            panels. Their area depends on more: the Sun's distance, the angle at which its light
            strikes them, and how much they have aged.""",
    ),
]
