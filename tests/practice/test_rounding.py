"""Rounding that a released version allowed still counts as right, and real errors do not."""

import math

import pytest
import sympy as sp

import shadowgeom as sg
from shadowgeom.symbolic import D, R, epsilon

RADIUS, MU, TILT = sg.EARTH.radius_km, sg.EARTH.mu_km3_s2, sg.EARTH.obliquity_deg


def sind(degrees):
    return math.sin(math.radians(degrees))


def cosd(degrees):
    return math.cos(math.radians(degrees))


def share(r, beta, radius=RADIUS):
    return math.acos(min(math.sqrt(1 - (radius / r) ** 2) / cosd(beta), 1)) / math.pi


def night(h, date, nu, radius=RADIUS, mu=MU, tilt=TILT):
    beta = math.degrees(math.asin(math.sqrt(1 - (sind(tilt) * cosd(date)) ** 2) * sind(nu)))
    return share(radius + h, beta, radius) * math.tau * math.sqrt((radius + h) ** 3 / mu)


def drift(h, i, radius=RADIUS, j2=0.0010826, day=86400):
    r = radius + h
    return math.degrees(-1.5 * j2 * (radius / r) ** 2 * math.sqrt(MU / r**3) * cosd(i)) * day


def altitude(turns, radius=RADIUS, day=86400):
    return (MU / (math.tau * turns / day) ** 2) ** (1 / 3) - radius


def declination(tilt, date, pi=math.pi):
    return math.acos(math.sin(tilt * pi / 180) * math.cos(date * pi / 180)) * 180 / pi - 90


def equator_reach(radius, tilt, date, pi=math.pi, guard=0):
    return radius / (abs(math.sin(tilt * pi / 180) * math.cos(date * pi / 180)) + guard)


def reach(radius, alpha, nu, pi=math.pi):
    slant = abs(math.sin(alpha * pi / 180) * math.sin(nu * pi / 180))
    return radius / slant if slant else math.inf


def arc(radius, r, a, degrees=180 / math.pi):
    return 2 * degrees * math.atan(radius * (max(1 - (r / a) ** 2, 0) / (r**2 - radius**2)) ** 0.5)


def rated(load, dark, years, losses=0.81, ageing=0.97, light=0.967):
    return load * (1 + dark / (losses * (1 - dark))) / (ageing**years * light)


@pytest.mark.parametrize(
    ("label", "answer"),
    [
        ("2.3", 3.14159265 * R**2 / (2 * sp.sin(epsilon) * sp.cos(D))),
        ("3.3", 6371 / cosd(23.44) - 6371),
        ("3.3", 573),
        ("3.5", lambda *x: round(declination(*x), 2)),
        ("3.5", lambda *x: declination(*x, 3.14159265)),
        ("2.4", lambda *x: equator_reach(*x, 3.1416)),
        ("2.4", lambda *x: round(equator_reach(*x, 3.14159))),
        ("2.4", lambda *x: float(f"{equator_reach(*x):.4g}")),
        ("2.4", lambda *x: equator_reach(*x, guard=1e-12)),
        ("2.4", lambda R, tilt, date: R / max(abs(sind(tilt) * cosd(date)), 1e-12)),
        ("2.4", lambda R, tilt, date: R / sind(tilt) / math.sqrt(1 - sind(date) ** 2)),
        ("4.4", lambda *x: reach(*x, 3.1416)),
        ("4.4", lambda *x: round(reach(*x, 3.141592654), 1)),
        ("4.4", lambda *x: round(reach(*x, 3.142), 1)),
        ("4.5", 6378 / (cosd(23.4) * sind(60)) - 6378),
        ("4.5", 6378 / (0.917 * 0.866) - 6378),
        ("5.5", lambda *x: round(arc(*x), 2)),
        ("5.5", lambda *x: arc(*x, 57.3)),
        ("6.1", math.radians(100) * math.sqrt(6921**3 / 398600)),
        ("6.2", lambda *x: night(*x, 6378, 398600, 23.44)),
        ("6.2", lambda *x: round(night(*x))),
        ("6.2", lambda *x: int(night(*x, 6378.1, tilt=23.44))),
        ("6.2", lambda *x: round(night(*x, 6378, 3.986e5, 23.44), 1)),
        ("6.2", lambda *x: round(night(*x, mu=399_000))),
        ("6.2", lambda *x: int(night(*x, mu=6.67e-20 * 5.97e24))),
        ("7.4", lambda *x: share(*x, 6378)),
        ("7.4", lambda *x: share(*x, 6378.1)),
        ("7.4", lambda *x: round(share(*x), 4)),
        ("8.2", lambda *x: drift(*x, j2=1.083e-3)),
        ("8.2", lambda *x: drift(*x, 6371)),
        ("8.2", lambda *x: float(f"{drift(*x, 6371):.3g}")),
        ("9.1", lambda turns: altitude(turns, 6378)),
        ("9.1", lambda turns: round(altitude(turns), 1)),
        ("11.3", lambda load, dark, years: round(rated(1, dark, 0), 3) * load / 0.97**years),
        ("11.3", lambda *x: rated(*x, 1 / 1.235, 1 / 1.031, 1 / 1.034)),
    ],
)
def test_rounding_is_right(label, answer):
    feedback = sg.check(label, answer)
    assert feedback, feedback


