"""A picture as HTML: a figure's still, and what static/figures.js needs to wake it."""

import json
from pathlib import Path
from typing import Any, get_args

from lessonkit.drawing.lettering import as_html
from lessonkit.drawing.output.css import variables
from lessonkit.drawing.output.frame import as_svg
from lessonkit.drawing.plate import VIEW, Settings, Slider
from lessonkit.drawing.scene import Layout
from lessonkit.drawing.style import DARK
from lessonkit.widget import assets
from lessonkit.widget.spec import describe, presets, reachable
from lessonkit.widget.strips import to_page
from shadowgeom.figures.catalogue import PLATES, find

from . import BuildError, cache
from .charts import Chart
from .pictures import Picture
from .strips import Strip, stops


class Figures:
    """Gives each picture's HTML, and notes the strips that it needs. `finish` draws them all."""

    def __init__(self, site: Path, *, draft: bool) -> None:
        self._site, self._draft = site, draft
        self._strips: dict[str, Strip] = {}

    def html(self, picture: Picture, drag: list[str]) -> str:
        if isinstance(picture, Chart):
            return picture.write(self._site)
        plate = find(picture.which)
        start = plate.settings(picture.settings)
        controls = {control.name: control for control in plate.controls}
        if unknown := set(drag) - set(controls):
            raise BuildError(f"Figure {picture.which!r} has no setting {min(unknown)!r} to drag.")
        offered = {name: reachable(plate, controls[name], start) for name in drag}
        spec = describe(plate, start, offered)
        quoted = [c.quote(start[c.name]) for c in map(controls.get, drag) if isinstance(c, Slider)]
        still = _still(spec["frames"], quoted)
        if not drag:
            return f'<div class="figure">{still}</div>'
        bases = []
        for name, preset in presets(plate, start).items():
            base = start | preset
            strips = {
                layout: self._strips_from(picture.which, base, offered, layout, base != start)
                for layout in get_args(Layout)
            }
            bases.append({"name": name, "settings": to_page(plate, base), **strips})
        data = json.dumps({"spec": spec, "bases": bases}, ensure_ascii=False, separators=(",", ":"))
        script = '<script type="application/json">' + data.replace("<", r"\u003c") + "</script>"
        return f'<div class="figure" data-drag="{" ".join(drag)}">{still}{script}</div>'

    def finish(self, kept: Path) -> None:
        """Write the strips, and the script and style sheet that JupyterLab also uses."""
        files = {
            **dict(zip(self._strips, cache.results([*self._strips.values()], kept), strict=True)),
            "_static/live.js": assets.script().encode(),
            "_static/live.css": _stylesheet().encode(),
        }
        for name, content in files.items():
            (self._site / name).parent.mkdir(exist_ok=True)
            (self._site / name).write_bytes(content)

    def _strips_from(
        self,
        which: int | str,
        base: Settings,
        offered: dict[str, list[Any]],
        layout: Layout,
        is_preset: bool,
    ) -> dict[str, Any]:
        """`Strips`, in static/figures.js."""
        use = "draft" if self._draft else "preset" if is_preset else layout
        files, sliders = {"": self._file(Strip(which, base, None, (), layout))}, {}
        for control in find(which).controls:
            if (name := control.name) in offered:
                values = stops(control, offered[name], base[name], use)
                files[name] = self._file(Strip(which, base, name, values, layout))
                if isinstance(control, Slider):
                    sliders[name] = values
        return {"files": files, "stops": sliders}

    def _file(self, strip: Strip) -> str:
        # Not .gz: a server may then have the browser unpack it before the script can.
        file = f"frames/{cache.name_of(strip)}.bin"
        self._strips[file] = strip
        return file


def _stylesheet() -> str:
    """JupyterLab's, dark when the system is, and with no grip or hint for what cannot be moved."""
    names = {control.name for plate in PLATES.values() for control in plate.controls}
    grips = [(name, f'[data-setting="{name}"]') for name in sorted(names)]
    idle = ",".join(
        f'.figure:not([data-drag~="{name}"]) {part}'
        for name, part in [*grips, (VIEW.name, ".sg-hint")]
    )
    night = f"@media screen and (prefers-color-scheme:dark){{:root{{{variables(DARK)}}}}}"
    return f"{assets.stylesheet()}{night}{idle}{{display:none}}"


def _still(frames: list[Any], quoted: list[str]) -> str:
    pictures = "".join(f'<div class="{frame["layout"]}">{as_svg(frame)}</div>' for frame in frames)
    readouts = "".join(
        f'<div style="color:{line["colour"]}"><b>{line["tag"]}</b> {line["html"]}</div>'
        for line in frames[0]["readouts"]
    )
    given = f"Drawn for {as_html(', '.join(quoted))}." if quoted else ""
    return (
        f'<div class="still">{pictures}<div class="readouts sg-words">{readouts}</div>'
        f'<div class="remark sg-words">{frames[0]["remark"]} {given}</div></div>'
    )
