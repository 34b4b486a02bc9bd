"""Whose each file is. The teacher's folders decide, then the sender, then the id inside."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from enum import IntEnum

from ..ids import names_clash
from ..people.directory import Directory
from .inbox import Submission
from .senders import Sender

Key = tuple[str, str]


class Claim(IntEnum):
    """How surely a sender is a certain student."""

    ID_INSIDE_UNDER_ANOTHER_NAME = 1
    ID_INSIDE = 2
    NAME = 3
    ID = 4
    TEACHER = 5


def find_owners(files: Sequence[Submission], directory: Directory) -> None:
    _place_by_folder(files, directory)
    loose = [file for file in files if not file.owner and not file.sender]
    _place_by_sender(files, directory)
    _place_loose(loose, files, directory)


def _place_by_folder(files: Sequence[Submission], directory: Directory) -> None:
    ids: dict[str, set[str | None]] = defaultdict(set)
    senders = defaultdict(set)
    for file in files:
        for folder in _folders(file):
            ids[folder] |= {file.id_inside} - {None}
            if file.sender and file.is_work:
                senders[folder, file.set_name].add(file.sender.key)
    # submissions/1/ with the whole class in it is a week or a set, even if 1 is also an id.
    shared = {folder for folder, inside in ids.items() if len(inside) > 3}
    shared |= {folder for (folder, _), keys in senders.items() if len(keys) > 1}
    for file in files:
        for folder in _folders(file):
            name = folder.rpartition("/")[2].casefold()
            if folder not in shared:
                file.owner = directory.by_id(name.removesuffix(".zip")) or file.owner
            if file.owner and name.endswith(".zip"):
                break  # the folders within are the student's doing


def _folders(file: Submission) -> list[str]:
    parts = file.folder.split("/") if file.folder else []
    return ["/".join(parts[:depth]) for depth in range(1, len(parts) + 1)]


def _place_by_sender(files: Sequence[Submission], directory: Directory) -> None:
    sent: dict[Key, list[Submission]] = defaultdict(list)
    senders_of, filed, claimants = defaultdict(set), defaultdict(set), defaultdict(set)
    for file in files:
        if file.owner and file.is_work:
            filed[file.digest].add(file.owner)
        if file.sender:
            sent[file.sender.key].append(file)
            senders_of[file.digest].add(file.sender.key)
            claimants[file.id_inside].add(file.sender.key)
    settled = {(file.owner, file.set_name) for file in files if file.owner and file.is_work}

    claims: dict[tuple[str, str | None], dict[Key, Claim]] = defaultdict(dict)
    for key, own in sent.items():
        # The teacher may have copied the file out of the download, under any name.
        copied = {s for f in own if len(senders_of[f.digest]) == 1 for s in filed[f.digest]}
        student, claim = _identify(own, copied, claimants, directory)
        for file in own:
            file.owner = file.owner or student or file.id_inside
            if file.owner and file.is_work and file.sender:
                clash = names_clash(file.sender.name, directory.course.students[file.owner])
                if clash and claim is Claim.ID_INSIDE:
                    file.named = file.sender.name
                weak = Claim.ID_INSIDE_UNDER_ANOTHER_NAME
                claims[file.owner, file.set_name][key] = weak if file.named else claim
    for (student, set_name), rivals in claims.items():
        if len(rivals) > 1:
            work = {
                key: [f for f in sent[key] if f.owner == student and f.set_name in (set_name, None)]
                for key in rivals
            }
            _keep_apart(rivals, work, is_settled=(student, set_name) in settled)


def _identify(
    own: Sequence[Submission],
    copied: set[str],
    claimants: dict[str | None, set[Key]],
    directory: Directory,
) -> tuple[str | None, Claim]:
    """The student who sent these files. With None, each file goes by the id inside it."""
    sender = own[0].sender
    assert sender
    if len(filed := {file.owner for file in own if file.owner}) == 1:
        return filed.pop(), Claim.TEACHER
    if student := _by_id(sender, directory):
        return student, Claim.ID
    named = directory.by_name(sender.name)
    if len(named) == 1:
        return named.pop(), Claim.NAME
    if len(copied) == 1:
        return copied.pop(), Claim.TEACHER
    inside = {file.id_inside for file in own if file.id_inside}
    inside = inside & named or inside
    # Beside a classmate's notebook, the sender's own is the one that nobody else sent.
    inside = {student for student in inside if len(claimants[student]) == 1} or inside
    return inside.pop() if len(inside) == 1 else None, Claim.ID_INSIDE


def _by_id(sender: Sender, directory: Directory) -> str | None:
    for student in filter(None, map(directory.by_id, sender.ids)):
        # The number in a Canvas name may be somebody else's student number.
        is_number = sender.ids[0].isdecimal()
        if not (is_number and names_clash(sender.name, directory.course.students[student])):
            return student
    return None


def _keep_apart(
    rivals: dict[Key, Claim], work: dict[Key, list[Submission]], *, is_settled: bool
) -> None:
    """Several senders seem to be one student. Only the surest keeps the name."""
    best = max(rivals.values())
    downloads = [folder for files in work.values() for folder in {f.folder for f in files}]
    if min(rivals.values()) >= Claim.NAME and len(set(downloads)) == len(downloads):
        return  # one person, who also used a second assignment, such as one for late work
    winners = [key for key, claim in rivals.items() if claim == best]
    if len(winners) > 1 and best == Claim.NAME:  # namesakes, of whom the roster has one
        agreeing = [k for k in winners if any(f.id_inside == f.owner for f in work[k])]
        winners = agreeing or winners
    is_tied = len(winners) > 1 and best < Claim.ID
    for key, files in work.items():
        for file in files:
            if key not in winners or (is_tied and is_settled):
                file.owner, file.named = None, ""
            file.is_contested = is_tied and file.owner is not None


def _place_loose(
    loose: Sequence[Submission], files: Sequence[Submission], directory: Directory
) -> None:
    """A name in the path places a broken file, and a second copy of a classmate's notebook."""
    for file in loose:
        file.owner = file.id_inside
    has_own = {(file.owner, file.set_name) for file in files if file.owner == file.id_inside}
    copies = Counter((file.id_inside, file.set_name) for file in files)
    for file in loose:
        if len(named := directory.in_path(file.path)) == 1:
            (student,) = named
            is_copy = copies[file.id_inside, file.set_name] > 1
            if not file.id_inside or (is_copy and (student, file.set_name) not in has_own):
                file.owner = student
                copies[file.id_inside, file.set_name] -= student != file.id_inside
            elif student != file.owner:
                file.named = student
