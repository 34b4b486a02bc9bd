"""Problem sets for marks. The public surface is `shadowgeom assign`, `grade` and `drop`.

Each line imports only from those below it:

    commands.py    the options
    assign.py      what `assign` does
    grade.py       what `grade` does
    reports/       what `grade` writes: marks, pages, and the files for the learning system
    grading/       from a student's notebook to its marks
    submissions/   what was handed in, and whose it is
    people/        rosters, and knowing a student by any id or name
    sets/          a problem set, and the notebooks that students get
    folder.py      what the class's folder stores
    tables/        CSV files and workbooks
    ids.py         how ids and names are compared
"""
