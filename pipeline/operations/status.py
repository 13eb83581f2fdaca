"""What state a home is in. It only reads, so it can be asked at any time."""

from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from typing import Any

import duckdb

from pipeline.backup.record import recorded_backups
from pipeline.engine import Connection
from pipeline.errors import KrscoreError
from pipeline.export.alerts import last_delivery
from pipeline.formats.database import add_missing
from pipeline.home import Home
from pipeline.home.lock import is_locked
from pipeline.night.failures import cause_of
from pipeline.night.run import Run
from pipeline.night.turns import cause_of_death, claimant_of
from pipeline.sync.status import SyncStatus, sync_status
from pipeline.warehouse.database import open_published
from pipeline.warehouse.history import open_history

Row = dict[str, Any]

_RUNS = """
    select run_id, coalesce(runs.as_of, failures.as_of) as as_of, coalesce(status, 'failed') as status,
        files_new, files_rejected, companies, statements, cause as detail
    from runs full join failures using (run_id)
"""

_FAILED_CHECKS = """
    from checks
    where outcome <> 'passed'
        and run_id = (select max(run_id) from runs where status in ('published', 'blocked'))
"""

# Several extracts of one company count once.
_UNKNOWN_KEYS = """
    select count(*) as unknown_keys, count(distinct company_id) as companies_with_unknown_keys
    from (select distinct company_id, detail from input_issues where code = 'unknown_register_key')
"""


@dataclass(frozen=True)
class Status:
    problems: list[str]
    published: Row | None
    runs: list[Row]  # the latest first
    failed_checks: list[Row]  # of the last run that reached the gate
    register: SyncStatus | None = None  # None if the home has never synced
    notices: list[Row] = field(default_factory=list)  # about the portfolios' files
    backup: Row | None = None  # the last at `backup.destination`, or without one, anywhere


def home_status(home: Home, today: date, max_age_days: int) -> Status:
    try:
        with open_history(home.history) as history:
            recorded = {run["run_id"]: run for run in _rows(history, _RUNS)}
            failed_checks = _rows(history, _FAILED_CHECKS)
    except duckdb.Error as error:
        return Status([f"The history cannot be read. Run `krscore verify`. {cause_of(error)}"], None, [], [])
    for run in Run.unfinished(home):
        recorded[run.run_id] = _unfinished(home, run, recorded.get(run.run_id))
    runs = [recorded[run_id] for run_id in sorted(recorded, reverse=True)]

    problems, published = _problems_of(runs), None
    notices: list[Row] = []
    try:
        published, notices = _published(home, today)
        if published["age_days"] > max_age_days:
            problems.append(f"The published database is {published['age_days']} days old.")
        if published["age_days"] < -1:
            problems.append("The published database is for a day that has not come. Run without --as-of.")
    except KrscoreError as error:
        problems.append(str(error) if home.database.exists() else "Nothing is published.")
    register = None
    try:
        register = sync_status(home, datetime.now(UTC))
        problems += _problems_of_sync(home, register, max_age_days) if register else []
    except KrscoreError as error:
        problems.append(str(error))
    if (delivery := last_delivery(home)) and delivery.fault:
        problems.append(f"Alerts were not sent, and the next night tries again. {delivery.fault}")
    backup = None
    try:
        backup, late = _backup(home, today, max_age_days)
        problems += late
    except KrscoreError as error:  # a wrong setting, on which the last run may have failed already
        problems += [] if any(str(error) in problem for problem in problems) else [str(error)]
    return Status(problems, published, runs, failed_checks, register, notices, backup)


def _backup(home: Home, today: date, max_age_days: int) -> tuple[Row | None, list[str]]:
    """With its problems. A home that is backed up by hand now and then is behind by choice."""
    made, nightly = recorded_backups(home), home.settings().backup.destination
    if (address := nightly or next(iter(made), None)) not in made:
        return None, [f"No backup has been made to {nightly}."] if nightly else []
    age = (today - made[address].astimezone().date()).days
    late = [f"The backup in {nightly} is {age} days old."] if nightly and age > max_age_days else []
    return {"destination": address, "made_at": made[address], "age_days": age}, late


def _problems_of_sync(home: Home, register: SyncStatus, max_age_days: int) -> list[str]:
    """A home that is synced by hand now and then is behind by choice."""
    if register.last_fault:
        return [f"The last sync did not finish. {register.last_fault}"]
    if (register.days_behind or 0) > max_age_days and home.settings().register_.sync:
        return [f"The register is followed only to {register.synced_to}."]
    return []


def _published(home: Home, today: date) -> tuple[Row, list[Row]]:
    with open_published(home) as database:
        add_missing(database)
        (run,) = _rows(
            database,
            "select run_id, as_of, companies, statements, "
            "(select count(grade) from ratings) as companies_graded, "
            "(select max(known_on) from statements) as last_filing_known_on, files_outdated "
            "from runs where is_current",
        )
        (unknown,) = _rows(database, _UNKNOWN_KEYS)
        notices = _rows(database, "select portfolio, source, code, words from portfolio_notices")
    return run | unknown | {"age_days": (today - run["as_of"]).days}, notices


def _unfinished(home: Home, run: Run, recorded: Row | None) -> Row:
    blank = dict.fromkeys(("status", "files_new", "files_rejected", "companies", "statements", "detail"))
    row = recorded or {"run_id": run.run_id, "as_of": run.as_of, **blank}
    if claimant_of(home, run) or is_locked(home):
        last_error = f" Its last error: {row['detail']}" if row["detail"] else ""
        return row | {"status": "running", "detail": f"At step `{run.last_step(home)}`.{last_error}"}
    if row["status"] == "blocked" or row["detail"]:
        return row
    return row | {"status": row["status"] or "failed", "detail": cause_of_death(home, run)}


def _problems_of(runs: list[Row]) -> list[str]:
    """A failed or blocked run stays a problem until a later one publishes. A backfill does not count."""
    for run in runs:
        if run["status"] == "blocked":
            return [f"The gate blocked run {run['run_id']}."]
        if run["status"] == "failed":
            return [f"Run {run['run_id']} failed. {run['detail']}"]
        if run["status"] == "published":
            return [f"Run {run['run_id']} published, then stopped. {run['detail']}"] if run["detail"] else []
    return []


def _rows(connection: Connection, select: str) -> list[Row]:
    return list(connection.sql(select).to_arrow_table().to_pylist())
