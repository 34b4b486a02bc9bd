"""One exercise, and the three notebook cells that are made from it."""

import re
from dataclasses import dataclass
from inspect import cleandoc
from typing import Literal

from . import Answer


@dataclass(frozen=True, kw_only=True)
class Exercise:
    """`question`, `hints` and `why` are Markdown. `solution` is code that defines `answer.name`."""

    label: str  # such as "2.1". Saved lessons hold it, so it never changes
    kind: Literal["Predict", "Compute", "Derive", "Write a function", "Find the flaw"]
    question: str
    answer: Answer
    hints: list[str]
    solution: str
    why: str

    def question_cell(self) -> str:
        # Each option, such as **(b)**, gets a line of its own.
        question = re.sub(r"(?<=\S)\s(?=\*\*\([b-e]\))", "<br>\n", cleandoc(self.question))
        return f"### Exercise {self.label} · {self.kind}\n\n{question}"

    def code_cell(self, *, solved: bool = False) -> str:
        code = cleandoc(self.solution) if solved else self.answer.stub()
        gap = "\n\n\n" if code.startswith("def ") else "\n"
        return f'{code}{gap}sg.check("{self.label}", {self.answer.name})'

    def help_cell(self) -> str:
        """Code, with the hints as its saved output: a double click bares a Markdown cell."""
        return f'sg.hints("{self.label}")'

    def hints_and_solution(self) -> "Hints":
        """Folds within folds: opening one hint shows only the way to the next."""
        solution = f"```python\n{cleandoc(self.solution)}\n```\n\n{cleandoc(self.why)}"
        text = _fold("Worked solution", solution)
        for place, hint in reversed(list(enumerate(self.hints, start=1))):
            text = _fold(f"Hint {place}", f"{cleandoc(hint)}\n\n{text}")
        return Hints(text)


@dataclass(frozen=True, repr=False)
class Hints:
    markdown: str

    def __repr__(self) -> str:
        return "Hints and a worked solution, which a notebook shows folded."

    def _repr_markdown_(self) -> str:
        return self.markdown


def _fold(title: str, body: str) -> str:
    return f"<details><summary>{title}</summary>\n\n{body}\n\n</details>"
