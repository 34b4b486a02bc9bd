"""Seeded claims, true ones and near misses. Plain Python checks each tick all over its range."""

import math
import random

import pytest
import sympy as sp

from lessonkit.proofs.sampling import Sampler
from lessonkit.proofs.signs import Condition, Signs
from shadowgeom.derivation import FalseStep, UnprovedStep
from shadowgeom.symbolic import D, R, alpha, r

x, y = sp.symbols("x y", real=True)
PARTS = [
    *["x", "y", "x - y", "r - R", "R - r", "R / r", "x * y", "x - 2", "1 - x**2"],
    *["sin(D)", "cos(D)", "r * cos(D) + R", "sin(D) - 1", "D", "D / 2"],
]
ASSUMED = [
    *["x > 0", "x < 0", "x >= 0", "x > y", "y > 1", "x <= 1", "r > R", "r < R", "cos(D) < 0"],
    *["D > 0, D < pi / 2", "D >= 0, D <= pi", "D > pi, D < 2 * pi", "D > -pi / 2, D < 0"],
]
# A side, what it equals wherever both are defined, and a near miss.
LAWS = [
    ("sqrt(A**2)", "Abs(A)", "A"),
    ("sqrt(A**2 * B**2)", "Abs(A) * Abs(B)", "-A * B"),
    ("Abs(A) / A", "A / Abs(A)", "1"),
    ("sqrt(A) * sqrt(B)", "sqrt(A * B)", "A * B"),
    ("sqrt(A**3) / A", "sqrt(A)", "-sqrt(A)"),
    ("(A**2 - B**2) / (A + B)", "A - B", "Abs(A - B)"),
    ("sqrt(1 - cos(A) ** 2)", "Abs(sin(A))", "sin(A)"),
    ("sqrt(1 + tan(A) ** 2)", "1 / Abs(cos(A))", "1 / cos(A)"),
    ("sin(2 * A)", "2 * sin(A) * cos(A)", "2 * sin(A) * sqrt(1 - sin(A) ** 2)"),
    ("log(A**2)", "2 * log(Abs(A))", "2 * log(A)"),
    ("cos(asin(A))", "sqrt(1 - A**2)", "1 - Abs(A)"),
    ("acos(cos(A))", "acos(cos(-A))", "A"),
    ("Abs(A + B)", "sqrt((A + B) ** 2)", "Abs(A) + Abs(B)"),
]


def snapped(wave):
    return lambda angle: round(wave(angle), 14)


PYTHON = {name: getattr(math, name) for name in ("sqrt", "log", "asin", "acos", "pi")}
PYTHON |= {"Abs": abs, "sin": snapped(math.sin), "cos": snapped(math.cos)}
PYTHON["tan"] = lambda angle: PYTHON["sin"](angle) / PYTHON["cos"](angle)


def points(draw, count):
    def number():
        return draw.choice([draw.randint(-2, 3), draw.uniform(-1, 1), draw.uniform(-9, 9)])

    for _ in range(count):
        degrees = draw.choice([90 * draw.randint(-4, 8), draw.uniform(-360, 720)])
        yield {"x": number(), "y": number(), "D": math.radians(degrees)} | {
            name: abs(number()) or 1 for name in ("R", "r")
        }


def at(code, point):
    try:
        return eval(code, {**PYTHON, **point})
    except (ValueError, ZeroDivisionError):
        return None


def sign(value):
    return 0 if abs(value) < 1e-12 else 1 if value > 0 else -1


