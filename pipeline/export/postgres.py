"""Replaces the tables of a PostgreSQL schema in one transaction.

Rows are deleted and copied into the same tables. Swapping or truncating tables would be quicker, but it
locks readers out, shows empty tables to an open transaction, and loses users' grants, views and indexes.
Tables that a foreign key joins, or that are replicated, are merged instead.
"""

from __future__ import annotations

import io
import time
from collections.abc import Sequence
from typing import TYPE_CHECKING

import pyarrow.csv

from pipeline.engine import identifier
from pipeline.errors import KrscoreError, UsageError
from pipeline.export.postgres_connection import connected, psycopg
from pipeline.export.postgres_keys import keys_into
from pipeline.export.postgres_merge import Merge, merge_all
from pipeline.export.source import Column, Source, Table

if TYPE_CHECKING:
    from psycopg import Connection

# Lists the tables that krscore made, so that it never touches another.
MANIFEST = "krscore_export"

_TYPES = {
    "BOOLEAN": "boolean",
    "INTEGER": "integer",
    "BIGINT": "bigint",
    "DOUBLE": "double precision",
    "DATE": "date",
    "TIMESTAMP": "timestamp without time zone",
    "VARCHAR": "text",
}
_LONGEST_NAME = 63
_ROWS_A_BATCH = 20_000
_LOCK_ATTEMPTS = 240


def replace_tables(source: Source, tables: Sequence[Table], url: str, schema_name: str) -> None:
    for name in [schema_name, *(column.name for table in tables for column in table.columns)]:
        if len(name.encode()) > _LONGEST_NAME:
            raise UsageError(f"PostgreSQL takes names of up to {_LONGEST_NAME} bytes, and {name} is longer.")
    with connected(url) as connection:
        schema = _Schema(connection, schema_name)
        # Apart from the export, so that readers wait only for a moment.
        with connection.transaction():
            schema.identify_replicated_rows()
        with connection.transaction():
            schema.replace(source, tables)
        for table in tables:
            # Makes the deleted rows' space reusable. Truncating the file would lock readers out.
            connection.execute(f"vacuum (truncate false) {schema.qualified(table.name)}")


