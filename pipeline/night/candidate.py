"""Builds the candidate database: a function of the lake, the settings, the models and the day."""

from datetime import date

import pyarrow as pa
import pyarrow.parquet as pq

from pipeline import durable
from pipeline.catalogue.method import Method
from pipeline.home import Home
from pipeline.lake.options import Instructions
from pipeline.lake.parts import list_parts
from pipeline.night.run import Run
from pipeline.warehouse.build import Build, Inputs
from pipeline.warehouse.comments import add_comments
from pipeline.warehouse.database import Publication
from pipeline.warehouse.session import open_session


def inputs_of(
    home: Home, run: Run, method: Method, last: Publication | None = None, status: str = "published"
) -> Inputs:
    """`last` is what is published now, and `status` what this run will be if the gate passes it."""
    return Inputs(
        parts=list_parts(home.lake),
        cache=home.cache,
        as_of=run.as_of,
        method=method,
        instructions=Instructions(home.settings().tables),
        history=home.history,
        found_files=run.found_files(home),
        arguments={
            "run_id": run.run_id,
            "started_at": run.started_at,
            "run_status": status,
            "last_published_run_id": last.run_id if last else "",
            "last_published_as_of": last.as_of if last else date.min,
        },
    )


def build_candidate(home: Home, run: Run, last: Publication | None, status: str) -> None:
    inputs = inputs_of(home, run, Method.of_home(home), last, status)
    draft = run.folder(home) / "draft"
    durable.remove(draft)
    draft.mkdir()
    database = draft / "krscore.duckdb"
    with open_session(draft, home.settings().resources, database) as session:
        build = Build(session, inputs)
        build.make(*build.graph.published)
        add_comments(session.connection)
        session.connection.execute("checkpoint")  # closing does it too, but does not report a full disk
    with durable.staged(run.build_times(home)) as path:
        pq.write_table(pa.Table.from_pylist([{"run_id": run.run_id, **row} for row in build.timings]), path)
    durable.commit(database, run.candidate(home))
    durable.remove(draft)
