"""Place the files, and run what has not been run."""

import os
import threading
from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass

import psutil

from ..folder import Course
from ..people.directory import Directory
from ..sets.checks import faults
from ..sets.problemset import ProblemSet
from ..submissions.inbox import Submission, read_inbox
from ..submissions.leftovers import say_what_was_left
from ..submissions.owners import find_owners
from . import statuses
from .kernel import Limits
from .marker import Marker
from .results import Result, load_results, save_results
from .standing import Standing, counted, standing

Task = tuple[Marker, str, list[Submission]]  # a student, and their notebooks for one set


@dataclass
class GradedSet:
    problem_set: ProblemSet
    standings: dict[str, Standing]  # of the students who are enrolled
    unowned: list[tuple[Submission, Result]]  # notebooks that nobody could be given: read, not run
    may_lack_work: bool  # some file without an owner may be, or hold, a student's notebook


def grade_sets(
    course: Course, chosen: Sequence[str], limits: Limits, jobs: int | None
) -> list[GradedSet]:
    sets = [ProblemSet.handed_out(course, name) for name in course.sets]
    for fault in (fault for s in sets if s.name in chosen for fault in faults(s)):
        print(f"Marks may be wrong: {fault}")
    directory = Directory(course)
    files = read_inbox(directory, sets)
    find_owners(files, directory)
    by_owner = defaultdict(list)
    for file in files:
        by_owner[file.owner].append(file)

    markers = [Marker(course, problem_set, limits) for problem_set in sets]
    tasks = [
        (marker, student, notebooks)
        for marker in markers
        for student in course.enrolled
        if marker.problem_set.name in chosen
        and (notebooks := _notebooks(by_owner[student], marker.problem_set))
    ]
    _run_all(tasks, jobs or _default_jobs(limits))

    # A file that the teacher has copied into a student's folder is no longer in question.
    filed = {file.digest for file in files if file.owner and not file.sender}
    unowned = [file for file in by_owner.pop(None, []) if file.digest not in filed]
    say_what_was_left(unowned, files, course)
    in_use = {f.digest for f in files if f.is_key or (f.is_work and (f.owner or f.sender))}
    graded = []
    for marker in markers:
        name, standings = marker.problem_set.name, {}
        for student in course.enrolled:
            own = [file for file in by_owner[student] if file.is_for(name)]
            notebooks = _notebooks(own, marker.problem_set)
            standings[student] = standing(
                load_results(course, name, student), notebooks, own, in_use
            )
        strays = _notebooks(unowned, marker.problem_set)
        for file in strays:
            if lender := standings.get(file.id_inside or ""):
                lender.result = lender.result.noting(statuses.ID_USED, file.path)
        read = [(file, marker.read(file, None)[0]) for file in strays]
        closed = any(file.is_closed_archive and file.is_for(name) for file in unowned)
        graded.append(GradedSet(marker.problem_set, standings, read, closed or bool(strays)))
    return graded


def _notebooks(files: Sequence[Submission], problem_set: ProblemSet) -> list[Submission]:
    """The different ones, oldest first. Lessons that came along in a zip file are left out."""
    work = [file for file in files if file.is_work and file.set_name == problem_set.name]
    surely = {
        file.owner
        for file in files
        if file.set_name == problem_set.name and not file.set_is_guessed
    }
    latest = {f.digest: f for f in work if not (f.set_is_guessed and f.owner and f.owner in surely)}
    return sorted(latest.values(), key=lambda file: file.order)


def _run_all(tasks: Sequence[Task], jobs: int) -> None:
    """The work is in the kernels, so threads are enough to keep every core busy."""
    cancelled = threading.Event()

    def mark(marker: Marker, student: str, files: list[Submission], *, may_run: bool) -> str:
        """A line to print, or nothing if a notebook has to be run and may not be."""
        course, name = marker.course, marker.problem_set.name
        stored, results = load_results(course, name, student), []
        for file in files:
            result, steps = marker.read(file, student)
            if steps and not marker.recall(result, stored, student):
                if not may_run:
                    return ""
                marker.run(result, steps, cancelled)
            results.append(result)
        save_results(course, name, student, results)
        best = counted(results, files)
        return "; ".join([f"{student}, {name}: {best.total:g} from the tests", *best.notes])

    def is_new(marker: Marker, student: str, files: list[Submission]) -> bool:
        seen = {r.digest for r in load_results(marker.course, marker.problem_set.name, student)}
        return any(f.digest not in seen for f in files) or not mark(
            marker, student, files, may_run=False
        )

    new = [task for task in tasks if is_new(*task)]
    print(f"Submissions: {len(tasks)}. Unchanged since they were graded: {len(tasks) - len(new)}.")
    if new:
        print(f"Running {len(new)}, up to {jobs} at a time. Ctrl-C loses no finished one.")
    with ThreadPoolExecutor(jobs) as pool:
        try:
            futures = [pool.submit(mark, *task, may_run=True) for task in new]
            for count, future in enumerate(as_completed(futures), start=1):
                print(f"[{count}/{len(new)}] {future.result()}")
        finally:
            cancelled.set()
            pool.shutdown(cancel_futures=True)


def _default_jobs(limits: Limits) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    room = psutil.virtual_memory().available // (limits.megabytes * 10**6)
    return max(1, min(cores or 1, room))
