"""Element sets from a file or from pasted text, known by what they hold."""

import os
import re
import reprlib
import warnings
from collections.abc import Iterator
from contextlib import suppress
from importlib.resources import files
from pathlib import Path

from lessonkit.textfiles import decode, was_guessed

from . import omm_formats
from .faults import fault, quoted
from .omm import read_omm
from .satellite import Satellite
from .tle import read_tle

MAX_MB = 128
MAX_TERSE_MB = 32  # TLE and CSV hold ten times as many sets in the same space
_HEAD = 20_000  # the characters from which a format is known

_INVISIBLE = re.compile("[\ufeff\u200b\u2060\x1a]")
_ODD_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u3000]")
_REMARK = re.compile(r"\n[ \t]*(?:```|//|#[# ]).*")  # a comment, or a Markdown fence
_IN_NAMES = "–—‘’“”«»°·®™²×"
_ARCHIVES = (b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0")
_TLE_AT_LINE_STARTS = re.compile(r"(?m)^[ \t]*1 (\w\d{4}).{50,66}\n\s*2 \1")
_ONE_LINE_OF_CONTENT = re.compile(r"""^\s*(?:$|\[\s*[{\]]|\{\s*["}]|<)|\d\.\d{4}\d*\s""")


def read_satellites(
    source: str | os.PathLike[str] | bytes, *, checksums: bool = True
) -> list[Satellite]:
    """The satellites in a file, or in pasted text, in their order there.

    The format is TLE, with or without names, or OMM as CSV, JSON, XML or KVN.
    A damaged set raises ValueError, which names the line and the cause.
    `checksums=False` accepts a TLE that you have edited on purpose.
    """
    if isinstance(source, bytes | bytearray | memoryview):
        return _parse_bytes(bytes(source), checksums)
    if not isinstance(source, str | os.PathLike):
        raise TypeError(
            f"{reprlib.repr(source)} is neither a file name nor text. "
            'Type a name such as "stations.tle", or paste the element set between triple quotes.'
        )
    if isinstance(source, str) and _is_content(source):
        return _parse(source, checksums)
    path = Path(source.strip() if isinstance(source, str) else source).expanduser()
    if not _is_file(path):
        raise FileNotFoundError(
            f"There is no file {quoted(str(source))}. Type the name of a file on this computer "
            "(download it first), or paste the whole element set between triple quotes."
        )
    _require_size(path.stat().st_size, MAX_MB)
    try:
        return _parse_bytes(path.read_bytes(), checksums)
    except ValueError as error:
        raise ValueError(f"{path.name}: {error}") from None


def example_satellites() -> dict[int, Satellite]:
    """The sound element sets in the `sgp4` package's test file, by catalogue number.

    They date from 1980 to 2006. Try 28057 (sun-synchronous), 6251 (low), 28129 (GPS),
    25954 (geostationary), 8195 (Molniya) or 22312 (about to re-enter).
    """
    text = files("sgp4").joinpath("SGP4-VER.TLE").read_text(encoding="ascii")
    satellites: dict[int, Satellite] = {}
    for comments, lines in re.findall(r"(?m)((?:^#.*\n)*)(^1 .*\n2 .*)", text):
        names = re.findall(r"(?m)^# {3}(\w[^#\n]*)", comments)
        with suppress(ValueError):  # the file damages some sets on purpose
            [satellite] = read_tle("\n".join([*names[:1], lines]))
            satellites.setdefault(satellite.number, satellite)
    return satellites


def _is_content(source: str) -> bool:
    if "\n" in source.strip() or "\r" in source.strip() or len(source) > 1000:
        return True
    return bool(_ONE_LINE_OF_CONTENT.search(source)) and not _is_file(Path(source))


def _is_file(path: Path) -> bool:
    with suppress(OSError):  # a name too long for the system
        return path.is_file()
    return False


def _require_size(size: int, limit_mb: int) -> None:
    if size > limit_mb * 1e6:
        raise ValueError(
            f"{size / 1e6:.1f} MB is over the limit of {MAX_TERSE_MB} MB for TLE and CSV, and "
            f"{MAX_MB} MB for JSON, XML and KVN. Download only the satellites that you need."
        )


def _parse_bytes(data: bytes, checksums: bool) -> list[Satellite]:
    _require_size(len(data), MAX_MB)
    if data.startswith(_ARCHIVES):
        raise ValueError("This is a workbook or an archive. Save it as CSV, or unpack it.")
    text = decode(data)
    satellites = _parse(text, checksums)
    name = next((each.name for each in satellites if _looks_garbled(each.name)), None)
    if name and was_guessed(data, text):
        message = (
            f"The file is not UTF-8, so its names were read as Windows-1252. If {quoted(name)} "
            "is wrong, save the file as UTF-8. The orbits are not affected."
        )
        warnings.warn(message, UnicodeWarning, stacklevel=3)
    return satellites


def _looks_garbled(name: str) -> bool:
    """Read as Windows-1252, another code page gives stray signs, or runs of accented letters."""
    return not name.isascii() and any(
        sum(map(str.isalpha, run)) > 2 or not all(c.isalpha() or c in _IN_NAMES for c in run)
        for run in re.findall(r"[^\0-\x7f]+", name)
    )


def _parse(text: str, checksums: bool) -> list[Satellite]:
    _require_size(len(text), MAX_MB)
    if "\r" in text:
        text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if not text.isascii() or "\x1a" in text:
        text = _ODD_SPACE.sub(" ", _INVISIBLE.sub("", text))
    text = _REMARK.sub("\n", "\n" + text)[1:]
    satellites = list(_satellites(text, checksums))
    if not satellites:
        raise ValueError("There is no element set here. Paste or download one, as TLE or OMM.")
    return satellites


def _satellites(text: str, checksums: bool) -> Iterator[Satellite]:
    head = text.lstrip()[:_HEAD]
    if re.match(r"(?i)<(!doctype html|html)", head):
        raise fault(1, "this is a web page", "Copy the element set from it, or save it as text.")
    if re.match(r"<(\?xml|!|(\w+:)?(ndm|omm|segment)\b)", head):
        return read_omm(omm_formats.xml_records(text), text, checksums)
    if re.match(r"""\[\s*([\[{\]"]|$)|\{\s*["'}]""", head):
        return read_omm(omm_formats.json_records(text), text, checksums)
    is_tle = _TLE_AT_LINE_STARTS.search(head)  # whatever the prose around it looks like
    if not is_tle and re.search(
        r"(?im)^[ \t]*(CCSDS_OMM_VERS|OBJECT_NAME|EPOCH|MEAN_MOTION)[ \t]*=", head
    ):
        return read_omm(omm_formats.kvn_records(text), text, checksums)
    _require_size(len(text), MAX_TERSE_MB)
    if not is_tle and omm_formats.CSV_HEADER.search(head):
        return read_omm(omm_formats.csv_records(text), None, checksums)
    return read_tle(text, checksums)
