"""Finds what each row of a book owes."""

from collections.abc import Iterable
from dataclasses import dataclass

import numpy as np
import pyarrow as pa

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.books.ageing import (
    bucket_fields,
    is_whole_ageing,
    sum_of_buckets,
)
from pipeline.ingest.tables.books.columns import owed_columns
from pipeline.ingest.tables.books.currency import (
    bare_numbers,
    read_currency,
)
from pipeline.ingest.tables.cells.arrays import (
    Amounts,
    Indexes,
    Mask,
    are_same_amounts,
    map_distinct,
    to_mask,
)
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.numbers import rough_numbers
from pipeline.ingest.tables.cells.spelling import key
from pipeline.ingest.tables.kinds.amounts import read_money
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.buckets import Bucket
from pipeline.ingest.tables.vocabulary.fields import EXPOSURE_FIELDS, OPEN_FIELDS
from pipeline.ingest.tables.vocabulary.word_lists import read_word_lists


@dataclass(frozen=True)
class Owed:
    exposure: Amounts
    buckets: dict[str, Amounts]  # by field
    currency: pa.Array
    unit: float
    column: Column  # the main one


def rough_exposure(table: Table) -> Amounts:
    """As written, and with no row rejected: for telling totals from debts."""
    amounts = {field: rough_numbers(bare_numbers(column)) for field, column in owed_columns(table).items()}
    return _signed(table, _exposure(table, amounts))


def read_owed(table: Table, customers: Indexes, currency: str) -> Owed:
    """`currency` is that of the rows that name none."""
    if _is_a_running_balance(table, customers):
        table.choose("balance", [])
    columns = owed_columns(table)
    money = read_money(table, list(map(bare_numbers, columns.values())), only_zloty=False)
    amounts = {
        # A cell that is merged over several rows counts only once.
        field: values if column.is_merged is None else np.where(column.is_merged, 0, values)
        for (field, column), values in zip(columns.items(), money.amounts, strict=True)
    }
    exposure, buckets = _exposure(table, amounts), {field: amounts[field] for field in bucket_fields(table)}
    if buckets or table.has("credit_limit"):
        # Such lists leave a zero blank.
        exposure = np.where(np.any([column.filled for column in columns.values()], axis=0), exposure, 0)
    table.faults.reject(np.isnan(exposure), codes.MISSING_VALUE, "The row has no exposure.")
    if is_whole_ageing(buckets) and (stated := _main_field(amounts)):
        is_off = np.abs(amounts[stated] - np.nan_to_num(sum_of_buckets(buckets))) > money.units
        table.faults.warn(
            codes.BUCKETS_DO_NOT_ADD_UP, "The ageing buckets do not add up to the total.", is_off
        )
    main = next(iter(columns.values()))
    unit = money.units.max(initial=1)
    return Owed(_signed(table, exposure), buckets, read_currency(table, main, currency), unit, main)


def _main_field(fields: Iterable[str]) -> str | None:
    return next((field for field in EXPOSURE_FIELDS if field in fields), None)


def _exposure(table: Table, amounts: dict[str, Amounts]) -> Amounts:
    buckets = {field: values for field, values in amounts.items() if Bucket.of_field(field)}
    if not (field := _main_field(amounts)):
        return sum_of_buckets(buckets)
    stated = amounts[field]
    for less in (amounts[each] for each in ("paid", "credit_balance") if each in amounts):
        less = -less if (np.nan_to_num(less) <= 0).all() else less
        stated = np.where(np.isnan(stated), -less, stated - np.nan_to_num(less))
    if field not in OPEN_FIELDS and "paid" not in amounts:
        is_settled = table.column("paid_on").filled | _says(table, "payment_status", "settled")
        stated = np.where(is_settled | _says(table, "paid", "settled"), 0, stated)
    if not buckets:
        return stated
    aged = sum_of_buckets(buckets)
    # Beside a whole ageing, an invoice's amount may be what was invoiced.
    is_invoiced = field == "amount" and table.has("document") and is_whole_ageing(buckets)
    first, second = (aged, stated) if is_invoiced else (stated, aged)
    return np.where(np.isnan(first), second, first)


def _signed(table: Table, exposure: Amounts) -> Amounts:
    """A credit may be written without its sign. What the user owes the customer is no part of the book."""
    exposure = np.where(_says(table, "side", "credits"), -np.abs(exposure), exposure)
    is_own_debt = np.nan_to_num(rough_numbers(bare_numbers(table.column("own_debt")))) != 0
    for column in table.rivals("amount"):
        is_own_debt &= np.nan_to_num(rough_numbers(bare_numbers(column))) == 0
    return np.where(_says(table, "side", "payables") | (is_own_debt & table.has("amount")), 0, exposure)


def _says(table: Table, field: str, words: str) -> Mask:
    known = {key(word) for word in read_word_lists("books.yaml")[words]} if table.has(field) else set()
    return to_mask(map_distinct(table.column(field).written, lambda cell: key(cell) in known, pa.bool_()))


def _is_a_running_balance(table: Table, customers: Indexes) -> bool:
    """As in a statement of account, where each balance is the one before it and the row's own amount."""
    if len(table.rivals("balance")) != 1 or len(table.rivals("amount")) != 1 or len(table.rivals("paid")) > 1:
        return False
    is_further = np.append(False, customers[1:] == customers[:-1])
    balance, amount, *paid = (
        np.nan_to_num(rough_numbers(column))
        for field in ("balance", "amount", "paid")
        for column in table.rivals(field)
    )
    moves = amount - sum(paid)
    follows = are_same_amounts(balance - np.roll(balance, 1), moves)
    starts = are_same_amounts(balance, moves)
    return bool(np.where(is_further, follows, starts).all() and not starts.all())
