"""The lake as DuckDB sees it."""

import glob
from collections.abc import Sequence
from pathlib import Path

import pyarrow as pa

from pipeline.engine import identifier, literal

_SQL_TYPES = {
    pa.string(): "varchar",
    pa.bool_(): "boolean",
    pa.int32(): "integer",
    pa.int64(): "bigint",
    pa.float64(): "double",
    pa.date32(): "date",
    pa.timestamp("us"): "timestamp",
}


def parquet_sql(files: Sequence[Path]) -> str:
    """A SELECT over exactly these files, whatever signs their paths hold."""
    paths = ", ".join(literal(glob.escape(str(path))) for path in files)
    return f"select * from read_parquet([{paths}], union_by_name = true, hive_partitioning = false)"


def stored_rows_sql(schema: pa.Schema, files: Sequence[Path]) -> str:
    """A SELECT with today's columns, however old the files are, and even if there are none."""
    columns = ", ".join(f"null::{_sql_type(field.type)} as {identifier(field.name)}" for field in schema)
    no_rows = f"select {columns} where false"
    return f"{no_rows} union all by name {parquet_sql(files)}" if files else no_rows


def _sql_type(kind: pa.DataType) -> str:
    return f"{_sql_type(kind.value_type)}[]" if pa.types.is_list(kind) else _SQL_TYPES[kind]
