"""Find the data files that a set's cells refer to, and decide which of them students get."""

import re
from collections.abc import Iterable
from pathlib import Path, PurePosixPath

from .problemset import ProblemSet, SourceCell

_QUOTED = re.compile(r"""(Path\(|join\(|listdir\()?f?["']([^"'\n{*]+)""")
_IMPORTED = re.compile(r"^\s*(?:import|from) +(\w+)", re.MULTILINE)
_LINKED = re.compile(r"""(?:\]\(|`|src=["'])([^\n`)"']+)""")


def data_files(problem_set: ProblemSet, folder: Path) -> dict[str, bool]:
    """Return path -> is public, for each data file in `folder` that the set's cells refer to.

    A file is private if only a solution or a hidden test refers to it.
    """
    files, in_folders = _referenced_files(problem_set.cells.values(), folder)
    public, in_public_folders = _referenced_files(problem_set.released.values(), folder)
    for_students = public | (in_public_folders - files)
    return {path: path in for_students for path in sorted(files | in_folders)}


def _referenced_files(cells: Iterable[SourceCell], folder: Path) -> tuple[set[str], set[str]]:
    """Return two sets: the data files that the cells name, and those in the folders named."""
    names, folders = set(), set()
    for cell in cells:
        if cell.cell_type != "code":
            names |= set(_LINKED.findall(cell.source))
            continue
        names |= {f"{module}.py" for module in _IMPORTED.findall(cell.source)}
        for call, text in _QUOTED.findall(cell.source):
            names.add(text)
            if call:
                folders.add(text)
            elif not _is_data_file(folder, text):  # as in f"data/{name}.csv"
                folders.add(text.rpartition("/")[0])
    files = {PurePosixPath(name).as_posix() for name in names if _is_data_file(folder, name)}
    in_folders = {
        path.relative_to(folder).as_posix()
        for name in folders
        if _is_safe_path(name) and not (folder / name / "course.json").exists()
        for path in (folder / name).rglob("*")
    }
    return files, {name for name in in_folders if _is_data_file(folder, name)}


def _is_data_file(folder: Path, name: str) -> bool:
    """Return whether `name` is a data file. A notebook never is, since it may be an answer key."""
    return _is_safe_path(name) and not name.endswith(".ipynb") and (folder / name).is_file()


def _is_safe_path(name: str) -> bool:
    """Return whether `name` is a plain relative path, with no `..` and no hidden part."""
    parts = PurePosixPath(name).parts
    is_plain = all(re.fullmatch(r"\w[^\\:\0]{0,60}", part) for part in parts)
    return bool(parts) and is_plain and "__pycache__" not in parts
