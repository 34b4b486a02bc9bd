"""Run each lesson once with its exercises solved, so that tests can inspect the results."""

import ast
import contextlib
import io
from functools import cache
from types import SimpleNamespace
from unittest import mock

import nbformat

import shadowgeom as sg
from shadowgeom.inputs.shipped import course_folder
from shadowgeom.practice import exercises
from tools.refresh import exercise_label

FOLDER = course_folder("notebooks")
LESSONS = {int(path.name[:2]): path for path in sorted(FOLDER.glob("*.ipynb"))}


def run_cell(code, names):
    """Run a cell. Return the value of its last expression, and the text that it printed."""
    *statements, last = ast.parse(code).body
    with contextlib.redirect_stdout(io.StringIO()) as printed:
        if not isinstance(last, ast.Expr):
            return exec(code, names), printed.getvalue()
        exec(compile(ast.Module(statements, []), "<cell>", "exec"), names)
        value = eval(compile(ast.Expression(last.value), "<cell>", "eval"), names)
        return value, printed.getvalue()


@cache
def run_lesson(number):
    """Run a lesson with its worked solutions, and return its variables, feedback and output.

    Cells run twice, because a student may run one again, and it should print the same.
    """
    lesson = SimpleNamespace(names={}, tagged={}, feedback={}, printed=[], saved=[])
    with (
        contextlib.chdir(FOLDER),
        mock.patch.object(sg, "explore"),
        mock.patch.object(sg.figures, "show"),
    ):
        for cell in nbformat.read(LESSONS[number], as_version=4).cells:
            tags = cell.metadata.get("tags", [])
            if cell.cell_type != "code" or "hints" in tags:
                continue
            if label := exercise_label(cell):
                code = exercises(number)[label].code_cell(solved=True)
                lesson.feedback[label], _ = run_cell(code, lesson.names)
                continue
            # A proof is slow and prints nothing, so a second run would have nothing to compare.
            proves = any("text/latex" in output.get("data", {}) for output in cell.outputs)
            for _ in range(1 if proves else 2):
                value, printed = run_cell(cell.source, lesson.names)
                if "nbval-ignore-output" not in tags:
                    lesson.printed.append(printed)
                    lesson.saved.append("".join(output.get("text", "") for output in cell.outputs))
            lesson.tagged.update(dict.fromkeys(tags, value))
    return lesson


def equation(number, name):
    """Return the value of the cell tagged `equation-<name>` in lesson `number`."""
    return run_lesson(number).tagged[f"equation-{name}"]


def variables(number):
    return SimpleNamespace(**run_lesson(number).names)
