"""The kernel's half of a live figure. The other half is frontend/kernel.js."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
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

# The time spent drawing frames for one request, and so the longest that a cell is kept waiting.
# Less would be wasteful: Jupyter's overhead for a request equals the time to draw two frames.
_RESPONSE_S = 0.08
_DARK_SELECTOR = 'body:is([data-jp-theme-light="false"], .vscode-dark), html[theme="dark"] body'
# This CSS loads only if anywidget works. If not, the still stays and anywidget's error is hidden.
_HIDE_STILL = """
.sg-output.sg-output > .sg-still { display: none; }
.sg-output.sg-output > .sg-live { display: block !important; margin: 0; }
"""


class _Channel(widgets.Widget):  # type: ignore[misc]
    """A plain widget that carries the state and messages between the kernel and the browser.

    The anywidget cannot do this job. If it takes two seconds to load, as it may in a page with
    many formulas, it drops every later message.
    """

    spec = traitlets.Dict().tag(sync=True)
    settings = traitlets.Dict().tag(sync=True)
    frames: Any = traitlets.List().tag(sync=True)


class _Script(anywidget.AnyWidget):
    _esm = script("kernel.js")
    _css = traitlets.Unicode().tag(sync=True)
    channel_id = traitlets.Unicode().tag(sync=True)


class FigureView:
    """One displayed copy of a live figure. It draws frames as the browser requests them."""

    def __init__(
        self,
        definition: FigureDefinition,
        start: Settings,
        palette: Palette,
        still_html: str,
        on_change: Callable[[Settings], None],
    ) -> None:
        self._definition, self._start, self._on_change = definition, start, on_change
        self._sending = False
        spec = build_spec(definition, start)
        settings, frames = spec.pop("settings"), spec.pop("frames")
        self._channel = _Channel(spec=spec, settings=settings, frames=frames)
        self._channel.on_msg(self._on_request)
        self._channel.observe(self._on_settings, "settings")
        self._still = widgets.HTML(still_html).add_class("sg-still")
        live = _Script(
            channel_id=self._channel.model_id,
            _css=stylesheet(palette, _DARK_SELECTOR) + _HIDE_STILL,
        )
        holder = widgets.Box([live], layout={"display": "none"}).add_class("sg-live")
        self.box = widgets.VBox([self._still, holder]).add_class("sg-output")
        shown = [self.box, holder, live, self._still]
        self._parts = [*shown, *(part.layout for part in shown), self._still.style, self._channel]

    def show(self, settings: Settings) -> None:
        """Send new settings to the browser. Send frames too, as a busy kernel cannot reply."""
        if (shown := settings_to_json(self._definition, settings)) == self._channel.settings:
            return
        self._sending = True
        try:
            with self._channel.hold_sync():
                self._channel.frames = draw_all_layouts(self._definition, settings)
                self._channel.settings = shown
        finally:
            self._sending = False

    def close(self) -> None:
        for part in self._parts:
            part.close()

    def _on_settings(self, change: dict[str, Any]) -> None:
        if not self._sending:
            self._on_change(settings_from_json(self._definition, change["new"], self._start))

    def _on_request(self, _: object, request: dict[str, Any], __: object) -> None:
        if request.get("ready"):  # the script is running, so the still is no longer needed
            self._still.value = ""
            return
        try:
            encoded = self._draw(request)
        except Exception as error:  # JupyterLab would hide a traceback, so the figure shows it
            message = f"This figure could not be drawn. {type(error).__name__}: {error}"
            self._channel.send({"id": request["id"], "error": message})
        else:
            self._channel.send({"id": request["id"]}, [encoded])

    def _draw(self, request: dict[str, Any]) -> bytes:
        parse = partial(settings_from_json, self._definition, start=self._start)
        name, base = request["name"], request["settings"]
        values = (parse({**base, name: value})[name] for value in _until_timeout(request["values"]))
        return encode_frames(self._definition, parse(base), name, values, request["layout"])


def _until_timeout(values: Iterable[Any]) -> Iterator[Any]:
    """Yield values until `_RESPONSE_S` seconds have passed. The first is always yielded."""
    deadline = perf_counter() + _RESPONSE_S
    for value in values:
        yield value
        if perf_counter() > deadline:
            return
