"""A second roster adds only those who are new, whichever ids it has."""

import pytest

FOUR = ["moodle-participants.csv", "canvas.csv", "blackboard.xls", "brightspace.csv"]


@pytest.mark.parametrize("first", [*FOUR, "moodle-worksheet.csv"])
def test_any_export_after_any_other_adds_only_the_late_student(classroom, first):
    classroom.assign(first)
    four = classroom.students
    for second in FOUR:
        assert "New students: 0." in classroom.assign(second)
    assert "New students: 1." in classroom.assign("again.csv")
    assert classroom.students == [*four, "731205"]
    for known in ("ib2290", "IBRANDAO", "41012", "ines@uni.example"):
        assert f"Dropped: {four[1]} " in classroom.command("drop", classroom.root, known)


def test_a_namesake_is_a_new_student_when_both_are_listed(classroom):
    classroom.assign("email,name\na1@x.org,Ann Lee\n")
    assert "who is Ann Lee?" in classroom.assign("email,name\na2@x.org,Ann Lee\n", code=1)
    classroom.assign("email,name\na1@x.org,Ann Lee\na2@x.org,Ann Lee\n")
    assert classroom.students == ["a1@x.org", "a2@x.org"]


@pytest.mark.parametrize(
    ("first", "second", "message"),
    [
        ("emails.txt", "blackboard.xls", "could add everyone a second time"),
        ("id,email\n1,a@x.org\n2,b@x.org\n", "id,email\n1,b@x.org\n", "belong to 1 and 2"),
        ("id,name\n1,Ann Lee\n", "id,name\n1,Tom Hill\n", "the id 1 is Ann Lee's"),
        ("id,email\n1,a@x.org\n", "id,email\n1,\n2,a@x.org\n", "another line is 1 too"),
    ],
)
def test_an_ambiguous_roster_is_rejected_and_changes_nothing(
    classroom, snapshot, first, second, message
):
    classroom.assign(first)
    before = snapshot(classroom.root)
    assert message in classroom.assign(second, code=1)
    assert snapshot(classroom.root) == before
