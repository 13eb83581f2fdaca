"""Reads limits and collateral, which a ledger may repeat on each of a customer's rows."""

from copy import copy

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.books.owed import bare_numbers, currency_in_header
from pipeline.ingest.tables.cells.arrays import (
    Amounts,
    Indexes,
    any_in_group,
    first_of_each,
    to_mask,
)
from pipeline.ingest.tables.cells.faults import Faults, name_headers
from pipeline.ingest.tables.kinds.amounts import read_money
from pipeline.ingest.tables.kinds.rows import Columns
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.currencies import ZLOTY


def read_terms(table: Table, accounts: Indexes, currency: pa.Array) -> Columns:
    """Each row's account's `credit_limit` and `collateral`, and the currency of each.

    That is the header's; or else the rows', if the account has only one; or else złoty.
    """
    terms = {}
    for field, column in table.columns(("credit_limit", "collateral")).items():
        # A cell such as "hipoteka" must not cost the row its exposure.
        trial = copy(table)
        trial.faults = Faults(table.records.grid)
        (amounts,) = read_money(trial, [bare_numbers(column)], only_zloty=False).amounts
        is_unread = ~trial.faults.sound | (amounts < 0)
        detail = f"Cells under {name_headers([column])} that hold no amount were left empty."
        table.faults.warn(codes.CELLS_IGNORED, detail, is_unread & column.filled)
        is_on_invoices = field == "credit_limit" and table.has("due_on", "document") and not table.has("loan")
        terms[field] = pa.array(
            _of_accounts(np.where(is_unread, np.nan, amounts), accounts, is_on_invoices), from_pandas=True
        )
        named = currency_in_header(column.header)
        is_mixed = any_in_group(
            accounts, to_mask(pc.not_equal(currency, currency.take(first_of_each(accounts)[accounts])))
        )
        own = pc.if_else(is_mixed, ZLOTY, currency)
        terms[f"{field}_currency"] = own if named in (None, "row") else pa.repeat(named, len(table))
    return terms


def _of_accounts(amounts: Amounts, accounts: Indexes, is_repeated: bool) -> Amounts:
    """Added up if the column mostly differs between an account's rows, as it does for loans."""
    counts = np.bincount(accounts, ~np.isnan(amounts))
    most, least = np.full((2, len(counts)), np.nan)
    np.fmax.at(most, accounts, amounts)
    np.fmin.at(least, accounts, amounts)
    if is_repeated or 2 * (most != least)[counts > 1].sum() <= (counts > 1).sum():
        return most[accounts]
    return np.where(counts > 0, np.bincount(accounts, np.nan_to_num(amounts)), np.nan)[accounts]
