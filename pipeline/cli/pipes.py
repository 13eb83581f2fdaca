"""Output whose reader has gone, as in `krscore query | head`.

What is written after that is dropped, and the command goes on. So its work is never cut short, and its exit
code is the one that it would have had.
"""

import io
import sys
from typing import Any, TextIO


class _Pipe(io.FileIO):
    has_reader = True

    def write(self, data: Any, /) -> int:
        try:
            return super().write(data)
        except (BrokenPipeError, ConnectionResetError):  # some shells make a pipe of sockets
            self.has_reader = False
            return len(data)


def outlive_readers() -> None:
    """Streams that a calling program has put in place are left as they are."""
    if sys.__stdout__ and sys.stdout is sys.__stdout__:
        sys.stdout = _reopened(sys.__stdout__)
    if sys.__stderr__ and sys.stderr is sys.__stderr__:
        sys.stderr = _reopened(sys.__stderr__)


def has_reader(stream: TextIO) -> bool:
    raw = getattr(getattr(stream, "buffer", None), "raw", None)
    return not isinstance(raw, _Pipe) or raw.has_reader


def _reopened(stream: io.TextIOWrapper) -> TextIO:
    stream.flush()
    return io.TextIOWrapper(
        io.BufferedWriter(_Pipe(stream.fileno(), "w", closefd=False)),
        stream.encoding,
        stream.errors,
        line_buffering=stream.line_buffering or stream.write_through,
    )
