"""Unpacks a file's nested containers into documents, within the size and depth limits."""

import bz2
import errno
import gzip
import hashlib
import io
import lzma
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from typing import IO, Any

from pipeline.home.settings import Limits
from pipeline.ingest.containers import archives, codes, envelopes, sniffing
from pipeline.ingest.containers.archives import Opener
from pipeline.ingest.containers.sniffing import Format
from pipeline.ingest.containers.streams import MB, Metered, Rejoined, seekable
from pipeline.ingest.containers.xml import Element, parse_xml
from pipeline.ingest.filings.recognition import find_statements
from pipeline.ingest.reading import RefusalError

_ALWAYS_UNPACKED = 250 * MB  # allowed at any ratio: a small valid archive can compress very well
_ESEF = "An ESEF package. IFRS statements are not read."
_DECOMPRESSORS: dict[Format, Callable[[IO[bytes]], Any]] = {
    Format.GZIP: gzip.open,
    Format.BZIP2: bz2.open,
    Format.XZ: lzma.open,
}


@dataclass(frozen=True)
class Document:
    """One thing to read or refuse. Its source is the file's path, then `!` and each member's name."""

    source: str
    content: bytes | Element | RefusalError
    content_id: str | None = None
    is_json: bool = False


@dataclass
class _Opened:
    """As much of a file as was read. If it is refused, these bytes identify it wherever it is moved."""

    data: bytes = b""

    def refused(self, source: str, refusal: RefusalError) -> Document:
        return Document(source, refusal, _digest(self.data, b"refused") if self.data else None)


class _BudgetSpentError(Exception):
    """Stops unpacking the whole file. A `RefusalError` stops only one member."""


