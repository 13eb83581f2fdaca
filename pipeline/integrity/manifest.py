"""The list of the files that the lake and the history should have, each with its hash.

A file that is not listed is taken for new, so a process may die between writing one and recording it.
A file that is listed gets another hash only inside `changing`.
"""

import fcntl
import json
import os
import time
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager, suppress
from itertools import takewhile
from pathlib import Path
from posixpath import dirname

from pipeline import durable
from pipeline.errors import FinalError
from pipeline.formats.manifest import listed_files
from pipeline.formats.upgrade import is_upgraded
from pipeline.home import Home
from pipeline.integrity.files import (
    Entry,
    entry_of,
    files_under,
    guarded_files,
    is_under,
    name_of,
    part_of,
    renewed,
    stamp_of,
)
from pipeline.lake.parts import merged_into, stored_parts

Entries = dict[str, Entry]

_THREADS = 4


class DamagedManifestError(FinalError):
    """Nothing can be told about the other files."""


class Manifest:
    """Each `check` returns the entries of the files that are missing or damaged, and needs no lock."""

    def __init__(self, home: Home) -> None:
        self._home = home

    def entries(self) -> Entries:
        path = self._home.manifest_file
        try:
            return {
                name: Entry(*fields) for name, fields in listed_files(json.loads(path.read_bytes())).items()
            }
        except FileNotFoundError:
            return {}
        except (ValueError, TypeError, AttributeError) as error:
            raise DamagedManifestError(
                f"{path} is damaged. Restore the home from a backup. Or delete that file, and let "
                "`krscore verify --repair` compare the lake with any backup. The next run accepts it as is."
            ) from error

    def update(self) -> None:
        """Adds the new files, and drops the parts that were merged into another. Needs the home's lock."""
        home = self._home
        with self.held(), ThreadPoolExecutor(_THREADS) as pool:
            listed = self.entries()
            merged = {name_of(home, old) for old in merged_into(stored_parts(home.lake))}
            entries = {name: entry for name, entry in listed.items() if dirname(name) not in merged}
            new = list(guarded_files(home) - entries.keys())
            entries |= zip(new, pool.map(entry_of, (home.root / name for name in new)), strict=True)
            entries |= {
                name: renewed(home.root / name, entry) or entry
                for name, entry in entries.items()
                if not entry.sha256
            }
            if entries != listed:
                self._write(entries)

    @contextmanager
    def changing(self, path: Path) -> Iterator[None]:
        """Surrounds each write or removal of a file or folder in the history. It does not nest."""
        with self.held():
            try:
                damaged = self._release(path)
            except DamagedManifestError:  # a failure must still be recorded
                damaged = None
            try:
                yield
            finally:
                if damaged is not None:
                    self._record(path, damaged)

    def check(self, *folders: Path) -> Entries:
        """Reads every file, or those in these folders."""
        wanted = [name_of(self._home, folder) for folder in folders]
        return self._check(lambda name, _: not wanted or any(is_under(name, folder) for folder in wanted))

    def check_changed(self) -> Entries:
        """Reads the files whose size or timestamps have changed, and those that were found damaged before."""
        root = self._home.root
        return self._check(lambda name, entry: not entry.stamp or entry.stamp != stamp_of(f"{root}/{name}"))

    def check_longest_unread(self, seconds: float) -> Entries:
        """Begins no file after so many seconds. Night after night, that comes round to them all."""
        in_turn = sorted(self.entries().items(), key=lambda item: item[1].checked_at)
        deadline = time.monotonic() + seconds
        return self._compare(takewhile(lambda _: time.monotonic() < deadline, in_turn), map)

    def lost_parts(self) -> list[str]:
        parts = {part_of(self._home, name) for name in self.entries()}
        return sorted(part.name for part in parts if part and not part.exists())

    def forget_missing(self) -> None:
        with self.held():
            listed = self.entries()
            self._write({name: entry for name, entry in listed.items() if (self._home.root / name).exists()})

    @contextmanager
    def held(self) -> Iterator[None]:
        """Keeps the manifest and the history still. The home's lock is not enough, since it can be shared."""
        if not is_upgraded(self._home) or not os.access(self._home.root, os.W_OK):
            yield
            return
        with open(self._home.manifest_lock, "a") as file:
            fcntl.flock(file, fcntl.LOCK_EX)
            yield

    def _release(self, path: Path) -> dict[str, str | None]:
        """Unlists the sound files there, so that a kill leaves them as new. Gives the others' stamps."""
        listed, root, top = self.entries(), self._home.root, name_of(self._home, path)
        there = {name for name in listed if is_under(name, top)}
        if sound := {name for name in there if renewed(root / name, listed[name])}:
            self._write({name: entry for name, entry in listed.items() if name not in sound})
        return {name: stamp_of(root / name) for name in there - sound}

    def _record(self, path: Path, damaged: dict[str, str | None]) -> None:
        """A damaged file that was left alone keeps its old hash."""
        listed, root = self.entries(), self._home.root
        replaced = {name for name, stamp in damaged.items() if stamp != stamp_of(root / name)}
        entries = {name: entry for name, entry in listed.items() if name not in replaced}
        entries |= {
            name: entry_of(root / name) for name in files_under(self._home, path) if name not in entries
        }
        if entries != listed:
            self._write(entries)

    def _check(self, is_wanted: Callable[[str, Entry], bool]) -> Entries:
        with ThreadPoolExecutor(_THREADS) as pool:
            return self._compare([item for item in self.entries().items() if is_wanted(*item)], pool.map)

    def _compare(self, items: Iterable[tuple[str, Entry]], mapping: Callable) -> Entries:
        def read(item: tuple[str, Entry]) -> tuple[str, Entry, Entry | None]:
            return *item, renewed(self._home.root / item[0], item[1])

        if not (results := list(mapping(read, items))):
            return {}
        with self.held():
            listed = self.entries()
            # A run may have changed or dropped an entry meanwhile.
            found = {
                name: now for name, then, now in results if name in listed and listed[name][:2] == then[:2]
            }
            faults = {name: listed[name] for name, now in found.items() if not now}
            # Without its stamp, a damaged file is read again by every run.
            noted = {name: now or faults[name]._replace(stamp=None) for name, now in found.items()}
            with suppress(OSError):  # a home that is full or read-only can still be checked
                self._write(listed | noted)
        if any(part_of(self._home, name) and (self._home.root / name).exists() for name in faults):
            with suppress(OSError):
                durable.discard(self._home.cache)  # it may hold figures that were read from the damaged file
        return faults

    def _write(self, entries: Entries) -> None:
        if is_upgraded(self._home):
            lines = (f"{json.dumps(name)}: {json.dumps(entry)}" for name, entry in sorted(entries.items()))
            durable.write_text(self._home.manifest_file, "{\n" + ",\n".join(lines) + "\n}\n")
