"""Lessons that students saved from a release still run, print the same, and are marked right."""

import ast
import json
from pathlib import Path

import pytest

import shadowgeom as sg
from shadowgeom.practice import exercises

LESSONS = sorted(Path(__file__).parent.glob("*/[0-9][0-9]_*.json"))
NOTEBOOKS = Path(__file__).parents[2] / "notebooks"


def run(code, names):
    """Run a cell as Jupyter would: its last expression is displayed, and returned."""
    *statements, last = ast.parse(code).body
    if not isinstance(last, ast.Expr):
        return exec(code, names)
    exec(compile(ast.Module(statements, []), "<cell>", "exec"), names)
    value = eval(compile(ast.Expression(last.value), "<cell>", "eval"), names)
    for method in ("_repr_mimebundle_", "_repr_latex_", "_repr_html_", "__repr__"):
        if hasattr(value, method):
            getattr(value, method)()
    return value


@pytest.mark.parametrize(("release", "count"), [("1.0.0", 10), ("1.1.0", 12)])
def test_every_lesson_is_here(release, count):
    numbers = [int(path.name[:2]) for path in LESSONS if path.parent.name == release]
    assert numbers == list(range(count))


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda path: f"{path.parent.name}-{path.stem}")
def test_released_lesson(lesson, monkeypatch, capsys):
    monkeypatch.chdir(NOTEBOOKS)
    monkeypatch.setattr("IPython.display.publish_display_data", lambda *_, **__: None)
    names = {"sg": sg}
    for cell in json.loads(lesson.read_text(encoding="utf-8")):
        if label := cell.get("exercise"):
            assert exercises(int(lesson.name[:2]))[label].kind == cell["kind"], label
            assert not run(cell["stub"], names), label
            feedback = run(cell["code"], names)
            assert feedback, f"{label}: {feedback}"
        else:
            run(cell["code"], names)
            printed = capsys.readouterr().out
            if cell["prints"] is not None:  # outside Jupyter, `interact` prints its widgets
                assert printed == cell["prints"], cell["code"]
