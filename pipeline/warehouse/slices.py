"""Shares work on `statements` among threads, by ranges of whole companies.

A query that uses previous() or lag() along the stored rows runs on one thread (see sql/macros.sql). DuckDB
runs the branches of a UNION at once only if it may lose their order. So each range gets its own connection.
"""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from itertools import pairwise
from typing import TYPE_CHECKING

from pipeline.engine import identifier, literal, second_connection
from pipeline.warehouse.graph import declared_build
from pipeline.warehouse.session import Session

if TYPE_CHECKING:
    from pipeline.warehouse.build import Build

# With fewer in a range, setting up its connection takes longer than the work.
_FEWEST_STATEMENTS = 50_000


def create_in_slices(build: "Build", name: str, select: str) -> int | None:
    """Creates a published table whose SELECT treats each company apart from the others."""
    session = build.session
    if len(ranges := company_ranges(session)) == 1:
        return session.define(name, select, "table")
    session.define(name, f"{select} limit 0", "table")
    with open_slices(build, ranges, declared_build().tables[name].reads) as slices:
        execute_at_once(slices, [f"insert into {name} {select}"] * len(slices))
    return session.count(name)


def company_ranges(session: Session) -> list[str]:
    """SQL conditions that cut `statements` into even ranges, in order, at most one for each thread."""
    ((total, threads),) = session.rows("select count(*), current_setting('threads') from statements")
    count = min(threads, total // _FEWEST_STATEMENTS)
    offsets = (total * n // count for n in range(1, count))
    firsts = {session.rows(f"select company_id from statements limit 1 offset {at}")[0][0] for at in offsets}
    starts = map(literal, sorted(firsts))  # the companies that recent nights built again are at the end
    return [
        f"company_id >= {start}" + (f" and company_id < {end}" if end else "")
        for start, end in pairwise(["''", *starts, None])
    ]


@contextmanager
def open_slices(build: "Build", ranges: Sequence[str], reads: Sequence[str]) -> Iterator[list[Session]]:
    """For each range, a session in which the tables in `reads` hold only that range's companies."""
    connection = build.session.connection
    with ExitStack() as connections:
        slices = [Session(connections.enter_context(second_connection(connection))) for _ in ranges]
        for slice_, condition in zip(slices, ranges, strict=True):
            slice_.set(**build.session.variables)
            for name in reads:
                _narrow(build, slice_, name, condition)
        yield slices


def _narrow(build: "Build", slice_: Session, name: str, condition: str) -> None:
    """A connection cannot see another's temporary tables, so a slice gets its own."""
    session, table = build.session, build.graph.tables[name]
    if name == "statements":
        ((database,),) = session.rows("select current_database()")
        slice_.define(name, f"from {identifier(database)}.main.statements where {condition}", "temp view")
    elif _streams_statements(build, name):
        for read in table.reads:
            _narrow(build, slice_, read, condition)
        slice_.define(name, str(build.definition(table)), "temp view")
    else:
        has_companies = "company_id" in session.connection.sql(f"from {name}").columns
        slice_.load(name, session.arrow(f"from {name} where {condition if has_companies else 'true'}"))


def _streams_statements(build: "Build", name: str) -> bool:
    table = build.graph.tables[name]
    return name == "statements" or (
        table.is_view and any(_streams_statements(build, read) for read in table.reads)
    )


def execute_at_once(slices: Sequence[Session], commands: Sequence[str]) -> None:
    """One command in each slice. They commit in order, and so the rows that they insert are in order."""
    with ThreadPoolExecutor(len(slices)) as pool:
        pairs = zip(slices, commands, strict=True)
        running = [pool.submit(slice_.connection.begin().execute, command) for slice_, command in pairs]
        try:
            for future in running:
                future.result()
        except BaseException:
            for slice_ in slices:
                slice_.connection.interrupt()
            raise
    for slice_ in slices:
        slice_.connection.commit()
