"""What a backup copies: the home as a kill at one moment would have left it. It waits for no night."""

import os
import sqlite3
import time
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from pathlib import Path

from pipeline.errors import KrscoreError
from pipeline.home import Home
from pipeline.integrity.files import Entry, guarded_files, name_of
from pipeline.integrity.manifest import Manifest
from pipeline.warehouse import history

_PATIENCE_SECONDS = 10


@dataclass(frozen=True)
class Snapshot:
    """Files by their names in the home."""

    on_disk: dict[str, Entry | None]  # with what the manifest says of each
    in_memory: dict[str, bytes]  # those that must be of that very moment


def take_snapshot(home: Home) -> Snapshot:
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while not (guarded := _lake_and_history(home)):
        if time.monotonic() > deadline:
            raise KrscoreError(f"A rollback of {home.root} has not finished. The next run completes it.")
        time.sleep(0.1)
    state = _sync_state(home)  # before the replies, so that it speaks of none that the backup lacks
    others = {name: None for path in (*home.users_paths, home.replies) for name in _files_at(home, path)}
    return Snapshot(guarded.on_disk | others, guarded.in_memory | state)


def _lake_and_history(home: Home) -> Snapshot | None:
    """None if a run went on to its next step meanwhile, or the history is half rolled back."""
    manifest = Manifest(home)
    with manifest.held():
        runs, listed = _unfinished_runs(home), manifest.entries()
        stated = _read(home, [home.manifest_file, home.format_file])
        on_disk = dict.fromkeys(guarded_files(home)) | listed
        is_still = runs == _unfinished_runs(home) and not history.is_rolling_back(home.history)
    return Snapshot(on_disk, stated | runs) if is_still else None


def _unfinished_runs(home: Home) -> dict[str, bytes]:
    """A restored home must know that a run was cut short, or it would take half a delivery for the whole."""
    runs = [path.parent for path in home.work.glob("[0-9]*/run.json")]
    unrecorded = [run for run in runs if not (home.history / f"run-{run.name}" / "runs.parquet").exists()]
    return _read(home, [run / name for run in unrecorded for name in ("run.json", "step")])


def _read(home: Home, paths: list[Path]) -> dict[str, bytes]:
    contents = {}
    for path in paths:
        with suppress(FileNotFoundError):
            contents[name_of(home, path)] = path.read_bytes()
    return contents


def _sync_state(home: Home) -> dict[str, bytes]:
    """Through SQLite, since a sync may be in the middle of a transaction."""
    if not home.sync_state.exists():
        return {}
    try:
        with (
            closing(sqlite3.connect(f"{home.sync_state.as_uri()}?mode=rw", uri=True, timeout=60)) as stored,
            closing(sqlite3.connect(":memory:")) as copy,
        ):
            stored.backup(copy)
            return {name_of(home, home.sync_state): copy.serialize()}
    except sqlite3.Error as error:
        raise KrscoreError(f"{home.sync_state}: {error}.") from error


def _files_at(home: Home, path: Path) -> Iterator[str]:
    """Hidden files stay behind: an editor's, `.git`, or an `.env` with passwords."""
    if path.is_file():
        yield name_of(home, path)
    elif path.is_dir():
        folder = name_of(home, path)
        with os.scandir(path) as entries:
            for entry in (entry for entry in entries if not entry.name.startswith(".")):
                if entry.is_dir(follow_symlinks=False):
                    yield from _files_at(home, Path(entry))
                elif entry.is_file():
                    yield f"{folder}/{entry.name}"
