"""A line is shown term for term as it was typed, and what is shown is what is proved."""

import math

import pytest
import sympy as sp

from lessonkit.proofs import layout
from shadowgeom.derivation import FalseStep, UnprovedStep, refute


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("y * x + 1 - y * x", "yx+1-yx"),
        ("x - (y - z)", "x-(y-z)"),
        ("x + (-y)", "x+(-y)"),
        ("-(x + y)", "-(x+y)"),
        ("-x * y / z", "-fracxy/z"),
        ("(x + y) * (x - y)", "(x+y)(x-y)"),
        ("x * 2", "xcdot2"),
        ("2 * (1 / x)", "2cdotfrac1/x"),
        ("(2 * R) ** 2", "(2R)^2"),
        ("(-x) ** 2", "(-x)^2"),
        ("-(x**2)", "-x^2"),
        ("(x**2) ** 3", "(x^2)^3"),
        ("sin(D) ** 2 * cos(epsilon)", "sin^2Dcosvarepsilon"),
        ("sin(D) * R", "sinDcdotR"),
        ("sin(D) ** -1", "(sinD)^-1"),
        ("abs(y - x) * cos(rad(90))", "|y-x|cos90^circ"),
        ("Symbol('R + h') * x", "(R+h)x"),
        ("np.sin(np.radians(23.44))", "sin23.44^circ"),
        ("x / 365.25", "fracx/365.25"),
        ("""Symbol("A'K") ** 2""", "(A'K)^2"),
        ("(y + x**2).subs(x, R + h)", "y+(R+h)^2"),
        ("diff(x * y, x)", "fracd/dx(xy)"),
        ("partial(x * y, x) * y", "(fracpartial/partialx(xy))y"),
        ("diff(sqrt(h), h) * sqrt(h)", "(fracd/dhsqrth)sqrth"),
        ("integrate(x + 1, (x, 0, h))", "int_0^h(x+1)dx"),
    ],
)
def test_term_for_term(notebook, typed, shown):
    assert notebook.rows(f"define('q', {typed})") == f"q={shown}"


@pytest.mark.parametrize(
    ("typed", "shown"),
    [
        ("assuming=0 < x", "for0<x"),
        ("assuming=[Ne(z, 1), y * x >= 2, R < r]", "forzne1,2lexy,R<r"),
        ("assuming=[D > 0, D < math.pi / 2]", "for0<D<90^circ"),
        ("assuming=x < 1.000000000000001", "forx<1"),
        ("assuming=far", "forr<R+h"),
        ("using=step(x, x * 1, assuming=h + R > r, number=1)", "from(1);forr<R+h"),
        (
            "using=[define(y, x / 2), define(z, 2, number='4, paper: wrong')]",
            "fromtheformulafory,(4,paper)",
        ),
    ],
)
def test_the_note_lists_the_premises_in_the_order_given(notebook, typed, shown):
    assert notebook.note(f"far = [h + R > r]\nstep(x, x * 1, {typed})") == "proved" + shown


def test_no_side_vanishes(notebook):
    assert notebook.rows("step(x + x, 2 * x, x * 2, name='q')") == "q=x+x=2x=xcdot2"


def test_an_earlier_line_is_shown_as_typed_and_a_variable_by_its_value(notebook):
    notebook.run("gap = y - x + x\nline = step(y, y * x / x)\nline")
    assert notebook.rows("step(gap, line.rhs)") == "y=fracyx/x"


def test_code_that_never_ran_is_not_shown(notebook):
    cell = "u = 2 * x\nif False:\n    u = x + x\ndefine('q', u)"
    assert notebook.rows(cell) == "q=2x"


def test_vectors_go_by_name_until_the_name_moves_on(notebook):
    notebook.run("u, v = Matrix([x, 0]), Matrix([0, y])\np = define(r'\\mathbf p', u)\np")
    assert notebook.rows("step(dot(u, u), x**2)") == "pcdotp=x^2"
    assert "matrix" in notebook.rows("step(dot(p.rhs, p.rhs), x**2)")
    notebook.run("define(r'\\mathbf p', v)")
    assert "matrix" in notebook.rows("step(dot(u, u), x**2)")


def test_a_name_cannot_pass_for_a_symbol(notebook):
    notebook.run("twice = 2 * R\ndefine('R', twice)")
    assert notebook.rows("step(twice, R + R)") == "2R=R+R"


