"""Whatever a student wrote or drew reaches the marking page, as text and pictures."""

import base64
from html.parser import HTMLParser

import pytest

from tests.grading.classroom import PNG, own_cell

ESSAY = "It is four times as large, because we have doubled it twice."
PICTURE = base64.b64encode(PNG).decode()
SKETCH = {"sketch.png": {"image/png": PICTURE}}


@pytest.fixture
def book(room):
    room.assign("id\nann\n")
    return room.handout("ann").solved("YOUR ANSWER HERE")


def in_the_question(book):
    return book.put("why_question", f"{book.text('why_question')} {ESSAY}")


@pytest.mark.parametrize(
    "write",
    [
        in_the_question,
        lambda book: in_the_question(book).unlabelled(),
        lambda book: book.put("why_question", ESSAY).without("why_answer"),
        lambda book: book.put("why_answer", f"YOUR ANSWER HERE\n{ESSAY}"),
        lambda book: book.put("why_answer", ESSAY, cell_type="code"),
        lambda book: book.put("why_answer", ESSAY, cell_type="raw"),
        lambda book: book.add("why_question", own_cell(ESSAY, "markdown")),
        lambda book: book.add("why_answer", own_cell(f"# {ESSAY}")),
        lambda book: book.add("why_answer", own_cell(f"'''{ESSAY}'''")).unlabelled(),
        lambda book: book.add("why_answer", own_cell("pass", outputs=[{"text": [ESSAY]}])),
        lambda book: book.add("q1_mine", own_cell(ESSAY, "markdown")),
        lambda book: book.add("title", own_cell(ESSAY, "raw")),
    ],
)
def test_words_are_found_wherever_they_were_put(room, book, write):
    room.hand_in("a.ipynb", write(book))
    assert "Written answers to mark: 1" in room.grade()
    assert ESSAY in room.page()
    assert ESSAY in room.feedback("ann")


def test_the_question_and_a_name_are_no_answer(room, book):
    room.hand_in("a.ipynb", book.add("title", own_cell("Name: Ann Lee", "markdown")).unlabelled())
    assert "Written answers to mark" not in room.grade()
    assert room.marks()["ann"] == (3, "graded")


@pytest.mark.parametrize(
    "draw",
    [
        lambda book: book.put("why_answer", "![](attachment:sketch.png)", attachments=SKETCH),
        lambda book: book.put("why_answer", attachments=SKETCH),
        lambda book: book.put("why_question", attachments=SKETCH),
        lambda book: book.put("why_answer", f"![](data:image/png;base64,{PICTURE})"),
        lambda book: book.add(
            "why_answer", own_cell("pass", outputs=[{"data": SKETCH["sketch.png"]}])
        ),
    ],
)
def test_a_picture_is_shown_even_after_the_file_has_gone(room, book, draw):
    path = room.hand_in("a.ipynb", draw(book))
    for _ in range(2):
        assert "Written answers to mark: 1" in room.grade()
        assert room.page().count(PICTURE) == 1
        assert f'src="data:image/png;base64,{PICTURE}"' in room.feedback("ann")
        path.unlink(missing_ok=True)


def test_nothing_of_a_students_is_live_markup(room, book):
    attack = '"><script>alert(1)</script><img src=x onerror=alert(1)><a href="javascript:x">'
    attachments = {
        attack: {"image/svg+xml": f"<svg>{attack}</svg>"},
        "b": {"image/png": attack},
        "c": 1,
    }
    outputs = [{"data": {"text/html": attack, "text/plain": attack}}, {"data": 3}, 4]
    book.put("why_answer", attack, attachments=attachments)
    room.hand_in(
        "a.ipynb", book.add("why_answer", own_cell(f"raise OSError({attack!r})", outputs=outputs))
    )
    room.grade()

    class Check(HTMLParser):
        def handle_starttag(self, tag, attributes):
            assert tag not in ("script", "svg")
            for name, value in attributes:
                assert not name.startswith("on")
                assert name not in ("src", "href") or value.startswith(("data:image/", "own-"))

    for path in ("marks/own.html", "marks/own-errors.html", "feedback/ann/own.html"):
        Check().feed((room.root / path).read_text(encoding="utf-8"))
    assert attack in room.page()
