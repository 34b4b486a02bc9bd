"""What each learning system does with an upload, written from its source or its manual.

No code is shared with the package. Each function returns what would be stored, by the system's
own id for the student, and fails where the importer would refuse the file.
"""

import csv
import io
import re


def _rows(text, separator=","):
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=True))


def canvas_marks(data, assignment_id):
    """canvas-lms, lib/gradebook_importer.rb."""
    text = data.decode("utf-8")
    widths = {s: {len(row) for row in csv.reader(text.splitlines()[:3], delimiter=s)} for s in ",;"}
    separator = max(widths, key=lambda s: max(widths[s]) if len(widths[s]) == 1 else 0)
    header, *rows = _rows(text, separator)
    assert "Student" in header[0]
    assert "ID" in header[1]
    assert header[2:5] == ["SIS User ID", "SIS Login ID", "Section"]
    # A heading without the assignment's number would make a new assignment.
    (column,) = [i for i in range(5, len(header)) if header[i].endswith(f"({assignment_id})")]
    marks = {}
    for row in rows:
        is_posting = all(re.fullmatch(r"\s*(Muted|Manual Posting.*)?\s*", cell) for cell in row)
        if "Points Possible" not in row[0] and not is_posting and row[column].strip():
            marks[int(row[1])] = float(row[column].replace(",", "."))
    return marks


def canvas_feedback(files, attachments):
    """canvas-lms, Assignment#infer_comment_context_from_filename.

    `attachments` has each student's files, by their numbers. The feedback is shown under the
    name of the student's own file, whatever it was called in the zip.
    """
    comments = {}
    for path, data in files.items():
        parts = path.rpartition("/")[2].split("_")
        user, attachment = [int(part) for part in parts if part.isdecimal()][:2]
        assert not parts[-1].startswith("link")
        comments[user] = (attachments[user][attachment], data)
    return comments


def moodle_marks(data, most):
    """moodle, mod/assign/feedback/offline: importgradeslib.php, and process_import_grades."""
    header, *rows = _rows(data.decode("utf-8-sig"))
    who, grade, _ = map(header.index, ("Identifier", "Grade", "Last modified (grade)"))
    assert {len(row) for row in rows} == {len(header)}
    marks = {int(row[who][len("Participant ") :]): row[grade] for row in rows}
    return {who: float(mark) for who, mark in marks.items() if mark and 0 <= float(mark) <= most}


def moodle_feedback(files, participants):
    """moodle, mod/assign/feedback/file/importziplib.php."""
    stored = {}
    for path, data in files.items():
        folder, name = path.split("/")
        _, number, kind, plugin = folder.split("_", 4)[:4]
        assert (kind, plugin) == ("assignsubmission", "file")
        assert int(number) in participants
        assert not name.startswith((".", "~"))
        stored[int(number)] = data
    return stored


def blackboard_marks(data, column_id):
    """Its manual, "Uploading or Downloading Grade Center Items": an .xls has tabs."""
    header, *rows = _rows(data.decode("utf-16"), "\t")
    # A heading without the column's number would make a new column of text.
    (column,) = [i for i, heading in enumerate(header) if heading.endswith(f"|{column_id}")]
    return {row[header.index("Username")]: float(row[column]) for row in rows if row[column]}


def brightspace_marks(data, item):
    """D2L's manual, "Importing grades"."""
    header, *rows = _rows(data.decode("utf-8-sig"))
    assert header[:2] == ["OrgDefinedId", "Username"]
    assert header[-1] == "End-of-Line Indicator"
    assert {row[-1] for row in rows} == {"#"}
    (column,) = [i for i, h in enumerate(header) if h.startswith(f"{item} Points Grade")]
    return {row[0].removeprefix("#"): float(row[column]) for row in rows if row[column]}
