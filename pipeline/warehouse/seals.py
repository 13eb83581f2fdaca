"""Tells whether a database is still as it was published.

A kept version and the published file are two names of one file, and it stays writable, because DuckDB's
default mode needs that. So a client that writes to the one changes the other.
"""

import hashlib
from pathlib import Path

import duckdb

from pipeline.warehouse.database import open_database
from pipeline.warehouse.history import recorded_seal, rows_sql

# Every checkpoint rewrites one of the three headers that begin a DuckDB file, and a change can reach the file
# in no other way. So they show any change, without reading gigabytes.
_HEADER_BYTES = 3 * 4096

_AGREES_WITH_ITS_RECORD = """
    with run as (from ({runs}) where run_id = $1),
    last_ratings as (
        select company_id, status, grade, pd_1y, pd_3y, period_end
        from rating_history
        qualify run_id = max(run_id) over (partition by company_id)
    )
    select
        companies = (select count(*) from companies)
        and companies = (select count(*) from ratings semi join last_ratings using (company_id))
        and statements = (select count(*) from statements)
        and statements = (select count(*) from model_scores)
        and not exists (
            select company_id, status, grade, pd_1y, pd_3y, period_end from ratings except from last_ratings
        )
    from run
"""


def seal_of(database: Path) -> str:
    with database.open("rb") as file:
        return hashlib.sha256(file.read(_HEADER_BYTES)).hexdigest()


def is_as_published(database: Path, history: Path, run_id: str) -> bool:
    """Format 1 kept no seals. Its databases are judged by their ratings and their counts of rows."""
    with open_database(database) as connection:
        if seal := recorded_seal(history, run_id):
            return seal == seal_of(database)
        try:
            select = _AGREES_WITH_ITS_RECORD.format(runs=rows_sql(history, "runs"))
            return connection.execute(select, [run_id]).fetchall() == [(True,)]
        except (duckdb.CatalogException, duckdb.BinderException):
            return False
