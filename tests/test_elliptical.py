"""Check elliptical orbits against Orekit, the circular case, the ray trace and sympy."""

import itertools
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import sympy

import shadowgeom as sg
from shadowgeom import numeric, raytrace, symbolic
from shadowgeom.inputs import SHADOWS
from shadowgeom.numeric.elliptical import shadow_entry_exit

OREKIT = np.genfromtxt(
    Path(__file__).parents[1] / "notebooks/data/elliptical.csv", delimiter=",", names=True
)
NAMES = OREKIT.dtype.names[:4]
COLUMNS = dict(zip(SHADOWS, ["shadow_s", "umbra_s", "any_shadow_s"], strict=True))
TRANSFER = dict(zip(NAMES, [250, 35786, 10, 120], strict=True))
R, MU = sg.EARTH.radius_km, sg.EARTH.mu_km3_s2

every_shadow = pytest.mark.parametrize("shadow", SHADOWS)
formula_and_ray_trace = pytest.mark.parametrize(
    "shadow_time",
    [sg.elliptical_shadow_time, raytrace.elliptical_shadow_time],
    ids=["formula", "traced"],
)


def random_orbits(count, body=sg.EARTH):
    """Return orbits with perigees of 1 to 100,000 km, e up to 0.95, and often an eclipse."""
    random = np.random.default_rng(10)
    low, e = 10 ** random.uniform(0, 5, count), random.uniform(0, 0.95, count)
    near = body.radius_km + low
    beta = np.degrees(np.arcsin(body.radius_km / near)) * random.uniform(-1, 1, count)
    values = low, low + near * 2 * e / (1 - e), beta, random.uniform(-360, 360, count)
    return dict(zip(NAMES, values, strict=True))


def assert_matches_ray_trace(orbits):
    ours = sg.elliptical_shadow_time(**orbits)
    np.testing.assert_allclose(ours, raytrace.elliptical_shadow_time(**orbits), rtol=0, atol=1e-3)
    return ours


@formula_and_ray_trace
@every_shadow
def test_every_row_of_orekit(shadow_time, shadow):
    seconds = shadow_time(**{name: OREKIT[name] for name in NAMES}, shadow=shadow)
    np.testing.assert_allclose(seconds, OREKIT[COLUMNS[shadow]], rtol=0, atol=2e-6)


@every_shadow
def test_a_circle_is_the_case_of_no_eccentricity(shadow):
    altitude = np.array([0.1, 1, 400, 20200, 35786, 4e5, 2e6])[:, None, None]
    beta = np.linspace(-90, 90, 181)[:, None]
    orbit = dict(zip(NAMES, [altitude, altitude, beta, [0, 77, 180]], strict=True))
    circle = sg.circular_shadow_time(altitude_km=altitude, beta_deg=beta, shadow=shadow)
    assert np.abs(sg.elliptical_shadow_time(**orbit, shadow=shadow) - circle).max() < 1e-6


@every_shadow
@pytest.mark.parametrize("body", [sg.EARTH, sg.MARS], ids=["Earth", "Mars"])
def test_the_ray_trace_agrees(shadow, body):
    seconds = assert_matches_ray_trace(random_orbits(1000, body) | {"shadow": shadow, "body": body})
    assert 0.3 < np.mean(seconds > 0) < 0.9


@every_shadow
def test_the_ray_trace_agrees_on_both_sides_of_a_graze(shadow):
    orbits = random_orbits(300) | {"shadow": shadow}
    dark, lit = np.zeros(300), np.full(300, 90.0)
    for _ in range(45):
        middle = (dark + lit) / 2
        eclipsed = sg.elliptical_shadow_time(**orbits | {"beta_deg": middle}) > 0
        dark, lit = np.where(eclipsed, middle, dark), np.where(eclipsed, lit, middle)
    inside = assert_matches_ray_trace(orbits | {"beta_deg": dark * (1 - 1e-6)})
    outside = assert_matches_ray_trace(orbits | {"beta_deg": dark * (1 + 1e-6)})
    assert 0 < np.median(inside) < 10
    assert np.median(outside) == 0


@every_shadow
def test_the_ray_trace_agrees_at_round_numbers_and_beyond_the_umbras_tip(shadow):
    corners = itertools.product(
        [0.1, 1, 400], [0, 1e-6, 1000, 4e4, 3e6], [0, 1e-6, 30, 89.9, 90], [0, 1e-5, 90, 180, 270]
    )
    low, rise, beta, w = np.array(list(corners)).T
    assert_matches_ray_trace(
        dict(zip(NAMES, [low, low + rise, beta, w], strict=True), shadow=shadow)
    )


def test_a_perigee_on_the_ground():
    high, beta, w = np.ix_([0, 1000, 4e4], [0, 30, 80], [0, 45, 90, 180, 270])
    orbits = dict(zip(NAMES, [0, high, beta, w], strict=True))
    seconds = sg.elliptical_shadow_time(**orbits)
    assert seconds == pytest.approx(raytrace.elliptical_shadow_time(**orbits), abs=0.01)
    assert seconds[0] == pytest.approx(np.pi * np.sqrt(R**3 / MU), abs=0.01)


