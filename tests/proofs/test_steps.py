"""A step appears only if it is proved."""

import pytest
from sympy import Abs, Eq, Matrix, Rational, Symbol, cos, cot, exp, pi, sin, sqrt, tan

from lessonkit.proofs.algebra import are_equal
from lessonkit.proofs.signs import Condition
from shadowgeom.derivation import FalseStep, UnprovedStep, acute, define, dot, isolate, refute, step
from shadowgeom.symbolic import D, R, a_i, alpha, epsilon, r

x = Symbol("x", real=True)

# Each is true under its assumptions, and false without them.
CONDITIONAL = [
    (sqrt(1 - cos(D) ** 2), sin(D), [D > 0, D < pi]),
    (sqrt(1 + tan(D) ** 2), 1 / cos(D), [D > -pi / 2, D < pi / 2]),
    (Abs(cos(D)), cos(D), acute(D)),
    (sqrt(r**2 - 2 * r * R + R**2), r - R, [r > R]),
    (sqrt((a_i - R) ** 2), a_i - R, [r > R, r < a_i]),
    (sqrt(x**2), x, [x > 0]),
]


def test_a_proved_step_shows_its_number_and_assumptions():
    line = step(sqrt(1 - cos(D) ** 2), sin(D), assuming=acute(D), number=5)
    assert (line.lhs, line.rhs) == (sqrt(1 - cos(D) ** 2), sin(D))
    for part in [r"\sqrt{1 - \cos^{2} D}", "(5)", "proved", r"0 < D < 90^\circ"]:
        assert part in line._repr_latex_()


def test_a_definition_does_not_claim_proof():
    assert "proved" not in define(r, 2 * R)._repr_latex_()


@pytest.mark.parametrize(("left", "right", "assumptions"), CONDITIONAL)
def test_assumptions_are_needed_and_enough(left, right, assumptions):
    assert step(left, right, assuming=assumptions).rhs == right
    with pytest.raises(FalseStep):
        step(left, right)
    with pytest.raises(FalseStep):
        step(left, -right, assuming=assumptions)


@pytest.mark.parametrize(("left", "right", "assumptions"), CONDITIONAL)
def test_the_algebra_alone_refuses_what_is_false(left, right, assumptions):
    assert not are_equal(left, right, [], [])
    assert not are_equal(left, -right, [], list(map(Condition.of, assumptions)))


def test_roots_of_the_same_sign_are_compared_by_their_squares():
    known = [Condition.of(x > 1)]
    left, right = sqrt(x + 1) + sqrt(x - 1), sqrt(2 * x + 2 * sqrt(x + 1) * sqrt(x - 1))
    assert are_equal(left, right, [], known)
    assert not are_equal(left, -right, [], known)


def test_a_false_step_gives_a_counter_example():
    with pytest.raises(FalseStep, match=r"at D = \d+° the left side is (\S+) and the right -\1"):
        step(sin(2 * D), 2 * sin(D) * cos(D), -sin(2 * D))


@pytest.mark.parametrize(
    ("left", "right"),
    [
        (Abs(x - 10**9), 10**9 - x),  # false, but only far away
        (r + Rational(1, 10**60), r),  # false, but by too little to see
        (r + exp(-1000 - r), r),
    ],
)
def test_numerical_agreement_is_not_proof(left, right):
    with pytest.raises(UnprovedStep, match="no proof"):
        step(left, right)


def test_contradictory_premises_prove_nothing():
    with pytest.raises(UnprovedStep, match="contradiction"):
        step(r, r, assuming=[r > R, r < R])


def test_earlier_steps_lend_their_results_and_assumptions():
    eq4 = define(cos(alpha), sin(epsilon) * cos(D), number=4)
    chain = [sin(alpha), sqrt(1 - cos(alpha) ** 2), sqrt(1 - eq4.rhs**2)]
    sine = step(*chain, using=eq4, assuming=[alpha > 0, alpha < pi])
    later = step(cot(alpha), eq4.rhs / sine.rhs, using=[eq4, sine])
    assert later.assumptions == sine.assumptions
    with pytest.raises(FalseStep):
        step(cot(alpha), -eq4.rhs / sine.rhs, using=[eq4, sine])
    with pytest.raises(FalseStep):
        step(cos(alpha), eq4.rhs)


def test_a_cosine_also_gives_the_square_of_the_sine():
    assert step(sin(alpha) ** 2, 1 - x**2, using=define(cos(alpha), x))


def test_typed_decimals_are_fractions():
    assert step(R / 3 + sqrt(R), 1 / 3 * R + R**0.5)
    with pytest.raises(FalseStep, match=r"3\.141593 and the right 3\.141590"):
        step(pi, 3.14159)


def test_isolate_needs_the_one_right_solution():
    assert isolate(r, Eq(r**2, 4 * R**2), gives=2 * R).rhs == 2 * R
    with pytest.raises(FalseStep):
        isolate(x, Eq(x + R, 0), gives=R)
    with pytest.raises(UnprovedStep, match="2 solutions"):
        isolate(x, Eq(x**2, R**2), gives=R)


@pytest.mark.parametrize(
    ("expression", "shown"),
    [
        (-R / r * sqrt(x / a_i + 1), r"- \frac{R}{r} \sqrt{1 + \frac{x}{a_{i}}}"),
        ((R + x) * sqrt(R / r**3), r"\left(R + x\right) \sqrt{\frac{R}{r^{3}}}"),
        (-sqrt(R / r), r"- \sqrt{\frac{R}{r}}"),
        (sin(D) ** 2 * sin(epsilon) / cos(D), r"\frac{\sin \varepsilon \sin^{2} D}{\cos D}"),
        (r**2 - R**2, "r^{2} - R^{2}"),
    ],
)
def test_a_value_with_no_source_is_printed_in_textbook_style(expression, shown):
    assert f"&= {shown} " in define("y", expression)._repr_latex_()


def test_vectors():
    k = Matrix([cos(D), sin(D), 0])
    assert r"\cdot" in step(dot(k, k), 1)._repr_latex_()
    with pytest.raises(FalseStep):
        step(k, Matrix([cos(D), sin(D), 1]))
    with pytest.raises(FalseStep, match="shapes"):
        step(k, 1)


def test_refute_sets_a_negative_value_with_a_minus_sign():
    assert r"\text{the left side is}\ {-1.000}" in refute(cos(pi), 1)._repr_latex_()


def test_refute_needs_a_real_difference():
    assert r"\ne" in refute(sin(D), cos(D))._repr_latex_()
    with pytest.raises(UnprovedStep):
        refute(sin(D) ** 2, 1 - cos(D) ** 2)


@pytest.mark.parametrize(
    "call",
    [
        lambda: step(r),
        lambda: step("r", r),
        lambda: step(r, r, assuming=r),
        lambda: step(r, r, using=r),
        lambda: step(r, R, using=refute(r, R)),
    ],
)
def test_misuse_says_what_to_type(call):
    with pytest.raises(TypeError, match=r"Type|Pass"):
        call()


def test_the_sign_of_a_base_is_stated():
    """At h = −1, y = 3 is a solution too."""
    h, y = Symbol("h", positive=True), Symbol("y", real=True)
    assert "0 < h" in isolate(y, Eq(h**y, h), gives=1)._repr_latex_()


@pytest.mark.parametrize("equation", [Eq(sqrt(x + 6), x), Eq(x**2 - 5 * x + 6, 0)])
def test_a_value_that_is_no_solution_is_called_so(equation):
    with pytest.raises(FalseStep, match="x = -2 does not solve"):
        isolate(x, equation, gives=-2)
