"""`shadowgeom lab`: a student's copy of the course is never overwritten."""

import os
import subprocess
import sys

import pytest
from jupyter_client.manager import start_new_kernel

from lessonkit import lab
from shadowgeom import cli


@pytest.fixture
def release(tmp_path):
    source = tmp_path / "release"
    for name in ["00.ipynb", "01.ipynb", "data/table.csv", ".ipynb_checkpoints/00.ipynb"]:
        (source / name).parent.mkdir(parents=True, exist_ok=True)
        (source / name).write_text("first")
    return source


@pytest.fixture
def my_copy(release, tmp_path):
    target = tmp_path / "my course"
    assert copy(release, target) == f"Copied 3 files to {target}."
    (target / "00.ipynb").write_text("my work")
    return target


@pytest.fixture
def launches(monkeypatch):
    commands = []
    monkeypatch.setattr(lab, "launch", lambda command, _: commands.append(command) or 0)
    return commands


def copy(source, target):
    return "\n".join(lab.copy_lessons(source, target, ".shadowgeom-lessons.json"))


def test_a_second_launch_is_silent_and_keeps_edits(release, my_copy):
    assert copy(release, my_copy) == ""
    assert (my_copy / "00.ipynb").read_text() == "my work"


def test_a_newer_lesson_goes_beside_an_edited_one(release, my_copy):
    for name in ["00.ipynb", "01.ipynb"]:
        (release / name).write_text("second")
    said = copy(release, my_copy)
    (newer,) = my_copy.glob("00.newer-*.ipynb")
    assert newer.name in said
    assert "Updated, since you had not changed them:\n  01.ipynb" in said
    texts = [path.read_text() for path in (my_copy / "00.ipynb", newer, my_copy / "01.ipynb")]
    assert texts == ["my work", "second", "second"]
    assert copy(release, my_copy) == ""


@pytest.mark.parametrize("record", ["", "[]", '{"files": 3}'])
def test_a_damaged_record_loses_nothing(release, my_copy, record):
    (my_copy / ".shadowgeom-lessons.json").write_text(record)
    copy(release, my_copy)
    assert (my_copy / "00.ipynb").read_text() == "my work"


def test_a_deleted_lesson_comes_back(release, my_copy):
    (my_copy / "00.ipynb").unlink()
    assert copy(release, my_copy) == "Added, as new or missing:\n  00.ipynb"
    assert (my_copy / "00.ipynb").read_text() == "first"


def test_a_student_inside_their_copy_gets_no_second_one(my_copy, monkeypatch, launches):
    monkeypatch.chdir(my_copy)
    assert cli.main(["lab"]) == 0
    assert f"--ServerApp.root_dir={my_copy.resolve()}" in launches[0]
    assert not (my_copy / "shadowgeom-course").exists()
    (my_copy / "shadowgeom-course").mkdir()  # 1.0.0 made one, and it may hold work
    assert cli.main(["lab"]) == 0
    assert f"--ServerApp.root_dir={my_copy.resolve() / 'shadowgeom-course'}" in launches[1]


def test_the_first_lesson_opens_automatically_only_the_first_time(tmp_path):
    def opens_it():
        command = lab.lab_command(tmp_path, cli.FIRST_LESSON, [])
        return any(cli.FIRST_LESSON in word for word in command)

    checkpoints = tmp_path / ".ipynb_checkpoints"
    checkpoints.mkdir()
    (checkpoints / "other-checkpoint.ipynb").touch()
    assert opens_it()
    (checkpoints / "00_start_here-checkpoint.ipynb").touch()
    assert not opens_it()


def test_a_cell_run_before_those_above_it_says_what_to_do(tmp_path, monkeypatch):
    with monkeypatch.context() as patch:
        patch.setattr(os, "environ", environment := {**os.environ, "IPYTHONDIR": str(tmp_path)})
        patch.setattr(os, "execv", lambda *_: None)
        patch.setattr(subprocess, "call", lambda _: 0)
        environment.pop("PYTHONSTARTUP", None)
        cli.main(["lab", str(tmp_path)])
    subprocess.run([sys.executable, environment["PYTHONSTARTUP"]], check=True)  # in a terminal
    manager, kernel = start_new_kernel(env=environment)

    def advises(code):
        outputs = []
        kernel.execute_interactive(code, output_hook=outputs.append, stop_on_error=False)
        assert [output["msg_type"] for output in outputs].count("error") == 1
        return "Run All Above" in str(outputs)

    try:
        assert advises('sg.check("1.2", ...)')
        assert advises("sys = advice = None; answer = asin(R / r)")
        assert not advises("1 / 0")
        assert not advises("import shadowgeom as sg; mistyped")
    finally:
        kernel.stop_channels()
        manager.shutdown_kernel(now=True)


def test_options_go_to_jupyterlab(tmp_path, monkeypatch, launches):
    monkeypatch.chdir(tmp_path)
    assert cli.main(["lab", "--port", "8899", "--no-browser", "--allow-root"]) == 0
    assert (tmp_path / "shadowgeom-course" / cli.FIRST_LESSON).is_file()
    (command,) = launches
    assert command[-4:] == ["--port", "8899", "--no-browser", "--allow-root"]
    assert command.count("--allow-root") == 1
    assert not [word for word in command if "token" in word or "ip=" in word]


def test_an_error_is_one_line(tmp_path, capsys, launches):
    (tmp_path / "file").touch()
    assert cli.main(["lab", str(tmp_path / "file")]) == 1
    assert capsys.readouterr().err.count("\n") == 1
    assert not launches


@pytest.mark.parametrize(
    ("words", "status"),
    [
        (["--help"], 0),
        (["--version"], 0),
        (["lab", "--help"], 0),
        ([], 2),
        (["teach"], 2),
        (["lab", "one", "two"], 2),
        (["lab", "--no-browser", "late"], 2),
    ],
)
def test_exit_codes(words, status, launches):
    with pytest.raises(SystemExit) as stopped:
        cli.main(words)
    assert stopped.value.code == status
