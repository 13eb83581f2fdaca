"""Builds the candidate database: a function of the lake, the method and the day."""

from pathlib import Path

from pipeline import durable
from pipeline.catalogue.method import Method
from pipeline.home import Home
from pipeline.lake.parts import list_parts
from pipeline.lake.views import parquet_sql
from pipeline.night.run import Run
from pipeline.warehouse import history
from pipeline.warehouse.comments import add_comments
from pipeline.warehouse.database import Publication
from pipeline.warehouse.ratings import build_ratings
from pipeline.warehouse.reference import build_reference_tables
from pipeline.warehouse.scoring import build_scores
from pipeline.warehouse.session import Session, open_session
from pipeline.warehouse.statements import build_statements, stage_known_filings


def build_candidate(home: Home, run: Run, last: Publication | None, status: str) -> None:
    """`last` is what is published now, and `status` what this run will be if the gate passes it."""
    method = Method.of_home(home)
    draft = run.folder(home) / "draft"
    durable.remove(draft)
    draft.mkdir()
    database = draft / "krscore.duckdb"
    with open_session(draft, home.settings().resources, database) as session:
        session.set(run_id=run.run_id, started_at=run.started_at, run_status=status)
        session.set(last_published_run_id=last.run_id if last else "")
        history.create_history_views(session.connection, home.history)

        stage_known_filings(session, list_parts(home.lake), home.cache, run.as_of)
        build_statements(session)
        account_for_inputs(session, run.found_files(home))
        build_reference_tables(session, method)
        build_scores(session, method)
        build_ratings(session, method)
        session.publish("published/runs", "published/checks")
        add_comments(session.connection)
        session.connection.execute("checkpoint")  # closing would too, but would keep quiet about a full disk
    durable.commit(database, run.candidate(home))
    durable.remove(draft)


def account_for_inputs(session: Session, found_files: Path) -> None:
    """What became of each file, and what is wrong with any. Frees the large staging tables."""
    session.define("found_files", parquet_sql([found_files]), "temp view")
    session.stage("ledger/latest_readings", "staging/found_documents", "staging/this_run")
    session.view("staging/reading_issues", "staging/statement_issues")
    session.publish("published/input_issues")
    session.stage("staging/known_exposures")
    session.drop(
        "latest_readings", "found_documents", "documents", "known_filings", "ranked_filings", "chosen_filings"
    )
