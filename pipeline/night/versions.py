"""Swaps the published database, and keeps the last few. Everything here needs the home's lock."""

from itertools import islice
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from pipeline import durable
from pipeline.errors import KrscoreError
from pipeline.formats.database import is_unchanged_without_seal
from pipeline.home import Home
from pipeline.home.seals import recorded_seal, seal_of
from pipeline.night.run import Run
from pipeline.night.verifying import refuse_damage_in, suspecting_damage
from pipeline.warehouse import history
from pipeline.warehouse.database import Publication, open_database, publication_of

_OF_ANY_RUN = {"runs": "from runs where run_id = $1", "checks": "from checks where run_id = $1"}
_OF_A_PUBLICATION = {
    "ratings": "from rating_history where run_id = $1",
    "alerts": "from alerts where run_id = $1",
    "flags": "select $1 as run_id, * from portfolio_flags",
    "write_downs": """
        select $1 as run_id, *
        from write_downs
        semi join (
            from portfolio_loads
            where state = 'current' and loaded_on = (select as_of from runs where is_current)
        ) using (portfolio)
        where exposure is distinct from 0
    """,
}


def settle_swap(home: Home) -> None:
    """Completes or undoes a swap that was interrupted."""
    if not history.is_settled(home.history):
        history.settle(home.history, publication_of(home.database).run_id if home.database.exists() else None)


def last_publication(home: Home) -> Publication | None:
    """What a night counts from, even if its database is gone, as in a home that was restored.

    It comes from the history, also because a client that has the database open for writing locks others out.
    """
    settle_swap(home)
    return next(history.publications(home.history), None)


def current_publication(home: Home) -> Publication | None:
    last = last_publication(home)
    return last if home.database.exists() else None


def kept_versions(home: Home) -> list[Publication]:
    """The latest first."""
    with suspecting_damage(home):
        return [each for each in history.publications(home.history) if home.version(each.run_id).exists()]


def publish_candidate(home: Home, run: Run) -> None:
    _record_pending(home, run, _OF_ANY_RUN | _OF_A_PUBLICATION)
    durable.link(run.candidate(home), home.version(run.run_id))
    _swap_in(home, run.run_id)


def save_backfill(home: Home, run: Run) -> None:
    _record_pending(home, run, _OF_ANY_RUN)
    _replace_database(run.candidate(home), home.backfill(run.as_of))
    history.confirm(home.history, run.run_id)


def restore(home: Home, version: Publication) -> None:
    if publication_of(home.version(version.run_id)) != version:
        raise KrscoreError(f"{home.version(version.run_id)} was not made by the run that it is named after.")
    if not _is_as_published(home, version.run_id):
        raise KrscoreError(
            f"{home.version(version.run_id)} was changed after it was published, by a client that opened it "
            "for writing. Nothing was restored. Name another run of `krscore rollback --list`, or take "
            "the bad input out with `krscore withdraw` and run again."
        )
    refuse_damage_in(
        home, [folder for folder in home.history.glob("run-*") if folder.name >= f"run-{version.run_id}"]
    )
    history.begin_rollback(home.history)
    _swap_in(home, version.run_id)


def drop_old_versions(home: Home) -> None:
    latest = islice(history.publications(home.history), home.settings().publish.keep_versions)
    kept = {version.run_id for version in latest}
    for path in [*home.versions.glob("*.duckdb"), *home.marks.glob("*")]:
        if path.stem not in kept:
            durable.remove(path)


def drop_old_backfills(home: Home) -> None:
    """Keeps those that were made last, whatever their days."""
    made = dict.fromkeys(home.backfill(run.as_of) for run in history.publications(home.history, "backfill"))
    for path in [path for path in made if path.exists()][home.settings().publish.keep_backfills :]:
        durable.remove(path)
        remove_log_of(path)


def _is_as_published(home: Home, run_id: str) -> bool:
    with open_database(home.version(run_id)) as connection:
        if seal := recorded_seal(home.history, run_id):
            return seal == seal_of(home.version(run_id))
        return is_unchanged_without_seal(connection, history.rows_sql(home.history, "runs"), run_id)


def _record_pending(home: Home, run: Run, selects: dict[str, str]) -> None:
    """`selects` gives each table of the history, from the candidate. `$1` is the run's id."""
    with open_database(run.candidate(home)) as candidate:
        record = {
            name: candidate.sql(select, params=[run.run_id]).to_arrow_table()
            for name, select in selects.items()
        }
    record["build_times"] = pq.ParquetFile(run.build_times(home)).read()
    for path in (run.rebuilt_companies(home), run.company_changes(home)):
        if "ratings" in selects and path.exists():
            record[path.stem] = pq.ParquetFile(path).read()
    record["seals"] = pa.table({"run_id": [run.run_id], "seal": [seal_of(run.candidate(home))]})
    history.write_pending(home.history, run.run_id, record)


def _swap_in(home: Home, run_id: str) -> None:
    _replace_database(home.version(run_id), home.database)
    history.settle(home.history, run_id)


def _replace_database(source: Path, target: Path) -> None:
    remove_log_of(target)
    durable.link(source, target)


def remove_log_of(database: Path) -> None:
    """DuckDB would replay a writer's leftover log into whatever file next has the name."""
    durable.remove(database.with_name(f"{database.name}.wal"))
