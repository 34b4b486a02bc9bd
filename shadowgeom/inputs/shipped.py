"""Find the notebooks that ship with the package."""

from pathlib import Path


def course_folder(name: str) -> Path:
    """Return the folder "notebooks" or "assignments", in an installed package or a git clone."""
    package = Path(__file__).resolve().parents[1]
    packaged = package / "_course" / name
    return packaged if packaged.is_dir() else package.parent / name
