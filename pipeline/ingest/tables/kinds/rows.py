"""What every kind of table needs, and how its rows become a reading."""

import pyarrow as pa

from pipeline.ingest.reading import Reading, RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Mask, is_filled, matches
from pipeline.ingest.tables.cells.faults import name_headers
from pipeline.ingest.tables.kinds.ids import any_id, ids_safe_to_show, read_ids
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.fields import ID_FIELDS
from pipeline.lake.schemas import SCHEMAS

Columns = dict[str, pa.Array]

_LEFT_OUT = (codes.ANALYSIS_IGNORED, codes.RIVAL_LEFT_OUT, codes.PLAN_IGNORED, codes.TRAILING_YEAR_IGNORED)


def require(table: Table, what: str, *fields: str) -> None:
    if not table.has(*fields):
        detail = f'No column gives {what}. {headers_seen(table)} Map one, as in --column "HEADER={fields[0]}"'
        raise RefusalError(codes.MISSING_COLUMN, f"{detail}; `=ignore` sets one aside.")


def headers_seen(table: Table) -> str:
    """Quotes the first row only if it looks like a header, since a row of data may name a person."""
    columns = table.records.columns
    headers = pa.array([column.header for column in columns], pa.string())
    number = r"^[-(]?[0-9][-0-9\s.,/)]*$"
    has_numbers_below = any(matches(column.text[:20], number).any() for column in columns)
    if len(table.fields) > 1 or (has_numbers_below and not matches(headers, number).any()):
        return f"The headers are {name_headers(columns)}."
    return "The first row does not look like a header."


def required_ids(table: Table) -> Columns:
    if not table.has(*ID_FIELDS):
        advice = 'Map a column, as in --column "HEADER=krs", or give the one company with --company.'
        detail = f"No column gives the company's KRS, NIP or other id. {headers_seen(table)} {advice}"
        raise RefusalError(codes.MISSING_COLUMN, detail)
    ids = read_ids(table)
    table.faults.reject(~is_filled(any_id(ids)), codes.NO_COMPANY_ID, "The row has no valid KRS, NIP or id.")
    return ids


def reading_of(
    kind: str, table: Table, ids: Columns, is_kept: Mask | bool = True, **lake_tables: Columns
) -> Reading:
    rows = {}
    for name, columns in lake_tables.items():
        numbers = (
            {"row_number": table.records.grid.row_numbers} if "row_number" in SCHEMAS[name].names else {}
        )
        rows[name] = pa.table(columns | numbers | ids).filter(table.faults.sound & is_kept)
    return reading_with(kind, table, ids, rows)


def reading_with(kind: str, table: Table, ids: Columns, rows: dict[str, pa.Table]) -> Reading:
    """These rows for the lake, with the table's issues. Without any, the table is refused."""
    if unread := table.unread():
        detail = f"Not read: {name_headers(unread)}. Use --column HEADER=NAME, or HEADER=ignore."
        table.faults.warn(codes.UNKNOWN_COLUMNS, detail)
    issues = table.faults.issues(ids_safe_to_show(ids) if ids else None)
    if any(map(len, rows.values())):
        return Reading(kind, dict(rows), issues, int(table.faults.sound.sum()), table.faults.rows_rejected)
    first = next((issue for issue in issues if issue.code.severity == "error"), None)
    if left_out := first is None and next((issue for issue in issues if issue.code in _LEFT_OUT), None):
        raise RefusalError(left_out.code, left_out.detail)
    if first is None:
        raise RefusalError(codes.EMPTY_TABLE, "The table has no rows.")
    detail = f"No row can be read. Row {first.row_number}: {first.detail}"
    raise RefusalError(first.code, detail, rows=table.faults.rows_rejected)
