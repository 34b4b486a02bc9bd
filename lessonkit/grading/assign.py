"""The `assign` command: add students and sets to a class, and write any missing handouts."""

from collections.abc import Sequence
from pathlib import Path

from ..files import write_file
from . import PROGRAM
from .folder import Course
from .ids import id_error
from .people.enrol import enrol
from .people.lookup import StudentLookup
from .people.people_table import Person
from .people.roster import raise_if_any
from .sets.checks import set_errors
from .sets.datafiles import data_files
from .sets.problemset import ProblemSet, choose_sets
from .sets.shared_notebook import numbers_for_id, shared_notebook


def assign(
    people: Sequence[Person],
    root: Path,
    wanted: Sequence[str],
    shipped_folder: Path,
    default_sets: Sequence[str],
) -> None:
    if root.exists() and not root.is_dir():
        raise ValueError(f"{root} is a file. Type a folder after --out.")
    # With handouts but no course.json, let `open` raise: a new secret would change the numbers.
    class_exists = (root / "course.json").exists() or (root / "handouts").exists()
    course = Course.open(root) if class_exists else Course(root)
    newcomers = enrol(course, people)
    sets = [ProblemSet.load_assigned(course, name) for name in course.sets]
    wanted = wanted or ([] if class_exists else ["all"])
    new_sets = _new_sets(course, wanted, shipped_folder, default_sets)
    _check_for_clashes(sets, new_sets)

    for problem_set in new_sets:
        sets.append(_copy_into_class(course, problem_set))
    for problem_set in sets:
        _assign_numbers(course, problem_set)
    course.save()
    (root / "submissions").mkdir(exist_ok=True)

    written = sum(_write_handouts(course, problem_set) for problem_set in sets)
    if not class_exists:
        print(f"{root} is a new class, with new numbers. To add to another, name its folder.")
    print(
        f"New students: {len(newcomers)}. New handouts in {root / 'handouts'}: {written}. "
        f"Sets assigned: {', '.join(course.sets)}.\n"
        f"Post a set from {root / 'everyone'} for the whole class, or give each student their own "
        f"folder of handouts. Keep the rest of {root} private.\n"
        f"Put what comes back in {root / 'submissions'}, and run `{PROGRAM} grade` on {root}."
    )


def _new_sets(
    course: Course, wanted: Sequence[str], shipped_folder: Path, default_sets: Sequence[str]
) -> list[ProblemSet]:
    """Load and check the sets named after `--set` that the class does not have yet."""
    shipped = {path.stem: path for path in sorted(shipped_folder.glob("*.ipynb"))}
    custom = {Path(word).stem: Path(word) for word in wanted if word.endswith(".ipynb")}
    words = [word for word in wanted if not word.endswith(".ipynb")]
    words = [each for word in words for each in (default_sets if word == "all" else [word])]
    names = choose_sets(words, list(dict.fromkeys([*shipped, *course.sets])))
    for name, path in custom.items():
        if id_error(name):
            raise ValueError(f"Rename {path}, using only letters, digits, _ and -.")
        if name in course.sets and ProblemSet(path).data != course.source(name).read_bytes():
            raise ValueError(
                f"{name} is already assigned. To fix its tests, edit {course.source(name)}."
            )
    paths = {name: shipped[name] for name in names if name in shipped} | custom
    sets = [ProblemSet(path) for name, path in paths.items() if name not in course.sets]
    raise_if_any([error for problem_set in sets for error in set_errors(problem_set)])
    return sets


def _check_for_clashes(assigned: Sequence[ProblemSet], new: Sequence[ProblemSet]) -> None:
    """Raise if two sets share a problem's name, or give students different files of one name."""
    problems: dict[str, str] = {}
    files: dict[str, Path] = {}
    for problem_set in (*assigned, *new):
        for problem in problem_set.points:
            if (owner := problems.setdefault(problem, problem_set.name)) != problem_set.name:
                raise ValueError(
                    f"{owner} and {problem_set.name} both have a problem {problem!r}. "
                    "Give the cells of one of them other nbgrader ids."
                )
        folder = problem_set.data_folder if problem_set in assigned else problem_set.path.parent
        for name, is_public in data_files(problem_set, folder).items():
            first = files.setdefault(name, folder / name) if is_public else folder / name
            if first.read_bytes() != (folder / name).read_bytes():
                raise ValueError(f"{folder / name} differs from {first}. Rename it.")


def _copy_into_class(course: Course, problem_set: ProblemSet) -> ProblemSet:
    """Copy the set and its data files into the class's folder, and return the copy."""
    path, folder = course.source(problem_set.name), problem_set.path.parent
    for name, is_public in data_files(problem_set, folder).items():
        write_file(path.with_suffix("") / name, (folder / name).read_bytes())
        use = "Students get it too" if is_public else "Only hidden code names it, so it is private"
        print(f"{problem_set.name} uses the file {name}. {use}.")
    write_file(path, problem_set.data)
    return ProblemSet(path)


def _assign_numbers(course: Course, problem_set: ProblemSet) -> None:
    # A student who joins late gets no retry, because the posted notebook gives the first pick.
    attempts = 1 if problem_set.name in course.numbers else 20
    numbers = course.numbers.setdefault(problem_set.name, {})
    taken = set()
    for student in course.students:
        if student not in numbers:
            for attempt in range(attempts):  # retry if a classmate has the same numbers
                numbers[student] = numbers_for_id(student, problem_set, course, attempt)
                if tuple(numbers[student].values()) not in taken:
                    break
            taken.add(tuple(numbers[student].values()))


def _write_handouts(course: Course, problem_set: ProblemSet) -> int:
    """Write the shared notebook and any missing handouts. Return how many handouts were missing."""
    notebook, folder = f"{problem_set.name}.ipynb", problem_set.data_folder
    public = [name for name, is_public in data_files(problem_set, folder).items() if is_public]
    files = {name: (folder / name).read_bytes() for name in public}
    written = 0
    for student in course.enrolled:
        student_folder = course.root / "handouts" / student
        for name, data in files.items():
            write_file(student_folder / name, data)
        if not (student_folder / notebook).exists():
            numbers = course.numbers[problem_set.name][student]
            write_file(student_folder / notebook, problem_set.handout(student, numbers))
            written += 1
    lookup = StudentLookup(course)
    ids = {i: s for s in course.enrolled for i in course.ids_of(s) if lookup.by_id(i) == s}
    files[notebook] = shared_notebook(problem_set, course, ids)
    for name, data in files.items():
        write_file(course.root / "everyone" / name, data)
    return written
