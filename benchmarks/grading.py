"""Grade a made-up class, and compare the cost with plain nbgrader's."""

import contextlib
import csv
import io
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil

from .made_up_class import (
    CLASS,
    FULL,
    SET,
    Desk,
    Student,
    assert_expected_marks,
    cell,
    make_class,
    solved,
)

COMPARED = 10  # sound submissions; plain nbgrader has no limit to stop the memory hog


def main() -> None:
    with tempfile.TemporaryDirectory() as scratch:
        rows = [*_whole_class(Path(scratch, "class")), *_comparison(Path(scratch, "sound"))]
        few, many = (_handouts(Path(scratch, str(size)), size) for size in (30, 300))
    print("| Run | Submissions | Seconds | Seconds each | Peak memory, MB |")
    print("| --- | --- | --- | --- | --- |")
    for name, count, seconds, megabytes in rows:
        print(f"| {name} | {count} | {seconds:.1f} | {seconds / count:.2f} | {megabytes:.0f} |")
    print("\n| Handouts of three sets | 30 students, s | 300 students, s | Ratio |")
    print("| --- | --- | --- | --- |")
    for name, small, large in zip(("Whole command", "After imports"), few, many, strict=True):
        print(f"| {name} | {small:.2f} | {large:.2f} | {large / small:.1f} |")


def _whole_class(root: Path) -> list[tuple[str, int, float, float]]:
    make_class(root, CLASS)
    rows = []
    for name in ("Made-up class, every mark as expected, `--timeout 10`", "The same, run again"):
        rows.append((name, len(CLASS), *_measure(root, "shadowgeom grade . --timeout 10")))
        assert_expected_marks(root, CLASS)
    return rows


def _comparison(root: Path) -> list[tuple[str, int, float, float]]:
    ids = [f"student{number}" for number in range(COMPARED)]
    students = [Student(student, FULL, "graded", Desk.hand_in) for student in ids]
    make_class(root, students)
    rows = []
    for command in ("shadowgeom grade .", "shadowgeom grade . --jobs 1"):
        shutil.rmtree(root / "results", ignore_errors=True)
        (root / "grades.csv").unlink(missing_ok=True)
        rows.append((f"Sound work, `{command}`", COMPARED, *_measure(root, command)))
        assert_expected_marks(root, students)

    plain = root / "plain"
    (plain / "source" / SET).mkdir(parents=True)
    shutil.copy(root / "sources" / f"{SET}.ipynb", plain / "source" / SET)
    _measure(plain, f"nbgrader generate_assignment {SET}")
    released = json.loads((plain / "release" / SET / f"{SET}.ipynb").read_bytes())
    for student in ids:
        notebook = solved(root, student)
        cell(notebook, "numbers").update(cell(released, "numbers"))
        path = plain / "submitted" / student / SET / f"{SET}.ipynb"
        path.parent.mkdir(parents=True)
        path.write_text(json.dumps(notebook), encoding="utf-8")
    for step in ("autograde", "generate_feedback"):
        cost = _measure(plain, f"nbgrader {step} {SET}")
        rows.append((f"Sound work, `nbgrader {step}`", COMPARED, *cost))
    _measure(plain, "nbgrader export")
    with (plain / "grades.csv").open(encoding="utf-8") as file:
        scores = [float(row["score"]) for row in csv.DictReader(file)]
    assert scores == [sum(FULL)] * COMPARED, scores
    return rows


def _handouts(root: Path, size: int) -> tuple[float, float]:
    """Seconds for the command, and for its work alone: importing nbgrader is a fixed cost."""
    from shadowgeom.coursework.handouts import assign

    students = {f"student{number}": "" for number in range(size)}
    root.mkdir()
    (root / "roster.csv").write_text("\n".join(["id", *students]), encoding="utf-8")
    whole, _ = _measure(root, "shadowgeom assign roster.csv --out .")
    times = []
    for attempt in range(3):
        start = time.perf_counter()
        with contextlib.redirect_stdout(io.StringIO()):
            assign(students, root / f"again{attempt}")
        times.append(time.perf_counter() - start)
    assert len(list((root / "handouts").glob("*/*.ipynb"))) == 3 * size
    return whole, min(times)


def _measure(folder: Path, command: str) -> tuple[float, float]:
    """Seconds, and the peak in MB of the resident memory of the command and all its children."""
    path = os.pathsep.join([str(Path(sys.executable).parent), os.environ.get("PATH", "")])
    start, peak = time.perf_counter(), 0
    with tempfile.TemporaryFile() as log:
        process = psutil.Popen(
            [sys.executable, "-m", *command.split()],
            cwd=folder,
            env=os.environ | {"PATH": path},
            stdout=log,
            stderr=subprocess.STDOUT,
        )
        while process.poll() is None:
            with contextlib.suppress(psutil.Error):
                family = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in family))
            time.sleep(0.05)
        log.seek(0)
        assert process.wait() == 0, log.read().decode(errors="replace")
    return time.perf_counter() - start, peak / 1e6


if __name__ == "__main__":
    main()
