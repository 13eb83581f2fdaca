"""Finds the day on which a book's balances were drawn up."""

import re
from datetime import timedelta

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import (
    Indexes,
    first_filled,
    group_numbers,
    is_filled,
    map_distinct,
    matches,
    replace_pattern,
)
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.dates import day_in, read_dates
from pipeline.ingest.tables.cells.spelling import plain
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.meanings import balance_in_header
from pipeline.ingest.tables.vocabulary.periods import Period, find_period, period_alone

# The surer first. Each is followed by the day.
_AS_OF = (
    r"\b(?:na dzien|stanu? na|as (?:of|at))\b",
    r"\b(?:sald[oa]|naleznosci|rozrachunk|wiekowanie|aged|ageing|aging"
    r"|data raportu|balance date|key date)\D*",
)
_OTHER_DAY = r"\b(?:wydruk|wygenerowan|print|kurs|rate\b|termin|wystawion)"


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
    is_of_invoices = table.has("due_on", "document") or (table.has("amount") and table.has("balance", "paid"))
    if is_of_invoices or len(table.rivals("date")) != 1:
        return None
    (column,) = table.rivals("date")
    text = replace_pattern(column.text, r"^(20[0-9]{2})([01][0-9])$", r"\1-\2")
    if table.has("year") and not matches(text, "[0-9]{4}").any():
        text = pc.binary_join_element_wise(table.column("year").text, text, " ")
    days = map_distinct(text, day_in, pa.date32())
    distinct = days.drop_null().unique().to_pylist()
    do_recur = len(distinct) > 1 and group_numbers([customers, days], len(table)).max() > customers.max()
    is_monthly = len({(day.year, day.month) for day in distinct}) == len(distinct)
    is_one_month_end = len(distinct) == 1 and (distinct[0] + timedelta(1)).day == 1
    is_near_an_end = all(day.day > 24 or day.day == 1 for day in distinct)
    if not (is_one_month_end or (do_recur and is_monthly and is_near_an_end)):
        return None
    detail = f"{column.header!r} was read as the balance day. Confirm it with --column HEADER=balance_on."
    table.faults.warn(codes.DOUBTFUL_HEADER, detail)
    return Column.of(table.column("date").header, text)


def _in_words(table: Table, header: str) -> str | None:
    if dated := balance_in_header(header):
        return dated[1]
    for phrase in _AS_OF:
        for note in (note for note in table.records.notes if note.cells):
            for clause in re.split(rf"(?={_OTHER_DAY})", plain(note.text)):
                said = (
                    None
                    if re.match(_OTHER_DAY, clause) and "stan" not in clause
                    else re.search(phrase, clause)
                )
                if said and (day := _day_of(find_period(clause[said.end() :])[0])):
                    table.findings.append(note.gives("period", lambda text: find_period(text)[0]))
                    return day
    sheet_names = (note for note in table.records.notes if not note.row)
    return next(filter(None, (_day_of(period_alone(note.text)) for note in sheet_names)), None)


def _day_of(period: Period | None) -> str | None:
    return period.end if period and not period.is_bare_year else None
