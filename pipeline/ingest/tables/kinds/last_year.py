"""Last year's columns in a sample. Its rows need no periods, so they cannot be reshaped as a night's are."""

from dataclasses import replace

import pyarrow as pa

from pipeline.catalogue.lines import LINES
from pipeline.ingest.tables.kinds.amounts import read_amounts
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.header_row import dated_header
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary, amount_fields


def read_prior_lines(table: Table, vocabulary: Vocabulary) -> dict[str, pa.Array]:
    """From headers such as `prior_sales` or `Aktywa razem (rok poprzedni)`."""
    columns = []
    for column in table.records.columns:
        if (dated := dated_header(column.header, vocabulary)) and dated[1].is_last_year:
            table.headed(column.header)  # marks it as read
            columns.append(replace(column, header=dated[0]))
        elif vocabulary.field(column.header) not in amount_fields():
            columns.append(column)  # it may give the row's unit
    last_year = Table(table.records.with_columns(columns), vocabulary, table.options, table.surroundings)
    last_year.faults = table.faults
    given = [name for name, line in LINES.items() if line.prior and last_year.has(name)]
    amounts = read_amounts(last_year, given) if given else {}
    return {f"prior_{name}": pa.array(values, from_pandas=True) for name, values in amounts.items()}
