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

_STARTUP = Path(__file__).with_name("live") / "startup.py"


def main(arguments: Sequence[str] | None = None) -> int:
    """Exit codes: 0 done, 1 failed, 2 wrong usage, 130 interrupted."""
    parser = _parser()
    words = list(sys.argv[1:] if arguments is None else arguments)
    # argparse cannot tell JupyterLab's `--port 8899` from a folder called 8899, so split first.
    lab_options: list[str] = []
    if words[:1] == ["lab"] and not {"-h", "--help"} & set(words):
        ours = 2 if words[1:] and not words[1].startswith("-") else 1
        words, lab_options = words[:ours], words[ours:]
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
    opening = commands.add_parser(
        "lab",
        usage="%(prog)s [-h] [DIR] [JupyterLab options]",
        help="copy the lessons to a folder and open them",
        description="Copy the lessons to DIR and open them. Your edits are never overwritten.",
        epilog="Other options, such as --no-browser and --port=8899, go to JupyterLab.",
    )
    opening.add_argument(
        "folder",
        metavar="DIR",
        nargs="?",
        type=Path,
        help=f"your copy of the lessons (default: {lab.DEFAULT_FOLDER}, or the copy you are in)",
    )
    opening.set_defaults(run=_lab)
    add_commands(commands)
    return parser


def _lab(namespace: argparse.Namespace) -> int:
    lessons = namespace.folder.expanduser() if namespace.folder else lab.default_folder()
    for message in lab.copy_lessons(course_folder("notebooks"), lessons):
        print(message)
    return lab.open_lab(lessons, namespace.lab_options, _STARTUP)
