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
from pipeline.night.candidate import inputs_of
from pipeline.night.planning import plan_ingestion
from pipeline.night.run import Run
from pipeline.warehouse.build import Build
from pipeline.warehouse.session import Session, open_session

SCORES_OF_ONE_OR_ALL = (
    "from scores where model_id = coalesce(?, model_id) order by company_id, period_end, model_id"
)


@contextmanager
def scored_inputs(
    inputs: Iterable[Path | str],
    own_model: Model | None = None,
    table_options: TableOptions | None = None,
    tables: Iterable[str] = ("input_issues", "scores"),
) -> Iterator[Session]:
    """A session with these tables, and the published ones that they read. There is no gate."""
    settings = Settings()
    catalogue = {**shipped_models(), **({own_model.id: own_model} if own_model else {})}
    with tempfile.TemporaryDirectory(prefix="krscore-") as folder:
        home, run = Home.create(folder), Run.begin(table_options=table_options)
        ingest_shards(
            plan_ingestion(home, run, inputs).shards, home.lake, settings.resources.workers, lambda: None
        )
        with open_session(run.folder(home), settings.resources) as session:
            yield Build(session, inputs_of(home, run, Method.of(catalogue, settings))).make(*tables)
