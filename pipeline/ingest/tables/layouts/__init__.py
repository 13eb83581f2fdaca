"""Reshapes statements into the usual layout: a row for each company and period, a column for each line."""

from dataclasses import replace

import pyarrow as pa

from pipeline.home.settings import Limits, TableOptions
from pipeline.ingest.reading import Issue
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.grid import Sheet
from pipeline.ingest.tables.layouts.lines_down import from_lines_down
from pipeline.ingest.tables.layouts.periods_across import from_periods_across
from pipeline.ingest.tables.layouts.remarks import without_notes
from pipeline.ingest.tables.layouts.surroundings import Surroundings
from pipeline.ingest.tables.layouts.table import meaning_of
from pipeline.ingest.tables.vocabulary.companies import ids_in, ids_in_sheet_name
from pipeline.ingest.tables.vocabulary.fields import ID_FIELDS
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary, amount_fields


def in_usual_layout(
    sheet: Sheet, vocabulary: Vocabulary, options: TableOptions, limits: Limits, surroundings: Surroundings
) -> list[Sheet]:
    sheets = (
        [from_lines_down(sheet, vocabulary, limits)]
        if sheet.runs_down
        else from_periods_across(sheet, vocabulary, limits)
    )
    return [_with_company(each, vocabulary, options.company, surroundings) for each in sheets]


def _with_company(
    sheet: Sheet, vocabulary: Vocabulary, stated: str | None, surroundings: Surroundings
) -> Sheet:
    """Adds an id column to a single company's sheet, from its title, its name, --company or another sheet."""
    fields = {meaning.field for column in sheet.columns if (meaning := meaning_of(column, vocabulary))}
    if not fields.isdisjoint(ID_FIELDS) or fields.isdisjoint(amount_fields()):
        return sheet
    names = [column for column in sheet.columns if vocabulary.field(column.header) in ("name", "company")]
    if any(len(column.text.drop_null().unique()) > 1 for column in names):
        return sheet
    ids = ids_in(sheet.notes) or ids_in_sheet_name(sheet.name) or ({"company_id": stated} if stated else {})
    if not ids and (ids := surroundings.company):
        detail = "The sheet names no company, so it is taken for the one that another sheet names."
        sheet = replace(sheet, issues=[*sheet.issues, Issue(codes.FROM_ANOTHER_SHEET, detail)])
    if not ids:
        return sheet
    rows = sheet if sheet.is_reshaped else without_notes(sheet, [], vocabulary)
    columns = [Column.of(field, pa.repeat(number, len(rows))) for field, number in ids.items()]
    return replace(rows, columns=[*columns, *rows.columns], is_reshaped=True)
