"""Each figure over its whole range, drawn once for the tests that hold for every figure."""

from functools import cache
from itertools import cycle

import numpy as np

from lessonkit.drawing.controls import Dropdown
from shadowgeom.figures.catalogue import FIGURES

# Where ellipses open, points merge or an orbit grazes; and values typed beyond a slider's ends.
EDGE_CASES = {
    "date_angle_deg": [90, 180, 270, 89.999, 1e-9],
    "hour_angle_deg": [90, 135, 1e-6],
    "obliquity_deg": [23.44, 1e-6, 89, 90],
    "beta_deg": [1e-6, 1, 89.999],
    "inclination_deg": [90],
    "altitude_km": [0, 574, 35786, 400_000],
}
MIXTURES = 40


def starting_settings(definition):
    """Return the settings for the default figure, for each preset, and for each dropdown option."""
    dropdowns = [control for control in definition.controls if isinstance(control, Dropdown)]
    choices = [
        {dropdown.name: value}
        for dropdown in dropdowns
        for value in list(dropdown.options.values())[1:]
    ]
    return [{}, *definition.presets.values(), *choices]


def extremes(definition):
    """Yield settings: each slider at each end, then random mixtures that favour edge cases."""
    random, mixtures = np.random.default_rng(1), {}
    for control in definition.controls:
        if isinstance(control, Dropdown):
            mixtures[control.name] = list(control.options.values())
            continue
        ends = [control.low, control.high]
        yield from ({control.name: end} for end in ends)
        awkward = [value for value in EDGE_CASES.get(control.name, []) if accepts(control, value)]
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
    """Return (settings, scene) pairs. Starting settings get both layouts; extremes alternate."""
    definition, layouts = FIGURES[which], ("wide", "narrow")
    cases = [(given, layout) for given in starting_settings(definition) for layout in layouts]
    cases += zip(extremes(definition), cycle(layouts), strict=False)
    return [
        (given, definition.build_scene(layout, **definition.resolve_settings(given)))
        for given, layout in cases
    ]
