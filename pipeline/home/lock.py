"""The lock on a home. The kernel holds it, so a dead process leaves nothing behind."""

import fcntl
import time
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager
from pathlib import Path
from typing import IO

from pipeline.errors import KrscoreError
from pipeline.home.folder import Home

# Long enough to sit out `krscore status`, which takes the lock for an instant to see if it is free.
_PATIENCE_SECONDS = 1.0


class HomeBusyError(KrscoreError):
    """Another process is changing the home."""


def locked(
    home: Home, *, shared: bool = False, patience: float = _PATIENCE_SECONDS
) -> AbstractContextManager[None]:
    """Those who only add parts to the lake can share the lock."""
    return holding(home.lock_file, f"Another run is using {home.root}.", shared=shared, patience=patience)


def is_locked(home: Home) -> bool:
    return is_held(home.lock_file)


@contextmanager
def holding(
    lock: Path, refusal: str, *, shared: bool = False, patience: float = _PATIENCE_SECONDS
) -> Iterator[None]:
    deadline = time.monotonic() + patience
    with open(lock, "a+") as file:
        while not _take(file, fcntl.LOCK_SH if shared else fcntl.LOCK_EX):
            if time.monotonic() >= deadline:
                raise HomeBusyError(f"{refusal} Try again when it has finished.")
            time.sleep(0.1)
        yield


def is_held(lock: Path) -> bool:
    """Needs no right to write in the home."""
    if not lock.exists():
        return False
    with open(lock) as file:
        return not _take(file, fcntl.LOCK_SH)


def _take(file: IO[str], mode: int) -> bool:
    try:
        fcntl.flock(file, mode | fcntl.LOCK_NB)
    except BlockingIOError:
        return False
    return True
