"""`published/parquet`: a link to the folder of one run, so that all its files change in one step."""

import hashlib
import os
import uuid
from collections.abc import Sequence
from pathlib import Path

from pipeline import durable
from pipeline.export.changes import earlier_version
from pipeline.export.parquet import write_parquet
from pipeline.export.source import Source, Table
from pipeline.home import Home


def current_set(home: Home) -> Path:
    return home.published / "parquet"


def _all_sets(home: Home) -> Path:
    return home.published / "parquet_sets"


def publish_set(home: Home, source: Source, tables: Sequence[Table]) -> None:
    """The caller holds the export lock."""
    shape = hashlib.sha256(repr(list(tables)).encode()).hexdigest()[:8]
    folder = _all_sets(home) / f"{source.run_id}-{shape}"
    for abandoned in _all_sets(home).glob(durable.STAGING_PATTERN):
        durable.remove(abandoned)
    if not all((folder / f"{table.name}.parquet").is_file() for table in tables):
        durable.remove(folder)
        with durable.staged(folder) as draft:
            _write_set(source, tables, draft, current_set(home))
            # DuckDB reopens files mid-query, when the link may have moved. This gives SQL the real folder.
            (draft / "folder.txt").write_text(folder.relative_to(home.published).as_posix())

    previous = _linked_folder(home)
    if previous != folder:
        _link_to(home, folder)
        # The previous set is kept for queries that are still reading it.
        for older in set(_all_sets(home).iterdir()) - {folder, previous}:
            durable.remove(older)


def _write_set(source: Source, tables: Sequence[Table], draft: Path, current: Path) -> None:
    """A table that is as it was in the current set gets that set's file."""
    draft.mkdir()
    run_id = current.readlink().name.rpartition("-")[0] if current.is_symlink() else None
    with earlier_version(source, run_id) as earlier:
        for table in tables:
            name = f"{table.name}.parquet"
            if earlier and (current / name).is_file() and earlier.is_unchanged(table):
                durable.link(current / name, draft / name)
            else:
                write_parquet(source, table, draft / name)


def remove_sets(home: Home) -> None:
    """For when the export is turned off, so that stale files are not taken for current ones."""
    durable.remove(current_set(home))
    durable.remove(_all_sets(home))


def _linked_folder(home: Home) -> Path | None:
    link = current_set(home)
    if link.is_dir() and not link.is_symlink():
        # The home was copied with its links followed, and a link cannot replace a folder.
        return link.rename(_all_sets(home) / f"copied-{uuid.uuid4().hex}")
    return home.published / link.readlink() if link.is_symlink() else None


def _link_to(home: Home, folder: Path) -> None:
    draft = _all_sets(home) / f"{durable.STAGING_PREFIX}link"
    draft.symlink_to(folder.relative_to(home.published), target_is_directory=True)
    os.replace(draft, current_set(home))
    durable.sync(home.published)
