"""Read sets from bulletins, other services and old archives; copy and export a satellite."""

import copy
import csv
import io
import json
import pickle
import warnings
from datetime import UTC, datetime, timedelta
from pathlib import Path

import pytest
from sgp4 import model as pure_python
from sgp4.api import WGS84, Satrec
from sgp4.exporter import export_omm, export_tle
from sgp4.io import fix_checksum

import shadowgeom as sg
from shadowgeom.satellites import Satellite, StaleElementsWarning, example_satellites

AWKWARD = Path(__file__).parent / "awkward"
TLE = (AWKWARD / "pickle.tle").read_text()
NAME, LINE_1, LINE_2 = TLE.splitlines()
KEY = """Read the sets below by this key:
1 AAAAAU 00  0  0 BBBBB.BBBBBBBB  .CCCCCCCC  00000-0  00000-0 0  DDDZ
2 AAAAA EEE.EEEE FFF.FFFF GGGGGGG HHH.HHHH III.IIII JJ.JJJJJJJJKKKKKZ
"""


def read(name, **options):
    return sg.read_satellites(AWKWARD / name, **options)


def numbers_and_names(source):
    return [(satellite.number, satellite.name) for satellite in sg.read_satellites(source)]


def position(satellite):
    return satellite.model.sgp4_tsince(5000)[1]


[CLUBSAT] = read("pickle.tle")


def test_a_bulletin_gives_its_satellites():
    both = [(69001, "CLUBSAT-1"), (69002, "CLUBSAT-2")]
    assert numbers_and_names(AWKWARD / "bulletin.txt") == both
    assert numbers_and_names((AWKWARD / "bulletin.txt").read_text() * 2) == both * 2


@pytest.mark.parametrize(
    "prose",
    [
        KEY,
        "1 April 2026 is the date of our next meeting, as agreed.",
        "2 10 metre beacons are on the air again this week.",
        "The columns are inclination, mean motion, drag.",
        "Epoch = last Friday",
        "We meet at 51.4769 N, 0.0005 W, on 145.825 MHz.",
        "73",
    ],
)
def test_prose_before_or_after_is_skipped(prose):
    for text in (f"{prose}\n{TLE}", f"{TLE}{prose}", f"{prose}\n\n{TLE}\n{prose}\n"):
        assert numbers_and_names(text) == [(69001, NAME)]


NAMES = [
    *("1", "2", "0", "7", "12", "25544", "1 2", "1 25544", "2 25544", "1 A", "2 B", "1KUNS-PF"),
    *("CBERS 2:", "ISS (ZARYA):", "Spirit of Texas:", "my sat:", "1:", "1.", "1) ISS"),
    *("1998-067A", "ISS 26079.50000000", "SL-4 R/B", "ISS [+]", "A, B", "N = 1", "*TBA*", "?"),
]


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("prefix", ["", "0 "])
def test_the_line_above_a_set_is_its_name(prefix, name):
    text = f"{prefix}{name}\n{LINE_1}\n{LINE_2}\n"
    assert numbers_and_names(text) == [(69001, name)]
    assert numbers_and_names(text.replace("\n", "\n\n")) == [(69001, name)]
    assert numbers_and_names(f"Dear all\n\n{text}{text}73") == [(69001, name)] * 2


def test_a_cut_off_line_is_not_taken_for_a_name():
    for fragment in (LINE_1[:20], LINE_2[8:]):
        with pytest.raises(ValueError, match=r"^Line 1: .* is not a complete line"):
            sg.read_satellites(f"{fragment}\n{LINE_1}\n{LINE_2}")


@pytest.mark.parametrize("prose", ["Here it is:\n", "Dear all\nIt flies on Friday.\n\n"])
def test_prose_is_not_taken_for_a_name(prose):
    assert numbers_and_names(f"{prose}{LINE_1}\n{LINE_2}") == [(69001, "")]


