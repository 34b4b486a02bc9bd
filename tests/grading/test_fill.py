"""`grade --fill`: one column changes, and no mark is guessed."""

import io
import zipfile

import openpyxl
import pytest

from tests.grading.classroom import tiny_set, zipped

ROSTER = "id,email,name\n007,zoe@x.org,Zoë Müller\nab12,ann@x.org,Ann Lee\nc3,tom@x.org,Tom Hill\n"


@pytest.fixture
def classroom(classroom):
    """Zoë has 4.5, Ann has 3 and an unmarked answer, and Tom has handed in nothing."""
    classroom.assign(ROSTER)
    for student in ("007", "ab12"):
        classroom.hand_in(f"{student}.ipynb", classroom.work(student))
    classroom.file("class/marks/own.csv", "id,own_why\nzoe@x.org,1.5\n")
    return classroom


def fill(classroom, export, *options, column="Mark", code=0):
    path = classroom.file("export.csv", export)
    printed = classroom.grade("--fill", path, "--column", column, *options, code=code)
    return printed if code else (printed, (classroom.root / "upload/export.csv").read_bytes())


@pytest.mark.parametrize(
    ("export", "mark"),
    [
        ("id,name,Mark,Note\n007,Zoë,@,x\n", "4.5"),
        ('Title\r\n\r\n"ID","Note","Mark"\r\n"007","a ""b"",\r\nc","@"\r\n\r\n', "4.5"),
        ("id,Mark\r007,@", "4.5"),
        ("id,Note,Mark\n007,a\0b,@\x1a", "4.5"),
        ("sep=;\nid;Mark;x\n007;@;=1+1\n", "4,5"),
        ("id;Mark;Most\n007;@;20.00\n", "4.5"),
        ('id,Mark,Most\n007,@,"20,00"\n', '"4,5"'),
        ("id\tMark\tMost\n007\t@\t20,00\n", "4,5"),
        ("Username, Mark (77), Mark late (78)\n#007,@, 1\n", "4.5"),
        ("email,Mark\nZOE@x.org,@\n", "4.5"),
    ],
)
def test_no_other_byte_changes(classroom, export, mark):
    before, _, after = export.rpartition("@")
    for encoding in ("utf-8", "utf-8-sig", "utf-16", "utf-16-be", "cp1252"):
        _, filled = fill(classroom, (before + after).encode(encoding), "--encoding", "cp1252")
        assert filled == (before + mark + after).encode(encoding), encoding


def test_a_short_row_is_lengthened(classroom):
    assert fill(classroom, "id,a,b,Mark\n007,x\n")[1] == b"id,a,b,Mark\n007,x,,4.5\n"


def test_an_unmarked_answer_leaves_a_blank_unless_told(classroom):
    export = "id,Mark\n007,\nab12,\nc3,\nstranger,\n"
    printed, filled = fill(classroom, export)
    assert filled == b"id,Mark\n007,4.5\nab12,\nc3,0\nstranger,\n"
    assert "count it as 0): ab12." in printed
    assert "Given 0, as no work was found: c3." in printed
    assert "Not matched to a student, and left as they were: stranger (line 5)." in printed
    printed, filled = fill(classroom, export, "--unmarked-as-zero")
    assert b"ab12,3\n" in filled
    assert "Given 0 for a written answer that is not marked: ab12." in printed


@pytest.mark.parametrize(
    ("line", "mark", "remark"),
    [
        ("007,,EX", "EX", "they are excused"),
        ("007,,2", "4.5", "Earlier marks replaced: 007 from 2 to 4.5."),
        ("007,,Needs Grading", "4.5", "not found in the export: c3"),
        ("c3,,4", "4", "no work was found, but they have a mark"),
        ("7,,", "4.5", "without its zeros alone"),
        ('zm1,"Muller, Zoe",', "4.5", "by name alone"),
        ("007,Bob Stone,", "", "Bob Stone (line 3)"),
    ],
)
def test_a_doubtful_line_is_reported(classroom, line, mark, remark):
    printed, filled = fill(classroom, f"id,name,Mark\nab12,,\n{line}\n")
    assert filled.decode().splitlines()[2].rpartition(",")[2] == mark
    assert remark in printed


@pytest.mark.parametrize(
    ("name", "remark"),
    [
        ("who.ipynb", "whose is"),
        ("cut.zip", "Download it again"),
        ("all.tar.gz", "cannot be opened"),
    ],
)
def test_no_zero_is_given_while_a_file_may_hold_the_work(classroom, name, remark):
    work = bytes(classroom.posted().with_id("tim").solved())
    classroom.hand_in(name, work if name == "who.ipynb" else zipped({"a.ipynb": work})[:-100])
    printed, filled = fill(classroom, "id,Mark\nc3,\n")
    assert filled == b"id,Mark\nc3,\n"
    assert "a file with no owner may be theirs" in printed
    assert remark in printed


def test_a_forgotten_download_gives_nobody_zero(classroom):
    for path in (*(classroom.root / "submissions").iterdir(), classroom.root / "marks/own.csv"):
        path.unlink()
    assert "Nobody has any work for own" in fill(classroom, "id,Mark\n007,\n", code=1)
    assert not (classroom.root / "upload/export.csv").exists()


def test_an_upload_that_was_not_written_again_is_named(classroom):
    assert "Not written again" not in classroom.grade() + fill(classroom, "id,Mark\n007,\n")[0]
    classroom.file("class/marks/own.csv", "id,own_why\n007,2\n")
    assert (
        f"may be old: {classroom.root / 'upload/export.csv'}. An export needs --fill"
        in classroom.grade()
    )


