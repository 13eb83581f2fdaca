"""Works out the ratings at the month ends before a home began, from what was known at each.

Each month is a file of the history, which the next night adds to `ratings_monthly`.
"""

import calendar
import hashlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date, timedelta
from pathlib import Path

import pyarrow.parquet as pq

from pipeline import durable
from pipeline.catalogue.method import Method
from pipeline.catalogue.ratio_sql import no_medians_sql
from pipeline.errors import KrscoreError, UsageError
from pipeline.formats.upgrade import is_upgraded
from pipeline.home import Home
from pipeline.home.lock import locked
from pipeline.integrity.manifest import Manifest
from pipeline.night.candidate import inputs_of
from pipeline.night.failures import explaining_shortages
from pipeline.night.run import Run
from pipeline.night.turns import own_turn
from pipeline.night.verifying import refuse_damage_in
from pipeline.progress import Progress
from pipeline.warehouse import history
from pipeline.warehouse.build import Build, Inputs
from pipeline.warehouse.continuation import recipe_of
from pipeline.warehouse.grading import grading_graph, reads_medians, with_champions_only
from pipeline.warehouse.session import passing_session

_STAMP = b"made_from"
# A night may take the home while a month is worked out. The month is stored when it has ended.
_PATIENCE_SECONDS = 4 * 3600

_LAST_CHECKED = """
    select ledger_entries from recorded_runs where status in ('published', 'backfill')
    order by run_id desc limit 1
"""
_RATINGS = """
    select company_id, getvariable('as_of') as month_end, status, grade, grade_rank, pd_1y
    from rating_states
    order by company_id
"""


@dataclass(frozen=True)
class Replayed:
    """Month ends: those worked out now, and those that an earlier replay had left up to date."""

    worked_out: list[date]
    kept: list[date]


def replay_months(home: Home, start: date, progress: Progress | None = None) -> Replayed:
    """From the month of `start` on. A month is done again if the inputs or the method have changed since."""
    progress = progress or Progress()
    with explaining_shortages():
        with own_turn(home):
            refuse_damage_in(home, [home.lake, home.history])
            months = _months_before_first_night(home, start)
            method = Method.of_home(home)
            inputs = inputs_of(home, Run.begin(), with_champions_only(method), status="backfill")
            stamp = _stamp(home, inputs, method)
        stamps = {month: _stamp_of(_file_of(home, month)) for month in months}
        # The missing ones first, so that a replay which nights keep outdating still fills every gap.
        due = sorted(
            (month for month in reversed(months) if stamps[month] != stamp),
            key=lambda month: stamps[month] is not None,
        )
        progress.begin("Replaying months", len(due))
        for month in due:
            _replay(home, replace(inputs, as_of=month), stamp)
            progress.advance()
    return Replayed(sorted(due), [month for month in months if month not in due])


def _months_before_first_night(home: Home, start: date) -> list[date]:
    first = min((run.as_of for run in history.publications(home.history)), default=None)
    if first is None or not is_upgraded(home):
        raise KrscoreError(
            f"A replay reads what a night has loaded. Run first: krscore run --home {home.root}"
        )
    months, day = [], start
    while (month_end := day.replace(day=calendar.monthrange(day.year, day.month)[1])) < first:
        months.append(month_end)
        day = month_end + timedelta(days=1)
    if not months:
        raise UsageError(f"No month ends between {start} and the home's first night, {first}.")
    return months


@contextmanager
def _build_of(home: Home, inputs: Inputs) -> Iterator[Build]:
    with passing_session(home.settings().resources) as session:
        yield Build(session, inputs, grading_graph())


def _stamp(home: Home, inputs: Inputs, method: Method) -> bytes:
    """Of all that a month depends on. A replay has no gate, so it takes only a lake that has passed one."""
    with _build_of(home, inputs) as build:
        session = build.make("documents", "sightings", "recorded_runs")
        entries = session.rows("select count(*) from sightings where outcome = 'read'")
        if entries != session.rows(_LAST_CHECKED) or Manifest(home).lost_parts():
            raise KrscoreError(
                "The lake is not as the last run that passed the gate left it. Run, and then replay."
            )
        documents = session.rows("select sum(hash(hash(*columns(*)))) from documents")
    return hashlib.sha256(f"{recipe_of(method, home.settings())} {documents}".encode()).hexdigest().encode()


def _replay(home: Home, inputs: Inputs, stamp: bytes) -> None:
    assert inputs.as_of
    with _build_of(home, inputs) as build:
        if not reads_medians(build.method):
            build.give("sector_medians", build.session.arrow(no_medians_sql()))
        ratings = build.make("rating_states").arrow(_RATINGS).cast(history.MONTH)
    target = _file_of(home, inputs.as_of)
    with (
        locked(home, patience=_PATIENCE_SECONDS),
        Manifest(home).changing(target),
        durable.staged(target) as path,
    ):
        pq.write_table(ratings.replace_schema_metadata({_STAMP: stamp}), path, compression="zstd")


def _file_of(home: Home, month_end: date) -> Path:
    return home.replayed_months / f"{month_end}.parquet"


def _stamp_of(path: Path) -> bytes | None:
    return (pq.read_schema(path).metadata or {}).get(_STAMP) if path.exists() else None
