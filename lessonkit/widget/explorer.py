"""A live figure, as Python sees it."""

from functools import cached_property, partial
from typing import Any

import ipywidgets as widgets

from shadowgeom.figures.catalogue import find
from shadowgeom.live.saving import STILL_CLASS, WIDGET_VIEW

from ..drawing.output.embed import bundle
from ..drawing.output.printed import to_figure
from ..drawing.plate import Plate, Settings, Slider
from .cells import when_cell_reruns
from .controls import button_widget, control_widget, play_widget
from .spec import presets, reachable
from .strips import moved
from .widget import View

_NOTE = f'<p class="{STILL_CLASS} notebook-only"><small><i>{{}}</i></small></p>'
_ASLEEP = _NOTE.format("This is a still. Run the cells down to here, and it will move.")
_NO_FRONT_END = _NOTE.format(
    "This is a still. To make it move, install anywidget where Jupyter itself runs, and reload."
)


def explore(which: int | str = "overview", /, **settings: Any) -> "Explorer":
    """A figure to drag, with sliders: 1 to 5, or a name such as "overview". End a cell with it.

    Settings, such as `date_angle_deg=30`, say where the sliders start.
    """
    plate = find(which)
    return Explorer(plate, plate.settings(settings))


class Explorer:
    """A live figure. `controls["date_angle_deg"].value` reads a setting, or moves it.

    It makes no widget until it is shown, or one is asked for.
    """

    def __init__(self, plate: Plate, settings: Settings) -> None:
        self._plate, self._start, self._settings = plate, settings, settings
        self._views: list[View] = []

    @cached_property
    def controls(self) -> dict[str, Any]:
        """An ipywidgets slider or menu for each setting, by name, that keeps in step with it."""
        controls = {}
        for control in self._plate.controls:
            values = reachable(self._plate, control, self._start)
            controls[control.name] = control_widget(control, values, self._settings[control.name])
            controls[control.name].observe(partial(self._on_control, control.name), "value")
        return controls

    @cached_property
    def buttons(self) -> dict[str, Any]:
        """The presets and "Reset", each with a `click()`."""
        return {
            name: button_widget(name, partial(self._move_to, values))
            for name, values in presets(self._plate, self._start).items()
        }

    @cached_property
    def players(self) -> dict[str, Any]:
        """An ipywidgets play button for each setting that plays."""
        sliders = [c for c in self._plate.controls if isinstance(c, Slider) and c.plays]
        return {slider.name: play_widget(slider, self.controls[slider.name]) for slider in sliders}

    @cached_property
    def picture(self) -> Any:
        """The picture alone, as an HTML widget that keeps in step."""
        return widgets.HTML(self._still()["text/html"])

    @cached_property
    def widget(self) -> Any:
        """The whole figure, to put among other widgets."""
        return self._new_view(self._still()["text/html"]).box

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        """The live view, and a still of it for wherever no kernel runs."""
        still = self._still()
        view = self._new_view(still["text/html"])
        when_cell_reruns(partial(self._close, view))
        return {
            **still,
            "text/html": still["text/html"] + _ASLEEP,
            WIDGET_VIEW: view.box._repr_mimebundle_()[WIDGET_VIEW],
        }

    def _still(self) -> dict[str, Any]:
        scene = self._plate.draw("wide", **self._settings)
        return bundle(to_figure(scene), scene.alt)

    def _new_view(self, still_html: str) -> View:
        view = View(self._plate, self._start, still_html + _NO_FRONT_END, self._move_to)
        view.show(self._settings)
        self._views.append(view)
        return view

    def _close(self, view: View) -> None:
        self._views.remove(view)
        view.close()

    def _on_control(self, name: str, change: dict[str, Any]) -> None:
        if change["new"] != self._settings[name]:
            self._move_to(moved(self._plate, self._settings, name, change["new"]))

    def _move_to(self, values: Settings) -> None:
        self._settings = {**self._settings, **values}
        for view in list(self._views):
            view.show(self._settings)
        # An observer of one control may move another, so each takes the latest value.
        for name, control in vars(self).get("controls", {}).items():
            control.value = self._settings[name]
        if "picture" in vars(self):
            self.picture.value = self._still()["text/html"]
