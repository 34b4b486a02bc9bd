"""Test the parts of the book's build that do not need a built site."""

import argparse
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from html import unescape
from pathlib import Path

import jinja2
import nbformat
import pytest
import sympy as sp
from bs4 import BeautifulSoup
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from shadowgeom.derivation import isolate, refute, step
from shadowgeom.figures.catalogue import find
from shadowgeom.figures.controls import OBLIQUITY
from shadowgeom.symbolic import R, r
from tools.book import HERE, ROOT, BuildError, cache, maths, site
from tools.book.__main__ import repository
from tools.book.figures import PictureWriter
from tools.book.frames import MAX_STOPS, stops
from tools.book.lessons import Lesson
from tools.book.pictures import LiveFigure


def letters(html):
    return re.sub(r"[\s\u2061]", "", unescape(re.sub(r"<[^>]*>", "", html)))


@pytest.mark.parametrize(
    ("latex", "pieces"),
    [
        ("a = b + c", ["a=b+c"]),
        (r"\sin^2\alpha = -\cos^2\alpha + 1 + x", ["sin2α", "=−cos2α+1+x"]),
        (r"xyz = \frac{a + b + c + d}{e - f} - (g + h - i)", ["xyz", "=a+b+c+de−f", "−(g+h−i)"]),
        (r"abc = defghij, \qquad k = |l - m|", ["abc", "=defghij,", "k=|l−m|"]),
        (r"\left(a + b + c + d + e + f + g + h\right)", ["(a+b+c+d+e+f+g+h)"]),
    ],
)
def test_a_long_formula_is_cut_only_between_whole_terms(latex, pieces):
    assert [letters(piece) for piece in maths.inline(latex).split("<wbr>")] == pieces


def test_punctuation_stays_on_its_formulas_line():
    x, long = maths.inline("x"), maths.inline("abcdefgh = ijklmnop")
    held = BeautifulSoup(maths.attach_punctuation(f"{x} or ({x}), so {long}."), "html.parser")
    assert [letters(str(part)) for part in held.select(".no-break")] == ["(x),", "=ijklmnop."]


def typeset_line(line):
    return BeautifulSoup(maths.step(line._layout), "html.parser")


def test_a_proved_line_keeps_every_term_its_number_and_its_note():
    power = sp.expand((R + r) ** 7)
    line = typeset_line(
        step(power, power.factor(), power, number="6, paper: wrong", assuming=r > R)
    )
    assert len(line.select(".right")) == 2
    assert letters(str(line.select_one(".rows"))).count("+") == 7 + 1 + 7
    assert line.select_one(".number").get_text() == "(6, paper: wrong)"
    assert re.fullmatch("✓provedforR<r", letters(str(line.select_one(".note"))))


def test_isolated_and_refuted_lines_are_typeset():
    solved = typeset_line(isolate(r, sp.Eq(2 * r, R), gives=R / 2))
    assert letters(str(solved)).startswith("2r=Rsor=R2✓")
    assert "≠" in typeset_line(refute(R, r)).select_one(".right").get_text()


@pytest.mark.parametrize(
    "typed", ["a-b/c.d", " https://github.com/a-b/c.d/", "git@github.com:a-b/c.d.git"]
)
def test_a_repository_may_be_given_by_its_address(typed):
    assert repository(typed) == "a-b/c.d"


@pytest.mark.parametrize("typed", ["", "name", "https://example.org/a/b", 'a/b"><i>'])
def test_an_invalid_repository_is_rejected(typed):
    with pytest.raises(argparse.ArgumentTypeError, match="OWNER/NAME"):
        repository(typed)


def test_with_a_repository_a_lesson_links_to_binder():
    lesson = Lesson(site.LESSONS[4])
    layout = jinja2.Template((HERE / "theme" / "layout.html").read_text(encoding="utf-8"))
    page = layout.render(site.context([lesson], "a/b"), pagename=lesson.path.stem, titles={})
    assert f'"https://mybinder.org/v2/gh/a/b/HEAD?labpath=notebooks%2F{lesson.path.name}"' in page


def test_a_link_out_of_the_book_is_only_named():
    guide = ROOT / "docs" / "teaching.md"
    text = "[Set 1](../assignments/set1_geometry.ipynb), [more](../notebooks/sources.md#top)"
    relinked = "Set 1 (`assignments/set1_geometry.ipynb`), [more](sources.md#top)"
    assert site.rewrite_links(text, guide) == relinked
    with pytest.raises(BuildError, match=r"teaching\.md links to gone\.md"):
        site.rewrite_links("[gone](gone.md)", guide)


def lesson_of(folder, *cells):
    path = folder / "12_new.ipynb"
    nbformat.write(new_notebook(cells=[new_markdown_cell("# 12 · Why?"), *cells]), path)
    return Lesson(path)


