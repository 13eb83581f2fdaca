"""DuckDB's columns and rows, as PostgreSQL takes them."""

from __future__ import annotations

import io
from typing import TYPE_CHECKING

import pyarrow.csv

from pipeline.engine import identifier
from pipeline.export.source import Column, Source, Table

if TYPE_CHECKING:
    from psycopg import Connection

_TYPES = {
    "BOOLEAN": "boolean",
    "INTEGER": "integer",
    "BIGINT": "bigint",
    "DOUBLE": "double precision",
    "DATE": "date",
    "TIMESTAMP": "timestamp without time zone",
    "VARCHAR": "text",
}
_ROWS_A_BATCH = 20_000


def shape_of(table: Table) -> dict[str, str]:
    return {column.name: _type_of(column) for column in table.columns}


def _type_of(column: Column) -> str:
    return column.type.replace("DECIMAL", "numeric") if column.is_decimal else _TYPES.get(column.type, "text")


def definition_of(table: Table) -> str:
    return ", ".join(f"{identifier(name)} {type_}" for name, type_ in shape_of(table).items())


def copy_rows(source: Source, table: Table, select: str, connection: Connection, target: str) -> None:
    """The SELECT has the table's columns."""
    rows = source.connection.sql(f"select {', '.join(map(_storable, table.columns))} from ({select})")
    columns = ", ".join(column.sql for column in table.columns)
    with connection.cursor().copy(f"copy {target} ({columns}) from stdin (format csv)") as copy:
        for batch in rows.to_arrow_reader(_ROWS_A_BATCH):
            # Arrow quotes every text and leaves NULL bare, which is how COPY tells them apart.
            lines = io.BytesIO()
            pyarrow.csv.write_csv(batch, lines, pyarrow.csv.WriteOptions(include_header=False))
            copy.write(lines.getvalue())


def _storable(column: Column) -> str:
    if column.type in _TYPES and column.type != "VARCHAR":
        return column.sql
    # PostgreSQL's text cannot hold a zero byte.
    return f"replace({column.sql}::varchar, chr(0), '\ufffd') as {column.sql}"
