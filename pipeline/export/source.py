"""The published database as an export sees it: one version, read in bounded memory."""

import difflib
import tempfile
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

import duckdb

from pipeline.catalogue.datafiles import written_dictionary
from pipeline.engine import Connection, connect, identifier, literal, within_limits
from pipeline.errors import KrscoreError, UsageError
from pipeline.home import Home


@dataclass(frozen=True)
class Column:
    name: str
    type: str
    comment: str | None

    @property
    def sql(self) -> str:
        return identifier(self.name)

    @property
    def is_decimal(self) -> bool:
        """Only a user's table has such a column."""
        return self.type.startswith("DECIMAL") and self.type.endswith(")")


@dataclass(frozen=True)
class Table:
    """A published table or view."""

    name: str
    comment: str | None
    columns: tuple[Column, ...]
    key: tuple[str, ...] = ()

    @property
    def sql(self) -> str:
        return identifier(self.name)

    @property
    def key_sql(self) -> str:
        return ", ".join(map(identifier, self.key))

    def only(self, *names: str) -> "Table":
        return replace(self, columns=tuple(column for column in self.columns if column.name in names))


class Source:
    def __init__(self, connection: Connection, home: Home) -> None:
        self.connection, self.home = connection, home
        ((self.run_id, self.as_of),) = connection.execute(
            "select run_id, as_of from runs where is_current"
        ).fetchall()

    def tables(self, names: Sequence[str] | None = None) -> list[Table]:
        """The named tables, or all."""
        known = self.tables_in("published")
        for name in names or ():
            if name not in known:
                close = difflib.get_close_matches(name, known, n=1)
                hint = f"Did you mean {close[0]}?" if close else f"There are: {', '.join(known)}."
                raise UsageError(f"No table named {name!r} is published. {hint}")
        return [known[name] for name in dict.fromkeys(names or known)]

    def tables_in(self, database: str) -> dict[str, Table]:
        rows = self.connection.execute(f"""
            select table_name, any_value(relations.comment),
                list((column_name, data_type, columns.comment) order by column_index)
            from (
                select database_name, table_name, comment from duckdb_tables()
                union all
                select database_name, view_name, comment from duckdb_views() where not internal
            ) as relations
            join duckdb_columns() as columns using (database_name, table_name)
            where database_name = {literal(database)}
            group by table_name
            order by table_name
        """).fetchall()
        return {
            name: Table(name, comment, tuple(Column(*column) for column in columns), _key_of(name, columns))
            for name, comment, columns in rows
        }


def _key_of(table: str, columns: Sequence[Sequence[str]]) -> tuple[str, ...]:
    """Nothing for a user's own table, or for a version that was published without the key's columns."""
    key = tuple(written_dictionary().keys.get(table, ()))
    return key if set(key) <= {name for name, *_ in columns} else ()


@contextmanager
def open_source(home: Home) -> Iterator[Source]:
    """Holds the file open, so a run that publishes meanwhile changes nothing that the export reads."""
    if not home.database.exists():
        raise KrscoreError(f"Nothing is published in {home.root}. `krscore status` shows the last runs.")
    limits = home.settings().resources
    with (
        tempfile.TemporaryDirectory(prefix="krscore-") as spill,
        connect(**within_limits(limits.memory_mb, limits.workers, Path(spill))) as connection,
    ):
        try:
            # Attached, not opened: DuckDB would hand back an older version that this process still holds.
            connection.execute(f"attach {literal(home.database)} as published (read_only); use published")
            yield Source(connection, home)
        except duckdb.Error as error:
            raise KrscoreError(f"The export stopped: {str(error).splitlines()[0]}") from error
