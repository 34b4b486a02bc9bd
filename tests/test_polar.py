"""`sg.shadow_time` against Orekit, the ray trace and its own symmetries."""

from decimal import Decimal
from fractions import Fraction

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import shadowgeom as sg
from shadowgeom.inputs.shipped import course_folder

FORMULAS = ["exact", "paper", "misprint"]
R = sg.EARTH.radius_km

altitudes = st.floats(1, 50_000)
angles = st.floats(-720, 720)
bodies = st.builds(
    sg.Body,
    radius_km=st.floats(1000, 70_000),
    mu_km3_s2=st.floats(1e4, 1e8),
    obliquity_deg=st.floats(0, 180),
)


def shadow_s(altitude, date, plane, model=sg.shadow_time, **options):
    return model(altitude_km=altitude, date_angle_deg=date, hour_angle_deg=plane, **options)


def shadow_fraction(altitude, date, plane, body=sg.EARTH, **options):
    """Return the fraction of a period in shadow. Near a graze its rounding error is about 1e-7."""
    period = 2 * np.pi * np.sqrt((body.radius_km + altitude) ** 3 / body.mu_km3_s2)
    return shadow_s(altitude, date, plane, body=body, **options) / period


@pytest.mark.parametrize("model", [sg.shadow_time, sg.raytrace.shadow_time])
def test_every_row_of_orekits_table(model):
    table = np.loadtxt(
        course_folder("notebooks") / "data/polar_cylinder.csv", delimiter=",", skiprows=1
    )
    assert len(table) > 50
    assert shadow_s(*table.T[:3], model) == pytest.approx(table[:, 3], abs=1e-4, rel=0)


@pytest.mark.parametrize(
    ("orbit", "seconds"),
    [
        ((400, 0, 0), (2166.47, 2166.47, 2166.47)),
        ((400, 0, 90), (977.97, 0, 0)),
        ((700, 0, 60), (1462.78, 1168.78, 1538.17)),
        ((700, 45, 60), (1276.64, 1078.11, 1339.35)),
        ((20200, 0, 10), (2509.13, 2504.49, 2865.03)),
        ((35786, 90, 5), (3412.74, 3412.74, 3412.74)),
    ],
)
def test_the_three_formulas(orbit, seconds):
    assert [shadow_s(*orbit, formula=f) for f in FORMULAS] == pytest.approx(seconds, abs=0.005)
    assert shadow_s(*orbit) == shadow_s(*orbit, formula="exact")


@given(altitudes, angles, angles, bodies)
def test_ray_trace_agrees_on_any_planet(altitude, date, plane, body):
    traced = shadow_fraction(altitude, date, plane, body, model=sg.raytrace.shadow_time)
    assert shadow_fraction(altitude, date, plane, body) == pytest.approx(traced, abs=1e-5)


@settings(max_examples=40)
@given(angles, angles, bodies)
def test_ray_trace_finds_the_same_axes(date, plane, body):
    epsilon, D, nu = np.radians([body.obliquity_deg, date, plane])
    for hour_angle, major in [
        (None, sg.numeric.equator_semi_major(body.radius_km, epsilon, D)),
        (plane, sg.numeric.orbit_semi_major(body.radius_km, epsilon, D, nu)),
    ]:
        axes = sg.raytrace.ellipse_axes(date_angle_deg=date, hour_angle_deg=hour_angle, body=body)
        slant = body.radius_km / np.array(axes)
        assert slant == pytest.approx([body.radius_km / major, 1], abs=1e-7)


@pytest.mark.parametrize("formula", FORMULAS)
@given(altitudes, angles, angles)
def test_symmetries(formula, altitude, date, plane):
    expected = pytest.approx(shadow_fraction(altitude, date, plane, formula=formula), abs=1e-5)
    for D, nu in [(-date, plane), (date + 180, plane), (date, -plane), (date, plane + 180)]:
        assert shadow_fraction(altitude, D, nu, formula=formula) == expected


@given(altitudes, angles, angles)
def test_paper_is_never_longer_and_noon_midnight_is_longest(altitude, date, plane):
    exact = shadow_fraction(altitude, date, plane)
    assert shadow_fraction(altitude, date, plane, formula="paper") <= exact + 1e-5
    assert exact <= np.arcsin(R / (R + altitude)) / np.pi + 1e-12


@pytest.mark.parametrize("formula", FORMULAS)
def test_edge_cases_are_finite_with_no_warning(formula):
    special = np.arange(-450, 451, 90)
    altitude, date, plane, tilt = np.meshgrid([0, 1e-9, 400, 1e7], special, special, special)
    with np.errstate(all="raise"):
        seconds = shadow_s(altitude, date, plane, obliquity_deg=tilt, formula=formula)
    assert np.isfinite(seconds).all()
    assert (seconds >= 0).all()


def test_edge_cases_have_the_right_values():
    grazing = R / np.cos(np.radians(sg.EARTH.obliquity_deg)) - R
    assert shadow_s(grazing + 1e-6, 0, 90) == 0
    assert 0 < shadow_s(grazing - 1e-6, 0, 90) < 0.2
    assert shadow_s(400, 90, 90) == shadow_s(400, 0, 90, obliquity_deg=0) == 0
    assert shadow_fraction(0, 10, 20) == pytest.approx(0.5)
    assert shadow_s(700, 45 + 360 * 10**12, 60 - 360 * 10**12) == pytest.approx(1276.64, abs=0.005)


def test_scalars_give_floats_and_arrays_broadcast():
    assert type(shadow_s(400, 0, 0)) is type(shadow_s(400, 0, 0, sg.raytrace.shadow_time)) is float
    assert shadow_s(Decimal(400), Fraction(0), np.int8(0)) == shadow_s(400, 0, 0)
    assert shadow_s([], 0, 0).shape == (0,)
    planes = np.linspace(0, 90, 20_001)  # more than one chunk
    table = shadow_s([[400], [700]], 0, planes)
    assert table.shape == (2, 20_001)
    assert table[1, 12_345] == pytest.approx(shadow_s(700, 0, planes[12_345]))


@pytest.mark.parametrize(
    ("argument", "value", "error", "quoted"),
    [
        ("altitude_km", -5, ValueError, "-5"),
        ("altitude_km", [400, -7], ValueError, "-7"),
        ("altitude_km", "400", TypeError, "'400'"),
        ("altitude_km", None, TypeError, "None"),
        ("altitude_km", True, TypeError, "True"),
        ("altitude_km", [[1, 2], [3]], TypeError, "[[1, 2], [3]]"),
        ("date_angle_deg", np.inf, ValueError, "inf"),
        ("hour_angle_deg", [0, np.nan], ValueError, "nan"),
        ("hour_angle_deg", 1j, TypeError, "1j"),
        ("formula", "papre", ValueError, "'papre'"),
        ("body", "Mars", TypeError, "'Mars'"),
    ],
)
def test_the_error_quotes_a_bad_argument(argument, value, error, quoted):
    arguments = {"altitude_km": 400, "date_angle_deg": 0, "hour_angle_deg": 0, argument: value}
    with pytest.raises(error, match="Type") as raised:
        sg.shadow_time(**arguments)
    assert f"{argument}={quoted}" in str(raised.value)


def test_arrays_that_do_not_fit_are_named():
    with pytest.raises(ValueError, match=r"altitude_km has shape \(2,\), date_angle_deg"):
        shadow_s([1, 2], [1, 2, 3], 0)


def test_a_planet_needs_a_positive_radius():
    with pytest.raises(ValueError, match="radius_km=0"):
        sg.Body(radius_km=0, mu_km3_s2=1, obliquity_deg=0)
