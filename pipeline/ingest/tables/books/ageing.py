"""Finds how late a book's amounts are: from due dates, counts of days, or ageing buckets."""

from dataclasses import dataclass, replace

import numpy as np
import pyarrow as pa

from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import (
    Amounts,
    Indexes,
    is_filled,
    map_distinct,
    matches,
    only_where,
    replace_pattern,
)
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.dates import read_dates
from pipeline.ingest.tables.cells.faults import name_headers
from pipeline.ingest.tables.cells.numbers import holds_numbers, is_a_reference, read_numbers
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.buckets import Bucket, bucket_in

_NO_END = 10**6
MOST_DAYS = 36_500


@dataclass(frozen=True)
class Debts:
    """The parts of the rows that are late, or may be once the balance day is known."""

    row: Indexes
    amount: Amounts
    days: Amounts  # at least so many
    due_on: Amounts  # as a day number; NaN if `days` says it all


def bucket_fields(table: Table) -> list[str]:
    """A column "Overdue" that says yes or no is not one."""
    return [
        field
        for field in sorted(table.fields)
        if Bucket.of_field(field)
        and any(holds_numbers(column) or not column.filled.any() for column in table.rivals(field))
    ]


def refuse_unread_buckets(table: Table, fields: list[str]) -> None:
    """Without a total, the exposure is the buckets' sum. So numbers beside them must be understood."""
    columns, known = (
        table.records.columns,
        {column.cell for field in fields for column in table.rivals(field)},
    )
    places = [place for place, column in enumerate(columns) if column.cell in known]
    meant = {column.cell for field in table.fields for column in table.rivals(field)}
    unread = {column.cell for column in table.unread()} - meant
    beside = columns[max(places[0] - 1, 0) : places[-1] + 2]
    if odd := [
        each for each in beside if each.cell in unread and holds_numbers(each) and not is_a_reference(each)
    ]:
        advice = 'Map each, as in --column "HEADER=31-60", or set it aside with HEADER=ignore.'
        raise RefusalError(
            codes.MISSING_COLUMN, f"Not known as an ageing bucket: {name_headers(odd)}. {advice}"
        )


def is_whole_ageing(buckets: dict[str, Amounts]) -> bool:
    return len({field.startswith("late") for field in buckets}) == 2


def sum_of_buckets(buckets: dict[str, Amounts]) -> Amounts:
    """NaN where all are empty."""
    not_due = [field for field in buckets if field.startswith("not_due")]
    whole = Bucket(None, None, is_late=False).field
    parts = [np.nan_to_num(buckets[field]) for field in ([whole] if whole in not_due else not_due)]
    total = np.sum([*parts, *(amounts for _, amounts in _late_parts(buckets))], axis=0)
    return np.where(np.isnan(list(buckets.values())).all(axis=0), np.nan, np.round(total, 2))


def read_debts(
    table: Table, exposure: Amounts, buckets: dict[str, Amounts], balance_on: pa.Array
) -> Debts | None:
    """None if the table says nothing of lateness. With buckets, a row's days describe its oldest part."""
    parts = _late_parts(buckets)
    if not parts and not table.has("due_on", "days_past_due", "bucket"):
        return None
    days = _stated_days(table)
    # The balance days may show whether the day or the month comes first.
    columns = {"due_on": _with_digits(table.column("due_on")), "period_end": table.column("balance_on")}
    due_on = day_numbers(read_dates(columns, table.options.date_order, table.faults)["due_on"])
    days = np.where(np.isnan(days), day_numbers(balance_on) - due_on, days)
    due_on = np.where(np.isnan(days), due_on, np.nan)

    found, is_oldest = [], np.ones(len(table), bool)
    for first, amounts in parts or [(0, exposure)]:
        own_days = np.where(is_oldest, np.fmax(days, first), first)
        own_due = np.where(is_oldest, due_on, np.nan)
        rows = np.flatnonzero((amounts != 0) & ((own_days > 0) | ~np.isnan(own_due)))
        found.append((rows, amounts[rows], own_days[rows], own_due[rows]))
        is_oldest &= amounts <= 0
    return Debts(*(np.concatenate(arrays) for arrays in zip(*found, strict=True)))


def day_numbers(days: pa.Array) -> Amounts:
    return days.cast(pa.int32()).cast(pa.float64()).to_numpy(zero_copy_only=False)


def _late_parts(buckets: dict[str, Amounts]) -> list[tuple[int, Amounts]]:
    """Each late bucket's first day and its amounts, the oldest first, less what narrower ones hold of it."""
    late = {bucket: field for field in buckets if (bucket := Bucket.of_field(field)) and bucket.is_late}
    ends = [bucket.last for bucket in late if bucket.last]
    spans = {}
    for bucket, field in late.items():
        last = bucket.last or _NO_END
        spans[bucket.first or 1 + max((end for end in ends if end < last), default=0), last] = field
    parts: dict[tuple[int, int], Amounts] = {}
    for first, last in sorted(spans, key=lambda span: (-span[0], span[1])):
        amounts = np.nan_to_num(buckets[spans[first, last]])
        inner = sum((part for (_, end), part in parts.items() if end <= last), np.zeros(len(amounts)))
        # "30+", "60+" and "90+" may each hold the next, or stand side by side.
        holds_inner = first == 1 or not ((amounts >= 0) & (amounts < inner - 0.005)).any()
        parts[first, last] = np.round(amounts - inner, 2) if holds_inner else amounts
    return [(first, amounts) for (first, _), amounts in parts.items()]


def _stated_days(table: Table) -> Amounts:
    """A bucket's name gives its first day. A due date says more, if there is one."""
    column = (
        table.column("days_past_due") if table.has("due_on") else table.first_of("days_past_due", "bucket")
    )
    column = replace(
        column, written=replace_pattern(column.written, r"(?i)^(-?[0-9]+) ?(?:dni|days?)$", r"\1")
    )
    named = map_distinct(column.written, _first_day, pa.float64())
    is_named = is_filled(named)
    numbers = _with_digits(column).take(np.where(is_named, -1, np.arange(len(table))))
    (days,) = read_numbers([numbers], table.options.decimal, table.faults)
    table.faults.reject(np.abs(days) > MOST_DAYS, codes.BAD_NUMBER, "is not a number of days.", column)
    return np.where(is_named, named.to_numpy(zero_copy_only=False), np.floor(days))


def _with_digits(column: Column) -> Column:
    """A word such as "gotówka" gives no day, and must not cost the row its exposure."""
    return replace(column, written=only_where(matches(column.written, "[0-9]"), column.written))


def _first_day(cell: str) -> int | None:
    if bucket := bucket_in(cell):
        return (bucket.first or 1) if bucket.is_late else 0
    return None
