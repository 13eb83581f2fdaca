"""Plans a run's ingestion, and saves the plan in the run's folder."""

from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from pipeline import durable
from pipeline.errors import UsageError
from pipeline.home import Home
from pipeline.home.settings import Settings
from pipeline.ingest.discovery import Listing, deal
from pipeline.ingest.documents import Readers
from pipeline.ingest.shards import KNOWN_TABLES, STORED_READINGS, Shard, limits_fingerprint
from pipeline.lake.options import Instructions, flatten
from pipeline.lake.parts import commit_part, list_parts
from pipeline.lake.stored_readings import write_index
from pipeline.night.run import Run
from pipeline.night.staging import staging_address
from pipeline.stores import addresses, is_address
from pipeline.warehouse.build import Build, Inputs
from pipeline.warehouse.session import open_session


@dataclass(frozen=True)
class Plan:
    shards: list[Path]
    files_to_read: int
    shards_of_objects: list[Path]  # those that need no disk of the home's machine


def plan_ingestion(home: Home, run: Run, inputs: Iterable[Path | str]) -> Plan:
    settings = home.settings()
    instructions = Instructions(settings.tables, flatten(run.table_options), run.forget_flags)
    synced = [home.replies] if home.replies.is_dir() else []
    inputs, outputs = [*inputs, *synced], _outputs(settings)
    if both := set(map(addresses.normal, inputs)) & set(map(addresses.normal, outputs)):
        raise UsageError(f"{min(both)} is an input, and krscore would also write there. Keep the two apart.")
    listing = Listing(inputs, [*home.own_paths, *outputs])
    found = listing.table()

    run.save(home)
    with open_session(run.folder(home), settings.resources) as session:
        arguments = {"limits": limits_fingerprint(settings.limits), "reread": run.reread}
        ledger = Build(session, Inputs(list_parts(home.lake), instructions=instructions, arguments=arguments))
        for prefix in listing.vacant_prefixes:
            _require_familiar(ledger, prefix)
        ledger.give("found_files", found)
        ledger.make("pending_files", "unseen_files", "unseen_tables", "known_tables")
        pending = ledger.arrow("pending_files")["position"].to_pylist()
        unseen = ledger.arrow("unseen_files")["path"].to_pylist()
        unseen_tables = ledger.arrow("unseen_tables")["path"].to_pylist()
        _save(ledger.arrow("known_tables"), run.folder(home) / KNOWN_TABLES)
        if pending:
            write_index(ledger.arrow("stored_readings")["id"], run.folder(home) / STORED_READINGS)
    _record_missing(home, run, listing.removed(unseen), listing.absent(unseen_tables))

    settling = _still_settling(home, listing, pending, settings.inputs.settle_seconds)
    pending = [row for row in pending if row not in settling]
    for column, rows in {"is_pending": pending, "is_settling": list(settling)}.items():
        found = found.append_column(column, pa.array(np.isin(np.arange(len(found)), rows)))
    _save(found, run.found_files(home))

    tasks = [listing.task(row) for row in pending]
    files = deal([task for task in tasks if not is_address(task.path)], settings.resources.workers)
    objects = deal([task for task in tasks if is_address(task.path)], settings.resources.workers)
    shards = {run.folder(home) / f"shard-{at:03}.json": dealt for at, dealt in enumerate(files + objects)}
    for path, dealt in shards.items():
        Shard(run.run_id, run.started_on, Readers(settings.limits, instructions), dealt).save(path)
    return Plan(list(shards), sum(map(len, shards.values())), list(shards)[len(files) :])


def _outputs(settings: Settings) -> list[str]:
    """Where krscore writes outside the home. That is never an input, even if it lies under one."""
    return list(filter(None, [settings.export.parquet_url, settings.backup.destination, staging_address()]))


def _require_familiar(ledger: Build, prefix: str) -> None:
    """A prefix that holds nothing is taken for an emptied inbox only if it once held something."""
    if not ledger.make("lake_files").rows("from lake_files where path ^@ ? limit 1", [f"{prefix}/"]):
        raise UsageError(f"{prefix}: no such object, and nothing has been seen under this prefix.")


def _still_settling(home: Home, listing: Listing, rows: list[int], seconds: float) -> set[int]:
    """A sync's replies appear whole, and are meant for the night that follows at once."""
    if not seconds:
        return set()
    fetched = home.prefix_of_replies
    return {
        row
        for row in rows
        if listing.changed_within(row, seconds) and not listing.paths[row].startswith(fetched)
    }


def _record_missing(home: Home, run: Run, removed: list[str], absent: list[str]) -> None:
    """A removed file takes its issues with it. An absent table may only be on a volume that is not there."""
    removal = {"run_id": run.run_id, "stripe": 0, "stripes": 1, "is_removed": True}
    rows = {
        "files": [{"path": path, **removal} for path in removed],
        "absences": [{"path": path, "run_id": run.run_id} for path in absent],
    }
    if removed or absent:
        commit_part(home.lake, {table: pa.Table.from_pylist(each) for table, each in rows.items()})


def _save(rows: pa.Table, target: Path) -> None:
    with durable.staged(target) as path:
        pq.write_table(rows, path, use_dictionary=False)