def test_a_dropped_student_is_left_blank(classroom):
    classroom.command("drop", classroom.root, "007")
    printed, filled = fill(classroom, "id,Mark\n007,\n")
    assert (filled, "they are dropped: 007" in printed) == (b"id,Mark\n007,\n", True)


def test_an_anonymous_worksheet_is_matched_through_the_download(classroom):
    (classroom.root / "submissions/007.ipynb").unlink()
    classroom.download({"Teilnehmer_in_5_assignsubmission_file/a.ipynb": classroom.work("007")})
    export = (
        'ID,Status,Bewertung,Bestwertung\nTeilnehmer/in5,x,{},"5,00"\nTeilnehmer/in6,x,,"5,00"\n'
    )
    assert (
        fill(classroom, export.format(""), column="Bewertung")[1] == export.format('"4,5"').encode()
    )


@pytest.mark.parametrize(
    "export",
    [
        "id,Mark [Total Pts: 100 Score] |3\n007,\n",
        "id,Mark Points Grade <Numeric MaxPoints:100>\n007,\n",
        "Student,ID,Mark (7)\n  Points Possible,,100.00\nZoë,007,\n",
        "id,Mark,Maximum grade\n007,,100.00\n",
        "ID,MARK [TOTAL PTS: 100 SCORE] |3\n007,\n",
        "id,Mark Points Grade <Numeric Max Points:100>\n007,\n",
        "Mark (7),ID,Student\n1.00E+02,,Points Possible\n,007,Zoë\n",
        "id,Mark,Maximum grade\n007,,１００\n",
    ],
)
def test_a_column_with_other_points_is_pointed_out(classroom, export):
    assert "out of 100, and the set is out of 5" in fill(classroom, export)[0]


def test_a_workbook_is_filled_and_keeps_its_formulas(classroom):
    book, out = openpyxl.Workbook(), io.BytesIO()
    for row in (["Term 1"], ["Email", "Mark", "Twice"], ["zoe@x.org", None, "=2*B3"]):
        book.active.append(row)
    book.save(out)
    sheet = openpyxl.load_workbook(io.BytesIO(fill(classroom, out.getvalue())[1])).active
    assert [cell.value for cell in sheet[3]] == ["zoe@x.org", 4.5, "=2*B3"]


def test_a_heading_with_an_underscore_is_one_word(classroom):
    assert fill(classroom, "id,mark_date,Mark 1\n007,,\n")[1].endswith(b"007,,4.5\n")


@pytest.mark.parametrize(
    ("export", "column", "message"),
    [
        ("id,Set 10\n007,\n", "Set 1", "no column headed 'Set 1'. Type one of these"),
        ("id,Set 1 (7),Set 1 (8)\n007,,\n", "Set 1", "several columns"),
        ("id,Mark\n007,\n", "ID", "says who the students are"),
        ("who,Mark\n007,\n", "Mark", "--id-column"),
        ("id,Mark\nx1,\nx2,\n", "Mark", "No line"),
    ],
)
def test_a_wrong_export_or_column_is_refused(classroom, export, column, message):
    assert message in fill(classroom, export, column=column, code=1)
    assert not (classroom.root / "upload/export.csv").exists()


def test_each_set_has_its_total_and_a_column_holds_one(classroom, grades):
    classroom.grade()
    classroom.add_sets("2")
    assert "Add --set" in fill(classroom, "id,Mark\n007,\n", code=1)
    classroom.file("class/marks/set2_time_in_shadow.csv", "id,set2_q1\n007,2\n")
    assert fill(classroom, "id,Mark\n007,\n", "--set", "2")[1] == b"id,Mark\n007,2\n"
    row = grades(classroom.root)["007"]
    assert (row["own_total"], row["set2_total"], row["total"]) == ("4.5", "2", "6.5")


def test_two_sets_with_one_number_have_distinct_total_headings(classroom):
    extra = classroom.file("set1_extra.ipynb", bytes(tiny_set()).replace(b"own_", b"extra_"))
    classroom.add_sets("1", extra)
    classroom.grade()
    assert "own_total,set1_extra_set_total,set1_geometry_set_total," in classroom.page("grades.csv")


def test_another_sets_column_is_pointed_out(classroom):
    classroom.add_sets("1", "2")
    classroom.file("class/marks/set2_time_in_shadow.csv", "id,set2_q1\n007,2\n")
    for heading, is_suspect in {
        "Problem set 1 (2)": True,
        "HW01": True,
        "Geometry": True,
        "Week 1: problem set 2": False,
        "Set 10 (1)": False,
    }.items():
        printed, _ = fill(classroom, f"id,{heading}\n007,\n", "--set", "2", column=heading)
        assert ("looks like the column for set1_geometry" in printed) == is_suspect, heading


def test_with_no_download_the_feedback_zip_has_a_folder_for_each_student(classroom):
    classroom.grade()
    pages = [f"{student}/own.html" for student in ("007", "ab12")]
    expected = {page: (classroom.root / "feedback" / page).read_bytes() for page in pages}
    assert classroom.feedback_zip() == expected


def test_feedback_for_a_zip_sent_through_canvas_is_a_zip(classroom):
    classroom.download({"hilltom_55_8801_all.zip": zipped({"a.ipynb": classroom.work("c3")})})
    assert "It has nothing for 007, ab12" in classroom.grade()
    ((name, data),) = classroom.feedback_zip().items()
    assert name == "hilltom_55_8801_all.zip"
    assert b"Tom Hill" in zipfile.ZipFile(io.BytesIO(data)).read("feedback.html")
