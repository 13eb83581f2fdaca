"""Settles which of a book's columns to read, where their headers alone leave a choice."""

import numpy as np

from pipeline.ingest.tables.books.ageing import MOST_DAYS
from pipeline.ingest.tables.cells.arrays import matches
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.numbers import rough_numbers
from pipeline.ingest.tables.layouts.table import LIKE_A_NIP, Table
from pipeline.ingest.tables.vocabulary.buckets import Bucket
from pipeline.ingest.tables.vocabulary.fields import EXPOSURE_FIELDS
from pipeline.ingest.tables.vocabulary.meanings import rank_in_books

_A_TERM = r"(?i)^[0-9]{1,3}(?: ?(?:dni|days|d))?$"


def settle_columns(table: Table) -> None:
    if table.is_doubtful("company_id") and _holds_own_codes(table):
        table.rename("company_id", "customer_id")
    # "Termin płatności" in a list of customers is their term: 30 days.
    table.choose("due_on", [column for column in table.rivals("due_on") if not _is_mostly(column, _A_TERM)])
    if any(map(_holds_amounts, table.rivals("days_past_due"))):
        table.rename("days_past_due", Bucket(1, None).field)
    for field in table.fields - {*EXPOSURE_FIELDS}:
        prefer_first_listed(table, field)


def prefer_first_listed(table: Table, field: str) -> None:
    rivals = table.rivals(field)
    best = min((rank_in_books(column.header) for column in rivals), default=0)
    table.choose(field, [column for column in rivals if rank_in_books(column.header) == best])


def _holds_own_codes(table: Table) -> bool:
    """Digits under "Kontrahent" are taken for a KRS number only beside a bare `exposure`."""
    if table.has("krs", "nip"):
        return True
    is_a_ledger = table.has("name") or not table.has("exposure")
    return is_a_ledger and not all(_is_mostly(column, LIKE_A_NIP) for column in table.rivals("company_id"))


def _is_mostly(column: Column, pattern: str) -> bool:
    return bool(2 * matches(column.text, pattern).sum() > column.filled.sum())


def _holds_amounts(column: Column) -> bool:
    """A bare "Przeterminowanie" may be the days or the złoty."""
    if "przeterminowanie" not in column.header.lower() or "dni" in column.header.lower():
        return False
    numbers = np.nan_to_num(rough_numbers(column))
    return bool((np.abs(numbers) > MOST_DAYS / 10).any() or (numbers % 1).any())
