"""Decode a text file, whichever program saved it."""

import codecs

# UTF-32 comes first, because its little-endian byte-order mark (BOM) begins with UTF-16's.
_BOMS = (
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
    for bom, encoding in _BOMS:
        if data.startswith(bom):
            return data.decode(encoding, "replace").lstrip("\ufeff")
    # UTF-16 with no BOM has a zero byte in every ASCII character, always on the same side.
    even, odd = data[:4096:2].count(0), data[1:4096:2].count(0)
    if 20 * abs(even - odd) > len(data[:4096]):
        return data.decode("utf-16-be" if even > odd else "utf-16-le", "replace")
    try:
        return data.decode("utf-8")
    except UnicodeDecodeError:
        return data.decode("cp1252", "replace")


def was_guessed(data: bytes, text: str) -> bool:
    """Return whether `decode` had to assume Windows-1252 to turn `data` into `text`."""
    return not data.isascii() and text == data.decode("cp1252", "replace")
