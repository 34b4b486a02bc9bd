"""List every file under a folder, including those inside zip files."""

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

MAX_FILE_BYTES = 100_000_000  # a notebook full of plots is about a tenth of this
_IGNORED = re.compile(
    r"(^|/)((\.ipynb_checkpoints|__MACOSX|\.git|\.venv|site-packages|\.virtual_documents)/"
    r"|\._|\.DS_Store$|Thumbs\.db$)"
)
# zipfile raises RuntimeError for a password or an unknown kind of compression.
_UNREADABLE = (OSError, EOFError, ValueError, RuntimeError, zipfile.BadZipFile, zlib.error)


@dataclass(frozen=True, eq=False)
class LazyFile:
    """A file on disk or in a zip. It is read on demand, so a class need not fit in memory."""

    path: str  # relative to the folder, such as "download.zip/ann/set1.ipynb"
    modified: float
    source: "Path | tuple[LazyFile, zipfile.ZipInfo]"

    def read(self) -> bytes:
        """Return up to MAX_FILE_BYTES + 1 bytes, or b"" if it is unreadable."""
        try:
            with (
                self.source.open("rb")
                if isinstance(self.source, Path)
                else _archive(self.source[0]).open(self.source[1])
            ) as file:
                return file.read(MAX_FILE_BYTES + 1)
        except _UNREADABLE:
            return b""


def walk(root: Path) -> Iterator[LazyFile]:
    for path in sorted(root.rglob("*")):
        if path.is_file():
            name = _printable(path.relative_to(root).as_posix())
            yield from _unpack(LazyFile(name, path.stat().st_mtime, path))


def _unpack(file: LazyFile) -> Iterator[LazyFile]:
    """Yield `file`, or its contents if it is a zip, up to three zips deep. Skip `_IGNORED`."""
    if _IGNORED.search(file.path):
        return
    members = []
    if file.path.casefold().endswith(".zip") and file.path.casefold().count(".zip/") < 3:
        with suppress(*_UNREADABLE):
            members = [member for member in _archive(file).infolist() if not member.is_dir()]
    if not members:
        yield file
    for member in members:
        saved = time.mktime((*member.date_time, 0, 0, -1))
        yield from _unpack(LazyFile(f"{file.path}/{_member_name(member)}", saved, (file, member)))


@lru_cache(maxsize=4)
def _archive(file: LazyFile) -> zipfile.ZipFile:
    """Open a zip file. It is cached, since reopening it for each member takes quadratic time."""
    return zipfile.ZipFile(
        file.source if isinstance(file.source, Path) else io.BytesIO(file.read())
    )


def _member_name(member: zipfile.ZipInfo) -> str:
    name = member.filename
    if not member.flag_bits & 0x800:  # some programs write UTF-8 and do not say so
        with suppress(UnicodeError):
            name = name.encode("cp437").decode()
    return _printable(name.replace("\\", "/"))


def _printable(name: str) -> str:
    return unicodedata.normalize("NFC", name.encode(errors="replace").decode())
