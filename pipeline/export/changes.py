"""Finds what has changed since an export, by comparing the database with the version kept of its run.

It does not matter how either was built, so this holds after a whole build, a rollback or a missed export.
"""

from collections.abc import Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass

import duckdb

from pipeline.catalogue.ratio_sql import RELATIVE_TO
from pipeline.engine import Connection, identifier, literal, second_connection
from pipeline.export.source import Source, Table
from pipeline.home.seals import recorded_seal, seal_of

# Each view, and the table whose rows it spreads out. It has forty times as many, so the table is compared.
_VIEWED = {"scores": "model_scores"}
# The columns that move with a sector's median, in many rows that are otherwise as they were.
_RELATIVE = {"ratios": RELATIVE_TO}
# A night adds its rows at a table's end, so these last few nearly always show that it has changed.
_LAST_ROWS = 1000


@dataclass(frozen=True)
class Rows:
    """Some of a table's rows and columns."""

    table: Table  # with those columns only
    select: str


@dataclass(frozen=True)
class Changes:
    """What is new, gone or different in a table."""

    share: float  # of the keys that there are now
    keys: Rows | None  # of the rows to replace. They have the table's key, or its first columns
    rows: str  # a SELECT of the rows with those keys, as they are now
    relative: Rows | None  # the key and relative columns of the rows in which nothing else differs


class Earlier:
    """An earlier version, attached beside the source."""

    def __init__(self, source: Source, run_id: str, connection: Connection) -> None:
        self._run_id, self._connection = run_id, connection
        self._now, self.tables = source.tables_in("published"), source.tables_in("earlier")

    def is_unchanged(self, table: Table) -> bool:
        if not self._is_comparable(table):
            return False
        name = self._stored(table).sql
        last_rows = (
            f"select count(*), sum(hash(hash(*columns(*)))) from {{0}}.{name} "
            f"where rowid > (select max(rowid) from {{0}}.{name}) - {_LAST_ROWS}"
        )
        ends_alike = self._rows(last_rows.format("published")) == self._rows(last_rows.format("earlier"))
        return ends_alike and not self._count(f"from {self._differing(self._stored(table))}")

    @contextmanager
    def comparing(self, tables: Sequence[Table]) -> Iterator[dict[str, Future[Changes | None]]]:
        """Each table's changes, found in turn while the caller sends those that are known already."""
        with ThreadPoolExecutor(1) as pool:
            try:
                yield {table.name: pool.submit(self._changes_of, table) for table in tables}
            finally:
                pool.shutdown(wait=False, cancel_futures=True)
                self._connection.interrupt()

    def _changes_of(self, table: Table) -> Changes | None:
        """None if the two cannot be compared."""
        if not self._is_comparable(table):
            return None
        stored = self._stored(table)
        differing = self._differing(stored)
        replaced, moved = f"from {differing} where not is_relative", f"from {differing} where is_relative"

        def with_keys(keys: str) -> str:
            return f"from published.{stored.sql} semi join ({keys}) using ({stored.key_sql})"

        rows = with_keys(replaced)
        if stored != table:
            # Run on the changed rows alone, or the view would work out all its rows first.
            select = self._definition("published", table).partition(" AS ")[2].rstrip(";")
            rows = f"with {stored.sql} as materialized ({rows}) from ({select})"
        relative = stored.only(*stored.key, *_RELATIVE.get(stored.name, ()))
        return Changes(
            share=self._count(f"from {differing}") / max(self._count(f"from published.{stored.sql}"), 1),
            keys=Rows(stored.only(*stored.key), replaced) if self._count(replaced) else None,
            rows=rows,
            relative=Rows(relative, with_keys(moved)) if self._count(moved) else None,
        )

    def _differing(self, stored: Table) -> str:
        """A table of the keys whose rows differ. It lasts as long as the source, so all exports share it."""
        name = f"memory.main.{identifier(f'{stored.name} since {self._run_id}')}"
        relative = [column.sql for column in stored.columns if column.name in _RELATIVE.get(stored.name, ())]
        own = [column.sql for column in stored.columns if column.sql not in relative]
        digests = (
            f"select {stored.key_sql}, hash({', '.join(own)}) as own_digest, "
            f"hash({', '.join(relative) or 0}) as relative_digest"
        )
        self._rows(f"""
            create table if not exists {name} as
            select {stored.key_sql}, count(*) = 2 and bit_xor(own_digest) = 0 as is_relative
            from ({digests} from published.{stored.sql} union all {digests} from earlier.{stored.sql})
            group by {stored.key_sql}
            having not is_relative or bit_xor(relative_digest) <> 0
        """)
        return name

    def _stored(self, table: Table) -> Table:
        return self._now[_VIEWED.get(table.name, table.name)]

    def _is_comparable(self, table: Table) -> bool:
        def shape(table: Table | None) -> object:
            return table and [(column.name, column.type) for column in table.columns]

        if not table.key or shape(table) != shape(self.tables.get(table.name)):
            return False
        if table.name not in _VIEWED:
            return True
        is_same_view = self._definition("published", table) == self._definition("earlier", table)
        return is_same_view and self._is_comparable(self._stored(table))

    def _definition(self, database: str, view: Table) -> str:
        where = f"database_name = {literal(database)} and view_name = {literal(view.name)}"
        return str(self._rows(f"select min(sql) from duckdb_views() where {where}")[0][0])

    def _count(self, rows: str) -> int:
        return int(self._rows(f"select count(*) {rows}")[0][0])

    def _rows(self, select: str) -> list[tuple]:
        return self._connection.execute(select).fetchall()


@contextmanager
def earlier_version(source: Source, run_id: str | None) -> Iterator[Earlier | None]:
    """None unless the home keeps that run's database, and no client has written to it."""
    if not run_id or not _attach(source, run_id):
        yield None
        return
    try:
        with second_connection(source.connection) as connection:
            yield Earlier(source, run_id, connection)
    finally:
        source.connection.execute("detach earlier")


def _attach(source: Source, run_id: str) -> bool:
    version = source.home.version(run_id)
    try:
        if recorded_seal(source.home.history, run_id) != seal_of(version):
            return False
        source.connection.execute(f"attach {literal(version)} as earlier (read_only)")
    except (OSError, duckdb.Error):
        return False
    return True
