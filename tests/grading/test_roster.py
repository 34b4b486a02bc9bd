import csv
import io
import subprocess
import sys

import openpyxl
import pytest

from lessonkit.grading import commands
from lessonkit.grading.people.roster import read_roster
from lessonkit.grading.tables.writing import csv_bytes
from tests.grading.classroom import ROSTERS

PLAIN = "id,name\n007,José Núñez\nab12,Ann Lee\n"
CLASS = {"007": "José Núñez", "ab12": "Ann Lee"}
ADDRESSES = ["tola@uni.example", "ines@uni.example", "kit@uni.example"]


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "roster.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return {person.id: person.name for person in read_roster(path, **options)}

    return read


@pytest.mark.parametrize(
    "content",
    [
        PLAIN,
        PLAIN.encode("utf-8-sig"),
        PLAIN.replace(",", "\t").encode("utf-16"),
        PLAIN.encode("utf-16-be"),
        PLAIN.replace("\n", "\r"),
        "sep=;\r\n" + PLAIN.replace(",", ";"),
        "Orbits, spring term\nID\n\n" + PLAIN.replace("id,name", " Student_ID ,NAME") + ",\n\n",
        'name,id\nJose\u0301\u00a0Núñez\0,="007"\n Ann Lee , ab12\u200b\n',
        "First name,Surname,ID number,Username\nJosé,Núñez,,007\nAnn,Lee,,ab12\n",
        PLAIN + "Total,\n",
        PLAIN.replace("007", "007.0"),
        "Name,Surname,id\nJosé,Núñez,007\nAnn,Lee,ab12\n",
        "Student,ID,SIS User ID,Quiz\n,,,Manual Posting\n    Points Possible,,,10\n"
        "José Núñez,007,x1,9\nAnn Lee,ab12,x2,8\n",
    ],
)
def test_every_file_format_gives_the_same_class(read, content):
    assert read(content) == CLASS


@pytest.mark.parametrize(
    ("name", "page"), [("José", "cp1252"), ("Dvořák", "cp1250"), ("Иван", "cp1251")]
)
def test_a_code_page_is_never_guessed(read, name, page):
    data = f"id,name\n1,Ann\n2,{name}\n".encode(page)
    with pytest.raises(ValueError, match=f"line 3.*is not UTF-8.*{page}"):
        read(data)
    assert read(data, encoding=page) == {"1": "Ann", "2": name}


def test_a_code_page_does_not_matter_in_unused_columns(read):
    assert read("id,город\n1,Пермь\n".encode("cp1251")) == {"1": ""}


@pytest.mark.parametrize(
    ("name", "ids", "second_name", "other_id"),
    [
        ("brightspace.csv", [f"0073120{n}" for n in "1234"], "Inês Brandão", "ibrandao"),
        ("blackboard.xls", [f"73120{n}" for n in "1234"], "Inês Brandão", "ib2290"),
        ("canvas.csv", [f"4101{n}" for n in "1234"], "Brandão, Inês", "00731202"),
        ("google-classroom.csv", ADDRESSES[:2], "Inês Brandão", ADDRESSES[1]),
        ("gradescope.csv", ADDRESSES[:2], "Inês Brandão", "731202"),
        ("moodle-language.csv", ADDRESSES[:2], "Inês Brandão", "Participant 90212"),
        ("some-ids.csv", ADDRESSES, "Inês Brandão", "731202"),
        ("emails.txt", ADDRESSES, "", ADDRESSES[1]),
        ("workbook.xlsx", ["00731201", "00731202"], "Inês Brandão", "00731202"),
        (
            "github-classroom.csv",
            ["Adeyemi Tola", "Brandão Inês", "O'Dell Kit"],
            "Brandão, Inês",
            "inesb",
        ),
    ],
)
def test_each_systems_roster_is_read(name, ids, second_name, other_id):
    people = read_roster(ROSTERS / name)
    assert [person.id for person in people] == ids
    assert people[1].name == second_name
    assert other_id in people[1].ids


@pytest.mark.parametrize(
    "content",
    [
        "Имя,Фамилия,Адрес электронной почты,Группы\nJosé,Núñez,j@x.org,A\nAnn,Lee,a@x.org,A",
        "Prénom;Nom;Adresse de courriel\nJosé;Núñez;j@x.org\nAnn;Lee;a@x.org",
        "Correo,Estado,Nombre completo\nj@x.org,No hay,José Núñez\na@x.org,No hay,Ann Lee",
        "Vorname,Name,E-Mail\nJosé,Núñez,j@x.org\nAnn,Lee,a@x.org",
        "Identificador,Nombre completo,Correo,Estado\n"
        "Participante1,José Núñez,j@x.org,Sin entrega\nParticipante2,Ann Lee,a@x.org,Enviado",
        'To: José Núñez <j@x.org>, "Ann Lee" <a@x.org>,\n Ann Lee <A@x.org>',
        "José Núñez <j@x.org>; Ann Lee <mailto:a@x.org>;\r\n",
    ],
)
def test_names_and_addresses_need_no_english_heading(read, content):
    assert read(content) == {"j@x.org": "José Núñez", "a@x.org": "Ann Lee"}


def test_a_mail_program_may_leave_commas_unquoted(read):
    people = read("Lee, Ann <a@x.org>; b@x.org, O'Dell, Kit <k@x.org>")
    assert people == {"a@x.org": "Lee, Ann", "b@x.org": "", "k@x.org": "O'Dell, Kit"}


