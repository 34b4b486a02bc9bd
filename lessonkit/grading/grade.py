"""`shadowgeom grade`: run what is new, write the reports, and say what is left to do."""

from collections.abc import Sequence
from pathlib import Path

from ..files import write_file
from .autograde import statuses
from .autograde.batch import GradedSet, grade_sets
from .autograde.kernel import Limits
from .folder import Course
from .reports.changes import changed_since_marked, say_what_moved
from .reports.export import Export
from .reports.feedback import feedback
from .reports.feedback_zip import write_feedback_zip
from .reports.gradebook import write_gradebook
from .reports.marking import write_marking_pages
from .reports.marks import Entry, blank_sheet, read_marks
from .reports.markup import page
from .reports.scores import Score
from .submissions.files import close_archives
from .tables.writing import csv_bytes


def grade(
    course: Course,
    chosen: Sequence[str],
    *,
    limits: Limits,
    jobs: int | None,
    separator: str,
    encoding: str | None,
    export: Export | None,
) -> None:
    """With an `export`, one set is chosen."""
    try:
        sets = grade_sets(course, chosen, limits, jobs)
        scores = {
            graded.problem_set: _scores(course, graded, separator, encoding) for graded in sets
        }
    finally:
        close_archives()
    for problem_set, by_student in scores.items():
        for student, score in by_student.items():
            html = page(problem_set.title("title"), feedback(course, student, score))
            write_file(
                course.root / "feedback" / student / f"{problem_set.name}.html", b"".join(html)
            )
    grades = write_gradebook(course, scores, separator)
    print(f"Wrote {grades}, and a page for each student in {course.root / 'feedback'}.")
    zips = []
    for problem_set, by_student in scores.items():
        zips.append(write_feedback_zip(course, problem_set.name, by_student))
        if problem_set.name in chosen:
            _say_what_to_look_into(problem_set.name, by_student)
        say_what_moved(course, problem_set.name, by_student, separator)
    if export:
        [graded] = (graded for graded in sets if graded.problem_set.name in chosen)
        export.fill(course, graded, scores[graded.problem_set])
    elif old := [path for path in _files(course.root / "upload", "*") if path not in zips]:
        print(
            f"Not written again, so their marks may be old: {', '.join(map(str, old))}. "
            "An export needs --fill, and a feedback zip needs its download."
        )


def _scores(
    course: Course, graded: GradedSet, separator: str, encoding: str | None
) -> dict[str, Score]:
    """Write the pages for marking, and read the sheet. Once edited, a sheet is never written."""
    problem_set = graded.problem_set
    sheet = course.root / "marks" / f"{problem_set.name}.csv"
    answers = write_marking_pages(course, graded)
    if not course.was_edited(sheet):
        course.write_editable(sheet, csv_bytes(blank_sheet(course, problem_set), separator))
    for copy in _files(sheet.parent, f"{problem_set.name}*"):
        if copy.suffix != ".html" and copy.name not in [f"{name}.csv" for name in course.sets]:
            print(f"{copy} is not read. If your marks are there, save it as {sheet.name} (CSV).")
    entries = read_marks(sheet, course, problem_set, encoding)
    changed = changed_since_marked(course, graded, entries)
    scores = {
        student: Score(problem_set, standing, entries.get(student, Entry()), changed[student])
        for student, standing in graded.standings.items()
    }
    if waiting := [student for student, score in scores.items() if score.awaiting]:
        print(
            f"Written answers to mark: {len(waiting)}. "
            f"Read {answers}, type the marks in {sheet}, and run this again."
        )
    if late := [student for student in waiting if student not in entries]:
        print(f"Add a line to {sheet} for: {', '.join(late)}.")
    return scores


def _say_what_to_look_into(name: str, scores: dict[str, Score]) -> None:
    for status, advice in statuses.FOR_THE_TEACHER.items():
        if flagged := {
            s: score.notes[status] for s, score in scores.items() if status in score.notes
        }:
            details = ", ".join(sorted(set(flagged.values())))
            modules = f" ({details})" if status == statuses.NO_MODULE else ""
            print(f"Look into {name} of {', '.join(flagged)}: {status}{modules}. {advice}")
    for student, score in scores.items():  # under the last of those statuses
        for problem in score.changed:
            tests = f"; the tests now give {score.from_tests(problem):g}, if you empty the cell"
            now = "; read the new answer" if problem in score.problem_set.written else tests
            print(f"  {student}, {problem}: you gave {score.entry.marks[problem]:g}{now}.")
    if alike := [s for s, score in scores.items() if score.standing.result.like_the_key]:
        print(f"In {name}, the key's code is line for line in the work of {', '.join(alike)}.")


def _files(folder: Path, pattern: str) -> list[Path]:
    """Without those that a file manager or a spreadsheet keeps for itself."""
    return sorted(p for p in folder.glob(pattern) if p.is_file() and p.name[0] not in ".~")
