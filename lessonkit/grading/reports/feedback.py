"""Build a student's feedback page.

nbgrader's own feedback shows the hidden tests. Ours uses only the handout, the student's own text
and the marks, and shows no output from the graded run.
"""

from collections.abc import Iterator

from ..autograde import statuses
from ..autograde.results import Result, distinct_answers, picture_store
from ..folder import Course
from ..sets.problemset import ProblemSet, problem_of
from .html_page import heading, prose, stored_pictures, tag
from .scores import Score


def feedback(course: Course, student: str, score: Score) -> Iterator[str]:
    """Yield the HTML of one student's feedback on one set."""
    problem_set, result, name = score.problem_set, score.submission.result, course.students[student]
    yield tag("p", f"Feedback for {name} ({student})" if name else f"Feedback for {student}")
    if statuses.TWO_SENDERS in result.notes:  # the work may be somebody else's
        yield tag("p", statuses.STUDENT_MESSAGES[statuses.TWO_SENDERS], "notice")
        return
    points = problem_set.points
    total = f"{score.total:g} of {sum(points.values()):g} points"
    yield f"<p><strong>{total}{' so far' if score.awaiting else ''}.</strong></p>"
    for status in result.notes:
        if status in statuses.STUDENT_MESSAGES:
            yield tag("p", statuses.STUDENT_MESSAGES[status], "notice")
    for cell_id in sorted(result.code.keys() & result.errors.keys() - points.keys()):
        yield tag("p", f"A cell of yours at the top did not finish: {result.errors[cell_id]}.")
    if score.teacher.comment:
        yield from (tag("p", "From your teacher:"), prose(score.teacher.comment))
    for problem, mark in score.marks.items():
        earned = "not marked yet" if mark is None else f"{mark:g} of {points[problem]:g}"
        yield heading(problem_set.title(problem), earned)
        if problem in problem_set.written:
            yield from _written_answers(course, problem, score)
            continue
        if problem in score.teacher.marks:
            yield tag("p", "Your teacher set this mark.")
        if problem in result.code or mark:
            yield "".join(["<ul>", *_test_results(problem_set, problem, result), "</ul>"])
        yield tag("pre", result.code.get(problem, "No answer."))


def _written_answers(course: Course, problem: str, score: Score) -> Iterator[str]:
    store = picture_store(course, score.problem_set.name)
    different = distinct_answers(score.submission.own_attempts, problem)
    for number, (text, *pictures) in enumerate(different, start=1):
        if len(different) > 1:
            yield tag("h3", f"Version {number} of {len(different)}")
        yield from (prose(text), *stored_pictures(pictures, store))
    if not different:
        yield prose("No answer in the notebook." if score.submission.extras else "No answer.")


def _test_results(problem_set: ProblemSet, problem: str, result: Result) -> list[str]:
    own_error = result.errors.get(problem)
    lines = [f"A cell of yours did not finish: {own_error}."] if own_error else []
    for cell_id, cell in problem_set.released.items():
        if problem_of(cell_id) == problem and cell_id in result.marks:
            # The first line of a test cell is a public comment that says what it checks.
            description = cell.source.partition("\n")[0].lstrip("# ").rstrip(".") or cell_id
            error, mark = result.errors.get(cell_id), result.marks[cell_id]
            maximum = cell.metadata.nbgrader.points
            failed = error or (maximum and not mark)
            verdict = "✗ Failed" if failed else "✓ Passed" if mark == maximum else "◐ Partly passed"
            reason = "" if error in (None, "AssertionError") else f" ({error})"
            points = f", {mark:g} of {maximum:g}" if maximum else ""
            lines.append(f"{verdict}{points}. {description}{reason}.")
    return [tag("li", line) for line in lines]
