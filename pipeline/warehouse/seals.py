"""Tells whether a database is still as it was published.

The version kept for rollback is a hard link to the published file, so a client that writes to one changes
both. The file cannot be made read-only, because DuckDB opens files for writing by default.
"""

import hashlib
from pathlib import Path

from pipeline.formats.database import is_unchanged_without_seal
from pipeline.warehouse.database import open_database
from pipeline.warehouse.history import recorded_seal, rows_sql

# Every checkpoint rewrites one of the three headers that begin a DuckDB file, and a change can reach the file
# in no other way. So they show any change, without reading gigabytes.
_HEADER_BYTES = 3 * 4096


def seal_of(database: Path) -> str:
    with database.open("rb") as file:
        return hashlib.sha256(file.read(_HEADER_BYTES)).hexdigest()


def is_as_published(database: Path, history: Path, run_id: str) -> bool:
    with open_database(database) as connection:
        if seal := recorded_seal(history, run_id):
            return seal == seal_of(database)
        return is_unchanged_without_seal(connection, rows_sql(history, "runs"), run_id)
