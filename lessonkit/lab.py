"""Copy the lessons for a student, and open them in JupyterLab."""

import hashlib
import json
import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

from .files import write_file

_NO_NETWORK = [
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
    # These two would run Node's package tools, which are slow and may go online.
    "--LanguageServerManager.autodetect=False",
    "--ServerApp.tornado_settings={'page_config_data': {'buildCheck': False}}",
]


def default_folder(folder_name: str, record_name: str) -> Path:
    """Return `./folder_name`, or the current folder if that is already a copy of the lessons.

    A new copy inside the student's own would make their work seem lost.
    """
    here = Path.cwd()
    is_copy = (here / record_name).is_file() and not (here / folder_name).exists()
    return here if is_copy else here / folder_name


def copy_lessons(source: Path, target: Path, record_name: str) -> Iterator[str]:
    """Bring `target` up to date without overwriting an edited file, and yield messages to print.

    The file `record_name` in `target` holds a digest of each file as it was last copied. That is
    how a student's edit is told from an update to the course.
    """
    if target.exists() and not target.is_dir():
        raise NotADirectoryError(f"{target} is a file. Name a folder for the lessons.")
    if target.resolve() == source.resolve():
        return
    if source.resolve() in target.resolve().parents:
        raise ValueError(f"{target} is inside the course's own folder. Name a folder elsewhere.")
    last_copied = _read_record(target / record_name)
    first_time = not last_copied
    added, updated, saved_beside = [], [], []
    for original in sorted(source.rglob("*")):
        relative = original.relative_to(source)
        if not original.is_file() or any(part.startswith(".") for part in relative.parts):
            continue
        name, content, copy = relative.as_posix(), original.read_bytes(), target / relative
        version = _digest(content)
        if not copy.exists():
            write_file(copy, content)
            added.append(name)
        elif version not in (last_copied.get(name), students_version := _digest(copy.read_bytes())):
            if students_version == last_copied.get(name):
                write_file(copy, content)
                updated.append(name)
            else:
                newer = copy.with_stem(f"{copy.stem}.newer-{version[:6]}")
                if not newer.exists():
                    write_file(newer, content)
                saved_beside.append(newer.relative_to(target).as_posix())
        last_copied[name] = version
    record = {"format": 1, "files": last_copied}
    write_file(target / record_name, json.dumps(record, indent=1).encode())
    if first_time and added:
        yield f"Copied {len(added)} file{'s' * (len(added) > 1)} to {target.resolve()}."
    for heading, names in {
        "Added, as new or missing": [] if first_time else added,
        "Updated, since you had not changed them": updated,
        "Newer versions of files that you have changed. Yours are untouched": saved_beside,
    }.items():
        if names:
            yield "\n  ".join([f"{heading}:", *names])


def lab_command(folder: Path, first_lesson: str, options: Sequence[str]) -> list[str]:
    """Return the command that starts JupyterLab in `folder`. `options` override our defaults."""
    defaults = [f"--ServerApp.root_dir={folder.resolve()}", *_NO_NETWORK]
    # Jupyter saves a checkpoint when a notebook is first opened. From then on, we let JupyterLab
    # restore the tabs that the student had open.
    checkpoint = folder / ".ipynb_checkpoints" / f"{Path(first_lesson).stem}-checkpoint.ipynb"
    if not checkpoint.exists():
        defaults.append(f"--LabApp.default_url=/lab/tree/{first_lesson}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        defaults.append("--allow-root")
    given = {option.split("=")[0] for option in options}  # Jupyter rejects an option given twice
    defaults = [option for option in defaults if option.split("=")[0] not in given]
    return [sys.executable, "-m", "jupyterlab", *defaults, *options]


def launch(command: list[str], kernel_startup: Path) -> int:
    """Run JupyterLab's `command`. Each kernel first runs the script `kernel_startup`."""
    os.environ.setdefault("PYTHONSTARTUP", str(kernel_startup))
    sys.stdout.flush()
    if os.name == "posix":
        os.execv(command[0], command)  # so that Ctrl-C and kill reach Jupyter itself
    return subprocess.call(command)


def _read_record(path: Path) -> dict[str, str]:
    try:
        return dict(json.loads(path.read_bytes())["files"])
    except (OSError, ValueError, KeyError, TypeError):
        return {}  # every file then counts as edited, so nothing is overwritten


def _digest(content: bytes) -> str:
    return hashlib.sha256(content).hexdigest()
