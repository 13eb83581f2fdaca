"""Tells which readings the lake already holds, in a time that does not grow with the lake."""

from collections.abc import Sequence
from itertools import compress
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc
import pyarrow.parquet as pq

from pipeline import durable
from pipeline.lake.parts import list_parts, table_files

_ID = np.dtype("S16")
# Copies of a file are of one size, and so are dealt to shards that run at about the same time.
_RECENT_PARTS = 32


def write_index(ids: pa.ChunkedArray, index: Path) -> None:
    """`ids` are the rows of sql/ledger/stored_readings.sql: 16 bytes each, in order."""
    packed = ids.cast(pa.binary(_ID.itemsize)).combine_chunks()
    with durable.staged(index) as path, path.open("wb") as file:
        np.save(file, np.frombuffer(packed.buffers()[1] or b"", _ID, len(packed)))


def already_stored(ids: Sequence[str], lake: Path, index: Path | None) -> set[str]:
    """Those that the index lists, or that one of the last parts since then holds.

    So two shards can both store one reading. The build counts it once.
    """
    parts = list_parts(lake)
    if index is None or not index.exists():
        return _in_parts(ids, parts)
    indexed_at = index.stat().st_mtime_ns
    by_age = sorted((part.stat().st_mtime_ns, part) for part in parts)
    recent = [part for written_at, part in by_age[-_RECENT_PARTS:] if written_at >= indexed_at]
    return _in_index(ids, index) | _in_parts(ids, recent)


def _in_index(ids: Sequence[str], index: Path) -> set[str]:
    listed = np.load(index, mmap_mode="r")
    sought = np.array([bytes.fromhex(id_) for id_ in ids], _ID)
    is_listed = listed.searchsorted(sought, "right") > listed.searchsorted(sought, "left")
    return set(compress(ids, is_listed))


def _in_parts(ids: Sequence[str], parts: Sequence[Path]) -> set[str]:
    sought, found = pa.array(ids, pa.string()), set()
    for path in table_files(parts, "documents"):
        if "is_stored" in (file := pq.ParquetFile(path)).schema_arrow.names:
            ledger = file.read(["reading_id", "is_stored"], use_threads=False)
            stored = ledger["reading_id"].filter(ledger["is_stored"])
            found.update(stored.filter(pc.is_in(stored, sought)).to_pylist())
    return found
