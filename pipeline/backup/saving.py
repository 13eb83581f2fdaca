"""Makes a backup."""

import hashlib
from collections.abc import Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from datetime import UTC, datetime
from pathlib import Path

from pipeline.backup.record import record_backup
from pipeline.backup.snapshot import Snapshot, take_snapshot
from pipeline.backup.vault import THREADS, Index, Vault, key_of
from pipeline.errors import KrscoreError, UsageError
from pipeline.home import Home
from pipeline.home.lock import holding
from pipeline.integrity.files import Entry, is_like, part_of, stamp_of
from pipeline.lake.parts import REPLACES, merged_into, stored_parts
from pipeline.stores import is_address

_PATIENCE_SECONDS = 3600


@dataclass(frozen=True)
class Backup:
    """A whole backup, and how much of it was copied just now."""

    address: str
    made_at: datetime
    files: int
    files_copied: int
    bytes_copied: int

    def __str__(self) -> str:
        return (
            f"The backup in {self.address} has {self.files:,} files, as of "
            f"{self.made_at.astimezone():%Y-%m-%d %H:%M}. Copied: {self.files_copied:,}, "
            f"of {self.bytes_copied / 1e6:,.1f} MB."
        )


class _UnlikeItsEntryError(Exception):
    """Names a file that is damaged, or that a run has replaced since the snapshot."""


def back_up(home: Home, destination: Path | str | None = None, *, check: bool = False) -> Backup:
    """With `check` it reads what is there already, and copies again whatever is damaged."""
    vault = _vault_at(home, destination or home.settings().backup.destination)
    with holding(home.backup_lock, f"Another backup of {home.root} is running.", patience=_PATIENCE_SECONDS):
        previous, stored = vault.last_index(), vault.sizes()
        copier = _Copier(home, vault, previous.files if previous else {}, dict(stored))
        if check:
            copier.doubt_stored_contents()
        made_at, number = datetime.now(UTC), previous.number if previous else 0
        index = Index(number + 1, made_at, copier.copy_home())
        if vault.last_number() != number:
            raise KrscoreError(f"Another home was backed up to {vault.address} meanwhile. Give each its own.")
        vault.write_index(index)
        record_backup(home, vault.address, made_at)
        vault.prune(stored, [index, previous] if previous else [index])  # someone may be restoring that one
    return Backup(vault.address, made_at, len(index.files), len(copier.copied), sum(copier.copied.values()))


def _vault_at(home: Home, destination: Path | str | None) -> Vault:
    if not destination:
        raise UsageError(
            f"Name a folder or an s3:// address, or set backup.destination in {home.settings_file}."
        )
    vault = Vault(destination)
    if not is_address(destination) and Path(vault.address).resolve().is_relative_to(home.root.resolve()):
        raise UsageError(f"{vault.address} is inside the home, and would be lost with it.")
    return vault


