"""Stream wrappers: counting the bytes read, putting bytes back, and making a stream seekable."""

import io
import shutil
import tempfile
from collections.abc import Callable
from typing import IO, Any

MB = 1_000_000


class Metered(io.RawIOBase):
    """Counts what a decompressor gives, since an archive's own sizes can lie."""

    def __init__(self, stream: IO[bytes], spend: Callable[[int], None]) -> None:
        self._stream, self._spend = stream, spend

    def read(self, size: int = -1, /) -> bytes:
        chunks = []
        while size and (chunk := self._stream.read(min(size, 16 * MB) if size > 0 else 16 * MB)):
            self._spend(len(chunk))
            chunks.append(chunk)
            size -= len(chunk) if size > 0 else 0
        return b"".join(chunks)


class Rejoined(io.RawIOBase):
    """A stream with its first bytes put back."""

    def __init__(self, head: bytes, rest: IO[bytes]) -> None:
        self._head, self._rest = head, rest

    def read(self, size: int = -1, /) -> bytes:
        taken = self._head if size < 0 else self._head[:size]
        self._head = self._head[len(taken) :]
        return taken + self._rest.read(size if size < 0 else size - len(taken))


def seekable(stream: Any) -> IO[bytes]:
    """An inner archive goes to memory, or past 64 MB to a nameless temporary file."""
    if stream.seekable():
        return stream
    copy = tempfile.SpooledTemporaryFile(64 * MB)  # noqa: SIM115 - it lives as long as its reader
    shutil.copyfileobj(stream, copy, MB)
    copy.seek(0)
    return copy
