"""The object that shows a live figure in a notebook, and lets Python read and set its controls."""

from functools import cached_property, partial
from typing import Any

import ipywidgets as widgets

from ..drawing.controls import Slider
from ..drawing.definition import FigureDefinition, Settings
from ..drawing.output.embed import mime_bundle
from ..drawing.output.still import to_matplotlib
from ..drawing.style import Palette
from .cells import when_cell_reruns
from .controls import button_widget, control_widget, play_widget
from .saving import STILL_CLASS, WIDGET_VIEW
from .spec import control_values, presets
from .view import FigureView

_NOTE = f'<p class="{STILL_CLASS} notebook-only"><small><i>{{}}</i></small></p>'
_NO_KERNEL = _NOTE.format("This is a still. Run the cells down to here, and it will move.")
_NO_FRONT_END = _NOTE.format(
    "This is a still. To make it move, install anywidget where Jupyter itself runs, and reload."
)


class Explorer:
    """A live figure. Read or assign `controls[name].value` to get or change a setting."""

    def __init__(self, definition: FigureDefinition, settings: Settings, palette: Palette) -> None:
        self._palette = palette
        self._definition, self._start, self._settings = definition, settings, settings
        self._views: list[FigureView] = []

    @cached_property
    def controls(self) -> dict[str, Any]:
        """An ipywidgets slider or dropdown for each setting, kept in sync with the figure."""
        controls = {}
        for control in self._definition.controls:
            values = control_values(self._definition, control, self._start)
            controls[control.name] = control_widget(control, values, self._settings[control.name])
            controls[control.name].observe(partial(self._on_control, control.name), "value")
        return controls

    @cached_property
    def buttons(self) -> dict[str, Any]:
        """An ipywidgets button for each preset and for "Reset", by label."""
        return {
            name: button_widget(name, partial(self._update, values))
            for name, values in presets(self._definition, self._start).items()
        }

    @cached_property
    def players(self) -> dict[str, Any]:
        """An ipywidgets play button for each slider that can be animated."""
        sliders = [c for c in self._definition.controls if isinstance(c, Slider) and c.play_label]
        return {slider.name: play_widget(slider, self.controls[slider.name]) for slider in sliders}

    @cached_property
    def picture(self) -> Any:
        """The figure's still, as an HTML widget that is redrawn whenever a setting changes."""
        return widgets.HTML(self._still()["text/html"])

    @cached_property
    def widget(self) -> Any:
        """The live figure with its controls, as one widget to put in a layout of your own."""
        return self._new_view(self._still()["text/html"]).box

    @property
    def definition_and_settings(self) -> tuple[FigureDefinition, Settings]:
        return self._definition, self._settings

    def _repr_mimebundle_(self, **_: Any) -> dict[str, Any]:
        """Return the live widget, together with a still that is shown when there is no kernel."""
        still = self._still()
        view = self._new_view(still["text/html"])
        when_cell_reruns(partial(self._close, view))
        return {
            **still,
            "text/html": still["text/html"] + _NO_KERNEL,
            WIDGET_VIEW: view.box._repr_mimebundle_()[WIDGET_VIEW],
        }

    def _still(self) -> dict[str, Any]:
        scene = self._definition.build_scene("wide", **self._settings)
        return mime_bundle(to_matplotlib(scene), scene.alt)

    def _new_view(self, still_html: str) -> FigureView:
        fallback = still_html + _NO_FRONT_END
        view = FigureView(self._definition, self._start, self._palette, fallback, self._update)
        view.show(self._settings)
        self._views.append(view)
        return view

    def _close(self, view: FigureView) -> None:
        self._views.remove(view)
        view.close()

    def _on_control(self, name: str, change: dict[str, Any]) -> None:
        if change["new"] != self._settings[name]:
            self._update(self._definition.change_setting(self._settings, name, change["new"]))

    def _update(self, values: Settings) -> None:
        self._settings = {**self._settings, **values}
        for view in list(self._views):
            view.show(self._settings)
        # An observer may change another setting during this loop, so read `_settings` each time.
        for name, control in vars(self).get("controls", {}).items():
            control.value = self._settings[name]
        if "picture" in vars(self):
            self.picture.value = self._still()["text/html"]
