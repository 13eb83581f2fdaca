"""What the home remembers of its runs. Unlike the database, it cannot be rebuilt from the lake.

Each run leaves one folder. A published run's folder is written under a pending name before the
database is swapped, and renamed after, so a crash in between is put right by `settle`.
"""

from collections.abc import Mapping
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from pipeline import durable
from pipeline.engine import Connection, connect
from pipeline.lake.parts import table_files
from pipeline.lake.views import create_parquet_view

_TEXT, _DATE, _COUNT = pa.string(), pa.date32(), pa.int64()
_COUNTS = (
    *("files_found", "files_loaded", "files_duplicate", "files_skipped", "files_rejected"),
    *("files_new", "files_newly_rejected", "ledger_entries", "companies", "statements"),
)

SCHEMAS = {
    "runs": pa.schema(
        {"run_id": _TEXT, "as_of": _DATE, "started_at": pa.timestamp("us"), "status": _TEXT}
        | dict.fromkeys(_COUNTS, _COUNT)
    ),
    "checks": pa.schema(
        dict.fromkeys(("run_id", "suite", "check_name", "severity", "outcome", "detail"), _TEXT)
    ),
    # Only for a blocked run: a published one has them in its database.
    "input_issues": pa.schema(
        {"run_id": _TEXT, "first_run_id": _TEXT, "source": _TEXT, "row_number": _COUNT}
        | dict.fromkeys(("company_id", "severity", "code", "detail"), _TEXT)
    ),
    "ratings": pa.schema(
        {
            "run_id": _TEXT,
            "as_of": _DATE,
            "company_id": _TEXT,
            "status": _TEXT,
            "grade": _TEXT,
            "grade_rank": pa.int32(),
            "pd_1y": pa.float64(),
            "pd_3y": pa.float64(),
            "period_end": _DATE,
            "document_id": _TEXT,
            "last_event_date": _DATE,
            "method": _TEXT,
        }
    ),
}


def create_history_views(connection: Connection, history: Path, prefix: str = "recorded_") -> None:
    runs = sorted(history.glob("run-*"))
    for table, schema in SCHEMAS.items():
        create_parquet_view(connection, prefix + table, schema, table_files(runs, table))


def open_history(history: Path) -> Connection:
    connection = connect()
    create_history_views(connection, history, prefix="")
    return connection


def write_pending(history: Path, run_id: str, tables: Mapping[str, pa.Table]) -> None:
    durable.remove(history / f"pending-{run_id}")
    with durable.staged(history / f"pending-{run_id}") as folder:
        folder.mkdir()
        for table, rows in tables.items():
            if len(rows):
                schema = SCHEMAS[table]
                pq.write_table(
                    rows.select(schema.names).cast(schema), folder / f"{table}.parquet", compression="zstd"
                )


def confirm(history: Path, run_id: str) -> None:
    durable.remove(history / f"run-{run_id}")  # an earlier try of the same run, which was blocked
    durable.commit(history / f"pending-{run_id}", history / f"run-{run_id}")


def settle(history: Path, published_run_id: str | None) -> None:
    """Keeps a pending record if its database was published, and forgets it otherwise. Needs the lock."""
    for folder in history.glob("pending-*"):
        if folder.name == f"pending-{published_run_id}":
            confirm(history, str(published_run_id))
        else:
            durable.remove(folder)
