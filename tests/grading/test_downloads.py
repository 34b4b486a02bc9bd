"""Whose a file is, and which of a student's files counts."""

import base64

import pytest

from tests.grading.classroom import MODEL, PNG, Notebook, tiny_set, zipped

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
def classroom(classroom):
    classroom.assign(f"email\n{TOLA}\n{KIT}\n")
    classroom.assign(ROSTER)
    return classroom


@pytest.mark.parametrize("system", NAMED)
@pytest.mark.parametrize("lender_sends", [True, False])
def test_a_copied_notebook_belongs_to_its_sender_and_is_flagged(classroom, system, lender_sends):
    tola, kit = NAMED[system]
    own = {f"{tola}a.ipynb": classroom.work(TOLA, "Lender.")} if lender_sends else {}
    classroom.download(own | {f"{kit}a.ipynb": classroom.work(TOLA, "Copier.")})
    assert f"Look into own of {KIT}" in classroom.grade()
    assert classroom.marks() == {
        TOLA: (3, "graded") if lender_sends else ABSENT,
        KIT: (2, f"another student's numbers ({TOLA})"),
    }
    assert "Copier." not in classroom.feedback(TOLA)


@pytest.mark.parametrize("senders", [*NAMED.values(), *ANONYMOUS.values()])
def test_a_classmates_folder_inside_a_students_zip_stays_with_the_sender(classroom, senders):
    both = {
        "mine.ipynb": classroom.work(KIT, "Kit's."),
        f"{TOLA}/own.ipynb": classroom.work(TOLA, "Old."),
    }
    classroom.download(
        {f"{senders[0]}a.ipynb": classroom.work(TOLA, "New."), f"{senders[1]}a.zip": zipped(both)}
    )
    classroom.grade()
    assert classroom.marks()[TOLA] == (3, "graded")
    assert classroom.marks()[KIT][0] == 3
    assert "Old." not in classroom.feedback(TOLA) + classroom.feedback(KIT)


@pytest.mark.parametrize("system", ANONYMOUS)
@pytest.mark.parametrize("copiers_essay", ["Copier.", "Lender."])
def test_two_anonymous_senders_are_shown_and_wait_for_the_teacher(classroom, system, copiers_essay):
    lent, copy = classroom.work(TOLA, "Lender."), classroom.work(TOLA, copiers_essay)
    classroom.download(
        {
            f"{s}a.ipynb": notebook
            for s, notebook in zip(ANONYMOUS[system], (lent, copy), strict=True)
        }
    )
    export = classroom.file("export.csv", f"email,Mark\n{TOLA},\n")
    printed = classroom.grade("--fill", export, "--column", "Mark", "--unmarked-as-zero")
    assert "Left blank, as two senders" in printed
    assert all(sender in classroom.marks()[TOLA][1] for sender in ANONYMOUS[system])
    assert "Lender." in classroom.page()
    assert copiers_essay in classroom.page()
    assert (classroom.feedback_zip(), "Lender." in classroom.feedback(TOLA)) == ({}, False)

    classroom.hand_in(f"{TOLA}/a.ipynb", lent)
    classroom.hand_in(f"{KIT}/a.ipynb", copy)
    assert "whose is" not in classroom.grade()
    assert classroom.marks() == {
        TOLA: (3, "graded"),
        KIT: (2, f"another student's numbers ({TOLA})"),
    }


@pytest.mark.parametrize("stranger", ["Uma Late_9", "Participant_9"])
def test_a_stranger_with_a_students_id_is_shown_apart(classroom, stranger):
    path = f"{stranger}_assignsubmission_file/a.ipynb"
    classroom.download(
        {
            f"{NAMED['Moodle'][0]}a.ipynb": classroom.work(TOLA, "Own."),
            path: classroom.work(TOLA, "Other."),
        }
    )
    assert f"whose is download.zip/{path}?" in classroom.grade()
    assert classroom.marks()[TOLA] == (3, f"id used by another sender (download.zip/{path})")
    assert "Other." in classroom.page().partition("Whose is this?")[2]
    assert "Other." not in classroom.feedback(TOLA)


def test_a_namesake_who_is_not_enrolled_does_not_take_a_students_marks(classroom):
    own, other = (f"Kit ODell_{number}_assignsubmission_file/a.ipynb" for number in (1, 2))
    classroom.download({own: classroom.work(KIT), other: classroom.posted().with_id("kit2")})
    assert f"whose is download.zip/{other}?" in classroom.grade()
    assert classroom.marks()[KIT] == (3, "graded")


def test_a_truncated_shared_notebook_is_reported(classroom):
    truncated = bytes(classroom.posted().with_id(TOLA).solved())[:-100]
    classroom.hand_in("a.ipynb", truncated)
    assert "whose is a.ipynb?" in classroom.grade()
    classroom.download({f"{NAMED['Moodle'][0]}a.ipynb": truncated})
    classroom.grade()
    assert classroom.marks()[TOLA][1].startswith("broken file")


def test_namesakes_are_told_apart_by_the_id_inside(classroom):
    classroom.assign(f"email,name\n{KIT},Kit O'Dell\nkit2@x.org,Kit O'Dell\n")
    folder = "Kit ODell_{}_assignsubmission_file/a.ipynb"
    classroom.download(
        {folder.format(n): classroom.work(s, s) for n, s in enumerate([KIT, "kit2@x.org"])}
    )
    classroom.grade()
    assert classroom.marks() == {TOLA: ABSENT, KIT: (3, "graded"), "kit2@x.org": (3, "graded")}


