"""Write the teacher's two pages for a set: the written answers, and the tracebacks."""

import re
from collections import defaultdict
from collections.abc import Iterator
from html import escape
from pathlib import Path
from urllib.parse import quote

from nbgrader import utils

from ..autograde.attempts import Submission
from ..autograde.batch import GradedSet
from ..autograde.results import Result, distinct_answers, picture_store
from ..folder import Course
from ..sets.problemset import ProblemSet, problem_of
from .html_page import heading, picture, prose, stored_pictures, tag, write_page
from .scores import first_few, status_texts


def write_marking_pages(course: Course, graded: GradedSet) -> Path:
    """Write both pages, and return the path of the page of written answers."""
    name, title = graded.problem_set.name, graded.problem_set.title("title")
    answers, errors = (course.root / "marks" / f"{name}{end}.html" for end in ("", "-errors"))
    write_page(answers, title, _written_answers(course, graded, errors.name))
    write_page(errors, title, _tracebacks(course, graded))
    return answers


def _written_answers(course: Course, graded: GradedSet, errors_page: str) -> Iterator[str]:
    problem_set = graded.problem_set
    store = picture_store(course, problem_set.name)
    yield (
        f"<p>Written answers, for the teacher only. Mark them in {escape(problem_set.name)}.csv. "
        f'The tracebacks are <a href="{quote(errors_page)}">on a page of their own</a>.</p>'
    )
    for problem in problem_set.written:
        yield from _rubric(problem_set, problem)
        authors: dict[str, dict[str, None]] = defaultdict(dict)
        for student, submission in graded.submissions.items():
            for result in submission.attempts:
                authors[_normalised_answer(result, problem)][student] = None
        for student, submission in graded.submissions.items():
            if not submission.has_answered(problem):
                continue
            yield heading(student, course.students[student])
            yield from _numbers_and_statuses(submission, course.numbers[problem_set.name][student])
            different = distinct_answers(submission.attempts, problem)
            for result in different.values():
                if len(different) > 1:
                    suffix = ", whose tests counted" * (result.digest == submission.result.digest)
                    yield tag("h3", f"From {result.file}{suffix}")
                words = _normalised_answer(result, problem)
                if words and len(authors[words]) > 1:
                    others = [s for s in authors[words] if s != student]
                    yield tag("small", f"the same words as {first_few(others)}", "notice")
                yield from _answer_html(result, problem, store)
            for file in submission.extras:
                yield tag("p", f"Also handed in: {file.path}")
                yield picture(file.path, file.file.read())
        for file, result in graded.unowned:
            yield heading("Whose is this?", f"id inside: {file.written_id or 'none'}")
            yield tag("small", f"{file.path} has no owner, and is not graded.", "notice")
            yield from _answer_html(result, problem, store)


def _rubric(problem_set: ProblemSet, problem: str) -> Iterator[str]:
    yield heading(problem_set.title(problem), f"{problem}, {problem_set.points[problem]:g} points")
    for cell_id, cell in problem_set.cells.items():
        if problem_of(cell_id) == problem:
            yield tag("h3", "Model answer" if utils.is_solution(cell) else "Question and rubric")
            yield prose(re.sub(r"\A#+ .*\n+", "", cell.source))  # the heading is shown above


def _numbers_and_statuses(submission: Submission, own_numbers: dict[str, int]) -> Iterator[str]:
    """Yield HTML for the student's personal numbers and statuses."""
    numbers = submission.result.numbers or own_numbers
    yield tag("small", ", ".join(f"{name} = {value}" for name, value in numbers.items()))
    remarks = status_texts(submission.result.notes)
    if problems := submission.result.like_the_key:
        remarks.append(f"the key's code, line for line, in {', '.join(problems)}")
    if remarks:
        yield tag("small", "; ".join(remarks), "notice")


def _answer_html(result: Result, problem: str, store: Path) -> Iterator[str]:
    yield prose(result.written.get(problem, "No written answer."))
    names = result.pictures.get(problem, []) + result.plots.get(problem, [])
    yield from stored_pictures(names, store)


def _normalised_answer(result: Result, problem: str) -> str:
    return " ".join(re.findall(r"\w+", result.written.get(problem, "").casefold()))


def _tracebacks(course: Course, graded: GradedSet) -> Iterator[str]:
    yield tag("p", "Every error of every notebook. For the teacher only: they quote hidden tests.")
    for student, submission in graded.submissions.items():
        failing = [result for result in submission.attempts if result.errors]
        if failing:
            yield heading(student, course.students[student])
        for result in failing:
            yield tag("small", "; ".join([result.file, *status_texts(result.notes)]))
            if not result.tracebacks:  # release 1.0 stored none
                record = f"results/{graded.problem_set.name}/{student}.json"
                yield tag("p", f"No tracebacks were kept. Delete {record}, and grade again.")
            for label, traceback in result.tracebacks:
                last_line = traceback.strip().rpartition("\n")[2][:150]
                summary = tag("summary", f"{label}: {last_line}")
                yield f"<details>{summary}{tag('pre', traceback)}</details>"
