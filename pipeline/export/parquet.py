"""A Parquet file for each table."""

from pathlib import Path

from pipeline.engine import literal
from pipeline.export.source import Source, Table


def write_parquet(source: Source, table: Table, path: Path) -> None:
    provenance = f"{{run_id: {literal(source.run_id)}, as_of: '{source.as_of}'}}"
    source.connection.execute(
        f"copy {table.sql} to {literal(path)} (format parquet, compression snappy, kv_metadata {provenance})"
    )
