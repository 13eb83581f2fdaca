"""Parts: immutable folders of Parquet files, one file a table, that appear whole or not at all."""

import uuid
from collections.abc import Mapping, Sequence
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from pipeline import durable
from pipeline.lake.schemas import SCHEMAS


def list_parts(lake: Path) -> list[Path]:
    return sorted(lake.glob("part-*"))


def table_files(parts: Sequence[Path], table: str) -> list[Path]:
    return [path for part in parts if (path := part / f"{table}.parquet").exists()]


def conform(table: str, rows: pa.Table) -> pa.Table:
    """The rows in the lake's schema. Columns left out are NULL."""
    schema = SCHEMAS[table]
    if unknown := set(rows.column_names) - set(schema.names):
        raise ValueError(f"The lake's {table} has no column {sorted(unknown)}.")
    columns = [
        rows[field.name].cast(field.type)
        if field.name in rows.column_names
        else pa.nulls(len(rows), field.type)
        for field in schema
    ]
    return pa.Table.from_arrays(columns, schema=schema)


def commit_part(lake: Path, tables: Mapping[str, pa.Table]) -> Path:
    part = lake / f"part-{uuid.uuid4().hex}"
    with durable.staged(part) as folder:
        folder.mkdir()
        for table, rows in tables.items():
            if len(rows):
                pq.write_table(conform(table, rows), folder / f"{table}.parquet", compression="zstd")
    return part
