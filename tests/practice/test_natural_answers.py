"""Right formulas, as students write them, pass even where floats leave a function's domain."""

import re

import pytest

import shadowgeom as sg

PRELUDE = """
from {library} import acos, asin, atan, atan2, cos, degrees, inf, pi, radians, sin, sqrt
from numpy.linalg import norm
R, mu, tilt = sg.EARTH.radius_km, sg.EARTH.mu_km3_s2, radians(sg.EARTH.obliquity_deg)
sind, cosd = lambda x: sin(radians(x)), lambda x: cos(radians(x))
"""
RIGHT = [
    ("1.3", "X, k, R: X @ k > 0 and sqrt(X @ X - (X @ k) ** 2) < R"),
    ("1.3", "X, k, R: X @ k > 0 and float(X @ X - (X @ k) ** 2) ** 0.5 < R"),
    ("1.3", "X, k, R: (t := acos(X @ k / norm(X))) < pi / 2 and norm(X) * sin(t) < R"),
    ("1.3", "X, k, R: acos(X @ k / norm(X)) < asin(R / norm(X))"),
    ("2.4", "R, e, D: R / sqrt(1 - cosd(e) ** 2 - (sind(e) * sind(D)) ** 2)"),
    ("3.5", "e, D: -degrees(atan((c := sind(e) * cosd(D)) / sqrt(1 - c * c)))"),
    ("3.5", "e, D: -degrees(atan2(c := sind(e) * cosd(D), sqrt(1 - c * c)))"),
    ("4.4", "R, a, n: inf if n % 180 == 0 else R / (sind(a) * sqrt(1 - cosd(n) ** 2))"),
    ("4.4", "R, a, n: inf if (s := abs(sind(a) * sind(n))) < 1e-9 else R / s"),
    ("5.5", "R, r, a: r <= a and 2 * degrees(acos(sqrt((r*r - R*R) / (1 - R**2 / a**2)) / r))"),
    ("5.5", "R, r, a: r <= a and 2 * degrees(atan(sqrt((R*R - r*r * (R/a)**2) / (r*r - R*R))))"),
    ("6.2", "h, D, n: night(R + h, sqrt(1 - (sin(tilt) * cosd(D)) ** 2) * sind(n))"),
    ("7.4", "r, b: share(r, sind(b))"),
    ("7.4", "r, b: r < (a := R / abs(sind(b))) and half_arc(r, a) / pi"),
    ("8.2", "h, i: -9.964 * (R / (R + h)) ** 3.5 * sind(90 - i)"),
    ("9.1", "n: (sqrt(mu) * 86400 / (2 * pi * n)) ** (2 / 3) - R"),
    ("11.3", "W, s, y: (W * (1 - s) + W * s / 0.81) / (1 - s) / 0.97**y / 0.967"),
]
HELPERS = """
half_arc = lambda r, a: atan(R * sqrt((1 - (r / a) ** 2) / (r * r - R * R)))
share = lambda r, sine: acos(min(1, sqrt(1 - (R / r) ** 2) / sqrt(1 - sine**2))) / pi
night = lambda r, sine: share(r, sine) * 2 * pi * sqrt(r**3 / mu)
"""
WRONG_AT_A_STATED_EDGE = [
    ("4.4", "R, a, n: R / float(abs(sind(a) * sind(n)))", "ν = 0"),
    ("5.5", "R, r, a: 2 * degrees(acos(sqrt((1 - (R / r) ** 2) / (1 - (R / a) ** 2))))", "misses"),
    ("5.5", "R, r, a: r < a and 2 * degrees(atan(R/a * sqrt((a*a - r*r) / (r*r - R*R))))", "safe"),
    ("6.2", "h, D, n: 0 / n + night(R + h, sqrt(1 - (sin(tilt) * cosd(D)) ** 2) * sind(n))", "= 0"),
    ("7.4", "r, b: acos(sqrt(1 - (R / r) ** 2) / cosd(b)) / pi", "no eclipse|any eclipse"),
]


def check(label, code, library):
    exec(PRELUDE.format(library=library) + HELPERS, names := {"sg": sg})
    return sg.check(label, eval(f"lambda {code}", names))


@pytest.mark.parametrize("library", ["math", "numpy"])
@pytest.mark.parametrize(("label", "code"), RIGHT)
def test_a_natural_answer_is_right(label, code, library):
    feedback = check(label, code, library)
    assert feedback, feedback
    assert label != "1.3" or "Correct" in repr(feedback)


def test_a_division_by_zero_at_one_point_is_pointed_out():
    feedback = check("7.4", "r, b: share(r, sind(b))", "math")
    assert re.match(r"≈ Accepted.*90\) divides by zero", repr(feedback))


@pytest.mark.parametrize("library", ["math", "numpy"])
@pytest.mark.parametrize(("label", "code", "pattern"), WRONG_AT_A_STATED_EDGE)
def test_an_answer_that_fails_at_a_stated_edge_is_wrong(label, code, pattern, library):
    feedback = check(label, code, library)
    assert not feedback
    assert re.search(pattern, feedback.message)
