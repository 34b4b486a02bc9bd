"""Tell the teacher about the submitted files that are not graded."""

from collections.abc import Sequence

from .. import PROGRAM
from ..folder import Course
from .inbox import InboxFile


def report_ungraded_files(
    unowned: Sequence[InboxFile], files: Sequence[InboxFile], course: Course
) -> None:
    for file in unowned:
        if file.is_unopened_archive and not file.sender:
            print(
                f"Not graded: {file.path} cannot be opened, or is empty. "
                "Download it again, or put its files in its place."
            )
        elif (file.is_notebook or file.sender) and not file.is_answer_key:
            inside = f" It has the id {file.written_id!r}." if file.written_id else ""
            print(
                f"Not graded: whose is {file.path}?{inside} If they joined late, run `{PROGRAM} "
                "assign` with a new roster. If not, copy it into submissions/<their id>/."
            )
    student_notebooks = [f for f in files if f.is_notebook and f.owner and not f.is_answer_key]
    for heading, group in (
        ("Answer keys, which are never graded", [f for f in files if f.is_answer_key]),
        ("Notebooks that are not an assigned set", [f for f in student_notebooks if not f.is_work]),
        ("Files of dropped students", [f for f in files if f.owner in course.dropped]),
        ("Files that are not notebooks", [f for f in files if not f.is_notebook]),
    ):
        if group:
            print(f"{heading}: {len(group)}, such as {group[0].path}.")