class Unpacker:
    """Unpacks one file. Several workers can share a large ZIP, each taking a stripe of its members."""

    def __init__(self, size: int, limits: Limits, stripe: int = 0, stripes: int = 1) -> None:
        self._limits = limits
        self._budget = self._left = max(_ALWAYS_UNPACKED, size * limits.unpacked_ratio)
        self._stripe = slice(stripe, None, stripes)

    def documents(self, source: str, file: IO[bytes]) -> Iterator[Document]:
        try:
            yield from self._guarded(source, lambda: file, depth=0)
        except _BudgetSpentError:
            detail = (
                f"It unpacks to over {self._budget / MB:.0f} MB (limits.unpacked_ratio). The rest is unread."
            )
            yield Document(source, RefusalError(codes.TOO_LARGE, detail))

    def _spend(self, size: int) -> None:
        self._left -= size
        if self._left < 0:
            raise _BudgetSpentError

    def _guarded(self, source: str, open_stream: Callable[[], Any], depth: int) -> Iterator[Document]:
        """Turns a fault in one member into a refused document, so that the other members are still read."""
        opened = _Opened()
        try:
            if sniffing.is_litter(source):
                raise litter()
            if sniffing.is_esef_index(source):
                raise RefusalError(codes.IFRS_FILING, _ESEF)
            if depth > self._limits.nesting:
                raise RefusalError(
                    codes.TOO_DEEP, f"Nested over {self._limits.nesting} deep (limits.nesting)."
                )
            yield from self._open(source, open_stream(), depth, opened)
        except RefusalError as refusal:
            yield opened.refused(source, refusal)
        except archives.DAMAGE as error:
            if isinstance(error, OSError) and error.errno not in (None, errno.EINVAL):
                raise  # a real I/O error: a damaged archive gives only EINVAL, from a bad seek
            yield opened.refused(
                source, RefusalError(codes.BROKEN_ARCHIVE, "The archive is damaged or cut short.")
            )

    def _open(self, source: str, stream: Any, depth: int, opened: _Opened) -> Iterator[Document]:
        head = opened.data = stream.read(sniffing.HEAD_BYTES)
        if sniffing.is_empty_reply(source, head):
            raise RefusalError(
                codes.EMPTY_REPLY,
                "It is empty, as the register's current extract is for a company that was struck off. "
                "The full extract (OdpisPelny) has the answer.",
            )
        if stream.seekable():
            stream.seek(0)
        else:
            stream = Rejoined(head, stream)
        match format_ := sniffing.sniff(head):
            case Format.XML if sniffing.is_xml_workbook(head) or sniffing.is_web_table(source, head):
                yield _leaf(source, self._whole(stream, "table_mb"))
            case Format.XML:
                opened.data = self._whole(stream, "filing_mb")
                yield from self._xml(source, opened.data, depth)
            case Format.JSON:
                yield _leaf(source, self._whole(stream, "filing_mb"), is_json=True)
            case Format.TEXT | Format.BINARY_TABLE if not sniffing.is_named_as_filing(source):
                yield _leaf(source, self._whole(stream, "table_mb"))
            case Format.CADES | Format.CADES_BASE64:
                envelope = opened.data = self._whole(stream, "filing_mb")
                payload = envelopes.cades_payload(envelope, is_base64=format_ is Format.CADES_BASE64)
                yield from self._guarded(source, partial(io.BytesIO, payload), depth + 1)
            case Format.ZIP:
                yield from self._zip(source, seekable(stream), depth)
            case Format.TAR:
                yield from self._members(source, archives.tar_members(stream), depth, is_packed=False)
            case Format.GZIP | Format.BZIP2 | Format.XZ:
                yield from self._compressed(source, seekable(stream), _DECOMPRESSORS[format_], depth)
            case _:
                raise _refusal(source, format_)

    def _whole(self, stream: Any, limit_name: str) -> bytes:
        limit = int(getattr(self._limits, limit_name) * MB)
        if stream.seekable():
            is_within = stream.seek(0, io.SEEK_END) <= limit
            stream.seek(0)
            data = stream.read() if is_within else b""
        else:
            data = stream.read(limit + 1)
            is_within = len(data) <= limit
        if not is_within:
            raise RefusalError(codes.TOO_LARGE, f"Larger than {limit / MB:g} MB (limits.{limit_name}).")
        return data

    def _xml(self, source: str, data: bytes, depth: int) -> Iterator[Document]:
        root = parse_xml(data)
        if statements := find_statements(root):
            for name, statement in _numbered(source, statements):
                yield Document(name, statement, _digest(data, name.removeprefix(source).encode()))
        else:
            for name, payload in _numbered(source, envelopes.xml_payloads(root)):
                yield from self._guarded(name, partial(io.BytesIO, payload), depth + 1)

    def _zip(self, source: str, stream: IO[bytes], depth: int) -> Iterator[Document]:
        with zipfile.ZipFile(stream) as archive:
            if archives.is_workbook(archive):
                yield _leaf(source, self._whole(stream, "table_mb"))
            elif archives.is_office_document(archive):
                raise RefusalError(codes.OTHER_FORMAT, "An office document, not a workbook.")
            elif archives.is_esef_package(archive):
                raise RefusalError(codes.IFRS_FILING, _ESEF)
            else:
                members = archives.zip_members(archive)
                yield from self._members(source, members[self._stripe] if depth == 0 else members, depth)

    def _members(
        self, source: str, members: Iterable[tuple[str, Opener]], depth: int, *, is_packed: bool = True
    ) -> Iterator[Document]:
        spend = self._spend if is_packed else lambda size: None
        is_empty = True
        for name, open_member in members:
            is_empty = False
            yield from self._guarded(f"{source}!{name}", partial(_metered, open_member, spend), depth + 1)
        if is_empty:
            raise RefusalError(codes.EMPTY_FILE, "The archive holds no files.")

    def _compressed(
        self, source: str, stream: IO[bytes], decompress: Callable[[IO[bytes]], Any], depth: int
    ) -> Iterator[Document]:
        # The checksum is at the end, so read the stream through once before loading any member.
        # A truncated stream passes this check: the members before the cut can still be read.
        left = self._left
        with suppress(EOFError):
            unpacked = Metered(decompress(stream), self._spend)
            while unpacked.read(MB):
                pass
        self._left = left
        stream.seek(0)
        yield from self._guarded(
            source, partial(_metered, partial(decompress, stream), self._spend), depth + 1
        )


def litter() -> RefusalError:
    return RefusalError(codes.SYSTEM_FILE, "A system or temporary file.")


def _metered(open_stream: Opener, spend: Callable[[int], None]) -> Metered:
    return Metered(open_stream(), spend)


def _numbered(source: str, items: list[Any]) -> list[tuple[str, Any]]:
    return [(source if index == 1 else f"{source}!{index}", item) for index, item in enumerate(items, 1)]


def _digest(data: bytes, suffix: bytes = b"") -> str:
    digest = hashlib.sha256(data)
    digest.update(suffix)
    return digest.hexdigest()


def _leaf(source: str, data: bytes, *, is_json: bool = False) -> Document:
    return Document(source, data, _digest(data), is_json)


def _refusal(source: str, format_: Format) -> RefusalError:
    if format_ is Format.PDF:
        return RefusalError(codes.PDF, "A PDF. Only XML filings are read, so IFRS statements are not.")
    if format_ is Format.OTHER_ARCHIVE:
        return RefusalError(codes.UNSUPPORTED_ARCHIVE, "A 7z, RAR or Zstandard archive. Use ZIP or tar.")
    if not sniffing.is_named_as_input(source):
        return RefusalError(codes.OTHER_FORMAT, "Not a filing, table, register extract or archive.")
    if format_ is Format.EMPTY:
        return RefusalError(codes.EMPTY_FILE, "The file is empty.")
    return RefusalError(
        codes.UNKNOWN_CONTENT, "Invalid bytes: the content is not of the kind that the name says."
    )
