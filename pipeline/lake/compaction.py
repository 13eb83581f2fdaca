"""Merges the small parts that quiet nights leave.

A merged part hides its sources in the rename that makes it appear, so no row is ever missing or doubled.
The sources are deleted a day later, when nobody who listed them is still reading.
"""

import time
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq

from pipeline import durable
from pipeline.lake.parts import REPLACES, list_parts, parts_replaced_by, stored_parts, table_files, write_part

# Sizes are in documents. A part that ingestion filled is not small, so it is never written twice.
SMALL_PART = 4_000
LARGEST_MERGED_PART = 50_000
FEWEST_TO_MERGE = 16
_TABLE_ROWS_A_DOCUMENT = 20

GRACE_SECONDS = 24 * 3600


def compact(lake: Path, verify: Callable[[list[Path]], None] = lambda parts: None) -> None:
    """Needs the home's lock, unshared. `verify` can stop parts from being merged, by raising."""
    _delete_replaced_parts(lake)
    for group in _groups(list_parts(lake)):
        if len(group) >= FEWEST_TO_MERGE or sum(group.values()) > LARGEST_MERGED_PART - SMALL_PART:
            verify(list(group))
            _merge(lake, list(group))


def _groups(parts: Sequence[Path]) -> Iterator[dict[Path, float]]:
    """The small parts with their sizes, as many at a time as one merged part can hold."""
    group: dict[Path, float] = {}
    for part in parts:
        if (size := _size(part)) >= SMALL_PART:
            continue
        if sum(group.values()) + size > LARGEST_MERGED_PART:
            yield group
            group = {}
        group[part] = size
    yield group


def _size(part: Path) -> float:
    rows = {path.stem: pq.read_metadata(path).num_rows for path in part.glob("*.parquet")}
    return max(rows.get("documents", 0), rows.get("filings", 0), sum(rows.values()) / _TABLE_ROWS_A_DOCUMENT)


def _merge(lake: Path, parts: list[Path]) -> None:
    # Whatever is there, not today's schema: a newer release may have added tables and columns.
    names = sorted({path.stem for part in parts for path in part.glob("*.parquet")})
    # What the sources hide must stay hidden when they are deleted.
    hidden = [old for part in parts for old in parts_replaced_by(part) if old.exists()]
    write_part(lake, ((name, _rows(parts, name)) for name in names), replaces=[*parts, *hidden])


def _rows(parts: Sequence[Path], table: str) -> pa.Table:
    pieces = [pq.ParquetFile(path).read() for path in table_files(parts, table)]
    return pa.concat_tables(pieces, promote_options="default")


def _delete_replaced_parts(lake: Path) -> None:
    expired = {
        old
        for part in stored_parts(lake)
        if (replaced := parts_replaced_by(part))
        and time.time() - (part / REPLACES).stat().st_mtime > GRACE_SECONDS
        for old in replaced
    }
    for part in expired:
        durable.discard(part)
