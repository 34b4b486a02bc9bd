"""Files that users stored with release 1.1.0 still open. Never regenerate them.

Its class folder has every optional file, and was left by a run that stopped at a mistyped mark.
`graded_again` holds what 1.1.0 itself wrote on the next run.
"""

import pickle
import shutil
import zipfile
from pathlib import Path

import pytest

import shadowgeom as sg
from shadowgeom.cli import main
from shadowgeom.satellites import design_satellite

RELEASE = Path(__file__).with_name("1.1.0")
REPORTS = ["grades.csv", "feedback", "marks/own.html", "marks/own-errors.html", "upload"]


@pytest.fixture
def folder(tmp_path):
    return shutil.copytree(RELEASE / "class", tmp_path / "class")


def contents(folder, *names):
    paths = [path for name in names for path in (folder / name, *(folder / name).rglob("*"))]
    return {path.relative_to(folder): path.read_bytes() for path in paths if path.is_file()}


def remove(folder, names):
    for path in (folder / name for name in names):
        shutil.rmtree(path) if path.is_dir() else path.unlink()


def grade(folder):
    fill = ["--fill", str(RELEASE / "export.csv"), "--column", "Problem set 1"]
    assert main(["grade", str(folder), *fill]) == 0


def test_the_class_gets_the_same_marks_and_nothing_is_run_again(folder, capsys):
    remove(folder, REPORTS)
    grade(folder)
    assert "Running" not in capsys.readouterr().out
    assert (folder / "grades.csv").read_bytes() == (
        RELEASE / "graded_again/grades.csv"
    ).read_bytes()
    filled = (folder / "upload/export.csv").read_bytes()
    assert filled == (RELEASE / "graded_again/export.csv").read_bytes()

    kept = ["course.json", "people.json", "sources", "submissions", "marks/own.csv", "marks/moved"]
    assert contents(folder, *kept) == contents(RELEASE / "class", *kept)
    assert "Name the rule." in (folder / "feedback/007/own.html").read_text(encoding="utf-8")
    assert "data:image/png" in (folder / "marks/own.html").read_text(encoding="utf-8")
    assert "lode" in (folder / "marks/own-errors.html").read_text(encoding="utf-8")
    new, old = (root / "upload/own-feedback.zip" for root in (folder, RELEASE / "class"))
    with zipfile.ZipFile(new) as pages, zipfile.ZipFile(old) as released_pages:
        assert pages.namelist() == released_pages.namelist()


def test_the_class_gets_the_same_marks_when_its_notebooks_are_run_again(folder):
    remove(folder, ["results/own"])
    grade(folder)
    assert (folder / "grades.csv").read_bytes() == (
        RELEASE / "graded_again/grades.csv"
    ).read_bytes()


def test_lost_handouts_are_written_again_with_the_same_numbers(folder, tmp_path):
    remove(folder, ["handouts/007"])
    (tmp_path / "roster.csv").write_text("id\n007\n")
    assert main(["assign", str(tmp_path / "roster.csv"), "--out", str(folder)]) == 0
    assert contents(folder, "handouts") == contents(RELEASE / "class", "handouts")


def unpickled(name):
    return pickle.loads((RELEASE / "pickles" / f"{name}.pickle").read_bytes())


def test_pickled_satellites_have_the_same_eclipses():
    [read] = sg.read_satellites(RELEASE.parents[1] / "satellites/awkward/pickle.tle")
    designed = design_satellite(
        altitude_km=550, inclination_deg=97.6, node_local_time_h=7.5, epoch="2027-01-01"
    )
    assert sg.eclipses(unpickled("read")).equals(sg.eclipses(read))
    assert sg.eclipses(unpickled("designed")).equals(sg.eclipses(designed))


def test_pickled_planets_and_seasons_open():
    assert unpickled("body") == sg.MARS
    assert [round(season.days) for season in unpickled("seasons")] == [86]
