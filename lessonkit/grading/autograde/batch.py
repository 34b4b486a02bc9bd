"""Grade a whole class: find each file's owner, and run the notebooks not yet graded."""

import os
import threading
from collections import defaultdict
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor, as_completed
from dataclasses import dataclass

import psutil

from ..folder import Course
from ..people.lookup import StudentLookup
from ..sets.checks import set_errors
from ..sets.problemset import ProblemSet
from ..submissions.inbox import InboxFile, read_inbox
from ..submissions.owners import find_owners
from ..submissions.ungraded import report_ungraded_files
from . import statuses
from .attempts import Submission, collect_submission, result_that_counts
from .grader import Grader
from .kernel import Limits
from .results import Result, load_results, save_results

Task = tuple[Grader, str, list[InboxFile]]  # a student, and their notebooks for one set


@dataclass
class GradedSet:
    problem_set: ProblemSet
    submissions: dict[str, Submission]  # by enrolled student
    unowned: list[tuple[InboxFile, Result]]  # notebooks with no owner, never run
    work_may_be_missing: bool  # an ownerless file or unopened archive may be a student's work


def grade_sets(
    course: Course, chosen: Sequence[str], limits: Limits, jobs: int | None
) -> list[GradedSet]:
    """Run the new notebooks of the `chosen` sets, and return the results of every assigned set."""
    sets = [ProblemSet.load_assigned(course, name) for name in course.sets]
    for error in (error for s in sets if s.name in chosen for error in set_errors(s)):
        print(f"Marks may be wrong: {error}")
    lookup = StudentLookup(course)
    files = read_inbox(lookup, sets)
    find_owners(files, lookup)
    by_owner = defaultdict(list)
    for file in files:
        by_owner[file.owner].append(file)

    graders = [Grader(course, problem_set, limits) for problem_set in sets]
    tasks = [
        (grader, student, notebooks)
        for grader in graders
        for student in course.enrolled
        if grader.problem_set.name in chosen
        and (notebooks := _notebooks_for(by_owner[student], grader.problem_set))
    ]
    _run_all(tasks, jobs or _default_jobs(limits))

    # A file that the teacher has copied into a student's folder no longer lacks an owner.
    filed = {file.digest for file in files if file.owner and not file.sender}
    unowned = [file for file in by_owner.pop(None, []) if file.digest not in filed]
    report_ungraded_files(unowned, files, course)
    in_use = {f.digest for f in files if f.is_answer_key or (f.is_work and (f.owner or f.sender))}
    graded = []
    for grader in graders:
        name, submissions = grader.problem_set.name, {}
        for student in course.enrolled:
            own_files = [file for file in by_owner[student] if file.is_for(name)]
            notebooks = _notebooks_for(own_files, grader.problem_set)
            submissions[student] = collect_submission(
                load_results(course, name, student), notebooks, own_files, in_use
            )
        ownerless = _notebooks_for(unowned, grader.problem_set)
        for file in ownerless:
            if id_owner := submissions.get(file.id_inside or ""):
                id_owner.result = id_owner.result.with_status(statuses.ID_USED, file.path)
        parsed = [(file, grader.prepare(file, None)[0]) for file in ownerless]
        unopened = any(file.is_unopened_archive and file.is_for(name) for file in unowned)
        graded.append(GradedSet(grader.problem_set, submissions, parsed, unopened or bool(parsed)))
    return graded


def _notebooks_for(files: Sequence[InboxFile], problem_set: ProblemSet) -> list[InboxFile]:
    """Return the distinct notebooks for this set among `files`, oldest first.

    A notebook whose set was only guessed from its path, such as a lesson in a zipped folder, is
    left out if its owner also sent a notebook with the set's own cells.
    """
    of_set = [file for file in files if file.set_name == problem_set.name]
    work = [file for file in of_set if file.is_work]
    sent_real_one = {file.owner for file in of_set if file.owner and not file.set_is_guessed}
    latest = {f.digest: f for f in work if not (f.set_is_guessed and f.owner in sent_real_one)}
    return sorted(latest.values(), key=lambda file: file.order)


def _run_all(tasks: Sequence[Task], jobs: int) -> None:
    """Grade the tasks in parallel. Threads are enough, because kernel processes do the work."""
    cancelled = threading.Event()

    def grade_student(
        grader: Grader, student: str, files: list[InboxFile], *, may_run: bool
    ) -> str:
        """Save the results and return a summary, or "" if a notebook must run but may not."""
        course, name = grader.course, grader.problem_set.name
        stored, results = load_results(course, name, student), []
        for file in files:
            result, cells = grader.prepare(file, student)
            if cells and not grader.reuse_stored(result, stored, student):
                if not may_run:
                    return ""
                grader.run(result, cells, cancelled)
            results.append(result)
        save_results(course, name, student, results)
        best = result_that_counts(results, files)
        return "; ".join([f"{student}, {name}: {best.total:g} from the tests", *best.notes])

    def is_new(grader: Grader, student: str, files: list[InboxFile]) -> bool:
        seen = {r.digest for r in load_results(grader.course, grader.problem_set.name, student)}
        return any(f.digest not in seen for f in files) or not grade_student(
            grader, student, files, may_run=False
        )

    new = [task for task in tasks if is_new(*task)]
    print(f"Submissions: {len(tasks)}. Unchanged since they were graded: {len(tasks) - len(new)}.")
    if new:
        print(f"Running {len(new)}, up to {jobs} at a time. Ctrl-C keeps those that are finished.")
    with ThreadPoolExecutor(jobs) as pool:
        try:
            futures = [pool.submit(grade_student, *task, may_run=True) for task in new]
            for count, future in enumerate(as_completed(futures), start=1):
                print(f"[{count}/{len(new)}] {future.result()}")
        finally:
            cancelled.set()
            pool.shutdown(cancel_futures=True)


def _default_jobs(limits: Limits) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    fit_in_memory = psutil.virtual_memory().available // (limits.megabytes * 10**6)
    return max(1, min(cores or 1, fit_in_memory))
