"""Clears away what dead processes and old nights left in a home."""

import time
from contextlib import suppress
from functools import partial
from pathlib import Path

from pipeline import durable
from pipeline.home import Home
from pipeline.integrity.manifest import Manifest
from pipeline.lake.compaction import GRACE_SECONDS, compact
from pipeline.lake.parts import stored_parts
from pipeline.night.verifying import refuse_damage_in
from pipeline.night.versions import drop_old_versions
from pipeline.warehouse.mapping import stale_cache_entries


def tidy(home: Home) -> None:
    """Needs the lock, unshared."""
    for folder in (home.lake, home.history, home.versions):
        for path in list(folder.glob(durable.STAGING_PATTERN)):
            durable.discard(path)
    drop_old_versions(home)
    manifest = Manifest(home)
    manifest.update()
    if not manifest.lost_parts():  # a part that is put back must find the lake as it left it
        compact(home.lake, partial(refuse_damage_in, home))
        manifest.update()
    # Commands that hold no lock write in these places too, so what is recent there may be in use.
    shared = (home.root, home.models, home.refits, home.published, home.backfills)
    litter = [path for folder in shared for path in folder.glob(durable.STAGING_PATTERN)]
    for path in [*litter, *stale_cache_entries(stored_parts(home.lake), home.cache)]:
        _remove_if_old(path)


def _remove_if_old(path: Path) -> None:
    with suppress(FileNotFoundError):
        if time.time() - path.stat().st_mtime > GRACE_SECONDS:
            durable.remove(path)
