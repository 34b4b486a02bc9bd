"""An indefinite integral is checked by differentiating the claimed answer."""

import pytest

from shadowgeom.derivation import FalseStep, UnprovedStep


@pytest.mark.parametrize("how", ["run", "run_without_source"])
@pytest.mark.parametrize(
    "claim",
    [
        "step(Integral(2 * x, x), x**2 + w)",
        "step(Integral(2 * sin(x) * cos(x), x), sin(x) ** 2, -(cos(x) ** 2))",
        "step(Integral(1 / (x**2 + y), x), atan(x / sqrt(y)) / sqrt(y), assuming=y > 0)",
        "step(Integral(1 / x, x), log(Abs(x)))",
        "step(Integral(r, h), r**2 / 2, using=define(r, R + h))",
    ],
)
def test_any_antiderivative_is_proved(notebook, how, claim):
    latex = getattr(notebook, how)(claim)._repr_latex_()
    assert "checkmark" in latex
    assert "up to a constant" in latex


def test_equality_up_to_a_constant_proves_no_later_line(notebook):
    assert notebook.note("step(w, w + 0, using=step(Integral(0, x), 1))").startswith("notproved")


def test_integrals_may_be_added_and_scaled(notebook):
    claim = "step(y * Integral(x, x) - integrate(1, x) / 2, y * x**2 / 2 - x / 2)"
    assert notebook.note(claim) == "proveduptoaconstant"


def test_the_note_says_where_the_answer_is_defined(notebook):
    assert notebook.note("step(Integral(1 / x, x), log(x))") == "provedwhere0<xuptoaconstant"


@pytest.mark.parametrize(
    "claim",
    [
        "step(Integral(1 / (x**2 + y), x), 0)",
        "step(integrate(1 / (x**2 + y), x), 0, assuming=y > 0)",
        "step(Integral(2 * x, x), x**2 + x)",
        "step(Integral(2 * x, x), x**2 + w, using=define(w, x))",
        "step(Integral(x**y, x), x ** (y + 1) / y)",
    ],
)
def test_a_wrong_antiderivative_is_false(notebook, claim):
    with pytest.raises(FalseStep, match="derivatives of the sides differ"):
        notebook.run(claim)


@pytest.mark.parametrize(
    "claim",
    [
        "step(Integral(0, x), floor(x))",
        "step(diff(Integral(x, x), x), x + 1)",
        "step(x * Integral(1, x), x**2 / 2)",
        "step(y * Integral(1, x), x**2 / 2, using=define(y, x))",
        "step(Integral(x, x), x, using=define(x, 1))",
    ],
)
def test_differentiating_proves_nothing_false(notebook, claim):
    with pytest.raises((FalseStep, UnprovedStep)):
        notebook.run(claim)
