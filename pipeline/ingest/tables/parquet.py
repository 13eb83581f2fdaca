"""Parquet."""

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from pipeline.home.settings import Limits
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.sheet import Column, Sheet, check_size

PARQUET_MAGIC = b"PAR1"


def read_parquet(data: bytes, limits: Limits) -> Sheet:
    try:
        table = _load(data, limits)
        columns = [
            _column(name, cells) for name, cells in zip(table.column_names, table.columns, strict=True)
        ]
    except (pa.ArrowException, OSError, ValueError):
        raise RefusalError(codes.UNREADABLE_TABLE, "The Parquet file is damaged. Export it again.") from None
    return Sheet(columns, row_numbers=np.arange(1, len(table) + 1))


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
        # Lists and raw bytes matter only if the column is used, and then they are bad cells.
        return Column.of(header, pa.repeat("\ufffd", len(cells)))
