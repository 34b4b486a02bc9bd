"""A figure's controls as ordinary ipywidgets, for Python to read, set, observe and link."""

from collections.abc import Callable, Sequence
from typing import Any

import ipywidgets as widgets

from ..drawing.controls import Dropdown, Slider
from .frames import json_value
from .spec import PLAY_STEP, PLAY_STEP_S


class _UnevenSlider(widgets.SelectionSlider):  # type: ignore[misc]
    """A slider with unevenly spaced stops. Setting a value between them adds it as a stop."""

    options: Any

    def __init__(self, slider: Slider, stops: Sequence[float], value: float, **more: Any) -> None:
        self._slider, self._stops = slider, stops
        super().__init__(options=self._options_with(value), value=value, **more)

    def __setattr__(self, name: str, value: Any) -> None:
        if name == "value" and self.options:
            value = self._slider.validate(value)
            if value not in self._options_values:
                self._initializing_traits_ = True  # or ipywidgets would select the first option
                self.options = self._options_with(value)
                self._initializing_traits_ = False
        super().__setattr__(name, value)

    def _options_with(self, value: float) -> list[tuple[str, float]]:
        return [(f"{stop:,.10g}", stop) for stop in sorted({*self._stops, value})]


def control_widget(control: Slider | Dropdown, values: Sequence[Any], value: Any) -> Any:
    common = {"description": control.label, "tooltip": control.name}
    if isinstance(control, Dropdown):
        options = {json_value(control, option): option for option in values}
        return widgets.Dropdown(options=options, value=value, **common)
    if control.stops:
        return _UnevenSlider(control, values, value, **common)
    return widgets.FloatSlider(value, min=values[0], max=values[-1], step=control.step, **common)


def button_widget(text: str, action: Callable[[], None]) -> Any:
    button = widgets.Button(description=text)
    button.on_click(lambda _: action())
    return button


def play_widget(control: Slider, slider: Any) -> Any:
    player = widgets.Play(max=10**9, interval=round(1000 * PLAY_STEP_S), show_repeat=False)

    def advance(change: dict[str, Any]) -> None:
        if change["new"] > change["old"]:  # the stop button resets the count to 0
            ahead = slider.value + PLAY_STEP - control.low
            slider.value = control.low + ahead % (control.period or control.high - control.low)

    player.observe(advance, "value")
    return player
