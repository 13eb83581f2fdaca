"""Brings the tables of a PostgreSQL schema up to the published database, in one transaction.

Only the rows that have changed are sent, if the home still has the version that the schema holds.
Rows are deleted and copied into the same tables. Swapping or truncating tables would be quicker, but it
locks readers out, shows empty tables to an open transaction, and loses users' grants, views and indexes.
Tables that a foreign key joins, or that are replicated, are merged instead.
"""

from collections.abc import Collection, Sequence
from contextlib import ExitStack
from dataclasses import dataclass, field

from pipeline.engine import identifier
from pipeline.errors import KrscoreError, UsageError
from pipeline.export.changes import Changes, Rows, earlier_version
from pipeline.export.postgres_connection import connected
from pipeline.export.postgres_keys import keys_into, refusing_actions
from pipeline.export.postgres_merge import Merge, merge_all
from pipeline.export.postgres_rows import copy_rows, definition_of, shape_of
from pipeline.export.postgres_schema import Schema
from pipeline.export.source import Source, Table

_LONGEST_NAME = 63
# Past this share of its rows, a table is sent whole: that is quicker than finding each row.
_MOST_CHANGED = 0.5


def replace_tables(
    source: Source, tables: Sequence[Table], url: str, schema_name: str, *, full: bool = False
) -> None:
    """With `full`, every row is sent, whatever the schema holds."""
    for name in [schema_name, *(column.name for table in tables for column in table.columns)]:
        if len(name.encode()) > _LONGEST_NAME:
            raise UsageError(f"PostgreSQL takes names of up to {_LONGEST_NAME} bytes, and {name} is longer.")
    with connected(url) as connection:
        schema = Schema(connection, schema_name)
        export = _Export(source, schema)
        # Apart from the export, so that readers wait only for a moment.
        with connection.transaction():
            schema.identify_replicated_rows()
        with connection.transaction():
            export.replace(tables, full=full)
        schema.add_primary_keys(tables)
        for table in export.sent_whole:
            # Makes the deleted rows' space reusable. Truncating the file would lock readers out.
            connection.execute(f"vacuum (truncate false) {schema.qualified(table.name)}")


