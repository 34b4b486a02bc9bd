"""Read a figure's shapes back by name, in the coordinates of their own panel."""

import numpy as np

from shadowgeom.figures.catalogue import FIGURES


def scene_of(which, layout="wide", **settings):
    return FIGURES[which].build_scene(layout, **FIGURES[which].resolve_settings(settings))


class Drawing:
    def __init__(self, which, **settings):
        self.scene = scene_of(which, **settings)

    def pixels(self, panel, name):
        shapes = [shape for shape in self.scene.viewports[panel].shapes if shape.name == name]
        assert shapes, f"nothing called {name!r} is drawn in {panel!r}"
        return np.vstack([polyline for shape in shapes for polyline in shape.polylines])

    def curve(self, panel, name):
        view = self.scene.viewports[panel]
        return (self.pixels(panel, name) - view.origin) @ np.linalg.inv(view.matrix)

    def point(self, panel, name):
        return middle(self.curve(panel, name))

    def sweep(self, panel, name):
        """The degrees through which a curve turns about the origin, anticlockwise."""
        x, y = self.curve(panel, name).T
        turns = np.unwrap(np.arctan2(y, x))
        return np.degrees(turns[-1] - turns[0])

    def has(self, panel, name):
        return any(shape.name == name for shape in self.scene.viewports[panel].shapes)

    @property
    def text(self):
        readouts = [readout.text for readout in self.scene.readouts]
        return " ".join(
            [*(label.text for label in self.scene.labels), *readouts, self.scene.remark]
        )


def middle(outline):
    """Return the centre of a marker. Its last point repeats its first, so that is left out."""
    return outline[:-1].mean(axis=0)
