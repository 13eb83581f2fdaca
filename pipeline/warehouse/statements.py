"""From the lake to `statements`, `events` and `companies`, as they were known on a day."""

from collections.abc import Sequence
from datetime import date
from pathlib import Path

from pipeline.lake.views import create_lake_views
from pipeline.resources import read_sql
from pipeline.warehouse.mapping import create_filed_figures, create_table_figures
from pipeline.warehouse.session import Session


def stage_known_filings(session: Session, parts: Sequence[Path], cache: Path, as_of: date) -> None:
    """Up to `ranked_filings`: every filing known on the day, under its company."""
    session.set(as_of=as_of)
    create_lake_views(session.connection, parts)
    create_filed_figures(session, parts, cache)
    create_table_figures(session, parts)
    session.stage("staging/documents", "staging/publication_dates", "staging/known_filings")
    session.view("staging/known_facts", "staging/figures")
    session.stage("staging/aliases", "staging/ranked_filings", "staging/sectors", "staging/voivodeships")


def build_statements(session: Session, choice: str = "staging/chosen_filings") -> None:
    """`choice` is the file that picks one filing for each company and period."""
    session.define("chosen_filings", read_sql(choice))
    session.publish("published/statements")
    session.stage("staging/latest_statements", "staging/known_events")
    session.publish("published/events", "published/companies")
    session.view("staging/attributes")
