"""Every format of element set gives the same orbit, or an error that names the bad line."""

import csv
import io
import json
from datetime import UTC, datetime, timedelta
from pathlib import Path
from xml.sax.saxutils import escape

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from sgp4 import omm
from sgp4.alpha5 import to_alpha5
from sgp4.api import Satrec
from sgp4.exporter import export_tle
from sgp4.io import fix_checksum

import shadowgeom as sg
from lessonkit.textfiles import decode

AWKWARD = Path(__file__).parent / "awkward"
TLE = (AWKWARD / "base.tle").read_text()
_, LINE_1, LINE_2 = TLE.splitlines()
[FIELDS] = json.loads((AWKWARD / "strings.json").read_text())
EPOCH = datetime(2026, 3, 20, 12, tzinfo=UTC)
seeded = settings(derandomize=True, database=None, deadline=None, max_examples=120)


def elements(model):
    names = ("no_kozai", "ecco", "inclo", "nodeo", "argpo", "mo", "bstar")
    days = model.jdsatepoch - 2461120 + model.jdsatepochF
    return [days, *(getattr(model, name) for name in names)]


def same_orbit(satellite, model):
    return elements(satellite.model) == pytest.approx(elements(model), abs=1e-10)


def model_of(fields):
    model = Satrec()
    omm.initialize(model, fields)
    # sgp4's C++ code writes 180000 as I0000, though Alpha-5 has no I.
    model.satnum_str = to_alpha5(int(fields["NORAD_CAT_ID"]))
    return model


def as_tle(records):
    sets = [(f"0 {fields['OBJECT_NAME']}", *export_tle(model_of(fields))) for fields in records]
    return "".join(f"{line}\n" for lines in sets for line in lines)


def as_csv(records, **dialect):
    text = io.StringIO()
    writer = csv.DictWriter(text, records[0], lineterminator="\n", **dialect)
    writer.writeheader()
    writer.writerows(records)
    return text.getvalue()


def as_json(records):
    return json.dumps(records, indent=1, ensure_ascii=False)


def as_xml(records):
    bodies = ("".join(f"<{k}>{escape(v)}</{k}>\n" for k, v in r.items()) for r in records)
    sets = "".join(f"<omm><body><segment>\n{body}</segment></body></omm>\n" for body in bodies)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n<ndm>\n{sets}</ndm>\n'


def as_kvn(records):
    bodies = ("".join(f"{k} = {v}\n" for k, v in r.items()) for r in records)
    return "".join(f"CCSDS_OMM_VERS = 2.0\nCOMMENT made up\n{body}\n" for body in bodies)


OMM_WRITERS = [as_csv, as_json, as_xml, as_kvn]
WRITERS = [as_tle, *OMM_WRITERS]
ENCODINGS = ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32", "cp1252"]


def decimals(low, high, places):
    scale = 10**places
    return st.integers(round(low * scale), round(high * scale) - 1).map(
        lambda n: f"{n / scale:.{places}f}"
    )


RECORDS = st.fixed_dictionaries(
    {
        "OBJECT_NAME": st.text("AZ019é ,;\"'<&$=[{(/-", min_size=1, max_size=24).map(
            lambda text: " ".join(f"{text}X".split())
        ),
        "EPOCH": st.integers(0, 60 * 365 * 10**4).map(
            lambda n: f"{datetime(1990, 1, 1) + timedelta(days=n / 1e4):%Y-%m-%dT%H:%M:%S.%f}"
        ),
        "NORAD_CAT_ID": st.integers(1, 339_999).map(str),
        "MEAN_MOTION": decimals(0.5, 16, 8),
        "ECCENTRICITY": decimals(0, 0.9, 7),
        "INCLINATION": decimals(0, 180, 4),
        "RA_OF_ASC_NODE": decimals(0, 360, 4),
        "ARG_OF_PERICENTER": decimals(0, 360, 4),
        "MEAN_ANOMALY": decimals(0, 360, 4),
        "BSTAR": decimals(-0.001, 0.001, 8),
        "MEAN_MOTION_DOT": decimals(-0.001, 0.001, 8),
        "REV_AT_EPOCH": st.integers(0, 99_999).map(str),
    }
).map(lambda fields: FIELDS | fields)


