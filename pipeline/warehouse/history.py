"""What the home remembers of its runs. Unlike the database, it cannot be rebuilt from the lake.

Each run leaves one folder. A swap of the published database can be killed halfway, so its record is
first written as a pending folder. `settle` later confirms or drops it, by asking which database is in place.
"""

from collections.abc import Iterator, Mapping
from contextlib import AbstractContextManager
from datetime import date, datetime
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from pipeline import durable
from pipeline.engine import Connection, connect
from pipeline.home import Home
from pipeline.integrity.manifest import Manifest
from pipeline.lake.parts import table_files
from pipeline.lake.views import stored_rows_sql
from pipeline.warehouse.database import Publication

_TEXT, _DATE, _COUNT = pa.string(), pa.date32(), pa.int64()
_COUNTS = (
    *("files_found", "files_loaded", "files_duplicate", "files_skipped", "files_rejected"),
    *("files_new", "files_newly_rejected", "ledger_entries", "companies", "statements"),
    *("files_read_again", "files_outdated", "rows_new", "rows_newly_rejected", "statements_merged"),
    *("files_fetched", "companies_merged"),
)

SCHEMAS = {
    "runs": pa.schema(
        {"run_id": _TEXT, "as_of": _DATE, "started_at": pa.timestamp("us"), "status": _TEXT}
        | dict.fromkeys(_COUNTS, _COUNT)
        | {"method": _TEXT, "watch_pd": pa.float64()}
    ),
    "checks": pa.schema(
        dict.fromkeys(("run_id", "suite", "check_name", "severity", "outcome", "detail"), _TEXT)
    ),
    # See pipeline.home.seals.
    "seals": pa.schema({"run_id": _TEXT, "seal": _TEXT}),
    # A view has no count of rows, and its time is that of the tables that read it.
    "build_times": pa.schema(
        {"run_id": _TEXT, "table_name": _TEXT, "kind": _TEXT, "row_count": _COUNT, "seconds": pa.float64()}
    ),
    # The companies whose own rows a published run built again, or removed. The cause is `inputs`, `day` or
    # `whole_build`. What moves with the day or the sector alone, such as days overdue, puts none on it.
    "rebuilt_companies": pa.schema(dict.fromkeys(("run_id", "company_id", "cause"), _TEXT)),
    # See sql/changes/company_changes.sql. Those of a run that was rolled back still count.
    "company_changes": pa.schema(
        dict.fromkeys(("run_id", "company_id", "change"), _TEXT)
        | dict.fromkeys(("statements_changed", "facts_changed", "rating_changed"), pa.bool_())
        | dict.fromkeys(("statements_digest", "facts_digest", "rating_digest"), _COUNT)
    ),
    # Only for a blocked run: a published one has them in its database.
    "input_issues": pa.schema(
        {"run_id": _TEXT, "first_run_id": _TEXT, "source": _TEXT, "row_number": _COUNT}
        | dict.fromkeys(("company_id", "severity", "code", "detail"), _TEXT)
    ),
    # A run that stopped on an error, or died. One that is also in `runs` stopped after publishing.
    "failures": pa.schema(
        {"run_id": _TEXT, "as_of": _DATE, "started_at": pa.timestamp("us"), "cause": _TEXT, "step": _TEXT}
    ),
    "flags": pa.schema(dict.fromkeys(("run_id", "portfolio", "company_id", "code", "flag_subject"), _TEXT)),
    # Of the books that were first published on the run's day.
    "write_downs": pa.schema(
        dict.fromkeys(("run_id", "portfolio", "company_id"), _TEXT)
        | {"balance_on": _DATE, "write_down": pa.float64()}
    ),
    "alerts": pa.schema(
        dict.fromkeys(("run_id", "portfolio", "company_id", "name", "nip", "code", "words"), _TEXT)
        | dict.fromkeys(("event", "grade_before", "grade_after", "causes", "source", "unconverted"), _TEXT)
        | dict.fromkeys(("as_of", "event_date", "balance_on"), _DATE)
        | dict.fromkeys(("exposure", "credit_limit", "amount"), pa.float64())
        | {"alert_number": _COUNT, "row_count": _COUNT, "days_past_due": pa.int32()}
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
            "figures": _TEXT,
            "last_event_date": _DATE,
            "method": _TEXT,
            "is_method_change": pa.bool_(),
            "grade_basis": _TEXT,
            "grade_reason": _TEXT,
            "override_suspended_by": _TEXT,
            "has_legal_news": pa.bool_(),
        }
    ),
}

# What `krscore replay` stores, a file for each month.
MONTH = pa.schema(
    {"company_id": _TEXT, "month_end": _DATE, "status": _TEXT, "grade": _TEXT}
    | {"grade_rank": pa.int32(), "pd_1y": pa.float64()}
)


