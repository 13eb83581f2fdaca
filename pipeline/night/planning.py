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
from pipeline.ingest.discovery import Listing, deal, pending_rows
from pipeline.ingest.documents import Readers
from pipeline.ingest.shards import Shard
from pipeline.night.run import Run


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
    pending = pending_rows(found, home.lake, readers)
    is_pending = np.zeros(len(found), bool)
    is_pending[pending] = True

    run.save(home)
    with durable.staged(run.found_files(home)) as path:
        pq.write_table(
            pa.table({"path": found["path"], "is_pending": is_pending}), path, use_dictionary=False
        )
    shards = {}
    files = [(listing.paths[row], listing.sizes[row]) for row in pending]
    for index, tasks in enumerate(deal(files, settings.resources.workers)):
        path = run.folder(home) / f"shard-{index:03}.json"
        Shard(run.run_id, run.started_on, readers, tasks).save(path)
        shards[path] = len(tasks)
    return Plan(list(shards), sum(shards.values()))
