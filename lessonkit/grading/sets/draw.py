"""From an id to a student's numbers.

`scramble` and `draw` are copied into the notebook for everyone, so they use nothing else here.
Notebooks that are already posted hold these formulas: changing them would strand late students.
"""

import hmac
from functools import lru_cache


def scramble(student_id: str, class_key: str) -> bytes:
    import hashlib
    import unicodedata

    text = unicodedata.normalize("NFKC", student_id).strip().lstrip("#").casefold()
    return hashlib.pbkdf2_hmac("sha256", text.encode(), class_key.encode(), 10_000)


def draw(scrambled: bytes, label: str, ranges: dict[str, range]) -> dict[str, int]:
    import hashlib

    def pick(name: str, values: range) -> int:
        digest = hashlib.sha256(scrambled + f"{label}/{name}".encode()).digest()
        return values[int.from_bytes(digest, "big") % len(values)]

    return {name: pick(name, values) for name, values in ranges.items()}


def class_key(secret: str) -> str:
    """What students are given. The secret cannot be worked out from it."""
    return hmac.digest(secret.encode(), b"everyone", "sha256").hex()[:24]


@lru_cache(maxsize=20_000)  # it is slow on purpose, and the same for every set
def scrambled(student_id: str, secret: str) -> bytes:
    return scramble(student_id, class_key(secret))
