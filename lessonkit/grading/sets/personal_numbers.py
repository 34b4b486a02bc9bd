"""Compute a student's personal numbers from their id.

The source of `hash_id` and `pick_numbers` is copied into the shared notebook, so they do their own
imports. Never change what they compute: notebooks already posted must agree with grading.
"""

import hmac
from functools import lru_cache


def hash_id(student_id: str, class_key: str) -> bytes:
    import hashlib
    import unicodedata

    text = unicodedata.normalize("NFKC", student_id).strip().lstrip("#").casefold()
    return hashlib.pbkdf2_hmac("sha256", text.encode(), class_key.encode(), 10_000)


def pick_numbers(id_hash: bytes, label: str, ranges: dict[str, range]) -> dict[str, int]:
    import hashlib

    def pick(name: str, values: range) -> int:
        digest = hashlib.sha256(id_hash + f"{label}/{name}".encode()).digest()
        return values[int.from_bytes(digest, "big") % len(values)]

    return {name: pick(name, values) for name, values in ranges.items()}


def class_key(secret: str) -> str:
    """Return the salt that the shared notebook contains. It does not reveal the class's secret."""
    return hmac.digest(secret.encode(), b"everyone", "sha256").hex()[:24]


@lru_cache(maxsize=20_000)  # hashing is slow on purpose, and every set needs the same hashes
def cached_hash(student_id: str, secret: str) -> bytes:
    return hash_id(student_id, class_key(secret))
