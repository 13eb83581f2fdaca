"""Scenario tests of sql/: name only the columns that matter, and the real build runs on a real lake."""

import itertools
from contextlib import ExitStack
from datetime import date
from functools import cache

import pyarrow as pa

from pipeline.catalogue.method import Method
from pipeline.catalogue.models import shipped_models
from pipeline.engine import connect
from pipeline.ingest.shards import Shard
from pipeline.lake.parts import list_parts, table_files
from pipeline.night.candidate import inputs_of
from pipeline.night.planning import plan_ingestion
from pipeline.night.run import Run
from pipeline.operations.withdrawal import set_withdrawn
from pipeline.warehouse.build import Build
from pipeline.warehouse.database import Publication
from pipeline.warehouse.parsing import tables_read
from pipeline.warehouse.session import open_session
from tests.support import HEALTHY, Registry


class Scenario(Registry):
    """Like a night, but it builds only the tables that a query names, and has no gate."""

    def __init__(self, folder):
        super().__init__(folder)
        self._names = (f"table_{number}.csv" for number in itertools.count())
        self.last_run = self.published = None
        self._open, self._state, self._build = ExitStack(), None, None

    def given(self, *rows):
        """Statements that differ from a healthy one only as stated."""
        self.table(next(self._names), *(HEALTHY | row for row in rows))
        return self

    def ingest(self, *inputs, **options):
        self.last_run = Run.begin(**options)
        for shard in plan_ingestion(self.home, self.last_run, inputs or [self.inbox]).shards:
            Shard.load(shard).ingest(self.home.lake)
        return self

    def pass_gate(self):
        """As if the last run had been published: what it read is no longer new."""
        self.published = Publication(self.last_run.run_id, date(2026, 12, 1))
        return self

    def withdraw(self, *targets, undo=False):
        set_withdrawn(self.home, [str(target) for target in targets], not undo)
        return self

    def build(self, as_of="2026-12-01"):
        """One build serves every query, until the day, the lake, the settings or the models change."""
        if self.last_run is None:
            self.ingest()
        home, run = self.home, self.last_run.model_copy(update={"as_of": date.fromisoformat(as_of)})
        method_files = [path.read_bytes() for path in (*home.root.glob("*.toml"), *home.models.iterdir())]
        if (state := (run, list_parts(home.lake), method_files, self.published)) != self._state:
            self.close()
            session = self._open.enter_context(open_session(run.folder(home), home.settings().resources))
            self._state, self._build = (
                state,
                Build(session, inputs_of(home, run, Method.of_home(home), self.published)),
            )
        return self._build

    def close(self):
        self._open.close()
        self._state = None

    def session(self, *tables, **when):
        build = self.build(**when)
        if "input_issues" in tables and not table_files(build.inputs.parts, "overrides"):
            # Only an override's issues need the ratings, which would take longer than all the rest.
            build.give("override_issues", pa.table({"code": pa.array([], pa.string())}))
        return build.make(*tables, keep_staged=True)

    def rows(self, sql, **when):
        return self.session(*_tables_read(sql), **when).arrow(sql).to_pylist()

    def column(self, sql, **when):
        return [next(iter(row.values())) for row in self.rows(sql, **when)]

    def one(self, sql, **when):
        (row,) = self.rows(sql, **when)
        return row


@cache
def _tables_read(sql):
    return tables_read(sql)[0]


def evaluate(sql, **columns):
    """An SQL expression of the compiler, on columns of numbers."""
    with connect() as connection:
        connection.register(
            "given", pa.table({name: pa.array(values, pa.float64()) for name, values in columns.items()})
        )
        flagged = "select *, 0 as zero_flags, 0 as absent_flags, 0 as plus_flags, 0 as minus_flags from given"
        return [value for (value,) in connection.execute(f"select {sql} from ({flagged})").fetchall()]


PUBLISHED = {key: model for key, model in shipped_models().items() if model.family != "krscore"}
