import json
import os
import re
import shutil
import sysconfig

import nbformat
import pytest
from jsonschema.validators import validator_for
from nbgrader.converters import GenerateAssignment
from nbgrader.coursedir import CourseDirectory
from nbgrader.nbgraderformat import MetadataValidator

from lessonkit.grading.folder import Course
from shadowgeom.inputs.shipped import course_folder
from tests.grading.shipped_sets import SETS


@pytest.fixture
def assign(shadowgeom, tmp_path):
    def assign(ids, *options, out=tmp_path / "class", code=0):
        (tmp_path / "roster.csv").write_text("\n".join(["id", *ids]), encoding="utf-8")
        return shadowgeom("assign", tmp_path / "roster.csv", "--out", out, *options, code=code)

    return assign


def test_no_handout_holds_a_solution_a_hidden_test_or_the_secret(assign, tmp_path):
    assign(["o'neil"])
    course = Course.open(tmp_path / "class")
    assert len(course.sets) == 3
    for name in course.sets:
        handout = nbformat.read(course.root / "handouts" / "o'neil" / f"{name}.ipynb", 4)
        nbformat.validate(handout)
        assert course.secret not in json.dumps(handout)
        source = nbformat.read(course.source(name), 4)
        for given, original in zip(handout.cells, source.cells, strict=True):
            if region := re.search("(?s)### BEGIN.*### END", original.source):
                assert not set(region[0].splitlines()) & set(given.source.splitlines())
            elif original.metadata.nbgrader.solution:
                assert given.source == "YOUR ANSWER HERE"
        namespace = {}
        exec(next(cell.source for cell in handout.cells if cell.id == "numbers"), namespace)
        expected = course.numbers[name]["o'neil"] | {"student": "o'neil", "problem_set": name}
        assert vars(namespace["mine"]) == expected


def test_a_later_set_is_assigned_only_when_it_is_named(assign, tmp_path, monkeypatch):
    shipped = shutil.copytree(course_folder("assignments"), tmp_path / "shipped")
    text = (shipped / "set2_time_in_shadow.ipynb").read_bytes()
    (shipped / "set9_more.ipynb").write_bytes(text.replace(b"set2", b"set9"))
    monkeypatch.setattr("shadowgeom.cli.course_folder", lambda name: shipped)
    for options, count in (((), 3), (("--set", "all"), 3), (("--set", "9"), 4), ((), 4)):
        assign(["ann"], *options)
        assert len(Course.open(tmp_path / "class").sets) == count


def test_numbers_differ_between_students_and_between_classes(assign, tmp_path):
    drawn = []
    for out in (tmp_path / "this year", tmp_path / "next year"):
        assign([f"s{number}" for number in range(40)], "--set", "1", out=out)
        drawn.append(Course.open(out).numbers["set1_geometry"])
        assert len({str(numbers) for numbers in drawn[-1].values()}) == 40
    assert drawn[0] != drawn[1]


def test_running_again_adds_and_changes_nothing_else(assign, snapshot, tmp_path):
    root = tmp_path / "class"
    assign(["007", "Ann"], "--set", "1")
    before = snapshot(root)
    assign(["007", "ann"])
    assert snapshot(root) == before
    assign(["late"], "--set", "2")
    del before[root / "course.json"], before[root / "everyone/set1_geometry.ipynb"]
    assert snapshot(root).items() >= before.items()
    assert {path.relative_to(root).parts[1:] for path in root.glob("handouts/*/*")} == {
        (student, f"{name}.ipynb")
        for student in ("007", "Ann", "late")
        for name in ("set1_geometry", "set2_time_in_shadow")
    }


def test_a_late_student_gets_the_set_as_it_was_handed_out(assign, tmp_path, monkeypatch):
    assign(["early"], "--set", "1")
    newer = shutil.copytree(course_folder("assignments"), tmp_path / "newer")
    changed = newer / "set1_geometry.ipynb"
    changed.write_bytes(changed.read_bytes().replace(b"The way out", b"A new problem"))
    monkeypatch.setattr("shadowgeom.cli.course_folder", lambda name: newer)
    assign(["late"], "--set", "1")
    assert b"The way out" in (tmp_path / "class/handouts/late/set1_geometry.ipynb").read_bytes()


def test_refusals_change_nothing(assign, snapshot, tmp_path):
    root = tmp_path / "class"
    assign(["007"], "--set", "1")
    before = snapshot(root)
    assert "dropped zeros" in assign(["7"], code=1)
    assert "no set '8'" in assign(["new"], "--set", "8", code=1)
    (tmp_path / "own.ipynb").write_text("{")
    assert "not a valid nbgrader" in assign(["new"], "--set", tmp_path / "own.ipynb", code=1)
    shutil.copy(root / "sources/set1_geometry.ipynb", tmp_path / "own.ipynb")
    assert "both have a problem" in assign(["new"], "--set", tmp_path / "own.ipynb", code=1)
    assert snapshot(root) == before
    (root / "course.json").unlink()
    assert "backup" in assign(["007"], code=1)


def test_plain_nbgrader_accepts_the_sources(tmp_path, monkeypatch):
    shutil.copytree(course_folder("assignments"), tmp_path / "source" / "shadow")
    # nbgrader looks for its `alembic` command on the PATH.
    monkeypatch.setenv("PATH", sysconfig.get_path("scripts"), prepend=os.pathsep)
    # It would check its own schema again for each cell. The cells are still checked against it.
    monkeypatch.setattr(validator_for(MetadataValidator().schema), "check_schema", lambda _: None)
    monkeypatch.chdir(tmp_path)
    course = CourseDirectory(root=str(tmp_path), assignment_id="shadow")
    GenerateAssignment(coursedir=course).start()  # what `nbgrader generate_assignment` runs
    assert len(list(tmp_path.glob("release/shadow/*.ipynb"))) == len(SETS)
