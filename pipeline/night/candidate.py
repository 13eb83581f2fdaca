"""Builds the candidate database: a function of the lake, the settings, the models and the day."""

from datetime import date

import pyarrow as pa
import pyarrow.parquet as pq

from pipeline import durable
from pipeline.catalogue.method import Method
from pipeline.home import Home
from pipeline.home.seals import recorded_seal
from pipeline.ingest.documents import printable
from pipeline.lake.options import Instructions
from pipeline.lake.parts import list_parts
from pipeline.night.draft import Draft, Published
from pipeline.night.run import Run
from pipeline.warehouse.build import Inputs
from pipeline.warehouse.continuation import Continuation, recipe_of
from pipeline.warehouse.database import Publication
from pipeline.warehouse.merge import StaleRowsError
from pipeline.warehouse.own.tables import OwnTables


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
            "fetched_folder": printable(home.prefix_of_replies),
        },
    )


def build_candidate(home: Home, run: Run, last: Publication | None, status: str) -> None:
    method, settings = Method.of_home(home), home.settings()
    recipe = recipe_of(method, settings)
    inputs, own = inputs_of(home, run, method, last, status), OwnTables.of(home)
    draft = Draft(run.folder(home) / "draft", inputs, settings.resources, own.graph, own.in_order())
    faults: list[str] = []
    try:
        built = draft.build(_to_continue_from(home, run, last, recipe))
    except StaleRowsError as error:
        faults, built = error.faults, draft.build(None)

    notes = {
        run.build_times(home): pa.Table.from_pylist(built.timings),
        run.rebuilt_companies(home): built.rebuilt_companies,
        run.company_changes(home): built.company_changes,
        run.stale_rows(home): pa.table({"fault": pa.array(faults, pa.string())}),
    }
    for target, rows in notes.items():
        with durable.staged(target) as path:
            pq.write_table(rows.append_column("run_id", pa.repeat(run.run_id, len(rows))), path)
    # In this order, so that a candidate never has the marks of an earlier try.
    durable.discard(home.marks / run.run_id)
    durable.commit(draft.database, run.candidate(home))
    if built.continuation:
        built.continuation.save(recipe)
        home.marks.mkdir(parents=True, exist_ok=True)
        durable.commit(built.continuation.folder, home.marks / run.run_id)
    durable.remove(draft.folder)


def _to_continue_from(home: Home, run: Run, last: Publication | None, recipe: str) -> Published | None:
    if last is None or run.full or run.as_of < last.as_of:
        return None
    continuation, version = Continuation.load(home.marks / last.run_id, recipe), home.version(last.run_id)
    if continuation is None or not version.exists():
        return None
    return Published(version, recorded_seal(home.history, last.run_id), continuation)
