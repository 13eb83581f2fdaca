"""The steps of a night. The command line calls them in one process, and Airflow in many.

Each can be run again, even after it has succeeded. The caller holds the home's lock.
"""

import logging
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from pipeline import durable
from pipeline.backup.saving import back_up
from pipeline.catalogue.method import Method
from pipeline.engine import Connection
from pipeline.errors import FinalError
from pipeline.export.automatic import export_published
from pipeline.formats.upgrade import require_upgraded
from pipeline.home import Home
from pipeline.ingest.shards import Shard
from pipeline.integrity.manifest import Manifest
from pipeline.lake.parts import list_parts
from pipeline.night import verifying, versions
from pipeline.night.candidate import build_candidate
from pipeline.night.failures import ExportError, cause_of, explaining_shortages
from pipeline.night.migration import migrate
from pipeline.night.planning import Plan, plan_ingestion
from pipeline.night.run import Run
from pipeline.night.step_times import timed
from pipeline.night.tidying import tidy
from pipeline.night.turns import close_runs
from pipeline.night.versions import current_publication, last_publication
from pipeline.warehouse import history
from pipeline.warehouse.build import Build, Inputs
from pipeline.warehouse.database import Publication, open_database
from pipeline.warehouse.gate import Baseline, Check, run_gate
from pipeline.warehouse.judge import Judge, judge_here
from pipeline.warehouse.own.checks import own_checks, run_own_checks
from pipeline.warehouse.own.tables import OwnTables
from pipeline.warehouse.session import Session, open_session

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class Outcome:
    """What a run found, and what the gate said."""

    counts: dict
    checks: list[Check]
    new_issues: list[dict]


class BlockedError(FinalError):
    """The gate stopped the candidate."""

    def __init__(self, outcome: Outcome) -> None:
        causes = "".join(
            f"\n  {check.check_name}: {check.detail}" for check in outcome.checks if check.blocks
        )
        super().__init__(f"The gate blocked this run, and nothing was published.{causes}")
        self.outcome = outcome


def discover(home: Home, run: Run, inputs: Iterable[Path | str]) -> Plan:
    # A wrong model file, setting or file of SQL should stop the night before it reads anything.
    Method.of_home(home)
    OwnTables.of(home).in_order()
    own_checks(home)
    with verifying.suspecting_damage(home), explaining_shortages(), timed(home, run.run_id, "discover"):
        close_runs(home, but=run)
        run.save(home)
        if run.allow_shrink:
            verifying.set_damage_aside(home)
        else:
            verifying.refuse_changed_files(home)
        if (last := last_publication(home)) and last.run_id > run.run_id:
            raise FinalError(
                f"This run began before the published one, {last.run_id}. Check the clock, and run again."
            )
        migrate(home)
        tidy(home)
        return plan_ingestion(home, run, inputs)


def ingest(home: Home, run: Run, shard: Path) -> None:
    with step(home, run, "ingest"):
        Shard.load(shard).ingest(home.lake)


def build(home: Home, run: Run) -> None:
    with verifying.suspecting_damage(home), step(home, run, "build"):
        if not _published_file(home, run):
            last = last_publication(home)
            Manifest(home).update()
            versions.remove_log_of(run.candidate(home))
            build_candidate(home, run, last, "backfill" if _is_backfill(run, last) else "published")
            _verify_what_was_read(home, run)


def check(home: Home, run: Run, judge: Judge = judge_here) -> Outcome:
    with _backing_up_on(BlockedError, home), step(home, run, "check"):
        if database := _published_file(home, run):
            with open_database(database) as connection:
                return _outcome(connection)
        durable.remove(run.approval(home))
        with open_session(run.folder(home), home.settings().resources, _built(home, run)) as session:
            budgets, baseline = home.settings().gate, _baseline(home, run, session)
            checks = run_gate(session, budgets, baseline, judge=judge, stale_rows=_stale_rows(home, run))
            checks += run_own_checks(session, own_checks(home), judge)
            _store_checks(session, run, checks)
            outcome = _outcome(session.connection)
            if any(check.blocks for check in checks):
                _record_blocked(home, run, session)
                raise BlockedError(outcome)
        durable.write_text(run.approval(home), _signature(run.candidate(home)))
        return outcome


def publish(home: Home, run: Run) -> Path:
    with step(home, run, "publish"):
        if database := _published_file(home, run):
            return database
        approval = run.approval(home)
        if not approval.exists() or approval.read_text() != _signature(run.candidate(home)):
            raise FinalError(f"The gate has not passed the candidate of run {run.run_id}. Check it first.")
        if _is_backfill(run, last_publication(home)):
            versions.save_backfill(home, run)
            versions.drop_old_backfills(home)
            return home.backfill(run.as_of)
        versions.publish_candidate(home, run)
        if run.allow_shrink:
            Manifest(home).forget_missing()
        versions.drop_old_versions(home)
        return home.database


