import shutil
from pathlib import Path

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tools.browser.jupyterlab import PATIENCE_MS, chromium, find_chromium

NOTEBOOKS = Path(__file__).parents[2] / "notebooks"

expect.set_options(timeout=PATIENCE_MS)


def pytest_generate_tests(metafunc):
    if "lesson" in metafunc.fixturenames:
        metafunc.parametrize("lesson", sorted(path.name for path in NOTEBOOKS.glob("[!.]*.ipynb")))


@pytest.fixture(scope="module")
def browser():
    if find_chromium() is None:
        pytest.skip("No Chromium: put it on PATH, or set CHROMIUM to its path")
    with chromium() as running:
        yield running


@pytest.fixture(scope="module")
def course(tmp_path_factory):
    """A copy of the lessons, so that JupyterLab writes nothing into the clone."""
    copy = tmp_path_factory.mktemp("course") / "notebooks"
    return shutil.copytree(NOTEBOOKS, copy, ignore=shutil.ignore_patterns(".*"))


@pytest.fixture(scope="session")
def axe():
    """A function that lists the accessibility violations that axe-core finds within a selector."""

    def violations(page, selector):
        found = Axe().run(page, selector).response["violations"]
        return [(rule["id"], node["html"][:120]) for rule in found for node in rule["nodes"]]

    return violations
