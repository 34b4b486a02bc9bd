"""The `shadowgeom` command."""

import argparse
import sys
from collections.abc import Sequence
from importlib.metadata import version
from itertools import pairwise
from pathlib import Path

from lessonkit import lab
from lessonkit.grading.commands import add_commands

from .inputs.shipped import course_folder

__all__ = ["main"]

FIRST_LESSON = "00_start_here.ipynb"
_LESSONS_FOLDER = "shadowgeom-course"
_LESSONS_RECORD = ".shadowgeom-lessons.json"  # students' copies have a file of this name
# What `assign` hands out to a new class, and for `--set all`. Later sets must be named.
_DEFAULT_SETS = ["set1_geometry", "set2_time_in_shadow", "set3_battery"]
_KERNEL_STARTUP = Path(__file__).with_name("live") / "startup.py"


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the command, and return its exit code: 0 done, 1 failed, 2 misused, 130 interrupted."""
    parser = _parser()
    words = list(sys.argv[1:] if arguments is None else arguments)
    # argparse cannot tell JupyterLab's `--port 8899` from a folder called 8899, so split first.
    lab_options: list[str] = []
    if words[:1] == ["lab"] and not {"-h", "--help"} & set(words):
        split_at = 2 if words[1:] and not words[1].startswith("-") else 1
        words, lab_options = words[:split_at], words[split_at:]
        for before, word in pairwise(["", *lab_options]):
            takes_value = before.startswith("-") and "=" not in before and before != "--no-browser"
            if not word.startswith("-") and not takes_value:
                parser.error(f"unexpected {word!r}: name one folder, straight after 'lab'")
    namespace = parser.parse_args(words, argparse.Namespace(lab_options=lab_options))
    try:
        return int(namespace.run(namespace))
    except (ValueError, OSError) as error:
        print(f"shadowgeom: error: {error}", file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        print("shadowgeom: interrupted", file=sys.stderr)
        return 130


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="shadowgeom",
        description="How long is a satellite in the Earth's shadow? A Jupyter course.",
    )
    parser.add_argument("--version", action="version", version=f"%(prog)s {version('shadowgeom')}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    lab_parser = commands.add_parser(
        "lab",
        usage="%(prog)s [-h] [DIR] [JupyterLab options]",
        help="copy the lessons to a folder and open them",
        description="Copy the lessons to DIR and open them. Your edits are never overwritten.",
        epilog="Other options, such as --no-browser and --port=8899, go to JupyterLab.",
    )
    lab_parser.add_argument(
        "folder",
        metavar="DIR",
        nargs="?",
        type=Path,
        help=f"your copy of the lessons (default: {_LESSONS_FOLDER}, or the copy you are in)",
    )
    lab_parser.set_defaults(run=_lab)
    add_commands(commands, course_folder("assignments"), _DEFAULT_SETS)
    return parser


def _lab(namespace: argparse.Namespace) -> int:
    folder = (namespace.folder or lab.default_folder(_LESSONS_FOLDER, _LESSONS_RECORD)).expanduser()
    for message in lab.copy_lessons(course_folder("notebooks"), folder, _LESSONS_RECORD):
        print(message)
    command = lab.lab_command(folder, FIRST_LESSON, namespace.lab_options)
    return lab.launch(command, _KERNEL_STARTUP)
