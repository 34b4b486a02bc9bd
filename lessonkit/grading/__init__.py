"""The teacher's commands `assign`, `grade` and `drop`: problem sets, from handout to gradebook.

Each module or folder imports only from those listed below it:

    commands.py    the command-line options
    assign.py      the `assign` command
    grade.py       the `grade` command
    reports/       marks, HTML pages, and the files to upload to the learning system
    autograde/     running a student's notebook against the tests
    submissions/   finding the submitted files, and whose they are
    people/        reading rosters, and finding a student by id or name
    sets/          problem sets, and the notebooks that students get
    folder.py      the data stored in the class's folder
    tables/        CSV files and Excel workbooks
    ids.py         comparing ids and names
"""

PROGRAM = "shadowgeom"  # the command's name in messages, and our key in a handout's metadata
