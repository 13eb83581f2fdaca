"""A PostgreSQL schema that krscore exports to: what it holds, its locks, and the list of krscore's tables."""

from __future__ import annotations

import time
from collections.abc import Sequence
from typing import TYPE_CHECKING

from pipeline.engine import identifier
from pipeline.errors import KrscoreError
from pipeline.export.postgres_connection import psycopg
from pipeline.export.source import Source, Table

if TYPE_CHECKING:
    from psycopg import Connection

# Lists the tables that krscore made, so that it never touches another.
MANIFEST = "krscore_export"

_LOCK_ATTEMPTS = 240


class Schema:
    def __init__(self, connection: Connection, name: str) -> None:
        self.connection, self.name = connection, name
        self._manifest = self.qualified(MANIFEST)

    def qualified(self, table: str) -> str:
        return f"{identifier(self.name)}.{identifier(table)}"

    def execute(self, statement: str) -> psycopg.Cursor:
        return self.connection.execute(statement)

    def _quoted(self, value: object) -> str:
        return psycopg.sql.quote(value, self.connection)

    def claim(self) -> None:
        """Waits for any other export to the schema, and makes it if need be."""
        name = self._quoted(self.name)
        self.execute("set transaction isolation level read committed")
        self.execute("set constraints all immediate")  # a table with checks pending cannot be altered
        self.execute(f"select pg_advisory_xact_lock(hashtext('krscore'), hashtext({name}))")
        # `create schema if not exists` needs the right to create schemas, even if this one exists.
        if not self.execute(f"select 1 from pg_namespace where nspname = {name}").fetchone():
            self.execute(f"create schema {identifier(self.name)}")
        if MANIFEST not in self.shapes():
            self.create_empty(self._manifest, "table_name text, run_id text, as_of date")
        self.execute(
            f"comment on table {self._manifest} is 'One row per table that krscore exported, with its run.'"
        )

    def runs(self) -> dict[str, str]:
        """The run of each table that krscore made."""
        return dict(self.execute(f"select table_name, run_id from {self._manifest}").fetchall())

    def replicated(self) -> dict[str, str | None]:
        """The tables in a publication, and what a subscriber finds a row by: `row`, `key` or nothing."""
        return dict(
            self.execute(f"""
                select relname, case
                    when relreplident = 'f' then 'row'
                    when pg_get_replica_identity_index(pg_class.oid) is not null then 'key'
                end
                from pg_publication_tables
                join pg_namespace on nspname = schemaname
                join pg_class on relnamespace = pg_namespace.oid and relname = tablename
                where schemaname = {self._quoted(self.name)}
            """).fetchall()
        )

    def shapes(self) -> dict[str, dict[str, str]]:
        """The type of each column of everything in the schema."""
        return dict(
            self.execute(f"""
                select relname, json_object_agg(attname, format_type(atttypid, atttypmod))
                from pg_class
                join pg_namespace on pg_namespace.oid = relnamespace
                join pg_attribute on attrelid = pg_class.oid
                where nspname = {self._quoted(self.name)} and attnum > 0 and not attisdropped
                group by relname
            """).fetchall()
        )

    def has_rows(self, table: Table) -> bool:
        return self.execute(f"select from {self.qualified(table.name)} limit 1").fetchone() is not None

    def _has_primary_key(self, table: Table) -> bool:
        target = self._quoted(self.qualified(table.name))
        select = f"select from pg_index where indrelid = {target}::regclass and indisprimary"
        return self.execute(select).fetchone() is not None

    def create_empty(self, target: str, columns: str) -> None:
        """With a replica identity, since giving it one later has to wait for its readers."""
        self.execute(f"create table {target} ({columns}); alter table {target} replica identity full")

    def lock(self, names: Sequence[str]) -> None:
        for _ in range(_LOCK_ATTEMPTS):
            if not names or self._try_to_lock(names):
                return
            time.sleep(0.25)
        raise KrscoreError(
            f"The export has to alter {', '.join(names)} in PostgreSQL, and a reader's transaction has been "
            "in the way for two minutes. Nothing was changed. End that transaction and export again."
        )

    def _try_to_lock(self, names: Sequence[str]) -> bool:
        """Takes all the locks or none. It gives up before deadlock detection can abort a reader."""
        try:
            with self.connection.transaction():
                self.execute("set local statement_timeout = '250ms'")
                self.execute(f"lock table {', '.join(map(self.qualified, names))}")
                self.execute("set local statement_timeout to default")
        except (psycopg.errors.QueryCanceled, psycopg.errors.LockNotAvailable):
            return False
        return True

    def record(self, source: Source, exported: list[str], dropped: list[str]) -> None:
        replaced = self._quoted(exported + dropped)
        self.execute(
            f"delete from {self._manifest} where table_name = any({replaced}::text[]);"
            f"insert into {self._manifest} select unnest({self._quoted(exported)}::text[]), "
            f"{self._quoted(source.run_id)}, {self._quoted(source.as_of)}"
        )

    def describe(self, table: Table) -> None:
        target = self.qualified(table.name)
        comments = [f"comment on table {target} is {self._quoted(table.comment)}"] + [
            f"comment on column {target}.{column.sql} is {self._quoted(column.comment)}"
            for column in table.columns
        ]
        self.execute(";".join(comments))

    def identify_replicated_rows(self) -> None:
        """PostgreSQL deletes from a replicated table only if it has a replica identity."""
        lacking = [name for name, identity in self.replicated().items() if identity is None]
        if lacking and MANIFEST in self.shapes():
            own = [name for name in lacking if name in {MANIFEST, *self.runs()}]
            self.lock(own)
            for name in own:
                self.execute(f"alter table {self.qualified(name)} replica identity full")

    def add_primary_keys(self, tables: Sequence[Table]) -> None:
        """To tables that an earlier export left without. One that a reader holds gets its key next time."""
        for table in [table for table in tables if table.key and not self._has_primary_key(table)]:
            target, index = self.qualified(table.name), identifier(f"krscore_key_{table.name}")
            with self.connection.transaction():  # the long part, which locks no reader out
                self.claim()
                self.execute(f"create unique index if not exists {index} on {target} ({table.key_sql})")
            with self.connection.transaction():
                self.claim()
                if not self._has_primary_key(table) and self._try_to_lock([table.name]):
                    self.execute(f"alter table {target} add primary key using index {index}")
