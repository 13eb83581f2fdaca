"""Hands each document of a file to its reader."""

import hashlib
import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase

from pipeline.home.settings import Limits, TableOptions, TableRule
from pipeline.ingest.containers import codes
from pipeline.ingest.containers.unpacking import Document
from pipeline.ingest.filings.reader import read_filing
from pipeline.ingest.reading import Reading, RefusalError
from pipeline.ingest.register import read_register
from pipeline.ingest.tables import read_table


def fingerprint(*texts: str) -> str:
    return hashlib.sha256("\0".join(texts).encode(errors="backslashreplace")).hexdigest()


@dataclass(frozen=True)
class Entry:
    """What became of a document: read, skipped or rejected."""

    source: str
    content_id: str
    document_id: str
    outcome: str
    reading: Reading
    is_table: bool = False


@dataclass(frozen=True)
class Readers:
    limits: Limits = field(default_factory=Limits)
    rules: Sequence[TableRule] = ()

    def options_for(self, source: str) -> TableOptions:
        """Every rule that matches counts; a later one overrides an earlier."""
        stated: dict = {}
        path = "/" + source.replace("!", "/")
        for rule in self.rules:
            if fnmatchcase(path, f"*/{rule.match.lstrip('/')}"):
                fields = rule.model_dump(exclude_defaults=True, exclude={"match"})
                stated |= fields | {"columns": stated.get("columns", {}) | rule.columns}
        return TableOptions(**stated)

    def read(self, document: Document) -> Entry:
        source, content = document.source, document.content
        content_id = document_id = document.content_id or fingerprint(source)
        is_table = isinstance(content, bytes) and not document.is_json
        name = re.split(r"[/!]", source)[-1]
        try:
            if isinstance(content, RefusalError):
                raise content
            if is_table:
                options = self.options_for(source)
                if options != TableOptions():  # the same bytes in another unit are other figures
                    document_id = fingerprint(content_id, options.model_dump_json(exclude_defaults=True))
                reading = read_table(content, name, options, self.limits)
            else:
                reading = read_register(content, name) if document.is_json else read_filing(content)
            return Entry(source, content_id, document_id, "read", reading, is_table)
        except RefusalError as refusal:
            issue = refusal.issue
        except (OSError, MemoryError):
            raise
        except Exception as error:  # one odd file must not cost the night; its text stays out of the log
            issue = RefusalError(codes.READER_FAILED, f"The reader failed with {type(error).__name__}.").issue
        outcome = "skipped" if issue.code.severity == "info" else "rejected"
        return Entry(source, content_id, document_id, outcome, Reading("refused", {}, [issue]), is_table)
