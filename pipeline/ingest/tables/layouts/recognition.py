"""Tells the sheets that krscore should read from pages of prose and other people's tables."""

import numpy as np

from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.numbers import holds_numbers
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.vocabulary.book_headers import kind_of_book
from pipeline.ingest.tables.vocabulary.fields import ID_FIELDS
from pipeline.ingest.tables.vocabulary.header_row import dated_header
from pipeline.ingest.tables.vocabulary.main_lines import names_main_lines
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary
from pipeline.ingest.tables.vocabulary.periods import period_alone

_ROWS_SEARCHED = 2000


def is_tabular(sheet: Sheet) -> bool:
    return len(sheet.grid.columns) > 1 and len(sheet.grid) > 0


def looks_like_ours(sheet: Sheet, vocabulary: Vocabulary, is_named_so: bool) -> bool:
    """Whether the sheet is a table that krscore should read, and not a page of prose.

    It needs two known headers, and either rows below them or a file name such as `.csv` (`is_named_so`). A
    single column of company ids needs both the rows and the name.
    """
    headers = [column.header for column in sheet.grid.columns]
    if not sheet.runs_down and kind_of_book(headers, vocabulary):
        return is_named_so or len(sheet.grid) > 0
    labels = (dated[0] if (dated := dated_header(header, vocabulary)) else header for header in headers)
    known = {vocabulary.field(label) for label in labels} - {None, "line", "amount", "section"}
    if sheet.runs_down or (
        not known.isdisjoint(ID_FIELDS) and sum(map(bool, map(period_alone, headers))) > 1
    ):
        return True
    if len(sheet.grid.columns) == 1:
        return is_named_so and len(sheet.grid) > 0 and not known.isdisjoint(ID_FIELDS)
    return len(known) > 1 and (is_named_so or len(sheet.grid) > 0)


def holds_statements(sheet: Sheet) -> bool:
    """Whether it has numbers, and short labels for two of the main lines, in any layout."""
    first_rows = np.arange(min(len(sheet.grid), _ROWS_SEARCHED))
    columns = [column.take(first_rows) for column in sheet.grid.columns]
    headers = Column.of_texts(
        "", [*(column.header for column in columns), *(note.text for note in sheet.notes)]
    )
    texts = Column.stacked("", [headers, *columns]).written
    return names_main_lines(texts) and any(map(holds_numbers, columns))
