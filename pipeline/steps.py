"""The steps of a night. The command line calls them in one process, and Airflow in many."""

from collections.abc import Iterable
from dataclasses import asdict, dataclass
from pathlib import Path

import pyarrow as pa

from pipeline import durable
from pipeline.catalogue.method import Method
from pipeline.errors import KrscoreError
from pipeline.home import Home
from pipeline.ingest.planning import Plan, plan_ingestion
from pipeline.ingest.shards import Shard
from pipeline.run import Run
from pipeline.warehouse import history
from pipeline.warehouse.candidate import build_candidate
from pipeline.warehouse.gate import Check, run_gate
from pipeline.warehouse.published import Publication, open_database, publication_of
from pipeline.warehouse.session import open_session


@dataclass(frozen=True)
class Outcome:
    """What a run found, and what the gate said."""

    counts: dict
    checks: list[Check]
    new_issues: list[dict]


class BlockedError(KrscoreError):
    """The gate stopped the candidate."""

    def __init__(self, outcome: Outcome) -> None:
        causes = "".join(
            f"\n  {check.check_name}: {check.detail}" for check in outcome.checks if check.blocks
        )
        super().__init__(f"The gate blocked this run, and nothing was published.{causes}")
        self.outcome = outcome


def discover(home: Home, run: Run, inputs: Iterable[Path | str]) -> Plan:
    Method.of_home(home)  # a wrong model file or setting should stop the night before it reads anything
    return plan_ingestion(home, run, inputs)


def ingest(home: Home, shard: Path) -> None:
    Shard.load(shard).ingest(home.lake)


def build(home: Home, run: Run) -> None:
    last = _last_publication(home)
    history.settle(home.history, last.run_id if last else None)
    build_candidate(home, run, last, "backfill" if _is_backfill(run, last) else "published")


def check(home: Home, run: Run) -> Outcome:
    settings, last = home.settings(), _last_publication(home)
    is_compared = last and last.as_of <= run.as_of and not run.allow_shrink
    with open_session(run.folder(home), settings.resources, run.candidate(home)) as session:
        checks = run_gate(session, settings.gate, last.run_id if last and is_compared else None)
        session.set(run_id=run.run_id)
        session.load("results", pa.Table.from_pylist([asdict(check) for check in checks]))
        session.connection.execute(
            "delete from checks where run_id = getvariable('run_id');"
            "insert into checks by name select getvariable('run_id') as run_id, * from results"
        )
        (counts,) = session.arrow("from runs where is_current").to_pylist()
        issues = """
            from input_issues where first_run_id = getvariable('run_id') and severity <> 'info'
            order by severity, source, row_number limit 10
        """
        outcome = Outcome(counts, checks, session.arrow(issues).to_pylist())
        if any(check.blocks for check in checks):
            record = {
                "runs": session.arrow("select * replace ('blocked' as status) from runs where is_current"),
                "checks": session.arrow("from checks where run_id = getvariable('run_id')"),
                "input_issues": session.arrow("from input_issues where run_id = getvariable('run_id')"),
            }
            history.write_pending(home.history, run.run_id, record)
            history.confirm(home.history, run.run_id)
            raise BlockedError(outcome)
    return outcome


def publish(home: Home, run: Run) -> Path:
    is_backfill = _is_backfill(run, _last_publication(home))
    tables = {"runs": "runs", "checks": "checks"} | ({} if is_backfill else {"ratings": "rating_history"})
    with open_database(run.candidate(home)) as candidate:
        record = {
            name: candidate.sql(f"from {table} where run_id = ?", params=[run.run_id]).to_arrow_table()
            for name, table in tables.items()
        }
    target = home.backfill(run.as_of) if is_backfill else home.database
    target.parent.mkdir(parents=True, exist_ok=True)
    history.write_pending(home.history, run.run_id, record)
    durable.commit(run.candidate(home), target)
    history.confirm(home.history, run.run_id)
    durable.remove(run.folder(home))
    return target


def _last_publication(home: Home) -> Publication | None:
    return publication_of(home.database) if home.database.exists() else None


def _is_backfill(run: Run, last: Publication | None) -> bool:
    return last is not None and run.as_of < last.as_of and not run.replace_newer
