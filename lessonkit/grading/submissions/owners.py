"""Decide which student owns each file: by its folder, else its uploader, else the id inside it."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from enum import IntEnum

from ..ids import names_differ
from ..people.lookup import StudentLookup
from .inbox import InboxFile
from .senders import Sender

SenderKey = tuple[str, str]


class Evidence(IntEnum):
    """The evidence that a sender is a particular student, from weakest to strongest."""

    ID_INSIDE_UNDER_ANOTHER_NAME = 1
    ID_INSIDE = 2
    NAME = 3
    ID = 4
    TEACHER = 5


def find_owners(files: Sequence[InboxFile], lookup: StudentLookup) -> None:
    _owners_by_folder(files, lookup)
    others = [file for file in files if not file.owner and not file.sender]
    _owners_by_sender(files, lookup)
    _owners_of_other_files(others, files, lookup)


def _owners_by_folder(files: Sequence[InboxFile], lookup: StudentLookup) -> None:
    """Set the owner of each file that is in a folder, or a zip file, named by a student's id."""
    ids: dict[str, set[str | None]] = defaultdict(set)
    senders = defaultdict(set)
    for file in files:
        for folder in _parent_folders(file):
            ids[folder] |= {file.id_inside} - {None}
            if file.sender and file.is_work:
                senders[folder, file.set_name].add(file.sender.key)
    # A folder with many students' work, such as 1/, is no student's, even if 1 is an id.
    shared = {folder for folder, inside in ids.items() if len(inside) > 3}
    shared |= {folder for (folder, _), keys in senders.items() if len(keys) > 1}
    for file in files:
        for folder in _parent_folders(file):
            name = folder.rpartition("/")[2].casefold()
            if folder not in shared:
                file.owner = lookup.by_id(name.removesuffix(".zip")) or file.owner
            if file.owner and name.endswith(".zip"):
                break  # the student chose the folder names inside their zip


def _parent_folders(file: InboxFile) -> list[str]:
    parts = file.folder.split("/") if file.folder else []
    return ["/".join(parts[:depth]) for depth in range(1, len(parts) + 1)]


def _owners_by_sender(files: Sequence[InboxFile], lookup: StudentLookup) -> None:
    """Set the owner of each file in a learning system's download, from the account that sent it."""
    sent: dict[SenderKey, list[InboxFile]] = defaultdict(list)
    senders_of, filed, claimants = defaultdict(set), defaultdict(set), defaultdict(set)
    for file in files:
        if file.owner and file.is_work:
            filed[file.digest].add(file.owner)
        if file.sender:
            sent[file.sender.key].append(file)
            senders_of[file.digest].add(file.sender.key)
            claimants[file.id_inside].add(file.sender.key)
    settled = {(file.owner, file.set_name) for file in files if file.owner and file.is_work}

    claims: dict[tuple[str, str | None], dict[SenderKey, Evidence]] = defaultdict(dict)
    for key, sent_files in sent.items():
        # The teacher may have copied the file out of the download, under any name.
        copied = {s for f in sent_files if len(senders_of[f.digest]) == 1 for s in filed[f.digest]}
        student, evidence = _identify_sender(sent_files, copied, claimants, lookup)
        for file in sent_files:
            file.owner = file.owner or student or file.id_inside
            if file.owner and file.is_work and file.sender:
                clash = names_differ(file.sender.name, lookup.course.students[file.owner])
                if clash and evidence is Evidence.ID_INSIDE:
                    file.other_name = file.sender.name
                weak = Evidence.ID_INSIDE_UNDER_ANOTHER_NAME
                claims[file.owner, file.set_name][key] = weak if file.other_name else evidence
    for (student, set_name), rivals in claims.items():
        if len(rivals) > 1:
            work = {
                key: [f for f in sent[key] if f.owner == student and f.set_name in (set_name, None)]
                for key in rivals
            }
            _resolve_rivals(rivals, work, is_settled=(student, set_name) in settled)


def _identify_sender(
    sent: Sequence[InboxFile],
    copied: set[str],
    claimants: dict[str | None, set[SenderKey]],
    lookup: StudentLookup,
) -> tuple[str | None, Evidence]:
    """Return the student who sent these files, or None if unknown, and the kind of evidence.

    `copied` has the students into whose folders the teacher copied these files. `claimants` maps
    each student to the senders of notebooks with that student's id inside.
    """
    sender = sent[0].sender
    assert sender
    if len(filed := {file.owner for file in sent if file.owner}) == 1:
        return filed.pop(), Evidence.TEACHER
    if student := _student_by_id(sender, lookup):
        return student, Evidence.ID
    named = lookup.by_name(sender.name)
    if len(named) == 1:
        return named.pop(), Evidence.NAME
    if len(copied) == 1:
        return copied.pop(), Evidence.TEACHER
    inside = {file.id_inside for file in sent if file.id_inside}
    inside = inside & named or inside
    # If they sent a classmate's notebook too, their own is the one that nobody else sent.
    inside = {student for student in inside if len(claimants[student]) == 1} or inside
    return inside.pop() if len(inside) == 1 else None, Evidence.ID_INSIDE


def _student_by_id(sender: Sender, lookup: StudentLookup) -> str | None:
    for student in filter(None, map(lookup.by_id, sender.ids)):
        # The number in a Canvas name may be somebody else's student number.
        is_number = sender.ids[0].isdecimal()
        if not (is_number and names_differ(sender.name, lookup.course.students[student])):
            return student
    return None


def _resolve_rivals(
    rivals: dict[SenderKey, Evidence], work: dict[SenderKey, list[InboxFile]], *, is_settled: bool
) -> None:
    """Resolve several senders who seem to be one student: only the best claim keeps its files.

    If weak claims tie, the files are flagged as contested. `is_settled` means that the teacher has
    put a notebook in the student's folder, and then the tied files lose their owner instead.
    """
    best = max(rivals.values())
    downloads = [folder for files in work.values() for folder in {f.folder for f in files}]
    if min(rivals.values()) >= Evidence.NAME and len(set(downloads)) == len(downloads):
        return  # one person, who also used a second assignment, such as one for late work
    winners = [key for key, evidence in rivals.items() if evidence == best]
    if best == Evidence.NAME:  # of senders with the same name, prefer one who has the right id
        winners = [k for k in winners if any(f.id_inside == f.owner for f in work[k])] or winners
    is_tied = len(winners) > 1 and best < Evidence.ID
    for key, files in work.items():
        for file in files:
            if key not in winners or (is_tied and is_settled):
                file.owner, file.other_name = None, ""
            file.is_contested = is_tied and file.owner is not None


def _owners_of_other_files(
    others: Sequence[InboxFile], files: Sequence[InboxFile], lookup: StudentLookup
) -> None:
    """Set the owner of each file that has no sender and is not in a student's folder.

    The id inside decides. But a student named in the path gets a file that has no id, and gets a
    second copy of a classmate's notebook if they have none of their own.
    """
    for file in others:
        file.owner = file.id_inside
    has_own = {(file.owner, file.set_name) for file in files if file.owner == file.id_inside}
    copies = Counter((file.id_inside, file.set_name) for file in files)
    for file in others:
        if len(named := lookup.in_path(file.path)) == 1:
            (student,) = named
            is_copy = copies[file.id_inside, file.set_name] > 1
            if not file.id_inside or (is_copy and (student, file.set_name) not in has_own):
                file.owner = student
                copies[file.id_inside, file.set_name] -= student != file.id_inside
            elif student != file.owner:
                file.other_name = student
