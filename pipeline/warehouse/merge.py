"""Builds the family tables in batches, and merges their rows into those that a night has kept.

The published ones are in the database attached as `CANDIDATE`, and the others in the one attached as `kept`.
"""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from dataclasses import dataclass
from typing import Any

import pyarrow as pa

from pipeline.catalogue import ratio_sql
from pipeline.engine import literal
from pipeline.warehouse.batches import Batch
from pipeline.warehouse.build import Build
from pipeline.warehouse.graph import Table
from pipeline.warehouse.session import Session

CANDIDATE = "krscore"

_READ_AFTERWARDS = ("families", "sector_medians", "company_changes")
_MARKS = "select id, mark from families"


class StaleRowsError(Exception):
    """A family that nothing touched came out unlike its kept rows."""

    def __init__(self, faults: list[str]) -> None:
        super().__init__("; ".join(faults))
        self.faults = faults


def keep_all_families(build: Build) -> None:
    """Builds everything in one piece, and leaves in `kept` what batches would have."""
    staged = [table.name for table in _kept_tables(build) if not table.is_published]
    # `ratios` is computed on one thread: see previous() in sql/macros.sql.
    session = build.make_alongside("ratios", *build.graph.published, *staged, *_READ_AFTERWARDS)
    with build.timing("keeping", "step"):
        for name in [*staged, "sector_medians"]:
            session.define(f"kept.{name}", f"from {name}", "table")
        session.define("kept.marks", _MARKS, "table")


def merge_families(build: Build, batches: Sequence[Batch], sampled: Mapping[str, int] | None = None) -> None:
    """Adds the batches' rows. Those of the `sampled` ids, each given with its batch, are only compared.

    Afterwards the build has all the kept tables, and can make the rest from them.
    """
    session = build.session
    session.connection.execute(
        f"create table if not exists kept.sector_medians as {ratio_sql.no_medians_sql()}"
    )
    merge = _Merge(build, session.arrow("from kept.sector_medians"), sampled or {})
    # Much of a batch's work is on one thread (see previous() in sql/macros.sql), so several run at once.
    with ThreadPoolExecutor(session.threads) as pool:
        running: list[Future] = []
        for batch in batches:
            running.append(pool.submit(merge.add, batch, running[-1] if running else None))
        try:
            build.timings += _added_up([timing for future in running for timing in future.result()])
        finally:
            pool.shutdown(cancel_futures=True)
    for name in build.graph.kept:
        if not build.graph.tables[name].is_published:
            session.define(name, f"from kept.{name}", "temp view")
        build.made.add(name)
    session.define("kept.marks", _MARKS, "table")
    with build.timing("sector_medians", "staged") as timing:
        timing["row_count"] = _follow_medians(session)


def remove_touched(build: Build) -> None:
    """Deletes the kept rows of the ids in `touched`."""
    with build.timing("removing touched families", "step"):
        for table in _kept_tables(build):
            build.session.connection.execute(
                f"delete from {_place_of(table)} where {table.id} in (select id from touched)"
            )


@dataclass(frozen=True)
class _Merge:
    whole: Build
    medians: pa.Table  # last night's, which is what the kept rows were built with
    sampled: Mapping[str, int]

    def add(self, batch: Batch, earlier: Future | None) -> list[dict[str, Any]]:
        """Waits for the `earlier` batch before it writes, so that the rows are stored in order of company."""
        with batch.open(self.whole) as build:
            build.give("sector_medians", self.medians)
            build.make(*self.whole.graph.kept)
            if earlier:
                earlier.result()
            if sampled := [id_ for id_ in self.sampled if self.sampled[id_] == batch.number]:
                with build.timing("comparing a sample", "step"):
                    self._compare(build.session, sampled)
            with build.timing("merging batches", "step"):
                for table in _kept_tables(self.whole):
                    self._append(build.session, table)
            return build.timings

    def _compare(self, session: Session, sampled: Sequence[str]) -> None:
        faults = []
        for table in _kept_tables(self.whole):
            stored = _place_of(table)
            digests = f"select {table.id} as id, hash(*columns(*)) as digest"
            of_sample = f"where {table.id} in ({', '.join(map(literal, sampled))})"
            # Finding the rows first spares reading every column of all the others.
            rows = [row for (row,) in session.rows(f"select rowid from {stored} {of_sample}")]
            differing = session.rows(f"""
                select distinct id from (
                    {digests}, 1 as side from temp.{table.name} {of_sample}
                    union all
                    {digests}, -1 from {stored} where rowid in (select unnest({rows}::bigint[]))
                )
                group by id, digest
                having sum(side) <> 0
            """)
            faults += [f"{table.name} of {id_}" for (id_,) in differing]
        if faults:
            raise StaleRowsError(faults)

    def _append(self, session: Session, table: Table) -> None:
        target, rows = _place_of(table), f"from temp.{table.name}"
        session.connection.execute(f"create table if not exists {target} as {rows} limit 0")
        if self.sampled:
            rows += f" where {table.id} not in ({', '.join(map(literal, self.sampled))})"
        session.connection.execute(f"insert into {target} {rows}")


def _kept_tables(build: Build) -> list[Table]:
    return [build.graph.tables[name] for name in build.graph.kept]


def _place_of(table: Table) -> str:
    """In full, since a temporary table hides a stored one of its name."""
    return f"{CANDIDATE if table.is_published else 'kept'}.main.{table.name}"


def _follow_medians(session: Session) -> int | None:
    """One company's news can move its sector's medians, and so six ratios of all its peers in that year."""
    session.define("new_medians", ratio_sql.medians_of_ratios_sql("ratios"))
    moved = session.define("moved_medians", "from new_medians except from kept.sector_medians")
    session.connection.execute(ratio_sql.update_relative_ratios_sql("ratios", "moved_medians"))
    session.define("kept.sector_medians", "from new_medians", "table")
    return moved


def _added_up(timings: Sequence[dict[str, Any]]) -> list[dict[str, Any]]:
    """One timing for each table, over all the batches."""
    by_table = defaultdict(list)
    for timing in timings:
        by_table[timing["table_name"]].append(timing)
    return [
        first
        | {
            field: None if first[field] is None else sum(each[field] for each in [first, *others])
            for field in ("row_count", "seconds")
        }
        for first, *others in by_table.values()
    ]
