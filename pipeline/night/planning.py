"""Plans a run's ingestion, and saves the plan in the run's folder."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from pipeline import durable
from pipeline.home import Home
from pipeline.home.settings import TableOptions, TableRule
from pipeline.ingest.discovery import Listing, deal
from pipeline.ingest.documents import Readers
from pipeline.ingest.shards import Shard, options_version, reader_version
from pipeline.lake.parts import list_parts
from pipeline.night.run import Run
from pipeline.warehouse.build import Build, Inputs
from pipeline.warehouse.session import open_session


@dataclass(frozen=True)
class Plan:
    shards: list[Path]
    files_to_read: int


def plan_ingestion(home: Home, run: Run, inputs: Iterable[Path | str]) -> Plan:
    settings = home.settings()
    stated = [] if run.table_options == TableOptions() else [TableRule(**run.table_options.model_dump())]
    readers = Readers(settings.limits, [*settings.tables, *stated])

    listing = Listing(inputs, home.own_paths)
    found = listing.table()
    pending = _pending_rows(home, run, found, readers)
    is_pending = np.zeros(len(found), bool)
    is_pending[pending] = True

    run.save(home)
    with durable.staged(run.found_files(home)) as path:
        pq.write_table(found.append_column("is_pending", pa.array(is_pending)), path, use_dictionary=False)
    shards = {}
    files = [(listing.paths[row], listing.sizes[row]) for row in pending]
    for index, tasks in enumerate(deal(files, settings.resources.workers)):
        path = run.folder(home) / f"shard-{index:03}.json"
        Shard(run.run_id, run.started_on, readers, tasks).save(path)
        shards[path] = len(tasks)
    return Plan(list(shards), sum(shards.values()))


def _pending_rows(home: Home, run: Run, found: pa.Table, readers: Readers) -> list[int]:
    """The positions of the files that must be read."""
    versions = {"reader": reader_version(readers), "options": options_version(readers)}
    with open_session(run.folder(home), home.settings().resources) as session:
        build = Build(session, Inputs(list_parts(home.lake), arguments=versions))
        build.give("found_files", found)
        return build.arrow("pending_files")["position"].to_pylist()
