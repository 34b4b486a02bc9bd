"""Read element sets from a file or from pasted text, and detect their format."""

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
from .errors import line_error, quoted
from .omm import read_omm
from .satellite import Satellite
from .tle import read_tle

MAX_FILE_MB = 128
_SAMPLE_LENGTH = 20_000  # the format is detected from this many characters

_INVISIBLE = re.compile("[\ufeff\u200b\u2060\x1a]")
_UNICODE_SPACE = re.compile("[\u00a0\u2000-\u200a\u202f\u3000]")
_COMMENT = re.compile(r"\n[ \t]*(?:```|//|#[# ]).*")  # a comment, or a Markdown fence
_ARCHIVES = (b"PK\x03\x04", b"\x1f\x8b", b"\xd0\xcf\x11\xe0")  # zip or xlsx, gzip, xls
_TLE_AT_LINE_STARTS = re.compile(r"(?m)^[ \t]*1 (\w\d{4}).{50,66}\n\s*2 \1")
_ONE_LINE_OF_CONTENT = re.compile(r"""^\s*(?:$|\[\s*[{\]]|\{\s*["}]|<)|\d\.\d{4}\d*\s""")


def read_satellites(
    source: str | os.PathLike[str] | bytes, *, checksums: bool = True
) -> list[Satellite]:
    """Return the satellites in a file or in pasted text, in the order that they appear.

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
    if isinstance(source, str) and _is_pasted_text(source):
        return _parse(source, checksums)
    path = Path(source.strip() if isinstance(source, str) else source).expanduser()
    if not path.is_file():
        raise FileNotFoundError(
            f"There is no file {quoted(str(source))}. Type the name of a file on this computer "
            "(download it first), or paste the element set between triple quotes."
        )
    if path.stat().st_size > MAX_FILE_MB * 1e6:
        raise ValueError(f"{path.name} is over the limit of {MAX_FILE_MB} MB. Split the file.")
    try:
        return _parse_bytes(path.read_bytes(), checksums)
    except ValueError as error:
        raise ValueError(f"{path.name}: {error}") from None


def example_satellites() -> dict[int, Satellite]:
    """Return the valid satellites in the `sgp4` package's test file, by catalogue number.

    They date from 1980 to 2006. Try 28057 (sun-synchronous), 6251 (low), 28129 (GPS),
    25954 (geostationary), 8195 (Molniya) or 22312 (about to re-enter).
    """
    text = files("sgp4").joinpath("SGP4-VER.TLE").read_text(encoding="ascii")
    satellites: dict[int, Satellite] = {}
    for comments, lines in re.findall(r"(?m)((?:^#.*\n)*)(^1 .*\n2 .*)", text):
        names = re.findall(r"(?m)^# {3}(\w[^#\n]*)", comments)
        with suppress(ValueError):  # some of the file's sets are invalid on purpose
            [satellite] = read_tle("\n".join([*names[:1], lines]))
            satellites.setdefault(satellite.number, satellite)
    return satellites


def _is_pasted_text(source: str) -> bool:
    if "\n" in source.strip() or "\r" in source.strip() or len(source) > 1000:
        return True
    # Path.is_file would raise OSError if the text is too long for a file name.
    return bool(_ONE_LINE_OF_CONTENT.search(source)) and not os.path.isfile(source)  # noqa: PTH113


def _parse_bytes(data: bytes, checksums: bool) -> list[Satellite]:
    if data.startswith(_ARCHIVES):
        raise ValueError("This is a workbook or an archive. Save it as CSV, or unpack it.")
    text = decode(data)
    satellites = _parse(text, checksums)
    name = next((each.name for each in satellites if not each.name.isascii()), None)
    if name and was_guessed(data, text):
        message = (
            f"The file is not UTF-8, so its names were read as Windows-1252. If {quoted(name)} "
            "is wrong, save the file as UTF-8. The orbits are not affected."
        )
        warnings.warn(message, UnicodeWarning, stacklevel=3)
    return satellites


def _parse(text: str, checksums: bool) -> list[Satellite]:
    text = text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")
    if not text.isascii() or "\x1a" in text:
        text = _UNICODE_SPACE.sub(" ", _INVISIBLE.sub("", text))
    text = _COMMENT.sub("\n", "\n" + text)[1:]
    satellites = list(_read_any_format(text, checksums))
    if not satellites:
        raise ValueError("There is no element set here. Paste or download one, as TLE or OMM.")
    return satellites


def _read_any_format(text: str, checksums: bool) -> Iterator[Satellite]:
    head = text.lstrip()[:_SAMPLE_LENGTH]
    if re.match(r"(?i)<(!doctype html|html)", head):
        raise line_error(1, "this is a web page", "Copy the element set out of it as text.")
    if re.match(r"<(\?xml|!|(\w+:)?(ndm|omm|segment)\b)", head):
        return read_omm(omm_formats.xml_records(text), text, checksums)
    if re.match(r"""\[\s*([\[{\]"]|$)|\{\s*["'}]""", head):
        return read_omm(omm_formats.json_records(text), text, checksums)
    if _TLE_AT_LINE_STARTS.search(head):  # first, because prose may look like KVN or a CSV header
        return read_tle(text, checksums)
    if re.search(r"(?im)^[ \t]*(CCSDS_OMM_VERS|OBJECT_NAME|EPOCH|MEAN_MOTION)[ \t]*=", head):
        return read_omm(omm_formats.kvn_records(text), text, checksums)
    if omm_formats.CSV_HEADER.search(head):
        return read_omm(omm_formats.csv_records(text), "", checksums)  # a record is one line
    return read_tle(text, checksums)
