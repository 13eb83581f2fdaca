"""The members of ZIP and tar archives, as streams. No member's name ever becomes a path on disk."""

import lzma
import struct
import tarfile
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from typing import IO, Any, Self

from pipeline.ingest.containers import codes, sniffing
from pipeline.ingest.reading import RefusalError

Opener = Callable[[], IO[bytes]]

# What the standard library raises on damaged archives.
DAMAGE = (
    zipfile.BadZipFile,
    tarfile.TarError,
    zlib.error,
    lzma.LZMAError,
    struct.error,
    EOFError,
    OSError,
    ValueError,
    OverflowError,
    NotImplementedError,
)

_ENCRYPTED, _UTF8_NAME = 0x1, 0x800


def is_workbook(archive: zipfile.ZipFile) -> bool:
    names = archive.NameToInfo
    return (
        "xl/workbook.xml" in names
        or "xl/workbook.bin" in names
        or {"content.xml", "mimetype"} <= names.keys()
    )


def is_office_document(archive: zipfile.ZipFile) -> bool:
    return "[Content_Types].xml" in archive.NameToInfo


def is_esef_package(archive: zipfile.ZipFile) -> bool:
    """One folder with an ESEF index. If other files were packed beside it, each member is looked at."""
    names = [name for name in archive.NameToInfo if not name.endswith("/")]
    index = next(filter(sniffing.is_esef_index, names), None)
    folder = index.rpartition("META-INF/")[0] if index else ""
    return bool(folder) and all(name.startswith(folder) for name in names)


def zip_members(archive: zipfile.ZipFile) -> list[tuple[str, Opener]]:
    members = [member for member in archive.infolist() if not member.filename.endswith(("/", "\\"))]
    return [(_member_name(member), partial(_open_member, archive, member)) for member in members]


def _member_name(member: zipfile.ZipInfo) -> str:
    name = member.filename.replace("\\", "/")
    if member.flag_bits & _UTF8_NAME or name.isascii():
        return name
    with suppress(UnicodeError):
        return name.encode("cp437").decode()
    return name.encode("cp437", "replace").decode("cp852")  # what Polish Windows writes


def _open_member(archive: zipfile.ZipFile, member: zipfile.ZipInfo) -> IO[bytes]:
    if member.flag_bits & _ENCRYPTED:
        raise RefusalError(codes.UNSUPPORTED_ARCHIVE, "The ZIP has a password. Pack it again without one.")
    # zipfile cannot bound how much the other methods unpack at a time.
    if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
        raise RefusalError(codes.UNSUPPORTED_ARCHIVE, "A rare ZIP compression. Pack it again with Deflate.")
    return archive.open(member)


class _CheckedHeader(tarfile.TarInfo):
    """tarfile takes a damaged header for the end of the archive, and silently drops the rest."""

    @classmethod
    def fromtarfile(cls, archive: Any) -> Self:
        try:
            return super().fromtarfile(archive)
        except tarfile.HeaderError as error:
            if type(error).__name__ == "EOFHeaderError":
                raise
            raise tarfile.ReadError("damaged header") from error


def tar_members(stream: IO[bytes]) -> Iterator[tuple[str, Opener]]:
    with tarfile.open(fileobj=stream, mode="r|", tarinfo=_CheckedHeader) as archive:
        while member := archive.next():
            archive.members.clear()  # type: ignore[attr-defined]  # or it keeps every header
            if member.isfile():
                yield member.name, partial(archive.extractfile, member)  # type: ignore[misc]
