"""What a term brings once the first marks are typed."""

import json

import pytest

from tests.grading.classroom import RIGHT, Book, tiny_set, zipped

ANN, TOM = "leeann_11_8801_a.ipynb", "hilltom_12_8802_a.ipynb"


@pytest.fixture
def room(room):
    """Both of Ann's problems are marked by the teacher, and Tom has handed in nothing."""
    room.assign("id,name\n11,Ann Lee\n12,Tom Hill\n13,Uma Roy\n")
    room.download({ANN: room.handout("11").solved()})
    room.grade()
    mark(room, "11,1,2,", "12,0,,")
    assert "Look into" not in room.grade()
    return room


def mark(room, *lines):
    room.file("class/marks/own.csv", "\n".join(["id,own_why,own_q1,comment", *lines]))


@pytest.mark.parametrize("download", ["download.zip", "download (1).zip"])
@pytest.mark.parametrize("settled", ["11,2,2,", "11,1!,2,"])
def test_a_mark_for_an_earlier_answer_is_named_until_it_is_settled(room, download, settled):
    room.hand_in(download, zipped({ANN: room.handout("11").solved("Second thoughts.")}))
    room.grade()
    room.root = room.root.rename(room.folder / "moved")
    assert "Look into own of 11: changed since marked" in room.grade()
    total, status = room.marks()["11"]
    assert (total, status.endswith("changed since marked (own_why)")) == (3, True)
    room.file("moved/marks/own.csv", f"id,own_why,own_q1,comment\n{settled}")
    assert "Look into" not in room.grade()


def test_so_is_an_overruled_test_and_a_zero_for_nothing(room):
    room.download(
        {ANN: room.handout("11").solved().put("q1_answer", RIGHT), TOM: room.handout("12").solved()}
    )
    room.grade()
    assert room.marks()["11"] == (3, "changed since marked (own_q1)")
    assert room.marks()["12"] == (3, "changed since marked (own_why)")


def test_each_stale_mark_is_named_and_settled_by_itself(room):
    room.download({ANN: room.handout("11").solved("Again.").put("q1_answer", RIGHT)})
    essay, code = "11, own_why: you gave 1; read", "11, own_q1: you gave 2; the tests now give 3"
    for line, named in (
        ("11,1,2,", [essay, code]),
        ("11,1,2,Better.", [essay, code]),
        ("11,1!,2,Better.", [code]),
        ("11,1!,2 !,Better.", []),
    ):
        mark(room, line)
        printed = room.grade()
        assert [text for text in (essay, code) if text in printed] == named
    assert room.marks()["11"] == (3, "graded")
    room.download({ANN: room.handout("11").solved("Once more.")})
    assert essay in room.grade() and essay in room.grade()
    mark(room, "11,1!!,2!,")
    assert "Look into" not in room.grade()


def test_a_record_that_holds_the_comment_still_opens(room):
    record = room.root / "results/own.seen.json"
    seen = json.loads(record.read_bytes())["11"][0]
    record.write_text(json.dumps({"11": [seen, {"own_why": [1.0, "Thin."]}]}))
    mark(room, "11,1,2,Thin.")
    room.grade()
    assert room.marks()["11"] == (3, "changed since marked (own_why)")


def test_moved_marks_are_named_briefly_and_once_even_after_a_failed_run(room):
    students = [str(number) for number in range(11, 23)]
    room.assign("\n".join(["id", *students]))
    for student in students[1:]:
        room.hand_in(f"{student}.ipynb", room.handout(student).solved())
    assert "moved" not in room.grade().replace(str(room.root), "")
    source = room.root / "sources/own.ipynb"
    source.write_bytes(source.read_bytes().replace(b"62830", b"0"))
    mark(room, "11,too much,,")
    room.grade(code=1)
    mark(room, "11,1,2,", "12,2,,")  # Ann's tests are overruled, so her total stays
    printed = room.grade()
    assert "unchanged files: 12 from 5 to 3, 13 from 3 to 1," in printed
    assert "21 from 3 to 1 and 1 more." in printed
    assert "22,,3,1" in room.page("marks/moved/own.csv")
    assert "Marks moved" not in room.grade()


def test_a_comment_keeps_its_lines_and_stays_text(room):
    mark(room, '11,"1\n",2,"Good.\r\n\r\n  - <b>$x$</b>"')
    room.grade()
    page = (room.root / "feedback/11/own.html").read_text(encoding="utf-8")
    assert "<pre class=prose>Good.\n\n  - &lt;b&gt;$x$" in page
    assert b"Good.&#10;&#10;  - &lt;b&gt;&#36;x" in room.feedback_zip()[ANN]


def test_the_same_answers_in_a_new_file_or_a_lost_record_raise_no_doubt(room):
    room.download({ANN: bytes(room.handout("11").solved()) + b"\n"})
    assert "Look into" not in room.grade()
    room.file("class/results/own.seen.json", '{"11": 3}')
    assert "Look into" not in room.grade()


@pytest.mark.parametrize("name", ["own.xlsx", "own (1).csv", "own.numbers"])
def test_marks_saved_under_another_name_are_named(room, name):
    room.file(f"class/marks/{name}", "id,own_why\n11,2\n")
    printed = room.grade()
    assert printed.count("is not read") == 1
    assert f"{name} is not read" in printed


def test_last_weeks_notebook_in_this_weeks_download_is_a_wrong_file(room, grades):
    second = room.file("next.ipynb", bytes(tiny_set()).replace(b"own_", b"next_"))
    room.command("assign", room.folder / "roster.csv", "--out", room.root, "--set", second)
    sent = {
        f"{name}_{student}_99{student}_a.ipynb": Book.open(
            room.root / f"handouts/{student}/next.ipynb"
        ).solved()
        for name, student in (("hilltom", "12"), ("royuma", "13"))
    }
    room.hand_in(
        "week 2.zip", zipped(sent | {"leeann_11_9911_a.ipynb": room.handout("11").solved()})
    )
    assert "Look into next" not in room.grade("--set", "own")
    assert "next: not graded yet" in grades(room.root)["12"]["status"]
    assert "Look into next of 11: wrong or broken file" in room.grade()
    assert grades(room.root)["11"]["own_total"] == "3"
