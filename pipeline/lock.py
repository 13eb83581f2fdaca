"""The lock on a home. The kernel holds it, so a dead process leaves nothing behind."""

import fcntl
from collections.abc import Iterator
from contextlib import contextmanager

from pipeline.errors import KrscoreError
from pipeline.home import Home


class HomeBusyError(KrscoreError):
    """Another process is changing the home."""


@contextmanager
def locked(home: Home) -> Iterator[None]:
    with open(home.lock_file, "a") as file:
        try:
            fcntl.flock(file, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            raise HomeBusyError(
                f"Another run is using {home.root}. Try again when it has finished."
            ) from None
        yield