@pytest.mark.parametrize(
    "fragment", [LINE_1, LINE_1[:20], "1 69", LINE_2[8:], f"> {LINE_1}\n> {LINE_2}"]
)
def test_a_broken_set_is_not_taken_for_prose(fragment):
    with pytest.raises(ValueError, match=r"^Line 7: "):
        sg.read_satellites(f"Dear all\n\n{TLE}CLUBSAT-2\n{fragment}")


@pytest.mark.parametrize(
    ("fields", "n_ddot", "bstar"),
    [
        ("  00000+0 43000-10", 0, 4.3e-11),
        (" 43000-10  12000-3", 4.3e-11, 1.2e-4),
        ("  00000+0-43000-10", 0, -4.3e-11),
        (" -4300-10 -12000-3", -4.3e-11, -1.2e-4),
        ("           12000-3", 0, 1.2e-4),
        ("  12345-5         ", 1.2345e-6, 0),
        (" " * 18, 0, 0),
    ],
)
def test_long_exponents_and_blank_fields(fields, n_ddot, bstar):
    [satellite] = sg.read_satellites(
        f"{fix_checksum(LINE_1[:43] + fields + LINE_1[61:])}\n{LINE_2}"
    )
    written = export_omm(satellite.model, "")
    assert written["MEAN_MOTION_DDOT"] == pytest.approx(n_ddot, rel=1e-9, abs=0)
    assert written["BSTAR"] == pytest.approx(bstar, rel=1e-9, abs=0)


def test_files_with_long_exponents_and_blank_fields():
    assert [s.model.bstar for s in read("exponent.tle")] == [1.2e-4, 4.3e-11, 1.2e-4]
    [old] = read("blank-field.tle")
    assert (old.number, old.epoch) == (69011, datetime(1986, 2, 19, 6, tzinfo=UTC))
    padded = (
        TLE.replace("0008000", "   8000").replace(" .00001000", " " * 10).replace("9990", "9999")
    )
    assert position(sg.read_satellites(padded)[0]) == position(CLUBSAT)


@pytest.mark.parametrize(
    "keys",
    [("tle0", "tle1", "tle2"), ("TLE_LINE0", "TLE_LINE1", "TLE_LINE2"), ("name", "line1", "line2")],
)
def test_lines_inside_a_record(keys):
    record = {"id": "7"} | dict(zip(keys, TLE.splitlines(), strict=True))
    table = io.StringIO()
    csv.writer(table).writerows([record, record.values()])
    for source in (json.dumps([record]), table.getvalue(), AWKWARD / "lines-in-record.json"):
        [satellite] = sg.read_satellites(source)
        assert (satellite.number, satellite.name, position(satellite)) == (
            69001,
            NAME,
            position(CLUBSAT),
        )
    with pytest.raises(ValueError, match="only one complete line"):
        sg.read_satellites(json.dumps(record | {keys[2]: ""}))


def test_an_epoch_split_over_two_fields_keeps_its_fraction():
    line_1 = fix_checksum(LINE_1.replace("079.50000000", "079.50000500"))
    record = export_omm(CLUBSAT.model, NAME) | {"EPOCH_MICROSECONDS": 432000}
    [satellite] = sg.read_satellites(
        json.dumps(record | {"TLE_LINE1": line_1, "TLE_LINE2": LINE_2})
    )
    assert satellite.epoch - CLUBSAT.epoch == timedelta(microseconds=432000)


def test_a_line_edited_on_purpose():
    with pytest.raises(ValueError, match=r"Line 3: the checksum .* checksums=False"):
        read("edited-checksum.tle")
    assert read("edited-checksum.tle", checksums=False)[0].inclination_deg == 97.8
    record = (AWKWARD / "lines-in-record.json").read_text().replace("97.5", "97.8")
    assert sg.read_satellites(record, checksums=False)[0].inclination_deg == 97.8
    with pytest.raises(ValueError, match="the inclination is damaged"):
        sg.read_satellites(TLE.replace("97.5", "9x.5"), checksums=False)


