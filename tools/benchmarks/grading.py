"""Grade a made-up class, and compare the cost with plain nbgrader's."""

import base64
import contextlib
import csv
import json
import os
import shutil
import subprocess
import sys
import tempfile
import time
import zipfile
from collections.abc import Sequence
from pathlib import Path

import psutil

from tools.made_up_class import (
    CLASS,
    FULL,
    SET,
    Homework,
    Student,
    assert_expected_marks,
    cell,
    make_class,
    solved,
)

COMPARED = 10  # correct submissions only: plain nbgrader cannot stop one that exhausts memory
GRADE = "shadowgeom grade ."

Cost = tuple[float, float]  # seconds, and megabytes at the peak


def main(compared: int = COMPARED, few: int = 4, students: Sequence[Student] = CLASS) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        root = Path(scratch)
        rows = [*_whole_class(root / "class", students), *_comparison(root / "sound", compared)]
        run = [_correct_class(root / f"run{size}", size) for size in (few, 10 * few)]
        read = [_large_class(root / f"read{size}", size) for size in (10 * few, 100 * few)]
    print("| Run | Submissions | Seconds | Seconds each | Peak memory, MB |")
    print("| --- | --- | --- | --- | --- |")
    for name, count, seconds, megabytes in rows:
        print(f"| {name} | {count} | {seconds:.1f} | {seconds / count:.2f} | {megabytes:.0f} |")
    ours, autograde, feedback = (row[2] for row in rows[-3:])
    print(
        f"\nThat is {(autograde + feedback) / ours:.1f} times as fast as nbgrader's two steps, "
        f"and {autograde / ours:.1f} times as fast as its first.\n"
    )
    print("| Ten times the class | Students | Seconds | Ratio | Peak memory, MB | Ratio |")
    print("| --- | --- | --- | --- | --- | --- |")
    for name, size, (small, large) in (
        ("`grade`, sound work", few, run),
        ("`assign`, three sets", 10 * few, [costs[0] for costs in read]),
        ("`grade --fill`, a download of essays and sketches", 10 * few, [c[1] for c in read]),
    ):
        print(
            f"| {name} | {size}, {10 * size} | {small[0]:.1f}, {large[0]:.1f} "
            f"| {large[0] / small[0]:.1f} | {small[1]:.0f}, {large[1]:.0f} "
            f"| {large[1] / small[1]:.2f} |"
        )


def _whole_class(root: Path, students: Sequence[Student]) -> list[tuple[str, int, float, float]]:
    make_class(root, students)
    rows = []
    for name in ("Made-up class, every mark as expected, `--timeout 5`", "The same, run again"):
        rows.append((name, len(students), *_measure(root, f"{GRADE} --timeout 5")))
        assert_expected_marks(root, students)
    return rows


def _correct_class(root: Path, size: int) -> Cost:
    students = [
        Student(f"student{number}", FULL, "graded", Homework.hand_in) for number in range(size)
    ]
    make_class(root, students)
    cost = _measure(root, GRADE)
    assert_expected_marks(root, students)
    return cost


def _comparison(root: Path, size: int) -> list[tuple[str, int, float, float]]:
    ids = [f"student{number}" for number in range(size)]
    rows = [(f"Sound work, `{GRADE}`", size, *_correct_class(root, size))]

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
        rows.append((f"Sound work, `nbgrader {step}`", size, *cost))
    _measure(plain, "nbgrader export")
    with (plain / "grades.csv").open(encoding="utf-8") as file:
        scores = [float(row["score"]) for row in csv.DictReader(file)]
    assert scores == [sum(FULL)] * size, scores
    return rows


def _large_class(root: Path, size: int) -> tuple[Cost, Cost]:
    """Measure `assign` and `grade` on written answers only, so that kernels hide no other cost."""
    root.mkdir()
    people = [(f"Participant {n}", f"Ann Lee{n}", f"s{n}@uni.example") for n in range(size)]
    lines = ["Identifier,Full name,Email address,Grade", *(",".join([*p, ""]) for p in people)]
    (root / "export.csv").write_text("\n".join(lines), encoding="utf-8")
    assigning = _measure(root, "shadowgeom assign export.csv --out .")
    assert len(list((root / "handouts").glob("*/*.ipynb"))) == 3 * size
    with zipfile.ZipFile(root / "submissions/download.zip", "w") as download:
        for number, (_, name, address) in enumerate(people):
            notebook = json.loads((root / "everyone" / f"{SET}.ipynb").read_bytes())
            cell(notebook, "student_id")["source"] = f'student_id = "{address}"'
            sketch = {"image/png": base64.b64encode(os.urandom(100_000)).decode()}
            answer = {"source": f"{name} says so. " * 30, "attachments": {"sketch.png": sketch}}
            cell(notebook, "set1_written_answer").update(answer)
            path = f"{name}_{number}_assignsubmission_file/{SET}.ipynb"
            download.writestr(path, json.dumps(notebook))
    fill = "--set 1 --fill export.csv --column Grade --unmarked-as-zero"
    grading = _measure(root, f"{GRADE} {fill}")
    assert (root / "upload/export.csv").read_text(encoding="utf-8").count(",0") == size
    assert (root / "marks" / f"{SET}.html").stat().st_size > size * 100_000
    return assigning, grading


def _measure(folder: Path, command: str) -> Cost:
    """Run a command. Return its seconds, and the peak MB of it and its child processes."""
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
                processes = [process, *process.children(recursive=True)]
                peak = max(peak, sum(member.memory_info().rss for member in processes))
            time.sleep(0.05)
        log.seek(0)
        assert process.wait() == 0, log.read().decode(errors="replace")
    return time.perf_counter() - start, peak / 1e6


if __name__ == "__main__":
    main()
