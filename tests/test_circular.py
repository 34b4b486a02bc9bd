"""Check circular orbits against sympy, Orekit and four missions' published figures."""

import inspect
from datetime import date
from pathlib import Path

import numpy as np
import pytest
import sympy
from hypothesis import assume, given, settings
from hypothesis import strategies as st

import shadowgeom as sg
from shadowgeom import circular, numeric, symbolic
from shadowgeom.bodies import AU_KM, SUN_RADIUS_KM
from shadowgeom.inputs import SHADOWS

CONE = np.genfromtxt(
    Path(__file__).parents[1] / "notebooks/data/cone.csv", delimiter=",", names=True
)
SENTINEL = {"altitude_km": 693, "inclination_deg": 98.18, "node_local_time_h": 18}
GOES = {"altitude_km": 35786, "inclination_deg": 0, "node_local_time_h": 0}
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=40)

ARGUMENTS = {
    "R": st.floats(3000, 6400),
    "r": st.floats(6401, 7000),
    "mu": st.floats(3e5, 5e5),
    "J_2": st.floats(1e-3, 2e-3),
    "omega_sun": st.floats(1e-8, 2e-7),
    "R_sun": st.floats(5e5, 8e5),
    "d": st.floats(1e8, 3e8),
    "alpha": st.floats(0, np.pi),
    "i": st.floats(0, np.pi),
    "nu": st.floats(-7, 7),
    "theta": st.floats(0.01, 1.57),
    "beta_sun": st.floats(-1.5, 1.5),
}


@pytest.mark.parametrize(
    ("name", "options", "rounding"),
    [
        ("sin_beta_sun", {}, 1e-14),
        ("node_drift", {}, 1e-20),
        ("sun_synchronous_inclination", {}, 0),
        ("half_arc_in_cap", {}, 1e-24),
        *[("shadow_cap_radius", {"shadow": shadow}, 0) for shadow in SHADOWS],
    ],
)
@seeded
@given(data=st.data())
def test_numeric_matches_symbolic_at_fifty_digits(name, options, rounding, data):
    exact, fast = getattr(symbolic, name), getattr(numeric, name)
    names = list(inspect.signature(exact).parameters)
    assert names == list(inspect.signature(fast).parameters)
    values = {key: data.draw(ARGUMENTS[key]) for key in names if key != "shadow"}
    expected = exact(**options).subs(
        {getattr(symbolic, key): sympy.Float(value, 50) for key, value in values.items()}
    )
    assume(expected.is_real)
    assert fast(**values, **options) == pytest.approx(float(expected), rel=1e-12, abs=rounding)


def test_the_papers_orbit_is_a_special_case():
    s = symbolic
    assert s.node_drift(i=sympy.pi / 2) == 0
    assert s.sin_beta_sun(i=sympy.pi / 2) == -sympy.sin(s.alpha) * sympy.sin(s.nu)
    assert circular.node_drift_deg_per_day(altitude_km=400, inclination_deg=90) == 0
    altitude, D, nu = np.random.default_rng(1).uniform(0, [3000, 360, 360], (500, 3)).T
    alpha = np.arccos(numeric.cos_alpha(np.radians(sg.EARTH.obliquity_deg), np.radians(D)))
    beta = np.degrees(np.arcsin(numeric.sin_beta_sun(alpha, np.radians(nu), np.pi / 2)))
    assert sg.circular_shadow_time(altitude_km=altitude, beta_deg=beta) == pytest.approx(
        sg.shadow_time(altitude_km=altitude, date_angle_deg=D, hour_angle_deg=nu), abs=1e-7
    )


@pytest.mark.parametrize(("shadow", "column"), [("umbra", "umbra_s"), ("penumbra", "any_shadow_s")])
def test_cones_match_orekit(shadow, column):
    seconds = sg.circular_shadow_time(
        altitude_km=CONE["altitude_km"], beta_deg=CONE["beta_deg"], shadow=shadow
    )
    assert seconds == pytest.approx(CONE[column], abs=0.01)


@seeded
@given(altitude=st.floats(0, 3e6), beta=st.floats(-90, 90))
def test_the_cylinder_lies_between_the_cones(altitude, beta):
    umbra, cylinder, penumbra = (
        sg.circular_shadow_time(altitude_km=altitude, beta_deg=beta, shadow=shadow)
        for shadow in ("umbra", "cylinder", "penumbra")
    )
    assert 0 <= umbra <= cylinder <= penumbra


def test_the_umbra_has_a_tip():
    R = sg.EARTH.radius_km
    tip = AU_KM * R / (SUN_RADIUS_KM - R)
    near, far = sg.circular_shadow_time(
        altitude_km=np.array([0.999, 1.001]) * tip - R, beta_deg=0, shadow="umbra"
    )
    assert near > 0 == far


def test_sentinel_1():
    assert circular.sun_synchronous_inclination_deg(altitude_km=693) == pytest.approx(
        98.18, abs=0.03
    )
    [season] = circular.eclipse_seasons(**SENTINEL, start="2026-01-01")
    assert round(season.longest_s / 60) == 19
    assert str(season) == "2026-05-09 to 2026-08-03: 86 days, longest eclipse 18.9 min"


