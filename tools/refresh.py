"""Rewrite the lessons' exercise cells from their source, run the lessons, and save the outputs."""

import argparse
from concurrent.futures import ThreadPoolExecutor
from itertools import groupby
from pathlib import Path
from typing import Any

import nbformat
from nbclient.exceptions import CellExecutionError, CellTimeoutError
from nbformat.v4 import new_code_cell, new_markdown_cell

from lessonkit.widget.saving import drop_live_views
from shadowgeom.cli import FIRST_LESSON
from shadowgeom.inputs.shipped import course_folder
from shadowgeom.practice import exercises
from tools.lesson_client import lesson_client

LESSONS = course_folder("notebooks")
# No versions here: they would change with every maintainer's machine.
METADATA = {
    "kernelspec": {"display_name": "Python 3 (ipykernel)", "language": "python", "name": "python3"},
    "language_info": {"name": "python", "pygments_lexer": "ipython3"},
}


def with_exercises(cells: list[Any]) -> list[Any]:
    """Return `cells` with each exercise's cells (tagged as `exercise-2.1`) regenerated."""
    result: list[Any] = []
    for label, run in groupby(cells, key=exercise_label):
        if label is None:
            result += run
            continue
        exercise = exercises(int(label.partition(".")[0]))[label]
        generated = {
            "question": new_markdown_cell(exercise.question_cell()),
            "answer": new_code_cell(exercise.code_cell()),
            "help": new_code_cell(exercise.help_cell()),
        }
        for role, cell in generated.items():
            cell.id = f"exercise-{label.replace('.', '-')}-{role}"
            cell.metadata.tags = [f"exercise-{label}", *(["hints"] if role == "help" else [])]
        result += generated.values()
    return result


def exercise_label(cell: Any) -> str | None:
    tags = [tag for tag in cell.metadata.get("tags", []) if tag.startswith("exercise-")]
    return tags[0].removeprefix("exercise-") if tags else None


def refresh(path: Path) -> bool:
    """Run the lesson and save it with its outputs. Return False, saving nothing, if it fails."""
    notebook = nbformat.read(path, as_version=4)
    notebook.cells = with_exercises(notebook.cells)
    client = lesson_client(
        notebook,
        path,
        timeout=120,  # seconds per cell, so that a hang is reported with its cell
        record_timing=False,
        coalesce_streams=True,
    )
    try:
        client.execute()
    except (CellExecutionError, CellTimeoutError) as error:
        print(f"{path.name} failed, and was left as it was.\n{error}")
        return False
    notebook.metadata = nbformat.from_dict(METADATA)
    drop_live_views(notebook)
    path.write_text(nbformat.writes(notebook) + "\n", encoding="utf-8", newline="\n")
    print(f"{path.name}: {path.stat().st_size / 1000:.0f} kB")
    return True


def main() -> int:
    parser = argparse.ArgumentParser(prog="start.py refresh", description=__doc__)
    parser.add_argument("notebooks", nargs="*", type=Path, help="default: every lesson")
    paths = parser.parse_args().notebooks or sorted(LESSONS.glob("*.ipynb"))
    for path in paths:
        if not path.is_file():
            parser.error(f"{path} is not a file; type a path such as notebooks/{FIRST_LESSON}")
    with ThreadPoolExecutor(max_workers=2) as pool:
        return 0 if all(list(pool.map(refresh, paths))) else 1


if __name__ == "__main__":
    raise SystemExit(main())
