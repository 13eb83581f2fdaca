"""Parquet, and the columns that a partitioned data set keeps in its paths."""

import re
from dataclasses import replace
from urllib.parse import unquote

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from pipeline.home.settings import Limits
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.column import Column, top_rows
from pipeline.ingest.tables.cells.grid import Grid, check_size
from pipeline.ingest.tables.cells.places import letter_of
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.vocabulary.header_row import TOP_ROWS, runs_down
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary

PARQUET_MAGIC = b"PAR1"

Partition = tuple[tuple[str, str], ...]  # the folders of `year=2024/part-0.parquet`, as headers and cells

_KEYS = (("krs", "nip", "company_id", "company"), ("period_end", "period", "year", "event_date", "exposure"))


def partition_of(data: bytes, source: str) -> Partition:
    """The `name=value` folders of the path that supply a column which the file lacks.

    They become part of the table's identity. So a file that has its own company and period takes only those
    that change its meaning, such as `unit=`. Otherwise a copy under `exported=2025` would count as a new
    table.
    """
    folders = re.findall(r"(?<=[/!])([^/!=]+)=([^/!]*)(?=/)", source)
    if not folders or not data.startswith(PARQUET_MAGIC):
        return ()
    try:
        headers = pq.ParquetFile(pa.BufferReader(data)).schema_arrow.names
    except (pa.ArrowException, OSError, ValueError):
        return ()
    vocabulary = Vocabulary({})
    own = {vocabulary.field(header) for header in headers} - {None}
    is_whole = not any(own.isdisjoint(fields) for fields in _KEYS)
    columns = {unquote(header): unquote(cell) for header, cell in folders}
    return tuple(
        (header, cell.replace("__HIVE_DEFAULT_PARTITION__", ""))
        for header, cell in columns.items()
        if header not in headers
        and (field := vocabulary.field(header)) not in own
        and (not is_whole or field in ("line", "quarter", "scope", "consolidated", "unit", "currency"))
    )


def read_parquet(data: bytes, limits: Limits, vocabulary: Vocabulary, partition: Partition = ()) -> Sheet:
    try:
        table = _load(data, limits)
        columns = [
            _column(name, cells) for name, cells in zip(table.column_names, table.columns, strict=True)
        ]
    except (pa.ArrowException, OSError, ValueError):
        raise RefusalError(codes.UNREADABLE_TABLE, "The Parquet file is damaged. Export it again.") from None
    columns += [Column.of(header, pa.repeat(cell, len(table))) for header, cell in partition]
    columns = [replace(column, cell=letter_of(place)) for place, column in enumerate(columns)]
    headers = [column.header for column in columns]
    if not runs_down([headers, *top_rows(columns, TOP_ROWS)], vocabulary):
        return Sheet(Grid(columns, np.arange(1, len(table) + 1)))
    with_headers = [
        replace(Column.stacked("", [Column.of_texts("", [column.header]), column]), cell=column.cell)
        for column in columns
    ]
    return Sheet(Grid(with_headers, np.arange(len(table) + 1)), runs_down=True)


def _load(data: bytes, limits: Limits) -> pa.Table:
    file = pq.ParquetFile(pa.BufferReader(data), page_checksum_verification=True)
    check_size(file.metadata.num_rows * file.metadata.num_columns * 8, limits)
    # A long text that repeats is stored once, so only reading shows the true size.
    batches, size = [], 0
    for batch in file.iter_batches(batch_size=8192, use_threads=False):
        batch.validate(full=True)
        batches.append(batch)
        size += batch.nbytes
        check_size(size, limits)
    table = pa.Table.from_batches(batches, file.schema_arrow)
    if len(table) != file.metadata.num_rows:
        raise ValueError("rows are missing")
    return table


def _column(header: str, chunks: pa.ChunkedArray) -> Column:
    if pa.types.is_dictionary(chunks.type):
        chunks = chunks.cast(chunks.type.value_type)
    cells, no_text = chunks.combine_chunks(), pa.nulls(len(chunks), pa.string())
    if pa.types.is_integer(cells.type):
        return Column(header, no_text, cells)
    if pa.types.is_decimal(cells.type):
        cells = cells.cast(pa.string()).cast(pa.float64())  # the direct cast can miss the nearest float
    if pa.types.is_floating(cells.type):
        return Column(header, no_text, cells.cast(pa.float64()))
    try:
        return Column.of(header, cells.cast(pa.string()))
    except (pa.ArrowNotImplementedError, pa.ArrowInvalid):
        # Lists and raw bytes have no text. Fill in a character that is rejected only if the column is read.
        return Column.of(header, pa.repeat("\ufffd", len(cells)))