def stated(line):
    """Only the conditions that the note shows."""
    shown = [
        *map(Condition.of, line.assumptions),
        *set(line._basis.conditions) - line._basis.implied,
    ]
    tests = [(compile(str(c.value), "", "eval"), c.allowed) for c in shown]
    return lambda p: all((v := at(code, p)) is not None and sign(v) in ok for code, ok in tests)


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("law", LAWS, ids=lambda law: law[0])
def test_a_tick_holds_throughout_its_stated_range(notebook, law, seed):
    draw = random.Random(f"{law} {seed}")
    a, b = draw.sample(PARTS, 2)
    left, true, miss = (
        side.replace("Abs", "#").replace("A", f"({a})").replace("B", f"({b})").replace("#", "Abs")
        for side in law
    )
    assuming = ", ".join(draw.sample(ASSUMED, seed % 3))
    for right in (true, miss):
        try:
            line = notebook.run(f"step({left}, {right}, assuming=[{assuming}])")
        except FalseStep:
            assert right == miss
            continue
        except UnprovedStep as refusal:
            assert right == miss or "Found no real values" in str(refusal)
            continue
        if "checkmark" not in line._repr_latex_():
            assert "Found no real values" in line._basis.why_unproved
            continue
        sides = [compile(side, "", "eval") for side in (left, right)]
        for point in filter(stated(line), points(draw, 600)):
            values = [at(side, point) for side in sides]
            assert None not in values, (line, point)
            assert math.isclose(*values, rel_tol=1e-5, abs_tol=1e-6), (line, point)


@pytest.mark.parametrize("seed", range(40))
def test_no_sign_that_occurs_is_ruled_out(notebook, seed):
    draw = random.Random(seed)
    assuming = ", ".join(draw.sample(ASSUMED, 3))
    known = list(map(Condition.of, notebook.run_without_source(f"[{assuming}]")))
    inside = [p for p in points(draw, 500) if all(at(f"[{assuming}]", p))]
    signs = Signs(known)
    for _ in range(6):
        shape = draw.choice(["({}) + ({})", "({}) - ({})", "({}) * ({})", "({})**2 - ({})"])
        source = shape.format(*draw.sample(PARTS, 2))
        code = compile(source, "", "eval")
        occur = {sign(at(code, point)) for point in inside}
        assert occur <= signs.of(notebook.run_without_source(source)), (source, assuming)


def sample(about, relations=(), givens=(), count=200):
    found = list(Sampler(about, list(map(Condition.of, relations)), givens).points(count))
    assert found
    return found


def test_the_first_examples_can_be_checked_by_hand():
    for point in sample([R * sp.sin(D)], count=5):
        assert point.chosen[D] in (30, 45, 60)
        assert point.chosen[R] in range(1, 6)


def test_angles_cover_the_year_and_beyond():
    angles = {point.chosen[D] for point in sample([sp.sin(D / 2)])}
    assert {0, 90, 180, 270} <= angles
    assert all(point.chosen[D] % 15 == 0 for point in sample([sp.sin(D)], count=10))
    assert {angle // 90 for angle in angles} >= set(range(-4, 4))
    assert max(angles) > 360


def test_numbers_are_of_every_sign_and_size_that_their_symbols_allow():
    n, minus = sp.Symbol("n", integer=True), sp.Symbol("m", negative=True)
    found = sample([x + R + n + minus])
    xs, radii = ([point.chosen[symbol] for point in found] for symbol in (x, R))
    assert min(xs) < -1000
    assert 0 in xs
    assert max(xs) > 1000
    assert 0 < min(radii) < 0.01
    assert max(radii) > 1000
    assert all(point.chosen[n] % 1 == 0 and point.chosen[minus] < 0 for point in found)


@pytest.mark.parametrize(
    "relations",
    [
        [x > 10**8, x < 10**8 + 1],
        [x < -(10**8)],
        [r > R, r < R * (1 + sp.Rational(1, 10**6))],
        [D > 5 * sp.pi, D < 5 * sp.pi + sp.Rational(1, 100)],
    ],
)
def test_a_narrow_or_distant_range_is_found_and_kept_to(relations):
    found = sample([x], relations, count=20)
    assert len(found) == 20
    assert all(relation.subs(point.values) for point in found for relation in relations)


def test_an_end_is_tried_only_if_it_is_allowed():
    assert 0 in {point.chosen[x] for point in sample([x], [x >= 0])}
    assert 0 not in {point.chosen[x] for point in sample([x], [x > 0])}


@pytest.mark.parametrize("left", [sp.cos(alpha), sp.sin(alpha), sp.tan(alpha), alpha**2])
def test_a_given_is_met_on_every_branch(left):
    found = sample([], givens=[(left, sp.Rational(1, 4))])
    assert all(point.as_float(left) == pytest.approx(0.25) for point in found)
    assert len({round(point.as_float(alpha) % math.tau, 6) for point in found}) == 2
