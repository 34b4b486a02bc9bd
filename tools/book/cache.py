"""Cache the slow drawing jobs between builds, keyed by a hash of the job and the source code."""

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

# Nothing in these folders affects a picture, so editing them does not empty the cache.
NO_DRAWING = [ROOT / "lessonkit/grading", ROOT / "lessonkit/checking", ROOT / "shadowgeom/practice"]
_LIBRARIES = ["matplotlib", "numpy", "pandas", "pyerfa", "sgp4"]


class Job(Protocol, Generic[Result_co]):
    """A frozen dataclass with a `run` method. Its `repr` is its cache key and shows all inputs."""

    def run(self) -> Result_co: ...


def key(job: object) -> str:
    return hashlib.sha256(_source_digest() + repr(job).encode()).hexdigest()[:16]


def results(jobs: Sequence[Job[Result_co]], folder: Path) -> list[Result_co]:
    """Return each job's result. Run uncached jobs in parallel, and delete unused cache files."""
    folder.mkdir(parents=True, exist_ok=True)
    files = [folder / key(job) for job in jobs]
    if missing := {file: job for file, job in zip(files, jobs, strict=True) if not file.exists()}:
        print(f"Drawing {folder.name}: {len(missing)} to do.", flush=True)
        runs: list[Callable[[], object]] = [job.run for job in missing.values()]
        with ProcessPoolExecutor(mp_context=get_context("spawn")) as pool:
            list(pool.map(_run_and_save, runs, missing))
    for stale in set(folder.iterdir()) - set(files):
        stale.unlink()
    return [pickle.loads(file.read_bytes()) for file in files]


def _run_and_save(run: Callable[[], object], file: Path) -> None:
    write_file(file, pickle.dumps(run()))


def source_files() -> list[Path]:
    """Return every file that can change a picture, apart from the lessons themselves."""
    code = [*(ROOT / "shadowgeom").rglob("*.py"), *(ROOT / "lessonkit").rglob("*.py")]
    return [
        *(file for file in code if not any(map(file.is_relative_to, NO_DRAWING))),
        *(ROOT / "notebooks" / "data").glob("*.*"),
        *(HERE / name for name in ["charts.py", "pictures.py", "frames.py"]),
    ]


@cache
def _source_digest() -> bytes:
    libraries = " ".join(map(version, _LIBRARIES)).encode()
    contents = map(Path.read_bytes, sorted(source_files()))
    return hashlib.sha256(b"".join([libraries, *contents])).digest()