@pytest.mark.parametrize(
    ("file", "name", "number", "count"),
    [
        ("base.tle", "POLAR TEST", 69001, 1),
        ("zero-name.tle", "POLAR TEST", 69001, 1),
        ("collapsed.tle", "", 69001, 1),
        ("nbsp.tle", "", 69001, 1),
        ("no-checksum.tle", "", 69001, 1),
        ("strings.json", "POLAR TEST", 69001, 1),
        ("epochs.csv", "POLAR TEST", 69001, 5),
        ("alpha5.tle", "", 180001, 1),
        ("nine-digit.csv", "POLAR TEST", 799500001, 1),
    ],
)
def test_awkward_files_give_the_same_orbit(file, name, number, count):
    path = AWKWARD / file
    for source in (path, str(path), path.read_bytes(), path.read_text(encoding="utf-8")):
        satellites = sg.read_satellites(source)
        assert [(s.name, s.number, s.epoch) for s in satellites] == [(name, number, EPOCH)] * count
        assert all(same_orbit(s, Satrec.twoline2rv(LINE_1, LINE_2)) for s in satellites)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("write", WRITERS)
def test_a_garbled_name_gives_a_warning(write):
    text = write([FIELDS | {"OBJECT_NAME": "МЕТЕОР"}])
    with pytest.warns(UnicodeWarning, match="'ÌÅÒÅÎÐ' is wrong, save the file as UTF-8") as caught:
        sg.read_satellites(text.encode("cp1251"))
    assert caught[0].filename == __file__
    for encoding in ("utf-8", "utf-16", "utf-16-le"):
        assert sg.read_satellites(text.encode(encoding))[0].name == "МЕТЕОР"
    escaped = json.dumps(FIELDS | {"OBJECT_NAME": "МЕТЕОР"}).encode("ascii")
    assert sg.read_satellites(escaped)[0].name == "МЕТЕОР"


@pytest.mark.parametrize("name", ["Pléiades Neo", "ØRSTED", "AÇÃO–1", "Tancrède’s “Cub”", "Jää²"])
def test_a_name_in_windows_1252_is_read_with_a_warning(name):
    for write in WRITERS:
        with pytest.warns(UnicodeWarning, match="read as Windows-1252"):
            [satellite] = sg.read_satellites(
                write([FIELDS | {"OBJECT_NAME": name}]).encode("cp1252")
            )
        assert satellite.name == name


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("风云", "gbk"), ("ひまわり", "shift_jis"), ("Orzeł", "cp1250"), ("Pléiades", "cp850")],
)
def test_other_code_pages_are_noticed(name, encoding):
    with pytest.warns(UnicodeWarning):
        sg.read_satellites(as_tle([FIELDS | {"OBJECT_NAME": name}]).encode(encoding))


@pytest.mark.filterwarnings("ignore::UnicodeWarning")  # a random name may have an é, in cp1252
@pytest.mark.parametrize("write", WRITERS)
@seeded
@given(
    records=st.lists(RECORDS, min_size=1, max_size=3),
    encoding=st.sampled_from(ENCODINGS),
    line_end=st.sampled_from(["\n", "\r\n", "\r", "  \n\n"]),
)
def test_any_encoding_and_line_ending_gives_the_same_satellites(write, records, encoding, line_end):
    satellites = sg.read_satellites(write(records).replace("\n", line_end).encode(encoding))
    for satellite, fields in zip(satellites, records, strict=True):
        assert satellite.name == fields["OBJECT_NAME"]
        assert satellite.number == int(fields["NORAD_CAT_ID"])
        epoch = datetime.fromisoformat(fields["EPOCH"] + "Z")
        assert abs(satellite.epoch - epoch) < timedelta(milliseconds=1)
        assert same_orbit(satellite, model_of(fields))


@seeded
@given(
    fields=RECORDS,
    space=st.sampled_from([" ", "\t", "\xa0", "  "]),
    line_end=st.sampled_from(["\n", "\n    ", " "]),
    minus=st.sampled_from("-−"),
)
def test_a_tle_pasted_from_a_web_page_is_read(fields, space, line_end, minus):
    lines = export_tle(model_of(fields))
    text = line_end.join(space.join(line.split()) for line in lines).replace("-", minus)
    [satellite] = sg.read_satellites(text)
    assert same_orbit(satellite, Satrec.twoline2rv(*lines))


