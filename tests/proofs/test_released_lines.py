"""True lines that release 1.0.0 accepted. Their false neighbours are in test_claims.py."""

import pytest
import sympy as sp

from shadowgeom.derivation import FalseStep, UnprovedStep

WITHOUT_A_RULE = [
    "step(atan(oo), pi / 2)",
    "step(exp(-oo) + 1 / oo, 0)",
    "step(I * I, -1)",
    "step(Limit(floor(x), x, 1, '-'), 0)",
    "step(Limit(Max(x, 0), x, 1), 1)",
    "step(Limit(Min(x, 1), x, oo), 1)",
    "step(Limit(Piecewise((1, x > 0), (0, True)), x, 0), 1)",
    "step(Limit(Piecewise((1, x >= 0), (0, True)), x, 0, '-'), 0)",
    "step(Limit(Piecewise((sin(x) / x, Ne(x, 0)), (0, True)), x, 0), 1)",
    "step(Limit(Piecewise((x, x < 1), (2, True)), x, oo), 2)",
    "step(legendre(2, x), (3 * x**2 - 1) / 2)",
    "step(acot(-x), -acot(x))",
    "step(Integral(1 / x, (x, 1, h)), log(h))",
    "step(0 * Piecewise((1, x > 0)), 0)",
    "isolate(n, Eq(2 * n, 6), gives=3)",
    "isolate(n, Eq(n**2, 9), gives=3, assuming=n > 0)",
    "step(acot(0), pi / 2)",
    "step(limit(sqrt(1 - x**2), x, 1), 0)",
    "step(sin(15 * D), sin(7 * D) * cos(8 * D) + cos(7 * D) * sin(8 * D))",
    "step(float(sqrt(2)), 2**0.5)",
    "isolate(D, Eq(cot(D), y), gives=acot(y))",
    "isolate(sin(D), Eq(sin(D), 2 * cos(D)), gives=2 * cos(D))",
    "step(sqrt(-4) ** 2, -4)",
    "step(gamma(h + 1), h * gamma(h))",
    "step(2 * y, 2 * erf(x), using=define(y, erf(x)))",
    "step(x + x, 2 * x, using=step(erf(-x), -erf(x)))",
    "step(w * conjugate(x + I * y), x**2 + y**2, using=define(w, x + I * y))",
    "step(1 / w, 0, using=define(w, oo))",
    "step(Determinant(Matrix([[x, y], [y, x]])), x**2 - y**2)",
    "step(diff(Max(x, 0), x), Heaviside(x))",
    "step(diff(R**2 / r, r), -(R**2) / r**2, using=define(r, R + h))",
    "step(Limit(floor(x) / x, x, oo), 1)",
    "step(Limit(1 / log(x), x, oo), 0)",
    "step(Limit(acot(x), x, oo), 0)",
    "step(Integral(h, t, t), h * t**2 / 2)",
    "step(Integral(sqrt(R**2 - r**2), (r, -R, R)), pi * R**2 / 2)",
    "step(Integral(r, (r, 0, R), (D, 0, 2 * pi)), pi * R**2)",
    "step(Sum(n, (n, 1, m), (m, 1, 4)), 20)",
    "step(Sum(n, (n, 1, w)), w * (w + 1) / 2)",
    "step(Symbol('p', prime=True) * 2 / 2, Symbol('p', prime=True))",
    "step(r - h, R, using=define(r, R + h), name=Symbol('R'))",
    "isolate(x, Eq(x * exp(x), 0), gives=0)",
    "isolate(x, Eq(sinh(x), 0), gives=0)",
    "isolate(x, Eq(Abs(x - 1), 0), gives=1)",
    "isolate(x, Eq(log(x) + log(x - 1), log(6)), gives=3)",
    "isolate(x, Eq(2 * x, erf(y)), gives=erf(y) / 2)",
    "isolate(w, Eq(I * w, 1), gives=-I)",
    "isolate(y, Eq(y, 1), gives=1, using=step(erf(-x), -erf(x)))",
    "refute(factorial(n), n)",
    "refute(Integral(x**2, x), 2 * x)",
    "refute(x, 1, using=step(erf(-x), -erf(x)))",
]


@pytest.mark.parametrize(
    ("claim", "note"),
    [
        ("step(sign(x) * x, Abs(x))", ""),
        ("step(2 * Piecewise((1, r > R), (0, True)), Piecewise((2, r > R), (0, True)))", ""),
        ("step(diff(atan2(y, x), x), -y / (x**2 + y**2))", "whereyne0"),
        ("step(diff(Piecewise((1, x > 0), (0, True)), x), 0)", "wherexne0"),
        ("step(diff(floor(y) * x, x), floor(y))", ""),
        ("isolate(r, Eq(sqrt(r**2 - R**2), r / 2), gives=2 * R / sqrt(3))", "theonlysolution"),
        ("isolate(x, Eq(sqrt(x + 2), x), gives=2)", "theonlysolution"),
    ],
)
def test_it_is_still_proved(notebook, claim, note):
    assert notebook.note(claim) == "proved" + note


@pytest.mark.parametrize(
    "cell",
    [
        "from shadowgeom import EARTH\nrefute(EARTH.radius_km, 6371)",
        "from shadowgeom import EARTH\nrefute(r, 7000, using=define(r, EARTH.radius_km + 400))",
        "refute((1.0000001**9999) ** 9999, 1)",
        "eval('refute(pi, 3.14)')",
    ],
)
def test_a_wide_gap_refutes_though_a_float_was_rounded(notebook, cell):
    assert notebook.note(cell).endswith("withfloatsastheywererounded")


@pytest.mark.parametrize("value", ["x + I * y", "factorial(n)", "oo", "Matrix([x, y])"])
def test_anything_may_be_named(notebook, value):
    line = notebook.run(f"define(w, {value})")
    assert (line.lhs, line.rhs) == (sp.Symbol("w"), notebook.run(value))


def test_the_sides_of_a_line_are_worked_out(notebook):
    assert notebook.run("step(Mul(2, 3, evaluate=False), 6)").lhs == 6


@pytest.mark.parametrize("claim", WITHOUT_A_RULE)
def test_a_true_line_that_the_prover_has_no_rule_for_is_shown_with_no_tick(notebook, claim):
    line = notebook.run(claim)
    assert "not proved" in line._repr_latex_()
    assert "checkmark" not in line._repr_latex_()
    assert repr(line).endswith("(not proved)")


@pytest.mark.parametrize("claim", WITHOUT_A_RULE)
def test_it_is_shown_where_there_is_no_source_too(notebook, claim):
    assert notebook.run_without_source(claim)._repr_latex_()


def test_a_proved_line_is_plain_in_plain_text(notebook):
    assert repr(notebook.run("step(x + x, 2 * x)")) == "2*x = 2*x"


@pytest.mark.parametrize(
    "claim",
    [
        "step(atan(oo), pi / 3)",
        "step(Sum(n, (n, 1, 4)), 11)",
        "step(erf(x), erf(x), assuming=[x > 1, x < 0])",
        "isolate(x, Eq(x * exp(x), 0), gives=1)",
        "isolate(x, Eq(erf(y) * x**2, 1), gives=1 / sqrt(erf(y)))",
        "refute(factorial(n + 1), (n + 1) * factorial(n))",
        "refute(erf(-x), -erf(x))",
    ],
)
def test_a_false_line_that_the_prover_has_no_rule_for_is_refused(notebook, claim):
    with pytest.raises((FalseStep, UnprovedStep)):
        notebook.run(claim)
