"""The exercises of every lesson in the notebooks folder."""

from shadowgeom.inputs.shipped import course_folder
from shadowgeom.practice import exercises

EXERCISES = {
    label: exercise
    for path in sorted(course_folder("notebooks").glob("[0-9][0-9]_*.ipynb"))
    for label, exercise in exercises(int(path.name[:2])).items()
}


def labels_of(kind):
    return [label for label, exercise in EXERCISES.items() if isinstance(exercise.answer, kind)]
