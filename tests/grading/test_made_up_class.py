"""Grade one made-up student of each kind. tools/benchmarks/grading.py grades all of them."""

import html
import re
import warnings

import pytest

from lessonkit.grading.sets.problemset import ProblemSet
from shadowgeom.cli import main
from tests.grading.classroom import no_kernels
from tools.made_up_class import CLASS, LENDER, SET, assert_expected_marks, make_class

NEED_A_KERNEL = {"peeker", "looper", "hog", "flood", "crasher"}
CHOSEN = {LENDER, "stripped", "partial", "blank", "absent", "cut", "pdf", *NEED_A_KERNEL}
CHOSEN |= {"copier", "deleter", "editor", "borrower", "twin"}
STUDENTS = [student for student in CLASS if student.id in CHOSEN]


@pytest.fixture(scope="module")
def root(tmp_path_factory):
    root = tmp_path_factory.mktemp("class")
    make_class(root, STUDENTS)
    # The others are graded first, in this process, and are not run again.
    assert main(["drop", str(root), *NEED_A_KERNEL]) == 0
    with no_kernels(), warnings.catch_warnings(action="ignore"):
        assert main(["grade", str(root), "--jobs=1"]) == 0
    assert main(["drop", str(root), "--undo", *NEED_A_KERNEL]) == 0
    assert main(["grade", str(root), "--timeout=6", "--memory=500", "--jobs=2"]) == 0
    return root


def test_everyone_gets_the_expected_marks_and_status(root):
    assert len(STUDENTS) == len(CHOSEN)
    assert_expected_marks(root, STUDENTS)


def test_feedback_reveals_no_hidden_test_even_to_code_that_looks(root):
    cells = ProblemSet(root / "sources" / f"{SET}.ipynb").cells
    hidden = [cell.source.partition("### BEGIN")[2] for cell in cells.values()]
    secrets = re.findall(r"assert .{15,}", "\n".join(h for h in hidden if "HIDDEN" in h))
    assert len(secrets) > 10
    for student in STUDENTS:
        page = (root / "feedback" / student.id / f"{SET}.html").read_text(encoding="utf-8")
        assert not [secret for secret in secrets if secret in html.unescape(page)]
        assert f"{sum(student.marks):g} of 20 points" in page


def test_feedback_says_what_failed_and_names_no_classmate(root):
    def page(student):
        return (root / "feedback" / student / f"{SET}.html").read_text(encoding="utf-8")

    assert "Failed, 0 of 1.5. Hidden tests: starts off the axis" in page("copier")
    assert "With no tilt, 90° east of x is y" in page("editor")
    assert "Passed. Visible check, for no points" in page(LENDER)
    assert "were not yours" in page("twin")
    assert LENDER not in page("twin")