@pytest.mark.parametrize(
    ("label", "answer"),
    [
        ("2.4", lambda *x: equator_reach(*x, guard=1e-5)),
        ("6.1", 1594.2 * 1.005),
        ("6.2", lambda *x: night(*x, tilt=23)),
        ("6.2", lambda h, date, nu: night(h, date, max(nu, -30), 6378)),
        ("7.4", lambda r, beta: share(r, beta, 6378) * (1.02 if r > 50_000 else 1)),
        ("8.2", lambda *x: drift(*x, day=86164)),
        ("9.1", lambda turns: altitude(turns, day=86164)),
        ("11.3", lambda *x: rated(*x, light=1) * 1.033),
    ],
)
def test_an_error_is_not_taken_for_rounding(label, answer):
    assert not sg.check(label, answer)


@pytest.mark.parametrize(
    ("label", "answer", "words"),
    [
        ("6.1", 1594.2 * 1.0005, "You got 1595, and we 1594.16"),
        ("6.1", 1600, "You got 1600"),
        ("5.4", 120, "You got 120, and we 119.643"),
        (
            "6.2",
            lambda *x: 1.001 * night(*x),
            "night_s(500, 20, 40) gives 1964.003, and ours 1962.041",
        ),
        ("11.3", lambda *x: 1.001 * rated(*x), "look for a small slip"),
    ],
)
def test_what_may_be_a_small_slip_counts_but_is_not_called_correct(label, answer, words):
    feedback = sg.check(label, answer)
    assert feedback.verdict == "right"
    assert words in feedback.message
    assert repr(feedback).startswith("≈ Accepted.")
    assert "Correct" not in feedback._repr_html_()


@pytest.mark.parametrize("typed", [1594.2, 1594, 1590])
def test_a_number_rightly_rounded_to_three_digits_is_correct(typed):
    assert repr(sg.check("6.1", typed)).startswith("✓ Correct.")


@pytest.mark.parametrize(
    ("label", "answer"),
    [
        ("4.4", lambda *x: math.inf if abs(x[2]) < 0.5 else reach(*x)),
        ("4.4", lambda *x: 0 if x[2] == 180 else reach(*x)),
        ("4.4", lambda *x: min(reach(*x), 1e300)),
        ("6.2", lambda *x: night(*x) if night(*x) > 120 else 0),
        ("7.4", lambda *x: share(*x) if share(*x) > 0.02 else 0),
        ("4.4", lambda *x: math.inf if abs(sind(x[2])) < 1e-5 else reach(*x)),
        ("5.5", lambda radius, r, a: 180 if a == radius else arc(radius, r, a)),
        ("7.4", lambda r, beta: share(r, beta) if beta < 70 else 0),
        ("7.4", lambda r, beta: share(r, beta) if abs(beta) < 85 else 0),
        ("7.4", lambda r, beta: share(r, beta) if r < 1.38e6 else 0),
        ("7.4", lambda r, beta: share(r, beta, 6378) if beta < 70 else 0),
    ],
)
def test_an_error_in_a_small_part_of_the_range_is_found(label, answer):
    assert not sg.check(label, answer)


def test_either_side_of_a_boundary_may_include_it():
    assert sg.check("1.3", lambda X, k, R: X @ k >= 0 and X @ X - (X @ k) ** 2 <= R**2)


def test_a_failing_call_is_quoted_in_enough_digits_to_repeat():
    def dark_arc_deg(radius, r, a):
        return 0 if math.isclose(r, a, rel_tol=1e-5) else arc(radius, r, a)

    quoted = sg.check("5.5", dark_arc_deg).message.partition(" should not give 0")[0]
    assert eval(quoted, {"dark_arc_deg": arc}) > 0
