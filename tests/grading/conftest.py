import csv
import secrets
import shutil
from pathlib import Path

import pytest

from shadowgeom.cli import main
from tests.grading.classroom import Classroom, no_kernels

collect_ignore = ["format_1"]  # its notebooks are data, not for nbval


@pytest.fixture
def old_class(tmp_path):
    """A copy of a class's folder as the first release wrote it. Never regenerate the original."""
    return shutil.copytree(Path(__file__).with_name("format_1"), tmp_path / "my class")


@pytest.fixture
def shadowgeom(capsys):
    """Run a command, check its exit code, and return all that it printed."""

    def run(*words, code=0):
        found = main([str(word) for word in words])
        printed = "".join(capsys.readouterr())
        assert found == code, printed
        return printed

    return run


@pytest.fixture
def grades():
    def read(root):
        with (root / "grades.csv").open(encoding="utf-8-sig", newline="") as file:
            return {row["id"]: row for row in csv.DictReader(file)}

    return read


@pytest.fixture
def snapshot():
    return lambda root: {path: path.read_bytes() for path in root.rglob("*") if path.is_file()}


@pytest.fixture
def classroom(tmp_path, shadowgeom, monkeypatch):
    """A class for the tiny set, whose notebooks run in this process and not in kernels."""
    # Hashing ids is slow on purpose. Giving every test the same secret lets it be cached.
    fresh, first = secrets.token_hex, ["5e" * 16]
    monkeypatch.setattr(
        secrets, "token_hex", lambda n: first.pop() if first and n == 16 else fresh(n)
    )
    with no_kernels():
        yield Classroom(tmp_path, shadowgeom)
