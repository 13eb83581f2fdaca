"""Reshapes statements into the usual layout: a row for each company and period, a column for each line."""

from dataclasses import replace

import pyarrow as pa

from pipeline.home.settings import Limits, TableOptions
from pipeline.ingest.reading import Issue
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.layouts.lines_down import from_lines_down
from pipeline.ingest.tables.layouts.periods_across import from_periods_across
from pipeline.ingest.tables.layouts.records import Records
from pipeline.ingest.tables.layouts.remarks import without_remarks
from pipeline.ingest.tables.layouts.surroundings import Surroundings
from pipeline.ingest.tables.layouts.table import meaning_of
from pipeline.ingest.tables.vocabulary.companies import ids_in, ids_in_sheet_name
from pipeline.ingest.tables.vocabulary.fields import ID_FIELDS
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary, amount_fields


def in_usual_layout(
    sheet: Sheet, vocabulary: Vocabulary, options: TableOptions, limits: Limits, surroundings: Surroundings
) -> list[Records]:
    found = (
        [from_lines_down(sheet, vocabulary, limits)]
        if sheet.runs_down
        else from_periods_across(without_remarks(sheet, vocabulary), sheet.notes, vocabulary, limits)
    )
    return [_with_company(each, sheet, vocabulary, options.company, surroundings) for each in found]


def _with_company(
    records: Records, sheet: Sheet, vocabulary: Vocabulary, stated: str | None, surroundings: Surroundings
) -> Records:
    """Adds an id column to a single company's sheet, from its title, its name, --company or another sheet."""
    fields = {meaning.field for column in records.columns if (meaning := meaning_of(column, vocabulary))}
    if not fields.isdisjoint(ID_FIELDS) or fields.isdisjoint(amount_fields()):
        return records
    names = [column for column in records.columns if vocabulary.field(column.header) in ("name", "company")]
    if any(len(column.text.drop_null().unique()) > 1 for column in names):
        return records
    notes = records.notes if sheet.runs_down else sheet.notes
    ids = ids_in(notes) or ids_in_sheet_name(sheet.name) or ({"company_id": stated} if stated else {})
    if not ids and (ids := surroundings.company):
        detail = "The sheet names no company, so it is taken for the one that another sheet names."
        records = replace(records, grid=records.grid.with_issues(Issue(codes.FROM_ANOTHER_SHEET, detail)))
    columns = [Column.of(field, pa.repeat(number, len(records))) for field, number in ids.items()]
    return records.with_columns([*columns, *records.columns])
