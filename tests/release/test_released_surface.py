"""A program written against a release still runs. Never regenerate a release's folder."""

import json
import tomllib
from pathlib import Path

import pytest
from packaging.version import Version

from shadowgeom.figures import LOOK
from tests.release import surface

RELEASED = json.loads((Path(__file__).parent / "1.0.0/surface.json").read_text(encoding="utf-8"))
NOW = surface.names()


def breaks(old, new):
    """Why a call written for the arguments `old` might not work with `new`."""
    by_place = [a for a in old if not a.startswith(("*", "..."))]
    faults = [f"{a} is gone, or has another default" for a in old if a not in new]
    if new[: len(by_place)] != by_place:
        faults.append("the arguments have changed places")
    added = [a for a in new if a not in old and not a.startswith(("**", "..."))]
    return faults + [f"{a} is new, and has no default" for a in added if "=" not in a]


@pytest.mark.parametrize("name", RELEASED["names"])
def test_name_takes_the_same_arguments(name):
    assert name in NOW
    if RELEASED["names"][name] is not None:
        assert breaks(RELEASED["names"][name], NOW[name]) == []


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
    released = surface.arguments(lambda R, r=1, *, shadow="cylinder": 0)
    assert (breaks(released, surface.arguments(changed)) == []) == harmless


@pytest.mark.parametrize("command", RELEASED["flags"])
def test_command_keeps_its_flags(command):
    assert set(RELEASED["flags"][command]) <= set(surface.flags()[command])


@pytest.mark.parametrize("figure", RELEASED["figure_settings"])
def test_figure_keeps_its_settings(figure):
    assert set(RELEASED["figure_settings"][figure]) <= set(surface.figure_settings()[figure])


def test_pip_takes_this_for_an_upgrade():
    """Given the version that is installed, pip keeps the old lessons and code."""
    here = Path(__file__).parent
    project = tomllib.loads((here.parents[1] / "pyproject.toml").read_text(encoding="utf-8"))
    released = max(Version(folder.name) for folder in here.glob("[0-9]*"))
    assert Version(project["project"]["version"]) > released


def test_charts_keep_their_looks():
    assert set(RELEASED["looks"]) <= set(LOOK)
