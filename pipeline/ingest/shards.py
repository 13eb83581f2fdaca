"""Shards: lists of files that one worker reads into the lake. Reading one twice does no harm."""

import json
from collections.abc import Callable
from dataclasses import dataclass
from datetime import date
from pathlib import Path

import pyarrow.parquet as pq

from pipeline import durable
from pipeline.home.settings import Limits, TableRule
from pipeline.ingest.batch import Batch
from pipeline.ingest.containers import codes
from pipeline.ingest.containers.sniffing import is_litter
from pipeline.ingest.containers.unpacking import Document, litter
from pipeline.ingest.documents import Readers, printable
from pipeline.ingest.downloads import Download, download_in_order
from pipeline.ingest.files import LocalFile, Task
from pipeline.ingest.reading import RefusalError
from pipeline.lake.options import Instructions, KnownTable, fingerprint
from pipeline.stores import is_address

# Files that all shards share, in the shards' folder. Each holds the table of that name in sql/ledger.
KNOWN_TABLES = "known_tables.parquet"
STORED_READINGS = "stored_readings.npy"
SHARED_FILES = (KNOWN_TABLES, STORED_READINGS)


def limits_fingerprint(limits: Limits) -> str:
    """A rejected file is tried again when this changes."""
    return fingerprint(limits.model_dump_json())[:16]


@dataclass(frozen=True)
class Shard:
    run_id: str
    ingested_on: date
    readers: Readers
    tasks: list[Task]
    stored_readings: Path | None = None

    def save(self, path: Path) -> None:
        fields = {
            "run_id": self.run_id,
            "ingested_on": self.ingested_on.isoformat(),
            "limits": self.readers.limits.model_dump(),
            "rules": [rule.model_dump() for rule in self.readers.instructions.rules],
            "flags": self.readers.instructions.flags,
            "forget_flags": self.readers.instructions.forget_flags,
            "tasks": self.tasks,
        }
        durable.write_text(path, json.dumps(fields))

    @classmethod
    def load(cls, path: Path) -> "Shard":
        fields = json.loads(path.read_text())
        rules = [TableRule(**rule) for rule in fields["rules"]]
        known = pq.ParquetFile(path.with_name(KNOWN_TABLES)).read().to_pylist()
        readers = Readers(
            Limits(**fields["limits"]),
            Instructions(rules, fields["flags"], fields["forget_flags"]),
            {row["content_id"]: KnownTable.of(row) for row in known},
        )
        tasks = [Task(*task) for task in fields["tasks"]]
        return cls(
            fields["run_id"],
            date.fromisoformat(fields["ingested_on"]),
            readers,
            tasks,
            path.with_name(STORED_READINGS),
        )

    def ingest(self, lake: Path, on_file: Callable[[], None] = lambda: None) -> None:
        batch = Batch(lake, self.run_id, self.ingested_on, self.stored_readings)
        limits = {"reader": limits_fingerprint(self.readers.limits)}
        downloads = download_in_order([task for task in self.tasks if is_address(task.path)])
        for task in self.tasks:
            file = next(downloads) if is_address(task.path) else LocalFile(task)
            batch.add_file(self._read(task, file, batch) | limits)
            if batch.is_full:
                batch.commit()
            on_file()
        batch.commit()

    def _read(self, task: Task, file: LocalFile | Download, batch: Batch) -> dict:
        place = {"path": printable(task.path), "stripe": task.stripe}
        before = file.signature()
        # Litter is not opened, since an upload may have ended and taken the name away.
        is_skipped = is_litter(task.path)
        documents = [Document(task.path, litter())] if is_skipped else file.documents(self.readers.limits)
        count, was_readable = 0, True
        for count, document in enumerate(documents, 1):
            # Commit before adding, not after: a file's last document must wait until we know that the file
            # did not change while it was read.
            if batch.is_full:
                batch.commit()
            sighting = self.readers.read(document)
            batch.add_document({**place, "position": count}, sighting)
            was_readable &= not any(
                issue.code is codes.UNREADABLE_FILE for issue in sighting.reading.issues[:1]
            )
        if was_readable and not is_skipped and file.signature() != before:
            batch.drop_last(count)
            changed = RefusalError(
                codes.FILE_CHANGED, "It changed while it was read. The next run reads it again."
            )
            batch.add_document({**place, "position": 0}, self.readers.read(Document(task.path, changed)))
        # A file that could not be opened is recorded without its signature, so it is tried every night.
        signature = before if was_readable else {}
        return {**place, **signature, "stripes": task.stripes}
