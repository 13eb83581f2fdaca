"""Gathers what was read, and commits it to the lake a part at a time."""

from collections import defaultdict
from datetime import date
from pathlib import Path
from typing import Any

import pyarrow as pa

from pipeline.ingest.documents import Sighting, printable
from pipeline.lake.parts import commit_part, conform
from pipeline.lake.schemas import SCHEMAS
from pipeline.lake.stored_readings import already_stored

_DOCUMENTS_A_PART = 5000
_ROWS_A_PART = 500_000


class Batch:
    """A document's ledger entry and its rows go into the same part, so a crash cannot store only one."""

    def __init__(self, lake: Path, run_id: str, ingested_on: date, index: Path | None) -> None:
        self._lake, self._run_id, self._ingested_on, self._index = lake, run_id, ingested_on, index
        self._documents: list[tuple[dict[str, Any], Sighting]] = []
        self._files: list[dict[str, Any]] = []
        self._table_rows = 0

    def __len__(self) -> int:
        return len(self._documents)

    @property
    def is_full(self) -> bool:
        return len(self) >= _DOCUMENTS_A_PART or self._table_rows >= _ROWS_A_PART

    def add_document(self, place: dict[str, Any], sighting: Sighting) -> None:
        self._documents.append((place, sighting))
        self._table_rows += sum(len(rows) for rows in sighting.reading.rows.values())

    def add_file(self, entry: dict[str, Any]) -> None:
        self._files.append({**entry, "run_id": self._run_id})

    def drop_last(self, count: int) -> None:
        del self._documents[max(0, len(self) - count) :]

    def commit(self) -> None:
        if not self._documents and not self._files:
            return
        records: dict[str, list[dict[str, Any]]] = defaultdict(list, files=self._files)
        tables: dict[str, list[pa.Table]] = defaultdict(list)
        stored = already_stored(
            [sighting.reading_id for _, sighting in self._documents], self._lake, self._index
        )
        for place, sighting in self._documents:
            is_new = sighting.reading_id not in stored and not sighting.is_frozen
            records["documents"].append({**place, **self._ledger_entry(sighting), "is_stored": is_new})
            if sighting.new_flags:
                records["flags"].append(sighting.new_flags.flags_row(self._run_id, sighting.content_id))
            if not is_new:
                continue
            stored.add(sighting.reading_id)
            ids = {"document_id": sighting.document_id, "reading_id": sighting.reading_id}
            for name, rows in {**sighting.reading.rows, "issues": self._issues(sighting)}.items():
                if isinstance(rows, pa.Table):
                    for column, value in ids.items():
                        rows = rows.append_column(column, pa.repeat(value, len(rows)))
                    tables[name].append(conform(name, rows))
                else:
                    records[name] += ({**row, **ids} for row in rows)
        for name, rows in records.items():
            tables[name].append(pa.Table.from_pylist(rows, SCHEMAS[name]))
        commit_part(self._lake, {name: pa.concat_tables(pieces) for name, pieces in tables.items()})
        self._documents, self._files, self._table_rows = [], [], 0

    def _ledger_entry(self, sighting: Sighting) -> dict[str, Any]:
        return {
            "run_id": self._run_id,
            "ingested_on": self._ingested_on,
            "source": sighting.source,
            "content_id": sighting.content_id,
            "document_id": sighting.document_id,
            "reading_id": sighting.reading_id,
            "reader": sighting.reader,
            "revision": sighting.revision,
            "options": sighting.options,
            "outcome": sighting.outcome,
            "kind": sighting.reading.kind,
            "rows_read": sighting.reading.rows_read,
            "rows_rejected": sighting.reading.rows_rejected,
        }

    def _issues(self, sighting: Sighting) -> list[dict[str, Any]]:
        return [
            {
                "run_id": self._run_id,
                "company_id": issue.company_id,
                "row_number": issue.row_number,
                "severity": issue.code.severity,
                "code": issue.code.name,
                "detail": printable(issue.detail),
            }
            for issue in sighting.reading.issues
        ]
