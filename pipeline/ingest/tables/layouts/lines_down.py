"""Reshapes statements that have a line in each row: printed forms, and long tables from a database."""

from dataclasses import replace

import numpy as np

from pipeline.home.settings import Limits
from pipeline.ingest.reading import Issue, RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import (
    group_numbers,
    last_where,
)
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.faults import name_headers
from pipeline.ingest.tables.formats.sheet import Sheet
from pipeline.ingest.tables.layouts.blocks import IDENTITY
from pipeline.ingest.tables.layouts.panel_reader import PanelReader
from pipeline.ingest.tables.layouts.panels import find_frame
from pipeline.ingest.tables.layouts.pivot import pivot
from pipeline.ingest.tables.layouts.records import Records
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary


def from_lines_down(sheet: Sheet, vocabulary: Vocabulary, limits: Limits) -> Records:
    grid = sheet.grid
    frame = find_frame(grid, vocabulary)
    if not all(panel.places for panel in frame.panels):
        raise _no_periods()
    headed = [
        replace(grid.columns[place], header=header, cell=f"{grid.columns[place].letter}{frame.header_row}")
        for place, header in frame.facts.items()
    ]
    facts = _filled_down(headed, vocabulary)
    owners = group_numbers([column.text for column in facts], len(grid))
    readers = [PanelReader(sheet, frame, panel, vocabulary) for panel in frame.panels]
    has_period_column = any(
        vocabulary.field(column.header) in ("year", "period", "period_end", "date", "quarter")
        for column in facts
    )
    cells = [each for reader in readers for each in reader.cells(owners, has_period_column)]
    if not cells and any(reader.has_other_figures for reader in readers):
        raise RefusalError(
            codes.ANALYSIS_IGNORED, "Its rows are percentages, ratios or notes, not a statement."
        )
    if not cells:
        raise _no_periods()
    # Warn of unread columns: one may mark the rows that are plans, or give the unit.
    unread = [Column.of_texts(header, []) for header in frame.unread]
    detail = f"Not read: {name_headers(unread)}. Use --column HEADER=NAME, or HEADER=ignore."
    about = replace(
        grid,
        misshapen=grid.misshapen + [row for reader in readers for row in reader.misshapen],
        issues=grid.issues
        + [issue for reader in readers for issue in reader.issues]
        + [Issue(codes.UNKNOWN_COLUMNS, detail)] * bool(unread),
    )
    notes = sheet.notes + [note for reader in readers for note in reader.footer()]
    layout = "a row for each amount" if has_period_column else "lines down, periods across"
    findings = list(dict.fromkeys(finding for reader in readers for finding in reader.findings))
    return pivot(Records(about, notes, layout, findings), cells, facts, owners, limits)


def _no_periods() -> RefusalError:
    return RefusalError(
        codes.UNKNOWN_LAYOUT,
        "The lines run down the sheet, but no column of amounts has a period. Head each with just its year "
        "or last day, the year in four digits; or add a title such as `Bilans na dzień 31.12.2025`. In a "
        'table with one row a line, map the columns: --column "HEADER=amount" --column "HEADER=year".',
    )


def _filled_down(facts: list[Column], vocabulary: Vocabulary) -> list[Column]:
    """Fills blank cells from above, where a company or a year is written only on its first row."""
    ids = [column.filled for column in facts if vocabulary.field(column.header) in IDENTITY]
    has_id = np.any(ids, axis=0) if ids else None

    def filled(column: Column) -> Column:
        is_new = column.filled if has_id is None or has_id.mean() > 0.5 else column.filled | has_id
        is_key = vocabulary.field(column.header) in (*IDENTITY, "year", "period", "period_end")
        is_sparse = is_new.mean() <= 0.5 and (is_key or (has_id is not None and has_id.mean() <= 0.5))
        return column.take(last_where(is_new)) if is_sparse else column

    return [filled(column) for column in facts]
