"""The feedback that sg.check gives. tests/lessons runs the worked solutions."""

import json
import math
import re
from pathlib import Path

import numpy as np
import pytest
import sympy as sp

import shadowgeom as sg
from lessonkit.checking import Expression, Function, MultipleChoice, Number, base, function
from shadowgeom.practice import exercises
from shadowgeom.symbolic import D, R, a_o, alpha, e, mu, nu, r
from tests.practice.all_exercises import EXERCISES, labels_of


@pytest.mark.parametrize("lesson", range(1, 10))
def test_each_lesson_has_several_kinds_of_exercise(lesson):
    assert len({exercise.kind for exercise in exercises(lesson).values()}) >= 4


@pytest.mark.parametrize("label", EXERCISES)
def test_the_stub_counts_as_unanswered(label):
    cell = EXERCISES[label].code_cell().replace("sg.check", "feedback = sg.check")
    exec(cell, names := {"sg": sg})
    assert not names["feedback"]
    assert repr(names["feedback"]).startswith("Your turn")


@pytest.mark.parametrize("label", EXERCISES)
def test_each_mistake_gets_its_own_message(label):
    answer = EXERCISES[label].answer
    assert answer.mistakes
    for wrong, message in answer.mistakes.items():
        feedback = sg.check(label, wrong)
        assert (feedback.verdict, feedback.message) == ("wrong", message)
        if isinstance(answer, Number):
            assert f"{answer.value:.3g}" not in message


def test_two_mistakes_may_share_a_message():
    message = "That looks like metres. The question asks for km."  # also given without being listed
    answer = Number(5.0, "km", {7: message, 9: message})
    assert {answer.check(wrong).message for wrong in (7, 9, 5000)} == {message}


@pytest.mark.parametrize(
    ("factor", "words"),
    [
        (100, "100 times too large"),
        (60, "60 times too large"),
        (2, "2 times too large"),
        (1 / 2, "2 times too small"),
        (1 / 3600, "3600 times too small"),
    ],
)
@pytest.mark.parametrize("label", sorted(set(labels_of(Number | Expression | Function)) - {"1.3"}))
def test_a_plain_factor_is_named_unless_it_is_a_listed_mistake(label, factor, words):
    answer = EXERCISES[label].answer
    if isinstance(answer, Function):
        feedback = sg.check(label, lambda *x: factor * answer.reference(*x))
    else:
        feedback = sg.check(label, factor * answer.value)
    assert not feedback
    assert any(text in feedback.message for text in [words, *answer.mistakes.values()])


def test_a_factor_that_varies_is_not_named():
    reference = EXERCISES["9.1"].answer.reference
    assert "times" not in sg.check("9.1", lambda n: reference(n) * (2 if n > 3 else 1)).message
    assert "times" not in sg.check("1.2", 2 * r**2 * sp.cos(D) * abs(sp.cos(D))).message


@pytest.mark.parametrize("label", labels_of(MultipleChoice))
def test_every_option_has_feedback(label):
    answer = EXERCISES[label].answer
    offered = {letter for letter in "abcde" if f"({letter})" in EXERCISES[label].question}
    assert offered == set(answer.letters)


@pytest.mark.parametrize("label", EXERCISES)
def test_nonsense_never_raises_or_passes(label):
    for junk in [None, "", "<b>", [], [1, 2], {}, 1j, math.nan, sp.Symbol("q"), sp.zoo, sp.eye(2)]:
        assert not sg.check(label, junk)
    for junk in [lambda *_: 1 / 0, lambda *_: None, lambda *_: "text", lambda *_: exit()]:
        assert not sg.check(label, junk)


@pytest.mark.parametrize("typed", [1594.2, 1594, 1590, 1600, np.array([1594.2]), sp.Float(1594)])
def test_sensible_rounding_passes(typed):
    assert sg.check("6.1", typed)


@pytest.mark.parametrize(
    ("typed", "words"),
    [
        (1570, "close"),
        (2000, "You got 2000"),
        (26.6, "minutes"),
        (797, "2β"),
        (35.7, "altitude"),
        (91_340, "radians"),
        ("1594 s", "no quotes"),
        (lambda: np.sqrt(r), "sympy symbol"),
    ],
)
def test_wrong_numbers_are_diagnosed(typed, words):
    feedback = sg.check("6.1", typed)
    assert not feedback
    assert words in feedback.message


