"""Compare the eclipse search with Skyfield and JPL's DE421. The two share only SGP4."""

from contextlib import closing
from datetime import timedelta
from functools import lru_cache
from importlib.resources import files

import numpy as np
import pytest
from skyfield.api import EarthSatellite, load, load_file, wgs84
from skyfield.framelib import itrs
from skyfield.functions import angle_between, length_of
from skyfield.nutationlib import iau2000b_radians

import shadowgeom as sg
from shadowgeom.satellites import example_satellites

pytestmark = pytest.mark.filterwarnings("ignore::shadowgeom.satellites.StaleElementsWarning")

TIMESCALE = load.timescale(builtin=True)
EXAMPLES = example_satellites()
[DAWN_DUSK] = sg.read_satellites(
    '{"EPOCH": "2024-05-07T00:00:00", "NORAD_CAT_ID": 1, "MEAN_MOTION": 14.59198, "BSTAR": 0,'
    '"ECCENTRICITY": 0.00013, "INCLINATION": 98.18, "RA_OF_ASC_NODE": 135.3,'
    '"ARG_OF_PERICENTER": 90, "MEAN_ANOMALY": 0}'
)
# The satellite, the window's start in days from its epoch, and the window's length in days.
# If the orbit has eclipse seasons, the window includes the grazing eclipses at the edge of one.
ORBITS = {
    "low": (EXAMPLES[6251], 38, 4),
    "sun-synchronous": (EXAMPLES[28057], -1, 2),
    "dawn-dusk": (DAWN_DUSK, 0, 6),
    "GPS": (EXAMPLES[28129], 11, 6),
    "geostationary": (EXAMPLES[25954], 16, 7),
    "Molniya": (EXAMPLES[8195], 22, 6),
}


@pytest.fixture(scope="module")
def planets():
    # Load by path, because skyfield_data's own function warns when any of its files has expired.
    with closing(load_file(str(files("skyfield_data") / "data/de421.bsp"))) as kernel:
        yield kernel


def behind_the_ellipsoid(place, sun, shadow):
    """Return where the ellipsoid hides the Sun, by casting rays in axes fixed to the Earth."""
    weights = np.array([wgs84.radius.km] * 2 + [wgs84.polar_radius.km])[:, None, None] ** -2
    place, ray = place[..., None], (sun - place)[..., None]

    def lowest(rays):
        """Return the least x²/a² + y²/a² + z²/b² on each ray. Below 1, the ray hits the Earth."""
        along = -(weights * place * rays).sum(axis=0) / (weights * rays**2).sum(axis=0)
        return (weights * (place + np.maximum(along, 0) * rays) ** 2).sum(axis=0)

    centre = lowest(ray)[:, 0]
    dark, near = centre < 1, np.abs(centre - 1) < 0.2  # the Sun's width is worth 0.07 at most
    if shadow == "point-sun":
        return dark
    place, ray = place[:, near], ray[:, near]
    east = np.cross(ray, [0, 0, 1], axis=0)
    east, north = (695700 * v / length_of(v) for v in (east, np.cross(east, ray, axis=0)))
    pick, turn = np.argmax if shadow == "umbra" else np.argmin, 0
    for step in np.radians([72, 24, 8, 2.7, 0.9, 0.3]):
        turns = turn + step * np.arange(-2, 3) + np.zeros(ray.shape[1:])
        heights = lowest(ray + east * np.cos(turns) + north * np.sin(turns))
        best = pick(heights, axis=1, keepdims=True)
        turn = np.take_along_axis(turns, best, axis=1)
    dark[near] = np.take_along_axis(heights, best, axis=1)[:, 0] < 1
    return dark


def positions(planets, satellite, start, seconds):
    """Return the geocentric positions of the satellite and the Sun."""
    t = TIMESCALE.from_datetime(start) + seconds / 86400
    t._nutation_angles_radians = iau2000b_radians(t)
    place = EarthSatellite.from_satrec(satellite.model, TIMESCALE).at(t)
    return place, (planets["sun"] - planets["earth"]).at(t)


@lru_cache(maxsize=1)  # an orbit's six cases run in a row
def every_nine_seconds(planets, satellite, start, days):
    grid = np.linspace(0, days * 86400, round(days * 9600) + 1)
    return grid, positions(planets, satellite, start, grid)