@settings(seeded, max_examples=15)
@given(fields=RECORDS)
def test_one_wrong_character_in_a_tle_never_changes_the_orbit(fields):
    lines = export_tle(model_of(fields))
    text, model = "\n".join(lines), Satrec.twoline2rv(*lines)
    for k in range(len(text)):
        lost_or_changed = [text[:k] + new + text[k + 1 :] for new in ["", " ", *"017-O"]]
        for damaged in [*lost_or_changed, text[:k] + "0" + text[k:]]:
            try:
                [satellite] = sg.read_satellites(damaged.encode())
            except ValueError as error:
                assert str(error).startswith("Line ")
            else:
                assert same_orbit(satellite, model), damaged


@pytest.mark.parametrize("write", WRITERS)
def test_a_cut_off_download_is_never_misread(write):
    fields = FIELDS | {"BSTAR": ".12345E-3"}
    text = write([fields])
    for size in range(len(text)):
        try:
            [satellite] = sg.read_satellites(text[:size].encode())
        except ValueError:
            continue
        assert same_orbit(satellite, model_of(fields))


@pytest.mark.parametrize("write", WRITERS)
@seeded
@given(data=st.data())
def test_any_damage_gives_satellites_or_a_value_error(write, data):
    text = write([FIELDS, FIELDS])
    at = data.draw(st.integers(0, len(text)))
    text = text[:at] + data.draw(st.text(max_size=4)) + text[at + data.draw(st.integers(0, 9)) :]
    try:
        assert len(sg.read_satellites(text.encode())) == 2
    except ValueError as error:
        assert str(error).startswith("Line ")


@pytest.mark.parametrize(
    "text",
    [
        "sep=;\n" + as_csv([FIELDS], delimiter=";").replace(".", ","),
        "My satellites,,\n,,\n" + as_csv([FIELDS]) + ",,,\n",
        as_csv([FIELDS], delimiter="\t"),
        as_csv([FIELDS], quoting=csv.QUOTE_ALL).lower().replace("polar test", "POLAR TEST"),
        as_csv([FIELDS | {"ECCENTRICITY": "1.00E-07", "NORAD_CAT_ID": "69,001"}]),
        *(
            as_csv([FIELDS | {"EPOCH": epoch}])
            for epoch in (
                "20.03.2026 12:00:00",
                "3/20/2026 12:00:00",
                "20 Mar 2026 12:00:00",
                "2026-03-20T7:00:00-05:00",
            )
        ),
        as_kvn([FIELDS | {"INCLINATION": "90 [deg]"}]),
        as_xml([FIELDS]).replace("<INCLINATION>", '<INCLINATION units="deg">'),
        as_xml([FIELDS]).replace("<ndm>", '<ndm xmlns="urn:ccsds:schema:ndmxml">'),
        json.dumps(FIELDS),
        "".join(f'"{line}",,\n' for line in TLE.splitlines()),
        TLE.replace("\n", " "),
        *(f"```text\n# a note\n{write([FIELDS])}\n```" for write in WRITERS),
    ],
)
def test_other_spellings_of_the_same_set(text):
    [satellite] = sg.read_satellites(text)
    assert (satellite.name, satellite.number, satellite.epoch) == ("POLAR TEST", 69001, EPOCH)
    assert same_orbit(satellite, model_of(FIELDS))


@pytest.mark.parametrize("write", [as_tle, as_csv, as_json, as_kvn])
def test_joined_downloads_are_all_read(write):
    assert len(sg.read_satellites(write([FIELDS]).encode("utf-8-sig") * 3)) == 3


@pytest.mark.parametrize("write", OMM_WRITERS)
@pytest.mark.parametrize(
    ("key", "value", "cause"),
    [
        ("INCLINATION", "181.5", "outside 0 to 180"),
        ("INCLINATION", "1.57 [rad]", "usual unit"),
        ("ECCENTRICITY", "1.25", "outside 0 to"),
        ("MEAN_MOTION", "NaN", "not a number"),
        ("MEAN_MOTION", "1.457.888.000", "not a number"),
        ("BSTAR", "1e999", "outside"),
        ("NORAD_CAT_ID", "8.00E+08", "not an integer"),
        ("EPOCH", "3/20/2026 12:00", "to the second"),
        ("EPOCH", "3/4/2026 12:00:00", "day or the month first"),
        ("EPOCH", "2026-366T12:00:00", "not a date"),
        ("REF_FRAME", "GCRF", "with REF_FRAME TEME"),
        ("MEAN_ELEMENT_THEORY", "SGP4-XP", "elements for SGP4"),
    ],
)
def test_a_bad_value_is_named_with_its_line(write, key, value, cause):
    good = FIELDS | {"REF_FRAME": "TEME", "MEAN_ELEMENT_THEORY": "SGP4"}
    text = write([good, good | {key: value}, good])
    line = text[: text.index(value)].count("\n") + 1
    with pytest.raises(ValueError, match=f"^Line {line}: {key} .*{cause}"):
        sg.read_satellites(text)


