"""Builds the candidate database: a function of the lake, the settings, the models and the day."""

from contextlib import nullcontext
from dataclasses import replace
from datetime import date
from pathlib import Path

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
from pipeline.warehouse.graph import declared_build
from pipeline.warehouse.history import recorded_seal
from pipeline.warehouse.reuse import Earlier, Reuse, recipe_of
from pipeline.warehouse.seals import seal_of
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
    method = Method.of_home(home)
    draft = run.folder(home) / "draft"
    durable.remove(draft)
    draft.mkdir()
    database, recipe = draft / "krscore.duckdb", recipe_of(method, home.settings())
    reuse = Reuse(recipe, _start_from(home, last, recipe, database) if last and not run.full else None)
    with (
        durable.syncing(database) if reuse.earlier else nullcontext(),
        open_session(draft, home.settings().resources, database) as session,
    ):
        inputs = replace(inputs_of(home, run, method, last, status), reuse=reuse)
        build = Build(session, inputs, declared_build().for_nights())
        reuse.clear(build)
        build.make(*build.graph.published, *build.graph.marks)
        add_comments(session.connection)
        session.connection.execute("checkpoint")  # closing does it too, but does not report a full disk
        reuse.save(build, draft / "marks")
    with durable.staged(run.build_times(home)) as path:
        pq.write_table(pa.Table.from_pylist([{"run_id": run.run_id, **row} for row in build.timings]), path)
    # In this order, so that a candidate never has the marks of an earlier try.
    durable.discard(home.marks / run.run_id)
    durable.commit(database, run.candidate(home))
    if (draft / "marks").exists():
        home.marks.mkdir(parents=True, exist_ok=True)
        durable.commit(draft / "marks", home.marks / run.run_id)
    durable.remove(draft)


def _start_from(home: Home, last: Publication, recipe: str, database: Path) -> Earlier | None:
    """Copies the published database, if its rows can be kept."""
    earlier, version = Earlier.load(home.marks / last.run_id, recipe), home.version(last.run_id)
    if earlier is None or not version.exists():
        return None
    durable.copy(version, database)
    # Checked afterwards, since a client could write to it even during the copy.
    if seal_of(version) == recorded_seal(home.history, last.run_id):
        return earlier
    database.unlink()
    return None
