"""A table of numbers with any headers."""

import numpy as np
import pyarrow as pa

from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Amounts
from pipeline.ingest.tables.cells.numbers import holds_numbers, read_numbers
from pipeline.ingest.tables.layouts.table import Table


def plain_columns(table: Table) -> pa.Table:
    """A column with any number is numeric, and the rest are text. One bad row refuses the whole table."""
    named = [column for column in table.records.columns if column.header]
    columns = {column.header: column for column in named}
    if len(columns) < len(named):
        raise RefusalError(codes.AMBIGUOUS_COLUMNS, "Two columns have the same header. Rename one.")
    numeric = [column for column in named if holds_numbers(column) or not column.filled.any()]
    numbers = read_numbers(numeric, table.options.decimal, table.faults)
    for issue in table.faults.issues():
        if issue.code.severity == "error":
            raise RefusalError(issue.code, f"Row {issue.row_number}: {issue.detail}")
    values = {column.header: _narrowest(each) for column, each in zip(numeric, numbers, strict=True)}
    return pa.table({header: values.get(header, column.written) for header, column in columns.items()})


def _narrowest(numbers: Amounts) -> np.ndarray:
    """Integers if every value is whole, as years and labels are."""
    is_whole = (numbers == np.round(numbers)) & (np.abs(numbers) < 2**53)
    return numbers.astype(np.int64) if is_whole.all() else numbers