def in_shadow(planets, place, from_centre, shadow, earth):
    if (shadow, earth) == ("point-sun", "sphere"):
        return ~place.is_sunlit(planets)
    if earth == "ellipsoid":
        return behind_the_ellipsoid(
            place.frame_xyz(itrs).km, from_centre.frame_xyz(itrs).km, shadow
        )
    to_earth = -place.position.km
    to_sun = from_centre.position.km + to_earth
    disc, sun = np.arcsin(6378.137 / length_of(to_earth)), np.arcsin(695700 / length_of(to_sun))
    return angle_between(to_earth, to_sun) < (disc - sun if shadow == "umbra" else disc + sun)


def errors_s(planets, satellite, shadow, start, days, earth="sphere"):
    """Return our entry and exit times minus Skyfield's, which are sampled at 9 s and bisected."""
    grid, places = every_nine_seconds(planets, satellite, start, days)
    dark = in_shadow(planets, *places, shadow, earth)
    k = np.flatnonzero(np.diff(dark))
    early, late = grid[k], grid[k + 1]
    for _ in range(14):
        middle = (early + late) / 2
        places = positions(planets, satellite, start, middle)
        same = in_shadow(planets, *places, shadow, earth) == dark[k]
        early, late = np.where(same, middle, early), np.where(same, late, middle)
    expected = np.concatenate([grid[:1][dark[:1]], (early + late) / 2, grid[-1:][dark[-1:]]])

    table = sg.eclipses(satellite, start=start, days=days, shadow=shadow, earth=earth)
    ours = np.column_stack([(table[edge] - start).dt.total_seconds() for edge in ("entry", "exit")])
    assert ours.size == expected.size > 0
    assert table.cut.sum() == dark[[0, -1]].sum()
    return ours.ravel() - expected


@pytest.mark.parametrize("earth", ["sphere", "ellipsoid"])
@pytest.mark.parametrize("shadow", ["point-sun", "umbra", "penumbra"])
@pytest.mark.parametrize("orbit", ORBITS)
def test_same_events_within_a_fifth_of_a_second(planets, orbit, shadow, earth):
    satellite, offset, days = ORBITS[orbit]
    start = satellite.epoch + timedelta(days=offset)
    assert np.abs(errors_s(planets, satellite, shadow, start, days, earth)).max() < 0.2


def test_a_graze_of_seconds_is_found(planets):
    def first_eclipse(node_deg):
        [satellite] = sg.read_satellites(
            '{"EPOCH": "2024-05-09T00:00:00", "NORAD_CAT_ID": 1, "MEAN_MOTION": 14.59198,'
            f'"ECCENTRICITY": 0.00013, "INCLINATION": 98.18, "RA_OF_ASC_NODE": {node_deg},'
            '"ARG_OF_PERICENTER": 90, "MEAN_ANOMALY": 0, "BSTAR": 0}'
        )
        return satellite, sg.eclipses(satellite, days=0.06).duration_s.sum()

    lit, dark = 137, 150
    assert first_eclipse(lit)[1] == 0
    for _ in range(30):
        middle = (lit + dark) / 2
        lit, dark = (middle, dark) if first_eclipse(middle)[1] < 10.5 else (lit, middle)
    satellite, seconds = first_eclipse(dark)
    assert seconds == pytest.approx(10.5, abs=0.01)
    assert np.abs(errors_s(planets, satellite, "point-sun", satellite.epoch, 0.06)).max() < 0.2


@pytest.mark.parametrize("orbit", ORBITS)
def test_beta_and_distance(planets, orbit):
    satellite = ORBITS[orbit][0]
    times = [satellite.epoch + timedelta(days=day) for day in (20.3, -3.1, 0, 7.7)]
    t = TIMESCALE.from_datetimes(times)
    place = EarthSatellite.from_satrec(satellite.model, TIMESCALE).at(t)
    normal = np.cross(place.position.km, place.velocity.km_per_s, axis=0)
    sun = (planets["sun"] - planets["earth"]).at(t).position.km
    beta = 90 - np.degrees(angle_between(normal, sun))
    assert satellite.beta_deg(times) == pytest.approx(beta, abs=2e-5)
    assert satellite.distance_km(times) == pytest.approx(place.distance().km, abs=1e-3)
