"""Makes the tables that a caller asks for, and whatever they read."""

import pkgutil
import time
from collections.abc import Collection, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from datetime import date
from pathlib import Path
from typing import Any

import pyarrow as pa

from pipeline.catalogue.method import Method
from pipeline.engine import identifier, second_connection
from pipeline.lake.options import Instructions
from pipeline.resources import read_sql
from pipeline.warehouse.fingerprint import fingerprint_of_rating
from pipeline.warehouse.graph import Graph, Table, declared_build
from pipeline.warehouse.session import Session, Storage

_STORAGE: dict[str, Storage] = {
    "published": "table",
    "published_view": "view",
    "staged": "temp table",
    "staged_view": "temp view",
}


@dataclass(frozen=True)
class Inputs:
    """All that a build depends on. A caller leaves out what its tables do not need."""

    parts: Sequence[Path]
    cache: Path | None = None  # of mapped filings
    as_of: date | None = None
    method: Method | None = None
    instructions: Instructions = field(default_factory=Instructions)
    history: Path | None = None
    found_files: Path | None = None
    arguments: Mapping[str, Any] = field(default_factory=dict)  # of a run or a sample, for getvariable()

    def variables(self) -> dict[str, Any]:
        day = {"as_of": self.as_of} if self.as_of else {}
        return {**day, **(_variables_of(self.method) if self.method else {}), **self.arguments}


def _variables_of(method: Method) -> dict[str, Any]:
    read = {name for model in method.champions_1y for name in model.columns_read}
    return {
        "method": fingerprint_of_rating(method),
        "quorum": method.quorum,
        "stale_months": method.rating.stale_months,
        "watch_pd": method.rating.watch_pd,
        "base_rate": method.rating.base_rate,
        "loss_share": method.credit.loss_share,
        **method.rules.thresholds(),
        "rated_variables": sorted({"year", *read}),
    }


class Build:
    def __init__(self, session: Session, inputs: Inputs, graph: Graph | None = None) -> None:
        self.session, self.inputs, self.graph = session, inputs, graph or declared_build()
        self.timings: list[dict[str, Any]] = []
        self.made: set[str] = set()
        self._given: dict[str, pa.Table] = {}
        session.set(**inputs.variables())

    @property
    def method(self) -> Method:
        assert self.inputs.method, "scores and ratings need a method"
        return self.inputs.method

    def make(self, *wanted: str, keep_staged: bool = False) -> Session:
        """The session, with these tables in it. Other staged tables go as soon as nothing needs them."""
        order = self.graph.order(wanted, self.made)
        self._create_all(order, self.graph.freed_after(order, order if keep_staged else wanted))
        return self.session

    def make_alongside(self, slow: str, *wanted: str) -> Session:
        """Like `make`, but while the published table `slow` takes one thread, the others go on."""
        if self.session.threads == 1:
            return self.make(slow, *wanted)
        before, meanwhile, after = self.graph.around(slow, self.graph.order([slow, *wanted], self.made))
        freed = self.graph.freed_after([*before, slow, *meanwhile, *after], wanted)
        self._create_all(before, freed)
        with self._creating(slow):
            self.drop(freed[slow])
            self._create_all(meanwhile, freed)
        self._create_all(after, freed)
        return self.session

    def give(self, name: str, rows: pa.Table) -> None:
        """These rows stand in for a table, so nothing that it reads is built."""
        self.session.connection.register(name, rows)
        self._given[name] = rows
        self.made.add(name)

    def arrow(self, name: str) -> pa.Table:
        return self._given[name] if name in self._given else self.make(name).arrow(f"from {name}")

    def drop(self, staged: Collection[str]) -> None:
        for name in staged:
            if self._given.pop(name, None) is not None:
                self.session.connection.unregister(name)
            else:
                kind = "view" if self.graph.tables[name].is_view else "table"
                self.session.connection.execute(f"drop {kind} temp.{name}")
            self.made.remove(name)

    def definition(self, table: Table) -> str | pa.Table:
        """The table's SELECT, or its rows."""
        if table.made_by is None:
            return table.select or read_sql(f"{table.file}")
        function, *arguments = table.made_by.split()
        return pkgutil.resolve_name(f"pipeline.warehouse.{function}")(self, *arguments)

    @contextmanager
    def timing(self, name: str, kind: str) -> Iterator[dict[str, Any]]:
        """Records the block's time. The block may set `row_count`."""
        start, timing = time.perf_counter(), {"table_name": name, "kind": kind, "row_count": None}
        yield timing
        self.timings.append(timing | {"seconds": time.perf_counter() - start})

    def _create_all(self, order: Sequence[str], freed: Mapping[str, Sequence[str]]) -> None:
        for name in order:
            self._create(name, self.graph.tables[name])
            self.drop(freed[name])

    @contextmanager
    def _creating(self, name: str) -> Iterator[None]:
        """On another connection while the block runs. That cannot see staged tables, so it gets copies."""
        ((database,),) = self.session.rows("select current_database()")
        with second_connection(self.session.connection) as connection, ThreadPoolExecutor(1) as pool:
            other = Build(Session(connection.execute(f"use {identifier(database)}")), self.inputs, self.graph)
            for read in self.graph.stored_reads(name):
                if not self.graph.tables[read].is_published:
                    other.session.load(read, self.arrow(read))
                other.made.add(read)
            running = pool.submit(other.make, name)
            try:
                yield
                running.result()
            finally:
                connection.interrupt()
        self.timings += [timing for timing in other.timings if timing["table_name"] == name]
        self.made.add(name)

    def _create(self, name: str, table: Table) -> None:
        storage = _STORAGE[table.kind]
        with self.timing(name, table.kind) as timing:
            definition = self.definition(table)
            if isinstance(definition, pa.Table):
                timing["row_count"] = self.session.load(name, definition, storage)
            else:
                timing["row_count"] = self.session.define(name, definition, storage)
        self.made.add(name)
