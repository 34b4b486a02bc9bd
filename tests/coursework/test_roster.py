import csv
import io
import subprocess
import sys

import pytest

from shadowgeom.coursework import commands
from shadowgeom.coursework.roster import read_roster
from shadowgeom.coursework.tables import csv_bytes

PLAIN = "id,name\n007,José Núñez\nab12,Ann Lee\n"
CLASS = {"007": "José Núñez", "ab12": "Ann Lee"}


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        path = tmp_path / "roster.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return read_roster(path, **options)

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
        "Name,Surname,id\nJosé,Núñez,007\nAnn,Lee,ab12\n",
        "Student,ID,SIS User ID,Quiz\n,,,Manual Posting\n    Points Possible,,,10\n"
        "José Núñez,007,x1,9\nAnn Lee,ab12,x2,8\n",
    ],
)
def test_every_spelling_gives_the_same_class(read, content):
    assert read(content) == CLASS


@pytest.mark.parametrize(
    ("name", "page"), [("José", "cp1252"), ("Dvořák", "cp1250"), ("Иван", "cp1251")]
)
def test_a_code_page_is_never_guessed(read, name, page):
    data = f"id,name\n1,Ann\n2,{name}\n".encode(page)
    with pytest.raises(ValueError, match=f"line 3.*'{name}' with --encoding {page}"):
        read(data)
    assert read(data, encoding=page) == {"1": "Ann", "2": name}


def test_a_code_page_does_not_matter_in_unused_columns(read):
    assert read("id,город\n1,Пермь\n".encode("cp1251")) == {"1": ""}


def test_the_id_column_can_be_named(read):
    assert read("id,Номер\n1,a\n", id_column="номер") == {"a": ""}


@pytest.mark.parametrize(
    ("content", "complaint"),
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
        ("id,name\n", "no ids"),
        (b"PK\x03\x04", "workbook"),
    ],
)
def test_a_bad_roster_is_refused_with_its_cause(read, content, complaint):
    with pytest.raises(ValueError, match=complaint):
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
