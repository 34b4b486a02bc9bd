"""True lines that release 1.0.0 accepted. Their false neighbours are in test_claims.py."""

import pytest
import sympy as sp

from shadowgeom.derivation import UnprovedStep


@pytest.mark.parametrize(
    ("claim", "note"),
    [
        ("step(sign(x) * x, Abs(x))", ""),
        ("step(2 * Piecewise((1, r > R), (0, True)), Piecewise((2, r > R), (0, True)))", ""),
        ("step(0 * Piecewise((1, x > 0)), 0)", "whereoneofthecasesholds"),
        ("step(Limit(floor(x), x, 1, '-'), 0)", ""),
        ("step(Limit(Max(x, 0), x, 1), 1)", ""),
        ("step(diff(atan2(y, x), x), -y / (x**2 + y**2))", "whereyne0"),
        ("step(diff(Piecewise((1, x > 0), (0, True)), x), 0)", "wherexne0"),
        ("step(diff(floor(y) * x, x), floor(y))", ""),
        ("step(Integral(r, (r, 0, R), (D, 0, 2 * pi)), pi * R**2)", ""),
        ("step(Sum(n, (n, 1, m), (m, 1, 4)), 20)", ""),
        ("step(legendre(2, x), (3 * x**2 - 1) / 2)", ""),
        ("isolate(r, Eq(sqrt(r**2 - R**2), r / 2), gives=2 * R / sqrt(3))", "theonlysolution"),
        ("isolate(x, Eq(sqrt(x + 2), x), gives=2)", "theonlysolution"),
        ("isolate(n, Eq(2 * n, 6), gives=3)", "theonlysolutionwhereniswhole"),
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


@pytest.mark.parametrize(
    "claim",
    [
        "step(I * I, -1)",
        "step(gamma(h + 1), h * gamma(h))",
        "step(2 * y, 2 * erf(x), using=define(y, erf(x)))",
        "step(x + x, 2 * x, using=step(erf(-x), -erf(x)))",
    ],
)
def test_what_only_sympy_vouches_for_is_shown_with_no_tick(notebook, claim):
    assert notebook.note(claim).startswith("notproved:sympyagrees")
    assert "checkmark" not in notebook.run(claim)._repr_latex_()


def test_nothing_is_isolated_or_refuted_from_a_line_with_no_tick(notebook):
    notebook.run("line = step(erf(-x), -erf(x))\nline")
    for claim in ("isolate(y, Eq(y, 1), gives=1, using=line)", "refute(x, 1, using=line)"):
        with pytest.raises(UnprovedStep, match="erf") as refusal:
            notebook.run(claim)
        assert refusal.type is UnprovedStep
