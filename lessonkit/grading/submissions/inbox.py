"""List the submitted files, and work out which set each one is for."""

import hashlib
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...textfiles import decode
from ..people.lookup import StudentLookup
from ..sets.problemset import ProblemSet
from .files import LazyFile, walk
from .notebook import StudentNotebook
from .senders import BLACKBOARD, Sender, sender_in

_RECEIPT = re.compile(r"\w+: (.+) \(.+\)")  # Blackboard's receipt starts "Name: Ann Lee (al12)"


@dataclass(eq=False)
class InboxFile:
    """One file in DIR/submissions, with what we have worked out about it."""

    file: LazyFile
    digest: str
    sender: Sender | None
    folder: str  # the folders that the teacher made; if there is a sender, the download's path
    is_notebook: bool = False
    is_answer_key: bool = False
    set_name: str | None = None
    set_is_guessed: bool = True  # from the path, and not from the contents
    download_set: str | None = None  # the set of most notebooks in the same download
    written_id: str = ""  # the id in the notebook, as typed
    id_inside: str | None = None  # the student who has that id
    owner: str | None = None
    other_name: str = ""  # a person named in the path who is not the owner
    is_contested: bool = False  # another sender has as good a claim to be the owner

    @property
    def path(self) -> str:
        return self.file.path

    @property
    def is_work(self) -> bool:
        """Whether this is a notebook for an assigned set, and not an answer key."""
        return self.is_notebook and not self.is_answer_key and self.set_name is not None

    @property
    def is_unopened_archive(self) -> bool:
        """Whether this is an archive that we could not open. Readable zips are never listed."""
        return self.path.casefold().endswith((".zip", ".7z", ".rar", ".tar", ".gz", ".tgz"))

    def is_for(self, set_name: str) -> bool:
        """Return whether the file may have been submitted for this set.

        A download comes from one assignment, so even a PDF or the wrong set's notebook in it was
        submitted for the download's set.
        """
        meant = self.set_name if self.is_work else self.download_set or self.set_name
        return meant in (None, set_name) or self.download_set == set_name

    @property
    def order(self) -> tuple[tuple[int, ...], float, str]:
        """A sort key, oldest first: by the upload's attempt number, and then by the file's date."""
        return self.sender.attempt if self.sender else (), self.file.modified, self.path


def read_inbox(lookup: StudentLookup, sets: Sequence[ProblemSet]) -> list[InboxFile]:
    """Return every submitted file, oldest first. Their owners are not set yet."""
    found, receipts = [], {}
    for file in walk(lookup.course.root / "submissions"):
        data = file.read()
        text = decode(data)
        item = InboxFile(file, hashlib.sha256(data).hexdigest(), *sender_in(file.path))
        item.set_name = _set_in_path(file.path, sets)
        if file.path.casefold().endswith(".ipynb") or (
            text.lstrip().startswith("{") and '"cell_type"' in text
        ):
            _inspect_notebook(item, StudentNotebook.parse(text), sets, lookup)
        elif item.sender and item.sender.system == BLACKBOARD and (receipt := _RECEIPT.match(text)):
            receipts[item.sender.key] = receipt[1]
        found.append(item)

    sets_in_download: dict[str, Counter[str | None]] = defaultdict(Counter)
    for item in found:
        if item.sender and item.sender.key in receipts:
            item.sender = replace(item.sender, name=receipts[item.sender.key])
        if item.sender and item.is_work and not item.set_is_guessed:
            sets_in_download[item.folder][item.set_name] += 1
    for item in found:
        counts = sets_in_download[item.folder] if item.sender else Counter()
        item.download_set = next((s for s in counts if 2 * counts[s] > counts.total()), None)
    return sorted(found, key=lambda item: item.order)


def _inspect_notebook(
    item: InboxFile, notebook: StudentNotebook, sets: Sequence[ProblemSet], lookup: StudentLookup
) -> None:
    """Fill in what the notebook's contents tell us about `item`: its set, and the id in it."""
    problem_set = notebook.find_set(sets)
    item.is_notebook, item.is_answer_key = True, notebook.is_answer_key_for(problem_set)
    if problem_set:
        item.set_name, item.set_is_guessed = problem_set.name, False
    if not item.is_answer_key:
        item.written_id = notebook.id_inside
        item.id_inside = lookup.by_id(item.written_id)


def _set_in_path(path: str, sets: Sequence[ProblemSet]) -> str | None:
    named = [s.name for s in sets if s.name.casefold() in path.casefold()]
    for number in re.findall(r"set[ _-]?(\d+)", path.casefold()):  # as in "Problem set 1.pdf"
        named += [s.name for s in sets if s.name.startswith(f"set{number}_")]
    return named[0] if named else None
