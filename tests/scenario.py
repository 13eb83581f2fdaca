"""Scenario tests of sql/: name only the columns that matter, and the real build runs on a real lake."""

import itertools
from contextlib import contextmanager
from datetime import date

import pyarrow as pa

from pipeline.catalogue.method import Method
from pipeline.catalogue.models import shipped_models
from pipeline.engine import connect
from pipeline.ingest.shards import Shard
from pipeline.lake.parts import list_parts
from pipeline.night.candidate import account_for_inputs
from pipeline.night.planning import plan_ingestion
from pipeline.night.run import Run
from pipeline.warehouse.scoring import build_scores
from pipeline.warehouse.session import open_session
from pipeline.warehouse.statements import build_statements, stage_known_filings
from tests.support import HEALTHY, Registry

_SCORED = ("ratios", "scores", "votes", "warning_signs", "probabilities")


class Scenario(Registry):
    """Like a night, but without ratings and the gate, and so several times faster."""

    def __init__(self, folder):
        super().__init__(folder)
        self._names = (f"table_{number}.csv" for number in itertools.count())
        self.last_run = None

    def given(self, *rows):
        """Statements that differ from a healthy one only as stated."""
        self.table(next(self._names), *(HEALTHY | row for row in rows))
        return self

    def ingest(self, *inputs, **options):
        self.last_run = Run.begin(**options)
        for shard in plan_ingestion(self.home, self.last_run, inputs or [self.inbox]).shards:
            Shard.load(shard).ingest(self.home.lake)
        return self

    @contextmanager
    def session(self, as_of="2026-12-01", scored=False):
        if self.last_run is None:
            self.ingest()
        run, home = self.last_run, self.home
        with open_session(run.folder(home), home.settings().resources) as session:
            session.set(run_id=run.run_id, started_at=run.started_at, last_published_run_id="")
            stage_known_filings(session, list_parts(home.lake), home.cache, date.fromisoformat(as_of))
            build_statements(session)
            account_for_inputs(session, run.found_files(home))
            if scored:
                build_scores(session, Method.of_home(home))
            yield session

    def rows(self, sql, as_of="2026-12-01"):
        with self.session(as_of, scored=any(table in sql for table in _SCORED)) as session:
            return session.arrow(sql).to_pylist()

    def column(self, sql, **when):
        return [next(iter(row.values())) for row in self.rows(sql, **when)]

    def one(self, sql, **when):
        (row,) = self.rows(sql, **when)
        return row


def evaluate(sql, **columns):
    """An SQL expression of the compiler, on columns of numbers."""
    with connect() as connection:
        connection.register(
            "given", pa.table({name: pa.array(values, pa.float64()) for name, values in columns.items()})
        )
        return [value for (value,) in connection.execute(f"select {sql} from given").fetchall()]


PUBLISHED = {key: model for key, model in shipped_models().items() if model.family != "krscore"}
