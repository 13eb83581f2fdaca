"""Scores inputs in a home that lasts only as long as the answer is needed."""

import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path

from pipeline.catalogue.method import Method
from pipeline.catalogue.model import Model
from pipeline.catalogue.models import shipped_models
from pipeline.home import Home
from pipeline.home.settings import Settings, TableOptions
from pipeline.ingest.workers import ingest_shards
from pipeline.lake.parts import list_parts
from pipeline.night.candidate import account_for_inputs
from pipeline.night.planning import plan_ingestion
from pipeline.night.run import Run
from pipeline.warehouse.scoring import build_scores
from pipeline.warehouse.session import Session, open_session
from pipeline.warehouse.statements import build_statements, stage_known_filings

SCORES_OF_ONE_OR_ALL = (
    "from scores where model_id = coalesce(?, model_id) order by company_id, period_end, model_id"
)


@contextmanager
def scored_inputs(
    inputs: Iterable[Path | str], own_model: Model | None = None, table_options: TableOptions | None = None
) -> Iterator[Session]:
    """A session with the tables from `statements` to `votes`, and `input_issues`. There is no gate."""
    settings = Settings()
    catalogue = {**shipped_models(), **({own_model.id: own_model} if own_model else {})}
    with tempfile.TemporaryDirectory(prefix="krscore-") as folder:
        home, run = Home.create(folder), Run.begin(table_options=table_options)
        ingest_shards(
            plan_ingestion(home, run, inputs).shards, home.lake, settings.resources.workers, lambda: None
        )
        with open_session(run.folder(home), settings.resources) as session:
            session.set(run_id=run.run_id, started_at=run.started_at, last_published_run_id="")
            stage_known_filings(session, list_parts(home.lake), home.cache, run.as_of)
            build_statements(session)
            account_for_inputs(session, run.found_files(home))
            build_scores(session, Method.of(catalogue, settings))
            yield session
