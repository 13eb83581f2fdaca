"""Clears away what dead processes and old nights left in a home."""

import time
from contextlib import suppress
from pathlib import Path

from pipeline import durable
from pipeline.errors import FinalError
from pipeline.home import Home
from pipeline.lake.compaction import GRACE_SECONDS, compact
from pipeline.lake.manifest import Manifest
from pipeline.lake.parts import stored_parts
from pipeline.night.versions import drop_old_versions
from pipeline.warehouse.mapping import stale_cache_entries

_LITTER = f"{durable.STAGING_PREFIX}*"


def manifest_of(home: Home) -> Manifest:
    return Manifest(home.manifest_file, home.lake)


def refuse_damaged_parts(home: Home, *, set_aside: bool) -> None:
    """A part that is not whole cannot be read at all. Once it is set aside, it counts as lost."""
    for part, name in manifest_of(home).damaged().items():
        if not set_aside:
            raise FinalError(
                f"The lake is damaged: {part / name} is missing or has changed. Restore it from a backup, "
                "or go on without that part: krscore run INPUT --allow-shrink --reread"
            )
        part.rename(part.with_name(f"damaged-{part.name}"))


def tidy(home: Home) -> None:
    """Needs the lock, unshared."""
    for folder in (home.lake, home.history, home.versions):
        for path in list(folder.glob(_LITTER)):
            durable.discard(path)
    drop_old_versions(home)
    manifest = manifest_of(home)
    manifest.update()
    if not manifest.lost():  # a part that is put back must find the lake as it left it
        compact(home.lake)
        manifest.update()
    # Commands that hold no lock write in these places too, so what is recent there may be in use.
    shared = (home.root, home.models, home.refits, home.published, home.backfills)
    litter = [path for folder in shared for path in folder.glob(_LITTER)]
    for path in [*litter, *stale_cache_entries(stored_parts(home.lake), home.cache)]:
        _remove_if_old(path)


def _remove_if_old(path: Path) -> None:
    with suppress(FileNotFoundError):
        if time.time() - path.stat().st_mtime > GRACE_SECONDS:
            durable.remove(path)