@dataclass(frozen=True)
class _Copier:
    home: Home
    vault: Vault
    previous: dict[str, Entry]  # the files of the last backup
    stored: dict[str, int]  # the size at each key
    copied: dict[str, int] = field(default_factory=dict)

    def doubt_stored_contents(self) -> None:
        """Forgets all that the vault has, but for what it can read back whole."""

        def try_reading(entry: Entry) -> None:
            if self.vault.read(entry) is not None:
                self.stored[key_of(entry)] = entry.size

        self.stored.clear()
        with ThreadPoolExecutor(THREADS) as pool:
            list(pool.map(try_reading, self.previous.values()))

    def copy_home(self) -> dict[str, Entry]:
        snapshot = take_snapshot(self.home)
        self._refuse_another_home(snapshot)
        self._refuse_a_lesser_lake(snapshot)
        while True:
            try:
                return self._copy(snapshot)
            except _UnlikeItsEntryError as error:
                name, earlier, snapshot = str(error), snapshot, take_snapshot(self.home)
                if name in snapshot.on_disk and _content(snapshot, name) == _content(earlier, name):
                    raise KrscoreError(
                        f"{self.home.root / name} is missing or has changed, and {self.vault.address} has no "
                        "good copy. `krscore verify` says what can restore it."
                    ) from None

    def _refuse_another_home(self, snapshot: Snapshot) -> None:
        """A history only grows. That tells a home from any other, even from a copy that went its own way."""
        if lacking := _runs_in(self.previous) - _runs_in(snapshot.on_disk):
            raise KrscoreError(
                f"The backup in {self.vault.address} has {max(lacking)}, which {self.home.history} lacks. "
                "It is of another home, or this one has lost runs. Restore it, or back up elsewhere."
            )

    def _refuse_a_lesser_lake(self, snapshot: Snapshot) -> None:
        """A part never changes, and goes only into a merged one. A manifest made anew would not know."""
        merged = merged_into(stored_parts(self.home.lake))
        # A part that was merged since may have been merged again, and then nothing names it.
        is_newly_merged = any(name.endswith(REPLACES) for name in snapshot.on_disk.keys() - self.previous)
        for name, kept in sorted(self.previous.items()):
            if not (part := part_of(self.home, name)):
                continue
            if name in snapshot.on_disk:
                is_held = _content(snapshot, name) in (None, kept.sha256)
            else:
                is_held = part in merged or is_newly_merged
            if not is_held:
                raise KrscoreError(
                    f"The backup in {self.vault.address} has {name}, which in {self.home.root} is missing "
                    "or has changed. Restore the backup, or back up elsewhere."
                )

    def _copy(self, snapshot: Snapshot) -> dict[str, Entry]:
        known = {name: self._known(name, entry) for name, entry in snapshot.on_disk.items()}
        files = {name: entry for name, entry in known.items() if entry and self._is_stored(entry)}
        lacking = [name for name in known if name not in files]
        with ThreadPoolExecutor(THREADS) as pool:
            entries = pool.map(lambda name: self._copy_file(name, known[name]), lacking)
            files |= zip(lacking, entries, strict=True)
        return files | {name: self._store(content) for name, content in snapshot.in_memory.items()}

    def _known(self, name: str, listed: Entry | None) -> Entry | None:
        """What the file should hold, as far as that can be told without reading it."""
        if (listed and listed.sha256) or not (before := self.previous.get(name)):
            return listed
        # A part never changes, so the last backup knows it even if the manifest does not.
        is_same = part_of(self.home, name) or before.stamp == stamp_of(f"{self.home.root}/{name}")
        return before if is_same else listed

    def _is_stored(self, entry: Entry) -> bool:
        return bool(entry.sha256) and self.stored.get(key_of(entry)) == entry.size

    def _copy_file(self, name: str, expected: Entry | None) -> Entry:
        stamp = stamp_of(path := self.home.root / name)
        try:
            content = path.read_bytes()
        except FileNotFoundError:
            raise _UnlikeItsEntryError(name) from None
        entry = _entry_of(content, stamp)
        if expected and not is_like(entry, expected):
            raise _UnlikeItsEntryError(name)
        return self._store(content, entry)

    def _store(self, content: bytes, entry: Entry | None = None) -> Entry:
        entry = entry or _entry_of(content)
        if not self._is_stored(entry):
            self.vault.write(entry, content)
            self.stored[key_of(entry)] = self.copied[key_of(entry)] = entry.size
        return entry


def _entry_of(content: bytes, stamp: str | None = None) -> Entry:
    return Entry(len(content), hashlib.sha256(content).hexdigest(), stamp)


def _content(snapshot: Snapshot, name: str) -> str | None:
    return entry.sha256 if (entry := snapshot.on_disk[name]) else None


def _runs_in(names: Iterable[str]) -> set[str]:
    return {name.split("/")[1] for name in names if name.startswith("history/run-")}
