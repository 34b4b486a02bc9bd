"""Keeps what is dear to draw from one build to the next, under a name made from its recipe."""

import hashlib
import pickle
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import cache
from importlib.metadata import version
from multiprocessing import get_context
from pathlib import Path
from typing import Generic, Protocol, TypeVar

from lessonkit.files import write_file

from . import HERE, ROOT

Result_co = TypeVar("Result_co", covariant=True)


class Job(Protocol, Generic[Result_co]):
    """A frozen dataclass whose `repr` holds all that its result depends on, but for the code."""

    def run(self) -> Result_co: ...


def name_of(job: object) -> str:
    return hashlib.sha256(_code() + repr(job).encode()).hexdigest()[:16]


def results(jobs: Sequence[Job[Result_co]], folder: Path) -> list[Result_co]:
    """Do the jobs that `folder` does not hold, on every core, and clear it of all else."""
    folder.mkdir(parents=True, exist_ok=True)
    files = [folder / name_of(job) for job in jobs]
    if missing := {file: job for file, job in zip(files, jobs, strict=True) if not file.exists()}:
        print(f"Drawing {folder.name}: {len(missing)} to do.", flush=True)
        runs: list[Callable[[], object]] = [job.run for job in missing.values()]
        with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
            list(pool.map(_keep, runs, missing))
    for stale in set(folder.iterdir()) - set(files):
        stale.unlink()
    return [pickle.loads(file.read_bytes()) for file in files]


def _keep(run: Callable[[], object], file: Path) -> None:
    write_file(file, pickle.dumps(run()))


@cache
def _code() -> bytes:
    """A digest of everything that can change a picture."""
    packages = [ROOT / "shadowgeom", ROOT / "lessonkit"]
    unused = [ROOT / "lessonkit/grading", ROOT / "lessonkit/checking", ROOT / "shadowgeom/practice"]
    sources = (file for package in packages for file in package.rglob("*.py"))
    files = [
        *(file for file in sources if not any(map(file.is_relative_to, unused))),
        *(ROOT / "notebooks" / "data").glob("*.*"),
        *(HERE / name for name in ["charts.py", "pictures.py", "frames.py"]),
    ]
    libraries = " ".join(map(version, ["matplotlib", "numpy"])).encode()
    return hashlib.sha256(b"".join([libraries, *map(Path.read_bytes, sorted(files))])).digest()
