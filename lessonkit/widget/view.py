"""The kernel's half of a live figure. The other half is frontend/kernel.js."""

from collections.abc import Callable, Iterable, Iterator
from time import perf_counter
from typing import Any

import anywidget
import ipywidgets as widgets
import traitlets

from ..drawing.definition import FigureDefinition, Settings
from ..drawing.style import Palette
from .assets import script, stylesheet
from .frames import draw_all_layouts, encode_frames, settings_from_json, settings_to_json
from .spec import build_spec

# A cell that is run meanwhile waits for what is left of this. It is no shorter, because passing an
# ask and its answer costs Jupyter as much as two frames do.
_ANSWER_S = 0.08
_DARK = 'body:is([data-jp-theme-light="false"], .vscode-dark), html[theme="dark"] body'
# This arrives only where anywidget works. Elsewhere the still stays, and its error is hidden.
_SWAP = """
.sg-output.sg-output > .sg-still { display: none; }
.sg-output.sg-output > .sg-live { display: block !important; margin: 0; }
"""


class _Channel(widgets.Widget):  # type: ignore[misc]
    """What the kernel and the page share.

    The anywidget cannot carry it: one that takes two seconds to load, as in a page busy with
    formulas, drops every later message.
    """

    spec = traitlets.Dict().tag(sync=True)
    settings = traitlets.Dict().tag(sync=True)
    frames: Any = traitlets.List().tag(sync=True)


class _Script(anywidget.AnyWidget):
    _esm = script("kernel.js")
    _css = traitlets.Unicode().tag(sync=True)
    channel_id = traitlets.Unicode().tag(sync=True)


class FigureView:
    """One showing of a figure. It keeps no frames: the page asks for them, a few at a time."""

    def __init__(
        self,
        definition: FigureDefinition,
        start: Settings,
        palette: Palette,
        still_html: str,
        on_move: Callable[[Settings], None],
    ) -> None:
        self._definition, self._start, self._on_move = definition, start, on_move
        self._showing = False
        spec = build_spec(definition, start)
        settings, frames = spec.pop("settings"), spec.pop("frames")
        self._channel = _Channel(spec=spec, settings=settings, frames=frames)
        self._channel.on_msg(self._answer)
        self._channel.observe(self._report, "settings")
        self._still = widgets.HTML(still_html).add_class("sg-still")
        live = _Script(channel_id=self._channel.model_id, _css=stylesheet(palette, _DARK) + _SWAP)
        holder = widgets.Box([live], layout={"display": "none"}).add_class("sg-live")
        self.box = widgets.VBox([self._still, holder]).add_class("sg-output")
        shown = [self.box, holder, live, self._still]
        self._parts = [*shown, *(part.layout for part in shown), self._still.style, self._channel]

    def show(self, settings: Settings) -> None:
        """Go to settings from Python. Their frames go too, since a running cell answers no asks."""
        if (shown := settings_to_json(self._definition, settings)) == self._channel.settings:
            return
        self._showing = True
        try:
            with self._channel.hold_sync():
                self._channel.frames = draw_all_layouts(self._definition, settings)
                self._channel.settings = shown
        finally:
            self._showing = False

    def close(self) -> None:
        for part in self._parts:
            part.close()

    def _report(self, change: dict[str, Any]) -> None:
        if not self._showing:
            self._on_move(settings_from_json(self._definition, change["new"], self._start))

    def _answer(self, _: object, request: dict[str, Any], __: object) -> None:
        if request.get("awake"):
            self._still.value = ""
            return
        definition, name = self._definition, request["name"]
        try:
            settings = settings_from_json(definition, request["settings"], self._start)
            values = (
                settings_from_json(definition, {**request["settings"], name: value}, self._start)[
                    name
                ]
                for value in _while_there_is_time(request["values"])
            )
            encoded = encode_frames(definition, settings, name, values, request["layout"])
        except Exception as error:  # the page is waiting, and is the place to say so
            self._channel.send({"id": request["id"], "error": str(error)})
        else:
            self._channel.send({"id": request["id"]}, [encoded])


def _while_there_is_time(values: Iterable[Any]) -> Iterator[Any]:
    end = perf_counter() + _ANSWER_S
    for value in values:
        yield value
        if perf_counter() > end:
            return
