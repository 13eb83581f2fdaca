"""Tells whether a database is still as it was published.

The version kept for rollback is a hard link to the published file, so a client that writes to one changes
both. The file cannot be made read-only, because DuckDB opens files for writing by default.
"""

import hashlib
from pathlib import Path

import pyarrow.parquet as pq

# Every checkpoint rewrites one of the three headers that begin a DuckDB file, and a change can reach the file
# in no other way. So they show any change, without reading gigabytes.
_HEADER_BYTES = 3 * 4096


def seal_of(database: Path) -> str:
    with database.open("rb") as file:
        return hashlib.sha256(file.read(_HEADER_BYTES)).hexdigest()


def recorded_seal(history: Path, run_id: str) -> str | None:
    path = history / f"run-{run_id}" / "seals.parquet"
    return pq.ParquetFile(path).read()["seal"][0].as_py() if path.exists() else None
