"""Writes that are whole or absent, even after a power cut."""

import fcntl
import mmap
import os
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from pipeline.errors import UsageError

STAGING_PREFIX = ".staging-"
STAGING_PATTERN = f"{STAGING_PREFIX}*"

_FICLONE = 0x40049409  # Linux's request to share blocks, which `fcntl` names only from Python 3.12
_COPIED_AT_A_TIME = 32 << 20


def refuse_folder(path: Path, what: str, example: str) -> None:
    """For a file that a user has named."""
    if path.is_dir():
        raise UsageError(f"{path} is a folder. Name the {what}'s file, such as {path / example}.")


def sync(path: Path) -> None:
    """Forces a file, or a folder's list of names, to the disk."""
    descriptor = os.open(path, os.O_RDONLY)
    try:
        os.fsync(descriptor)
    finally:
        os.close(descriptor)


def commit(staged: Path, target: Path) -> None:
    """Gives a finished file or folder its name, in one step."""
    for path in [*staged.iterdir(), staged] if staged.is_dir() else [staged]:
        sync(path)
    os.replace(staged, target)
    sync(target.parent)


def remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path, ignore_errors=True)
    else:
        path.unlink(missing_ok=True)


@contextmanager
def staged(target: Path) -> Iterator[Path]:
    """A free path beside the target. What is made there becomes the target if the block ends well."""
    target.parent.mkdir(parents=True, exist_ok=True)
    path = _free_name_beside(target)
    try:
        yield path
        commit(path, target)
    except OSError as error:
        if error.filename and Path(os.fsdecode(error.filename)) == path:
            error.filename = str(target)  # the name that the user knows
        raise
    finally:
        remove(path)


@contextmanager
def scratch_beside(target: Path) -> Iterator[Path]:
    """An empty folder on the target's disk, for as long as the block lasts."""
    folder = _free_name_beside(target)
    folder.mkdir(parents=True)
    try:
        yield folder
    finally:
        remove(folder)


def link(source: Path, target: Path) -> None:
    """Gives a file that will never change a second name, in one step."""
    with staged(target) as path:
        try:
            os.link(source, path)
        except OSError:  # some network and desktop file systems have no hard links
            shutil.copyfile(source, path)


def copy(source: Path, target: Path) -> None:
    """For a large file. It takes the first way that the system and the file system allow."""
    for way in (_share_blocks, _copy_past_the_cache):
        with suppress(AttributeError, OSError):
            way(source, target)
            return
    shutil.copyfile(source, target)


def _share_blocks(source: Path, target: Path) -> None:
    with source.open("rb") as reading, target.open("wb") as writing:
        fcntl.ioctl(writing, _FICLONE, reading.fileno())


def _copy_past_the_cache(source: Path, target: Path) -> None:
    """Leaves the processor free, and nothing for a later sync to wait for. The size must be whole blocks."""

    def directly(path: str, flags: int) -> int:
        return os.open(path, flags | os.O_DIRECT, 0o666)

    with (
        open(source, "rb", buffering=0, opener=directly) as reading,
        open(target, "wb", buffering=0, opener=directly) as writing,
    ):
        aligned = memoryview(mmap.mmap(-1, _COPIED_AT_A_TIME))
        while size := reading.readinto(aligned):
            if writing.write(aligned[:size]) != size:
                raise OSError("A write was cut short.")


def discard(path: Path) -> None:
    """Removes a file or folder so that nobody finds half of it under its name."""
    aside = _free_name_beside(path)
    with suppress(FileNotFoundError):
        path.rename(aside)
    remove(aside)


def write_text(target: Path, text: str) -> None:
    with staged(target) as path:
        path.write_text(text, encoding="utf-8")


def _free_name_beside(path: Path) -> Path:
    return path.with_name(f"{STAGING_PREFIX}{uuid.uuid4().hex}")
