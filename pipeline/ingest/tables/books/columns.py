"""Settles which of a book's columns to read, where their headers alone leave a choice."""

from datetime import date
from typing import NamedTuple

import numpy as np

from pipeline.ingest.tables.books.ageing import MOST_DAYS, bucket_fields, refuse_unread_buckets
from pipeline.ingest.tables.books.currency import currency_in_header, filled_from_currencies
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.dates import day_in
from pipeline.ingest.tables.cells.numbers import holds_numbers, rough_numbers
from pipeline.ingest.tables.kinds.rows import require
from pipeline.ingest.tables.layouts.table import LIKE_A_NIP, Table, is_mostly
from pipeline.ingest.tables.vocabulary.buckets import Bucket
from pipeline.ingest.tables.vocabulary.currencies import ZLOTY
from pipeline.ingest.tables.vocabulary.fields import EXPOSURE_FIELDS, OPEN_FIELDS
from pipeline.ingest.tables.vocabulary.meanings import balance_in_header, rank_in_books

_A_TERM = r"(?i)^[0-9]{1,3}(?: ?(?:dni|days|d))?$"


def settle_columns(table: Table) -> None:
    if table.is_doubtful("company_id") and _holds_own_codes(table):
        table.rename("company_id", "customer_id")
    # "Termin płatności" in a list of customers is their term: 30 days.
    table.choose("due_on", [column for column in table.rivals("due_on") if not is_mostly(column, _A_TERM)])
    if any(map(_holds_amounts, table.rivals("days_past_due"))):
        table.rename("days_past_due", Bucket(1, None).field)
    for field in table.fields - {*EXPOSURE_FIELDS}:
        prefer_first_listed(table, field)


class _Preference(NamedTuple):
    """Among the columns that may give the exposure. The greater is read."""

    day: date
    is_in_zloty: bool
    is_plain: bool
    wording: tuple[int, int]


def owed_columns(table: Table) -> dict[str, Column]:
    """Those that make up the exposure, the main one first."""
    fields, buckets = [field for field in EXPOSURE_FIELDS if table.has(field)], bucket_fields(table)
    if not fields and buckets:
        refuse_unread_buckets(table, buckets)
        return table.columns(buckets)
    require(table, "the exposure", *EXPOSURE_FIELDS)
    is_open = fields[0] in OPEN_FIELDS or (fields[0] == "payable" and table.has("amount"))
    if fields[0] in (*OPEN_FIELDS, "payable"):
        fields = [field for field in fields if field in OPEN_FIELDS] or ["payable"]
    has_payments = not is_open and any(map(holds_numbers, table.rivals("paid")))
    others = [*buckets, "paid"] if has_payments else buckets
    # A column in złoty needs no rate, but its parts and payments must be in the same currency.
    wants_zloty = all(currency_in_header(column.header) for each in others for column in table.rivals(each))

    def preference(field: str, column: Column) -> _Preference:
        dated, currency = balance_in_header(column.header), currency_in_header(column.header)
        day, wording = dated and day_in(dated[1]), (-fields.index(field), -rank_in_books(column.header))
        return _Preference(day or date.min, wants_zloty and currency == ZLOTY, not currency, wording)

    rivals = [
        (preference(field, column), field, column) for field in fields for column in table.rivals(field)
    ]
    best, field, _ = max(rivals, key=lambda rival: rival[0])
    table.choose(field, [column for rank, _, column in rivals if rank == best])
    namesakes = [
        column
        for rank, _, column in rivals
        if rank != best and (rank.day, rank.wording) == (best.day, best.wording)
    ]
    columns = table.columns([field, *others, "credit_balance"] if field == "balance" else [field, *others])
    return columns | {field: filled_from_currencies(columns[field], namesakes)}


def prefer_first_listed(table: Table, field: str) -> None:
    rivals = table.rivals(field)
    best = min((rank_in_books(column.header) for column in rivals), default=0)
    table.choose(field, [column for column in rivals if rank_in_books(column.header) == best])


def _holds_own_codes(table: Table) -> bool:
    """Digits under "Kontrahent" are taken for a KRS number only beside `exposure`, which no ledger has."""
    if table.has("krs", "nip"):
        return True
    are_nips = all(is_mostly(column, LIKE_A_NIP) for column in table.rivals("company_id"))
    return not are_nips and not table.has("exposure")


def _holds_amounts(column: Column) -> bool:
    """A bare "Przeterminowanie" may be the days or the złoty."""
    if "przeterminowanie" not in column.header.lower() or "dni" in column.header.lower():
        return False
    numbers = np.nan_to_num(rough_numbers(column))
    return bool((np.abs(numbers) > MOST_DAYS / 10).any() or (numbers % 1).any())
