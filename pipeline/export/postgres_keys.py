"""The foreign keys that users have added, and a guard against what their actions would do."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from typing import TYPE_CHECKING

from pipeline.engine import identifier
from pipeline.errors import KrscoreError

if TYPE_CHECKING:
    from psycopg import Connection

_KEYS = """
    select conname, conrelid, child_schema.nspname, child.relname, parent.relname,
        array(
            select attname::text from unnest(confkey) with ordinality as key (number, place)
            join pg_attribute on attrelid = confrelid and attnum = number order by place
        ),
        confdeltype not in ('a', 'r') or confupdtype not in ('a', 'r')
    from pg_constraint
    join pg_class as child on child.oid = conrelid
    join pg_namespace as child_schema on child_schema.oid = child.relnamespace
    join pg_class as parent on parent.oid = confrelid
    join pg_namespace as parent_schema on parent_schema.oid = parent.relnamespace
    where contype = 'f' and parent_schema.nspname = %s
    order by conname
"""


@dataclass(frozen=True)
class ForeignKey:
    name: str
    child_oid: int
    child_schema: str
    child: str
    parent: str
    parent_columns: list[str]
    has_action: bool  # it cascades, or sets NULL or a default

    @property
    def child_sql(self) -> str:
        return f"{identifier(self.child_schema)}.{identifier(self.child)}"


def keys_into(connection: Connection, schema: str) -> list[ForeignKey]:
    return [ForeignKey(*row) for row in connection.execute(_KEYS, [schema])]


@contextmanager
def refusing_actions(connection: Connection, keys: Sequence[ForeignKey]) -> Iterator[Counter[str]]:
    """Raises if a key's action changed a row. The caller counts the rows that it changed itself, by table.

    This goes by the transaction's counters. Looking into the users' tables would miss rows that the exporting
    role may not see, and rows that are added meanwhile.
    """
    acting = [key for key in keys if key.has_action]
    if acting and connection.execute("show track_counts").fetchone() != ("on",):
        raise KrscoreError(
            f"The foreign key {acting[0].name} can delete or change rows, and with track_counts off the "
            "export cannot guard them. Nothing was changed. Switch that setting on."
        )
    before, own = [_rows_changed(connection, key) for key in acting], Counter[str]()
    yield own
    for key, count in zip(acting, before, strict=True):
        if _rows_changed(connection, key) - count > own[key.child_sql]:
            raise KrscoreError(
                f"Rows of {key.child_schema}.{key.child} refer to a row of {key.parent} that is no longer "
                f"published, and the foreign key {key.name} would delete or change them. Nothing was "
                "changed. Remove or correct those rows, or drop the key, and export again."
            )


def _rows_changed(connection: Connection, key: ForeignKey) -> int:
    ((count,),) = connection.execute(
        "select pg_stat_get_xact_tuples_deleted(%(table)s::oid) "
        "+ pg_stat_get_xact_tuples_updated(%(table)s::oid)",
        {"table": key.child_oid},
    )
    return int(count)
