"""Gather a student's attempts at one set, and choose the one that counts."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ..submissions.inbox import InboxFile
from . import statuses
from .results import Result

_DOCUMENTS = (".pdf", ".doc", ".docx", ".odt", ".png", ".jpg", ".jpeg", ".gif", ".webp", ".heic")


@dataclass
class Submission:
    """Everything that one student handed in for one set."""

    result: Result  # the attempt that counts
    attempts: list[Result] = field(default_factory=list)  # oldest first
    files: list[InboxFile] = field(default_factory=list)  # of every kind, oldest first
    extras: list[InboxFile] = field(default_factory=list)  # documents and pictures

    @property
    def own_attempts(self) -> list[Result]:
        """The attempts to show in the student's feedback, without any that may be a classmate's."""
        if statuses.TWO_SENDERS in self.result.notes:
            return []
        return [r for r in self.attempts if statuses.OTHERS_NUMBERS not in r.notes] or self.attempts

    def has_answered(self, problem: str) -> bool:
        return bool(self.extras) or any(problem in result.written for result in self.attempts)


def collect_submission(
    stored: Sequence[Result],
    notebooks: Sequence[InboxFile],
    files: list[InboxFile],
    in_use: set[str],
) -> Submission:
    """Combine a student's `stored` results with the files that they have submitted for a set.

    `in_use` has the digests of the whole class's notebooks that are still in DIR/submissions.
    """
    if notebooks:
        by_digest = {result.digest: result for result in stored}
        if any(file.digest not in by_digest for file in notebooks):  # --set skipped this set
            earlier = _best_attempt(stored) if stored else Result()
            unrun = replace(earlier, notes={statuses.NOT_GRADED_YET: notebooks[-1].path})
            return Submission(unrun, list(stored), files)
        attempts = [by_digest[file.digest] for file in notebooks]
        extras = _extra_documents(notebooks, files)
        return Submission(result_that_counts(attempts, files), attempts, files, extras)
    # A deleted file keeps its marks, but a file that now belongs to another student does not.
    if removed := [result for result in stored if result.digest not in in_use]:
        best = _best_attempt(removed)
        return Submission(best.with_status(statuses.REMOVED, best.file), removed, files)
    if keys := [file for file in files if file.is_answer_key]:
        return Submission(Result(notes={statuses.ANSWER_KEY: keys[-1].path}), files=files)
    if files:
        # Name the student's own file, and not the .txt receipt that Blackboard adds.
        sent = max(reversed(files), key=lambda file: not file.path.endswith(".txt"))
        return Submission(Result(notes={statuses.WRONG_FILE: sent.path}), files=files)
    return Submission(Result(notes={statuses.NOT_SUBMITTED: ""}))


def result_that_counts(attempts: Sequence[Result], files: Sequence[InboxFile]) -> Result:
    """Return the best attempt; or the worst, if two uploaders' notebooks have this student's id."""
    if contested := [file.path for file in files if file.is_contested and file.is_work]:
        lowest = min(attempts, key=lambda result: result.total)
        return lowest.with_status(statuses.TWO_SENDERS, ", ".join(contested))
    best = _best_attempt(attempts)  # not the latest, since downloading and unzipping lose dates
    if len(attempts) > 1:
        best = best.with_status(statuses.SEVERAL, f"counted {best.file}")
    if named := [f"{file.other_name} in {file.path}" for file in files if file.other_name]:
        best = best.with_status(statuses.OTHERS_NAME, ", ".join(named))
    return best


def _best_attempt(results: Sequence[Result]) -> Result:
    """Return the attempt with most marks, the later in a tie. Copied attempts rank lowest."""
    return max(
        reversed(results),
        key=lambda r: (
            statuses.OTHERS_NUMBERS not in r.notes,
            statuses.PASTED_KEY not in r.notes,
            r.total,
            len(r.written),
        ),
    )


def _extra_documents(notebooks: Sequence[InboxFile], files: Sequence[InboxFile]) -> list[InboxFile]:
    """Return the documents and pictures. In a zip, only those in a notebook's folder count."""
    folders = {notebook.path.rpartition("/")[0] for notebook in notebooks}
    return [
        file
        for file in files
        if file.path.casefold().endswith(_DOCUMENTS)
        and (
            file.path.rpartition("/")[0] in folders
            or ".zip/" not in file.path.removeprefix(f"{file.folder}/")
        )
    ]
