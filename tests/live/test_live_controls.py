"""A live figure, moved from Python."""

import gc
import weakref
from types import SimpleNamespace

import ipywidgets
import pytest
from IPython.core.events import EventManager, available_events
from pytest import approx

import shadowgeom as sg
from lessonkit.widget.saving import WIDGET_VIEW
from shadowgeom.figures.catalogue import FIGURES
from shadowgeom.live import Explorer

OPEN_WIDGETS = ipywidgets.widget._instances


def channel_of(box):
    return OPEN_WIDGETS[box.children[1].children[0].channel_id]


def shown(explorer):
    """The wide frame that the page was last given."""
    return channel_of(explorer.widget).frames[0]


@pytest.mark.parametrize("which", FIGURES)
def test_each_control_changes_the_picture_and_reset_undoes_it(which, monkeypatch):
    monkeypatch.setattr(Explorer, "_still", lambda _: {"text/html": ""})  # slow, and not used here
    explorer = sg.explore(which)
    first = shown(explorer)
    for name, control in explorer.controls.items():
        if hasattr(control, "options"):
            control.index = (control.index + 1) % len(control.options)
        else:
            control.value = 0.63 * control.min + 0.37 * control.max
        assert shown(explorer)["elements"] != first["elements"], f"{name} is dead"
        explorer.buttons["Reset"].click()
        assert shown(explorer) == first


def test_explore_returns_the_class_that_release_1_0_0_had_in_live():
    assert isinstance(sg.explore(1), Explorer)


def test_the_output_is_a_widget_a_picture_and_stable_text():
    output = sg.explore(3)._repr_mimebundle_()
    still = sg.figures.figure(3)._repr_mimebundle_()
    assert output.pop(WIDGET_VIEW)["model_id"] in OPEN_WIDGETS
    assert output == {**still, "text/html": output["text/html"]}
    assert "Run the cells" in output["text/html"].removeprefix(still["text/html"])


def test_a_figure_moved_before_it_is_shown_is_shown_moved():
    explorer = sg.explore(5, altitude_km=400, date_angle_deg=0)
    explorer.controls["hour_angle_deg"].value = 90
    assert "T = 16.30 minutes" in explorer._repr_mimebundle_()["text/plain"]
    assert "T = 16.30 minutes" in shown(explorer)["alt"]


def test_the_picture_alone_stays_in_sync():
    explorer = sg.explore(5, altitude_km=400, date_angle_deg=0)
    assert "T = 16.30 minutes" not in explorer.picture.value
    explorer.controls["hour_angle_deg"].value = 90
    assert "T = 16.30 minutes" in explorer.picture.value


def test_a_start_between_steps_or_beyond_the_ends_is_kept():
    start = {"altitude_km": 50_123, "hour_angle_deg": 120.3, "obliquity_deg": 75}
    explorer = sg.explore(5, **start)
    explorer.controls["date_angle_deg"].value = 7
    assert {name: explorer.controls[name].value for name in start} == start
    assert shown(explorer)["settings"].items() >= {**start, "date_angle_deg": 7}.items()


def test_the_altitude_takes_any_good_value_in_one_move():
    altitude, seen = sg.explore(5).controls["altitude_km"], []
    altitude.observe(lambda change: seen.append(change.new), "value")
    for km in (420, 421, 900):
        altitude.value = km
    with pytest.raises(ValueError, match="inside the planet"):
        altitude.value = -1
    assert (seen, altitude.value, altitude.label) == ([420, 421, 900], 900, "900")


def test_a_preset_is_sent_once_and_exactly():
    explorer, frames = sg.explore(), []
    assert explorer.controls["altitude_km"].value != approx(649.263)
    channel_of(explorer.widget).observe(frames.append, "frames")
    explorer.buttons["Gravity Probe B"].click()
    assert len(frames) == 1
    assert explorer.controls["altitude_km"].value == approx(649.263)
    assert "to 35.4 minutes" in shown(explorer)["alt"]
    explorer.buttons["Mars"].click()
    assert explorer.controls["body"].value == sg.MARS


def test_a_fixed_plane_carries_its_hour_angle_through_the_year():
    explorer = sg.explore()
    explorer.buttons["Gravity Probe B"].click()
    for D in range(1, 131):
        explorer.controls["date_angle_deg"].value = D
    nu = sg.fixed_plane_hour_angle_deg(node_right_ascension_deg=343.26, date_angle_deg=130) % 180
    assert explorer.controls["hour_angle_deg"].value == approx(nu)
    explorer.buttons["Dawn–dusk"].click()
    explorer.controls["date_angle_deg"].value = 130
    assert explorer.controls["hour_angle_deg"].value == 90


def test_a_move_in_the_page_reaches_observers_and_linked_figures():
    one, other, seen = sg.explore(1), sg.explore(3), []
    date = one.controls["date_angle_deg"]
    date.observe(lambda change: seen.append(change.new), "value")
    ipywidgets.link((date, "value"), (other.controls["date_angle_deg"], "value"))
    live = channel_of(one.widget)
    frames = live.frames
    live.set_state({"settings": {**live.settings, "date_angle_deg": 77}})
    assert seen == [77]
    assert shown(other)["settings"]["date_angle_deg"] == 77
    assert live.frames is frames, "the page has that frame already"


def test_a_planet_of_your_own_survives_the_page():
    venus = sg.Body(radius_km=6051.8, mu_km3_s2=324859, obliquity_deg=2.6, name="<b>Venus</b>")
    explorer = sg.explore(body=venus)
    live = channel_of(explorer.widget)
    live.set_state({"settings": {**live.settings, "altitude_km": 900}})
    assert explorer.controls["body"].value == venus
    assert "&lt;b&gt;Venus" in str(shown(explorer)["readouts"])


def test_play_goes_on_from_the_slider_and_wraps_round():
    explorer = sg.explore(1, date_angle_deg=356)
    player, visited = explorer.players["date_angle_deg"], []
    for beat in (1, 2, 9, 0):  # beats were skipped, then stop was pressed
        player.value = beat
        visited.append(explorer.controls["date_angle_deg"].value)
    assert visited == [358, 0, 2, 2]


def test_running_a_cell_again_frees_its_figure_and_no_other(monkeypatch):
    shell = SimpleNamespace(events=EventManager(None, available_events))
    monkeypatch.setattr("lessonkit.widget.cells.get_ipython", lambda: shell)

    def run(cell, explorer):
        shell.parent_header = {"metadata": {"cellId": cell}}
        shell.events.trigger("pre_run_cell", SimpleNamespace(cell_id=cell))
        return explorer._repr_mimebundle_()[WIDGET_VIEW]["model_id"]

    explorer = sg.explore("slant")
    elsewhere, first = run("a", explorer), run("b", explorer)
    count, freed = len(OPEN_WIDGETS), weakref.ref(channel_of(OPEN_WIDGETS[first]))
    run("b", explorer)
    gc.collect()
    assert len(OPEN_WIDGETS) == count
    assert freed() is None
    assert elsewhere in OPEN_WIDGETS
