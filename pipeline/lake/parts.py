"""Parts: immutable folders of Parquet files, one file a table, that appear whole or not at all."""

import os
import uuid
from collections.abc import Iterable, Mapping, Sequence
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from pipeline import durable
from pipeline.lake.schemas import SCHEMAS

# A merged part names in this file the parts whose rows it holds. They stop counting as it appears.
REPLACES = "replaces.txt"


def list_parts(lake: Path) -> list[Path]:
    """The parts that count: together they hold each row once. They stay readable for a day at least."""
    stored = stored_parts(lake)
    replaced = merged_into(stored)
    return [part for part in stored if part not in replaced]


def stored_parts(lake: Path) -> list[Path]:
    return sorted(lake.glob("part-*"))


def merged_into(parts: Sequence[Path]) -> set[Path]:
    """All that these parts replace, whether or not it is still stored."""
    return {old for part in parts for old in parts_replaced_by(part)}


def parts_replaced_by(part: Path) -> list[Path]:
    try:
        return [part.parent / name for name in (part / REPLACES).read_text(errors="replace").split()]
    except FileNotFoundError:
        return []


def table_files(parts: Sequence[Path], table: str) -> list[Path]:
    """A part that is gone is an error, not a part without the table."""
    name = f"{table}.parquet"
    return [part / name for part in parts if name in os.listdir(part)]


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
    return write_part(lake, ((table, conform(table, rows)) for table, rows in tables.items() if len(rows)))


def write_part(lake: Path, tables: Iterable[tuple[str, pa.Table]], replaces: Sequence[Path] = ()) -> Path:
    part = lake / f"part-{uuid.uuid4().hex}"
    with durable.staged(part) as folder:
        folder.mkdir()
        for table, rows in tables:
            pq.write_table(rows, folder / f"{table}.parquet", compression="zstd")
        if replaces:
            (folder / REPLACES).write_text("".join(f"{old.name}\n" for old in replaces))
    return part