@pytest.mark.parametrize(
    "folder", [*(pair[1] for pair in NAMED.values()), "kod/", "set1-kod/", "Kit ODell "]
)
def test_a_pdf_finds_its_sender_by_any_id_or_spelling(classroom, folder):
    classroom.download({f"{folder}answers.pdf": b"%PDF"})
    classroom.grade()
    assert classroom.marks()[KIT] == (0, f"wrong or broken file (download.zip/{folder}answers.pdf)")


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
def test_every_attempts_answer_is_shown_and_the_last_breaks_a_tie(classroom, old, new, is_dated):
    classroom.download(
        {
            f"{new}a.ipynb": classroom.work(TOLA, "FINAL"),
            f"{old}a.ipynb": classroom.work(TOLA, "DRAFT"),
        }
    )
    classroom.grade()
    draft, final = classroom.page().index("DRAFT"), classroom.page().index("FINAL")
    if is_dated:
        assert draft < final
        assert classroom.marks()[TOLA] == (
            3,
            f"several submissions (counted download.zip/{new}a.ipynb)",
        )


def test_an_answer_in_an_attempt_that_scored_less_still_awaits_a_mark(classroom):
    classroom.hand_in("a.ipynb", classroom.work(TOLA, "YOUR ANSWER HERE"))
    classroom.hand_in("b.ipynb", classroom.handout(TOLA).put("why_answer", "Only words."))
    assert "Written answers to mark: 1" in classroom.grade()
    assert "Only words." in classroom.page()
    assert classroom.marks()[TOLA][0] == 3


@pytest.mark.parametrize(
    "change",
    [
        lambda key: key,
        Notebook.without_ids,
        lambda key: key.put("title", "# Another edition").put("why_answer", "Reworded."),
        lambda key: key.put("numbers", key.text("numbers").replace("example", TOLA)),
    ],
)
@pytest.mark.parametrize("has_own", [True, False])
def test_the_key_is_never_graded(classroom, change, has_own):
    lesson = tiny_set() | {"cells": [{"cell_type": "code", "source": "# see own.ipynb"}]}
    clone = {
        "assignments/own.ipynb": change(tiny_set()),
        "own/lesson.ipynb": Notebook(lesson),
    }
    if has_own:
        clone["notebooks/own.ipynb"] = classroom.handout(TOLA).put(
            "why_answer", "I ran out of time."
        )
    classroom.download({f"{NAMED['Moodle'][0]}course.zip": zipped(clone)})
    assert "Answer keys, which are never graded: 1" in classroom.grade()
    total, status = classroom.marks()[TOLA]
    assert (total, status.partition(" (")[0]) == (0, "graded" if has_own else "answer key")
    assert ("I ran out of time." in classroom.page()) == has_own
    assert "2 * x" not in classroom.feedback(TOLA)
    assert MODEL not in classroom.feedback(TOLA)


@pytest.mark.parametrize(
    ("key", "text", "problem"),
    [
        ("q1_answer", tiny_set().text("q1_answer"), "own_q1"),
        ("why_answer", MODEL, "own_why"),
        ("why_answer", f"I think that {MODEL[:-20].upper()} and so on.", "own_why"),
    ],
)
def test_a_pasted_key_is_flagged(classroom, key, text, problem):
    classroom.hand_in("a.ipynb", classroom.work(TOLA, "Mine.").put(key, text))
    assert f"Look into own of {TOLA}: pasted key" in classroom.grade()
    assert classroom.marks()[TOLA][1] == f"pasted key ({problem})"


def test_a_wrong_file_is_reported_only_for_the_set_of_its_download(classroom):
    classroom.add_sets("2")
    tola, kit = NAMED["Moodle"]
    key = (classroom.root / "sources/set2_time_in_shadow.ipynb").read_bytes()
    classroom.download(
        {
            f"{tola}a.ipynb": classroom.work(TOLA, "Mine."),
            f"{tola}b.ipynb": key,
            f"{kit}c.pdf": b"%PDF",
        }
    )
    classroom.grade()
    assert classroom.marks()[TOLA] == (3, "set2_time_in_shadow: not submitted")
    assert classroom.marks()[KIT][1].endswith("c.pdf); set2_time_in_shadow: not submitted")
    assert [path.name for path in (classroom.root / "upload").iterdir()] == ["own-feedback.zip"]


def test_one_handout_posted_for_all_stays_with_each_sender(classroom):
    classroom.download({f"{s}a.ipynb": classroom.work(TOLA, s) for s in NAMED["Moodle"]})
    classroom.grade()
    assert [status for _, status in classroom.marks().values()] == [
        "graded",
        f"another student's numbers ({TOLA})",
    ]


def test_a_sketch_or_a_document_beside_the_notebook_reaches_the_marking_page(classroom):
    files = {
        "a.ipynb": classroom.work(TOLA, "YOUR ANSWER HERE"),
        "sketch.PNG": PNG,
        "essay.pdf": b"%PDF",
    }
    classroom.download({NAMED["Canvas"][0] + name: data for name, data in files.items()})
    assert "Written answers to mark: 1" in classroom.grade()
    assert "essay.pdf" in classroom.page()
    assert base64.b64encode(PNG).decode() in classroom.page()
