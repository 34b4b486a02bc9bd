"""The table of eclipses: its window, re-entry, limits and errors."""

import json
import os
import subprocess
import sys
import tracemalloc
import warnings
from datetime import timedelta
from io import BytesIO
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure

import shadowgeom as sg
from shadowgeom.satellites import ReentryWarning, eclipse_table, example_satellites
from shadowgeom.sun.ephemeris import sun_km

AWKWARD = Path(__file__).parent / "awkward"
[BASE] = sg.read_satellites(AWKWARD / "base.tle")
[DECAY] = sg.read_satellites(AWKWARD / "decay.tle")
EXAMPLES = example_satellites()


def satellite_with(**fields):
    [record] = json.loads((AWKWARD / "strings.json").read_text())
    return sg.read_satellites(json.dumps(record | fields))[0]


def test_one_eclipse_an_orbit_as_long_as_the_closed_form_says():
    table = sg.eclipses(BASE, days=2).query("not cut")
    assert BASE.period_s / 60 == pytest.approx(98.8, abs=0.05)
    assert (table.entry.diff().dropna() / timedelta(minutes=1)).between(98.7, 98.9).all()
    middle = table.entry + (table.exit - table.entry) / 2
    closed_form = sg.circular_shadow_time(
        altitude_km=BASE.distance_km(middle) - sg.EARTH.radius_km, beta_deg=BASE.beta_deg(middle)
    )
    assert table.duration_s.to_numpy() == pytest.approx(closed_form, abs=5)


def test_eclipses_cut_by_the_window_are_kept_and_flagged():
    table = sg.eclipses(BASE, start="2026-03-20T12:05", days=200 / 1440)
    assert table.cut.tolist() == [True, False, True]
    assert table.entry.iloc[0] == pd.Timestamp("2026-03-20T12:05Z")
    assert table.exit.iloc[-1] == pd.Timestamp("2026-03-20T15:25Z")
    inside = sg.eclipses(BASE, start="2026-03-20T14:05+02:00", days=1 / 1440)
    assert inside[["duration_s", "cut"]].to_numpy().tolist() == [[60, True]]


def test_an_empty_table_has_the_same_columns():
    empty, full = sg.eclipses(EXAMPLES[25954], days=3), sg.eclipses(BASE)
    assert empty.empty
    assert list(empty) == ["entry", "exit", "duration_s", "cut"]
    assert empty.dtypes.equals(full.dtypes)
    assert str(full.entry.dt.tz) == "UTC"
    assert EXAMPLES[25954].beta_deg(empty.entry).shape == (0,)


@pytest.mark.parametrize("seed", range(20))
def test_any_orbit_matches_a_ray_cast_every_few_seconds(seed):
    random = np.random.default_rng(seed)
    eccentricity = random.uniform(0, 0.9) * (seed % 2)
    a = (6378 + 10 ** random.uniform(2.5, 4)) / (1 - eccentricity)
    satellite = satellite_with(
        MEAN_MOTION=np.sqrt(398600 / a**3) * 86400 / (2 * np.pi),
        ECCENTRICITY=eccentricity,
        INCLINATION=random.uniform(0, 180),
        RA_OF_ASC_NODE=random.uniform(-40, 40),
        ARG_OF_PERICENTER=random.uniform(0, 360),
    )
    days = np.linspace(0, 4, 50_001)[1:-1]
    jd = satellite.model.jdsatepoch + satellite.model.jdsatepochF
    _, position, _ = satellite.model.sgp4_array(np.full(days.shape, jd), days)
    ray = sun_km(jd - 2451545 + days).T - position
    miss_km = np.linalg.norm(np.cross(position, ray), axis=1) / np.linalg.norm(ray, axis=1)
    dark = (miss_km < sg.EARTH.radius_km) & ((position * ray).sum(axis=1) < 0)

    table = sg.eclipses(satellite, days=4)
    edges = [(table[edge] - satellite.epoch) / timedelta(days=1) for edge in ("entry", "exit")]
    assert np.array_equal(np.searchsorted(np.column_stack(edges).ravel(), days) % 2, dark)


@pytest.mark.parametrize("satellite", [DECAY, EXAMPLES[22312], EXAMPLES[28872]])
def test_the_table_ends_at_reentry_with_a_warning(satellite):
    minutes = next(m for m in range(14400) if satellite.model.sgp4_tsince(m)[0])
    failure = satellite.epoch + timedelta(minutes=minutes)
    with pytest.warns(ReentryWarning, match=f"re-enters at {failure:%Y-%m-%d %H}:"):
        table = sg.eclipses(satellite, days=10)
    assert failure - timedelta(seconds=satellite.period_s) < table.exit.max() < failure


