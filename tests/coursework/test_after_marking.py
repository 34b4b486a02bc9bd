"""What a term brings once the first marks are typed."""

import pytest

from tests.coursework.classroom import RIGHT, Book, tiny_set, zipped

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
@pytest.mark.parametrize("settled", ["11,2,2,", "11,1,2,No better."])
def test_a_mark_for_an_earlier_answer_is_named_until_its_line_changes(room, download, settled):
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
