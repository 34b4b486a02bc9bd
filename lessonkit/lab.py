"""Copy the lessons for a student, and open them in JupyterLab."""

import hashlib
import json
import os
import subprocess
import sys
from collections.abc import Iterator, Sequence
from pathlib import Path

DEFAULT_FOLDER = "shadowgeom-course"
FIRST_LESSON = "00_start_here.ipynb"
# Jupyter makes this when the first lesson is first opened.
_BEGUN = Path(".ipynb_checkpoints", FIRST_LESSON.replace(".ipynb", "-checkpoint.ipynb"))
# Which version of each file was handed over. It tells a student's edits from our updates.
_RECORD = ".shadowgeom-lessons.json"
_NO_NETWORK = [
    "--LabApp.news_url=None",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
    "--LabApp.extension_manager=readonly",
    # These two would run Node's package tools, which are slow and may go online.
    "--LanguageServerManager.autodetect=False",
    "--ServerApp.tornado_settings={'page_config_data': {'buildCheck': False}}",
]


def default_folder() -> Path:
    """Inside a student's copy, that copy: in a fresh one, their work would seem lost."""
    here = Path.cwd()
    inside = (here / _RECORD).is_file() and not (here / DEFAULT_FOLDER).exists()
    return here if inside else here / DEFAULT_FOLDER


def copy_lessons(source: Path, target: Path) -> Iterator[str]:
    """Bring `target` up to date without touching an edited file; yield what was done."""
    if target.exists() and not target.is_dir():
        raise NotADirectoryError(f"{target} is a file. Name a folder for the lessons.")
    if target.resolve() == source.resolve():
        return
    if source.resolve() in target.resolve().parents:
        raise ValueError(f"{target} is inside the course's own folder. Name a folder elsewhere.")
    handed_over = _read_record(target / _RECORD)
    first_time = not handed_over
    added, updated, beside = [], [], []
    for original in sorted(source.rglob("*")):
        relative = original.relative_to(source)
        if not original.is_file() or any(part.startswith(".") for part in relative.parts):
            continue
        name, content, copy = relative.as_posix(), original.read_bytes(), target / relative
        version = _digest(content)
        if not copy.exists():
            _write(copy, content)
            added.append(name)
        elif version not in (handed_over.get(name), theirs := _digest(copy.read_bytes())):
            if theirs == handed_over.get(name):
                _write(copy, content)
                updated.append(name)
            else:
                newer = copy.with_stem(f"{copy.stem}.newer-{version[:6]}")
                if not newer.exists():
                    _write(newer, content)
                beside.append(newer.relative_to(target).as_posix())
        handed_over[name] = version
    _write(target / _RECORD, json.dumps({"format": 1, "files": handed_over}, indent=1).encode())
    if first_time and added:
        yield f"Copied {len(added)} file{'s' * (len(added) > 1)} to {target.resolve()}."
    for heading, names in {
        "Added, as new or missing": [] if first_time else added,
        "Updated, since you had not changed them": updated,
        "Newer versions of files that you have changed. Yours are untouched": beside,
    }.items():
        if names:
            yield "\n  ".join([f"{heading}:", *names])


def lab_command(lessons: Path, options: Sequence[str]) -> list[str]:
    """JupyterLab on the lessons, with its token and loopback address left as they are."""
    defaults = [f"--ServerApp.root_dir={lessons.resolve()}", *_NO_NETWORK]
    if not (lessons / _BEGUN).exists():  # after that, JupyterLab reopens what was open
        defaults.append(f"--LabApp.default_url=/lab/tree/{FIRST_LESSON}")
    if hasattr(os, "geteuid") and os.geteuid() == 0:
        defaults.append("--allow-root")
    given = {option.split("=")[0] for option in options}  # Jupyter refuses an option given twice
    defaults = [option for option in defaults if option.split("=")[0] not in given]
    return [sys.executable, "-m", "jupyterlab", *defaults, *options]


def open_lab(lessons: Path, options: Sequence[str], startup: Path) -> int:
    command = lab_command(lessons, options)
    os.environ.setdefault("PYTHONSTARTUP", str(startup))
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


def _write(path: Path, content: bytes) -> None:
    """All or nothing: half a lesson would pass for a student's edit next time."""
    path.parent.mkdir(parents=True, exist_ok=True)
    partial = path.with_name(f".{path.name}.partial")
    partial.write_bytes(content)
    partial.replace(path)
