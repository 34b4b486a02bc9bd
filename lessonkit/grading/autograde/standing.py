"""Where a student stands in one set: which of their files counts, and what else there is to see."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from ..submissions.inbox import Submission
from . import statuses
from .results import Result

_READABLE = (".pdf", ".doc", ".docx", ".odt", ".png", ".jpg", ".jpeg", ".gif", ".webp", ".heic")


@dataclass
class Standing:
    result: Result  # the one that counts
    attempts: list[Result] = field(default_factory=list)  # all of them, oldest first
    files: list[Submission] = field(default_factory=list)  # all that they sent, oldest first
    extras: list[Submission] = field(default_factory=list)  # documents and pictures beside them

    @property
    def own_attempts(self) -> list[Result]:
        """Those that the student may be shown."""
        if statuses.TWO_SENDERS in self.result.notes:
            return []
        return [r for r in self.attempts if statuses.BORROWED not in r.notes] or self.attempts

    def has_answered(self, problem: str) -> bool:
        return bool(self.extras) or any(problem in result.written for result in self.attempts)


def standing(
    stored: Sequence[Result],
    notebooks: Sequence[Submission],
    files: list[Submission],
    in_use: set[str],
) -> Standing:
    """`in_use` has the digests of the class's files that are still there."""
    if notebooks:
        by_digest = {result.digest: result for result in stored}
        if any(file.digest not in by_digest for file in notebooks):  # its set was left out
            earlier = _best(stored) if stored else Result()
            unrun = replace(earlier, notes={statuses.NOT_YET: notebooks[-1].path})
            return Standing(unrun, list(stored), files)
        attempts = [by_digest[file.digest] for file in notebooks]
        return Standing(counted(attempts, files), attempts, files, _extras(notebooks, files))
    # Clearing out last month's files costs no marks. Moving one to its real owner does.
    if removed := [result for result in stored if result.digest not in in_use]:
        best = _best(removed)
        return Standing(best.noting(statuses.REMOVED, best.file), removed, files)
    if keys := [file for file in files if file.is_key]:
        return Standing(Result(notes={statuses.ONLY_KEY: keys[-1].path}), files=files)
    if files:
        # Blackboard adds a receipt, which is not what the student got wrong.
        sent = max(reversed(files), key=lambda file: not file.path.endswith(".txt"))
        return Standing(Result(notes={statuses.WRONG_FILE: sent.path}), files=files)
    return Standing(Result(notes={statuses.NOT_SUBMITTED: ""}))


def counted(attempts: Sequence[Result], files: Sequence[Submission]) -> Result:
    if contested := [file.path for file in files if file.is_contested and file.is_work]:
        lowest = min(attempts, key=lambda result: result.total)
        return lowest.noting(statuses.TWO_SENDERS, ", ".join(contested))
    best = _best(attempts)
    if len(attempts) > 1:
        best = best.noting(statuses.SEVERAL, f"counted {best.file}")
    if named := [f"{file.named} in {file.path}" for file in files if file.named]:
        best = best.noting(statuses.MISNAMED, ", ".join(named))
    return best


def _best(results: Sequence[Result]) -> Result:
    """Not the latest, because downloading and unzipping lose dates. Those only break a tie."""
    return max(
        reversed(results),
        key=lambda r: (
            statuses.BORROWED not in r.notes,
            statuses.PASTED_KEY not in r.notes,
            r.total,
            len(r.written),
        ),
    )


def _extras(notebooks: Sequence[Submission], files: Sequence[Submission]) -> list[Submission]:
    folders = {notebook.path.rpartition("/")[0] for notebook in notebooks}
    return [
        file
        for file in files
        if file.path.casefold().endswith(_READABLE)
        and (
            file.path.rpartition("/")[0] in folders
            or ".zip/" not in file.path.removeprefix(f"{file.folder}/")
        )
    ]
