"""Finds what each row of a book owes, and in which currency."""

from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.books.ageing import bucket_fields, is_whole_ageing, sum_of_buckets
from pipeline.ingest.tables.cells.arrays import (
    Amounts,
    is_filled,
    map_distinct,
    matches,
    only_where,
    replace_pattern,
)
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.dates import day_in
from pipeline.ingest.tables.cells.numbers import holds_numbers, rough_numbers
from pipeline.ingest.tables.kinds.amounts import read_money
from pipeline.ingest.tables.kinds.rows import require
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.currencies import FOREIGN, ZLOTY, currency_in_cell, split_currency
from pipeline.ingest.tables.vocabulary.fields import EXPOSURE_FIELDS
from pipeline.ingest.tables.vocabulary.meanings import balance_in_header
from pipeline.ingest.tables.vocabulary.units import names_zloty

_WITH_CURRENCY = rf"^({FOREIGN})?[\s\p{{Zs}}]*(.*?)[\s\p{{Zs}}]*({FOREIGN})?$"


@dataclass(frozen=True)
class Owed:
    exposure: Amounts
    buckets: dict[str, Amounts]  # by field
    currency: pa.Array
    unit: float
    header: str  # of the exposure's column, if there is one


def rough_exposure(table: Table) -> Amounts:
    """As written, and with no row rejected: for telling totals from debts."""
    return _exposure(
        {field: rough_numbers(bare_numbers(column)) for field, column in _columns(table).items()}
    )


def read_owed(table: Table) -> Owed:
    columns = _columns(table)
    money = read_money(table, list(map(bare_numbers, columns.values())), only_zloty=False)
    amounts = {
        # A cell that is merged over several rows counts only once.
        field: values if column.is_merged is None else np.where(column.is_merged, 0, values)
        for (field, column), values in zip(columns.items(), money.amounts, strict=True)
    }
    exposure, buckets = _exposure(amounts), {field: amounts[field] for field in bucket_fields(table)}
    if buckets or table.has("credit_limit"):
        # Such lists leave a zero blank.
        is_blank = ~np.any([column.filled for column in columns.values()], axis=0)
        exposure = np.where(is_blank, 0, exposure)
    table.faults.reject(np.isnan(exposure), codes.MISSING_VALUE, "The row has no exposure.")
    if is_whole_ageing(buckets) and (stated := next((f for f in EXPOSURE_FIELDS if f in amounts), None)):
        is_off = np.abs(amounts[stated] - np.nan_to_num(sum_of_buckets(buckets))) > money.units
        table.faults.warn(
            codes.BUCKETS_DO_NOT_ADD_UP, "The ageing buckets do not add up to the total.", is_off
        )
    main = next(iter(columns.values()))
    return Owed(exposure, buckets, _currency(table, main), money.units.max(initial=1), main.header)


def bare_numbers(column: Column) -> Column:
    """Without a currency beside each amount."""
    if not matches(column.written, FOREIGN).any():
        return column
    return replace(column, written=replace_pattern(column.written, _WITH_CURRENCY, r"\2"))


def currency_in_header(header: str) -> str | None:
    return split_currency(header)[1] or (ZLOTY if names_zloty(header) else None)


def _columns(table: Table) -> dict[str, Column]:
    """Those that make up the exposure, the main one first."""
    fields = [field for field in EXPOSURE_FIELDS if table.has(field)]
    if not (buckets := bucket_fields(table)):
        require(table, "the exposure", *EXPOSURE_FIELDS)
    # A column in złoty needs no rate, but only an open balance can stand in for another.
    fields = [field for field in fields if field in ("exposure", "balance")] or fields
    rivals = [(field, column) for field in fields for column in table.rivals(field)]
    if not rivals:
        return table.columns(buckets)
    field, best = max(rivals, key=lambda rival: _preference(rival[1]))
    table.choose(
        field, [column for column in table.rivals(field) if _preference(column) == _preference(best)]
    )
    is_gross = field in ("amount", "receivables") and any(map(holds_numbers, table.rivals("paid")))
    return table.columns([field, *["paid"] * is_gross, *buckets])


def _preference(column: Column) -> tuple[object, ...]:
    """The latest day's balance. Then the one in złoty, and last one that is in another currency."""
    dated, currency = balance_in_header(column.header), currency_in_header(column.header)
    return str((dated and day_in(dated[1])) or ""), currency == ZLOTY, currency is None


def _exposure(amounts: dict[str, Amounts]) -> Amounts:
    field = next((field for field in EXPOSURE_FIELDS if field in amounts), None)
    buckets = {name: values for name, values in amounts.items() if name not in (field, "paid")}
    if field is None:
        return sum_of_buckets(buckets)
    stated = amounts[field]
    if "paid" in amounts:
        paid = amounts["paid"]
        stated = np.where(np.isnan(stated), -paid, stated - np.nan_to_num(paid))
    if not buckets:
        return stated
    aged = sum_of_buckets(buckets)
    # Beside a whole ageing, a bare "amount" may be what was invoiced.
    first, second = (aged, stated) if field == "amount" and is_whole_ageing(buckets) else (stated, aged)
    return np.where(np.isnan(first), second, first)


def _currency(table: Table, main: Column) -> pa.Array:
    """Beside an amount in the invoices' currency, a plain one is in złoty."""
    column, named = table.column("currency"), currency_in_header(main.header)
    has_foreign_twin = any(
        split_currency(other.header)[1] == "row" for other in table.unread() if holds_numbers(other)
    )
    if named not in (None, "row") or (named is None and has_foreign_twin):
        column = Column.of("", pa.nulls(len(table), pa.string()))
    beside = only_where(matches(main.written, FOREIGN), main.written)
    cells = pc.coalesce(replace_pattern(beside, _WITH_CURRENCY, r"\1\3"), column.text)
    currency = map_distinct(cells, currency_in_cell, pa.string())
    advice = "is not a code such as EUR. If the cell is a unit, use --column HEADER=unit."
    table.faults.reject(is_filled(cells) & ~is_filled(currency), codes.BAD_UNIT, advice, column)
    if named == "row" and not table.has("currency"):
        table.faults.reject(~is_filled(currency), codes.BAD_UNIT, "names no currency.", main)
    return currency.fill_null(ZLOTY if named in (None, "row") else named)
