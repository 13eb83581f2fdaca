"""Brings tables into line with their new rows by changing only those that differ.

A row that a foreign key refers to must not be deleted and put back, and a subscriber is slow to delete rows.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

from pipeline.engine import identifier
from pipeline.errors import KrscoreError
from pipeline.export.postgres_keys import ForeignKey, refusing_actions
from pipeline.export.source import Table

if TYPE_CHECKING:
    from psycopg import Connection


@dataclass(frozen=True)
class Merge:
    table: Table
    target: str
    staged: str  # the table that holds the new rows
    among: str  # which of the target's rows, as `held`, they replace


def merge_all(connection: Connection, merges: Sequence[Merge], keys: Sequence[ForeignKey]) -> None:
    """In one statement, since keys are checked at its end. So no order of the tables is needed."""
    if not merges:
        return
    steps = []
    for number, merge in enumerate(merges):
        if key := _matching_columns(merge, keys):
            _refuse_repeated(connection, merge, key)
            steps.append(_by_key(merge, number, key))
        else:
            steps.append(_by_content(merge, number))
    counts = ", ".join(
        f"(select count(*) from gone_{number}) + (select count(*) from changed_{number})"
        for number in range(len(merges))
    )
    connection.execute("set local extra_float_digits = 3")  # or rows that differ could read the same
    with refusing_actions(connection, keys) as own:
        (changed,) = connection.execute(f"with {', '.join(steps)} select {counts}")
        own.update({merge.target: count for merge, count in zip(merges, changed, strict=True)})


def _matching_columns(merge: Merge, keys: Sequence[ForeignKey]) -> list[str]:
    """What a foreign key refers to, or else the table's key. Of several, a company's id changes least."""
    referred = [key.parent_columns for key in keys if key.parent == merge.table.name]
    columns = min(
        referred, key=lambda names: ("company_id" not in names, len(names)), default=merge.table.key
    )
    return [identifier(name) for name in columns]


def _refuse_repeated(connection: Connection, merge: Merge, key: list[str]) -> None:
    listed = ", ".join(key)
    repeated = connection.execute(
        f"select row({listed})::text from {merge.staged} where row({listed}) is not null "
        f"group by {listed} having count(*) > 1 limit 1"
    ).fetchone()
    if repeated:
        raise KrscoreError(
            f"A foreign key needs ({listed}) to be unique in {merge.table.name}, but {repeated[0]} comes "
            "more than once. Nothing was changed. Drop that key and its unique index, and export again."
        )


def _listed(merge: Merge, prefix: str = "") -> str:
    return ", ".join(f"{prefix}{column.sql}" for column in merge.table.columns)


def _by_key(merge: Merge, number: int, key: list[str]) -> str:
    matches = " and ".join(f"held.{column} = fresh.{column}" for column in key)
    is_replaced = f"{matches} and {merge.among}"
    held, fresh = _listed(merge, "held."), _listed(merge, "fresh.")
    return f"""
        gone_{number} as (
            delete from {merge.target} as held
            where {merge.among} and not exists (select from {merge.staged} as fresh where {matches})
            returning 1
        ),
        changed_{number} as (
            update {merge.target} as held set ({_listed(merge)}) = row({fresh})
            from {merge.staged} as fresh
            where {is_replaced} and row({held}) is distinct from row({fresh}) and {_after(f"gone_{number}")}
            returning 1
        ),
        {_adding(merge, number, f"select from {merge.target} as held where {is_replaced}")}
    """


def _by_content(merge: Merge, number: int) -> str:
    """For a table without a key. A row stays if it is there once, before and after."""

    def digest(prefix: str = "") -> str:
        return f"sha256(convert_to(row({_listed(merge, prefix)})::text, 'utf8'))"

    return f"""
        same_{number} as (
            select {digest()} as digest from {merge.target} group by 1 having count(*) = 1
            intersect
            select {digest()} from {merge.staged} group by 1 having count(*) = 1
        ),
        gone_{number} as (
            delete from {merge.target} as held
            where not exists (select from same_{number} as same where same.digest = {digest("held.")})
            returning 1
        ),
        changed_{number} as (select where false),
        {_adding(merge, number, f"select from same_{number} as same where same.digest = {digest('fresh.')}")}
    """


def _adding(merge: Merge, number: int, held_already: str) -> str:
    return f"""
        added_{number} as (
            insert into {merge.target} ({_listed(merge)})
            select {_listed(merge, "fresh.")} from {merge.staged} as fresh
            where not exists ({held_already})
                and {_after(f"gone_{number}")} and {_after(f"changed_{number}")}
        )
    """


def _after(step: str) -> str:
    """Always true, but it makes that step run first, which frees its values in any unique index."""
    return f"(select count(*) from {step}) >= 0"
