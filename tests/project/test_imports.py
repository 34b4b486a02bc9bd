"""The layout: few loose modules, imports that run downward, and a home for each heavy library."""

import ast
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest

import shadowgeom

PACKAGE = Path(shadowgeom.__file__).parent

# In each folder, a module may import only from the rows below its own.
LAYERS = {
    "shadowgeom": [
        {"__main__"},
        {"cli"},
        {"lab", "live"},
        {"figures", "practice", "coursework"},
        {"satellites"},
        {"polar", "circular", "elliptical"},
        {"symbolic", "numeric"},
        {"derivation", "raytrace", "sun"},
        {"bodies"},
        {"inputs"},
    ],
    "shadowgeom.coursework": [
        {"commands"},
        {"assign", "grade"},
        {"reports"},
        {"grading"},
        {"submissions"},
        {"people", "sets"},
        {"folder", "tables"},
        {"ids"},
    ],
    "shadowgeom.figures": [
        {"catalogue", "charts"},
        {"plates"},
        {"plate", "parts", "output"},
        {"drawing"},
    ],
}
HOMES = {
    "ipywidgets": {"live"},
    "matplotlib": {"figures"},
    "nbgrader": {"coursework"},
    "pandas": {"satellites"},
    "sgp4": {"satellites"},
}


def folder_of(package):
    return PACKAGE.parent.joinpath(*package.split("."))


def imports(package):
    """For each module or folder directly in `package`, the dotted names that it imports."""
    found, folder = {}, folder_of(package)
    for path in set(folder.rglob("*.py")) - {folder / "__init__.py"}:
        home = ".".join(path.relative_to(PACKAGE.parent).parts[:-1])
        names = found.setdefault(path.relative_to(folder).with_suffix("").parts[0], set())
        for node in ast.walk(ast.parse(path.read_bytes())):
            if isinstance(node, ast.Import):
                names.update(alias.name for alias in node.names)
            elif isinstance(node, ast.ImportFrom):
                module = resolve_name("." * node.level + (node.module or ""), home)
                names.update(f"{module}.{alias.name}" for alias in node.names)
    return found


IMPORTS = {package: imports(package) for package in LAYERS}


def inside(package, names):
    """The modules and folders of `package` to which `names` belong."""
    prefix = f"{package}."
    return {x.removeprefix(prefix).split(".")[0] for x in names if x.startswith(prefix)}


@pytest.mark.parametrize("package", LAYERS)
def test_imports_run_downward(package):
    layers = LAYERS[package]
    assert set().union(*layers) == set(IMPORTS[package])
    for depth, layer in enumerate(layers):
        for module in layer:
            used = inside(package, IMPORTS[package][module]) - {module}
            assert used <= set().union(*layers[depth + 1 :]), module


@pytest.mark.parametrize(("package", "most"), [("shadowgeom", 8), ("shadowgeom.figures", 4)])
def test_few_modules_lie_loose(package, most):
    assert len(list(folder_of(package).glob("[!_]*.py"))) <= most


def test_every_folder_says_what_lives_there():
    for folder in {path.parent for path in PACKAGE.rglob("*.py")}:
        assert ast.get_docstring(ast.parse((folder / "__init__.py").read_bytes())), folder


def test_the_twins_match_file_for_file():
    files = [{p.name for p in (PACKAGE / twin).glob("*.py")} for twin in ("symbolic", "numeric")]
    assert files[0] == files[1]


def test_the_witness_shares_no_formula():
    assert inside("shadowgeom", IMPORTS["shadowgeom"]["raytrace"]) == {"inputs", "bodies"}


def test_drawing_knows_no_astronomy():
    assert inside("shadowgeom", IMPORTS["shadowgeom.figures"]["drawing"]) <= {"figures", "inputs"}


@pytest.mark.parametrize("library", HOMES)
def test_heavy_libraries_stay_at_home(library):
    roots = {m: {x.split(".")[0] for x in names} for m, names in IMPORTS["shadowgeom"].items()}
    assert {module for module in roots if library in roots[module]} == HOMES[library]


def test_import_loads_only_numpy():
    code = (
        "import sys, numpy; before = set(sys.modules); import shadowgeom; "
        "print(*{m.split('.')[0] for m in set(sys.modules) - before} - sys.stdlib_module_names)"
    )
    loaded = subprocess.check_output([sys.executable, "-c", code], text=True).split()
    assert set(loaded) - {"numpy"} == {"shadowgeom", "lessonkit"}


def test_every_public_name_loads():
    assert all(getattr(shadowgeom, name) for name in shadowgeom.__all__)
    assert not hasattr(shadowgeom, "shadow_times")
