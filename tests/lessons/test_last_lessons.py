"""Compare lesson 10's results with the package's, and check what lessons 10 and 11 claim."""

import numpy as np
import pytest
from pytest import approx
from sympy import Poly, cos, sin

import shadowgeom as sg
from shadowgeom import symbolic
from shadowgeom.derivation import step
from tests.lessons.worked_lessons import equation, variables


def test_lesson_10s_ellipse_and_quartic_are_the_packages():
    lesson = variables(10)
    assert step(equation(10, "oval_radius").rhs, symbolic.oval_radius())
    N_0, e, w = lesson.mean_nearness.rhs, symbolic.e, symbolic.w
    N_x, N_y = N_0 * e * cos(w), N_0 * e * sin(w)
    named = {lesson.N_x: N_x, lesson.dawn: N_0 + N_y, lesson.dusk: N_0 - N_y}
    ours = Poly(equation(10, "crossing_quartic").rhs, lesson.z).all_coeffs()
    for mine, theirs in zip(ours, symbolic.crossing_quartic(f=0), strict=True):
        assert step(mine.subs(named), theirs)


@pytest.mark.parametrize("E", [-2.5, 0.4, 3])
def test_lesson_10s_time_from_perigee_is_the_packages(E):
    lesson = variables(10)
    point = {symbolic.a_o: 5, symbolic.e: 0.6, lesson.b_o: 4, symbolic.mu: 7, lesson.E: E}
    chi = np.arctan2(float(lesson.across.subs(point)), float(lesson.along.subs(point)))
    seconds = float(equation(10, "time_from_perigee").rhs.subs(point))
    assert seconds == approx(sg.numeric.time_from_perigee(5, 0.6, chi, 7))


def test_lesson_10s_closed_form_is_the_mars_orbiters_longest_night():
    nights = sg.elliptical_shadow_time(
        perigee_altitude_km=421.7,
        apogee_altitude_km=76993.6,
        beta_deg=np.linspace(0, 10, 41)[:, None],
        perigee_angle_deg=np.arange(360),
        body=sg.MARS,
    )
    assert variables(10).hours == approx(nights.max() / 3600)


def test_the_penumbra_adds_over_half_an_hour_to_the_mars_orbiters_night():
    night_s = sg.elliptical_shadow_time(
        perigee_altitude_km=421.7,
        apogee_altitude_km=76993.6,
        beta_deg=0,
        perigee_angle_deg=180,
        body=sg.MARS,
        shadow="penumbra",
    )
    assert 0.5 < night_s / 3600 - variables(10).hours < 1


def test_the_formula_follows_molniya_for_a_year():
    lesson = variables(10)
    assert abs(lesson.as_oval - lesson.passes.duration_s).max() < 2.5
    assert abs(lesson.as_circle - lesson.passes.duration_s).max() > 2000


def test_the_search_moves_the_cubesats_seasons_by_a_week_but_keeps_its_longest_night():
    lesson = variables(11)

    def season_ends(days):
        before = np.flatnonzero(np.diff(days) > 1)
        return np.append(days[before], days[before + 1])

    searched = (lesson.nights.entry - lesson.cubesat.epoch).dt.total_seconds().to_numpy() / 86400
    by_formula = lesson.days[lesson.first_year & (lesson.night_s > 0)]
    assert abs(season_ends(searched) - season_ends(by_formula)).max() == approx(7, abs=2)
    assert lesson.nights.duration_s.max() == approx(lesson.night_s.max(), rel=0.02)


def test_a_watt_of_panel_saves_the_cubesat_and_a_larger_battery_does_not():
    lesson = variables(11)

    def years_lived(panel_w, battery_wh):
        left, _ = lesson.charge_at_dawn(panel_w, battery_wh)
        return lesson.days[left == 0].min(initial=np.inf) / 365.25

    assert 3.5 < years_lived(13, 30) < 4
    assert years_lived(13, 90) - years_lived(13, 30) == approx(1, abs=0.1)
    assert years_lived(14, 30) == np.inf


def test_the_thermal_model_radiates_the_heat_that_it_absorbs():
    lesson = variables(11)
    dusk_c, dawn_c = lesson.dusk_and_dawn_c(0, 8)
    dark_s = sg.circular_shadow_time(altitude_km=550, beta_deg=0, shadow="penumbra")
    day_w, night_w = lesson.heating_w(0, dark_s, 8)
    average_w = day_w + (night_w - day_w) * dark_s / lesson.period_s
    assert (dusk_c + dawn_c) / 2 + 273.15 == approx((average_w / lesson.glow) ** 0.25, abs=0.5)


def test_the_tables_error_for_the_moving_shadow_matches_a_geostationary_search():
    craft = variables(11).trials["geostationary"]
    costs, table = variables(11).costs_s(craft), sg.eclipses(craft, days=1)
    night = table[~table.cut].iloc[0]
    still = sg.elliptical_shadow_time(**craft.oval(night.entry + (night.exit - night.entry) / 2))
    assert costs["The moving shadow"] == approx(night.duration_s - still, abs=1.5)