def export(home: Home) -> None:
    """Brings every copy up to date, and the backup last, so that it knows which alerts were sent."""
    with _backing_up_on(ExportError, home):
        try:
            with explaining_shortages():
                if home.database.exists():  # a restored home may begin with a backfill
                    export_published(home)
        except Exception as error:
            raise ExportError(
                f"The database was published: {home.database}\n"
                f"But its export failed, and may still show an earlier result. {cause_of(error)}"
            ) from error
    if current := current_publication(home):
        history.forget_failure(home.history, current.run_id)
    try:
        _back_up_if_told_to(home)
    except Exception as error:
        raise ExportError(f"The database is in place, but no backup was made. {cause_of(error)}") from error


@contextmanager
def step(home: Home, run: Run, name: str) -> Iterator[None]:
    """Refuses a run that is over, and notes how far a live one has come."""
    with explaining_shortages():
        Run.load(home, run.run_id).note_step(home, name)
        require_upgraded(home, run.run_id)
        with timed(home, run.run_id, name):
            yield


def _back_up_if_told_to(home: Home) -> None:
    if home.settings().backup.destination:
        _log.info("%s", back_up(home))


@contextmanager
def _backing_up_on(ending: type[Exception], home: Home) -> Iterator[None]:
    """A night that ends badly has read its inputs all the same, and they may be gone tomorrow."""
    try:
        yield
    except ending:
        try:
            _back_up_if_told_to(home)
        except Exception as error:  # it must not hide why the night ended
            _log.warning("No backup was made. %s", cause_of(error))
        raise


def _verify_what_was_read(home: Home, run: Run) -> None:
    try:
        if not run.allow_shrink:  # which began by reading every file
            verifying.refuse_decay(home, run)
    except verifying.DamageError:
        durable.remove(run.candidate(home))  # or the run could go on with it once the file is restored
        raise


def _published_file(home: Home, run: Run) -> Path | None:
    """Where an earlier try of this run put its result."""
    if (current := current_publication(home)) and current.run_id == run.run_id:
        return home.database
    return (
        home.backfill(run.as_of) if history.recorded_status(home.history, run.run_id) == "backfill" else None
    )


def _is_backfill(run: Run, last: Publication | None) -> bool:
    if last is None or run.replace_newer:
        return False
    # A run for a mistyped future year must not turn every night until then into a backfill.
    is_far_ahead = run.as_of == run.started_on and (last.as_of - run.as_of).days > 1
    return run.as_of < last.as_of and not is_far_ahead


def _built(home: Home, run: Run) -> Path:
    if not run.candidate(home).exists():
        raise FinalError(f"Run {run.run_id} has no candidate to check. Build it first.")
    return run.candidate(home)


def _signature(candidate: Path) -> str:
    status = candidate.stat()
    return f"{status.st_size} {status.st_mtime_ns}"


def _baseline(home: Home, run: Run, session: Session) -> Baseline:
    """What this run must not fall short of. A withdrawal excuses lost rows, but not lost parts."""
    if run.allow_shrink:
        return Baseline()
    last, lost_parts = last_publication(home), Manifest(home).lost_parts()
    if not last or run.as_of < last.as_of:
        return Baseline(lost_parts=lost_parts)
    ((started_at, is_ledger_whole),) = session.rows(
        "select started_at, ledger_entries <= (select ledger_entries from runs where is_current) "
        "from runs where run_id = ?",
        [last.run_id],
    )
    Build(session, Inputs(list_parts(home.lake))).make("withdrawn_contents")
    has_withdrawn = session.rows("from withdrawn_contents where decided_at > ? limit 1", [started_at])
    if is_ledger_whole and has_withdrawn:
        return Baseline(lost_parts=lost_parts)
    return Baseline(last.run_id, home.version(last.run_id), lost_parts)


def _stale_rows(home: Home, run: Run) -> list[str]:
    path = run.stale_rows(home)  # absent if krscore was upgraded after the build
    return pq.ParquetFile(path).read()["fault"].to_pylist() if path.exists() else []


def _store_checks(session: Session, run: Run, checks: list[Check]) -> None:
    session.set(run_id=run.run_id)
    session.load("results", pa.Table.from_pylist([asdict(check) for check in checks]))
    session.connection.execute(
        "delete from checks where run_id = getvariable('run_id');"
        "insert into checks by name select getvariable('run_id') as run_id, * from results;"
        "checkpoint"  # closing does it too, but does not report a full disk
    )


def _outcome(database: Connection) -> Outcome:
    def rows(select: str) -> list[dict]:
        return database.sql(select).to_arrow_table().to_pylist()

    this_run = "(select run_id from runs where is_current)"
    (counts,) = rows("from runs where is_current")
    checks = rows(f"select * exclude (run_id) from checks where run_id = {this_run}")
    issues = rows(
        f"from input_issues where first_run_id = {this_run} and severity <> 'info' "
        "order by severity, source, row_number limit 10"
    )
    return Outcome(counts, [Check(**check) for check in checks], issues)


def _record_blocked(home: Home, run: Run, session: Session) -> None:
    record = {
        "runs": session.arrow("select * replace ('blocked' as status) from runs where is_current"),
        "checks": session.arrow("from checks where run_id = getvariable('run_id')"),
        "input_issues": session.arrow("from input_issues where run_id = getvariable('run_id')"),
        "build_times": pq.ParquetFile(run.build_times(home)).read(),
    }
    history.write_pending(home.history, run.run_id, record)
    history.confirm(home.history, run.run_id)
