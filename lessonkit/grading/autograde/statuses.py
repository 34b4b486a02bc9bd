"""The statuses in grades.csv, and the messages about them for the teacher and the student."""

NOT_SUBMITTED = "not submitted"
NOT_GRADED_YET = "not graded yet"
WRONG_FILE = "wrong or broken file"
ANSWER_KEY = "answer key"
BROKEN, TOO_LARGE, BLANK = "broken file", "file too large", "blank"
REMOVED = "file since removed"
SEVERAL = "several submissions"
CHANGED_SINCE_MARKED = "changed since marked"

TIME, MEMORY, FLOOD, CRASH = "time limit", "memory limit", "output flood", "kernel died"
MISSING_MODULE, MISSING_FILE = "missing module", "missing file"
INPUT, MAGIC = "asks for input", "failed % command"
SCORE_TOO_HIGH = "score above the points"

EDITED_TESTS, COPIED_CELLS, DELETED_CELLS = "edited tests", "copied cells", "deleted cells"
CHANGED_CELL_TYPE = "changed cell type"
EDITED_NUMBERS, NO_ID, UNLISTED_ID = "edited numbers", "no id typed", "unlisted id"
OTHER_CLASS = "another class's notebook"

OTHERS_NUMBERS = "another student's numbers"
OTHERS_NAME = "another student's name"
TWO_SENDERS = "two senders"
ID_USED = "id used by another sender"
PASTED_KEY = "pasted key"

LIMITS = (TIME, MEMORY, FLOOD, CRASH)
# These are found by running a notebook, and so must be stored with its marks.
FROM_RUNNING = (*LIMITS, MISSING_MODULE, MISSING_FILE, INPUT, MAGIC, SCORE_TOO_HIGH)

# Every run ends by listing the students who have one of these.
TEACHER_ADVICE = {
    **dict.fromkeys(
        (OTHERS_NUMBERS, OTHERS_NAME, ID_USED, PASTED_KEY, UNLISTED_ID, NO_ID),
        "No penalty applied.",
    ),
    **dict.fromkeys(
        (OTHER_CLASS, EDITED_NUMBERS),
        "It was tested with this folder's numbers. If it came from another folder, grade it there.",
    ),
    TWO_SENDERS: "Copy the notebook that is theirs into submissions/<id>/.",
    ANSWER_KEY: "No work of their own came with it.",
    MISSING_MODULE: "Install it and grade again, if they were allowed to use it.",
    **dict.fromkeys((MISSING_FILE, INPUT, MAGIC), "It may have cost them marks."),
    SCORE_TOO_HIGH: "A test gave more than its points, and counted as full. Fix the test.",
    **dict.fromkeys(
        (WRONG_FILE, BROKEN, TOO_LARGE, BLANK), "It earns 0, so you may want to ask for it again."
    ),
    CHANGED_SINCE_MARKED: "Each mark below still counts. Change it, or confirm it with a ! (2!)",
}

STUDENT_MESSAGES = {
    NOT_SUBMITTED: "No notebook of yours was found for this set.",
    NOT_GRADED_YET: "Your latest notebook has not been graded yet.",
    WRONG_FILE: "What arrived was not this set's notebook. Hand in the .ipynb file.",
    ANSWER_KEY: "What arrived was the teacher's copy of the set. Hand in your own.",
    BROKEN: "Your file could not be read as a notebook. Save it and hand it in again.",
    TOO_LARGE: "Your file was too large. Clear its outputs and hand it in again.",
    BLANK: "Your notebook had no answers in it. Was it saved before you handed it in?",
    SEVERAL: "You handed in more than one notebook. The best one counted.",
    TIME: "A cell ran too long and was stopped. The other cells were run.",
    MEMORY: "A cell used too much memory and was left out. The other cells were run.",
    FLOOD: "A cell printed too much. Endless printing is interrupted.",
    CRASH: "A cell made Python quit and was left out. The other cells were run.",
    MISSING_MODULE: "Your code needs a module that the grading computer lacks.",
    MISSING_FILE: "Your code reads a file of yours, and a notebook is graded without those.",
    INPUT: "Your code asks for input, and nobody is there to type during grading.",
    MAGIC: "A command that starts with % failed, and its cell stopped there.",
    EDITED_TESTS: "A test cell had been changed. The original was used.",
    COPIED_CELLS: "A cell had been copied. Each test counted once.",
    DELETED_CELLS: "A cell was missing. Missing tests were put back.",
    CHANGED_CELL_TYPE: "An answer's code was in a text cell. It was run as code.",
    EDITED_NUMBERS: "Your numbers had been changed. The original ones were used.",
    NO_ID: "You had not typed your id. Your own numbers were used.",
    UNLISTED_ID: "Your id was not on the notebook's list. The numbers that it gave you were used.",
    OTHER_CLASS: "Your notebook was another class's. Your numbers in this class were used.",
    OTHERS_NUMBERS: "The numbers in the notebook were not yours. Your own were used.",
    TWO_SENDERS: "Two people handed in work under your id. Ask your teacher about it.",
}
