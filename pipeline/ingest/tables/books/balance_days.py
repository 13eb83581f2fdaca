"""Finds the day on which a book's balances were drawn up."""

import re
from datetime import date, timedelta

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Indexes, first_filled, group_numbers, is_filled, map_distinct
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.dates import day_in, read_dates
from pipeline.ingest.tables.cells.places import Finding
from pipeline.ingest.tables.cells.spelling import plain
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.meanings import balance_in_header
from pipeline.ingest.tables.vocabulary.periods import find_period, period_alone

_AS_OF = re.compile(
    r"\b(?:na dzien|(?:stanu?|sald[oa]|naleznosci|rozrachunki|wiekowanie) na|as (?:of|at))\b(.*)"
)


def read_balance_days(table: Table, header: str, portfolios: pa.Array, customers: Indexes) -> pa.Array:
    """From a column; else from the exposure's `header`, the title or the sheet's name. NULL if none says."""
    column = table.column("balance_on") if table.has("balance_on") else _month_ends(table, customers)
    if column is None or not column.filled.any():
        column = Column.of(
            "the title", pa.repeat(pa.scalar(_in_words(table, header), pa.string()), len(table))
        )
    # As the end of a period, a month alone means its last day.
    days = read_dates({"period_end": column}, table.options.date_order, table.faults)["period_end"]
    if days.null_count in (0, len(days)):
        return days
    groups = group_numbers([portfolios], len(table))
    first = first_filled(groups, days).take(groups)
    has_several = np.bincount(groups, pc.not_equal(days, first).fill_null(False).to_numpy(False))[groups] > 0
    detail = "The row has no balance day, and the others have several."
    table.faults.reject(~is_filled(days) & has_several, codes.MISSING_VALUE, detail)
    return pc.coalesce(days, first)


def _month_ends(table: Table, customers: Indexes) -> Column | None:
    """A bare "date" is usually an invoice's. Month ends on which customers recur are balance days."""
    if table.has("due_on", "document") or len(table.rivals("date")) != 1:
        return None
    (column,) = table.rivals("date")
    days = map_distinct(column.text, day_in, pa.date32())
    distinct = days.drop_null().unique().to_pylist()
    if not distinct or not all(map(_is_month_end, distinct)):
        return None
    if len(distinct) > 1 and group_numbers([customers, days], len(table)).max() == customers.max():
        return None
    detail = f"{column.header!r} was read as the balance day. Confirm it with --column HEADER=balance_on."
    table.faults.warn(codes.DOUBTFUL_HEADER, detail)
    table.rename("date", "balance_on")
    return table.column("balance_on")


def _is_month_end(day: date) -> bool:
    return (day + timedelta(1)).day == 1


def _in_words(table: Table, header: str) -> str | None:
    if dated := balance_in_header(header):
        return dated[1]
    for note in table.records.notes:
        for place, text in (*note.cells, (note.cells[-1][0], note.text)) if note.cells else ():
            said = _AS_OF.search(plain(text))
            period = find_period(said[1])[0] if said else period_alone(text) if not note.row else None
            if period and period.end and not period.is_bare_year:
                table.findings.append(Finding("period", text, place))
                return period.end
    return None
