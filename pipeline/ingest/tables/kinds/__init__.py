"""The kinds of table: how each is recognised, and what rows it gives the lake."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.catalogue.lines import LINES
from pipeline.ingest.reading import Reading, RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Mask, is_filled, matches, to_mask
from pipeline.ingest.tables.cells.dates import read_dates
from pipeline.ingest.tables.cells.faults import name_headers
from pipeline.ingest.tables.cells.numbers import holds_numbers, is_a_reference
from pipeline.ingest.tables.kinds.amounts import read_amounts
from pipeline.ingest.tables.kinds.descriptions import read_classes, read_description
from pipeline.ingest.tables.kinds.events import read_events
from pipeline.ingest.tables.kinds.figures import read_lines
from pipeline.ingest.tables.kinds.ids import any_id, ids_safe_to_show, read_ids
from pipeline.ingest.tables.kinds.last_year import read_prior_lines
from pipeline.ingest.tables.kinds.periods import PERIOD_FIELDS, read_periods
from pipeline.ingest.tables.kinds.statements import Columns, read_statements
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.fields import AS_WRITTEN, CLASS_FIELDS, ID_FIELDS, PKD_FIELDS
from pipeline.ingest.tables.vocabulary.meanings import Vocabulary, amount_fields
from pipeline.lake.schemas import SCHEMAS


def read_by_kind(table: Table, default_portfolio: str) -> Reading:
    # A bare "date" does not count as a period: a list of loans or events has one too.
    has_period = table.has("period_end", "period", "year", "quarter")
    has_amounts = table.has(*LINES, "headline_revenue", "parent_equity")
    if has_amounts and has_period:
        return _statements(table)
    if table.has("grade") and table.has("reason", "valid_from", "valid_until") and not table.has("exposure"):
        return _overrides(table)
    if table.has("event", "notice", "event_date"):
        return _events(table)
    if table.has("exposure", "portfolio"):
        return _portfolio(table, default_portfolio)
    if has_amounts or (has_period and not table.has(*CLASS_FIELDS)):
        return _statements(table)
    return _companies(table)


def read_sample(table: Table, keep: Sequence[str], vocabulary: Vocabulary, sheet_place: int) -> Reading:
    """Statements to fit a model on, which need no ids and no periods."""
    _require(table, "amounts", *LINES)
    extras = {}
    for header in keep:
        column = table.headed(header)
        if column is None:
            raise RefusalError(codes.MISSING_COLUMN, f"There is no column {header!r}. {_headers_seen(table)}")
        extras[header] = column.text
    ids = read_ids(table)
    prefix = f"sheet-{sheet_place}-row-" if sheet_place > 1 else "row-"
    stand_ins = pc.binary_join_element_wise(
        prefix, pa.array(table.records.grid.row_numbers).cast(pa.string()), ""
    )
    ids["other_id"] = pc.if_else(is_filled(any_id(ids)), ids["other_id"], stand_ins)
    statements = read_periods(table) | read_lines(table) | read_description(table) | read_classes(table)
    statements |= read_prior_lines(table, vocabulary)
    return _reading("statement_table", table, ids, table_statements=extras | statements)


def _statements(table: Table) -> Reading:
    ids = _required_ids(table)
    _require(table, "the period", "period_end", *PERIOD_FIELDS)
    _require(table, "amounts", *amount_fields())
    statements, is_kept = read_statements(table, any_id(ids))
    rows = {"table_statements": statements | read_description(table)}
    if classes := read_classes(table):
        known_on = pc.coalesce(
            statements.get("published_on", statements["period_end"]), statements["period_end"]
        )
        rows["company_facts"] = classes | {"known_on": known_on}
    return _reading("statement_table", table, ids, is_kept, **rows)


def _companies(table: Table) -> Reading:
    ids = _required_ids(table)
    facts = (*AS_WRITTEN, *PKD_FIELDS, *CLASS_FIELDS, "registered_on")
    # A plain list of companies is valid. But if it has unread amounts and no known facts, it is probably a
    # statement table with unknown headers, so ask the user to map them.
    if any(holds_numbers(column) for column in table.unread() if not is_a_reference(column)):
        _require(table, "amounts, events, exposures or facts about companies", "total_assets", *facts)
    columns = table.columns(["registered_on"]) | table.known_on() | table.columns(("period_end", "year"))
    dates = read_dates(columns, table.options.date_order, table.faults)
    if as_of := [dates.pop(field) for field in ("known_on", "period_end", "year") if field in dates]:
        dates["known_on"] = pc.coalesce(*as_of)
    rows = dates | read_description(table) | read_classes(table)
    return _reading("company_table", table, ids, company_facts=rows)


def _events(table: Table) -> Reading:
    ids = _required_ids(table)
    _require(table, "the event", "event", "notice")
    _require(table, "the event's date", "event_date", "decided_on", "date", "published_on")
    events, is_kept = read_events(table)
    return _reading("events_table", table, ids, is_kept, events=events)


def _portfolio(table: Table, default_name: str) -> Reading:
    ids = _required_ids(table)
    _require(table, "the exposure", "exposure")
    exposure = read_amounts(table, ["exposure"])["exposure"]
    if (is_merged := table.column("exposure").is_merged) is not None:
        exposure = np.where(is_merged, 0, exposure)  # a cell merged over several rows counts only once
    table.faults.reject(np.isnan(exposure), codes.MISSING_VALUE, "The row has no exposure.")
    table.faults.reject(exposure < 0, codes.BAD_NUMBER, "is negative.", table.column("exposure"))
    rows = {
        "portfolio": table.column("portfolio").text.fill_null(default_name),
        "exposure": pa.array(exposure),
    }
    return _reading("portfolio", table, ids, exposures=rows)


def _overrides(table: Table) -> Reading:
    ids = _required_ids(table)
    table.faults.reject(~table.column("grade").filled, codes.MISSING_VALUE, "The row has no grade.")
    columns = {
        "valid_from": table.first_of("valid_from", "period_start"),
        "valid_until": table.first_of("valid_until", "period_end"),
    }
    dates = read_dates(columns, table.options.date_order, table.faults)
    is_reversed = to_mask(pc.less(dates["valid_until"], dates["valid_from"]))
    table.faults.reject(is_reversed, codes.BAD_DATE, "The override ends before it begins.")
    texts = {field: table.column(field).text for field in ("grade", "reason")}
    return _reading("overrides", table, ids, overrides=texts | dates)


def _require(table: Table, what: str, *fields: str) -> None:
    if not table.has(*fields):
        detail = (
            f'No column gives {what}. {_headers_seen(table)} Map one, as in --column "HEADER={fields[0]}"'
        )
        raise RefusalError(codes.MISSING_COLUMN, f"{detail}; `=ignore` sets one aside.")


def _headers_seen(table: Table) -> str:
    """Quotes the first row only if it looks like a header, since a row of data may name a person."""
    columns = table.records.columns
    headers = pa.array([column.header for column in columns], pa.string())
    number = r"^[-(]?[0-9][-0-9\s.,/)]*$"
    has_numbers_below = any(matches(column.text[:20], number).any() for column in columns)
    if len(table.fields) > 1 or (has_numbers_below and not matches(headers, number).any()):
        return f"The headers are {name_headers(columns)}."
    return "The first row does not look like a header."


def _required_ids(table: Table) -> Columns:
    if not table.has(*ID_FIELDS):
        advice = 'Map a column, as in --column "HEADER=krs", or give the one company with --company.'
        detail = f"No column gives the company's KRS, NIP or other id. {_headers_seen(table)} {advice}"
        raise RefusalError(codes.MISSING_COLUMN, detail)
    ids = read_ids(table)
    table.faults.reject(~is_filled(any_id(ids)), codes.NO_COMPANY_ID, "The row has no valid KRS, NIP or id.")
    return ids


def _reading(
    kind: str, table: Table, ids: Columns, is_kept: Mask | bool = True, **lake_tables: Columns
) -> Reading:
    if unread := table.unread():
        detail = f"Not read: {name_headers(unread)}. Use --column HEADER=NAME, or HEADER=ignore."
        table.faults.warn(codes.UNKNOWN_COLUMNS, detail)
    rows = {}
    for name, columns in lake_tables.items():
        numbers = (
            {"row_number": table.records.grid.row_numbers} if "row_number" in SCHEMAS[name].names else {}
        )
        rows[name] = pa.table(columns | numbers | ids).filter(table.faults.sound & is_kept)
    issues = table.faults.issues(ids_safe_to_show(ids))
    if (table.faults.sound & is_kept).any():
        return Reading(kind, dict(rows), issues, int(table.faults.sound.sum()), table.faults.rows_rejected)
    first = next((issue for issue in issues if issue.code.severity == "error"), None)
    if first is None:
        raise RefusalError(codes.EMPTY_TABLE, "The table has no rows.")
    detail = f"No row can be read. Row {first.row_number}: {first.detail}"
    raise RefusalError(first.code, detail, rows=table.faults.rows_rejected)
