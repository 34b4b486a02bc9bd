"""A program written against a release still runs. Never regenerate a release's folder."""

import json
import tomllib
from pathlib import Path

import pytest
from packaging.version import Version

from shadowgeom.figures import LOOK
from tests.release import surface

RELEASES = {
    path.parent.name: json.loads(path.read_bytes())
    for path in sorted(Path(__file__).parent.glob("*/surface.json"))
}
NOW = surface.names()


def released(part):
    """Run a test on each name and value in this part of every release's surface.json."""
    cases = [
        pytest.param(name, value, id=f"{version}-{name}")
        for version, release in RELEASES.items()
        for name, value in release.get(part, {}).items()
    ]
    return pytest.mark.parametrize(("name", "was"), cases)


def breaks(old, new):
    """Why a call written for the arguments `old` might not work with `new`."""
    by_place = [a for a in old if not a.startswith(("*", "..."))]
    faults = [f"{a} is gone, or has another default" for a in old if a not in new]
    if new[: len(by_place)] != by_place:
        faults.append("the arguments have changed places")
    added = [a for a in new if a not in old and not a.startswith(("**", "..."))]
    return faults + [f"{a} is new, and has no default" for a in added if "=" not in a]


@released("names")
def test_name_takes_the_same_arguments(name, was):
    assert name in NOW
    if was is not None:
        assert breaks(was, NOW[name]) == []


@pytest.mark.parametrize(
    ("changed", "harmless"),
    [
        (lambda R, r=1, *, shadow="cylinder", body=None: 0, True),
        (lambda R, radius=1, *, shadow="cylinder": 0, False),
        (lambda R, r=1, *, shadow="umbra": 0, False),
        (lambda R, mu=0, r=1, *, shadow="cylinder": 0, False),
        (lambda R, *, r=1, shadow="cylinder": 0, False),
        (lambda R, r=1, *, shadow="cylinder", body: 0, False),
    ],
)
def test_only_a_new_optional_argument_is_harmless(changed, harmless):
    was = surface.arguments(lambda R, r=1, *, shadow="cylinder": 0)
    assert (breaks(was, surface.arguments(changed)) == []) == harmless


@released("flags")
def test_command_keeps_its_flags(name, was):
    assert set(was) <= set(surface.flags()[name])


@released("figure_settings")
def test_figure_keeps_its_settings(name, was):
    assert set(was) <= set(surface.figure_settings()[name])


@released("figure_controls")
def test_control_keeps_its_default_and_range(name, was):
    figure, control = name.split(".")
    assert surface.figure_controls(int(figure) if figure.isdigit() else figure)[control] == was


def test_pip_takes_this_for_an_upgrade():
    """Given the version that is installed, pip keeps the old lessons and code."""
    here = Path(__file__).parent
    project = tomllib.loads((here.parents[1] / "pyproject.toml").read_text(encoding="utf-8"))
    assert Version(project["project"]["version"]) > max(map(Version, RELEASES))


@pytest.mark.parametrize("version", RELEASES)
def test_charts_keep_their_looks(version):
    assert set(RELEASES[version]["looks"]) <= set(LOOK)
