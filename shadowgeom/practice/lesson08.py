"""Exercises of lesson 08: any circular orbit."""

import numpy as np
import sympy as sp

from lessonkit.checking import Exercise, Expression, Function, MultipleChoice, Number

from .. import numeric
from ..bodies import EARTH, EARTH_J2
from ..circular import circular_shadow_time
from ..inputs import Floats
from ..symbolic import R, R_sun, d
from . import MAX_ORBIT_KM


def _drift(
    altitude_km: Floats,
    inclination_deg: Floats,
    *,
    degree: float = 1,
    radius: float = 1,
    j2: float = 1,
) -> Floats:
    R_km, i = radius * EARTH.radius_km, np.radians(degree * inclination_deg)
    rate = numeric.node_drift(R_km, R_km + altitude_km, i, EARTH.mu_km3_s2, j2 * EARTH_J2)
    return np.degrees(rate) * 86400


def _drift_with_altitude_for_radius(altitude_km: float, inclination_deg: float) -> Floats:
    i = np.radians(inclination_deg)
    rate = numeric.node_drift(EARTH.radius_km, altitude_km, i, EARTH.mu_km3_s2, EARTH_J2)
    return np.degrees(rate) * 86400


_UMBRA, _CYLINDER, _PENUMBRA = (
    circular_shadow_time(altitude_km=20200, beta_deg=13, shadow=shadow)
    for shadow in ("umbra", "cylinder", "penumbra")
)

EXERCISES = [
    Exercise(
        label="8.3",
        kind="Find the flaw",
        question=r"""
            A colleague argues in four sentences. Which is the first wrong one?

            **(a)** Sentinel-1's node keeps up with the Sun, on average.
            **(b)** So its hour angle $\nu$ is nearly constant.
            **(c)** So its beta angle is nearly constant.
            **(d)** So it has eclipses either all year or never.""",
        answer=MultipleChoice(
            "c",
            {
                "a": "That one holds: it is how the orbit stays at dawn and dusk.",
                "b": "That one holds, to within a few degrees.",
                "d": "That is false, but it follows fairly from the sentences before it.",
            },
        ),
        hints=[r"Which angles appear in lesson 04's formula for $\sin\beta_\odot$?"],
        solution='answer = "c"',
        why=r"""
            $\alpha$ still swings by $\pm\varepsilon$. The plane can follow the Sun round the
            equator, but not north and south.""",
    ),
    Exercise(
        label="8.1",
        kind="Predict",
        question=r"""
            For an orbit above the equator, $i = 0$. Its beta angle is then

            **(a)** always zero, **(b)** the Sun's declination, **(c)** the hour angle $\nu$.""",
        answer=MultipleChoice(
            "b",
            {
                "a": "Then it would be eclipsed every day. Is a geostationary satellite?",
                "c": "With i = 0, what multiplies sin ν?",
            },
        ),
        hints=[r"Put $i = 0$ in the formula, and compare it with $\sin\delta$ in lesson 03."],
        solution='answer = "b"',
        why=r"""
            $\sin\beta_\odot = -\cos\alpha = \sin\delta$. The orbit's plane is the equator's, so the
            Sun's elevation above it is the declination.""",
    ),
    Exercise(
        label="8.2",
        kind="Write a function",
        question=f"""
            Write the node's drift $\\dot\\Omega$ for an Earth orbit, in **degrees a day**. Use
            $J_2$ = {EARTH_J2:.7f}, `sg.EARTH.radius_km` and `sg.EARTH.mu_km3_s2`. A day has 86,400
            seconds.""",
        answer=Function(
            "drift_deg_per_day(altitude_km, inclination_deg)",
            _drift,
            [(altitude, tilt) for altitude in (420, 800, 20200) for tilt in (51.6, 0, 98, 140)],
            {"A polar orbit does not drift.": (700, 90)},
            {
                (lambda *x: -_drift(*x)): (
                    "Your sign is turned: an eastward orbit's node drifts west."
                ),
                (lambda *x: np.radians(_drift(*x))): (
                    "Your result is in radians a day. Convert it with np.degrees."
                ),
                (lambda *x: _drift(*x) / 86400): (
                    "Your result is per second. The question asks for a day's drift."
                ),
                _drift_with_altitude_for_radius: (
                    "You used the altitude for r. The radius is measured from the centre."
                ),
                (lambda altitude, tilt: _drift(altitude, 0) * np.cos(tilt)): (
                    "The inclination is still in degrees, but np.cos wants radians."
                ),
            },
            ranges=[(1, MAX_ORBIT_KM), (0, 180)],
        ),
        hints=[r"$\dot\Omega = -3 J_2 R^2 \omega \cos i / (2r^2)$, in radians a second."],
        solution="""
            def drift_deg_per_day(altitude_km, inclination_deg):
                radius = sg.EARTH.radius_km + altitude_km
                rate = np.sqrt(sg.EARTH.mu_km3_s2 / radius**3)
                fastest = -1.5 * rate * 0.0010826 * (sg.EARTH.radius_km / radius) ** 2
                return np.degrees(fastest * np.cos(np.radians(inclination_deg))) * 86400""",
        why="Try the International Space Station, at about 420 km and 51.6°.",
    ),
    Exercise(
        label="8.4",
        kind="Derive",
        question=r"""
            The umbra ends in a point on the shadow's axis. How far behind the Earth's centre is
            that tip? Answer in terms of `R`, `R_sun` and `d`.""",
        answer=Expression(
            R * d / (R_sun - R),
            [sp.Gt(R_sun, R)],
            {
                R * d / (R_sun + R): (
                    "That uses the penumbra's flare. Its cone has its tip on the sunny side."
                ),
                R * d / (R - R_sun): "A distance is positive, and the Sun is the larger body.",
                R_sun * d / (R_sun - R): "That is measured from the Sun's centre, not the Earth's.",
            },
            names=["L", "tip", "length"],
            wrong_names="f r theta",
        ),
        hints=[
            r"The tip is the point $(x, 0)$ on the umbra's edge, $\mathbf X\cdot\mathbf m = R$.",
            r"So $-x\sin f = R$. The variable `umbra` holds $\sin f$.",
        ],
        solution="answer = -R / umbra",
        why="That is over three times as far as the Moon, so the Moon can be totally eclipsed.",
    ),
    Exercise(
        label="8.5",
        kind="Compute",
        question="""
            A GPS satellite, 20,200 km up, has a beta angle of 13°. For how many **seconds** of each
            orbit does it see some of the Sun, but not all?""",
        answer=Number(
            _PENUMBRA - _UMBRA,
            "seconds",
            {
                _PENUMBRA: (
                    "That is all the time in any shadow. Take away the part in full darkness."
                ),
                _UMBRA: "That is the time in full darkness.",
                _CYLINDER - _UMBRA: (
                    "You compared the cylinder with the umbra. Compare the two cones."
                ),
                _PENUMBRA - _CYLINDER: (
                    "You compared the penumbra with the cylinder. Compare the two cones."
                ),
            },
        ),
        hints=["Call `sg.circular_shadow_time` with two different values of `shadow`."],
        solution="""
            def answer():
                gps = {"altitude_km": 20200, "beta_deg": 13}
                any_shadow = sg.circular_shadow_time(**gps, shadow="penumbra")
                return any_shadow - sg.circular_shadow_time(**gps, shadow="umbra")""",
        why="It is much longer than at a beta angle of 0: the orbit meets the rim at a slant.",
    ),
]
