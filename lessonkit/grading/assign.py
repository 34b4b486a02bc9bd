"""`shadowgeom assign`: add students and sets to DIR, and write the handouts that are missing."""

from collections.abc import Sequence
from pathlib import Path

from ..files import write_file
from .folder import Course
from .ids import id_fault
from .people.directory import Directory
from .people.enrol import enrol
from .people.listing import Person
from .people.roster import refuse
from .sets.checks import faults
from .sets.datafiles import data_files
from .sets.everyone import drawn_by, notebook_for_everyone
from .sets.problemset import ProblemSet, choose


def assign(
    people: Sequence[Person],
    root: Path,
    wanted: Sequence[str],
    shipped_folder: Path,
    default_sets: Sequence[str],
) -> None:
    if root.exists() and not root.is_dir():
        raise ValueError(f"{root} is a file. Type a folder after --out.")
    # Handouts without course.json mean a lost secret, which a new one must not paper over.
    started = (root / "course.json").exists() or (root / "handouts").exists()
    course = Course.open(root) if started else Course(root)
    newcomers = enrol(course, people)
    sets = [ProblemSet.handed_out(course, name) for name in course.sets]
    new_sets = _new_sets(
        course, wanted or ([] if started else ["all"]), shipped_folder, default_sets
    )
    _refuse_clashes(sets, new_sets)

    for problem_set in new_sets:
        sets.append(_keep_copy(course, problem_set))
    for problem_set in sets:
        _draw_numbers(course, problem_set)
    course.save()
    (root / "submissions").mkdir(exist_ok=True)

    written = sum(_hand_out(course, problem_set) for problem_set in sets)
    if not started:
        print(f"{root} is a new class, with new numbers. To add to another, name its folder.")
    print(
        f"New students: {len(newcomers)}. New handouts in {root / 'handouts'}: {written}. "
        f"Sets that are out: {', '.join(course.sets)}.\n"
        f"Post a set from {root / 'everyone'} for the whole class, or give each student their own "
        f"folder of handouts. Keep the rest of {root} private.\n"
        f"Put what comes back in {root / 'submissions'}, and run `shadowgeom grade` on {root}."
    )


def _new_sets(
    course: Course, wanted: Sequence[str], shipped_folder: Path, default_sets: Sequence[str]
) -> list[ProblemSet]:
    shipped = {path.stem: path for path in sorted(shipped_folder.glob("*.ipynb"))}
    own = {Path(word).stem: Path(word) for word in wanted if word.endswith(".ipynb")}
    words = [word for word in wanted if not word.endswith(".ipynb")]
    words = [each for word in words for each in (default_sets if word == "all" else [word])]
    names = choose(words, list(dict.fromkeys([*shipped, *course.sets])))
    for name, path in own.items():
        if id_fault(name):
            raise ValueError(f"Rename {path}, using only letters, digits, _ and -.")
        if name in course.sets and ProblemSet(path).data != course.source(name).read_bytes():
            raise ValueError(
                f"{name} is already out. To mend its tests, edit {course.source(name)}."
            )
    paths = {name: shipped[name] for name in names if name in shipped} | own
    sets = [ProblemSet(path) for name, path in paths.items() if name not in course.sets]
    refuse([fault for problem_set in sets for fault in faults(problem_set)])
    return sets


def _refuse_clashes(out: Sequence[ProblemSet], new: Sequence[ProblemSet]) -> None:
    """All sets share one grades.csv, and one folder of handouts."""
    problems: dict[str, str] = {}
    files: dict[str, Path] = {}
    for problem_set in (*out, *new):
        for problem in problem_set.points:
            if (owner := problems.setdefault(problem, problem_set.name)) != problem_set.name:
                raise ValueError(
                    f"{owner} and {problem_set.name} both have a problem {problem!r}. "
                    "Give the cells of one of them other nbgrader ids."
                )
        folder = problem_set.data_folder if problem_set in out else problem_set.path.parent
        for name, is_public in data_files(problem_set, folder).items():
            first = files.setdefault(name, folder / name) if is_public else folder / name
            if first.read_bytes() != (folder / name).read_bytes():
                raise ValueError(f"{folder / name} differs from {first}. Rename it.")


def _keep_copy(course: Course, problem_set: ProblemSet) -> ProblemSet:
    path, folder = course.source(problem_set.name), problem_set.path.parent
    for name, is_public in data_files(problem_set, folder).items():
        write_file(path.with_suffix("") / name, (folder / name).read_bytes())
        use = "Students get it too" if is_public else "Only hidden code names it, so it is private"
        print(f"{problem_set.name} brings {name}. {use}.")
    write_file(path, problem_set.data)
    return ProblemSet(path)


def _draw_numbers(course: Course, problem_set: ProblemSet) -> None:
    # A late student keeps the first draw, which a notebook that is already posted gives them.
    attempts = 1 if problem_set.name in course.numbers else 20
    drawn = course.numbers.setdefault(problem_set.name, {})
    taken = set()
    for student in course.students:
        if student not in drawn:
            for attempt in range(attempts):  # draw again if a classmate has the very same numbers
                drawn[student] = drawn_by(student, problem_set, course, attempt)
                if tuple(drawn[student].values()) not in taken:
                    break
            taken.add(tuple(drawn[student].values()))


def _hand_out(course: Course, problem_set: ProblemSet) -> int:
    """Returns how many handouts were missing."""
    notebook, folder = f"{problem_set.name}.ipynb", problem_set.data_folder
    public = [name for name, is_public in data_files(problem_set, folder).items() if is_public]
    files = {name: (folder / name).read_bytes() for name in public}
    written = 0
    for student in course.enrolled:
        own = course.root / "handouts" / student
        for name, data in files.items():
            write_file(own / name, data)
        if not (own / notebook).exists():
            numbers = course.numbers[problem_set.name][student]
            write_file(own / notebook, problem_set.handout(student, numbers))
            written += 1
    directory = Directory(course)
    ids = {i: s for s in course.enrolled for i in course.ids_of(s) if directory.by_id(i) == s}
    files[notebook] = notebook_for_everyone(problem_set, course, ids)
    for name, data in files.items():
        write_file(course.root / "everyone" / name, data)
    return written