def test_any_equivalent_form_passes():
    own_r, own_D = sp.symbols("r D")
    assert sg.check("1.2", own_r**2 * (1 + sp.cos(2 * own_D)) * 0.5)
    assert sg.check("1.2", sp.Eq(sp.Symbol("d") ** 2, r**2 - (r * sp.sin(D)) ** 2))
    assert sg.check("6.3", 2 * sp.atan(R / sp.sqrt(r**2 - R**2)) * r / sp.sqrt(mu / r))


def test_a_form_that_holds_only_for_acute_angles_fails():
    assert not sg.check("1.2", r**2 * sp.cos(D) * sp.Abs(sp.cos(D)))


def test_a_function_is_tried_at_its_edges():
    def dark_arc_deg(R_km, r_km, a_km):
        return 2 * math.degrees(
            math.atan(R_km * math.sqrt((1 - (r_km / a_km) ** 2) / (r_km**2 - R_km**2)))
        )

    message = sg.check("5.5", dark_arc_deg).message
    assert "dark_arc_deg(6378.137, 9000, 8000) stopped with ValueError" in message
    assert "misses the shadow" in message


def test_a_print_left_in_a_function_does_not_fill_the_page(capsys):
    def answer(turns):
        print(turns)
        return EXERCISES["9.1"].answer.reference(turns)

    assert sg.check("9.1", answer)
    assert capsys.readouterr().out.split() == ["14.35", "15.5", "12", "2.0056", "1.0027"]


def test_a_slow_function_is_tried_less_and_not_stopped(monkeypatch):
    monkeypatch.setattr(function, "_TRIALS_TIME_S", 0)
    calls = []
    feedback = sg.check("9.1", lambda n: calls.append(n) or EXERCISES["9.1"].answer.reference(n))
    assert repr(feedback).startswith("≈ Accepted. It was right on the 5 calls tried")
    assert len(calls) == 5


def test_an_integer_answer_must_be_exact():
    assert sg.check("1.4", 131)
    assert not sg.check("1.4", 130)


def test_a_symbol_left_in_a_function_is_named():
    assert "sympy symbol" in sg.check("2.4", lambda *_: R / 2).message


def test_letters_and_labels_are_forgiving():
    assert sg.check(1.1, " (C) ")
    assert "no exercise '1.99'" in sg.check("1.99", "c").message
    assert "no exercise 'one'" in sg.check("one", "c").message


def test_a_students_html_is_escaped():
    def answer():
        raise ValueError("<img src=x>")

    assert "&lt;img" in sg.check("6.1", answer)._repr_html_()


ANSWERS = json.loads(Path(__file__).with_name("answers.json").read_text(encoding="utf-8"))
PRELUDE = """
import math, numpy as np, sympy as sp, shadowgeom as sg
from sympy import Abs, Eq, Matrix, cos, sin, sqrt
from shadowgeom.symbolic import *
R_km, mu_km3_s2, tilt = sg.EARTH.radius_km, sg.EARTH.mu_km3_s2, np.radians(sg.EARTH.obliquity_deg)
shadow_axis, a_exact = Matrix([cos(D), sin(D), 0]), R / (sin(epsilon) * Abs(cos(D)))
"""


def check_cell(label, cell):
    """Run `cell` as a notebook would, and return the feedback on its `answer`."""
    exec(f"{PRELUDE}{cell}\nfeedback = sg.check({label!r}, answer)", names := {"_ih": [cell]})
    return names["feedback"]


@pytest.mark.parametrize(("label", "expected", "cell"), ANSWERS)
def test_the_answers_in_answers_json(label, expected, cell):
    feedback = check_cell(label, cell)
    assert bool(feedback) == (expected == "right") or expected == "says:close|round"
    if expected.startswith("says:") and not feedback:
        assert re.search(expected.removeprefix("says:"), feedback.message)


@pytest.mark.parametrize("label", labels_of(Expression))
def test_an_expression_must_be_exact_and_may_come_in_a_function(label):
    value = EXERCISES[label].answer.value
    assert sg.check(label, lambda: value)
    assert "rounded" in sg.check(label, 1.0001 * value).message
    assert not sg.check(label, value * (1 + sp.Rational(1, 10**9)))


def test_an_equation_is_read_from_both_sides():
    value = R / (r * sp.sin(alpha))
    for subject, is_right in [(sp.sin(nu), True), (sp.cos(nu), False), (nu, False), (r, False)]:
        assert bool(sg.check("4.3", sp.Eq(subject, value))) == is_right
        assert bool(sg.check("4.3", sp.Eq(value, subject))) == is_right


