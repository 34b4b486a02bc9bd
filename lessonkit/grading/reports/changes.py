"""Detect changes that the teacher might miss: a new answer after marking, or a changed total."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...files import write_file
from ..autograde.attempts import Submission, result_that_counts
from ..autograde.batch import GradedSet
from ..autograde.results import BEFORE, Result, distinct_answers, load_results, results_path
from ..folder import Course, write_json
from ..sets.problemset import ProblemSet
from ..tables.writing import csv_bytes
from .marks_sheet import TeacherMarks
from .scores import Score, first_few


def changed_since_marked(
    course: Course, graded: GradedSet, teacher_marks: Mapping[str, TeacherMarks]
) -> dict[str, list[str]]:
    """Return, for each student, the problems whose answer changed after the teacher marked it.

    A problem stays listed until the teacher changes its mark, or confirms it by adding a "!".
    """
    problem_set, name = graded.problem_set, graded.problem_set.name
    path = course.root / "results" / f"{name}.seen.json"
    records: dict[str, Any]  # student -> (digests of the answers seen, outdated marks by problem)
    try:
        stored = json.loads(path.read_bytes())
        records = {s: (list(seen), dict(flagged)) for s, (seen, flagged) in stored.items()}
    except (FileNotFoundError, ValueError, TypeError, AttributeError):
        records = {}
    # Release 1.0 kept no records. There, the replaced results show what the teacher had seen.
    replaced = {s: load_results(course, name, s, BEFORE) for s in graded.submissions}
    if not records and any(replaced.values()):
        records = {s: ([], {}) for s in replaced if results_path(course, name, s, BEFORE).exists()}
    for student, submission in graded.submissions.items():
        answers = _answer_digests(submission, problem_set)
        seen, flagged = records.get(student, ([] if replaced[student] else answers, {}))
        unrecorded = [old for old in replaced[student] if not seen or old.numbers is None]
        seen = [*seen, *_earlier_digests(unrecorded, submission, problem_set)]
        new = {problem for digest, problem in answers.items() if digest not in seen}
        teacher = teacher_marks.get(student, TeacherMarks())
        typed = {p: [mark, teacher.confirmations[p]] for p, mark in teacher.marks.items()}
        flagged = {p: line for p, line in typed.items() if p in new or flagged.get(p) == line}
        records[student] = sorted({*seen, *answers}), flagged
    write_json(path, records)
    return {student: list(flagged) for student, (_, flagged) in records.items()}


def report_changed_totals(
    course: Course, name: str, scores: Mapping[str, Score], separator: str
) -> None:
    """Print the totals that changed for an unchanged notebook. Then delete the old results."""
    moved = []
    for student, score in scores.items():
        now, digests = score.submission, {result.digest for result in score.submission.attempts}
        same = [r for r in load_results(course, name, student, BEFORE) if r.digest in digests]
        if now.result.digest in {result.digest for result in same}:
            before = replace(now, result=result_that_counts(same, now.files))
            old = replace(score, submission=before).total
            if round(score.total - old, 5):
                moved.append((student, course.students[student], old, score.total))
    if moved:
        moved.sort(key=lambda row: row[3] - row[2])  # those who lost most come first
        path = course.root / "marks" / "moved" / f"{name}.csv"
        write_file(path, csv_bytes([("id", "name", "from", "to"), *moved], separator))
        named = first_few([f"{s} from {old:g} to {new:g}" for s, _, old, new in moved])
        print(f"Marks moved in {name} for unchanged files: {named}. The list is in {path}.")
    for student in scores:
        results_path(course, name, student, BEFORE).unlink(missing_ok=True)


def _earlier_digests(
    earlier: Sequence[Result], now: Submission, problem_set: ProblemSet
) -> list[str]:
    """Return the digests of the answers in `earlier` results, and in the same files as read now.

    Both are needed, because this release may find more of an answer in a file than 1.0 did.
    """
    same_files = [new for new in now.attempts if any(old.digest == new.digest for old in earlier)]
    # Results do not list documents, so assume that those are old if every notebook is old.
    extras = now.extras if same_files == now.attempts else []
    submissions = (Submission(r, [r], extras=extras) for r in (*earlier, *same_files))
    return [digest for each in submissions for digest in _answer_digests(each, problem_set)]


def _answer_digests(submission: Submission, problem_set: ProblemSet) -> dict[str, str]:
    """Return digest -> problem for each piece of code, written answer or document submitted."""
    found: list[tuple[str, object]] = [
        (p, code) for p, code in submission.result.code.items() if p not in problem_set.written
    ]
    for problem in problem_set.written:
        found += [(problem, version) for version in distinct_answers(submission.attempts, problem)]
        found += [(problem, file.digest) for file in submission.extras]
    return {hashlib.sha256(json.dumps(each).encode()).hexdigest()[:12]: each[0] for each in found}
