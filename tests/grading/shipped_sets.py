"""The course's sets, run cell by cell in this process, which is much quicker than a kernel."""

import numpy as np

from lessonkit.grading.sets.problemset import NUMBERS, ProblemSet, problem_of
from shadowgeom.inputs.shipped import course_folder

SETS = {
    path.name[:4]: ProblemSet(path) for path in sorted(course_folder("assignments").glob("*.ipynb"))
}


def failed_tests(problem_set, numbers=None, changes=None):
    """The ids of the cells that raise, when those in `changes` are given other code."""
    failed, namespace = set(), {}
    for key, cell in problem_set.cells.items():
        if cell.cell_type != "code":
            continue
        code = (changes or {}).get(key, cell.source)
        if key == NUMBERS and numbers:
            code = problem_set.numbers_code("someone", numbers)
        try:
            with np.errstate(all="ignore"):
                exec(code, namespace)
        except Exception:
            failed.add(key)
    return failed


def earned(problem, answer):
    """The points that this code earns as the answer to a problem, such as "set1_q3"."""
    problem_set = SETS[problem[:4]]
    roles = {key: cell.metadata.nbgrader for key, cell in problem_set.cells.items()}
    tests = [key for key in roles if problem_of(key) == problem and roles[key].grade]
    later = list(roles)[list(roles).index(tests[-1]) + 1 :]
    unrun = later + [key for key in roles if roles[key].grade and key not in tests]
    changes = dict.fromkeys(unrun, "") | {f"{problem}_answer": answer}
    failed = failed_tests(problem_set, changes=changes)
    assert f"{problem}_answer" not in failed
    return sum(roles[key].points for key in tests if key not in failed)


def earned_with_mistake(problem, right, wrong):
    source = SETS[problem[:4]].cells[f"{problem}_answer"].source
    assert right in source
    return earned(problem, source.replace(right, wrong))
