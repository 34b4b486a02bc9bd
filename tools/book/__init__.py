"""The course as a static web site, made from the lessons and the manual. See docs/book.md."""

from pathlib import Path

HERE = Path(__file__).parent
ROOT = HERE.parents[1]
SITE = ROOT / "_book"
CACHE = ROOT / ".book-cache"


class BuildError(Exception):
    """A problem in the course's files stops the build. The message says what to fix."""