def test_a_students_function_is_not_run_again(notebook):
    notebook.run("calls = []\ndef f():\n    calls.append(1)\n    return x\nstep(f() + 1, 1 + x)")
    assert notebook.names["calls"] == [1]


def test_what_sympy_cancels_or_works_out_too_soon_still_counts(notebook):
    assert notebook.note("step(x / x, 1)") == "provedwherexne0"
    assert notebook.note("step(sqrt(x) ** 2, x)") == "provedwhere0lex"
    with pytest.raises(FalseStep):
        notebook.run("step(diff(r**2, h), 0, using=define(r, R + h))")


def test_a_long_sum_breaks_between_terms(notebook):
    terms = " + ".join(f"x**{n} * y * sin(D)" for n in range(2, 10))
    rows = notebook.run(f"define('q', {terms})")._repr_latex_().split(r"\\")
    assert sum("sin" in row for row in rows) > 1
    assert max(layout.width(row[row.find("&") :]) for row in rows if "sin" in row) < 60


def test_the_note_has_the_colour_of_the_text(notebook):
    assert "color" not in notebook.run("step(x, x)")._repr_latex_()


def test_pythons_pi_is_pi(notebook):
    assert notebook.rows("import math\nstep(sin(math.pi), 0)") == "sin(pi)=0"
    with pytest.raises(UnprovedStep):
        notebook.run("import numpy as np\nrefute(sin(np.pi), 0)")


def test_a_limit_is_shown_with_its_side(notebook):
    assert notebook.rows("step(limit(Abs(x) / x, x, 0), 1)").startswith("lim_xto0^+")


def test_zero_over_zero_is_not_cancelled_before_substitution(notebook):
    assert notebook.note("step((x / x).subs(x, 0), 1)").startswith("notproved")


@pytest.mark.parametrize(
    "cell",
    [
        "step(sin(n * pi), 0)",
        "step(sin(y), 0, using=define(y, n * pi))",
        "k = Symbol('k', odd=True)\nstep(cos(k * pi), -1)",
        "k = Symbol('k', nonzero=True)\nstep(sign(k) ** 2, 1)",
    ],
)
def test_a_symbol_that_assumes_more_than_a_sign_gets_no_tick(notebook, cell):
    assert notebook.note(cell).startswith("notproved")


@pytest.mark.parametrize(
    "cell",
    [
        "u = sqrt(x) ** 2\nu = u.subs(x, -1)\nstep(u, -1)",
        "u = x / x\nu += 1\nstep(u, 2)",
        "def check(a, b):\n    return step(a, b)\ncheck(sqrt(x) ** 2, x)",
        "eval('step(sqrt(x) ** 2, x)')",
        "step(*[x / x, 1])",
    ],
)
def test_a_line_says_when_sympy_left_nothing_to_prove(notebook, cell):
    assert notebook.note(cell).endswith("sympymayhavesimplifiedone")


@pytest.mark.parametrize(
    ("made", "sides", "note"),
    [
        ("positive=True", "sqrt(k**2), k", "for0<k"),
        ("nonpositive=True", "Abs(k) * Matrix([1, 2]), Matrix([-k, -2 * k])", "forkle0"),
        ("extended_positive=True", "Abs(k), k", "for0<k"),
        ("negative=True", "Abs(k) + k, 0", "fork<0"),
        ("positive=True", "diff(Abs(k), k), 1", "for0<k"),
        ("positive=True", "k + k, 2 * k", ""),
    ],
)
def test_the_note_gives_a_sign_that_the_line_needs(notebook, made, sides, note):
    assert notebook.note(f"k = Symbol('k', {made})\nstep({sides})") == "proved" + note


def test_digits_that_python_cancelled_refute_nothing():
    with pytest.raises(UnprovedStep):
        refute(math.sqrt(1e10 + 1) - math.sqrt(1e10), 1 / (sp.sqrt(10**10 + 1) + 10**5))
    assert "!=" in repr(refute(math.sqrt(2) + 1, 2.4142))


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("refute(math.sqrt(1e30 + 1e15) - 1e15, sqrt(10**30 + 10**15) - 10**15)", "no values"),
        ("refute(2**0.5 * float(sqrt(3)), sqrt(6))", "no values"),
    ],
)
def test_rounding_alone_refutes_nothing(notebook, cell, words):
    with pytest.raises(UnprovedStep, match=words):
        notebook.run(cell)


def test_a_false_step_mentions_a_rounded_float(notebook):
    with pytest.raises(FalseStep, match="was rounded"):
        notebook.run("step(float(sqrt(2)) ** 2 - 2, 0)")
