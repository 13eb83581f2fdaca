"""The files that the manifest guards, and how one is compared with its entry.

A file's name is its path from the home's root, with slashes.
"""

import errno
import hashlib
import os
import time
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple

from pipeline.home import Home
from pipeline.lake.parts import list_parts

_GUARDED = (".parquet", ".json", ".txt")
_UNFINISHED = (".", "pending-")


class Entry(NamedTuple):
    size: int
    sha256: str | None = None  # None if only its size was ever recorded
    stamp: str | None = None  # of the file when it last matched
    checked_at: int = 0  # seconds since the epoch


def name_of(home: Home, path: Path) -> str:
    return path.relative_to(home.root).as_posix()


def is_under(name: str, folder: str) -> bool:
    return f"{name}/".startswith(f"{folder}/")


def part_of(home: Home, name: str) -> Path | None:
    """None for a file that is not in the lake."""
    return (home.root / name).parent if name.startswith("lake/") else None


def guarded_files(home: Home) -> set[str]:
    """Those that count now. A part that was merged into another does not."""
    names = {name for top in [home.history, *list_parts(home.lake)] for name in files_under(home, top)}
    return names - {name_of(home, home.manifest_file)}


def files_under(home: Home, top: Path) -> Iterator[str]:
    if top.is_file():
        yield name_of(home, top)
    for folder, folders, files in os.walk(top):
        folders[:] = [each for each in folders if not each.startswith(_UNFINISHED)]
        prefix = name_of(home, Path(folder))
        yield from (f"{prefix}/{each}" for each in files if each.endswith(_GUARDED) and each[0] != ".")


def stamp_of(path: Path | str) -> str | None:
    """A write or a copy changes it, but a fault of the disk does not. None if there is no such file."""
    try:
        status = os.stat(path)
    except (FileNotFoundError, NotADirectoryError):
        return None
    return f"{status.st_size}-{status.st_mtime_ns}-{status.st_ctime_ns}"


def entry_of(path: Path) -> Entry:
    stamp = stamp_of(path)
    with path.open("rb") as file:
        sha256 = hashlib.file_digest(file, "sha256").hexdigest()
        return Entry(file.tell(), sha256, stamp, int(time.time()))


def renewed(path: Path, entry: Entry) -> Entry | None:
    """The file's entry as of now, or None if it is missing or damaged."""
    try:
        found = entry_of(path)
    except OSError as error:
        if error.errno in (errno.ENOENT, errno.ENOTDIR, errno.EIO):
            return None
        raise
    return found if is_like(found, entry) else None


def is_like(found: Entry, listed: Entry) -> bool:
    return found.size == listed.size and listed.sha256 in (None, found.sha256)
