"""Each formula in `numeric` gives the same values as its `symbolic` version at 50 digits."""

import inspect

import mpmath
import numpy as np
import pytest
import sympy
from hypothesis import given
from hypothesis import strategies as st

from shadowgeom import numeric, symbolic

# test_circular.py and test_elliptical.py compare the formulas that go beyond the paper.
PAPER_FUNCTIONS = [
    name for name in numeric.__all__ if getattr(numeric, name).__module__ == numeric.paper.__name__
]


def parameters(function):
    return list(inspect.signature(function).parameters)


def variants():
    for name in PAPER_FUNCTIONS:
        if "formula" in parameters(getattr(numeric, name)):
            yield from ((name, {"formula": f}) for f in ("exact", "paper", "misprint"))
        else:
            yield name, {}


@st.composite
def points(draw):
    R = draw(st.floats(100, 1e5))
    r = R * draw(st.floats(1.001, 10))
    any_quadrant = st.builds(
        lambda a, k: a + k * np.pi / 2, st.floats(0.01, 1.56), st.integers(-6, 6)
    )
    return {
        "R": R,
        "r": r,
        "a_i": r * draw(st.floats(1.001, 100)),
        "mu": draw(st.floats(1, 1e9)),
        "epsilon": draw(st.floats(0.01, 1.56) | st.floats(1.58, 3.13)),
        "D": draw(any_quadrant),
        "nu": draw(any_quadrant),
        "beta": draw(st.floats(0.001, 1.57)),
    }


def test_same_names_and_arguments():
    functions = {n for n in symbolic.__all__ if inspect.isfunction(getattr(symbolic, n))}
    assert functions - {"equation"} == set(numeric.__all__)
    for name in numeric.__all__:
        assert parameters(getattr(symbolic, name)) == parameters(getattr(numeric, name))


@pytest.mark.parametrize(("name", "options"), list(variants()))
def test_same_values(name, options):
    names = [p for p in parameters(getattr(numeric, name)) if p != "formula"]
    expression = getattr(symbolic, name)(**options)
    precise = sympy.lambdify([getattr(symbolic, n) for n in names], expression, "mpmath")

    @given(points())
    def agree(point):
        arguments = [point[n] for n in names]
        with mpmath.workdps(50):
            expected = float(precise(*map(mpmath.mpf, arguments)))
        result = getattr(numeric, name)(*arguments, **options)
        assert type(result) is float
        assert result == pytest.approx(expected, rel=1e-10, abs=0)

    agree()


@pytest.mark.parametrize("formula", ["exact", "paper", "misprint"])
def test_numbered_equations_hold_for_the_numbers(formula):
    R, epsilon, D, nu, r, mu = 6000, 0.4, 2.3, -0.5, 7000, 4e5
    a_i = numeric.orbit_semi_major(R, epsilon, D, nu, formula)
    beta = numeric.half_arc(R, r, a_i)
    values = {
        **{"R": R, "epsilon": epsilon, "D": D, "nu": nu, "r": r, "mu": mu, "a_i": a_i},
        "beta": beta,
        "alpha": np.arccos(numeric.cos_alpha(epsilon, D)),
        "AB": numeric.equator_diameter(R, epsilon, D),
        "a": numeric.equator_semi_major(R, epsilon, D, formula),
        "b": numeric.equator_semi_minor(R),
        "T": numeric.time_in_shadow(beta, r, mu),
    }
    for number in range(1, 9):
        equation = symbolic.equation(number, formula=formula)
        point = {symbol: values[symbol.name] for symbol in equation.free_symbols}
        assert float(equation.lhs.subs(point)) == pytest.approx(float(equation.rhs.subs(point)))


@pytest.mark.parametrize("formula", ["exact", "paper", "misprint"])
def test_ellipses_that_never_close(formula):
    for angle in np.radians([90, -90, 270, 450]):
        assert numeric.equator_semi_major(1, 0.4, angle, formula) == np.inf
    assert numeric.equator_semi_major(1, 0, 0.3, formula) == np.inf
    assert (numeric.orbit_semi_major(1, 0.4, 0.3, [0, np.pi, -2 * np.pi], formula) == np.inf).all()


def test_crossings_at_the_edges():
    assert (numeric.crossing_x(3, 5, np.inf), numeric.crossing_y(3, 5, np.inf)) == pytest.approx(
        (4, 3)
    )
    for a_i in (3, 4, 5):
        assert (numeric.crossing_x(3, 5, a_i), numeric.crossing_y(3, 5, a_i)) == (5, 0)
        assert numeric.tan_beta(3, 5, a_i) == 0


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: numeric.half_arc(6378, 400, 9000), "r=400 is inside the planet"),
        (lambda: numeric.half_arc(6378, 7000, 10), "a_i=10 is less than R"),
        (lambda: numeric.cos_alpha(np.inf, 0), "epsilon=inf"),
        (lambda: numeric.angular_rate(7000, -1), "mu=-1"),
        (lambda: symbolic.equation(9), "number=9"),
        (lambda: symbolic.equation(6, formula="right"), "formula='right'"),
    ],
)
def test_the_error_quotes_a_bad_argument(call, message):
    with pytest.raises(ValueError, match=message):
        call()