class _Schema:
    def __init__(self, connection: Connection, name: str) -> None:
        self._connection, self._name = connection, name
        self._manifest = self.qualified(MANIFEST)

    def qualified(self, table: str) -> str:
        return f"{identifier(self._name)}.{identifier(table)}"

    def identify_replicated_rows(self) -> None:
        """PostgreSQL deletes from a replicated table only if it has a replica identity."""
        lacking = [name for name, identity in self._replicated().items() if identity is None]
        if lacking and MANIFEST in self._shapes():
            own = [name for name in lacking if name in {MANIFEST, *self._runs()}]
            self._lock(own)
            for name in own:
                self._execute(f"alter table {self.qualified(name)} replica identity full")

    def replace(self, source: Source, tables: Sequence[Table]) -> None:
        self._claim()
        shapes, runs, replicated = self._shapes(), self._runs(), self._replicated()
        names = [table.name for table in tables]
        if foreign := [name for name in names if name in shapes and name not in runs]:
            raise KrscoreError(
                f"The schema {self._name} has a table {foreign[0]} that krscore did not make. "
                "Export to another schema."
            )
        reshaped = [t for t in tables if t.name in shapes and shapes[t.name] != _shape_of(t)]
        # Tables from another run that are not exported now are dropped, so that runs are never mixed.
        outdated = [name for name in runs if name not in names and runs[name] != source.run_id]
        keys = keys_into(self._connection, self._name)
        inner = [key for key in keys if key.child_schema == self._name]
        to_merge = {*replicated, *(key.parent for key in keys), *(key.child for key in inner)}

        merges = []
        for table in tables:
            if table.name not in shapes:
                self._create(source, table)
            elif table.name in to_merge:
                merges.append(self._stage(source, table))
            elif table not in reshaped:
                self._fill(source, table)

        # Last, because readers of these tables wait from here to the commit.
        dropped = [name for name in outdated if name in shapes]
        parents = [key.parent for key in inner if key.child in dropped and key.parent in runs]
        self._lock(list(dict.fromkeys([*(table.name for table in reshaped), *dropped, *parents])))
        if dropped:  # together, since one may refer to another
            self._execute(f"drop table {', '.join(map(self.qualified, dropped))}")
        for table in reshaped:
            self._reshape(table, shapes[table.name], replicated.get(table.name))
            if table.name not in to_merge:
                self._fill(source, table)
        self._merge(merges)
        self._record(source, names, outdated)

    def _execute(self, statement: str) -> psycopg.Cursor:
        return self._connection.execute(statement)

    def _quoted(self, value: object) -> str:
        return psycopg.sql.quote(value, self._connection)

    def _claim(self) -> None:
        """Waits for any other export to the schema, and makes it if need be."""
        name = self._quoted(self._name)
        self._execute("set transaction isolation level read committed")
        self._execute("set constraints all immediate")  # a table with checks pending cannot be altered
        self._execute(f"select pg_advisory_xact_lock(hashtext('krscore'), hashtext({name}))")
        # `create schema if not exists` needs the right to create schemas, even if this one exists.
        if not self._execute(f"select 1 from pg_namespace where nspname = {name}").fetchone():
            self._execute(f"create schema {identifier(self._name)}")
        if MANIFEST not in self._shapes():
            self._create_empty(self._manifest, "table_name text, run_id text, as_of date")
        self._execute(
            f"comment on table {self._manifest} is 'One row per table that krscore exported, with its run.'"
        )

    def _runs(self) -> dict[str, str]:
        """The run of each table that krscore made."""
        return dict(self._execute(f"select table_name, run_id from {self._manifest}").fetchall())

    def _replicated(self) -> dict[str, str | None]:
        """The tables in a publication, and what a subscriber finds a row by: `row`, `key` or nothing."""
        return dict(
            self._execute(f"""
                select relname, case
                    when relreplident = 'f' then 'row'
                    when pg_get_replica_identity_index(pg_class.oid) is not null then 'key'
                end
                from pg_publication_tables
                join pg_namespace on nspname = schemaname
                join pg_class on relnamespace = pg_namespace.oid and relname = tablename
                where schemaname = {self._quoted(self._name)}
            """).fetchall()
        )

    def _shapes(self) -> dict[str, dict[str, str]]:
        """The type of each column of everything in the schema."""
        return dict(
            self._execute(f"""
                select relname, json_object_agg(attname, format_type(atttypid, atttypmod))
                from pg_class
                join pg_namespace on pg_namespace.oid = relnamespace
                join pg_attribute on attrelid = pg_class.oid
                where nspname = {self._quoted(self._name)} and attnum > 0 and not attisdropped
                group by relname
            """).fetchall()
        )

    def _create(self, source: Source, table: Table) -> None:
        target = self.qualified(table.name)
        self._create_empty(target, _definition_of(table))
        self._fill(source, table)
        if "company_id" in _shape_of(table):
            self._execute(f"create index on {target} (company_id)")

    def _create_empty(self, target: str, columns: str) -> None:
        """With a replica identity, since giving it one later has to wait for its readers."""
        self._execute(f"create table {target} ({columns}); alter table {target} replica identity full")

    def _stage(self, source: Source, table: Table) -> Merge:
        """An unlogged table is in no publication, and unlike a temporary one needs no further right."""
        staged = self.qualified(f"krscore_new_{table.name}")
        self._execute(f"create unlogged table {staged} ({_definition_of(table)})")
        self._copy(source, table, staged)
        self._execute(f"analyze {staged}")
        return Merge(table, self.qualified(table.name), staged)

    def _merge(self, merges: Sequence[Merge]) -> None:
        merge_all(self._connection, merges, keys_into(self._connection, self._name))
        for merge in merges:
            self._execute(f"drop table {merge.staged}")
            self._describe(merge.table)

    def _reshape(self, table: Table, before: dict[str, str], identity: str | None) -> None:
        target, after = self.qualified(table.name), _shape_of(table)
        lost = [identifier(name) for name in before if before[name] != after.get(name)]
        if lost and identity == "row":
            # A subscriber keeps the column, and would never again find a row with a value in it.
            self._execute(f"update {target} set {', '.join(f'{name} = null' for name in lost)}")
        dropped = [f"drop {name}" for name in lost]
        added = [f"add {identifier(name)} {after[name]}" for name in after if after[name] != before.get(name)]
        self._execute(f"alter table {target} {', '.join([*dropped, *added])}")

    def _fill(self, source: Source, table: Table) -> None:
        target = self.qualified(table.name)
        self._execute(f"delete from {target}")
        self._copy(source, table, target)
        self._describe(table)

    def _copy(self, source: Source, table: Table, target: str) -> None:
        rows = source.connection.sql(f"select {', '.join(map(_storable, table.columns))} from {table.sql}")
        columns = ", ".join(column.sql for column in table.columns)
        with self._connection.cursor().copy(f"copy {target} ({columns}) from stdin (format csv)") as copy:
            for batch in rows.to_arrow_reader(_ROWS_A_BATCH):
                # Arrow quotes every text and leaves NULL bare, which is how COPY tells them apart.
                lines = io.BytesIO()
                pyarrow.csv.write_csv(batch, lines, pyarrow.csv.WriteOptions(include_header=False))
                copy.write(lines.getvalue())

    def _describe(self, table: Table) -> None:
        target = self.qualified(table.name)
        comments = [f"comment on table {target} is {self._quoted(table.comment)}"] + [
            f"comment on column {target}.{column.sql} is {self._quoted(column.comment)}"
            for column in table.columns
        ]
        self._execute(";".join([*comments, f"analyze {target}"]))

    def _lock(self, names: Sequence[str]) -> None:
        """Takes all the locks or none. Each try times out before deadlock detection can abort a reader."""
        if not names:
            return
        for _ in range(_LOCK_ATTEMPTS):
            try:
                with self._connection.transaction():
                    self._execute("set local statement_timeout = '250ms'")
                    self._execute(f"lock table {', '.join(map(self.qualified, names))}")
                    self._execute("set local statement_timeout to default")
                return
            except (psycopg.errors.QueryCanceled, psycopg.errors.LockNotAvailable):
                time.sleep(0.25)
        raise KrscoreError(
            f"The export has to alter {', '.join(names)} in PostgreSQL, and a reader's transaction has been "
            "in the way for two minutes. Nothing was changed. End that transaction and export again."
        )

    def _record(self, source: Source, exported: list[str], dropped: list[str]) -> None:
        replaced = self._quoted(exported + dropped)
        self._execute(
            f"delete from {self._manifest} where table_name = any({replaced}::text[]);"
            f"insert into {self._manifest} select unnest({self._quoted(exported)}::text[]), "
            f"{self._quoted(source.run_id)}, {self._quoted(source.as_of)}"
        )


def _shape_of(table: Table) -> dict[str, str]:
    return {column.name: _TYPES.get(column.type, "text") for column in table.columns}


def _definition_of(table: Table) -> str:
    return ", ".join(f"{identifier(name)} {type_}" for name, type_ in _shape_of(table).items())


def _storable(column: Column) -> str:
    if column.type in _TYPES and column.type != "VARCHAR":
        return column.sql
    # PostgreSQL's text cannot hold a zero byte.
    return f"replace({column.sql}::varchar, chr(0), '\ufffd') as {column.sql}"
