"""Build the course as a web site, in _book."""

import argparse
import os
import re
import sys
from pathlib import Path

from . import CACHE, SITE, BuildError
from .site import build


def repository(text: str) -> str:
    """Return OWNER/NAME from a GitHub repository's URL, or from OWNER/NAME itself."""
    found = re.fullmatch(
        r"(?:(?:https://|git@)?github\.com[/:])?([\w-]+/[\w.-]+?)(?:\.git)?/?", text.strip()
    )
    if not found:
        raise argparse.ArgumentTypeError(f"{text!r} is not a GitHub repository. Type OWNER/NAME.")
    return found[1]


def main() -> int:
    parser = argparse.ArgumentParser(prog="start.py book", description=__doc__)
    parser.add_argument(
        "--repository",
        type=repository,
        metavar="OWNER/NAME",
        help="the course's public repository on GitHub, for links to it and to Binder",
    )
    parser.add_argument(
        "--draft", action="store_true", help="draw only a few frames for each slider: quicker"
    )
    options = parser.parse_args()
    print("Building the book. The first build takes a few minutes.", flush=True)
    try:
        build(SITE, CACHE, repository=options.repository, draft=options.draft)
    except BuildError as error:
        sys.exit(f"The book was not built. {error}")
    except KeyboardInterrupt:
        sys.exit("Stopped. What was drawn is kept for the next build.")
    python = "py" if os.name == "nt" else "python3"
    print(
        f"The book is in {SITE}. To look at it, run this in {Path.cwd()}\n\n"
        f"    {python} -m http.server --bind 127.0.0.1 --directory {os.path.relpath(SITE)}\n\n"
        "and open http://127.0.0.1:8000"
    )
    return 0


if __name__ == "__main__":
    sys.exit(main())
