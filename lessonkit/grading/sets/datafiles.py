"""The files beside a teacher's own set that its cells name, and which of them students get."""

import re
from collections.abc import Iterable
from pathlib import Path, PurePosixPath

from .problemset import Cell, ProblemSet

_QUOTED = re.compile(r"""(Path\(|join\(|listdir\()?f?["']([^"'\n{*]+)""")
_IMPORTED = re.compile(r"^\s*(?:import|from) +(\w+)", re.MULTILINE)
_LINKED = re.compile(r"""(?:\]\(|`|src=["'])([^\n`)"']+)""")


def data_files(problem_set: ProblemSet, folder: Path) -> dict[str, bool]:
    """Paths under `folder`, each with whether the handout names it, and not only a hidden part."""
    files, within = _named(problem_set.cells.values(), folder)
    public, within_public = _named(problem_set.released.values(), folder)
    shared = public | (within_public - files)
    return {path: path in shared for path in sorted(files | within)}


def _named(cells: Iterable[Cell], folder: Path) -> tuple[set[str], set[str]]:
    """The files that are named, and those in a folder that is."""
    names, folders = set(), set()
    for cell in cells:
        if cell.cell_type != "code":
            names |= set(_LINKED.findall(cell.source))
            continue
        names |= {f"{module}.py" for module in _IMPORTED.findall(cell.source)}
        for call, text in _QUOTED.findall(cell.source):
            names.add(text)
            if call or "/" in text:  # a bare word may be a label, whatever folder shares it
                folders.add(
                    text if call else text.rpartition("/")[0] * (not _is_file(folder, text))
                )
    files = {PurePosixPath(name).as_posix() for name in names if _is_file(folder, name)}
    within = {
        path.relative_to(folder).as_posix()
        for name in folders
        if _is_inside(name) and not (folder / name / "course.json").exists()
        for path in (folder / name).rglob("*")
    }
    return files, {name for name in within if _is_file(folder, name)}


def _is_file(folder: Path, name: str) -> bool:
    """Another notebook is no data, and may be an answer key."""
    return _is_inside(name) and not name.endswith(".ipynb") and (folder / name).is_file()


def _is_inside(name: str) -> bool:
    parts = PurePosixPath(name).parts
    is_plain = all(re.fullmatch(r"\w[^\\:\0]{0,60}", part) for part in parts)
    return bool(parts) and is_plain and "__pycache__" not in parts
