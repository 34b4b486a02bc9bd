"""The definition of a figure: the function that draws it, and its controls."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from .controls import Dropdown, Slider
from .scene import Layout, Scene

Settings: TypeAlias = dict[str, Any]


@dataclass(frozen=True)
class FigureDefinition:
    draw: Callable[..., None]  # called with an empty scene, and each setting as a keyword
    controls: tuple[Slider | Dropdown, ...]
    presets: Mapping[str, Settings] = field(default_factory=dict)  # by the label of their button
    # Given the settings before and after a reader's change, this returns others that change too.
    linked_changes: Callable[[Settings, Settings], Settings] | None = None
    number: int | None = None  # shown as "Figure 3"

    def resolve_settings(self, given: Mapping[str, Any]) -> Settings:
        """Validate the given settings, and fill in the defaults of the others."""
        names = [control.name for control in self.controls]
        for name, value in given.items():
            if name not in names:
                raise TypeError(
                    f"{name}={value!r} is not a setting of this figure. "
                    f"Type any of: {', '.join(names)}."
                )
        return {c.name: c.validate(given.get(c.name, c.default)) for c in self.controls}

    def change_setting(self, settings: Settings, name: str, value: Any) -> Settings:
        """Return the settings with `name` set to `value`, and any linked settings updated."""
        after = {**settings, name: value}
        return after | self.linked_changes(settings, after) if self.linked_changes else after

    def build_scene(self, layout: Layout = "wide", /, **settings: Any) -> Scene:
        """Draw the figure. Every setting must be given, as `resolve_settings` returns them."""
        sliders = [control for control in self.controls if isinstance(control, Slider)]
        scene = Scene(layout, settings, {s.name: s.track for s in sliders}, self.number)
        self.draw(scene, **settings)
        rotations = {viewport.rotation_setting for viewport in scene.viewports.values()}
        described = [s.describe(settings[s.name]) for s in sliders if s.name not in rotations]
        scene.settings_text = ",  ".join(described)
        return scene
