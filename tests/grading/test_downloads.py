"""Whose a file is, and which of a student's files counts."""

import base64

import pytest

from tests.grading.classroom import MODEL, PNG, Book, tiny_set, zipped

ROSTER = """email,username,SIS User ID,name
tola@x.org,t_a,41011,Tola Adeyemi
kit@x.org,kod,41013,Kit O'Dell
"""
TOLA, KIT = "tola@x.org", "kit@x.org"
ABSENT = (0, "not submitted")
NAMED = {
    "Moodle": ("Tola Adeyemi_1_assignsubmission_file/", "Kit ODell_2_assignsubmission_file/"),
    "flat": ("Tola Adeyemi_1_assignsubmission_file_", "ODell Kit_2_assignsubmission_file_"),
    "Canvas": ("adeyemitola_41011_8801_", "odellkit_LATE_41013_8802_"),
    "Blackboard": ("H_1_t_a_attempt_2026-10-05-21-14-07_", "H_1_kod_poging_2026-10-05-21-15-00_"),
    "Brightspace": (
        "15-35 - Tola Adeyemi - Oct 5, 2026 914 PM/",
        "16-35 - Kit O'Dell - Oct 5, 2026 915 PM - ",
    ),
}
ANONYMOUS = {
    "Moodle": ("Participant_1_assignsubmission_file/", "Participant_2_assignsubmission_file/"),
    "Canvas": ("anon_aB3de_8801_", "LATE_anon_Zz9yx_8802_"),
    "Gradescope": ("export/submission_3001/", "export/submission_3002/"),
}


@pytest.fixture
def room(room):
    room.assign(f"email\n{TOLA}\n{KIT}\n")
    room.assign(ROSTER)
    return room


def work(room, student, essay):
    return room.handout(student).solved(essay)


@pytest.mark.parametrize("system", NAMED)
@pytest.mark.parametrize("lender_sends", [True, False])
def test_a_copy_is_its_senders_and_is_flagged(room, system, lender_sends):
    tola, kit = NAMED[system]
    own = {f"{tola}a.ipynb": work(room, TOLA, "Lender.")} if lender_sends else {}
    room.download(own | {f"{kit}a.ipynb": work(room, TOLA, "Copier.")})
    assert f"Look into own of {KIT}" in room.grade()
    assert room.marks() == {
        TOLA: (3, "graded") if lender_sends else ABSENT,
        KIT: (2, f"another student's numbers ({TOLA})"),
    }
    assert "Copier." not in room.feedback(TOLA)


@pytest.mark.parametrize("senders", [*NAMED.values(), *ANONYMOUS.values()])
def test_a_classmates_folder_inside_a_students_zip_stays_with_the_sender(room, senders):
    both = {"mine.ipynb": work(room, KIT, "Kit's."), f"{TOLA}/own.ipynb": work(room, TOLA, "Old.")}
    room.download(
        {f"{senders[0]}a.ipynb": work(room, TOLA, "New."), f"{senders[1]}a.zip": zipped(both)}
    )
    room.grade()
    assert room.marks()[TOLA] == (3, "graded")
    assert room.marks()[KIT][0] == 3
    assert "Old." not in room.feedback(TOLA) + room.feedback(KIT)


@pytest.mark.parametrize("system", ANONYMOUS)
@pytest.mark.parametrize("copiers_essay", ["Copier.", "Lender."])
def test_two_anonymous_senders_are_shown_and_wait_for_the_teacher(room, system, copiers_essay):
    lent, copy = work(room, TOLA, "Lender."), work(room, TOLA, copiers_essay)
    room.download(
        {f"{s}a.ipynb": book for s, book in zip(ANONYMOUS[system], (lent, copy), strict=True)}
    )
    export = room.file("export.csv", f"email,Mark\n{TOLA},\n")
    printed = room.grade("--fill", export, "--column", "Mark", "--unmarked-as-zero")
    assert "Left blank, as two senders" in printed
    assert all(sender in room.marks()[TOLA][1] for sender in ANONYMOUS[system])
    assert "Lender." in room.page()
    assert copiers_essay in room.page()
    assert (room.feedback_zip(), "Lender." in room.feedback(TOLA)) == ({}, False)

    room.hand_in(f"{TOLA}/a.ipynb", lent)
    room.hand_in(f"{KIT}/a.ipynb", copy)
    assert "whose is" not in room.grade()
    assert room.marks() == {TOLA: (3, "graded"), KIT: (2, f"another student's numbers ({TOLA})")}


@pytest.mark.parametrize("stranger", ["Uma Late_9", "Participant_9"])
def test_a_stranger_with_a_students_id_is_shown_apart(room, stranger):
    path = f"{stranger}_assignsubmission_file/a.ipynb"
    room.download(
        {f"{NAMED['Moodle'][0]}a.ipynb": work(room, TOLA, "Own."), path: work(room, TOLA, "Other.")}
    )
    assert f"whose is download.zip/{path}?" in room.grade()
    assert room.marks()[TOLA] == (3, f"id used by another sender (download.zip/{path})")
    assert "Other." in room.page().partition("Whose is this?")[2]
    assert "Other." not in room.feedback(TOLA)


def test_namesakes_are_told_apart_by_the_id_inside(room):
    room.assign(f"email,name\n{KIT},Kit O'Dell\nkit2@x.org,Kit O'Dell\n")
    folder = "Kit ODell_{}_assignsubmission_file/a.ipynb"
    room.download({folder.format(n): work(room, s, s) for n, s in enumerate([KIT, "kit2@x.org"])})
    room.grade()
    assert room.marks() == {TOLA: ABSENT, KIT: (3, "graded"), "kit2@x.org": (3, "graded")}


