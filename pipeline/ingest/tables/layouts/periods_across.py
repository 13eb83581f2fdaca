"""Reshapes tables with a period in each header: `Aktywa razem 2024`, or `Aktywa razem (rok poprzedni)`."""

from collections import defaultdict
from dataclasses import replace

import numpy as np
import pyarrow as pa

from pipeline.home.settings import Limits
from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.grid import Grid, check_size
from pipeline.ingest.tables.cells.places import Finding, Note
from pipeline.ingest.tables.layouts.period_columns import period_columns
from pipeline.ingest.tables.layouts.records import Records
from pipeline.ingest.tables.vocabulary.fields import CLASS_FIELDS, ID_FIELDS, PKD_FIELDS
from pipeline.ingest.tables.vocabulary.header_row import dated_header
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary, amount_fields
from pipeline.ingest.tables.vocabulary.periods import Period, period_alone
from pipeline.ingest.tables.vocabulary.units import units_named

_THIS_YEAR = Period(None)
_OF_THE_ROW = ("period_start", "period_end", "period", "year", "quarter", "date")


def from_periods_across(
    records: Records, title: list[Note], vocabulary: Vocabulary, limits: Limits
) -> list[Records]:
    """Gives a row for each company and period. A sheet with no period in its headers stays as it is."""
    fields = [vocabulary.field(column.header) for column in records.columns]
    dated = _dated_columns(records, title, vocabulary)
    if not {*_OF_THE_ROW}.isdisjoint(fields) and not {*amount_fields()}.isdisjoint(fields):
        # Each row has its own period and amounts, so a column such as `Aktywa 2020` is only a comparison.
        dated = {place: pair for place, pair in dated.items() if not pair[1].end}
    has_lines = any(vocabulary.field(label) in amount_fields() for label, _ in dated.values())
    if not has_lines or not {"event", "notice"}.isdisjoint(fields):
        return [records]
    if not {*_OF_THE_ROW}.isdisjoint(fields):
        # Headers without a period take the row's period.
        dated |= {
            place: (column.header, _THIS_YEAR)
            for place, column in enumerate(records.columns)
            if fields[place] in amount_fields()
        }
    elif any(field in amount_fields() for field in fields):
        raise RefusalError(
            codes.UNKNOWN_LAYOUT,
            "Only some headers of amounts have a period. Add the year to each of them.",
        )
    statements = _stacked(records, dated, vocabulary, limits)
    if {*PKD_FIELDS, *CLASS_FIELDS, "registered_on"}.isdisjoint(fields) or not {*_OF_THE_ROW}.isdisjoint(
        fields
    ):
        return [statements]
    # The sheet also describes companies. Return those facts apart, so that a company without amounts keeps
    # them.
    facts = [column for place, column in enumerate(records.columns) if fields[place] and place not in dated]
    described = [
        column for column in statements.columns if vocabulary.field(column.header) != "registered_on"
    ]
    return [statements.with_columns(described), replace(records, grid=Grid(facts, records.grid.row_numbers))]


def _dated_columns(
    records: Records, title: list[Note], vocabulary: Vocabulary
) -> dict[int, tuple[str, Period]]:
    """Each dated column's label and period, by place. A header of just `2024` is labelled by the title."""
    headers = [column.header for column in records.columns]
    dated = {
        place: pair for place, header in enumerate(headers) if (pair := dated_header(header, vocabulary))
    }
    bare = {
        place: period
        for place, header in enumerate(headers)
        if not vocabulary.meaning(header) and (period := period_alone(header)) and period.end
    }
    fields = {vocabulary.field(header) for header in headers}
    if (
        dated
        or len(bare) < 2
        or fields.isdisjoint(ID_FIELDS)
        or not fields.isdisjoint((*amount_fields(), "event", "notice"))
    ):
        return dated
    lines = {field: note.text for note in title if (field := vocabulary.field(note.text)) in amount_fields()}
    if len(lines) != 1:
        raise RefusalError(
            codes.UNKNOWN_LAYOUT,
            "Companies run down and years across, but nothing says which line the amounts are. Put its name "
            "in each header, as in `Aktywa razem 2024`, or in the title. If a column names the lines, map "
            'it with --column "HEADER=line".',
        )
    return {place: (next(iter(lines.values())).strip(), period) for place, period in bare.items()}


def _stacked(
    records: Records, dated: dict[int, tuple[str, Period]], vocabulary: Vocabulary, limits: Limits
) -> Records:
    """One copy of the rows for each period, less those that have no amounts in it."""
    places: dict[object, dict[Period, int]] = defaultdict(dict)
    labels: dict[object, str] = {}
    for place, (label, period) in dated.items():
        # Keep separate columns for a line given in two units or twice for a period, so that `Table` can
        # compare them.
        key: tuple[object, ...] = (vocabulary.meaning(label), frozenset(units_named(label)))
        while period in places[key]:
            key = (*key, "again")
        places[key][period] = place
        labels.setdefault(key, label)
    periods = sorted(
        {period for _, period in dated.values()}, key=lambda each: (each.is_last_year, repr(each))
    )
    shared = [column for place, column in enumerate(records.columns) if place not in dated]
    check_size(len(records) * len(periods) * (len(shared) + len(places)) * 8, limits)

    blank = Column.of("", pa.nulls(len(records), pa.string()))
    lines = [
        Column.stacked(
            labels[key], [records.columns[of[period]] if period in of else blank for period in periods]
        )
        for key, of in places.items()
    ]
    rows, period_of_row = (
        np.tile(np.arange(len(records)), len(periods)),
        np.repeat(np.arange(len(periods)), len(records)),
    )
    columns = [column.take(rows) for column in shared]
    if any(period.end for period in periods):
        if not all(period.end for period in periods) or any(
            vocabulary.field(each.header) in _OF_THE_ROW for each in shared
        ):
            raise RefusalError(
                codes.UNKNOWN_LAYOUT,
                "Both a column and some headers give periods. Set one aside with --column HEADER=ignore.",
            )
        columns += [column.take(period_of_row) for column in period_columns(periods)]
    priors = [records.columns[place].header for place, (_, period) in dated.items() if period.is_last_year]
    stacked = replace(
        records,
        grid=replace(records.grid, columns=[*columns, *lines], row_numbers=records.grid.row_numbers[rows]),
        block_notes=None if records.block_notes is None else records.block_notes.take(rows),
        layout="periods in the headers",
        findings=records.findings + _findings(records, dated, vocabulary),
        is_restated=np.array([period.is_restated for period in periods])[period_of_row],
        is_last_year=np.array([period.is_last_year for period in periods])[period_of_row],
        has_only_opening_figures=all(header.startswith("prior_") for header in priors),
    )
    has_amounts = np.any(
        [column.filled for column in lines if vocabulary.field(column.header) in amount_fields()], axis=0
    )
    # A row with no amounts in any period stays once, to be reported.
    is_bare = ~has_amounts.reshape(len(periods), -1).any(axis=0)
    return stacked.filter(has_amounts | (is_bare[rows] & (period_of_row == 0)))


def _findings(
    records: Records, dated: dict[int, tuple[str, Period]], vocabulary: Vocabulary
) -> list[Finding]:
    labels: list[Finding] = []
    periods: dict[Period, Finding] = {}
    for place, (label, period) in dated.items():
        column = records.columns[place]
        labels.append(Finding("label", column.header, column.cell, vocabulary.field(label)))
        if period != _THIS_YEAR:
            periods.setdefault(period, Finding("period", column.header, column.cell))
    return [*labels, *periods.values()]
