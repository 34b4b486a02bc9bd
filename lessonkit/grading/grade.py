"""The `grade` command: run new notebooks, write the reports, and say what is left to do."""

from collections.abc import Sequence
from pathlib import Path

from .autograde import statuses
from .autograde.batch import GradedSet, grade_sets
from .autograde.kernel import Limits
from .folder import Course
from .reports.changes import changed_since_marked, report_changed_totals
from .reports.export import Export
from .reports.feedback import feedback
from .reports.feedback_zip import write_feedback_zip
from .reports.gradebook import write_gradebook
from .reports.html_page import write_page
from .reports.marking_pages import write_marking_pages
from .reports.marks_sheet import TeacherMarks, blank_sheet, read_marks
from .reports.scores import Score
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
    """Grade the `chosen` sets, and report on all sets. With `export`, exactly one is chosen."""
    sets = grade_sets(course, chosen, limits, jobs)
    scores = {s.problem_set: _score_set(course, s, separator, encoding) for s in sets}
    for problem_set, by_student in scores.items():
        for student, score in by_student.items():
            path = course.root / "feedback" / student / f"{problem_set.name}.html"
            write_page(path, problem_set.title("title"), feedback(course, student, score))
    grades = write_gradebook(course, scores, separator)
    print(f"Wrote {grades}, and a page for each student in {course.root / 'feedback'}.")
    zips = []
    for problem_set, by_student in scores.items():
        zips.append(write_feedback_zip(course, problem_set.name, by_student))
        if problem_set.name in chosen:
            _report_statuses(problem_set.name, by_student)
        report_changed_totals(course, problem_set.name, by_student, separator)
    if export:
        [graded] = (graded for graded in sets if graded.problem_set.name in chosen)
        export.fill(course, graded, scores[graded.problem_set])
    elif stale := [p for p in _visible_files(course.root / "upload", "*") if p not in zips]:
        print(
            f"Not written again, so their marks may be old: {', '.join(map(str, stale))}. "
            "An export needs --fill, and a feedback zip needs its download."
        )


def _score_set(
    course: Course, graded: GradedSet, separator: str, encoding: str | None
) -> dict[str, Score]:
    """Write the marking pages, and combine the tests' marks with those on the marks sheet."""
    problem_set = graded.problem_set
    sheet = course.root / "marks" / f"{problem_set.name}.csv"
    answers_page = write_marking_pages(course, graded)
    if not course.was_edited(sheet):
        course.write_editable(sheet, csv_bytes(blank_sheet(course, problem_set), separator))
    for copy in _visible_files(sheet.parent, f"{problem_set.name}*"):
        if copy.suffix != ".html" and copy.name not in [f"{name}.csv" for name in course.sets]:
            print(f"{copy} is not read. If your marks are there, save it as {sheet.name} (CSV).")
    typed = read_marks(sheet, course, problem_set, encoding)
    changed = changed_since_marked(course, graded, typed)
    scores = {
        student: Score(
            problem_set, submission, typed.get(student, TeacherMarks()), changed[student]
        )
        for student, submission in graded.submissions.items()
    }
    if waiting := [student for student, score in scores.items() if score.awaiting]:
        print(
            f"Written answers to mark: {len(waiting)}. "
            f"Read {answers_page}, type the marks in {sheet}, and run this again."
        )
    if missing := [student for student in waiting if student not in typed]:
        print(f"Add a line to {sheet} for: {', '.join(missing)}.")
    return scores


def _report_statuses(name: str, scores: dict[str, Score]) -> None:
    """Print the students whose statuses need the teacher's attention, with advice."""
    for status, advice in statuses.TEACHER_ADVICE.items():
        if flagged := {
            s: score.notes[status] for s, score in scores.items() if status in score.notes
        }:
            details = ", ".join(sorted(set(flagged.values())))
            modules = f" ({details})" if status == statuses.MISSING_MODULE else ""
            print(f"Look into {name} of {', '.join(flagged)}: {status}{modules}. {advice}")
    for student, score in scores.items():  # details of "changed since marked", printed last above
        for problem in score.changed:
            tests = f"; the tests now give {score.from_tests(problem):g}, if you empty the cell"
            advice = "; read the new answer" if problem in score.problem_set.written else tests
            print(f"  {student}, {problem}: you gave {score.teacher.marks[problem]:g}{advice}.")
    if similar := [s for s, score in scores.items() if score.submission.result.like_the_key]:
        print(f"In {name}, the key's code is line for line in the work of {', '.join(similar)}.")


def _visible_files(folder: Path, pattern: str) -> list[Path]:
    """Return the matching files, except hidden files and spreadsheets' lock files."""
    return sorted(p for p in folder.glob(pattern) if p.is_file() and p.name[0] not in ".~")
