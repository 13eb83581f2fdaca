"""Follows each file through being saved over, moved and copied, and lists its versions.

A content belongs to the file that first had it. Anywhere else it is a copy, and no version of anything.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence, Set
from dataclasses import dataclass, field
from itertools import groupby


@dataclass(frozen=True)
class Step:
    """A row of sql/ledger/table_steps.sql."""

    run_id: str
    source: str
    content_id: str | None
    has_known_absences: bool = True


@dataclass(frozen=True)
class Content:
    """A row of sql/ledger/table_contents.sql."""

    content_id: str
    reading_id: str
    kinds: Sequence[str]
    has_errors: bool = False
    has_empty_table: bool = False
    is_mostly_rejected: bool = False
    is_withdrawn: bool = False

    def can_follow(self, earlier: Sequence[str], snapshots: Set[str]) -> bool:
        """Whether it may replace a version that held these kinds. A snapshot that is gone may be misread."""
        if not self.kinds:
            return self.has_empty_table and not self.has_errors
        if not (at_stake := snapshots & set(earlier)):
            return True
        is_familiar = self.has_empty_table or not set(self.kinds).isdisjoint({*earlier, *snapshots})
        is_whole = at_stake <= set(self.kinds) or (is_familiar and not self.has_errors)
        return is_whole and not self.is_mostly_rejected


@dataclass
class Version:
    source: str
    arrived_in: str
    content: Content | None  # None if another file was moved or copied over it
    is_loaded: bool = True
    replaced_in: str | None = None  # of one that did not load: when it went


@dataclass(eq=False)
class File:
    began_in: str
    home: str  # the path where it was last
    versions: list[Version] = field(default_factory=list)
    standing: Version | None = None

    @property
    def content_id(self) -> str | None:
        return self.standing.content.content_id if self.standing and self.standing.content else None


def follow_files(
    steps: Iterable[Step], contents: Mapping[str, Content], snapshots_at: Callable[[str], Set[str]]
) -> list[File]:
    """`steps` are in order. `snapshots_at` gives the kinds that are snapshots at a path."""
    inputs = _Inputs(contents, snapshots_at)
    for run_id, of_run in groupby(steps, lambda step: step.run_id):
        inputs.take(run_id, list(of_run))
    return inputs.files


class _Inputs:
    def __init__(self, contents: Mapping[str, Content], snapshots_at: Callable[[str], Set[str]]) -> None:
        self.files: list[File] = []
        self._contents, self._snapshots_at = contents, snapshots_at
        self._held: dict[str, str | None] = {}
        self._places: dict[str | None, list[str]] = defaultdict(list)
        self._owners: dict[str | None, File] = {}
        # A file that has moved can be saved over at its old path too, until it has a new version.
        self._at: dict[str, File] = {}
        self._paths: dict[File, set[str]] = defaultdict(set)
        self._failed: dict[str, Version] = {}

    def take(self, run_id: str, steps: list[Step]) -> None:
        changed = {step.source: step for step in steps if self._held.get(step.source) != step.content_id}
        lived_at = {path: self._at[path] for path in changed if path in self._at}
        owners = filter(None, (self._owners.get(step.content_id) for step in changed.values()))
        stirred = {file: self._held.get(file.home) for file in (*lived_at.values(), *owners)}
        for path, step in changed.items():
            self._held[path] = step.content_id
            self._places[step.content_id].append(path)
            if failed := self._failed.pop(path, None):
                failed.replaced_in = run_id
        for file, last_held in stirred.items():
            self._follow_move(file, last_held or file.content_id, changed)
        # Of several copies of a new content, the one that is saved over a file is its version.
        for path in sorted(changed, key=lambda path: path not in lived_at):
            if content_id := changed[path].content_id:
                self._save(run_id, path, self._contents[content_id], lived_at.get(path) or self._at.get(path))
                may_have_moved = not changed[path].has_known_absences and path not in self._at
                if may_have_moved and content_id in self._owners:
                    self._settle(self._owners[content_id], path)

    def _follow_move(self, file: File, content_id: str | None, changed: Mapping[str, Step]) -> None:
        """It has moved if what it held is elsewhere, and its path is vacant or taken by another file."""
        held = self._held.get(file.home)
        is_taken = self._owners.get(held, file) is not file
        if not content_id or (held and not is_taken):
            return
        places = [path for path in self._places[content_id] if self._held[path] == content_id]
        if self._owners.get(content_id) is not file:
            # An empty or unreadable file may look like any other, so it can only be the one at a free path.
            places = [path for path in places if path in changed and not self._is_a_home(path)]
        if places := [path for path in places if path in changed or not is_taken]:
            file.home = places[-1]
            self._settle(file, file.home)

    def _is_a_home(self, path: str) -> bool:
        return path in self._at and self._at[path].home == path

    def _save(self, run_id: str, path: str, content: Content, file: File | None) -> None:
        owner = self._owners.get(content.content_id)
        if owner and owner is not file:
            if file and file.home == path and file.content_id:
                self._add(file, Version(path, run_id, None))
            return
        if file is None:
            self.files.append(file := File(run_id, path))
            self._settle(file, path)
        if content.is_withdrawn or content.content_id == file.content_id:
            return
        earlier = file.standing and file.standing.content
        if content.can_follow(earlier.kinds if earlier else (), self._snapshots_at(path)):
            self._add(file, Version(path, run_id, content))
        else:
            self._failed[path] = Version(path, run_id, content, is_loaded=False)
            file.versions.append(self._failed[path])

    def _add(self, file: File, version: Version) -> None:
        if file.standing:
            file.standing.replaced_in = version.arrived_in
        file.versions.append(version)
        file.standing, file.home = version, version.source
        for path in self._paths.pop(file):
            if self._at.get(path) is file:
                del self._at[path]
        if version.content and version.content.kinds:  # all empty files are alike
            self._owners[version.content.content_id] = file
        self._paths[file] = set()
        if version.source not in self._at:
            self._settle(file, version.source)

    def _settle(self, file: File, path: str) -> None:
        self._at[path] = file
        self._paths[file].add(path)