def test_a_list_of_addresses_may_use_any_separator(read):
    assert list(read('a@x.org; b@x.org,\r\n\r\n"c@x.org"\nA@x.org')) == [
        "a@x.org",
        "b@x.org",
        "c@x.org",
    ]


@pytest.mark.parametrize(
    ("header", "student", "other", "reason"),
    [
        ("id,role", "1,Student", "2,Non-editing teacher", "Non-editing teacher"),
        ("id,Roles", '1,"Student, Tutor"', "2,TA", "TA"),
        ("Student ID,Username", "1,al1", ",mlind_previewuser", "preview user"),
        ("Student,ID,Section", "Ann,1,A", "Test Student,2,A", "test student"),
        ("Student,ID,SIS Login ID", "Ann,1,al", f"Teststudent,2,{'5f' * 20}", "test student"),
    ],
)
def test_staff_and_test_users_are_skipped_and_reported(
    read, capsys, header, student, other, reason
):
    assert list(read(f"{header}\n{other}\n{student}\n")) == ["1"]
    assert f"{reason})" in capsys.readouterr().out


def test_a_line_of_totals_is_no_student_even_if_the_ids_were_summed(read):
    assert read("name,id\nAnn,11\nTom,12\nTotal,23\n") == {"11": "Ann", "12": "Tom"}
    assert read("name,id\nAnn,11\nSum,12\n") == {"11": "Ann", "12": "Sum"}


@pytest.mark.parametrize(
    ("shown", "meant"),
    [
        *[(f"731{gap}000", "731000") for gap in ",. \u00a0'"],
        ("731201.00", "731201"),
        *[(nothing, None) for nothing in ("#DIV/0!", "#NAME?", "#N/A", "NaN", "7.31E+05")],
    ],
)
def test_a_spreadsheets_way_of_showing_a_number_makes_no_wrong_id(tmp_path, capsys, shown, meant):
    (tmp_path / "class.csv").write_text(f'email,sid\na@x.org,"{shown}"\n', encoding="utf-8")
    (person,) = read_roster(tmp_path / "class.csv")
    assert person.ids[-1] == (meant or "a@x.org")
    assert ("rounded ids under 'sid'" in capsys.readouterr().out) == ("E+" in shown)


def test_a_workbook_keeps_the_zeros_that_it_shows(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["Notes for the term"])
    sheet = book.create_sheet("Class")
    for row in (["Orbits"], [], ["ID", "Name"], [7, "Ann"], [123456789012.0, "Tom"]):
        sheet.append(row)
    sheet["A4"].number_format = "000"
    book.save(tmp_path / "class.xlsx")
    assert [person.id for person in read_roster(tmp_path / "class.xlsx")] == ["007", "123456789012"]


def test_the_id_column_can_be_named(read):
    assert read("id,Номер\n1,a\n", id_column="номер") == {"a": ""}


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("id\nAB\nc\nab\n", "line 4.*already on line 2"),
        *[
            (f'id\nfine\n"{unsafe}"\n', "line 3.*not safe")
            for unsafe in ("../x", "a/b", "a\\b", "..", "a.", "nul", "COM1.x", "=1+1", "x" * 65)
        ],
        ("id\n1.23457E+11\n", "line 2.*rounded"),
        ("id,name\n1,Ann\n,Tom\n", "line 3.*no id"),
        ("id,name\n1,Lee, Ann\n", "line 2.*more cells"),
        ('id,name\n1,"Ann\n2,Tom\n', "line 2.*quote"),
        ("id,ID\n1,2\n", "two columns"),
        ("who\nAnn\n", "--id-column"),
        ("a@x.org\nb at x.org\n", "line 2.*not an e-mail address"),
        ("id,name\n,Tom\n1,Ann\n", "line 2.*no id"),
        ("id,name\n", "no ids"),
        (b"PK\x03\x04", "workbook"),
    ],
)
def test_a_bad_roster_is_refused_with_its_cause(read, content, message):
    with pytest.raises(ValueError, match=message):
        read(content)


@pytest.mark.parametrize("written_with", ",;")
@pytest.mark.parametrize("opened_with", ",;")
def test_no_text_becomes_a_formula(written_with, opened_with):
    row = ["=1+1", "+1", " -1", "@SUM(A1)", "a;=1", "a,=1", "Ann-Marie"]
    text = csv_bytes([row], written_with).decode("utf-8-sig")
    (cells,) = csv.reader(io.StringIO(text), delimiter=opened_with)
    assert not any(cell.lstrip().startswith(tuple("=+-@")) for cell in cells)
    assert "Ann-Marie" in text


def test_semicolons_come_with_decimal_commas():
    assert csv_bytes([["007", 2.5]], ";") == b"\xef\xbb\xbf007;2,5\r\n"


@pytest.mark.parametrize("words", [("assign", "roster.csv", "--out", "x"), ("grade", "x")])
def test_without_nbgrader_one_line_names_the_extra(shadowgeom, monkeypatch, words):
    monkeypatch.setattr(commands, "find_spec", lambda name: None)
    (line,) = shadowgeom(*words, code=1).splitlines()
    assert 'pip install ".[instructor]"' in line


def test_the_command_line_does_not_load_nbgrader():
    code = "import sys, shadowgeom.cli; sys.exit('nbgrader' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", code]).returncode == 0
