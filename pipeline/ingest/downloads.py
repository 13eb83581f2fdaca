"""Fetches a shard's objects a few ahead of their reader, since each takes longer to come than to read."""

from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cache
from tempfile import SpooledTemporaryFile
from typing import TYPE_CHECKING, Any

from pipeline.home.settings import Limits
from pipeline.ingest.containers import codes
from pipeline.ingest.containers.sniffing import is_litter
from pipeline.ingest.containers.unpacking import Document, Unpacker
from pipeline.ingest.files import Task
from pipeline.ingest.reading import RefusalError
from pipeline.stores import WithheldError, addresses, open_bucket

if TYPE_CHECKING:
    from pipeline.stores.bucket import Bucket

_AHEAD = 8
_LARGEST_IN_MEMORY = 16 << 20


class Download:
    """One version of an object: the latest, even if it was replaced after it was listed.

    A server that fails says nothing about the object. That stops the shard, and the ledger gets no entry.
    """

    def __init__(self, task: Task, bucket: "Bucket") -> None:
        self._path, self._size, self._etag = task.path, task.size, task.etag
        self._refusal: RefusalError | None = None
        self._file = SpooledTemporaryFile(_LARGEST_IN_MEMORY)  # noqa: SIM115 (closed by `documents`)
        try:
            if not is_litter(task.path):
                fetched = bucket.fetch(addresses.split(task.path)[1], self._file)
                self._size, self._etag = fetched.size, fetched.etag
        except WithheldError as error:
            self._refusal = RefusalError(codes.UNREADABLE_FILE, str(error).removeprefix(f"{task.path}: "))

    def signature(self) -> dict[str, Any]:
        return {"size": self._size, "etag": self._etag}

    def documents(self, limits: Limits) -> Iterator[Document]:
        with self._file as file:
            file.seek(0)
            if self._refusal:
                yield Document(self._path, self._refusal)
            else:
                yield from Unpacker(self._size, limits).documents(self._path, file)


def download_in_order(tasks: Sequence[Task]) -> Iterator[Download]:
    bucket_named = cache(open_bucket)
    coming: deque[Future[Download]] = deque()
    with ThreadPoolExecutor(_AHEAD) as pool:
        for task in tasks:
            coming.append(pool.submit(Download, task, bucket_named(addresses.split(task.path)[0])))
            if len(coming) > _AHEAD:
                yield coming.popleft().result()
        while coming:
            yield coming.popleft().result()
