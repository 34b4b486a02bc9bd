"""Tell the teacher of the files that are not graded."""

from collections.abc import Sequence

from ..folder import Course
from .inbox import Submission


def say_what_was_left(
    unowned: Sequence[Submission], files: Sequence[Submission], course: Course
) -> None:
    for file in unowned:
        if file.is_closed_archive and not file.sender:
            print(
                f"Not graded: {file.path} cannot be opened, or is empty. "
                "Download it again, or put its files in its place."
            )
        elif (file.is_notebook or file.sender) and not file.is_key:
            inside = f" It has the id {file.written_id!r}." if file.written_id else ""
            print(
                f"Not graded: whose is {file.path}?{inside} If they joined late, run `shadowgeom "
                "assign` with a new roster. If not, copy it into submissions/<their id>/."
            )
    for about, paths in (
        ("Answer keys, which are never graded", [f.path for f in files if f.is_key]),
        (
            "Notebooks that are not one of the sets that are out",
            [f.path for f in files if f.is_notebook and f.owner and not (f.set_name or f.is_key)],
        ),
        ("Files of dropped students", [f.path for f in files if f.owner in course.dropped]),
        ("Files that are not notebooks", [f.path for f in files if not f.is_notebook]),
    ):
        if paths:
            print(f"{about}: {len(paths)}, such as {paths[0]}.")
