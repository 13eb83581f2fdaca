"""The lake as DuckDB sees it."""

import glob
from collections.abc import Iterable, Sequence
from pathlib import Path

import pyarrow as pa

from pipeline.engine import Connection, literal
from pipeline.lake.parts import table_files
from pipeline.lake.schemas import SCHEMAS


def parquet_sql(files: Sequence[Path]) -> str:
    """A SELECT over exactly these files, whatever signs their paths hold."""
    paths = ", ".join(literal(glob.escape(str(path))) for path in files)
    return f"select * from read_parquet([{paths}], union_by_name = true, hive_partitioning = false)"


def create_parquet_view(connection: Connection, name: str, schema: pa.Schema, files: Sequence[Path]) -> None:
    """A temporary view with today's columns, however old the files are, and even if there are none."""
    connection.register("no_rows", schema.empty_table())
    connection.execute(f"create or replace temp table empty_{name} as from no_rows")
    connection.unregister("no_rows")
    stored = f" union all by name {parquet_sql(files)}" if files else ""
    connection.execute(f"create or replace temp view {name} as from empty_{name}{stored}")


def create_lake_views(connection: Connection, parts: Sequence[Path], tables: Iterable[str] = SCHEMAS) -> None:
    for table in tables:
        create_parquet_view(connection, f"lake_{table}", SCHEMAS[table], table_files(parts, table))
