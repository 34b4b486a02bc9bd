"""The `assign` and `grade` commands. nbgrader is slow to import, so it loads only when one runs."""

from __future__ import annotations

import argparse
import io
import sys
from importlib.util import find_spec
from pathlib import Path

__all__ = ["add_commands"]


def add_commands(subparsers: argparse._SubParsersAction[argparse.ArgumentParser]) -> None:
    """Add both commands. Each sets `run`, which takes the namespace and returns an exit code."""
    about = "write each student's problem sets, with numbers of their own"
    assign = subparsers.add_parser("assign", help=about, description=about)
    assign.add_argument("roster", type=Path, metavar="ROSTER", help="a CSV file with an id column")
    assign.add_argument("--out", type=Path, required=True, metavar="DIR", help="the class's folder")
    assign.add_argument("--id-column", metavar="HEADING", help="the column that holds the ids")
    assign.set_defaults(run=_assign)

    about = "run the notebooks in DIR/submissions, and write grades.csv and feedback"
    grade = subparsers.add_parser(
        "grade",
        help=about,
        description=f"{about}. This runs students' code: use a throwaway account or container.",
    )
    grade.add_argument("folder", type=Path, metavar="DIR", help="the folder that assign wrote")
    for option, default, unit, meaning in (
        ("--timeout", 30, "SECONDS", "processor time for one cell (default: 30)"),
        ("--memory", 2000, "MB", "memory for one notebook (default: 2000)"),
        ("--jobs", None, "N", "notebooks at once (default: one a core, if memory allows)"),
    ):
        grade.add_argument(option, type=_positive, default=default, metavar=unit, help=meaning)
    grade.add_argument(
        "--semicolons", action="store_true", help="write CSV for an Excel that uses decimal commas"
    )
    grade.set_defaults(run=_grade)

    for parser, sets, table in (
        (assign, "1, 2, 3, all, or your own .ipynb (default: those already out, or all)", "roster"),
        (grade, "run only these sets, and keep the marks of the others", "marks"),
    ):
        parser.add_argument(
            "--set", dest="sets", action="extend", nargs="+", default=[], metavar="SET", help=sets
        )
        parser.add_argument("--encoding", help=f"code page of the {table} file, such as cp1251")


def _assign(options: argparse.Namespace) -> int:
    _prepare()
    from .roster import read_roster

    students = read_roster(options.roster, options.id_column, options.encoding)
    from .handouts import assign

    assign(students, options.out, options.sets)
    return 0


def _grade(options: argparse.Namespace) -> int:
    _prepare()
    from .folder import Course

    course = Course.open(options.folder)
    from .grading import grade
    from .kernel import Limits
    from .reports import report

    limits = Limits(options.timeout, options.memory)
    results = grade(course, options.sets, limits, options.jobs)
    report(course, results, ";" if options.semicolons else ",", options.encoding)
    return 0


def _prepare() -> None:
    if not (find_spec("nbgrader") and find_spec("psutil")):
        raise ValueError(
            "This command needs the instructor extra. In the course's repository, and in an "
            'environment that students do not use, type: python -m pip install ".[instructor]"'
        )
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A name that the terminal cannot show must not stop the run.
        sys.stdout.reconfigure(errors="backslashreplace", line_buffering=True)


def _positive(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"{text!r} is not a whole number above 0")
    return int(text)
