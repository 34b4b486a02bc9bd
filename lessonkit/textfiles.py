"""Text from the bytes of a file, whichever program saved it."""

import codecs

# UTF-32 comes first, because its little-endian mark begins with UTF-16's.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)


def decode(data: bytes) -> str:
    """Decode UTF-8, UTF-16 or UTF-32, or else Windows-1252. Line ends stay as they are.

    This never raises: a byte that fits no encoding becomes U+FFFD, for the caller to report.
    """
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return data.decode(encoding, "replace").lstrip("\ufeff")
    # Unmarked UTF-16 shows in the zero half of each digit, separator and line end.
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if 20 * abs(even - odd) > len(data[:4096]):
        return data.decode("utf-16-be" if even > odd else "utf-16-le", "replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def was_guessed(data: bytes, text: str) -> bool:
    """Whether `decode` gave this text by taking the bytes for Windows-1252."""
    return not data.isascii() and text == data.decode("cp1252", "replace")
