"""The eclipse search misses nothing, and evaluates its function only a few times."""

import numpy as np
import pytest

import shadowgeom as sg
from shadowgeom.inputs.shipped import course_folder
from shadowgeom.satellites import reentry
from shadowgeom.satellites.search import STEP_S, negative_spans
from shadowgeom.satellites.shadow import shadow_function

R, MU = sg.EARTH.radius_km, sg.EARTH.mu_km3_s2
RATE = 2 * np.pi / 5100
OREKIT = np.loadtxt(course_folder("notebooks") / "data/ellipsoid.csv", delimiter=",", skiprows=1)


def search_and_count(function, begin, end):
    """Return the negative spans, and the number of evaluations after the first samples."""
    evaluations = []
    spans = negative_spans(lambda t: evaluations.append(t.size) or function(t), begin, end)
    return spans, sum(evaluations[1:])


@pytest.mark.parametrize("centre", [3, 449, 450, 451, 5000.5, 9997])
@pytest.mark.parametrize("half_width", [0.5, 2.5])
def test_a_brief_dip_is_found_anywhere(centre, half_width):
    def dip(t):
        assert t.min() >= 0
        assert t.max() <= 10_000
        return np.cos(RATE * half_width) - np.cos(RATE * (t - centre))

    centres = np.arange(centre % 5100, 10_000, 5100)[:, None]
    expected = centres + np.array([-half_width, half_width])
    assert negative_spans(dip, 0, 10_000) == pytest.approx(expected, abs=2e-3)


@pytest.mark.parametrize("centre", np.linspace(4000, 4000 + STEP_S, 23))
def test_a_dip_as_sharp_as_a_v_is_found(centre):
    spans = negative_spans(lambda t: np.abs(t - centre) - 0.1, 0, 9000)
    assert spans == pytest.approx(np.array([[centre - 0.1, centre + 0.1]]), abs=2e-3)


def test_a_minimum_well_above_zero_is_not_refined():
    assert search_and_count(lambda t: 4 - np.cos(RATE * t), 3000, 47_500)[1] == 0
    spans, evaluations = search_and_count(lambda t: 1.01 - np.cos(RATE * t), 3000, 47_500)
    assert not spans.size
    assert evaluations < 9 * 30 / 2  # nine minima; refining one fully would take 30 values


def test_a_root_costs_a_few_values_and_is_good_to_a_millisecond():
    spans, evaluations = search_and_count(
        lambda t: np.cos(RATE * 1000) - np.cos(RATE * t), 2500, 48_500
    )
    assert spans == pytest.approx(5100 * np.arange(1, 10)[:, None] + [-1000, 1000], abs=1e-3)
    assert evaluations <= 5 * spans.size


def test_a_jump_is_found_by_bisection():
    spans, evaluations = search_and_count(
        lambda t: np.where(t > 1234.5, -1e-3, 400 - t / 100), 0, 3000
    )
    assert spans == pytest.approx(np.array([[1234.5, 3000]]), abs=2e-3)
    assert evaluations < 40


@pytest.mark.parametrize("eccentricity", [0, 0.1, 0.73])
def test_the_perigee_is_known_from_anywhere_on_the_orbit(eccentricity):
    angle, semi_latus = np.linspace(0, 6, 13), 6600 * (1 + eccentricity)
    plane = np.array([[0.6, 0], [0, 1], [0.8, 0]])
    r = plane @ [np.cos(angle), np.sin(angle)] * semi_latus / (1 + eccentricity * np.cos(angle))
    v = plane @ [-np.sin(angle), eccentricity + np.cos(angle)] * np.sqrt(MU / semi_latus)
    assert reentry._perigee_km(r, v) == pytest.approx(6600, abs=1e-3)


def test_a_high_orbit_is_not_searched_for_reentry(monkeypatch):
    monkeypatch.setattr(reentry, "negative_spans", lambda *_: pytest.fail("searched"))
    for number in (28057, 8195):
        assert reentry.failure_time_s(sg.satellites.example_satellites()[number].model, 3e7) is None


@pytest.mark.parametrize("row", OREKIT, ids=lambda row: "-".join(f"{x:g}" for x in row[:3]))
def test_the_ellipsoid_agrees_with_orekit(row):
    altitude, D, nu, *expected = row
    D, nu, tilt = np.radians([D, nu, sg.EARTH.obliquity_deg])
    light = np.array([-np.sin(D), np.cos(D) * np.cos(tilt), np.cos(D) * np.sin(tilt)])
    node, r = np.arctan2(light[1], light[0]) + nu, R + altitude
    plane = r * np.array([[np.cos(node), 0], [np.sin(node), 0], [0, 1]])
    rate = np.sqrt(MU / r**3)

    def eclipse_s(earth):
        def shadow_at(t):
            position = plane @ [np.cos(rate * t), np.sin(rate * t)]
            return shadow_function(position, -1e19 * light[:, None], "point-sun", earth)

        return np.diff(negative_spans(shadow_at, 0, 2 * np.pi / rate)).sum()

    assert [eclipse_s("sphere"), eclipse_s("ellipsoid")] == pytest.approx(expected, abs=0.02)
