"""Shards for workers that cannot see the home. They go out, and their parts come back, through a bucket.

RUN/plan/ holds the shards and the files that they share. RUN/read/ gets one archive of parts for each shard,
so a worker that is killed leaves nothing behind, and one that reads a shard again replaces its result.
"""

import os
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Sequence
from pathlib import Path

from pipeline import durable
from pipeline.errors import FinalError, KrscoreError, UsageError
from pipeline.home import Home
from pipeline.ingest.shards import SHARED_FILES, Shard
from pipeline.lake.parts import stored_parts
from pipeline.stores import AbsentError, is_address, open_store
from pipeline.warehouse import history

_VARIABLE = "KRSCORE_STAGING_URL"
_PLAN, _READ = "plan", "read"


def staging_address() -> str | None:
    if (address := os.environ.get(_VARIABLE)) and not is_address(address):
        raise UsageError(f"Write {_VARIABLE} as s3://BUCKET/PREFIX.")
    return address or None


class Staging:
    """The home's side. The caller holds its lock."""

    def __init__(self, home: Home, address: str) -> None:
        self._home, self._store = home, open_store(address)

    def send(self, run_id: str, shards: Sequence[Path]) -> list[str]:
        """The address of each shard, which is all that a worker needs."""
        shared = {shard.with_name(name) for shard in shards for name in SHARED_FILES}
        for file in [*shared, *shards]:
            self._store.upload(file, f"{run_id}/{_PLAN}/{file.name}")
        return [self._store.address_of(f"{run_id}/{_PLAN}/{shard.name}") for shard in shards]

    def collect(self, run_id: str) -> None:
        """Moves what the workers have read into the lake."""
        for entry in list(self._store.entries(f"{run_id}/{_READ}")):
            with durable.scratch_beside(self._home.lake / "parts") as scratch:
                self._unpack(entry.key, scratch)
                for part in stored_parts(scratch):
                    if not (target := self._home.lake / part.name).exists():
                        durable.commit(part, target)
            self._store.delete([entry.key])

    def clear_ended_runs(self) -> None:
        """What a failed run's workers read is kept. A run that the history lacks may be another home's."""
        for run_id in {entry.key.partition("/")[0] for entry in self._store.entries()}:
            if history.has_failed(self._home.history, run_id):
                self.collect(run_id)
            elif not history.recorded_status(self._home.history, run_id):
                continue
            self._store.delete(entry.key for entry in self._store.entries(run_id))

    def _unpack(self, key: str, folder: Path) -> None:
        self._store.download(key, folder / "parts.zip")
        try:
            with zipfile.ZipFile(folder / "parts.zip") as archive:
                archive.extractall(folder)
        except (zipfile.BadZipFile, zlib.error) as error:
            self._store.delete([key])  # or it would stop every later night
            raise KrscoreError(
                f"{self._store.address_of(key)} was damaged. Start a new run, which reads its files again."
            ) from error


def ingest_staged(shard: str) -> None:
    """The worker's side."""
    run_address, _, name = shard.rpartition(f"/{_PLAN}/")
    store = open_store(run_address)
    with tempfile.TemporaryDirectory(prefix="krscore-") as temporary:
        folder = Path(temporary)
        try:
            for each in (name, *SHARED_FILES):
                store.download(f"{_PLAN}/{each}", folder / each)
        except AbsentError as error:
            raise FinalError(f"{shard} is gone, so its run is over. Start a new run.") from error
        Shard.load(folder / name).ingest(folder / "lake")
        archive = Path(shutil.make_archive(os.fspath(folder / Path(name).stem), "zip", folder / "lake"))
        store.upload(archive, f"{_READ}/{archive.name}")