def rows_sql(history: Path | None, table: str) -> str:
    """A SELECT of one table, over all the recorded runs."""
    runs = sorted(history.glob("run-*")) if history else []
    return stored_rows_sql(SCHEMAS[table], table_files(runs, table))


def months_sql(history: Path | None) -> str:
    months = Home(history.parent).replayed_months.glob("[0-9]*.parquet") if history else []
    return stored_rows_sql(MONTH, sorted(months))


def open_history(history: Path) -> Connection:
    connection = connect()
    for table in SCHEMAS:
        connection.execute(f"create temp view {table} as {rows_sql(history, table)}")
    return connection


def recorded_status(history: Path, run_id: str) -> str | None:
    """`published`, `backfill`, `blocked` or `rolled_back`; None if the run has not come so far."""
    path = history / f"run-{run_id}" / "runs.parquet"
    return _read(path)["status"][0].as_py() if path.exists() else None


def publications(history: Path, status: str = "published") -> Iterator[Publication]:
    """The runs that have this status, the latest first."""
    for path in sorted(history.glob("run-*/runs.parquet"), reverse=True):
        (run,) = _read(path).to_pylist()
        if run["status"] == status:
            yield Publication(run["run_id"], run["as_of"])


def write_pending(history: Path, run_id: str, tables: Mapping[str, pa.Table]) -> None:
    durable.discard(history / f"pending-{run_id}")
    with durable.staged(history / f"pending-{run_id}") as folder:
        folder.mkdir()
        for table, rows in tables.items():
            if len(rows):
                _write(folder, table, rows)


def confirm(history: Path, run_id: str) -> None:
    with _changing(history, folder := history / f"run-{run_id}"):
        durable.discard(folder)  # an earlier try of the same run, which failed
        durable.commit(history / f"pending-{run_id}", folder)


def begin_rollback(history: Path) -> None:
    """Leaves the history unsettled, so that the next process completes a rollback that is killed."""
    write_pending(history, "rollback", {})


def is_rolling_back(history: Path) -> bool:
    return (history / "pending-rollback").exists()


def is_settled(history: Path) -> bool:
    return not any(history.glob("pending-*"))


def settle(history: Path, published_run_id: str | None) -> None:
    """Makes the record agree with the published database.

    Runs recorded after its run are marked as rolled back. Its own pending record is confirmed, and any
    other is dropped.
    """
    if published_run_id:
        for later in publications(history):
            if later.run_id <= published_run_id:
                break
            with _changing(history, folder := history / f"run-{later.run_id}"):
                _mark_rolled_back(folder)
        if (history / f"pending-{published_run_id}").exists():
            confirm(history, published_run_id)
    for folder in history.glob("pending-*"):
        durable.discard(folder)


def record_failure(
    history: Path, run_id: str, as_of: date, started_at: datetime, cause: str, step: str | None = None
) -> None:
    row = {"run_id": run_id, "as_of": as_of, "started_at": started_at, "cause": cause, "step": step}
    with _changing(history, path := _failure_file(history, run_id)):
        _write(path.parent, "failures", pa.Table.from_pylist([row]))


def has_failed(history: Path, run_id: str) -> bool:
    return _failure_file(history, run_id).exists()


def forget_failure(history: Path, run_id: str) -> None:
    if has_failed(history, run_id):
        with _changing(history, path := _failure_file(history, run_id)):
            durable.remove(path)


def _failure_file(history: Path, run_id: str) -> Path:
    return history / f"run-{run_id}" / "failures.parquet"


def _changing(history: Path, path: Path) -> AbstractContextManager[None]:
    return Manifest(Home(history.parent)).changing(path)


def _mark_rolled_back(folder: Path) -> None:
    """Later runs ignore what it published. That stays on file, because someone may have acted on it."""
    for name in ("ratings.parquet", "alerts.parquet", "write_downs.parquet"):
        if (folder / name).exists():
            durable.commit(folder / name, folder / f"rolled_back_{name}")
    run = _read(folder / "runs.parquet").drop_columns("status")
    _write(folder, "runs", run.append_column("status", [["rolled_back"]]))


def _read(path: Path) -> pa.Table:
    return pq.ParquetFile(path).read()


def _write(folder: Path, table: str, rows: pa.Table) -> None:
    """A column that `rows` lacks is left out, and `rows_sql` reads it as NULL."""
    schema = pa.schema(field for field in SCHEMAS[table] if field.name in rows.column_names)
    with durable.staged(folder / f"{table}.parquet") as path:
        pq.write_table(rows.select(schema.names).cast(schema), path, compression="zstd")
