"""How a night fails, in words that its operator can act on."""

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager

from pipeline.errors import KrscoreError

_NO_ROOM = [os.strerror(code) for code in (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)]


class ExportError(KrscoreError):
    """The database is published, but its copies are behind."""


@contextmanager
def explaining_shortages() -> Iterator[None]:
    """Python, Arrow and DuckDB each have their own errors for a full disk, but all quote the system's."""
    import duckdb

    try:
        yield
    except (OSError, duckdb.Error) as error:
        if shortage := next((words for words in _NO_ROOM if words in str(error)), None):
            raise KrscoreError(
                f"The disk is full ({shortage}). Nothing is lost: make room, and run again."
            ) from error
        if isinstance(error, duckdb.OutOfMemoryException):
            raise KrscoreError(
                "There is not enough memory. Nothing is lost: raise `resources.memory_mb` in krscore.toml, "
                "and run again."
            ) from error
        raise


def cause_of(error: BaseException) -> str:
    if isinstance(error, KrscoreError):
        return str(error)
    first_line = str(error).strip().partition("\n")[0]
    return f"{type(error).__name__}: {first_line}".removesuffix(": ")
