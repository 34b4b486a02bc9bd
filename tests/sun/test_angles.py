"""Compare the date angle and the hour angle with Skyfield."""

from datetime import UTC, date, datetime, timedelta, timezone
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
import skyfield_data
from skyfield.api import load, load_file
from skyfield.framelib import ecliptic_frame

import shadowgeom as sg
from shadowgeom.inputs.shipped import course_folder


def table(name):
    rows = np.loadtxt(course_folder("notebooks") / "data" / name, str, delimiter=",", skiprows=1)
    return rows[:, 0], rows[:, 1].astype(float)


def largest_difference(first, second):
    return np.abs((first - second + 180) % 360 - 180).max()


@pytest.fixture(scope="module")
def apparent_sun():
    planets = load_file(Path(skyfield_data.__file__).parent / "data" / "de421.bsp")
    times = load.timescale().from_datetimes
    yield lambda when: planets["earth"].at(times(when)).observe(planets["sun"]).apparent()
    planets.close()


def test_reference_table():
    dates, expected = table("date_angle.csv")
    assert largest_difference(sg.date_angle_deg(dates), expected) < 0.001


def test_a_century_of_dates_and_hour_angles(apparent_sun):
    moments = [datetime(1950, 1, 1, tzinfo=UTC) + timedelta(days=36.88 * n) for n in range(1000)]
    sun = apparent_sun(moments)
    date_deg = sg.date_angle_deg(moments)
    assert largest_difference(date_deg, sun.frame_latlon(ecliptic_frame)[1].degrees - 270) < 0.001
    plane = sg.fixed_plane_hour_angle_deg(node_right_ascension_deg=40, date_angle_deg=date_deg)
    assert largest_difference(plane, 40 - (sun.radec("date")[0].hours * 15 + 180)) < 0.005


def test_declination_table_is_skyfields(apparent_sun):
    dates, declination = table("sun_declination.csv")
    sun = apparent_sun([datetime.fromisoformat(text) for text in dates])
    assert sun.radec("date")[1].degrees == pytest.approx(declination, abs=1e-4)


@pytest.mark.parametrize(
    "when",
    [
        "2026-03-20T14:46Z",
        " 2026-03-20 14:46 ",
        "2026-03-20T17:46+03:00",
        datetime(2026, 3, 20, 14, 46),
        datetime(2026, 3, 20, 9, 46, tzinfo=timezone(timedelta(hours=-5))),
        np.datetime64("2026-03-20T14:46"),
        pd.Timestamp("2026-03-20T15:46+01:00"),
    ],
)
def test_every_spelling_of_the_equinox(when):
    angle = sg.date_angle_deg(when)
    assert type(angle) is float
    assert angle == pytest.approx(90, abs=0.001)


def test_arrays_keep_their_shape():
    mixed = sg.date_angle_deg([["2026-05-01"], [date(2026, 5, 1)], [np.datetime64("2026-05-01")]])
    assert mixed.shape == (3, 1)
    assert np.ptp(mixed) == 0
    assert sg.date_angle_deg(pd.date_range("2026-05-01", periods=2, tz="UTC"))[0] == mixed[0, 0]


@pytest.mark.parametrize(
    ("when", "error", "message"),
    [
        ("03/04/2026", ValueError, "when='03/04/2026'.*year-month-day"),
        ("2026-02-30", ValueError, "when='2026-02-30'"),
        (2026, TypeError, "when=2026"),
        (np.datetime64("NaT", "s"), ValueError, "missing"),
        (pd.NaT, ValueError, "missing"),
        ("1066-10-14", ValueError, "when=1066-10-14.*1900"),
    ],
)
def test_the_error_quotes_a_bad_date(when, error, message):
    with pytest.raises(error, match=message):
        sg.date_angle_deg(when)


def test_local_time():
    assert sg.hour_angle_deg(node_local_time_h=[0, 6, 10.5, 24]).tolist() == [0, 90, 157.5, 0]
    with pytest.raises(ValueError, match="node_local_time_h=1030"):
        sg.hour_angle_deg(node_local_time_h=1030)