@pytest.mark.parametrize(
    ("source", "named"),
    [
        (AWKWARD / "other-theory.kvn", "Line 9: .*SGP4-XP"),
        ("EPOCH = 2026-03-20T12:00:00\nMEAN_ELEMENT_THEORY = DSST\nSEMI_MAJOR_AXIS = 7000", "DSST"),
        ("EPOCH,MEAN_ELEMENT_THEORY,SEMI_MAJOR_AXIS\n2026-03-20T12:00:00,USM,7000", "USM"),
        ('{"REF_FRAME": "EME2000", "X": 7000}', "EME2000"),
        ('{"EPHEMERIS_TYPE": 4, "BTERM": 0.02}', "SGP4-XP"),
        (f"{fix_checksum(LINE_1.replace(' 0  ', ' 4  '))}\n{LINE_2}", "SGP4-XP"),
    ],
)
def test_another_theory_or_frame_is_named(source, named):
    with pytest.raises(ValueError, match=named):
        sg.read_satellites(source)


@pytest.mark.parametrize("name", ["theory-tle.xml", "model-number.kvn", "pickle.tle"])
def test_sgp4_can_write_a_satellite_out_again(name):
    [satellite] = read(name)
    assert satellite.number == satellite.model.satnum == 69001
    assert export_omm(satellite.model, NAME)["OBJECT_ID"] == "2026-001A"
    [again] = sg.read_satellites("\n".join(export_tle(satellite.model)))
    assert again.number == 69001
    assert position(again) == pytest.approx(position(CLUBSAT), abs=1e-6)


def test_exporting_gives_the_original_tle():
    assert export_tle(CLUBSAT.model) == (fix_checksum(LINE_1.replace("0+0", "0-0")), LINE_2)


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
def test_a_satellite_can_be_copied(duplicate):
    own = Satellite("WGS 84", 69001, CLUBSAT.epoch, Satrec.twoline2rv(LINE_1, LINE_2, WGS84))
    molniya = example_satellites()[8195]
    for satellite in [CLUBSAT, own, molniya, *read("nine-digit.csv"), *read("alpha5.tle")]:
        copied = duplicate(satellite)
        assert repr(copied) == repr(satellite)
        assert position(copied) == pytest.approx(position(satellite), abs=1e-6)
        assert export_tle(copied.model) == export_tle(satellite.model)


def test_no_times_give_no_angles_in_pure_python(monkeypatch):
    monkeypatch.setattr("shadowgeom.satellites.elements.Satrec", pure_python.Satrec)
    [satellite] = read("no-eclipse.tle")
    assert isinstance(satellite.model, pure_python.Satrec)
    entries = sg.eclipses(satellite).entry
    assert satellite.beta_deg(entries).shape == satellite.distance_km(entries).shape == (0,)


def test_a_window_far_from_the_epoch_gets_a_warning():
    [old] = read("stale.tle")
    with pytest.warns(StaleElementsWarning, match="3,654 days after the epoch of OLDSAT, 2016-03"):
        sg.eclipses(old, start="2026-03-21")
    with pytest.warns(StaleElementsWarning, match="15 days before"):
        sg.eclipses(old, start=old.epoch - timedelta(days=15))
    with warnings.catch_warnings(action="error"):
        sg.eclipses(old, days=400)
        sg.eclipses(old, start=old.epoch + timedelta(days=13))


@pytest.mark.parametrize(
    ("text", "line"),
    [
        ('[\n{"A": 1\n"B": 2}]', 3),
        ("[\n\n RECORD,\n\n7]", 5),
    ],
    ids=["damaged", "no record"],
)
def test_an_error_in_json_names_its_line(text, line):
    record = json.dumps(export_omm(CLUBSAT.model, NAME))
    with pytest.raises(ValueError, match=f"^Line {line}: "):
        sg.read_satellites(text.replace("RECORD", record))