@pytest.mark.parametrize(
    ("source", "message"),
    [
        (AWKWARD / "wrong-checksum.tle", "wrong-checksum.tle: Line 2: the checksum is 9"),
        (f"{LINE_1}\n{LINE_1}\n{LINE_2}", "Line 1: .* no complete line 2"),
        (LINE_1, "Line 1: .* no complete line 2"),
        (f"{TLE}{LINE_2}", "Line 4: .* no complete line 1"),
        (f"{TLE}LOST\n{TLE}", "Line 4: 'LOST' has no element set"),
        (f"{LINE_1}\n{fix_checksum(LINE_2.replace('69001', '69002'))}", "Line 2: .*69002"),
        (f"{LINE_1}\n{LINE_2.replace('90.0000', '9O.OOOO')}", "Line 2: the inclination"),
        (f"{LINE_1}\n{fix_checksum(LINE_2.replace(' 90.', '190.'))}", "Line 2: INCLINATION is 190"),
        (f"{fix_checksum(LINE_1.replace('26079', '26400'))}\n{LINE_2}", "Line 1: .*day 400"),
        (f"{fix_checksum(LINE_1.replace(' 0  ', ' 4  '))}\n{LINE_2}", "Line 1: ephemeris type 4"),
        (b"No GP data found", "Line 1: 'No GP data found'"),
        ('[{"error": "You must be logged in"}]', "Line 1: .*You must be logged in"),
        ("<!DOCTYPE html><html></html>", "web page"),
        ('<?xml version="1.0"?>\n<!DOCTYPE ndm [<!ENTITY a "b">]><ndm/>', "Line 2: .*DOCTYPE"),
        (as_json([FIELDS])[:-9], "the JSON is damaged"),
        (as_json([FIELDS])[:-1], "cut off"),
        (as_json([FIELDS]).replace("MEAN_ANOMALY", "INCLINATION"), "INCLINATION is given twice"),
        (as_csv([FIELDS, FIELDS])[:-9], "Line 3: .*13 values for 17 columns"),
        (as_kvn([FIELDS]).replace("BSTAR", "B"), "Line 1: the element set has no BSTAR"),
        (b"PK\x03\x04", "Save it as CSV"),
        ("", "no element set"),
        ("[]", "no element set"),
    ],
)
def test_the_error_names_the_damage(source, message):
    with pytest.raises(ValueError, match=message):
        sg.read_satellites(source)


def test_the_format_is_detected_from_the_content(tmp_path):
    path = tmp_path / "[2026] orbit.tle"
    path.write_text(as_xml([FIELDS]))
    assert sg.read_satellites(str(path))[0].number == 69001


def test_a_missing_file_or_wrong_type_gives_a_clear_error(tmp_path):
    for missing in (tmp_path, str(tmp_path / "none.tle")):
        with pytest.raises(FileNotFoundError, match="There is no file"):
            sg.read_satellites(missing)
    with pytest.raises(TypeError, match="neither a file name nor text"):
        sg.read_satellites(25544)


def test_a_catalogue_loads_and_a_huge_file_is_rejected(tmp_path):
    assert len(sg.read_satellites(TLE * 30_000)) == 30_000
    path = tmp_path / "huge.json"
    with path.open("wb") as file:
        file.truncate(129_000_000)
    with pytest.raises(ValueError, match="over the limit"):
        sg.read_satellites(path)


@pytest.mark.parametrize("encoding", ENCODINGS)
def test_decode(encoding):
    text = "name,note\r\nZoë,5 €\r\n"
    assert decode(text.encode(encoding)) == text


def test_decode_never_raises():
    assert decode(b"") == ""
    assert decode(b"a\x81") == "a\ufffd"
    assert decode("ab".encode("utf-16")[:-1]) == "a\ufffd"
