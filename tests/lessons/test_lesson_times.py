"""The time that each lesson states must match an estimate from its words, code and exercises."""

import re

import nbformat
import pytest

from tests.lessons.worked_lessons import LESSONS
from tools.refresh import exercise_label

WORDS_A_MINUTE, CODE_LINES_A_MINUTE, MINUTES_A_FIGURE = 80, 4, 4
MINUTES_BY_KIND = {
    "Predict": 2,
    "Find the flaw": 2,
    "Compute": 4,
    "Derive": 4,
    "Write a function": 6,
}


def minutes(cell):
    if cell.cell_type == "markdown":
        text = re.sub(r"\$+[^$]*\$+", "formula", cell.source)
        words = re.findall(r"\S*\w\S*", re.sub(r"<[^>]*>", " ", text))
        exercise = re.match(r"### Exercise \S+ · (.+)", text)
        return len(words) / WORDS_A_MINUTE + (MINUTES_BY_KIND[exercise[1]] if exercise else 0)
    if exercise_label(cell):
        return 0
    if "sg.explore" in cell.source:
        return MINUTES_A_FIGURE
    if latex := "".join(output.get("data", {}).get("text/latex", "") for output in cell.outputs):
        return len(re.findall(r"&=|&\\ne", latex))
    return len(re.findall(r"^(?!import |from ).*\S", cell.source, re.M)) / CODE_LINES_A_MINUTE


@pytest.mark.parametrize("number", LESSONS)
def test_stated_times_match_the_estimate(number):
    cells = nbformat.read(LESSONS[number], as_version=4).cells
    parts = [0]
    for cell in cells:
        if cell.source.startswith(("## Further practice", "**A good place to stop.**")):
            parts.append(0)
        parts[-1] += minutes(cell)
    stated = re.search(r"\*\*Time:\*\*(.*)\*\*Builds on", cells[0].source)[1]
    times = [int(time) for time in re.findall(r"(\d+) (?:minutes|more)", stated)]
    assert times == pytest.approx(parts, abs=3)  # to the nearest five, with a little slack
    if number:
        contents = LESSONS[0].read_text(encoding="utf-8")
        listed = re.search(rf"\| \[{number:02}\].*\|(.*)\|", contents)[1]
        assert [int(time) for time in listed.split("+")] == times
