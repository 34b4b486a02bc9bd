"""A notebook with live figures, saved and exported."""

import json
import subprocess
import sys
from copy import deepcopy
from types import SimpleNamespace

import nbformat
import pytest
from jupyter_server.services.contents.filemanager import FileContentsManager
from nbconvert import LatexExporter
from nbformat.v4 import new_code_cell, new_notebook, new_output

import shadowgeom as sg
from lessonkit.widget.saving import SLIDERS_TAG, WIDGET_VIEW, drop_live_views
from shadowgeom.live import saving

VIEW = {"model_id": "abc", "version_major": 2, "version_minor": 0}
RELEASED_STILL = (
    '<img alt="A figure" width="840" height="380" style="max-width:100%;height:auto;'
    'border-radius:6px;background-color:#ffffff" src="data:image/png;base64,AA">'
)


@pytest.fixture(scope="module")
def ours():
    return sg.explore("slant")._repr_mimebundle_()


def notebook_of(*bundles):
    cells = [new_code_cell(outputs=[new_output("display_data", deepcopy(b))]) for b in bundles]
    return new_notebook(cells=cells)


def save(folder, notebook, **settings):
    manager = FileContentsManager(root_dir=str(folder), **settings)
    manager.notary.data_dir = str(folder)
    saving._load_jupyter_server_extension(SimpleNamespace(contents_manager=manager))
    manager.save({"type": "notebook", "content": json.loads(json.dumps(notebook))}, "a.ipynb")
    manager.notary.store.close()
    return nbformat.read(folder / "a.ipynb", as_version=4)


def test_only_our_own_views_are_dropped(ours, tmp_path):
    released = {WIDGET_VIEW: VIEW, "text/plain": "<Figure: A figure>", "text/html": RELEASED_STILL}
    theirs = [
        {WIDGET_VIEW: VIEW, "text/plain": "IntSlider(value=0)"},
        {WIDGET_VIEW: VIEW, "text/plain": "<Figure: mine>", "text/html": '<img alt="mine">'},
    ]
    notebook = notebook_of(ours, released, *theirs)
    saved = save(tmp_path, notebook)
    for cell in notebook.cells[:2]:
        del cell.outputs[0].data[WIDGET_VIEW]
    assert saved == notebook


def test_a_lessons_plain_sliders_are_saved_as_a_note_to_run_the_cells(tmp_path):
    sliders = {WIDGET_VIEW: VIEW, "text/plain": "interactive(children=())"}
    notebook = notebook_of(sliders, sliders)
    notebook.cells[0].metadata.tags = [SLIDERS_TAG]
    notebook.cells[1].metadata.tags = ["mine"]
    lessons, students = (cell.outputs[0].data for cell in save(tmp_path, notebook).cells)
    assert list(lessons) == ["text/plain"]
    assert "Run the cells" in lessons["text/plain"]
    assert students == sliders


def test_a_view_is_dropped_from_text_split_into_lines(ours):
    notebook = json.loads(nbformat.writes(notebook_of(ours)))
    drop_live_views(notebook)
    assert set(notebook["cells"][0]["outputs"][0]["data"]) == set(ours) - {WIDGET_VIEW}


@pytest.mark.filterwarnings("ignore:Overriding existing pre_save_hook")  # with itself
def test_a_users_own_hook_still_runs(ours, tmp_path):
    def stamp(model, **_):
        model["content"]["metadata"]["stamped"] = True

    saved = save(tmp_path, notebook_of(ours), pre_save_hook=stamp)
    assert saved.metadata.stamped
    assert WIDGET_VIEW not in saved.cells[0].outputs[0].data


def test_an_error_in_the_hook_does_not_stop_the_save(ours, tmp_path, monkeypatch):
    monkeypatch.setattr(saving, "drop_live_views", lambda _: 1 / 0)
    notebook = notebook_of(ours)
    assert save(tmp_path, notebook) == notebook


def test_the_server_loads_no_drawing_for_the_hook():
    code = (
        "import sys, shadowgeom.live.saving; print({'matplotlib', 'ipywidgets'} & {*sys.modules})"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "set()"


def test_latex_export_keeps_live_figures_and_stills(ours):
    notebook = notebook_of(ours, sg.figures.figure("slant")._repr_mimebundle_())
    latex, resources = LatexExporter().from_notebook_node(notebook)
    assert len(resources["outputs"]) == 2
    for name, content in resources["outputs"].items():
        assert content.startswith(b"\x89PNG")
        assert f"{{{name}}}" in latex