@pytest.mark.parametrize(("w", "sign"), [(180, 1), (0, -1)])
def test_the_closed_form_along_the_shadow(w, sign):
    near, far = R + 250, R + 35786
    a, b, e = (near + far) / 2, np.sqrt(near * far), (far - near) / (far + near)
    closed = 2 * np.sqrt(a**3 / MU) * (np.arcsin(R / b) + sign * e * R / b)
    seconds = sg.elliptical_shadow_time(**TRANSFER | {"beta_deg": 0, "perigee_angle_deg": w})
    assert type(seconds) is float
    assert seconds == pytest.approx(closed, rel=1e-12)


def test_no_alignment_is_worse_than_the_apogee_at_midnight():
    low, rise, beta, w = np.ix_(
        [100, 300, 2000, 5e4], np.geomspace(1, 3e5, 12), np.geomspace(0.01, 80, 12), range(181)
    )
    seconds = sg.elliptical_shadow_time(**dict(zip(NAMES, [low, low + rise, beta, w], strict=True)))
    aligned = sg.elliptical_shadow_time(**dict(zip(NAMES, [low, low + rise, 0, 180], strict=True)))
    assert (seconds <= aligned).all()


def test_a_farther_sun_blurs_the_edge_less():
    def blur(body):
        cones = [sg.elliptical_shadow_time(**TRANSFER, body=body, shadow=s) for s in SHADOWS[1:]]
        return cones[1] - cones[0]

    assert blur(replace(sg.MARS, sun_distance_au=1)) / blur(sg.MARS) == pytest.approx(1.524, 0.01)


@pytest.mark.parametrize("half_angle", [0, -0.0046, 0.0047])
def test_entry_and_exit_are_the_quartics_positive_roots(half_angle):
    low, high, beta, w = random_orbits(300).values()
    a_o = R + (low + high) / 2
    orbits = R, a_o, (high - low) / (2 * a_o), np.radians(w), np.radians(beta), half_angle
    arcs = np.transpose(shadow_entry_exit(*orbits))
    for quartic, arc in zip(np.transpose(numeric.crossing_quartic(*orbits)), arcs, strict=True):
        roots = np.sort([z.real for z in np.roots(quartic) if z.imag == 0 and z.real > 0])
        assert 2 * np.arctan(roots) - np.pi / 2 == pytest.approx(arc if np.ptp(arc) else [])


@pytest.mark.parametrize(
    ("name", "ranges"),
    [
        ("oval_radius", {"a_o": (7e3, 1e5), "e": (0, 0.99), "chi": (-9, 9)}),
        ("time_from_perigee", {"a_o": (7e3, 1e5), "e": (0, 0.99), "chi": (-9, 9), "mu": (1, 1e6)}),
        (
            "crossing_quartic",
            {"R": (1, 2), "a_o": (20, 30), "e": (0, 0.9), "w": (-7, 7)}
            | {"beta_sun": (-1.5, 1.5), "f": (-0.1, 0.1)},
        ),
    ],
)
def test_numeric_matches_symbolic_at_fifty_digits(name, ranges):
    random = np.random.default_rng(11)
    for _ in range(20):
        point = {key: random.uniform(*ends) for key, ends in ranges.items()}
        exact = getattr(symbolic, name)(**{key: sympy.Float(x, 50) for key, x in point.items()})
        assert getattr(numeric, name)(**point) == pytest.approx(np.array(exact, float), rel=1e-11)


def test_keplers_equation_sweeps_area_at_a_steady_rate():
    from shadowgeom.symbolic import a_o, chi, e, mu

    rate = symbolic.oval_radius() ** 2 / symbolic.time_from_perigee().diff(chi)
    for angle in [-4, 0, 1, sympy.pi, 7]:
        point = {a_o: 9, e: sympy.Rational(4, 5), mu: 4, chi: angle}
        assert float(rate.subs(point)) == pytest.approx(np.sqrt(4 * 9 * (1 - 0.8**2)))


@formula_and_ray_trace
@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"apogee_altitude_km": [300, 200]}, "apogee_altitude_km=200 is below the perigee. Type"),
        ({"perigee_altitude_km": -1}, "perigee_altitude_km=-1 is underground. Type"),
        ({"apogee_altitude_km": np.inf}, "open orbit.*Type"),
        ({"apogee_altitude_km": 1e300}, "open orbit.*Type"),
        ({"apogee_altitude_km": np.nan}, "apogee_altitude_km=nan"),
        ({"beta_deg": 91}, "beta_deg=91 is out of range"),
        ({"perigee_angle_deg": "120"}, "perigee_angle_deg='120' is not a real number"),
        ({"beta_deg": [1, 2], "perigee_angle_deg": [1, 2, 3]}, "do not fit together"),
        ({"shadow": "cone"}, "shadow='cone' is not known"),
        ({"body": "Mars"}, "Type sg.EARTH, sg.MARS"),
    ],
)
def test_bad_input_says_what_to_type(shadow_time, change, message):
    with pytest.raises((TypeError, ValueError), match=message):
        shadow_time(**TRANSFER | change)


def test_a_cone_needs_a_perigee_clear_of_the_ground():
    with pytest.raises(ValueError, match=r"too low for a cone. Type 0.08 or more"):
        sg.elliptical_shadow_time(**TRANSFER | {"perigee_altitude_km": 0}, shadow="penumbra")


def test_the_suns_distance_must_be_positive():
    with pytest.raises(ValueError, match="sun_distance_au=0 is not positive"):
        replace(sg.MARS, sun_distance_au=0)


def test_numeric_rejects_an_open_orbit():
    with pytest.raises(ValueError, match="e=1 is not a closed orbit's"):
        numeric.time_from_perigee(7000, 1, 0.5, MU)
