"""Every file that was handed in, and which set it is."""

import hashlib
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace

from ...textfiles import decode
from ..people.directory import Directory
from ..sets.problemset import ProblemSet
from .files import File, walk
from .notebook import Notebook
from .senders import BLACKBOARD, Sender, sender_in

_RECEIPT = re.compile(r"\w+: (.+) \(.+\)")  # Blackboard's starts "Name: Ann Lee (al12)"


@dataclass(eq=False)
class Submission:
    file: File
    digest: str
    sender: Sender | None
    folder: str  # the part of the path that is the teacher's doing: with a sender, the download
    is_notebook: bool = False
    is_key: bool = False
    set_name: str | None = None
    set_is_guessed: bool = True  # from the path, and not from the contents
    download_set: str | None = None  # the one that most of its download is
    written_id: str = ""
    id_inside: str | None = None  # the student whom that id names
    owner: str | None = None
    named: str = ""  # somebody other than the owner whom the path names
    is_contested: bool = False  # another sender has as good a claim to be the owner

    @property
    def path(self) -> str:
        return self.file.path

    @property
    def is_work(self) -> bool:
        return self.is_notebook and not self.is_key and self.set_name is not None

    @property
    def is_closed_archive(self) -> bool:
        """A zip file that opens is never a submission: the files in it are."""
        return self.path.casefold().endswith((".zip", ".7z", ".rar", ".tar", ".gz", ".tgz"))

    def is_for(self, set_name: str) -> bool:
        """A download is one assignment's, so a PDF or last week's set in it was sent for that."""
        meant = self.set_name if self.is_work else self.download_set or self.set_name
        return meant in (None, set_name) or self.download_set == set_name

    @property
    def order(self) -> tuple[tuple[int, ...], float, str]:
        """Oldest first, as far as can be told: a download gives all its files one date."""
        return self.sender.attempt if self.sender else (), self.file.modified, self.path


def read_inbox(directory: Directory, sets: Sequence[ProblemSet]) -> list[Submission]:
    found, receipts = [], {}
    for file in walk(directory.course.root / "submissions"):
        data = file.read()
        text = decode(data)
        item = Submission(file, hashlib.sha256(data).hexdigest(), *sender_in(file.path))
        item.set_name = _set_in_path(file.path, sets)
        if file.path.casefold().endswith(".ipynb") or (
            text.lstrip().startswith("{") and '"cell_type"' in text
        ):
            _look_inside(item, Notebook.parse(text), sets, directory)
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


def _look_inside(
    item: Submission, notebook: Notebook, sets: Sequence[ProblemSet], directory: Directory
) -> None:
    problem_set = notebook.set_among(sets)
    item.is_notebook, item.is_key = True, notebook.is_key_to(problem_set)
    if problem_set:
        item.set_name, item.set_is_guessed = problem_set.name, False
    if not item.is_key:
        item.written_id = notebook.id_inside
        item.id_inside = directory.by_id(item.written_id)


def _set_in_path(path: str, sets: Sequence[ProblemSet]) -> str | None:
    named = [s.name for s in sets if s.name.casefold() in path.casefold()]
    for number in re.findall(r"set[ _-]?(\d+)", path.casefold()):  # as in "Problem set 1.pdf"
        named += [s.name for s in sets if s.name.startswith(f"set{number}_")]
    return named[0] if named else None
