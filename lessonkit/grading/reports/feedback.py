"""A student's feedback.

nbgrader's own prints the hidden tests. This is built from the handout, the student's own text
and the marks, and shows no output of the graded notebook.
"""

from collections.abc import Iterator

from ..autograde import statuses
from ..autograde.results import Result, picture_store, versions
from ..folder import Course
from ..sets.problemset import ProblemSet, problem_of
from .markup import heading, prose, stored_pictures, tag
from .scores import Score


def feedback(course: Course, student: str, score: Score) -> Iterator[str]:
    problem_set, result, name = score.problem_set, score.standing.result, course.students[student]
    yield tag("p", f"Feedback for {name} ({student})" if name else f"Feedback for {student}")
    if statuses.TWO_SENDERS in result.notes:  # the work may be somebody else's
        yield tag("p", statuses.FOR_THE_STUDENT[statuses.TWO_SENDERS], "notice")
        return
    total = f"{score.total:g} of {sum(problem_set.points.values()):g} points"
    yield f"<p><strong>{total}{' so far' if score.awaiting else ''}.</strong></p>"
    for status in result.notes:
        if status in statuses.FOR_THE_STUDENT:
            yield tag("p", statuses.FOR_THE_STUDENT[status], "notice")
    for place in sorted(result.code.keys() & result.errors.keys() - problem_set.points.keys()):
        yield tag("p", f"A cell of yours at the top did not finish: {result.errors[place]}.")
    if score.entry.comment:
        yield from (tag("p", "From your teacher:"), prose(score.entry.comment))
    for problem, mark in score.marks.items():
        points = (
            "not marked yet" if mark is None else f"{mark:g} of {problem_set.points[problem]:g}"
        )
        yield heading(problem_set.title(problem), points)
        if problem in problem_set.written:
            yield from _written(course, problem, score)
            continue
        if problem in score.entry.marks:
            yield tag("p", "Your teacher set this mark.")
        if problem in result.code or mark:
            yield "".join(["<ul>", *_test_lines(problem_set, problem, result), "</ul>"])
        yield tag("pre", result.code.get(problem, "No answer."))


def _written(course: Course, problem: str, score: Score) -> Iterator[str]:
    store = picture_store(course, score.problem_set.name)
    different = versions(score.standing.own_attempts, problem)
    for number, (text, *pictures) in enumerate(different, start=1):
        if len(different) > 1:
            yield tag("h3", f"Version {number} of {len(different)}")
        yield from (prose(text), *stored_pictures(pictures, store))
    if not different:
        yield prose("No answer in the notebook." if score.standing.extras else "No answer.")


def _test_lines(problem_set: ProblemSet, problem: str, result: Result) -> list[str]:
    own_error = result.errors.get(problem)
    lines = [f"A cell of yours did not finish: {own_error}."] if own_error else []
    for key, cell in problem_set.released.items():
        if problem_of(key) == problem and key in result.marks:
            # A test cell opens with a comment, which the handout shows, on what it tries.
            about = cell.source.partition("\n")[0].lstrip("# ").rstrip(".") or key
            error, mark, most = (
                result.errors.get(key),
                result.marks[key],
                cell.metadata.nbgrader.points,
            )
            failed = error or (most and not mark)
            verdict = "✗ Failed" if failed else "✓ Passed" if mark == most else "◐ Partly passed"
            reason = "" if error in (None, "AssertionError") else f" ({error})"
            points = f", {mark:g} of {most:g}" if most else ""
            lines.append(f"{verdict}{points}. {about}{reason}.")
    return [tag("li", line) for line in lines]
