"""The check on the lessons' saved pictures sees what it should, and no more."""

import json
import subprocess
import sys
from pathlib import Path

import nbformat
import numpy as np
import pytest
from nbformat.v4 import new_code_cell, new_notebook, new_output
from PIL import ImageChops

from lessonkit.drawing.output.embed import mime_bundle
from shadowgeom.figures import LOOK, chart, figure
from tests.figures.saved_pictures import LENIENT, STRICT, alike, pictures_in

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="module")
def a_degree_apart():
    return [figure(4, date_angle_deg=D)._repr_mimebundle_() for D in (30, 31)]


def test_a_stale_picture_fails_its_cell(tmp_path, a_degree_apart):
    """Only the pixels differ between the two cells' saved outputs."""
    current, stale = a_degree_apart
    (tmp_path / "picture.json").write_text(json.dumps(current))
    source = "import json; display(json.load(open('picture.json')), raw=True)"
    cells = [
        new_code_cell(source, execution_count=1, outputs=[new_output("display_data", data)])
        for data in (current, {**current, "image/png": stale["image/png"]})
    ]
    nbformat.write(new_notebook(cells=cells), tmp_path / "lesson.ipynb")
    command = [sys.executable, "-m", "pytest", "-c", "pyproject.toml", tmp_path / "lesson.ipynb"]
    report = subprocess.run(command, cwd=ROOT, capture_output=True, text=True).stdout
    assert "1 failed, 1 passed" in report
    assert "picture is stale" in report


def wave(*, height=1.0, role="exact", margin=0.1):
    ax = chart(xlabel="x", ylabel="y")
    x = np.linspace(0, 10, 200)
    ax.plot(x, height * np.sin(x), **LOOK[role])
    ax.set_ylim(-1.5, 1.5)
    ax.figure.get_layout_engine().set(h_pad=margin)
    return pictures_in([{"data": mime_bundle(ax.figure, "A wave.")}])[0]


def test_the_strict_comparison_sees_one_degree(a_degree_apart):
    before, after = pictures_in({"data": data} for data in a_degree_apart)
    assert alike(before, ImageChops.offset(before.convert("RGB"), 0, 1), STRICT)
    assert not alike(before, after, STRICT)


def test_the_lenient_comparison_forgives_layout_but_not_content():
    saved = wave()
    assert alike(saved, wave(margin=0.14), LENIENT)
    assert not alike(saved, wave(height=1.15), LENIENT)
    assert not alike(saved, wave(role="paper"), LENIENT)
