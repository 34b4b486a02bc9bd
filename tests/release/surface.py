"""What the package offers to programs, as plain data that a release can be held to."""

import argparse
import dataclasses
import inspect
from importlib import import_module

import ipywidgets

import shadowgeom as sg
from shadowgeom import cli
from shadowgeom.figures.catalogue import FIGURES

MODULES = [
    "shadowgeom",
    "shadowgeom.bodies",
    "shadowgeom.circular",
    "shadowgeom.cli",
    "shadowgeom.derivation",
    "shadowgeom.figures",
    "shadowgeom.live",
    "shadowgeom.numeric",
    "shadowgeom.polar",
    "shadowgeom.practice",
    "shadowgeom.raytrace",
    "shadowgeom.satellites",
    "shadowgeom.sun",
    "shadowgeom.symbolic",
]


def arguments(function):
    """Each argument with its default, marked * if it goes only by keyword, or / only by place."""
    marks = {
        "POSITIONAL_ONLY": "/",
        "KEYWORD_ONLY": "*",
        "VAR_POSITIONAL": "...",
        "VAR_KEYWORD": "**",
    }
    return [
        marks.get(p.kind.name, "") + p.name + ("" if p.default is p.empty else f"={p.default!r}")
        for p in inspect.signature(function).parameters.values()
        if not p.name.startswith("_")
    ]


def names():
    """Every public name and class member, with its arguments, or None if it is not called."""
    found = {}
    for module in map(import_module, MODULES):
        for name in module.__all__:
            value, path = getattr(module, name), f"{module.__name__}.{name}"
            found[path] = arguments(value) if inspect.isfunction(value) else None
            if inspect.isclass(value):
                found |= {f"{path}.{member}": entry for member, entry in _members(value).items()}
    return found


def _members(cls):
    found = {}
    if dataclasses.is_dataclass(cls):
        found = {field.name: None for field in dataclasses.fields(cls)}
    for name, member in vars(cls).items():
        found[name] = arguments(member) if inspect.isfunction(member) else None
    found = {name: entry for name, entry in found.items() if not name.startswith("_")}
    for constructor in {"__init__", "__new__"} & set(vars(cls)):
        found["__init__"] = arguments(getattr(cls, constructor))
    return found


def flags():
    """For each command, its flags, and its positional arguments in capitals."""
    parser = cli._parser()
    (commands,) = (a for a in parser._actions if isinstance(a, argparse._SubParsersAction))
    return {
        name: [word for a in command._actions for word in a.option_strings or [a.metavar]]
        for name, command in {"shadowgeom": parser, **commands.choices}.items()
    }


def figure_settings():
    return {str(key): [c.name for c in definition.controls] for key, definition in FIGURES.items()}


def figure_controls(which):
    """Each control's default and its ends or its menu, as `sg.explore(which).controls` has them."""
    found = {}
    for name, control in sg.explore(which).controls.items():
        if isinstance(control, ipywidgets.Dropdown):
            found[name] = {"default": control.label, "options": list(control.options)}
        elif isinstance(control, ipywidgets.SelectionSlider):
            (_, low), *_, (_, high) = control.options
            found[name] = {"default": control.value, "min": low, "max": high}
        else:
            found[name] = {"default": control.value, "min": control.min, "max": control.max}
    return found
