"""Reshapes statements into the usual layout: a row for each company and period, a column for each line."""

from pipeline.home.settings import Limits, TableOptions
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.layouts.company import with_company
from pipeline.ingest.tables.layouts.lines_down import from_lines_down
from pipeline.ingest.tables.layouts.periods_across import from_periods_across
from pipeline.ingest.tables.layouts.records import Records
from pipeline.ingest.tables.layouts.remarks import without_remarks, without_trailing_years
from pipeline.ingest.tables.layouts.surroundings import Surroundings
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary


def in_usual_layout(
    sheet: Sheet, vocabulary: Vocabulary, options: TableOptions, limits: Limits, surroundings: Surroundings
) -> list[Records]:
    found = (
        [from_lines_down(sheet, vocabulary, limits)]
        if sheet.runs_down
        else from_periods_across(without_remarks(sheet, vocabulary), sheet.notes, vocabulary, limits)
    )
    usual = (without_trailing_years(each, vocabulary) for each in found)
    return [with_company(each, sheet, vocabulary, options.company, surroundings) for each in usual]
