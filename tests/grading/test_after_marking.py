"""Changes that come after the teacher has typed marks: new answers, fixed tests, renamed files."""

import pytest

from tests.grading.classroom import RIGHT, Notebook, tiny_set, zipped

ANN, TOM = "leeann_11_8801_a.ipynb", "hilltom_12_8802_a.ipynb"


@pytest.fixture
def classroom(classroom):
    """Both of Ann's problems are marked by the teacher, and Tom has handed in nothing."""
    classroom.assign("id,name\n11,Ann Lee\n12,Tom Hill\n13,Uma Roy\n")
    classroom.download({ANN: classroom.work("11")})
    classroom.grade()
    mark(classroom, "11,1,2,", "12,0,,")
    assert "Look into" not in classroom.grade()
    return classroom


def mark(classroom, *lines):
    classroom.file("class/marks/own.csv", "\n".join(["id,own_why,own_q1,comment", *lines]))


@pytest.mark.parametrize("download", ["download.zip", "download (1).zip"])
@pytest.mark.parametrize("settled", ["11,2,2,", "11,1!,2,"])
def test_a_mark_for_an_earlier_answer_is_reported_until_changed_or_confirmed(
    classroom, download, settled
):
    classroom.hand_in(download, zipped({ANN: classroom.work("11", "Second thoughts.")}))
    classroom.grade()
    classroom.root = classroom.root.rename(classroom.folder / "moved")
    assert "Look into own of 11: changed since marked" in classroom.grade()
    total, status = classroom.marks()["11"]
    assert (total, status.endswith("changed since marked (own_why)")) == (3, True)
    classroom.file("moved/marks/own.csv", f"id,own_why,own_q1,comment\n{settled}")
    assert "Look into" not in classroom.grade()


def test_a_new_answer_is_reported_after_an_override_or_a_typed_zero(classroom):
    classroom.download(
        {ANN: classroom.work("11").put("q1_answer", RIGHT), TOM: classroom.work("12")}
    )
    classroom.grade()
    assert classroom.marks()["11"] == (3, "changed since marked (own_q1)")
    assert classroom.marks()["12"] == (3, "changed since marked (own_why)")


def test_each_outdated_mark_is_reported_and_confirmed_separately(classroom):
    classroom.download({ANN: classroom.work("11", "Again.").put("q1_answer", RIGHT)})
    essay, code = "11, own_why: you gave 1; read", "11, own_q1: you gave 2; the tests now give 3"
    for line, named in (
        ("11,1,2,", [essay, code]),
        ("11,1,2,Better.", [essay, code]),
        ("11,1!,2,Better.", [code]),
        ("11,1!,2 !,Better.", []),
    ):
        mark(classroom, line)
        printed = classroom.grade()
        assert [text for text in (essay, code) if text in printed] == named
    assert classroom.marks()["11"] == (3, "graded")
    classroom.download({ANN: classroom.work("11", "Once more.")})
    assert essay in classroom.grade() and essay in classroom.grade()
    mark(classroom, "11,1!!,2!,")
    assert "Look into" not in classroom.grade()


def test_changed_totals_are_reported_once_even_after_a_failed_run(classroom):
    students = [str(number) for number in range(11, 23)]
    classroom.assign("\n".join(["id", *students]))
    for student in students[1:]:
        classroom.hand_in(f"{student}.ipynb", classroom.work(student))
    assert "moved" not in classroom.grade().replace(str(classroom.root), "")
    source = classroom.root / "sources/own.ipynb"
    source.write_bytes(source.read_bytes().replace(b"62830", b"0"))
    mark(classroom, "11,too much,,")
    classroom.grade(code=1)
    mark(classroom, "11,1,2,", "12,2,,")  # Ann's tests are overruled, so her total stays
    printed = classroom.grade()
    assert "unchanged files: 12 from 5 to 3, 13 from 3 to 1," in printed
    assert "21 from 3 to 1 and 1 more." in printed
    assert "22,,3,1" in classroom.page("marks/moved/own.csv")
    assert "Marks moved" not in classroom.grade()


def test_a_comment_keeps_its_lines_and_stays_text(classroom):
    mark(classroom, '11,"1\n",2,"Good.\r\n\r\n  - <b>$x$</b>"')
    classroom.grade()
    page = (classroom.root / "feedback/11/own.html").read_text(encoding="utf-8")
    assert "<pre class=prose>Good.\n\n  - &lt;b&gt;$x$" in page
    assert b"Good.&#10;&#10;  - &lt;b&gt;&#36;x" in classroom.feedback_zip()[ANN]


def test_a_resaved_file_or_a_lost_record_is_not_a_changed_answer(classroom):
    classroom.download({ANN: bytes(classroom.work("11")) + b"\n"})
    assert "Look into" not in classroom.grade()
    classroom.file("class/results/own.seen.json", '{"11": 3}')
    assert "Look into" not in classroom.grade()


@pytest.mark.parametrize("name", ["own.xlsx", "own (1).csv", "own.numbers"])
def test_marks_saved_under_another_name_are_named(classroom, name):
    classroom.file(f"class/marks/{name}", "id,own_why\n11,2\n")
    printed = classroom.grade()
    assert printed.count("is not read") == 1
    assert f"{name} is not read" in printed


def test_last_weeks_notebook_in_this_weeks_download_is_a_wrong_file(classroom, grades):
    second = classroom.file("next.ipynb", bytes(tiny_set()).replace(b"own_", b"next_"))
    classroom.add_sets(second)
    sent = {
        f"{name}_{student}_99{student}_a.ipynb": Notebook.open(
            classroom.root / f"handouts/{student}/next.ipynb"
        ).solved()
        for name, student in (("hilltom", "12"), ("royuma", "13"))
    }
    classroom.hand_in("week 2.zip", zipped(sent | {"leeann_11_9911_a.ipynb": classroom.work("11")}))
    assert "Look into next" not in classroom.grade("--set", "own")
    assert "next: not graded yet" in grades(classroom.root)["12"]["status"]
    assert "Look into next of 11: wrong or broken file" in classroom.grade()
    assert grades(classroom.root)["11"]["own_total"] == "3"