@pytest.mark.parametrize("label", labels_of(Expression))
def test_the_other_side_of_an_equation_must_be_what_was_asked(label):
    answer = EXERCISES[label].answer

    def verdict_sign(side):
        names = {x: sp.Symbol(x) for x in re.findall(r"\b(?!pi\b)[A-Za-z]\w*\b(?!\()", side)}
        equation = sp.Eq(sp.parse_expr(side, names), answer.value, evaluate=False)
        (heading,) = {repr(sg.check(label, each))[0] for each in (equation, equation.reversed)}
        return heading

    assert {verdict_sign(side) for side in answer.names} == {"✓"}
    assert verdict_sign("mine") == "≈"
    for name in answer.wrong_names.split():
        assert verdict_sign(name) == verdict_sign(f"2*{name}") == "✗"
        assert verdict_sign(f"{name}**2") == ("✓" if f"{name}**2" in answer.names else "✗")


def test_a_symbol_that_follows_from_the_others_may_be_written_out():
    value, b_o = EXERCISES["10.3"].answer.value, sp.Symbol("b_o", positive=True)
    assert "Correct" in repr(sg.check("10.3", value.subs(b_o, a_o * sp.sqrt(1 - e**2))))
    assert "Correct" in repr(sg.check("10.3", value.subs(e, sp.sqrt(1 - b_o**2 / a_o**2))))
    assert not sg.check("10.3", value.subs(b_o, a_o * (1 - e**2)))


def test_a_function_that_the_question_forbids_is_noticed_under_any_name():
    helper = EXERCISES["6.2"].answer.reference
    assert "calls our own shadow_time" in sg.check("6.2", lambda *x: helper(*x)).message


@pytest.mark.parametrize(
    ("label", "cell", "words"),
    [
        (
            "4.3",
            "R = 6378\nanswer = R / (r * sin(alpha))",
            "Run `from shadowgeom.symbolic import R`",
        ),
        ("4.3", "r = 7000\ndef answer():\n    return R / r", "overwritten the symbol r"),
        ("4.3", "answer = sp.Symbol('R') / (r * sin(alpha))", 'own Symbol("R")'),
        ("6.1", "answer = 40^2", "^ means something else"),
        ("6.1", "answer = max((1,594))", "comma"),
        ("6.1", "answer = max((1,594,000))", "comma"),
        ("6.1", "answer = '1594'", "text"),
        ("6.1", "answer = 797.5", "You timed β"),
        ("6.1", "answer = 1600", "Rounding"),
    ],
)
def test_an_error_of_python_is_explained(label, cell, words):
    assert words in check_cell(label, cell).message


@pytest.mark.parametrize(
    "line",
    [
        "x = (0.5,1)",
        "a, b = 1,2",
        "x = [n for n in (1,2)]",
        "np.eye(3)[1,2]",
        "1 in (1,2)",
        "np.array((0,0,1))",
    ],
)
def test_an_intended_tuple_is_not_taken_for_a_decimal_comma(line):
    assert "comma" not in check_cell("6.1", f"{line}\nanswer = 2000").message


def test_a_huge_number_is_not_close_to_infinity():
    reference = EXERCISES["4.4"].answer.reference
    message = sg.check("4.4", lambda *x: min(reference(*x), 1e308)).message
    assert "should not give 1e+308. Here ν = 0" in message


def test_an_endless_loop_is_stopped(monkeypatch):
    monkeypatch.setattr(base, "_TIME_LIMIT_S", 0.1)
    assert "too long" in check_cell("6.1", "def answer():\n    while True:\n        pass").message


@pytest.mark.parametrize("label", EXERCISES)
def test_no_cell_holds_a_hint_or_the_solution_in_its_source(label):
    assert EXERCISES[label].help_cell() == f'sg.hints("{label}")'
    folded = sg.hints(label)._repr_markdown_()
    assert folded.startswith("<details><summary>Hint 1")
    assert folded.count("<details>") == len(EXERCISES[label].hints) + 1


def test_a_span_of_time_is_read_in_its_own_unit():
    assert sg.check("6.1", np.timedelta64(1594, "s"))
    assert sg.check("6.1", np.array([1_594_000], dtype="timedelta64[ms]"))
    assert not sg.check("6.1", np.timedelta64(1594, "m"))
    assert "span of time" in repr(sg.check("3.3", np.timedelta64(574, "s")))


def test_a_tiny_hour_angle_is_not_taken_for_zero():
    def reach_km(R_km, alpha_deg, nu_deg):
        slant = abs(np.sin(np.radians(alpha_deg)) * np.sin(np.radians(nu_deg)))
        return np.inf if abs(nu_deg) < 0.01 else R_km / slant

    assert "tiny" in repr(sg.check("4.4", reach_km))
