"""Notice an answer that arrives after the teacher has marked an earlier one."""

import hashlib
import json
from collections.abc import Mapping
from typing import Any

from ..folder import Course, write_json
from ..grading.batch import GradedSet
from ..grading.results import versions
from ..grading.standing import Standing
from ..sets.problemset import ProblemSet
from .marks import Entry


def changed_since_marked(
    course: Course, graded: GradedSet, entries: Mapping[str, Entry]
) -> dict[str, list[str]]:
    """Problems by student. Each stays listed until its mark or the comment is changed."""
    path = course.root / "results" / f"{graded.problem_set.name}.seen.json"
    records: dict[str, Any]
    try:
        stored = json.loads(path.read_bytes())
        records = {s: ([*seen], {**flagged}) for s, (seen, flagged) in stored.items()}
    except (FileNotFoundError, ValueError, TypeError, AttributeError):
        records = {}  # then the marks are taken to be for the answers that are here
    for student, standing in graded.standings.items():
        answers, entry = _answers(standing, graded.problem_set), entries.get(student, Entry())
        seen, flagged = records.get(student, (answers, {}))
        new = {problem for digest, problem in answers.items() if digest not in seen}
        typed = {problem: [mark, entry.comment] for problem, mark in entry.marks.items()}
        flagged = {p: line for p, line in typed.items() if p in new or flagged.get(p) == line}
        records[student] = sorted({*seen, *answers}), flagged
    write_json(path, records)
    return {student: list(flagged) for student, (_, flagged) in records.items()}


def _answers(standing: Standing, problem_set: ProblemSet) -> dict[str, str]:
    """The problem of each answer that a mark could be for, by the answer's digest."""
    found: list[tuple[str, object]] = [
        (p, code) for p, code in standing.result.code.items() if p not in problem_set.written
    ]
    for problem in problem_set.written:
        found += [(problem, version) for version in versions(standing.attempts, problem)]
        found += [(problem, file.digest) for file in standing.extras]
    return {hashlib.sha256(json.dumps(each).encode()).hexdigest()[:12]: each[0] for each in found}