@pytest.mark.parametrize(
    "folder", [*(pair[1] for pair in NAMED.values()), "kod/", "set1-kod/", "Kit ODell "]
)
def test_a_pdf_finds_its_sender_by_any_id_or_spelling(room, folder):
    room.download({f"{folder}answers.pdf": b"%PDF"})
    room.grade()
    assert room.marks()[KIT] == (0, f"wrong or broken file (download.zip/{folder}answers.pdf)")


@pytest.mark.parametrize(
    ("old", "new", "is_dated"),
    [
        (
            *(f"15-35 - Tola Adeyemi - Oct {t}/" for t in ("9, 2026 914 PM", "10, 2026 1002 AM")),
            True,
        ),
        (*(f"15-35 - Tola Adeyemi - Oct 9, 2026 {t}/" for t in ("914 AM", "102 PM")), True),
        ("H_t_a_attempt_2026-10-05-21-14-07_", "H_t_a_attempt_2026-10-06-08-00-00_", True),
        ("adeyemitola_41011_999_", "adeyemitola_41011_1000_", True),
        ("z/", "a/", False),
    ],
)
def test_every_attempts_answer_is_shown_and_the_last_breaks_a_tie(room, old, new, is_dated):
    room.download(
        {f"{new}a.ipynb": work(room, TOLA, "FINAL"), f"{old}a.ipynb": work(room, TOLA, "DRAFT")}
    )
    room.grade()
    draft, final = room.page().index("DRAFT"), room.page().index("FINAL")
    if is_dated:
        assert draft < final
        assert room.marks()[TOLA] == (3, f"several submissions (counted download.zip/{new}a.ipynb)")


def test_an_answer_in_an_attempt_that_scored_less_still_awaits_a_mark(room):
    room.hand_in("a.ipynb", work(room, TOLA, "YOUR ANSWER HERE"))
    room.hand_in("b.ipynb", room.handout(TOLA).put("why_answer", "Only words."))
    assert "Written answers to mark: 1" in room.grade()
    assert "Only words." in room.page()
    assert room.marks()[TOLA][0] == 3


@pytest.mark.parametrize(
    "change",
    [
        lambda key: key,
        Book.unlabelled,
        lambda key: key.put("title", "# Another edition").put("why_answer", "Reworded."),
        lambda key: key.put("numbers", key.text("numbers").replace("example", TOLA)),
    ],
)
@pytest.mark.parametrize("has_own", [True, False])
def test_the_key_is_never_graded(room, change, has_own):
    lesson = tiny_set() | {"cells": [{"cell_type": "code", "source": "# see own.ipynb"}]}
    clone = {"assignments/own.ipynb": change(tiny_set()), "own/lesson.ipynb": Book(lesson)}
    if has_own:
        clone["notebooks/own.ipynb"] = room.handout(TOLA).put("why_answer", "I ran out of time.")
    room.download({f"{NAMED['Moodle'][0]}course.zip": zipped(clone)})
    assert "Answer keys, which are never graded: 1" in room.grade()
    total, status = room.marks()[TOLA]
    assert (total, status.partition(" (")[0]) == (0, "graded" if has_own else "answer key")
    assert ("I ran out of time." in room.page()) == has_own
    assert "2 * x" not in room.feedback(TOLA)
    assert MODEL not in room.feedback(TOLA)


@pytest.mark.parametrize(
    ("key", "text", "problem"),
    [
        ("q1_answer", tiny_set().text("q1_answer"), "own_q1"),
        ("why_answer", MODEL, "own_why"),
        ("why_answer", f"I think that {MODEL[:-20].upper()} and so on.", "own_why"),
    ],
)
def test_a_pasted_key_is_flagged(room, key, text, problem):
    room.hand_in("a.ipynb", work(room, TOLA, "Mine.").put(key, text))
    assert f"Look into own of {TOLA}: pasted key" in room.grade()
    assert room.marks()[TOLA][1] == f"pasted key ({problem})"


def test_what_is_not_work_counts_against_only_its_downloads_set(room):
    room.command("assign", room.folder / "roster.csv", "--out", room.root, "--set", "2")
    tola, kit = NAMED["Moodle"]
    key = (room.root / "sources/set2_time_in_shadow.ipynb").read_bytes()
    room.download(
        {f"{tola}a.ipynb": work(room, TOLA, "Mine."), f"{tola}b.ipynb": key, f"{kit}c.pdf": b"%PDF"}
    )
    room.grade()
    assert room.marks()[TOLA] == (3, "set2_time_in_shadow: not submitted")
    assert room.marks()[KIT][1].endswith("c.pdf); set2_time_in_shadow: not submitted")
    assert [path.name for path in (room.root / "upload").iterdir()] == ["own-feedback.zip"]


def test_one_handout_posted_for_all_stays_with_each_sender(room):
    room.download({f"{s}a.ipynb": work(room, TOLA, s) for s in NAMED["Moodle"]})
    room.grade()
    assert [status for _, status in room.marks().values()] == [
        "graded",
        f"another student's numbers ({TOLA})",
    ]


def test_a_sketch_or_a_document_beside_the_notebook_reaches_the_marking_page(room):
    files = {
        "a.ipynb": work(room, TOLA, "YOUR ANSWER HERE"),
        "sketch.PNG": PNG,
        "essay.pdf": b"%PDF",
    }
    room.download({NAMED["Canvas"][0] + name: data for name, data in files.items()})
    assert "Written answers to mark: 1" in room.grade()
    assert "essay.pdf" in room.page()
    assert base64.b64encode(PNG).decode() in room.page()
