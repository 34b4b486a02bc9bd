"""Remove live widgets from a notebook as it is saved, so that each figure reopens as its still.

A widget's model is lost when the kernel stops. If its view were saved, JupyterLab would show
"model not found" instead of the still. Jupyter's server imports this module, so keep it light.
"""

from typing import Any

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"
# Saved notebooks contain these strings, so their spelling must not change.
STILL_CLASS = "shadowgeom-still"
SLIDERS_TAG = "shadowgeom-sliders"  # tags a lesson's cell that shows plain ipywidgets
_STYLE_OF_1_0_0 = "height:auto;border-radius:6px;background-color:#ffffff"

_NO_SLIDERS = "Run the cells down to here, and the sliders will appear."


def drop_live_views(notebook: dict[str, Any]) -> None:
    """Remove the widget from each live figure's output, and from each cell with `SLIDERS_TAG`."""
    for cell in notebook["cells"]:
        for output in cell.get("outputs", []):
            data = output.get("data", {})
            if WIDGET_VIEW not in data:
                continue
            if _is_live_figure(data):
                del data[WIDGET_VIEW]
            elif SLIDERS_TAG in cell["metadata"].get("tags", []):
                output["data"] = {"text/plain": _NO_SLIDERS}


def _is_live_figure(data: dict[str, Any]) -> bool:
    # A notebook stores text either as one string or as a list of lines.
    plain, html = ("".join(data.get(kind, "")) for kind in ("text/plain", "text/html"))
    has_still = f'<p class="{STILL_CLASS}' in html or _STYLE_OF_1_0_0 in html
    return plain.startswith("<Figure: ") and has_still
