"""Whatever a student wrote or drew reaches the marking page, as text and pictures."""

import base64
from html.parser import HTMLParser

import pytest

from tests.grading.classroom import PNG, plain_cell

ESSAY = "It is four times as large, because we have doubled it twice."
PICTURE = base64.b64encode(PNG).decode()
SKETCH = {"sketch.png": {"image/png": PICTURE}}


@pytest.fixture
def notebook(classroom):
    classroom.assign("id\nann\n")
    return classroom.work("ann", "YOUR ANSWER HERE")


def in_the_question(notebook):
    return notebook.put("why_question", f"{notebook.text('why_question')} {ESSAY}")


@pytest.mark.parametrize(
    "write",
    [
        in_the_question,
        lambda notebook: in_the_question(notebook).without_ids(),
        lambda notebook: notebook.put("why_question", ESSAY).without("why_answer"),
        lambda notebook: notebook.put("why_answer", f"YOUR ANSWER HERE\n{ESSAY}"),
        lambda notebook: notebook.put("why_answer", ESSAY, cell_type="code"),
        lambda notebook: notebook.put("why_answer", ESSAY, cell_type="raw"),
        lambda notebook: notebook.add("why_question", plain_cell(ESSAY, "markdown")),
        lambda notebook: notebook.add("why_answer", plain_cell(f"# {ESSAY}")),
        lambda notebook: notebook.add("why_answer", plain_cell(f"'''{ESSAY}'''")).without_ids(),
        lambda notebook: notebook.add(
            "why_answer", plain_cell("pass", outputs=[{"text": [ESSAY]}])
        ),
        lambda notebook: notebook.add("q1_mine", plain_cell(ESSAY, "markdown")),
        lambda notebook: notebook.add("title", plain_cell(ESSAY, "raw")),
    ],
)
def test_words_are_found_wherever_they_were_put(classroom, notebook, write):
    classroom.hand_in("a.ipynb", write(notebook))
    assert "Written answers to mark: 1" in classroom.grade()
    assert ESSAY in classroom.page()
    assert ESSAY in classroom.feedback("ann")


def test_the_question_and_a_name_are_no_answer(classroom, notebook):
    classroom.hand_in(
        "a.ipynb", notebook.add("title", plain_cell("Name: Ann Lee", "markdown")).without_ids()
    )
    assert "Written answers to mark" not in classroom.grade()
    assert classroom.marks()["ann"] == (3, "graded")


@pytest.mark.parametrize(
    "add_picture",
    [
        lambda notebook: notebook.put(
            "why_answer", "![](attachment:sketch.png)", attachments=SKETCH
        ),
        lambda notebook: notebook.put("why_answer", attachments=SKETCH),
        lambda notebook: notebook.put("why_question", attachments=SKETCH),
        lambda notebook: notebook.put("why_answer", f"![](data:image/png;base64,{PICTURE})"),
        lambda notebook: notebook.add(
            "why_answer", plain_cell("pass", outputs=[{"data": SKETCH["sketch.png"]}])
        ),
    ],
)
def test_a_picture_is_shown_even_after_the_file_has_gone(classroom, notebook, add_picture):
    path = classroom.hand_in("a.ipynb", add_picture(notebook))
    for _ in range(2):
        assert "Written answers to mark: 1" in classroom.grade()
        assert classroom.page().count(PICTURE) == 1
        assert f'src="data:image/png;base64,{PICTURE}"' in classroom.feedback("ann")
        path.unlink(missing_ok=True)


def test_all_of_a_students_html_is_escaped(classroom, notebook):
    attack = '"><script>alert(1)</script><img src=x onerror=alert(1)><a href="javascript:x">'
    attachments = {
        attack: {"image/svg+xml": f"<svg>{attack}</svg>"},
        "b": {"image/png": attack},
        "c": 1,
    }
    outputs = [{"data": {"text/html": attack, "text/plain": attack}}, {"data": 3}, 4]
    notebook.put("why_answer", attack, attachments=attachments)
    classroom.hand_in(
        "a.ipynb",
        notebook.add("why_answer", plain_cell(f"raise OSError({attack!r})", outputs=outputs)),
    )
    classroom.grade()

    class Check(HTMLParser):
        def handle_starttag(self, tag, attributes):
            assert tag not in ("script", "svg")
            for name, value in attributes:
                assert not name.startswith("on")
                assert name not in ("src", "href") or value.startswith(("data:image/", "own-"))

    for path in ("marks/own.html", "marks/own-errors.html", "feedback/ann/own.html"):
        Check().feed((classroom.root / path).read_text(encoding="utf-8"))
    assert attack in classroom.page()
