"""Measures drift and realised failures in the published database, into `published/monitoring.duckdb`."""

from collections.abc import Iterator
from datetime import date
from typing import Any

import pyarrow as pa
import yaml

from pipeline import durable, resources
from pipeline.catalogue.events import COUNTED_EVENTS
from pipeline.engine import literal
from pipeline.formats.database import attach_complete
from pipeline.home import Home
from pipeline.home.settings import Failure
from pipeline.modelling.measures.metrics import FEWEST_FOR_STABILITY, psi
from pipeline.night.failures import explaining_shortages
from pipeline.warehouse.database import open_published
from pipeline.warehouse.session import Session, Storage, open_session

_STABILITY = pa.schema(
    {
        "run_id": pa.string(),
        "as_of": pa.date32(),
        "variable": pa.string(),
        "reference_day": pa.date32(),
        "reference_companies": pa.int64(),
        "companies": pa.int64(),
        "psi": pa.float64(),
    }
)


def update_monitoring(home: Home, failure: Failure | None = None) -> None:
    """Takes no lock: it reads one published file, and swaps one of its own."""
    open_published(home).close()  # says so if there is none
    settings = home.settings()
    with explaining_shortages(), durable.scratch_beside(home.monitoring) as scratch:
        draft = scratch / "draft.duckdb"
        with open_session(scratch, settings.resources, draft) as session:
            attach_complete(session.connection, home.database, "published")
            ((run_id, as_of),) = session.rows("select run_id, as_of from published.runs where is_current")
            session.set(run_id=run_id, as_of=as_of, stale_months=settings.rating.stale_months)
            session.set(counted_events=COUNTED_EVENTS[failure or settings.rating.failure])
            _create(session, "rating_spells")
            rows = [{"run_id": run_id, "as_of": as_of, **row} for row in _stability(session, as_of)]
            session.load("stability", pa.Table.from_pylist(rows, _STABILITY), "table")
            if home.monitoring.exists():
                _carry_over(session, home)
            _create(session, "outcomes", "table")
            _add_comments(session)
            session.connection.execute("checkpoint")
        durable.commit(draft, home.monitoring)


def _create(session: Session, name: str, storage: Storage = "temp table") -> None:
    session.define(name, resources.read_sql(f"monitoring/{name}"), storage)


def _stability(session: Session, as_of: date) -> Iterator[dict[str, Any]]:
    """Where either day has no company there is nothing to compare, and no row."""
    ((year_ago, first_published),) = session.rows(
        "select (getvariable('as_of') - interval 1 year)::date, min(as_of) "
        "from published.runs where status = 'published'"
    )
    session.set(year_ago=year_ago, reference_day=max(year_ago, first_published))
    if first_published < as_of:
        yield from _shift(session, "monitoring/grade_bins", "grade", max(year_ago, first_published))
    _create(session, "compared_statements")
    session.define(
        "compared_ratios", "from compared_statements join published.ratios using (company_id, period_end)"
    )
    for (ratio,) in session.rows("select ratio from published.ratio_definitions"):
        session.set(ratio=ratio)
        yield from _shift(session, "monitoring/ratio_bins", ratio, year_ago)


def _shift(session: Session, bins: str, variable: str, reference_day: date) -> Iterator[dict[str, Any]]:
    counts = session.connection.execute(resources.read_sql(bins)).fetchnumpy()
    expected, actual = counts["expected"], counts["actual"]
    if expected.any() and actual.any():
        yield {
            "variable": variable,
            "reference_day": reference_day,
            "reference_companies": int(expected.sum()),
            "companies": int(actual.sum()),
            "psi": psi(expected, actual)
            if min(expected.sum(), actual.sum()) >= FEWEST_FOR_STABILITY
            else None,
        }


def _carry_over(session: Session, home: Home) -> None:
    """Earlier measurements stay, unless their run was rolled back."""
    session.connection.execute(f"attach {literal(home.monitoring)} as earlier (read_only)")
    session.connection.execute(
        "insert into stability by name from earlier.stability where run_id in "
        "(select run_id from published.runs where status = 'published' and not is_current)",
    )


def _add_comments(session: Session) -> None:
    dictionary = yaml.safe_load((resources.SQL / "monitoring" / "dictionary.yaml").read_bytes())
    for table, comments in dictionary.items():
        session.connection.execute(f"comment on table {table} is {literal(comments.pop('table'))}")
        for column, comment in comments.items():
            session.connection.execute(f"comment on column {table}.{column} is {literal(comment)}")