def test_what_is_for_the_notebook_only_is_left_out(tmp_path):
    lesson = lesson_of(
        tmp_path,
        new_markdown_cell("Gone.", metadata={"tags": ["notebook-only"]}),
        new_markdown_cell('Kept.<span class="notebook-only"> Gone\ntoo.</span>'),
    )
    assert [cell.source for cell in lesson.page([], None).cells[1:]] == ["Kept."]


def test_a_lesson_that_was_not_refreshed_says_so(tmp_path):
    lesson = lesson_of(tmp_path, new_code_cell("import shadowgeom as sg\nsg.explore(3)"))
    with pytest.raises(BuildError, match=r"start\.py refresh"):
        lesson.page(lesson.picture_job().run(), None)


def test_a_lesson_that_fails_names_its_cell(tmp_path):
    with pytest.raises(BuildError, match=r"(?s)12_new.*ZeroDivisionError.*1 / 0"):
        lesson_of(tmp_path, new_code_cell("1 / 0")).picture_job().run()


def test_a_copy_of_a_lesson_is_not_published(tmp_path, monkeypatch):
    lesson, copy = lesson_of(tmp_path).path, tmp_path / "12_new-Copy1.ipynb"
    copy.write_bytes(lesson.read_bytes())
    monkeypatch.setattr(site, "LESSONS", [lesson, copy])
    with pytest.raises(BuildError, match=r"12_new-Copy1\.ipynb are both lesson 12"):
        site.build(tmp_path / "site", tmp_path / "cache")


def test_a_lesson_may_leave_its_figure_unnamed(tmp_path):
    lesson = lesson_of(tmp_path, new_code_cell("import shadowgeom as sg; sg.explore()"))
    defaults = find("overview").resolve_settings({})
    assert lesson.picture_job().run() == [[LiveFigure("overview", defaults)]]


def test_each_cell_gives_the_charts_and_the_figure_that_it_displays(tmp_path):
    cells = [
        "import shadowgeom as sg\nfrom shadowgeom.figures import chart, show",
        "hidden = sg.explore(1)",
        "show(chart(), alt='Empty.')\nsg.explore(3, date_angle_deg=10)",
    ]
    job = lesson_of(tmp_path, *map(new_code_cell, cells)).picture_job()
    [], [], [chart, figure] = job.run()
    assert (chart.alt, figure.which, figure.settings["date_angle_deg"]) == ("Empty.", 3, 10)


def test_a_setting_to_drag_must_exist(tmp_path):
    with pytest.raises(BuildError, match="no setting 'date'"):
        PictureWriter(tmp_path, draft=True).html(LiveFigure(3, {}), ["date"])


def test_a_slider_keeps_its_ends_its_start_and_round_values():
    kept = stops(OBLIQUITY, list(OBLIQUITY.values), 23.44, "wide")
    assert {0, 23, 23.44, 45, 60} <= set(kept)
    assert len(kept) <= MAX_STOPS["wide"][0] < len(OBLIQUITY.values)


@dataclass(frozen=True)
class LoggedJob:
    word: str
    log: Path

    def run(self):
        with self.log.open("a") as log:
            log.write(self.word)
        return self.word.upper()


IMPORT_DRAWING_CODE = """
import sys, shadowgeom.satellites, shadowgeom.symbolic, tools.book.frames, tools.book.pictures
for name, module in sys.modules.items():
    if name.startswith(("shadowgeom", "lessonkit", "tools.book.")):
        print(module.__file__)
"""


def test_the_cache_key_covers_all_the_code_that_draws():
    printed = subprocess.check_output([sys.executable, "-c", IMPORT_DRAWING_CODE], cwd=ROOT)
    imported = set(map(Path, os.fsdecode(printed).splitlines()))
    assert ROOT / "lessonkit/drawing/scene.py" in imported
    assert imported | {ROOT / "notebooks/data/cone.csv"} <= set(cache.source_files())
    assert all(folder.is_dir() for folder in cache.NO_DRAWING)


def test_the_cache_redraws_only_what_has_changed(tmp_path, monkeypatch):
    monkeypatch.setattr(cache, "ProcessPoolExecutor", lambda **_: ThreadPoolExecutor(1))
    log, folder = tmp_path / "log", tmp_path / "kept"

    def results(words):
        return "".join(cache.results([LoggedJob(word, log) for word in words], folder))

    assert (results("aab"), results("bc"), log.read_text()) == ("AAB", "BC", "abc")
    assert len(list(folder.iterdir())) == 2
    monkeypatch.setattr(cache, "_source_digest", lambda: b"edited")
    assert (results("c"), log.read_text()) == ("C", "abcc")
