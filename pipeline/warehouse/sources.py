"""Where the build begins: views of the lake, the history, and the files that a run found."""

from collections.abc import Sequence
from pathlib import Path

import pyarrow as pa

from pipeline.formats.lake import with_reading_id
from pipeline.lake.parts import table_files
from pipeline.lake.schemas import SCHEMAS
from pipeline.lake.views import parquet_sql, stored_rows_sql
from pipeline.warehouse import history
from pipeline.warehouse.build import Build


def lake(build: Build, table: str) -> str:
    select = stored_rows_sql(SCHEMAS[table], table_files(build.inputs.parts, table))
    return with_reading_id(select) if "reading_id" in SCHEMAS[table].names else select


def recorded(build: Build, table: str) -> str:
    return history.rows_sql(build.inputs.history, table)


def replayed_months(build: Build) -> str:
    return history.months_sql(build.inputs.history)


def found_files(build: Build) -> str:
    assert build.inputs.found_files
    return parquet_sql([build.inputs.found_files])


def table_figures(build: Build) -> str:
    """The rows of statement tables, which need no mapping."""
    return _keyed(build, "table_statements", -1)


def filed_lines(build: Build) -> str:
    """XML filings as they were read. A reading never changes, so a family table may look its own up here."""
    return _keyed(build, "filings", 1)


def _keyed(build: Build, table: str, sign: int) -> str:
    no_rows, files = no_keyed_rows_sql(SCHEMAS[table]), table_files(build.inputs.parts, table)
    return with_reading_id(f"{no_rows} union all by name {keyed_rows_sql(files, sign)}" if files else no_rows)


def no_keyed_rows_sql(schema: pa.Schema) -> str:
    return f"select *, 0::bigint as row_key from ({stored_rows_sql(schema, [])})"


def keyed_rows_sql(files: Sequence[Path], sign: int) -> str:
    """The files' rows, each with a `row_key` made from its place: positive for XML, negative for tables.

    No column would do for a key, because two workers can store the same document.
    """
    key = f"{sign} * (1 + (file_index::bigint << 32) + file_row_number) as row_key"
    return parquet_sql(files).replace("select *", f"select *, {key}", 1)
