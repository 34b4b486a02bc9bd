"""An exercise, and its three notebook cells: the question, the answer and the hints."""

import re
from dataclasses import dataclass
from inspect import cleandoc
from typing import Literal

from .base import Answer


@dataclass(frozen=True, kw_only=True)
class Exercise:
    """`question`, `hints` and `why` are Markdown. `solution` is code that answers the question."""

    label: str  # such as "2.1". Saved lessons hold it, so it never changes
    kind: Literal["Predict", "Compute", "Derive", "Write a function", "Find the flaw"]
    question: str
    answer: Answer
    hints: list[str]
    solution: str
    why: str  # shown under the solution, to say what the result means

    def question_cell(self) -> str:
        # Each option, such as **(b)**, gets a line of its own.
        question = re.sub(r"(?<=\S)\s(?=\*\*\([b-e]\))", "<br>\n", cleandoc(self.question))
        return f"### Exercise {self.label} · {self.kind}\n\n{question}"

    def code_cell(self, *, solved: bool = False) -> str:
        code = cleandoc(self.solution) if solved else self.answer.stub()
        gap = "\n\n\n" if code.startswith("def ") else "\n"
        return f'{code}{gap}sg.check("{self.label}", {self.answer.name})'

    def help_cell(self) -> str:
        # Not Markdown: double-clicking a Markdown cell shows its source, and so the solution.
        return f'sg.hints("{self.label}")'

    def hints_and_solution(self, solution: str = "") -> "Hints":
        """Nest the hints in <details> elements, each inside the last, with the solution innermost.

        `solution` is Markdown to show in place of the solution's code.
        """
        solution = solution or f"```python\n{cleandoc(self.solution)}\n```"
        text = _details("Worked solution", f"{solution}\n\n{cleandoc(self.why)}")
        for number, hint in reversed(list(enumerate(self.hints, start=1))):
            text = _details(f"Hint {number}", f"{cleandoc(hint)}\n\n{text}")
        return Hints(text)


@dataclass(frozen=True, repr=False)
class Hints:
    markdown: str

    def __repr__(self) -> str:
        return "Hints and a worked solution, which a notebook shows folded."

    def _repr_markdown_(self) -> str:
        return self.markdown


def _details(title: str, body: str) -> str:
    return f"<details><summary>{title}</summary>\n\n{body}\n\n</details>"
