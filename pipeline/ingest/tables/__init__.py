"""Tables of statements, companies, events and exposures, as vendors and analysts export them.

A sheet goes one way. `formats` turns a file into `cells`, and `vocabulary` says what their words mean.
`layouts` gives every sheet a row for each record. `proof` settles which figures are the statements, and
`kinds` makes the lake's rows.
"""

from collections.abc import Sequence
from typing import TYPE_CHECKING

from pipeline.home.settings import Limits, TableOptions
from pipeline.ingest.reading import Reading, RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.formats import read_sheets
from pipeline.ingest.tables.formats.parquet import Partition
from pipeline.ingest.tables.kinds import read_sample
from pipeline.ingest.tables.kinds.plain import plain_columns
from pipeline.ingest.tables.layouts.recognition import is_tabular
from pipeline.ingest.tables.layouts.remarks import without_remarks
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.sheets import added_up, outcomes_for, read_all
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary

if TYPE_CHECKING:
    import pandas as pd


def read_table(
    data: bytes, name: str, options: TableOptions, limits: Limits, partition: Partition = ()
) -> Reading:
    """The rows of every sheet, each read as the kind of table that its headers show."""
    vocabulary = Vocabulary(options.columns)
    sheets = read_sheets(data, name, options, limits, vocabulary, partition)
    return added_up(read_all(sheets, name, vocabulary, options, limits))


def read_labelled(
    data: bytes, name: str, options: TableOptions, limits: Limits, keep: Sequence[str]
) -> Reading:
    """Statement rows with the columns in `keep` as text. Ids and periods are optional."""
    vocabulary = Vocabulary(options.columns)
    outcomes = outcomes_for(read_sheets(data, name, options, limits, vocabulary), name, vocabulary)
    for outcome in (outcome for outcome in outcomes if outcome.is_ours):
        with outcome.attempt():
            table = Table(
                without_remarks(outcome.sheet, vocabulary), vocabulary, options, outcome.surroundings
            )
            outcome.readings.append(read_sample(table, keep, vocabulary, outcome.sheet.place))
    return added_up(outcomes)


def read_plain(data: bytes, name: str, options: TableOptions, limits: Limits) -> "pd.DataFrame":
    """The first table in the file, with its headers as written and its amounts not converted to złoty."""
    vocabulary = Vocabulary({})
    for sheet in read_sheets(data, name, options, limits, vocabulary):
        if is_tabular(sheet) and not sheet.is_skipped:
            return plain_columns(Table(without_remarks(sheet, vocabulary), vocabulary, options)).to_pandas()
    raise RefusalError(codes.NOT_A_TABLE, "The file holds no table.")
