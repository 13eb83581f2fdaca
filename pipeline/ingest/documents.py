"""Passes each document of a file to its reader, and gives the result an id."""

import hashlib
import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from functools import cached_property, partial

import pyarrow as pa

from pipeline.home.settings import Limits
from pipeline.ingest.containers import codes
from pipeline.ingest.containers.unpacking import Document
from pipeline.ingest.filings.reader import read_filing
from pipeline.ingest.reading import Reading, RefusalError
from pipeline.ingest.register import read_register
from pipeline.ingest.tables import read_table
from pipeline.ingest.tables.codes import READER_STOPPED
from pipeline.ingest.tables.formats.parquet import partition_of
from pipeline.lake import options
from pipeline.lake.options import Instructions, KnownTable, fingerprint
from pipeline.lake.revisions import REVISIONS


def printable(path: str) -> str:
    """File names need not be UTF-8, but the lake's text must be."""
    return path if path.isascii() else path.encode(errors="backslashreplace").decode()


@dataclass(frozen=True)
class Sighting:
    """One document found at one path, with the result of reading it."""

    source: str
    content_id: str
    document_id: str
    reader: str
    reading: Reading
    options: str | None = None
    new_flags: KnownTable | None = None  # if tonight's flags changed them
    is_frozen: bool = False  # it was not read: see KnownTable.frozen_document_id

    @property
    def outcome(self) -> str:
        if self.reading.kind != "refused":
            return "read"
        return "skipped" if self.reading.issues[0].code.severity == "info" else "rejected"

    @property
    def revision(self) -> int | None:
        return None if self.is_frozen else REVISIONS[self.reader]

    @cached_property
    def reading_id(self) -> str:
        """A digest of the result, so that reading a file again stores nothing unless the result differs."""
        if self.is_frozen:
            return self.document_id
        digest = hashlib.sha256(self.document_id.encode())
        for issue in self.reading.issues:
            fields = (issue.code.name, issue.code.severity, issue.detail, issue.company_id, issue.row_number)
            digest.update(ascii(fields).encode())
        for table, rows in self.reading.rows.items():
            digest.update(table.encode())
            digest.update(_serialised(rows) if isinstance(rows, pa.Table) else ascii(rows).encode())
        return digest.hexdigest()[:32]


@dataclass(frozen=True)
class Readers:
    limits: Limits = field(default_factory=Limits)
    instructions: Instructions = field(default_factory=Instructions)
    known_tables: dict[str, KnownTable] = field(default_factory=dict)

    def read(self, document: Document) -> Sighting:
        source, content = printable(document.source), document.content
        # An empty or unreadable file has no content to hash, so its name identifies it.
        content_id = document.content_id or fingerprint("name", name_of(source))
        if isinstance(content, RefusalError):
            return Sighting(source, content_id, content_id, "container", _refusal(content))
        if not isinstance(content, bytes):
            return Sighting(source, content_id, content_id, "filing", _attempt(partial(read_filing, content)))
        if document.is_json:
            reading = _attempt(partial(read_register, content, name_of(source)))
            return Sighting(source, content_id, content_id, "register", reading)
        return self._read_table(source, content, content_id)

    def _read_table(self, source: str, content: bytes, content_id: str) -> Sighting:
        # `year=2023/part.parquet` and `year=2024/part.parquet` are different tables, even with equal bytes.
        if partition := partition_of(content, source):
            content_id = fingerprint(content_id, *map("=".join, partition))
        known = self.known_tables.get(content_id, KnownTable()).seen_at(source)
        self.known_tables[content_id] = known  # for a copy of it that comes later tonight
        table = self.instructions.with_flags(known)
        if table.frozen_document_id:
            kept = Reading("table", {})
            return Sighting(source, content_id, table.frozen_document_id, "table", kept, is_frozen=True)
        stated = self.instructions.options(table)
        # Use the name first seen: a portfolio is named after its file, and a renamed copy must read the same.
        name = name_of(table.first_source or source)
        reading = _attempt(
            partial(read_table, content, name, options.table_options(stated), self.limits, partition)
        )
        document_id = options.document_id(content_id, stated)
        sighting = Sighting(source, content_id, document_id, "table", reading, options.as_json(stated))
        # Forget flags that refused the table, or a mistyped one would refuse it every night.
        will_be_retried = any(issue.code is READER_STOPPED for issue in reading.issues[:1])
        are_flags_kept = sighting.outcome == "read" or will_be_retried or self.instructions.forget_flags
        return replace(sighting, new_flags=table) if are_flags_kept and table != known else sighting


def _attempt(read: Callable[[], Reading]) -> Reading:
    try:
        return read()
    except RefusalError as refusal:
        return _refusal(refusal)
    except (OSError, MemoryError):
        raise
    except Exception as error:  # one odd file must not stop the night; its text stays out of the log
        return _refusal(RefusalError(codes.READER_FAILED, f"The reader failed with {type(error).__name__}."))


def _refusal(refusal: RefusalError) -> Reading:
    return Reading("refused", refusal.kept, [refusal.issue], rows_rejected=refusal.rows)


def name_of(source: str) -> str:
    return re.split(r"[/!]", source)[-1]


def _serialised(rows: pa.Table) -> pa.Buffer:
    stream = pa.BufferOutputStream()
    with pa.ipc.new_stream(stream, rows.schema) as writer:
        writer.write_table(rows.combine_chunks())
    return stream.getvalue()
