"""When start.py installs and what it says, with stand-ins for venv and pip."""

import importlib.util
import shutil
import sys
from pathlib import Path

import pytest
from jupyter_server.extension.config import ExtensionConfigManager
from jupyterlab_server.config import get_page_config

ROOT = Path(__file__).parents[2]


class Machine:
    """A copy of start.py, and the commands that it has run."""

    def __init__(self, folder, monkeypatch):
        folder.mkdir()
        for name in ["start.py", "pyproject.toml"]:
            shutil.copy(ROOT / name, folder)
        spec = importlib.util.spec_from_file_location("start", folder / "start.py")
        self.start = importlib.util.module_from_spec(spec)
        spec.loader.exec_module(self.start)
        self.run_with_progress = self.start.run_with_progress
        monkeypatch.setattr(self.start.subprocess, "call", self.call)
        monkeypatch.setattr(self.start, "run_with_progress", self.call)

    def call(self, command, **_):
        self.ran.append(command[2])
        if command[2] == "pip":
            return self.pip()
        self.start.PYTHON.parent.mkdir(parents=True)
        self.start.PYTHON.touch()
        return 0

    def install(self, target=".", pip=lambda: 0):
        self.ran, self.pip = [], pip
        self.start.install(target)
        return self.ran

    def talking_pip(self, status):
        talk = "print('Collecting a', 'Collecting b', sep='\\n', flush=True); time.sleep(0.6)"
        code = f"import sys, time; {talk}; print('no room', file=sys.stderr); sys.exit({status})"
        return lambda: self.run_with_progress([sys.executable, "-c", code])


@pytest.fixture
def machine(tmp_path, monkeypatch):
    return Machine(tmp_path / "a folder", monkeypatch)


def test_installs_once_and_again_only_for_a_reason(machine):
    assert machine.install() == ["venv", "pip"]
    assert machine.install() == []
    assert machine.install(".[test]") == ["pip"]
    assert machine.install() == []
    for dependencies in ["# others", (ROOT / "pyproject.toml").read_text(encoding="utf-8")]:
        (machine.start.ROOT / "pyproject.toml").write_text(dependencies, encoding="utf-8")
        assert machine.install() == ["pip"]


def test_an_interrupted_install_starts_afresh(machine):
    def interrupted():
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        machine.install(pip=interrupted)
    assert machine.install() == ["venv", "pip"]


def test_failing_to_add_the_test_tools_keeps_the_course(machine):
    machine.install()
    with pytest.raises(SystemExit, match="run this command again"):
        machine.install(".[test]", pip=machine.talking_pip(status=1))
    assert machine.install() == []
    assert machine.install(".[test]") == ["pip"]


def test_progress_takes_one_line(machine, capsys, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    machine.install(pip=machine.talking_pip(status=0))
    _, progress = capsys.readouterr().out.rstrip().split("\n")
    assert "fetching packages: 2" in progress
    assert progress.endswith("done")
    assert "Collecting" not in progress


def test_pip_is_heard_when_it_fails(machine, capsys):
    with pytest.raises(SystemExit):
        machine.install(pip=machine.talking_pip(status=1))
    assert "Collecting b\nno room" in capsys.readouterr().out


def test_jupyter_reads_nbgrader_as_switched_off(machine, monkeypatch):
    config, shipped = machine.start.VENV / "etc/jupyter", Path(sys.prefix)
    machine.install()
    servers = "jupyter_server_config.d"
    shutil.copy(shipped / "etc/jupyter" / servers / "nbgrader.json", config / servers)
    pages = ExtensionConfigManager(read_config_path=[str(config)]).get_jpserver_extensions()
    assert pages
    assert not any(pages.values())

    monkeypatch.setenv("JUPYTER_CONFIG_PATH", str(config))
    page = get_page_config([str(shipped / "share/jupyter/labextensions")])
    menus = {x["name"] for x in page["federated_extensions"] if "nbgrader" in x["name"]}
    assert menus
    assert menus <= set(page["disabledExtensions"])
