"""The kinds of table: how each is recognised, and what rows it gives the lake."""

from collections.abc import Sequence

import pyarrow as pa
import pyarrow.compute as pc

from pipeline.catalogue.lines import LINES
from pipeline.ingest.reading import Reading, RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import is_filled, to_mask
from pipeline.ingest.tables.cells.dates import read_dates
from pipeline.ingest.tables.cells.numbers import holds_numbers, is_a_reference
from pipeline.ingest.tables.kinds.descriptions import read_classes, read_description
from pipeline.ingest.tables.kinds.events import read_events
from pipeline.ingest.tables.kinds.figures import lines_of, read_given
from pipeline.ingest.tables.kinds.ids import any_id, read_ids
from pipeline.ingest.tables.kinds.last_year import read_prior_lines
from pipeline.ingest.tables.kinds.periods import read_periods
from pipeline.ingest.tables.kinds.rows import headers_seen, reading_of, require, required_ids
from pipeline.ingest.tables.kinds.statements import StatementSheet
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.fields import (
    AS_WRITTEN,
    CLASS_FIELDS,
    PKD_FIELDS,
)
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary


def read_by_kind(table: Table, sheet: str | None) -> Reading | StatementSheet:
    # A bare "date" does not count as a period: a list of loans or events has one too.
    has_period = table.has("period_end", "period", "year", "quarter")
    has_amounts = table.has(*LINES, "headline_revenue", "statutory_revenue", "parent_equity")
    if has_amounts and has_period:
        return StatementSheet(table, sheet)
    if table.has("grade") and table.has("reason", "valid_from", "valid_until"):
        return _overrides(table)
    if table.has("event", "notice", "event_date"):
        return _events(table)
    if has_amounts or (has_period and not table.has(*CLASS_FIELDS)):
        return StatementSheet(table, sheet)
    return _companies(table)


def read_sample(table: Table, keep: Sequence[str], vocabulary: Vocabulary, sheet_place: int) -> Reading:
    """Statements to fit a model on, which need no ids and no periods."""
    require(table, "amounts", *LINES)
    extras = {}
    for header in keep:
        column = table.headed(header)
        if column is None:
            raise RefusalError(codes.MISSING_COLUMN, f"There is no column {header!r}. {headers_seen(table)}")
        extras[header] = column.text
    ids = read_ids(table)
    prefix = f"sheet-{sheet_place}-row-" if sheet_place > 1 else "row-"
    stand_ins = pc.binary_join_element_wise(
        prefix, pa.array(table.records.grid.row_numbers).cast(pa.string()), ""
    )
    ids["other_id"] = pc.if_else(is_filled(any_id(ids)), ids["other_id"], stand_ins)
    statements = (
        read_periods(table)
        | lines_of(read_given(table)[0], table)
        | read_description(table)
        | read_classes(table)
    )
    statements |= read_prior_lines(table, vocabulary)
    return reading_of("statement_table", table, ids, table_statements=extras | statements)


def _companies(table: Table) -> Reading:
    ids = required_ids(table)
    facts = (*AS_WRITTEN, *PKD_FIELDS, *CLASS_FIELDS, "registered_on")
    # A plain list of companies is valid. But if it has unread amounts and no known facts, it is probably a
    # statement table with unknown headers, so ask the user to map them.
    if any(holds_numbers(column) for column in table.unread() if not is_a_reference(column)):
        require(table, "amounts, events, exposures or facts about companies", "total_assets", *facts)
    columns = table.columns(["registered_on"]) | table.known_on() | table.columns(("period_end", "year"))
    dates = read_dates(columns, table.options.date_order, table.faults)
    if as_of := [dates.pop(field) for field in ("known_on", "period_end", "year") if field in dates]:
        dates["known_on"] = pc.coalesce(*as_of)
    rows = dates | read_description(table) | read_classes(table)
    return reading_of("company_table", table, ids, company_facts=rows)


def _events(table: Table) -> Reading:
    ids = required_ids(table)
    require(table, "the event", "event", "notice")
    require(table, "the event's date", "event_date", "decided_on", "date", "published_on")
    events, is_kept = read_events(table)
    return reading_of("events_table", table, ids, is_kept, events=events)


def _overrides(table: Table) -> Reading:
    ids = required_ids(table)
    table.faults.reject(~table.column("grade").filled, codes.MISSING_VALUE, "The row has no grade.")
    columns = {
        "valid_from": table.first_of("valid_from", "period_start"),
        "valid_until": table.first_of("valid_until", "period_end"),
    }
    dates = read_dates(columns, table.options.date_order, table.faults)
    is_reversed = to_mask(pc.less(dates["valid_until"], dates["valid_from"]))
    table.faults.reject(is_reversed, codes.BAD_DATE, "The override ends before it begins.")
    texts = {field: table.column(field).text for field in ("grade", "reason")}
    return reading_of("overrides", table, ids, overrides=texts | dates)
