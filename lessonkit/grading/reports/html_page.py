"""Build HTML pages. All text is escaped, and a page can neither run scripts nor fetch files."""

import base64
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from pathlib import Path

from ...files import atomic_path
from ..autograde.written import PICTURE_TYPES

_POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'"
_STYLE = """
:root { color-scheme: light dark }
body { font: 1rem/1.5 system-ui, sans-serif; max-width: 52rem; margin: 2rem auto; padding: 0 1rem;
     overflow-wrap: anywhere }
h1 { font-size: 1.6rem; line-height: 1.25 }
h2 { font-size: 1.15rem; border-top: 1px solid #8886; padding-top: 1rem; display: flex;
     justify-content: space-between; gap: 0 2rem; flex-wrap: wrap; margin-bottom: .5rem }
h3 { font-size: 1rem; margin-bottom: 0 }
ul { list-style: none; padding: 0 }
li, details { margin: .4rem 0 }
small { display: block }
pre { overflow-x: auto; background: #8882; margin: .5rem 0; padding: .6rem .9rem;
     border-radius: 4px; font-size: .85rem }
pre.prose { font: inherit; white-space: pre-wrap }
.notice { border-left: 4px solid #c94f00; padding-left: .7rem; margin: .5rem 0 }
img { display: block; max-width: 100%; margin: .5rem 0; background: #fff; border: 1px solid #8886 }
"""


def tag(name: str, text: str, css_class: str = "") -> str:
    return f"<{name}{f' class={css_class}' if css_class else ''}>{escape(text)}</{name}>"


def prose(text: str) -> str:
    return tag("pre", text, "prose")


def heading(left: str, right: str) -> str:
    return f"<h2>{escape(left)} {tag('span', right)}</h2>"


def picture(name: str, data: bytes) -> str:
    """Return an <img> that embeds `data`, or "" if `name` is not a picture that browsers show."""
    suffix = name.rpartition(".")[2].casefold().replace("jpeg", "jpg")
    for kind, known in PICTURE_TYPES.items():
        if suffix == known:
            source = f"data:{kind};base64,{base64.b64encode(data).decode()}"
            return f'<img alt="A picture in the written answer" src="{source}">'
    return ""


def stored_pictures(names: Sequence[str], store: Path) -> Iterator[str]:
    for name in names:
        if (store / name).is_file():
            yield picture(name, (store / name).read_bytes())


def page(title: str, body: Iterable[str]) -> Iterator[bytes]:
    yield (
        '<!doctype html>\n<html lang="en">\n<meta charset="utf-8">\n'
        f'<meta http-equiv="Content-Security-Policy" content="{_POLICY}">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"{tag('title', title)}\n<style>{_STYLE}</style>\n{tag('h1', title)}\n"
    ).encode(errors="replace")
    for piece in body:
        yield f"{piece}\n".encode(errors="replace")
    yield b"</html>\n"


def write_page(path: Path, title: str, body: Iterable[str]) -> None:
    """Write a page piece by piece, since it may hold the whole class's pictures."""
    with atomic_path(path) as temporary, temporary.open("wb") as file:
        file.writelines(page(title, body))
