"""Claims written to trip the prover, and the conditions that each note must state."""

import json
import re
import sys
import threading
from pathlib import Path

import pytest

from lessonkit.proofs import steps
from lessonkit.timeout import TimeLimitExceeded, run_with_cpu_limit
from shadowgeom.derivation import FalseStep, Step, UnprovedStep

CLAIMS = json.loads(Path(__file__).with_name("claims.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("how", ["run", "run_without_source"])
@pytest.mark.parametrize(("expected", "claim"), CLAIMS)
def test_claim(notebook, how, expected, claim):
    try:
        got = getattr(notebook, how)(claim)
    except (FalseStep, UnprovedStep, TypeError) as error:
        got = error
    refused = isinstance(got, FalseStep | UnprovedStep)
    latex = got._repr_latex_() if isinstance(got, Step) else ""
    assert "could not work" not in str(got)
    assert {
        "proved": latex,
        "refuted": latex,
        "refused": refused,
        "qualified": refused or re.search(r"text\{(for|from|where|the first|the name)", latex),
        "not-false": latex,
        "clean": True,
        "shows": latex and re.search(expected.removeprefix("shows:"), latex),
    }[expected.partition(":")[0]], got


@pytest.mark.parametrize(
    ("claim", "note"),
    [
        ("step(R / r * r, R)", ""),
        ("step(tan(D) * cos(D), sin(D))", "wherecosDne0"),
        ("step(tan(D) * cos(D), sin(D), assuming=acute(D))", "for0<D<90^circ"),
        ("step(sqrt(r**2 - R**2) ** 2, r**2 - R**2)", "whereRler"),
        ("step(sqrt(r**2 - R**2) ** 2, r**2 - R**2, assuming=r > R)", "forR<r"),
        ("step(sqrt(x) / sqrt(x), 1)", "where0<x"),
        ("step(asin(x) + acos(x), pi / 2)", "where-1lexle1"),
        ("step(asin(R / r), atan(R / sqrt(r**2 - R**2)))", "whereR<r"),
        ("step(r - h, R, using=define(r, R + h))", "fromr=R+h"),
        ("step(y * x, 1, using=define(y, 1 / x, number=4))", "from(4);wherexne0"),
        ("step(y, y * 1, using=step(x, x, assuming=x > 1, number=1))", "from(1);for1<x"),
        ("step(R, R * 1, name='2R')", ";thefirst=istakenasgiven"),
        ("step(diff(Abs(x), x), sign(x))", "wherexne0"),
        ("step(diff(r**2, h).subs(h, 0), 2 * R, using=define(r, R + h))", "fromr=R+h"),
        ("step(Integral(1 / r, (r, 1, h)), log(h))", "for0<h"),
        ("step(Integral(Abs(r), (r, 0, x)), x**2 / 2)", "where0lex"),
        ("step(Limit(y * x / (y * x + 1), x, oo), 1)", "whereyne0"),
        ("step(Limit((y - 17) / (y - 17 + x), x, 0), 1)", "whereyne17"),
        ("step(x, 0, assuming=[x >= 0, x <= 0])", "forx=0"),
        ("step(sqrt(R - r) * sqrt(r - R), 0)", "whereR=r"),
        ("step(Abs(h + 1000), h + 1000)", "for0<h"),
        ("step(Abs(x), x, using=define(h, x))", "fromh=x;for0<h"),
        ("step(x, x * 1, using=step(Abs(h), h, number=1))", "from(1);for0<h"),
        ("step(Abs(h), h, assuming=h > 1)", "for1<h"),
        ("step(math.sqrt(2) ** 2, np.floor(0.3 / 0.1) - 1)", ""),
        ("step(N(pi, 5) * 2, 6.2832)", "withfloatsastheywererounded"),
        ("step(Integral(x, x), x**2 / 2)", "uptoaconstant"),
        ("step(Limit(sin(x) / x, x, 0), 1)", ""),
        ("step(Limit((1 + 1 / x) ** x, x, oo), E)", ""),
        ("step(Limit(y / x, x, oo), 0)", ""),
        ("step(Limit(exp(-exp(x)), x, oo), 0)", ""),
    ],
)
def test_the_note_of_a_step(notebook, claim, note):
    assert notebook.note(claim) == "proved" + note


@pytest.mark.parametrize(
    ("claim", "note"),
    [
        ("D, Eq(tan(D), 1), gives=pi / 4", "for-90^circ<D<90^circ"),
        ("D, Eq(tan(D), 1), gives=pi / 4, assuming=acute(D)", "for0<D<90^circ"),
        ("D, Eq(2 * sin(D), 1), gives=5 * pi / 6", "for90^circleDle270^circ"),
        ("D, Eq(cos(D), x), gives=acos(x)", "for0leDle180^circ;where-1lexle1"),
        ("cos(D), Eq(r * cos(D), R), gives=R / r", "whereRler"),
        (
            "D, Eq(sin(D), y), gives=asin(y), assuming=[D > 0, D < pi]",
            "for0<Dle90^circ;where0<yle1"
            "(narrowedfrom0<D<180^circ,sotheremaybeothersolutionsintherest)",
        ),
        ("D, Eq(r * sin(D), R), gives=asin(R / r), assuming=acute(D)", "for0<D<90^circ;whereR<r"),
        ("x, Eq(x ** Rational(2, 3), 4), gives=8", "for0lex"),
        ("x, Eq(x * y, y), gives=1", "whereyne0"),
        ("x, Eq(sqrt(x), y), gives=y**2", "where0ley"),
        ("x, Eq(x**2, 4), gives=-2, assuming=x < 0", "forx<0"),
        ("r, Eq(r + x, 0), gives=-x", "wherex<0"),
        ("t, Eq(exp(-t / h), y), gives=-h * log(y)", "where0<y"),
        ("h, Eq(h**2 + 2 * R * h, r**2), gives=sqrt(R**2 + r**2) - R", "for0<h"),
        ("h, Eq(r, R + h), gives=r - R", "whereR<r"),
        ("x, Eq(h * x, h), gives=1", "for0<h"),
        ("x, Eq(h * x, y), gives=y / h", ""),
        ("x, Eq(x**2, 4), gives=2, using=step(sqrt(x) ** 2, x, number=1)", "from(1);where0lex"),
    ],
)
def test_the_range_of_a_solution(notebook, claim, note):
    assert notebook.note(f"isolate({claim})") == "provedtheonlysolution" + note


@pytest.mark.parametrize(
    "claim",
    [
        "step(I * I, 1)",
        "step(factorial(n + 1), n * factorial(n))",
        "step(1, 2, using=[define(x, 1), define(x, 2)])",
        "step(x, y, using=define(x**2, y**2))",
        "step(alpha, D, using=define(tan(alpha), tan(D)))",
        "step(sin(alpha), sqrt(1 - x**2), using=define(cos(alpha), x))",
        "step(atan(x) + atan(1 / x), pi / 2)",
        "step(sign(x) ** 2, 1)",
        "step(Integral(1 / x**2, (x, -1, 1)), -2)",
        "step(Limit(atan((y - 17) ** 2 * x), x, oo), pi / 2)",
        "step(Limit(Piecewise((1e-5, Eq(x, 0)), (0, True)), x, 0), 1e-5)",
        "step(np.cos(1e-9), 1)",
        "refute(sign(cos(D)), 1, assuming=[D > 0, D < math.pi / 2])",
        "refute(sign(2 * cos(D) - 1), 1, using=define(h, cos(D) - 1 / 2))",
        "step(Derivative(r, h), 0, using=step(r - h, R, using=define(r, R + h)))",
        "refute(2**0.5 * float(sqrt(3)), sqrt(6))",
        "step(Integral(y / (y**2 + x**2), (x, 0, oo)), pi / 2)",
        "isolate(z, Eq(z, Limit(atan(y**2 * x), x, oo)), gives=pi / 2)",
        "isolate(x, Eq(x**2, x), gives=1)",
        "isolate(x, Eq(x**3 - 3 * x, 0), gives=0)",
        "isolate(D, Eq(2 * sin(D), 1), gives=5 * pi / 6, assuming=acute(D))",
        "refute(log(1 + exp(-x)) * exp(x), log((1 + exp(-x)) ** exp(x)))",
        "refute(r, R + h, using=define(r, R + h))",
        "step(Piecewise((1, x > 17.123), (0, True)), Piecewise((1, x >= 17.123), (0, True)))",
        "step(Limit(floor(x), x, 1, '+-'), 1)",
        "step(Limit(floor(cos(x)) / 10**6, x, 0), 1e-6)",
        "step(Limit(floor(x * y) / 10**6, x, 0), 0)",
        "isolate(r, Eq(r**2 + 1, 3 * r), gives=(3 + sqrt(5)) / 2)",
        "isolate(x, Eq(sqrt(x), x), gives=1)",
    ],
)
def test_refused(notebook, claim):
    with pytest.raises((FalseStep, UnprovedStep)) as refusal:
        notebook.run(claim)
    assert "could not work" not in str(refusal.value)


@pytest.mark.parametrize(
    "claim",
    [
        "step(Integral(1 / x, (x, 0, 1)) - Integral(1 / x, (x, 0, 1)), 0)",
        "step(Integral(Abs(h), (h, -1, 1)), 0)",
        "step(Integral(sin(pi * n), (n, 0, 1)), 0)",
        "step(Derivative(sin(pi * n), n), 0)",
        "refute(Limit(Abs(h) / h, h, 0, '-'), -1)",
        "step(Sum(1 / (n * (n + 1)), (n, -3, m)), -1 / 3 - 1 / (m + 1))",
        "step(Sum(1, (n, 1, m), (m, -3, 3)), 0)",
        "step(Derivative(h, r), 0, using=define(r, R + h))",
        "step(Derivative(alpha, D), 0, using=define(cos(alpha), cos(D) / 2))",
        "step(Integral(x, x) ** 2, x**4 / 4)",
        "step(Sum(t, (t, 1, x)), x * (x + 1) / 2)",
        "step(Derivative(floor(r), h), 0, using=define(r, R + h))",
        "step(Integral(Integral(sqrt(y) ** 2, (x, 0, 1)), (y, -1, 1)), 0)",
        "step(Sum(1, (n, 1, m), (m, -3, 3)), 0, assuming=m > 1)",
        "step(y**2, -1, using=define(y, I))",
        "isolate(n, Eq(2 * n, m), gives=m / 2)",
        "step(1 / tan(pi / 2), 0)",
        "step(Limit(sqrt(-x) ** 2, x, 0), 0)",
        "step(diff(Abs(h), h).subs(h, 0), 1)",
        "step(0 * Piecewise((1, x > 0)), 0, assuming=x < 0)",
        "isolate(x, Eq(x**2 / x, 0), gives=0)",
        "step(diff(atan2(y, -1), y).subs(y, 0), -1)",
        "isolate(n, Eq((-1) ** n, 1), gives=0)",
    ],
)
def test_a_doubtful_line_that_sympy_accepts_gets_no_tick(notebook, claim):
    latex = notebook.run(claim)._repr_latex_()
    assert "not proved" in latex
    assert "checkmark" not in latex


@pytest.mark.parametrize(
    ("cell", "words"),
    [
        ("R = 6378\nstep(sqrt(r**2 - R**2), r - R)", "overwritten the symbol R"),
        ("r = 7000\ndefine(r, R + h)", "overwritten the symbol r"),
        ("r, R = 7000, 6378\nstep(x, x, assuming=r > R)", "overwritten the symbol R"),
        ("step(Symbol('R'), R)", r'Symbol\("R"\) of your own'),
    ],
)
def test_a_lost_symbol_is_named(notebook, cell, words):
    with pytest.raises((FalseStep, TypeError), match=words):
        notebook.run(cell)


def test_a_students_own_symbol_is_not_blamed_for_wrong_algebra(notebook):
    with pytest.raises(FalseStep, match=r"^\(r \+ 1\)\*\*2 = r\*\*2 \+ 1 is false"):
        notebook.run("r = Symbol('r', real=True)\nstep((r + 1) ** 2, r**2 + 1)")


def test_a_line_that_takes_too_long_is_stopped_in_our_words(notebook, monkeypatch):
    monkeypatch.setattr(steps, "_TIME_LIMIT_S", 0.3)
    with pytest.raises(UnprovedStep, match="too long"):
        notebook.run("step((x**2 - y**2 + z * (x + y)) ** 90, (x + y) ** 90 * (x - y + z) ** 90)")
    monkeypatch.undo()
    assert notebook.run("step(x + x, 2 * x)")


def test_the_limit_is_on_work_and_not_on_waiting():
    assert run_with_cpu_limit(0.3, lambda: threading.Event().wait(0.7)) is False

    def stubborn():
        while True:
            try:
                sum(range(100))
            except Exception:
                continue

    with pytest.raises(TimeLimitExceeded):
        run_with_cpu_limit(0.1, stubborn)


def test_a_stop_that_a_finaliser_swallows_is_sent_again(monkeypatch):
    def spin():
        while True:
            sum(range(100))

    class Slow:
        def __del__(self):
            spin()

    reported = []
    monkeypatch.setattr(sys, "unraisablehook", reported.append)
    with pytest.raises(TimeLimitExceeded):
        run_with_cpu_limit(0, lambda: (Slow() is None, spin()))
    assert reported
