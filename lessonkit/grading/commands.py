"""The teacher's commands. They import nbgrader only when run, because that import is slow."""

from __future__ import annotations

import argparse
import io
import sys
from functools import partial
from importlib.util import find_spec
from pathlib import Path


def add_commands(
    subparsers: argparse._SubParsersAction[argparse.ArgumentParser],
    shipped_folder: Path,
    default_sets: list[str],
) -> None:
    """Add `assign`, `grade` and `drop`. Each sets `run` to a function that returns an exit code.

    `shipped_folder` holds the course's own problem sets, and `--set all` means `default_sets`.
    """
    summary = "write the problem sets, with personal numbers for each student"
    assign = subparsers.add_parser("assign", help=summary, description=summary)
    assign.add_argument(
        "roster",
        type=Path,
        metavar="ROSTER",
        help="the class list: CSV, .xlsx, or e-mail addresses",
    )
    assign.add_argument("--out", type=Path, required=True, metavar="DIR", help="the class's folder")
    assign.set_defaults(run=partial(_assign, shipped_folder, default_sets))

    summary = "run the notebooks in DIR/submissions, and write the marks and the feedback"
    grade = subparsers.add_parser(
        "grade",
        help=summary,
        description=f"{summary}. This runs students' code: use a throwaway account or container.",
    )
    grade.add_argument("folder", type=Path, metavar="DIR", help="the folder that assign wrote")
    for option, default, unit, meaning in (
        ("--timeout", 30, "SECONDS", "processor time for one cell (default: 30)"),
        ("--memory", 2000, "MB", "memory for one notebook (default: 2000)"),
        ("--jobs", None, "N", "notebooks at once (default: one a core, if memory allows)"),
    ):
        grade.add_argument(option, type=_positive_int, default=default, metavar=unit, help=meaning)
    grade.add_argument(
        "--semicolons", action="store_true", help="write CSV for an Excel that uses decimal commas"
    )
    grade.add_argument(
        "--fill",
        type=Path,
        metavar="EXPORT",
        help="copy the learning system's export to DIR/upload, with one set's marks in it",
    )
    grade.add_argument("--column", metavar="NAME", help="the heading of the column to fill")
    grade.add_argument(
        "--unmarked-as-zero",
        action="store_true",
        help="with --fill: count an unmarked written answer as 0, instead of leaving a blank",
    )
    grade.set_defaults(run=_grade)

    summary = "leave students out of the marks from now on, and keep their work"
    drop = subparsers.add_parser("drop", help=summary, description=summary)
    drop.add_argument("folder", type=Path, metavar="DIR", help="the folder that assign wrote")
    drop.add_argument("ids", nargs="+", metavar="ID", help="any id of the student's")
    drop.add_argument("--undo", action="store_true", help="return these students to the class")
    drop.set_defaults(run=_drop)

    sets_to_assign = (
        f"a set's number, your own .ipynb, or all for the first {len(default_sets)} "
        "(default: all in a new class, and no new set otherwise)"
    )
    for parser, sets, table in (
        (assign, sets_to_assign, "roster"),
        (grade, "run only these sets, and keep the marks of the others", "marks or export"),
    ):
        parser.add_argument(
            "--set", dest="sets", action="extend", nargs="+", default=[], metavar="SET", help=sets
        )
        parser.add_argument("--encoding", help=f"code page of the {table}, such as cp1251")
        parser.add_argument(
            "--id-column", metavar="HEADING", help=f"the column of ids in the {table.split()[-1]}"
        )


def _assign(shipped_folder: Path, default_sets: list[str], options: argparse.Namespace) -> int:
    _require_instructor_extra()
    _escape_unprintable_output()
    from .assign import assign
    from .people.roster import read_roster

    people = read_roster(options.roster, options.id_column, options.encoding)
    assign(people, options.out, options.sets, shipped_folder, default_sets)
    return 0


def _grade(options: argparse.Namespace) -> int:
    _require_instructor_extra()
    _escape_unprintable_output()
    from .autograde.kernel import Limits
    from .folder import Course
    from .grade import grade
    from .reports.export import Export
    from .sets.problemset import choose_sets

    course = Course.open(options.folder)
    chosen = choose_sets(options.sets or ["all"], course.sets)
    _check_fill_options(options, chosen)
    export = options.fill and Export.read(
        options.fill, options.column, options.id_column, options.encoding, options.unmarked_as_zero
    )
    grade(
        course,
        chosen,
        limits=Limits(options.timeout, options.memory),
        jobs=options.jobs,
        separator=";" if options.semicolons else ",",
        encoding=options.encoding,
        export=export,
    )
    return 0


def _check_fill_options(options: argparse.Namespace, chosen: list[str]) -> None:
    if not options.fill:
        if options.column or options.unmarked_as_zero or options.id_column:
            raise ValueError("--column, --id-column and --unmarked-as-zero go with --fill EXPORT.")
    elif not options.column:
        raise ValueError('Add --column and the heading to fill, as in --column "Problem set 1".')
    elif len(chosen) != 1:
        raise ValueError(f"A column holds one set. Add --set and one of: {', '.join(chosen)}.")


def _drop(options: argparse.Namespace) -> int:
    _escape_unprintable_output()
    from .folder import Course
    from .people.drop import drop

    drop(Course.open(options.folder), options.ids, undo=options.undo)
    return 0


def _require_instructor_extra() -> None:
    if not (find_spec("nbgrader") and find_spec("psutil")):
        raise ValueError(
            "This command needs the instructor extra. In the course's repository, and in an "
            'environment that students do not use, type: python -m pip install ".[instructor]"'
        )


def _escape_unprintable_output() -> None:
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A student's name that the terminal cannot display must not stop the run.
        sys.stdout.reconfigure(errors="backslashreplace", line_buffering=True)


def _positive_int(text: str) -> int:
    if not text.isdecimal() or int(text) == 0:
        raise argparse.ArgumentTypeError(f"{text!r} is not a positive integer")
    return int(text)
