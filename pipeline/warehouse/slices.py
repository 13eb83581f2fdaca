"""Shares work on `statements` among threads, by ranges of whole companies.

A query that looks back along its rows runs on one thread, and DuckDB runs the branches of a UNION at once
only if it may lose their order. So each range gets a connection of its own.
"""

from collections.abc import Iterator, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from itertools import pairwise

from pipeline.engine import identifier, literal, second_connection
from pipeline.warehouse.session import Session

# Fewer are done sooner than a connection is set up.
_FEWEST_STATEMENTS = 50_000


def company_ranges(session: Session) -> list[str]:
    """SQL conditions that cut `statements` into even ranges, in order, at most one for each thread."""
    ((total, threads),) = session.rows("select count(*), current_setting('threads') from statements")
    count = min(threads, total // _FEWEST_STATEMENTS)
    starts = [
        literal(session.rows(f"select company_id from statements limit 1 offset {total * n // count}")[0][0])
        for n in range(1, count)
    ]
    return [
        f"company_id >= {start}" + (f" and company_id < {end}" if end else "")
        for start, end in pairwise(["''", *starts, None])
    ]


@contextmanager
def open_slices(session: Session, ranges: Sequence[str]) -> Iterator[list[Session]]:
    """For each range, a session whose `statements` has only that range. It sees no temporary table."""
    ((database,),) = session.rows("select current_database()")
    with ExitStack() as connections:
        slices = [Session(connections.enter_context(second_connection(session.connection))) for _ in ranges]
        for slice_, condition in zip(slices, ranges, strict=True):
            own = f"from {identifier(database)}.main.statements where {condition}"
            slice_.define("statements", own, "temp view")
        yield slices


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
