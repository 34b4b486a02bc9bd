"""The lessons as a student works through them, and their results against sg.symbolic's."""

import pytest
from sympy import Matrix, asin, cos, pi, sqrt

from shadowgeom import symbolic
from shadowgeom.derivation import FalseStep, step
from shadowgeom.symbolic import R, a_i, mu, nu, r
from tests.lessons.worked_lessons import LESSONS, equation, run_lesson, variables

ECLIPSED = [r > R, r < a_i]


@pytest.mark.parametrize("number", LESSONS)
def test_solutions_pass_and_no_cell_minds_being_rerun(number):
    lesson = run_lesson(number)
    said = {label: str(feedback) for label, feedback in lesson.feedback.items()}
    assert {label: text for label, text in said.items() if "Correct" not in text} == {}
    assert lesson.printed == lesson.saved


@pytest.mark.parametrize(
    ("number", "tag"),
    [
        *[(2, tag) for tag in ("1", "2-paper", "2-exact", "3")],
        *[(3, "4"), (3, "5"), (4, "6-paper"), (4, "6-exact"), (5, "7"), (6, "8")],
    ],
)
def test_numbered_equation_is_the_packages(number, tag):
    digit, _, formula = tag.partition("-")
    ours, theirs = equation(number, tag), symbolic.equation(int(digit), formula or "exact")
    assert str(ours.number).startswith(digit)
    assert formula == "paper" or ours.lhs == theirs.lhs
    assert step(ours.rhs, theirs.rhs, assuming=ECLIPSED if digit == "7" else [])


@pytest.mark.parametrize(("number", "digit"), [(2, 2), (4, 6)])
def test_the_papers_version_is_not_the_exact_one(number, digit):
    with pytest.raises(FalseStep):
        step(equation(number, f"{digit}-paper").rhs, symbolic.equation(digit).rhs)


def test_lesson_02s_triangles_measure_the_highest_and_lowest_points():
    lesson = variables(2)
    k, p = lesson.shadow_axis, lesson.pole
    B = lesson.from_above.rhs / 2 * k - Matrix([0, 0, lesson.upright.rhs / 2])
    assert step(B.dot(p), 0)
    assert step(B.dot(B) - B.dot(k) ** 2, R**2)
    assert step(2 * B[0], lesson.from_side.rhs)
    assert step(4 * B.dot(B), lesson.eq1.rhs)


def test_lesson_03s_two_lines_for_the_cotangent():
    assert step(equation(3, "cot_squared_alpha").rhs, symbolic.cot_squared_alpha())
    assert step(variables(3).as_printed.rhs, symbolic.cot_squared_alpha(formula="misprint"))


def test_lesson_03s_triangles_have_their_right_angles():
    lesson = variables(3)
    assert step(lesson.P, lesson.OP * lesson.pole)
    assert step((lesson.P - lesson.K).dot(lesson.shadow_axis), 0)


def test_lesson_04s_projections_measure_a_point_of_the_ellipse():
    lesson = variables(4)
    L = Matrix([lesson.foot.rhs, R, lesson.up.rhs])
    assert step(L.dot(lesson.normal), 0)
    assert step(L.dot(L) - L.dot(lesson.shadow_axis) ** 2, R**2)
    assert step(L[0] ** 2 + L[1] ** 2, lesson.out.rhs**2)
    assert step(L.dot(L), lesson.paper6.rhs**2)


def test_lesson_05s_crossing_is_the_packages_and_on_both_curves():
    x, y = variables(5).crossing_x.rhs, variables(5).crossing_y.rhs
    assert step(x, symbolic.crossing_x(), assuming=ECLIPSED)
    assert step(y, symbolic.crossing_y(), assuming=ECLIPSED)
    assert step(x**2 + y**2, r**2, assuming=ECLIPSED)
    assert step(x**2 / a_i**2 + y**2 / R**2, 1, assuming=ECLIPSED)


def test_lesson_06s_hour_angle_is_the_packages():
    lesson = variables(6)
    assert lesson.plane_deg == pytest.approx((270 - lesson.shadow_deg) % 360)


def test_lesson_07_starts_from_the_packages_crossing():
    assert step(variables(7).cosine.rhs, symbolic.crossing_x() / r, assuming=ECLIPSED)


def test_lesson_08s_normal_and_torque_are_cross_products():
    lesson = variables(8)
    at_node, ahead = (lesson.position.subs(lesson.u, u) / r for u in (0, pi / 2))
    assert step(at_node.cross(ahead), lesson.normal.subs(nu, 0))
    force = Matrix([0, 0, lesson.pull.rhs.subs(lesson.z, lesson.position[2])])
    assert step(lesson.position.cross(force), lesson.torque.rhs)


def test_lesson_08s_results_are_the_packages():
    lesson, rate = variables(8), sqrt(mu / r**3)
    assert step(equation(8, "sin_beta_sun").rhs, symbolic.sin_beta_sun())
    assert step(equation(8, "node_drift").rhs.subs(lesson.omega, rate), symbolic.node_drift())
    cos_i = cos(symbolic.sun_synchronous_inclination())
    assert step(lesson.in_step.rhs.subs(lesson.omega, rate), cos_i)
    in_cap = equation(8, "half_arc_in_cap")
    assert step(in_cap.rhs.subs(symbolic.beta, symbolic.half_arc_in_cap()), in_cap.lhs)
    flares = {"cylinder": 0, "umbra": lesson.umbra, "penumbra": lesson.penumbra}
    for shadow, sine in flares.items():
        cap = equation(8, "shadow_cap_radius").rhs.subs(lesson.f, asin(sine))
        assert step(cap, symbolic.shadow_cap_radius(shadow=shadow))
