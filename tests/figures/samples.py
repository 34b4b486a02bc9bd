"""Each figure over its whole range, drawn once for the tests that hold for every figure."""

from functools import cache
from itertools import cycle

import numpy as np

from lessonkit.drawing.controls import Dropdown
from shadowgeom.figures.catalogue import FIGURES

# Where ellipses open, points merge or an orbit grazes; and values typed beyond a slider's ends.
AWKWARD = {
    "date_angle_deg": [90, 180, 270, 89.999, 1e-9],
    "hour_angle_deg": [90, 135, 1e-6],
    "obliquity_deg": [23.44, 1e-6, 89, 90],
    "beta_deg": [1e-6, 1, 89.999],
    "inclination_deg": [90],
    "altitude_km": [0, 574, 35786, 400_000],
}
MIXTURES = 40


def openings(definition):
    """The figure as it opens, at each preset, and with each choice of each menu."""
    menus = [control for control in definition.controls if isinstance(control, Dropdown)]
    choices = [{menu.name: value} for menu in menus for value in list(menu.options.values())[1:]]
    return [{}, *definition.presets.values(), *choices]


def extremes(definition):
    """Each slider's ends, then mixtures of ends, awkward values and ordinary ones."""
    random, mixtures = np.random.default_rng(1), {}
    for control in definition.controls:
        if isinstance(control, Dropdown):
            mixtures[control.name] = list(control.options.values())
            continue
        ends = [control.low, control.high]
        yield from ({control.name: end} for end in ends)
        awkward = [value for value in AWKWARD.get(control.name, []) if accepts(control, value)]
        mixtures[control.name] = [*ends * 3, *awkward, *control.track[1:-1:2].tolist()]
    for _ in range(MIXTURES):
        yield {name: values[random.integers(len(values))] for name, values in mixtures.items()}


def accepts(control, value):
    try:
        control.validate(value)
    except ValueError:
        return False
    return True


@cache
def scenes(which):
    """Pairs of settings and scene: the openings in both layouts, and the rest in each by turns."""
    definition, layouts = FIGURES[which], ("wide", "narrow")
    cases = [(typed, layout) for typed in openings(definition) for layout in layouts]
    cases += zip(extremes(definition), cycle(layouts), strict=False)
    return [
        (typed, definition.build_scene(layout, **definition.resolve_settings(typed)))
        for typed, layout in cases
    ]
