"""A designed satellite flies the orbit that was asked for."""

from datetime import timedelta

import numpy as np
import pytest
from skyfield.api import EarthSatellite, load, wgs84

import shadowgeom as sg
from shadowgeom.satellites import design_satellite

DAWN_DUSK = {"inclination_deg": 98.18, "node_local_time_h": 18, "epoch": "2026-01-01"}


@pytest.mark.parametrize("hours", [0, 10.5, 18])
@pytest.mark.parametrize("heights", [(500, 500), (600, 39_000)])
def test_it_starts_over_the_equator_at_its_local_time(hours, heights):
    satellite = design_satellite(
        perigee_altitude_km=heights[0],
        apogee_altitude_km=heights[1],
        argument_of_perigee_deg=270,
        inclination_deg=63.4,
        node_local_time_h=hours,
        epoch="2026-11-03T09:20+02:00",
    )
    timescale = load.timescale(builtin=True)
    t = timescale.utc(2026, 11, 3, 7, 20, [0, 60])
    latitude, longitude = wgs84.latlon_of(
        EarthSatellite.from_satrec(satellite.model, timescale).at(t)
    )
    assert latitude.degrees[0] == pytest.approx(0, abs=0.3)  # SGP4 wobbles about the mean orbit
    assert latitude.degrees[1] > 1
    clock_h = 7 + 20 / 60 + longitude.degrees[0] / 15
    assert (clock_h - hours + 12) % 24 - 12 == pytest.approx(0, abs=0.01)

    assert satellite.altitude_km == pytest.approx(sum(heights) / 2, abs=1e-6)
    turn = [satellite.epoch + timedelta(seconds=s) for s in np.linspace(0, satellite.period_s, 999)]
    flown = satellite.distance_km(turn) - sg.EARTH.radius_km
    assert (flown.min(), flown.max()) == pytest.approx(heights, abs=(6378 + sum(heights) / 2) / 500)


def test_sentinel_1_has_its_published_eclipse_and_the_formulas_season():
    table = sg.eclipses(design_satellite(altitude_km=693, **DAWN_DUSK), days=365)
    assert table.duration_s.max() / 60 == pytest.approx(19, abs=0.5)
    [season] = sg.circular.eclipse_seasons(
        altitude_km=693, inclination_deg=98.18, node_local_time_h=18, start="2026-01-01"
    )
    assert abs((table.entry.min().date() - season.first_day).days) <= 2
    assert abs((table.entry.max().date() - season.last_day).days) <= 2


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("altitude", [100, 35_786, 300_000])
@pytest.mark.parametrize("inclination", [0, 90, 180])
def test_a_design_neither_decays_nor_goes_stale(altitude, inclination):
    satellite = design_satellite(
        altitude_km=altitude, **DAWN_DUSK | {"inclination_deg": inclination}
    )
    sg.eclipses(satellite, start="2026-09-20", days=2)
    assert satellite.distance_km("2026-09-20") == pytest.approx(6378 + altitude, rel=0.01)
    assert satellite.label == "designed"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({}, "Type either"),
        ({"altitude_km": 500, "apogee_altitude_km": 900}, "Type either"),
        ({"perigee_altitude_km": 500}, "Type either"),
        ({"perigee_altitude_km": 900, "apogee_altitude_km": 500}, "Type 900 or more"),
        ({"perigee_altitude_km": -5, "apogee_altitude_km": 500}, "above the surface"),
        ({"perigee_altitude_km": 500, "apogee_altitude_km": np.inf}, "not finite"),
        ({"altitude_km": [500, 600]}, "Type one number"),
        ({"altitude_km": 500, "node_local_time_h": 1030}, "10:30 is 10.5"),
        ({"altitude_km": 500, "inclination_deg": -98}, "from 0 to 180"),
        ({"altitude_km": 500, "epoch": ["2026-01-01"] * 2}, "several dates"),
    ],
)
def test_bad_input_says_what_to_type(arguments, message):
    with pytest.raises((ValueError, TypeError), match=message):
        design_satellite(**DAWN_DUSK | arguments)
