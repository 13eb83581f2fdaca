"""Gathers what was read, and commits it to the lake a part at a time."""

from collections import defaultdict
from datetime import date
from pathlib import Path
from typing import Any

import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from pipeline.ingest.documents import Entry
from pipeline.lake.parts import commit_part, conform, list_parts, table_files
from pipeline.lake.schemas import SCHEMAS

_DOCUMENTS_A_PART = 5000
_ROWS_A_PART = 500_000


def printable(path: str) -> str:
    """File names need not be UTF-8, but the lake's text must be."""
    return path if path.isascii() else path.encode(errors="backslashreplace").decode()


class Batch:
    """A ledger entry and the rows that it stands for always land in the same part."""

    def __init__(self, lake: Path, run_id: str, ingested_on: date) -> None:
        self._lake, self._run_id, self._ingested_on = lake, run_id, ingested_on
        self._documents: list[tuple[dict[str, Any], Entry]] = []
        self._files: list[dict[str, Any]] = []
        self._table_rows = 0

    def __len__(self) -> int:
        return len(self._documents)

    @property
    def is_full(self) -> bool:
        return len(self) >= _DOCUMENTS_A_PART or self._table_rows >= _ROWS_A_PART

    def add_document(self, place: dict[str, Any], outcome: Entry) -> None:
        self._documents.append((place, outcome))
        self._table_rows += sum(len(rows) for rows in outcome.reading.rows.values())

    def add_file(self, entry: dict[str, Any]) -> None:
        self._files.append({**entry, "run_id": self._run_id})

    def drop_last(self, count: int) -> None:
        del self._documents[max(0, len(self) - count) :]

    def commit(self) -> None:
        if not self._documents and not self._files:
            return
        records: dict[str, list[dict[str, Any]]] = defaultdict(list, files=self._files)
        tables: dict[str, list[pa.Table]] = defaultdict(list)
        known = self._already_in_lake()
        for place, outcome in self._documents:
            records["documents"].append(self._ledger_entry(place, outcome))
            if outcome.outcome == "read":
                if outcome.document_id in known:
                    continue
                known.add(outcome.document_id)
            records["issues"] += self._issues(outcome)
            for name, rows in outcome.reading.rows.items():
                if isinstance(rows, pa.Table):
                    ids = pa.repeat(outcome.document_id, len(rows))
                    tables[name].append(conform(name, rows.append_column("document_id", ids)))
                else:
                    records[name] += ({**row, "document_id": outcome.document_id} for row in rows)
        for name, rows in records.items():
            tables[name].append(pa.Table.from_pylist(rows, SCHEMAS[name]))
        commit_part(self._lake, {name: pa.concat_tables(pieces) for name, pieces in tables.items()})
        self._documents, self._files, self._table_rows = [], [], 0

    def _ledger_entry(self, place: dict[str, Any], outcome: Entry) -> dict[str, Any]:
        return {
            **place,
            "run_id": self._run_id,
            "source": printable(outcome.source),
            "content_id": outcome.content_id,
            "document_id": outcome.document_id,
            "kind": outcome.reading.kind,
            "outcome": outcome.outcome,
            "ingested_on": self._ingested_on,
        }

    def _issues(self, outcome: Entry) -> list[dict[str, Any]]:
        return [
            {
                "run_id": self._run_id,
                "document_id": outcome.document_id,
                "company_id": issue.company_id,
                "row_number": issue.row_number,
                "severity": issue.code.severity,
                "code": issue.code.name,
                "detail": printable(issue.detail),
            }
            for issue in outcome.reading.issues
        ]

    def _already_in_lake(self) -> set[str]:
        """Two workers can still store one document at the same moment; the build counts it once."""
        ours = pa.array([outcome.document_id for _, outcome in self._documents], pa.string())
        known: set[str] = set()
        for path in table_files(list_parts(self._lake), "documents"):
            ledger = pq.ParquetFile(path).read(["document_id", "outcome"], use_threads=False)
            ids = ledger["document_id"].filter(pc.equal(ledger["outcome"], "read"))
            known.update(ids.filter(pc.is_in(ids, ours)).to_pylist())
        return known
