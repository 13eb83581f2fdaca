"""One file to read, and how it is opened on a disk."""

import os
import stat
from collections.abc import Iterator
from typing import Any, NamedTuple

from pipeline.home.settings import Limits
from pipeline.ingest.containers import codes
from pipeline.ingest.containers.unpacking import Document, Unpacker
from pipeline.ingest.reading import RefusalError


class Task(NamedTuple):
    """A file, an object in a bucket, or every `stripes`-th member of a large ZIP."""

    path: str
    size: int
    stripe: int = 0
    stripes: int = 1
    etag: str | None = None  # of an object, as it was listed


class LocalFile:
    def __init__(self, task: Task) -> None:
        self._task = task

    def signature(self) -> dict[str, Any]:
        """The ledger's columns by which a later run tells that it has not changed."""
        try:
            status = os.stat(self._task.path)
        except OSError:
            return {}
        return {"size": status.st_size, "modified_ns": status.st_mtime_ns, "changed_ns": status.st_ctime_ns}

    def documents(self, limits: Limits) -> Iterator[Document]:
        path, stripe, stripes = self._task.path, self._task.stripe, self._task.stripes
        try:
            status = os.stat(path)
            if stat.S_ISDIR(status.st_mode):
                os.listdir(path)  # discovery passes on only folders that it could not list: get the cause
            if not stat.S_ISREG(status.st_mode):
                yield Document(path, RefusalError(codes.OTHER_FORMAT, "Not a regular file."))
                return
            with open(path, "rb", buffering=0) as file:
                yield from Unpacker(status.st_size, limits, stripe, stripes).documents(path, file)
        except OSError as error:
            yield Document(path, RefusalError(codes.UNREADABLE_FILE, f"{error.strerror}."))
