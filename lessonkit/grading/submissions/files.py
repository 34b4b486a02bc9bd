"""Every file under a folder, and in the zip files there."""

import io
import re
import time
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from pathlib import Path

LARGEST_FILE = 100_000_000  # bytes; a notebook full of plots is about a tenth of this
_LITTER = re.compile(
    r"(^|/)((\.ipynb_checkpoints|__MACOSX|\.git|\.venv|site-packages|\.virtual_documents)/"
    r"|\._|\.DS_Store$|Thumbs\.db$)"
)
# zipfile raises RuntimeError for a password or an unknown kind of compression.
_UNREADABLE = (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error)


@dataclass(frozen=True, eq=False)
class File:
    """It is read again whenever it is needed, so that the class is never all in memory."""

    path: str  # under the folder, passing through any zip file
    modified: float
    source: "Path | tuple[File, zipfile.ZipInfo]"

    def read(self) -> bytes:
        """Its bytes, cut just past the largest size; none if it cannot be opened."""
        try:
            with (
                self.source.open("rb")
                if isinstance(self.source, Path)
                else _archive(self.source[0]).open(self.source[1])
            ) as file:
                return file.read(LARGEST_FILE + 1)
        except _UNREADABLE:
            return b""


def walk(root: Path) -> Iterator[File]:
    for path in sorted(root.rglob("*")):
        if path.is_file():
            name = _printable(path.relative_to(root).as_posix())
            yield from _unpack(File(name, path.stat().st_mtime, path))


def close_archives() -> None:
    _archive.cache_clear()


def _unpack(file: File) -> Iterator[File]:
    """The file itself or, if it is a zip file, those in it."""
    if _LITTER.search(file.path):
        return
    members = []
    if file.path.casefold().endswith(".zip") and file.path.casefold().count(".zip/") < 3:
        with suppress(*_UNREADABLE):
            members = [member for member in _archive(file).infolist() if not member.is_dir()]
    if not members:
        yield file
    for member in members:
        saved = time.mktime((*member.date_time, 0, 0, -1))
        yield from _unpack(File(f"{file.path}/{_name(member)}", saved, (file, member)))


@lru_cache(maxsize=4)
def _archive(file: File) -> zipfile.ZipFile:
    """Kept open, because listing a download again for each member costs its length squared."""
    return zipfile.ZipFile(
        file.source if isinstance(file.source, Path) else io.BytesIO(file.read())
    )


def _name(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & 0x800:  # some programs write UTF-8 and do not say so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return _printable(name.replace("\\", "/"))


def _printable(name: str) -> str:
    return unicodedata.normalize("NFC", name.encode(errors="replace").decode())
