"""A DuckDB connection that turns the files of sql/ into tables."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any, Literal

import pyarrow as pa

from pipeline import resources
from pipeline.catalogue.lines import LINES
from pipeline.engine import Connection, connect
from pipeline.home.settings import Resources

# Clients from this version on, and so most BI drivers, open what is published.
STORAGE_VERSION = "v1.4.0"

# DuckDB's limit covers its buffers only. The rest is for Python, Arrow and the allocator.
_DUCKDB_SHARE_OF_MEMORY = 0.6

Kind = Literal["table", "view", "temp table", "temp view"]


class Session:
    def __init__(self, connection: Connection) -> None:
        self.connection = connection
        connection.execute(resources.read_sql("macros"))
        self.set(
            lines=list(LINES),
            flow_lines=[name for name, line in LINES.items() if line.flow],
            balance_lines=[name for name, line in LINES.items() if not line.flow],
            prior_lines=[f"prior_{name}" for name, line in LINES.items() if line.prior],
        )

    def set(self, **variables: Any) -> None:
        """Values for getvariable(): the only way in which arguments reach sql/."""
        for name, value in variables.items():
            self.connection.execute(f"set variable {name} = ?", [value])

    def define(self, name: str, select: str, kind: Kind = "temp table") -> None:
        self.connection.execute(f"create or replace {kind} {name} as {select}")

    def load(self, name: str, rows: pa.Table, kind: Kind = "temp table") -> None:
        self.connection.register("arrow_rows", rows)
        self.define(name, "from arrow_rows", kind)
        self.connection.unregister("arrow_rows")

    def stage(self, *files: str) -> None:
        """A temporary table from each file, named after it."""
        self._define_files(files, "temp table")

    def view(self, *files: str) -> None:
        self._define_files(files, "temp view")

    def publish(self, *files: str) -> None:
        self._define_files(files, "table")

    def drop(self, *temporary_tables: str) -> None:
        for name in temporary_tables:
            self.connection.execute(f"drop table temp.{name}")

    def rows(self, select: str, parameters: list[Any] | None = None) -> list[tuple[Any, ...]]:
        return self.connection.execute(select, parameters).fetchall()

    def arrow(self, select: str) -> pa.Table:
        return self.connection.sql(select).to_arrow_table()

    def _define_files(self, files: tuple[str, ...], kind: Kind) -> None:
        for file in files:
            self.define(file.rpartition("/")[2], resources.read_sql(file), kind)


@contextmanager
def open_session(scratch: Path, limits: Resources, database: Path | None = None) -> Iterator[Session]:
    """What does not fit in memory spills into `scratch`. Without a database, tables stay in memory."""
    with connect(
        database,
        storage_compatibility_version=STORAGE_VERSION,
        temp_directory=str(scratch / "spill"),
        memory_limit=f"{limits.memory_mb * _DUCKDB_SHARE_OF_MEMORY:.0f}MB",
        # Each thread needs room of its own for a wide sort.
        threads=max(1, min(limits.workers, limits.memory_mb // 1000)),
    ) as connection:
        yield Session(connection)
