"""The structure and text of the lessons. nbval checks their outputs."""

import ast
import re

import nbformat
import pytest

from shadowgeom.figures.catalogue import find
from shadowgeom.inputs.shipped import course_folder
from shadowgeom.practice import exercises
from tools.refresh import exercise_label, with_exercises

FOLDER = course_folder("notebooks")
LESSONS = sorted(path.name for path in FOLDER.glob("*.ipynb"))

every_lesson = pytest.mark.parametrize("name", LESSONS)


def cells(name):
    return nbformat.read(FOLDER / name, as_version=4).cells


def calls(cell, *functions):
    nodes = ast.walk(ast.parse(cell.source)) if cell.cell_type == "code" else []
    return [n for n in nodes if isinstance(n, ast.Call) and ast.unparse(n.func) in functions]


def test_lessons_are_numbered_without_gaps_and_listed_in_the_first():
    assert [int(name[:2]) for name in LESSONS] == list(range(len(LESSONS)))
    contents = "\n".join(cell.source for cell in cells(LESSONS[0]))
    for name in LESSONS[1:]:
        question = cells(name)[0].source.splitlines()[0].partition(" · ")[2]
        assert f"]({name}) | {question} |" in contents


@every_lesson
def test_a_lesson_has_the_standard_sections_and_working_links(name):
    text = "\n".join(cell.source for cell in cells(name) if cell.cell_type == "markdown")
    assert re.match(rf"# {name[:2]} · .*\?\n", text)
    for part in ["**Time:**", "**Builds on:**", "## Predict, then drag", "## Recap"]:
        assert part in text
    for following in LESSONS[LESSONS.index(name) + 1 :][:1]:
        assert f"]({following})" in cells(name)[-1].source
    for target in re.findall(r"\]\((?!https:)([^)#]+)", text):
        assert (FOLDER / target).is_file()
        assert ".." not in target  # a student's copy has only this folder


@every_lesson
def test_saved_outputs_are_small_static_and_have_alt_text(name):
    text = (FOLDER / name).read_text(encoding="utf-8")
    assert len(text.encode()) < 1_000_000
    assert "vnd.jupyter.widget" not in text
    outputs = [output for cell in cells(name) for output in cell.get("outputs", [])]
    assert not [o for o in outputs if o.output_type == "error" or o.get("name") == "stderr"]
    bundles = [output.get("data", {}) for output in outputs]
    assert all("text/html" in b for b in bundles if "image/png" in b), "use show(ax, alt=...)"
    html = "".join(output.get("data", {}).get("text/html", "") for output in outputs)
    pictures = re.findall(r"<img [^>]*>", html)
    assert pictures
    assert all(re.search(r'alt="[^"]{40,}"', picture) for picture in pictures)


@every_lesson
def test_exercise_cells_match_their_source(name):
    saved = cells(name)
    assert [c.source for c in saved] == [c.source for c in with_exercises(saved)], "run refresh"
    labels = [exercise_label(cell) for cell in saved if calls(cell, "sg.check")]
    assert [label for label in labels if label] == list(exercises(int(name[:2])))


@every_lesson
def test_every_displayed_equation_has_a_name_on_its_left(name):
    """A left side is like sin α, never a vector, root or sum, except in an equation to solve."""
    for cell in cells(name):
        for output in cell.get("outputs", []):
            latex = output.get("data", {}).get("text/latex", "")
            if latex and r"\text{so}" not in latex:
                left = re.split(r"&=|&\\ne", latex.partition(r"\begin{aligned}")[2])[0]
                assert left.strip(" &"), cell.id
                assert not re.search(r"matrix|\\sqrt|\S [+-] ", left), (cell.id, left)


@every_lesson
def test_no_cell_tests_the_package(name):
    for cell in cells(name):
        assert cell.cell_type != "code" or not re.search(r"\bassert |sg\.symbolic", cell.source)


@every_lesson
def test_jupyter_instructions_are_tagged_notebook_only(name):
    for cell in cells(name):
        if cell.cell_type == "markdown" and "notebook-only" not in cell.metadata.get("tags", []):
            text = re.sub(r'<span class="notebook-only">.*?</span>', "", cell.source, flags=re.S)
            assert not re.search(r"(?i)shift\+|ctrl\+|▸|\bcells?\b(?<!solar cells)|paste", text), (
                cell.id
            )


@every_lesson
def test_each_live_figure_names_the_controls_to_drag(name):
    for cell in cells(name):
        for call in calls(cell, "sg.explore"):
            controls = {control.name for control in find(ast.literal_eval(call.args[0])).controls}
            drag = cell.metadata["shadowgeom"]["drag"]
            assert 1 <= len(drag) <= 3
            assert set(drag) <= controls


@every_lesson
def test_outside_links_are_in_the_list_of_sources(name):
    sources = (FOLDER / "sources.md").read_text(encoding="utf-8")
    for cell in cells(name):
        for address in re.findall(r"\]\((https?:[^)]+)", cell.source):
            assert address in sources
