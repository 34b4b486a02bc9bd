"""Imports run downward only, and each heavy library has its one place."""

import ast
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest

import shadowgeom

PACKAGE = Path(shadowgeom.__file__).parent

# A module may import only from the rows below its own.
LAYERS = [
    {"__main__"},
    {"cli", "live"},
    {"coursework", "figures", "practice"},
    {"satellites"},
    {"polar", "circular"},
    {"symbolic", "derivation", "raytrace", "ephemeris"},
    {"any_orbit_symbolic", "numeric", "sun", "prover", "typeset"},
    {"any_orbit_numeric", "bodies"},
    {"inputs", "textfiles", "course"},
]
HOMES = {
    "ipywidgets": {"live"},
    "matplotlib": {"figures"},
    "nbgrader": {"coursework"},
    "pandas": {"satellites"},
    "sgp4": {"satellites"},
}


def imports():
    """For each top-level module or subpackage, the dotted names that it imports."""
    found = {}
    for path in set(PACKAGE.rglob("*.py")) - {PACKAGE / "__init__.py"}:
        parts = path.relative_to(PACKAGE.parent).with_suffix("").parts
        names = found.setdefault(parts[1], set())
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                names.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), ".".join(parts[:-1]))
                names.update(f"{module}.{alias.name}" for alias in node.names)
    return found


IMPORTS = imports()


def own_imports(module):
    return {x.split(".")[1] for x in IMPORTS[module] if x.startswith("shadowgeom.")} - {module}


def test_imports_run_downward():
    assert set().union(*LAYERS) == set(IMPORTS)
    for depth, layer in enumerate(LAYERS):
        for module in layer:
            assert own_imports(module) <= set().union(*LAYERS[depth + 1 :]), module


def test_the_witness_shares_no_formula():
    assert own_imports("raytrace") == {"inputs", "bodies"}


@pytest.mark.parametrize("library", HOMES)
def test_heavy_libraries_stay_at_home(library):
    users = {m for m, names in IMPORTS.items() if library in {x.split(".")[0] for x in names}}
    assert users == HOMES[library]


def test_import_loads_only_numpy():
    code = (
        "import sys, numpy; before = set(sys.modules); import shadowgeom; "
        "print(*{m.split('.')[0] for m in set(sys.modules) - before} - sys.stdlib_module_names)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert set(loaded) - {"numpy"} == {"shadowgeom"}


def test_every_public_name_loads():
    assert all(getattr(shadowgeom, name) for name in shadowgeom.__all__)
    assert not hasattr(shadowgeom, "shadow_times")
