"""Gather the book's pages, pictures and notebooks, and run Sphinx on them."""

import io
import os
import re
import shutil
import tempfile
from html import escape
from pathlib import Path
from urllib.parse import quote

import nbformat
from sphinx.application import Sphinx
from sphinx.util.console import nocolor
from sphinx.util.docutils import docutils_namespace, patch_docutils

from . import HERE, ROOT, BuildError, cache
from .figures import PictureWriter
from .lessons import Lesson
from .pictures import LiveFigure

LESSONS = sorted((ROOT / "notebooks").glob("[0-9]*.ipynb"))
# The pages after the lessons, in their order.
PARTS = {
    "Reference": [
        HERE / "pages" / "equations.md",
        ROOT / "docs" / "paper.md",
        ROOT / "notebooks" / "sources.md",
        HERE / "pages" / "running.md",
    ],
    "For teachers": [ROOT / "docs" / "teaching.md", ROOT / "docs" / "grading.md"],
}
_FRONT_PAGE = HERE / "pages" / "index.md"
_FRONT_SLIDERS = ["altitude_km", "hour_angle_deg", "date_angle_deg"]
_PAGES = [_FRONT_PAGE, *(page for pages in PARTS.values() for page in pages)]
_LINK = re.compile(r"\[([^\[\]]+)\]\((?![a-z]+:|#)([^)#\s]+)(#[^)]*)?\)")


def build(
    site: Path, cache_folder: Path, *, repository: str | None = None, draft: bool = False
) -> None:
    """Build the book, replacing the folder `site`."""
    lessons = [Lesson(path) for path in LESSONS]
    _reject_copies(lessons)
    with tempfile.TemporaryDirectory() as folder:
        source, html = Path(folder, "source"), Path(folder, "html")
        source.mkdir()
        (html / "notebooks").mkdir(parents=True)
        figures = PictureWriter(html, draft=draft)
        pictures = cache.results(
            [lesson.picture_job() for lesson in lessons], cache_folder / "lessons"
        )
        for lesson, its_pictures in zip(lessons, pictures, strict=True):
            page = lesson.page(its_pictures, figures.html)
            for cell in page.cells:
                if cell.cell_type == "markdown":
                    cell.source = rewrite_links(cell.source, lesson.path)
            nbformat.write(page, source / lesson.path.name)
            shutil.copyfile(lesson.path, html / "notebooks" / lesson.path.name)
        inserts = _inserts(lessons, repository)
        inserts["explorer"] = figures.html(LiveFigure("overview", {}), _FRONT_SLIDERS)
        for path in _PAGES:
            text = rewrite_links(path.read_text(encoding="utf-8"), path)
            for name, insert in inserts.items():
                text = text.replace(f"<!-- {name} -->", insert)
            (source / path.name).write_text(text, encoding="utf-8")
        figures.finish(cache_folder / "frames")
        _run_sphinx(source, html, context(lessons, repository))
        shutil.rmtree(site, ignore_errors=True)
        shutil.copytree(html, site, ignore=shutil.ignore_patterns(".*", "*.d.ts", "objects.inv"))


def _reject_copies(lessons: list[Lesson]) -> None:
    """Stop if two notebooks have one lesson number: the copy may hold somebody's answers."""
    seen: dict[str, Lesson] = {}
    for lesson in lessons:
        if (first := seen.setdefault(lesson.number, lesson)) is not lesson:
            raise BuildError(
                f"{first.path.name} and {lesson.path.name} are both lesson {lesson.number}. "
                "Give the copy a name that starts with a letter."
            )


def binder(repository: str, lesson: str) -> str:
    notebook = quote(f"notebooks/{lesson}.ipynb", safe="")
    return f"https://mybinder.org/v2/gh/{repository}/HEAD?labpath={notebook}"


def _inserts(lessons: list[Lesson], repository: str | None) -> dict[str, str]:
    """Return the text that replaces each placeholder, such as `<!-- lessons -->`, in a page."""
    cards = "".join(
        f'<li><a href="{lesson.path.stem}.html"><span class="number">{lesson.number}</span> '
        f"{escape(lesson.question)}</a></li>"
        for lesson in lessons
    )
    order = "\n".join(path.stem for path in [*LESSONS, *_PAGES[1:]])
    inserts = {
        "lessons": f'<ol class="lessons">{cards}</ol>\n\n```{{toctree}}\n:hidden:\n{order}\n```',
        "repository": "the course's repository",
        "binder": "",
    }
    if repository:
        inserts["repository"] = f"[{inserts['repository']}](https://github.com/{repository})"
        inserts["binder"] = (
            f"## With nothing to install\n\n[Binder]({binder(repository, LESSONS[0].stem)}) runs "
            "the course on a public server. It can take minutes to start, and keeps nothing: "
            "download your work before you leave."
        )
    return inserts


def rewrite_links(markdown: str, origin: Path) -> str:
    """Point links at the book's pages, and replace a link to any other file with its name.

    Sphinx would publish a linked file, and the problem sets hold their solutions.
    """

    def relink(link: re.Match[str]) -> str:
        label, target, anchor = link.groups("")
        pages = {page.resolve() for page in [*LESSONS, *_PAGES]}
        is_book_page = origin.parent == _FRONT_PAGE.parent
        file = (origin.parent / target).resolve()
        if file in pages or is_book_page:
            label = "" if label == file.name else label  # Sphinx then gives the page's title
            return f"[{label}]({file.name}{anchor})"
        if not file.exists():
            raise BuildError(f"{origin.name} links to {target}, which does not exist.")
        name = file.relative_to(ROOT.resolve()).as_posix()
        return f"`{name}`" if name.endswith(label.strip("`")) else f"{label} (`{name}`)"

    return _LINK.sub(relink, markdown)


def context(lessons: list[Lesson], repository: str | None) -> dict[str, object]:
    """Return the variables for the template theme/layout.html."""
    return {
        "lessons": {
            lesson.path.stem: {
                "number": lesson.number,
                "question": lesson.question,
                "binder": repository and binder(repository, lesson.path.stem),
            }
            for lesson in lessons
        },
        "parts": {
            caption: [path.stem for path in paths]
            for caption, paths in {"Lessons": LESSONS, **PARTS}.items()
        },
        "repository": repository,
    }


def _run_sphinx(source: Path, html: Path, context: dict[str, object]) -> None:
    warnings = io.StringIO()
    nocolor()
    with patch_docutils(HERE), docutils_namespace():
        settings = {"html_context": context}
        trees = source.parent / "trees"
        Sphinx(source, HERE, html, trees, "html", settings, status=None, warning=warnings).build()
    if messages := warnings.getvalue():
        raise BuildError(f"Sphinx warns:\n\n{messages.replace(f'{source}{os.sep}', '')}")
