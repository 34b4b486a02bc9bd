"""Notice what has changed behind the teacher's back: an answer, or the tests' marks for one."""

import hashlib
import json
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from ...files import write_file
from ..autograde.batch import GradedSet
from ..autograde.results import BEFORE, Result, load_results, record_path, versions
from ..autograde.standing import Standing, counted
from ..folder import Course, write_json
from ..sets.problemset import ProblemSet
from ..tables.writing import csv_bytes
from .marks import Entry
from .scores import Score

_MOST_NAMED = 10


def changed_since_marked(
    course: Course, graded: GradedSet, entries: Mapping[str, Entry]
) -> dict[str, list[str]]:
    """Problems by student. Each stays listed until its own mark is changed, or gains a "!"."""
    problem_set, name = graded.problem_set, graded.problem_set.name
    path = course.root / "results" / f"{name}.seen.json"
    records: dict[str, Any]
    try:
        records = {  # an older record has the comment in place of the count of "!"
            s: ([*seen], {p: [m, n if isinstance(n, int) else 0] for p, (m, n) in flagged.items()})
            for s, (seen, flagged) in json.loads(path.read_bytes()).items()
        }
    except (FileNotFoundError, ValueError, TypeError, AttributeError):
        records = {}
    before = {s: load_results(course, name, s, BEFORE) for s in graded.standings}
    if not records and any(before.values()):  # the replaced results show what had been seen
        records = {s: ([], {}) for s in before if record_path(course, name, s, BEFORE).exists()}
    for student, standing in graded.standings.items():
        answers, entry = _answers(standing, problem_set), entries.get(student, Entry())
        seen, flagged = records.get(student, ([] if before[student] else answers, {}))
        unrecorded = [r for r in before[student] if not seen or r.numbers is None]  # or 1.0's
        seen = [*seen, *_seen_in(unrecorded, standing, problem_set)]
        new = {problem for digest, problem in answers.items() if digest not in seen}
        typed = {problem: [mark, entry.upheld[problem]] for problem, mark in entry.marks.items()}
        flagged = {p: line for p, line in typed.items() if p in new or flagged.get(p) == line}
        records[student] = sorted({*seen, *answers}), flagged
    write_json(path, records)
    return {student: list(flagged) for student, (_, flagged) in records.items()}


def say_what_moved(course: Course, name: str, scores: Mapping[str, Score], separator: str) -> None:
    """Name each total that has moved though the file has not, and forget the replaced results."""
    moved = []
    for student, score in scores.items():
        now, here = score.standing, {result.digest for result in score.standing.attempts}
        same = [r for r in load_results(course, name, student, BEFORE) if r.digest in here]
        if now.result.digest in {result.digest for result in same}:
            old = replace(score, standing=replace(now, result=counted(same, now.files))).total
            if round(score.total - old, 5):
                moved.append((student, course.students[student], old, score.total))
    if moved:
        moved.sort(key=lambda row: row[3] - row[2])  # those who lost most come first
        path = course.root / "marks" / "moved" / f"{name}.csv"
        write_file(path, csv_bytes([("id", "name", "from", "to"), *moved], separator))
        named = ", ".join(f"{s} from {old:g} to {new:g}" for s, _, old, new in moved[:_MOST_NAMED])
        more = f" and {len(moved) - _MOST_NAMED} more" * (len(moved) > _MOST_NAMED)
        print(f"Marks moved in {name} for unchanged files: {named}{more}. The list is in {path}.")
    for student in scores:
        record_path(course, name, student, BEFORE).unlink(missing_ok=True)


def _seen_in(before: Sequence[Result], now: Standing, problem_set: ProblemSet) -> list[str]:
    """The answers in these files: as stored, and as read now, which may find more in them."""
    same = [result for result in now.attempts if result.digest in {r.digest for r in before}]
    extras = now.extras if same == now.attempts else []  # no result tells when these came
    standings = (Standing(result, [result], extras=extras) for result in (*before, *same))
    return [digest for each in standings for digest in _answers(each, problem_set)]


def _answers(standing: Standing, problem_set: ProblemSet) -> dict[str, str]:
    """The problem of each answer that a mark could be for, by the answer's digest."""
    found: list[tuple[str, object]] = [
        (p, code) for p, code in standing.result.code.items() if p not in problem_set.written
    ]
    for problem in problem_set.written:
        found += [(problem, version) for version in versions(standing.attempts, problem)]
        found += [(problem, file.digest) for file in standing.extras]
    return {hashlib.sha256(json.dumps(each).encode()).hexdigest()[:12]: each[0] for each in found}
