"""A Parquet file for each table."""

from pathlib import Path

from pipeline.engine import literal
from pipeline.export.source import Source, Table

# Snappy costs the least time and every reader has it. A low dictionary limit makes DuckDB stop trying
# dictionary encoding on amounts early, which halves the time and adds nothing to the size.
_OPTIONS = "format parquet, compression snappy, dictionary_size_limit 200"


def write_parquet(source: Source, table: Table, path: Path) -> None:
    provenance = f"{{run_id: {literal(source.run_id)}, as_of: '{source.as_of}'}}"
    # Keeping the order of `scores`, a SELECT for each model, would take four times as long.
    source.connection.execute(f"set preserve_insertion_order = {table.name != 'scores'}")
    source.connection.execute(f"copy {table.sql} to {literal(path)} ({_OPTIONS}, kv_metadata {provenance})")
