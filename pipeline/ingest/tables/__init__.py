"""Tables of statements, companies, events and exposures, as vendors and analysts export them.

`formats` turns a file into sheets of cells, and `layouts` brings statements into one shape. `table` gives the
columns their meanings, and `kinds` reads them.
"""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import TYPE_CHECKING

import pyarrow as pa

from pipeline.home.settings import Limits, TableOptions
from pipeline.ingest.reading import Issue, Reading, RefusalError, Rows
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.formats import is_named_as_table, read_sheets, without_suffixes
from pipeline.ingest.tables.formats.parquet import Partition
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.kinds import read_by_kind, read_sample
from pipeline.ingest.tables.kinds.plain import plain_columns
from pipeline.ingest.tables.layouts import in_usual_layout
from pipeline.ingest.tables.layouts.remarks import without_remarks
from pipeline.ingest.tables.layouts.surroundings import Surroundings, surroundings_of
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.fields import ID_FIELDS
from pipeline.ingest.tables.vocabulary.header_row import dated_header
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary
from pipeline.ingest.tables.vocabulary.periods import period_alone

if TYPE_CHECKING:
    import pandas as pd

_NO_TABLE = Issue(codes.NOT_A_TABLE, "It holds no table of statements, companies, events or exposures.")


def read_table(
    data: bytes, name: str, options: TableOptions, limits: Limits, partition: Partition = ()
) -> Reading:
    """The rows of every sheet, each read as the kind of table that its headers show."""
    portfolio = without_suffixes(name).encode(errors="replace").decode()
    vocabulary = Vocabulary(options.columns)

    def read(sheet: Sheet, surroundings: Surroundings) -> list[Reading]:
        usual = in_usual_layout(sheet, vocabulary, options, limits, surroundings)
        return [read_by_kind(Table(each, vocabulary, options, surroundings), portfolio) for each in usual]

    return _read_sheets(
        read_sheets(data, name, options, limits, vocabulary, partition), name, vocabulary, read
    )


def read_labelled(
    data: bytes, name: str, options: TableOptions, limits: Limits, keep: Sequence[str]
) -> Reading:
    """Statement rows with the columns in `keep` as text. Ids and periods are optional."""
    vocabulary = Vocabulary(options.columns)

    def read(sheet: Sheet, surroundings: Surroundings) -> list[Reading]:
        table = Table(without_remarks(sheet, vocabulary), vocabulary, options, surroundings)
        return [read_sample(table, keep, vocabulary, sheet.place)]

    return _read_sheets(read_sheets(data, name, options, limits, vocabulary), name, vocabulary, read)


def read_plain(data: bytes, name: str, options: TableOptions, limits: Limits) -> "pd.DataFrame":
    """The first table in the file, with its headers as written and its amounts not converted to złoty."""
    vocabulary = Vocabulary({})
    for sheet in read_sheets(data, name, options, limits, vocabulary):
        if _is_tabular(sheet) and not sheet.is_skipped:
            return plain_columns(Table(without_remarks(sheet, vocabulary), vocabulary, options)).to_pandas()
    raise RefusalError(codes.NOT_A_TABLE, "The file holds no table.")


def _read_sheets(
    sheets: list[Sheet],
    name: str,
    vocabulary: Vocabulary,
    read: Callable[[Sheet, Surroundings], list[Reading]],
) -> Reading:
    tables = [sheet for sheet in sheets if _looks_like_ours(sheet, vocabulary, is_named_as_table(name))]
    surroundings = surroundings_of(sheets, tables)
    sheets = [sheet for sheet in sheets if not sheet.is_skipped]
    ours = [sheet.place for sheet in tables if not sheet.is_skipped]
    if not ours and is_named_as_table(name):
        # The name says it is a table, so read it anyway: the error will say which headers to map.
        ours = [sheet.place for sheet in sheets if _is_tabular(sheet)]
    readings, issues, rows_rejected = [], [], 0
    for sheet in sheets:
        found = [_NO_TABLE] if sheet.grid.columns else sheet.grid.issues
        if sheet.place in ours:
            try:
                of_sheet = read(sheet, surroundings[sheet.place])
                found = [issue for reading in of_sheet for issue in reading.issues]
                readings += of_sheet
                rows_rejected += sum(reading.rows_rejected for reading in of_sheet)
            except RefusalError as refusal:
                found = [_with_likely_cause(refusal.issue, sheet)]
                rows_rejected += refusal.rows
        prefix = f"Sheet {sheet.name!r}: " if len(sheets) > 1 else ""
        issues += [replace(issue, detail=prefix + issue.detail) for issue in found]
    if not readings:
        cause = max(
            issues,
            key=lambda issue: (issue.code.severity == "error", issue.code == codes.HIDDEN_SHEET),
            default=_NO_TABLE,
        )
        raise RefusalError(cause.code, cause.detail, rows=rows_rejected)
    rows_read = sum(reading.rows_read for reading in readings)
    return Reading(readings[0].kind, _all_rows(readings), issues, rows_read, rows_rejected)


def _with_likely_cause(refusal: Issue, sheet: Sheet) -> Issue:
    causes = [issue.detail for issue in sheet.grid.issues if issue.code == codes.FORMULA_NOT_CALCULATED]
    return replace(refusal, detail=" ".join([refusal.detail, *causes]))


def _is_tabular(sheet: Sheet) -> bool:
    return len(sheet.grid.columns) > 1 and len(sheet.grid) > 0


def _looks_like_ours(sheet: Sheet, vocabulary: Vocabulary, is_named_so: bool) -> bool:
    """Whether the sheet is a table that krscore should read, and not a page of prose.

    It needs two known headers, and either rows below them or a file name such as `.csv` (`is_named_so`). A
    single column of company ids needs both the rows and the name.
    """
    headers = [column.header for column in sheet.grid.columns]
    labels = (dated[0] if (dated := dated_header(header, vocabulary)) else header for header in headers)
    known = {vocabulary.field(label) for label in labels} - {None, "line", "amount", "section"}
    if sheet.runs_down or (
        not known.isdisjoint(ID_FIELDS) and sum(map(bool, map(period_alone, headers))) > 1
    ):
        return True
    if len(sheet.grid.columns) == 1:
        return is_named_so and len(sheet.grid) > 0 and not known.isdisjoint(ID_FIELDS)
    return len(known) > 1 and (is_named_so or len(sheet.grid) > 0)


def _all_rows(readings: list[Reading]) -> dict[str, Rows]:
    parts = defaultdict(list)
    for reading in readings:
        for lake_table, rows in reading.rows.items():
            parts[lake_table].append(rows)
    return {name: pa.concat_tables(tables, promote_options="default") for name, tables in parts.items()}
