"""Reads limits and collateral, which a ledger may repeat on each of a customer's rows."""

from copy import copy

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.reading import RefusalError
from pipeline.ingest.tables import codes
from pipeline.ingest.tables.books.currency import bare_numbers, currency_in_header
from pipeline.ingest.tables.books.owed import Owed
from pipeline.ingest.tables.cells.arrays import (
    Amounts,
    Indexes,
    any_in_group,
    first_of_each,
    map_distinct,
    to_mask,
)
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.cells.faults import Faults, name_headers
from pipeline.ingest.tables.kinds.amounts import read_money
from pipeline.ingest.tables.kinds.rows import Columns
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.currencies import ZLOTY, currency_in_cell
from pipeline.ingest.tables.vocabulary.units import units_named


def read_terms(table: Table, accounts: Indexes, owed: Owed) -> Columns:
    """Each row's account's `credit_limit` and `collateral`, and the currency of each."""
    is_of_invoices = table.has("due_on", "document") and not table.has("loan")
    terms = {}
    for field, column in table.columns(("credit_limit", "collateral")).items():
        amounts = _of_accounts(
            _leniently(table, column, owed.column), accounts, is_of_invoices and field == "credit_limit"
        )
        terms[field] = pa.array(amounts, from_pandas=True)
        if (named := currency_in_header(column.header)) not in (None, "row"):
            terms[f"{field}_currency"] = pa.repeat(named, len(table))
        else:
            # An invoice's currency is not the customer's, unless the whole ledger is in it.
            peers = np.zeros_like(accounts) if is_of_invoices else accounts
            terms[f"{field}_currency"] = _common_or_zloty(owed.currency, peers)
    if "credit_limit" in terms:
        stated = map_distinct(table.column("limit_currency").text, currency_in_cell, pa.string())
        terms["credit_limit_currency"] = pc.coalesce(stated, terms["credit_limit_currency"])
    return terms


def _leniently(table: Table, column: Column, exposure: Column) -> Amounts:
    """A cell such as "hipoteka" must not cost the row its exposure.

    The exposures show the decimal mark. If only their header names a unit, this column's is not known.
    """
    trial = copy(table)
    trial.faults = Faults(table.records.grid)
    columns = [column] if units_named(column.header) - {1} else [column, exposure]
    try:
        amounts = read_money(trial, list(map(bare_numbers, columns)), only_zloty=False).amounts[0]
    except RefusalError as refusal:
        table.faults.warn(codes.CELLS_IGNORED, f"{name_headers([column])} was not read. {refusal}")
        return np.full(len(table), np.nan)
    is_unread = ~trial.faults.sound | (amounts < 0)
    detail = f"Cells under {name_headers([column])} that hold no amount were left empty."
    table.faults.warn(codes.CELLS_IGNORED, detail, is_unread & column.filled)
    return np.where(is_unread, np.nan, amounts)


def _common_or_zloty(currency: pa.Array, groups: Indexes) -> pa.Array:
    first = currency.take(first_of_each(groups)[groups])
    return pc.if_else(any_in_group(groups, to_mask(pc.not_equal(currency, first))), ZLOTY, currency)


def _of_accounts(amounts: Amounts, accounts: Indexes, is_repeated: bool) -> Amounts:
    """Added up if the column differs between an account's rows anywhere, as it does for loans."""
    counts = np.bincount(accounts, ~np.isnan(amounts))
    most, least = np.full((2, len(counts)), np.nan)
    np.fmax.at(most, accounts, amounts)
    np.fmin.at(least, accounts, amounts)
    if is_repeated or (most == least)[counts > 1].all():
        return most[accounts]
    return np.where(counts > 0, np.bincount(accounts, np.nan_to_num(amounts)), np.nan)[accounts]