@dataclass
class _Export:
    source: Source
    schema: Schema
    sent_whole: list[Table] = field(default_factory=list)
    _merges: list[Merge] = field(default_factory=list)
    _staged: list[str] = field(default_factory=list)

    def replace(self, tables: Sequence[Table], *, full: bool) -> None:
        schema = self.schema
        schema.claim()
        shapes, runs, replicated = schema.shapes(), schema.runs(), schema.replicated()
        names = [table.name for table in tables]
        if foreign := [name for name in names if name in shapes and name not in runs]:
            raise KrscoreError(
                f"The schema {schema.name} has a table {foreign[0]} that krscore did not make. "
                "Export to another schema."
            )
        reshaped = [t for t in tables if t.name in shapes and shapes[t.name] != shape_of(t)]
        # Tables from another run that are not exported now are dropped, so that runs are never mixed.
        outdated = [name for name in runs if name not in names and runs[name] != self.source.run_id]
        keys = keys_into(schema.connection, schema.name)
        inner = [key for key in keys if key.child_schema == schema.name]
        to_merge = {*replicated, *(key.parent for key in keys), *(key.child for key in inner)}

        alike = [table for table in tables if table.name in shapes and table not in reshaped]
        self._follow(None if full else next(iter(runs.values()), None), alike, to_merge)
        for table in tables:
            if table.name not in shapes:
                self._create(table)
            elif table in reshaped and table.name in to_merge:
                self._send_whole(table, is_merged=True)

        # Last, because readers of these tables wait from here to the commit.
        dropped = [name for name in outdated if name in shapes]
        parents = [key.parent for key in inner if key.child in dropped and key.parent in runs]
        schema.lock(list(dict.fromkeys([*(table.name for table in reshaped), *dropped, *parents])))
        if dropped:  # together, since one may refer to another
            schema.execute(f"drop table {', '.join(map(schema.qualified, dropped))}")
        for table in reshaped:
            self._reshape(table, shapes[table.name], replicated.get(table.name))
            if table.name not in to_merge:
                self._fill(table)
        self._finish()
        schema.record(self.source, names, outdated)

    def _follow(self, run_id: str | None, tables: Sequence[Table], to_merge: Collection[str]) -> None:
        """Brings tables up from that run. An empty one is sent whole, in case a user emptied it."""
        with earlier_version(self.source, run_id) as earlier, ExitStack() as stack:
            filled = [table for table in tables if self.schema.has_rows(table)]
            found = stack.enter_context(earlier.comparing(filled)) if earlier else {}
            for table in tables:
                changes = found[table.name].result() if table.name in found else None
                if earlier and changes and changes.share <= _MOST_CHANGED:
                    self._send(table, changes, is_merged=table.name in to_merge)
                    if table != earlier.tables[table.name]:
                        self.schema.describe(table)
                else:
                    self._send_whole(table, is_merged=table.name in to_merge)

    def _create(self, table: Table) -> None:
        target = self.schema.qualified(table.name)
        self.schema.create_empty(target, definition_of(table))
        self._fill(table)
        if table.key:
            self.schema.execute(f"alter table {target} add primary key ({table.key_sql})")
        if "company_id" in shape_of(table) and table.key[:1] != ("company_id",):
            self.schema.execute(f"create index on {target} (company_id)")

    def _fill(self, table: Table) -> None:
        target = self.schema.qualified(table.name)
        self.schema.execute(f"delete from {target}")
        copy_rows(self.source, table, f"from {table.sql}", self.schema.connection, target)
        self.sent_whole.append(table)

    def _send_whole(self, table: Table, *, is_merged: bool) -> None:
        if is_merged:
            self._stage(table, f"from {table.sql}")
            self.sent_whole.append(table)
        else:
            self._fill(table)

    def _send(self, table: Table, changes: Changes, *, is_merged: bool) -> None:
        if changes.relative:
            self._update(changes.relative)
        if not changes.keys:
            return
        keys = self._load(f"krscore_keys_{table.name}", changes.keys.table, changes.keys.select)
        among = f"exists (select from {keys} as changed where {_same_key(changes.keys.table)})"
        if is_merged:
            self._stage(table, changes.rows, among)
        else:
            target = self.schema.qualified(table.name)
            self.schema.execute(f"delete from {target} as held where {among}")
            copy_rows(self.source, table, changes.rows, self.schema.connection, target)

    def _update(self, rows: Rows) -> None:
        schema, table = self.schema, rows.table
        target = schema.qualified(table.name)
        staged = self._load(f"krscore_moved_{table.name}", table, rows.select)
        values = ", ".join(f"{c.sql} = changed.{c.sql}" for c in table.columns if c.name not in table.key)
        update = f"update {target} as held set {values} from {staged} as changed where {_same_key(table)}"
        keys = [key for key in keys_into(schema.connection, schema.name) if key.parent == table.name]
        with refusing_actions(schema.connection, keys) as own:
            own[target] = schema.execute(update).rowcount

    def _stage(self, table: Table, rows: str, among: str = "true") -> None:
        staged = self._load(f"krscore_new_{table.name}", table, rows)
        self._merges.append(Merge(table, self.schema.qualified(table.name), staged, among))

    def _load(self, name: str, table: Table, rows: str) -> str:
        """An unlogged table is in no publication, and unlike a temporary one needs no further right."""
        staged = self.schema.qualified(name)
        self.schema.execute(f"create unlogged table {staged} ({definition_of(table)})")
        copy_rows(self.source, table, rows, self.schema.connection, staged)
        self.schema.execute(f"analyze {staged}")
        self._staged.append(staged)
        return staged

    def _finish(self) -> None:
        schema = self.schema
        merge_all(schema.connection, self._merges, keys_into(schema.connection, schema.name))
        for staged in self._staged:
            schema.execute(f"drop table {staged}")
        for table in self.sent_whole:
            schema.describe(table)
            schema.execute(f"analyze {schema.qualified(table.name)}")

    def _reshape(self, table: Table, before: dict[str, str], identity: str | None) -> None:
        target, after = self.schema.qualified(table.name), shape_of(table)
        lost = [identifier(name) for name in before if before[name] != after.get(name)]
        if lost and identity == "row":
            # A subscriber keeps the column, and would never again find a row with a value in it.
            self.schema.execute(f"update {target} set {', '.join(f'{name} = null' for name in lost)}")
        dropped = [f"drop {name}" for name in lost]
        added = [f"add {identifier(name)} {after[name]}" for name in after if after[name] != before.get(name)]
        self.schema.execute(f"alter table {target} {', '.join([*dropped, *added])}")


def _same_key(table: Table) -> str:
    return " and ".join(f"changed.{name} = held.{name}" for name in map(identifier, table.key))
