"""Finds what has changed since an export, by comparing the database with the version kept of its run.

It does not matter how either was built, so this holds after a whole build, a rollback or a missed export.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass

import duckdb

from pipeline.engine import identifier, literal
from pipeline.export.source import Source, Table
from pipeline.home.seals import recorded_seal, seal_of

# Each view, and the table whose rows it spreads out. It has forty times as many, so the table is compared.
_VIEWED = {"scores": "model_scores"}
# A night adds its rows at a table's end, so these last few nearly always show that it has changed.
_LAST_ROWS = 1000


@dataclass(frozen=True)
class Changes:
    """The rows of a table that are new, gone or different, as SELECTs."""

    key: tuple[str, ...]  # the table's key, or its first columns
    keys: str
    rows: str  # those with these keys, as they are now
    count: int  # of keys
    share: float  # of all the keys that there are now


class Earlier:
    """An earlier version, attached beside the source."""

    def __init__(self, source: Source) -> None:
        self._connection = source.connection
        self._now, self.tables = source.tables_in("published"), source.tables_in("earlier")
        self._compared: dict[str, tuple[int, int]] = {}

    def is_unchanged(self, table: Table) -> bool:
        if not self._is_comparable(table):
            return False
        name = identifier(_VIEWED.get(table.name, table.name))
        last_rows = f"where rowid > (select max(rowid) from {{0}}.{name}) - {_LAST_ROWS}"
        digest = f"select count(*), sum(hash(hash(*columns(*)))) from {{0}}.{name}"
        return all(
            self._rows(select.format("published")) == self._rows(select.format("earlier"))
            for select in (f"{digest} {last_rows}", digest)
        )

    def changes_of(self, table: Table) -> Changes | None:
        """None if the two cannot be compared."""
        if not self._is_comparable(table):
            return None
        stored = self._now[_VIEWED.get(table.name, table.name)]
        keys, key = identifier(f"changed_{stored.name}"), ", ".join(map(identifier, stored.key))
        if stored.name not in self._compared:
            digests = f"select {key}, hash(*columns(*)) as row_digest"
            ((count,),) = self._rows(f"""
                create or replace temp table {keys} as
                select {key} from (
                    {digests} from published.{stored.sql} union all {digests} from earlier.{stored.sql}
                )
                group by all
                having count(*) <> 2 or min(row_digest) <> max(row_digest)
            """)
            self._compared[stored.name] = count, self._rows(f"select count(*) from {stored.sql}")[0][0]
        count, total = self._compared[stored.name]
        rows = f"from published.{stored.sql} semi join {keys} using ({key})"
        if stored != table:
            # Run on the changed rows alone, or the view would work out all its rows first.
            select = self._definition("published", table).partition(" AS ")[2].rstrip(";")
            rows = f"with {stored.sql} as materialized ({rows}) from ({select})"
        return Changes(stored.key, f"from {keys}", rows, count, count / max(total, 1))

    def _is_comparable(self, table: Table) -> bool:
        def shape(table: Table | None) -> object:
            return table and [(column.name, column.type) for column in table.columns]

        if not table.key or shape(table) != shape(self.tables.get(table.name)):
            return False
        if table.name not in _VIEWED:
            return True
        is_same_view = self._definition("published", table) == self._definition("earlier", table)
        return is_same_view and self._is_comparable(self._now[_VIEWED[table.name]])

    def _definition(self, database: str, view: Table) -> str:
        where = f"database_name = {literal(database)} and view_name = {literal(view.name)}"
        return str(self._rows(f"select min(sql) from duckdb_views() where {where}")[0][0])

    def _rows(self, select: str) -> list[tuple]:
        return self._connection.execute(select).fetchall()


@contextmanager
def earlier_version(source: Source, run_id: str | None) -> Iterator[Earlier | None]:
    """None unless the home keeps that run's database, and no client has written to it."""
    version = source.home.version(run_id or "")
    try:
        is_usable = run_id and recorded_seal(source.home.history, run_id) == seal_of(version)
        if is_usable:
            source.connection.execute(f"attach {literal(version)} as earlier (read_only)")
    except (OSError, duckdb.Error):
        is_usable = False
    if not is_usable:
        yield None
        return
    try:
        yield Earlier(source)
    finally:
        source.connection.execute("detach earlier")
