"""The layout: which module may import which, and where each heavy library may be used."""

import ast
import subprocess
import sys
from importlib.util import resolve_name
from pathlib import Path

import pytest

import shadowgeom

ROOT = Path(__file__).parents[2]

# In each folder, a module may import only from the rows below its own.
LAYERS = {
    "shadowgeom": [
        {"__main__"},
        {"cli", "live"},
        {"figures", "practice"},
        {"satellites"},
        {"polar", "circular", "elliptical"},
        {"symbolic", "numeric"},
        {"derivation", "raytrace", "sun"},
        {"bodies"},
        {"inputs"},
    ],
    "shadowgeom.figures": [
        {"catalogue", "charts"},
        {"definitions"},
        {"parts"},
        {"controls", "markers"},
        {"style"},
    ],
    "lessonkit": [
        {"checking", "widget", "grading", "lab"},
        {"proofs", "drawing"},
        {"arguments", "files", "textfiles", "timeout"},
    ],
    "lessonkit.grading": [
        {"commands"},
        {"assign", "grade"},
        {"reports"},
        {"autograde"},
        {"submissions"},
        {"people", "sets"},
        {"folder", "tables"},
        {"ids"},
    ],
}
ONLY_IMPORTED_BY = {
    "ipywidgets": {"widget"},
    "matplotlib": {"figures", "drawing"},
    "nbgrader": {"grading"},
    "pandas": {"satellites"},
    "sgp4": {"satellites"},
}


def folder_of(package):
    return ROOT.joinpath(*package.split("."))


def imports(package):
    """For each module or folder directly in `package`, the dotted names that it imports."""
    found, folder = {}, folder_of(package)
    for path in folder.rglob("*.py"):
        home = ".".join(path.relative_to(ROOT).parts[:-1])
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
    assert set().union(*layers) == set(IMPORTS[package]) - {"__init__"}
    for depth, layer in enumerate(layers):
        for module in layer:
            used = inside(package, IMPORTS[package][module]) - {module, "PROGRAM"}
            assert used <= set().union(*layers[depth + 1 :]), module


def test_lessonkit_never_imports_shadowgeom():
    imported = set().union(*IMPORTS["lessonkit"].values())
    assert [name for name in imported if name.split(".")[0] == "shadowgeom"] == []


def test_all_of_lessonkit_loads_where_shadowgeom_cannot_be_imported():
    code = (
        "import importlib, pkgutil, sys; sys.modules['shadowgeom'] = None; import lessonkit\n"
        "for module in pkgutil.walk_packages(lessonkit.__path__, 'lessonkit.'):\n"
        "    importlib.import_module(module.name)"
    )
    subprocess.run([sys.executable, "-c", code], check=True)


@pytest.mark.parametrize("package", ["shadowgeom", "lessonkit"])
def test_every_folder_has_a_docstring(package):
    for folder in {path.parent for path in folder_of(package).rglob("*.py")}:
        assert ast.get_docstring(ast.parse((folder / "__init__.py").read_bytes())), folder


def test_symbolic_and_numeric_have_the_same_files():
    symbolic, numeric = (folder_of(f"shadowgeom.{name}") for name in ("symbolic", "numeric"))
    assert {p.name for p in symbolic.glob("*.py")} == {p.name for p in numeric.glob("*.py")}


def test_the_ray_trace_uses_no_formula():
    assert inside("shadowgeom", IMPORTS["shadowgeom"]["raytrace"]) == {"inputs", "bodies"}


@pytest.mark.parametrize("library", ONLY_IMPORTED_BY)
def test_a_heavy_library_is_imported_only_where_it_is_needed(library):
    importers = {
        module
        for package in ("shadowgeom", "lessonkit")
        for module, names in IMPORTS[package].items()
        if library in {name.split(".")[0] for name in names}
    }
    assert importers == ONLY_IMPORTED_BY[library]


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