def test_goes():
    seasons = circular.eclipse_seasons(**GOES, start="2026-01-01", shadow="penumbra")
    assert [round(season.longest_s / 60) for season in seasons] == [72, 72]
    # NOAA's dates are "about": no fixed day holds for every year and every satellite.
    published = [date(2026, 2, 28), date(2026, 4, 11), date(2026, 8, 31), date(2026, 10, 13)]
    ours = [
        day
        for season in circular.eclipse_seasons(**GOES, start="2026-01-01")
        for day in (season.first_day, season.last_day)
    ]
    assert max(abs((a - b).days) for a, b in zip(ours, published, strict=True)) <= 2


def test_gps_seasons_come_twice_a_year_and_depend_on_the_plane():
    assert circular.critical_beta_deg(altitude_km=20200) == pytest.approx(13.9, abs=0.05)
    weeks = []
    for hour in range(0, 24, 2):
        seasons = circular.eclipse_seasons(
            altitude_km=20200,
            inclination_deg=55,
            node_local_time_h=hour,
            start="2026-01-01",
            days=730,
        )
        assert len(seasons) in (4, 5)
        weeks += [season.days / 7 for season in seasons if not season.cut]
    assert 3.5 < min(weeks) < 7 < max(weeks) < 8.5


def test_node_time_is_by_the_mean_sun():
    # In early November a sundial is 16.4 minutes fast, so the true Sun is 4.1° west of the node.
    beta = circular.beta_deg(
        altitude_km=700, inclination_deg=90, node_local_time_h=12, start="2026-11-03"
    )
    assert beta == pytest.approx(16.45 / 4 * np.cos(np.radians(15)), abs=0.03)


def test_beta_follows_sgp4_for_two_months():
    [satellite] = sg.read_satellites(
        '{"EPOCH": "2026-03-20T00:00:00", "NORAD_CAT_ID": 1, "MEAN_MOTION": 14.5, "BSTAR": 0,'
        '"ECCENTRICITY": 0, "INCLINATION": 51.6, "RA_OF_ASC_NODE": 100,'
        '"ARG_OF_PERICENTER": 0, "MEAN_ANOMALY": 0}'
    )
    sidereal_time_h = 11.8361  # at Greenwich, where it is then midnight
    days = np.arange(60)
    closed_form = circular.beta_deg(
        altitude_km=satellite.altitude_km,
        inclination_deg=51.6,
        node_local_time_h=(100 / 15 - sidereal_time_h) % 24,
        start=satellite.epoch,
        days=days,
    )
    assert np.ptp(closed_form) > 90
    assert closed_form == pytest.approx(
        satellite.beta_deg(np.datetime64("2026-03-20") + days), abs=0.15
    )


def test_a_season_cut_by_the_span_says_so():
    [season] = circular.eclipse_seasons(**SENTINEL, start="2026-06-01", days=10)
    assert (season.first_day, season.last_day) == (date(2026, 6, 1), date(2026, 6, 10))
    assert season.cut
    assert season.days == 10
    assert circular.eclipse_seasons(**SENTINEL, start="2026-01-01", days=30) == []


def test_arrays_broadcast_and_scalars_are_floats():
    orbit = SENTINEL | {"start": "2026-01-01"}
    table = circular.beta_deg(**orbit | {"node_local_time_h": [[6], [18]]}, days=[0, 50, 100])
    single = circular.beta_deg(**orbit, days=100)
    assert table.shape == (2, 3)
    assert type(single) is float
    assert single == pytest.approx(table[1, 2])
    assert circular.beta_deg(**orbit, days=[]).shape == (0,)


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"altitude_km": -1}, "inside the planet"),
        ({"altitude_km": [400, 500]}, "Type one number"),
        ({"inclination_deg": 181}, "from 0 to 180"),
        ({"node_local_time_h": 1030}, "10:30 is 10.5"),
        ({"start": "20/03/2026"}, "not an ISO date"),
        ({"start": ["2026-01-01", "2027-01-01"]}, "several dates"),
        ({"days": 0}, "not positive"),
        ({"days": 1e9}, "1900 to 2099"),
        ({"shadow": "cone"}, "'cylinder', 'umbra', 'penumbra'"),
    ],
)
def test_a_bad_orbit_says_what_to_type(change, message):
    with pytest.raises((ValueError, TypeError), match=message):
        circular.eclipse_seasons(**SENTINEL | {"start": "2026-01-01"} | change)


def test_impossible_angles_are_rejected():
    with pytest.raises(ValueError, match="from -90 to 90"):
        sg.circular_shadow_time(altitude_km=400, beta_deg=91)
    with pytest.raises(ValueError, match="Type 5974 or less"):
        circular.sun_synchronous_inclination_deg(altitude_km=6000)
    assert circular.sun_synchronous_inclination_deg(altitude_km=5974) > 178