def test_nothing_is_reported_long_after_reentry_though_sgp4_flags_no_error():
    assert DECAY.model.sgp4_tsince(8 * 1440)[0] == 0
    with pytest.warns(ReentryWarning, match="2026-03-21"):
        assert sg.eclipses(DECAY, start="2026-03-28").empty
    with pytest.raises(ValueError, match="re-enters at 2026-03-21"):
        DECAY.distance_km("2026-03-28")
    with warnings.catch_warnings(action="error"):
        assert len(sg.eclipses(DECAY, days=0.9)) > 10


def test_brief_failures_of_sgp4_end_the_table(monkeypatch):
    monkeypatch.setattr(eclipse_table, "failure_time_s", lambda *_: None)
    with pytest.warns(ReentryWarning, match="2026-03-21"):
        table = sg.eclipses(DECAY, days=1.2)
    assert table.duration_s.between(1, 3000).all()


def test_a_start_too_early_for_sgp4_is_rejected():
    with pytest.raises(ValueError, match=r"cannot be followed by SGP4 before .* later start"):
        sg.eclipses(DECAY, start="2025-01-01")


def test_the_machines_time_zone_changes_nothing():
    script = (
        "import sys, datetime, shadowgeom as sg; s = sg.read_satellites(sys.argv[1])[0];"
        "print(sg.eclipses(s, start=datetime.datetime(2026, 3, 21)).to_csv(lineterminator='|'))"
    )
    abroad = subprocess.check_output(
        [sys.executable, "-c", script, AWKWARD / "epochs.csv"],
        env=os.environ | {"TZ": "NPT-5:45"},
        text=True,
    )
    [satellite, *_] = sg.read_satellites(AWKWARD / "epochs.csv")
    here = sg.eclipses(satellite, start="2026-03-21T00:00Z")
    assert abroad.strip() == here.to_csv(lineterminator="|")


def test_ten_years_need_little_memory():
    tracemalloc.start()
    try:
        table = sg.eclipses(BASE, days=3650)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert len(table) > 30_000
    assert peak < 50e6


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"satellite": [BASE]}, r"satellites\[0\]"),
        ({"days": 0}, "not positive"),
        ({"days": "30"}, "not a real number"),
        ({"days": 10_001}, "10000 or less"),
        ({"start": "2099-12-01", "days": 90}, "1900 to 2099"),
        ({"start": "tomorrow"}, "not an ISO date"),
        ({"start": ["2026-03-20", "2026-03-21"]}, "several dates"),
        ({"earth": "wgs84"}, "'sphere', 'ellipsoid'"),
        ({"shadow": "cylinder"}, "'point-sun', 'umbra', 'penumbra'"),
    ],
)
def test_bad_arguments_say_what_to_type(arguments, message):
    with pytest.raises((ValueError, TypeError), match=message):
        sg.eclipses(**{"satellite": BASE} | arguments)


@pytest.mark.parametrize("name", [r"$\nonsense{$", "_A $1 $2", r"\$x$", "<b>&amp;</b>"])
def test_a_name_is_never_read_as_html_or_math(name):
    satellite = satellite_with(OBJECT_NAME=name)
    assert satellite.name == name
    assert "<b>" not in pd.DataFrame({"satellite": [satellite]})._repr_html_()
    figure = Figure()
    escaped = figure.text(0, 0, satellite.label)
    literal = figure.text(0, 0, f"69001 {name}", parse_math=False)
    figure.savefig(BytesIO(), format="png")
    assert escaped.get_window_extent().width == literal.get_window_extent().width


def test_examples_are_the_valid_sets_with_their_names():
    assert not {33333, 33334, 33335} & EXAMPLES.keys()
    assert {5, 6251, 8195, 9880, 11801, 22312, 25954, 28129, 28872, 88888} < EXAMPLES.keys()
    cbers = EXAMPLES[28057]
    assert (cbers.name, cbers.inclination_deg, cbers.eccentricity) == ("CBERS 2", 98.4283, 8.84e-5)
    times = [cbers.epoch + timedelta(seconds=cbers.period_s * k / 50) for k in range(50)]
    mean_height = cbers.distance_km(times).mean() - sg.EARTH.radius_km
    assert cbers.altitude_km == pytest.approx(mean_height, abs=6)
