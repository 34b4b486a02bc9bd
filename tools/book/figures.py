"""Turn a picture into HTML: a still, and the data that static/figures.js needs to animate it."""

import json
from pathlib import Path
from typing import Any, get_args

from lessonkit.drawing.controls import Slider
from lessonkit.drawing.definition import Settings
from lessonkit.drawing.output.frame import as_svg
from lessonkit.drawing.scene import Layout
from lessonkit.drawing.typesetting import as_html
from lessonkit.widget import assets
from lessonkit.widget.frames import settings_to_json
from lessonkit.widget.spec import build_spec, control_values, presets
from shadowgeom.figures.catalogue import FIGURES, find
from shadowgeom.figures.controls import VIEW
from shadowgeom.figures.style import PALETTE

from . import BuildError, cache
from .charts import Chart
from .frames import FrameSeries, stops
from .pictures import Picture


class PictureWriter:
    """Writes the book's pictures. `html` queues the frames that `finish` later draws."""

    def __init__(self, site: Path, *, draft: bool) -> None:
        self._site, self._draft = site, draft
        self._series: dict[str, FrameSeries] = {}

    def html(self, picture: Picture, drag: list[str]) -> str:
        """Return a picture's HTML. `drag` names the settings that the reader may change."""
        if isinstance(picture, Chart):
            return picture.write(self._site)
        definition = find(picture.which)
        start = definition.resolve_settings(picture.settings)
        controls = {control.name: control for control in definition.controls}
        if unknown := set(drag) - set(controls):
            raise BuildError(f"Figure {picture.which!r} has no setting {min(unknown)!r} to drag.")
        offered = {name: control_values(definition, controls[name], start) for name in drag}
        spec = build_spec(definition, start, offered)
        slider_values = [
            c.describe(start[c.name]) for c in map(controls.get, drag) if isinstance(c, Slider)
        ]
        still = _still(spec["frames"], slider_values)
        if not drag:
            return f'<div class="figure">{still}</div>'
        bases = []
        for name, preset in presets(definition, start).items():
            base = start | preset
            files = {
                layout: self._frame_files(picture.which, base, offered, layout, base != start)
                for layout in get_args(Layout)
            }
            bases.append({"name": name, "settings": settings_to_json(definition, base), **files})
        data = json.dumps({"spec": spec, "bases": bases}, ensure_ascii=False, separators=(",", ":"))
        script = '<script type="application/json">' + data.replace("<", r"\u003c") + "</script>"
        return f'<div class="figure" data-drag="{" ".join(drag)}">{still}{script}</div>'

    def finish(self, cache_folder: Path) -> None:
        """Write the frames, and the script and style sheet that JupyterLab also uses."""
        files = {
            **dict(
                zip(
                    self._series, cache.results([*self._series.values()], cache_folder), strict=True
                )
            ),
            "_static/live.js": assets.script().encode(),
            "_static/live.css": _stylesheet().encode(),
        }
        for name, content in files.items():
            (self._site / name).parent.mkdir(exist_ok=True)
            (self._site / name).write_bytes(content)

    def _frame_files(
        self,
        which: int | str,
        base: Settings,
        offered: dict[str, list[Any]],
        layout: Layout,
        is_preset: bool,
    ) -> dict[str, Any]:
        """Queue each control's frames, starting from `base`. Return figures.js's `FrameFiles`."""
        use = "draft" if self._draft else "preset" if is_preset else layout
        files, sliders = {"": self._queue(FrameSeries(which, base, None, (), layout))}, {}
        for control in find(which).controls:
            if (name := control.name) in offered:
                values = stops(control, offered[name], base[name], use)
                files[name] = self._queue(FrameSeries(which, base, name, values, layout))
                if isinstance(control, Slider):
                    sliders[name] = values
        return {"files": files, "stops": sliders}

    def _queue(self, series: FrameSeries) -> str:
        """Queue a series of frames to be drawn, and return the name that its file will have."""
        # Not named .gz, because some servers would tell the browser to decompress it first.
        file = f"frames/{cache.key(series)}.bin"
        self._series[file] = series
        return file


def _stylesheet() -> str:
    """Return the widget's CSS, plus a dark theme and rules that hide handles which cannot move."""
    names = {control.name for definition in FIGURES.values() for control in definition.controls}
    handles = [(name, f'[data-setting="{name}"]') for name in sorted(names)]
    fixed = ",".join(
        f'.figure:not([data-drag~="{name}"]) {part}'
        for name, part in [*handles, (VIEW.name, ".sg-hint")]
    )
    dark = PALETTE.css_variables("dark")
    dark_rule = f"@media screen and (prefers-color-scheme:dark){{:root{{{dark}}}}}"
    return f"{assets.stylesheet(PALETTE)}{dark_rule}{fixed}{{display:none}}"


def _still(frames: list[Any], slider_values: list[str]) -> str:
    pictures = "".join(f'<div class="{frame["layout"]}">{as_svg(frame)}</div>' for frame in frames)
    readouts = frames[0]["readouts"]
    caption = f"Drawn for {as_html(', '.join(slider_values))}." if slider_values else ""
    return (
        f'<div class="still">{pictures}<div class="readouts sg-words">{readouts}</div>'
        f'<div class="remark sg-words">{frames[0]["remark"]} {caption}</div></div>'
    )
