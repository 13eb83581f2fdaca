"""Tells a ledger's totals and subtotals from its debts."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.tables.cells.arrays import (
    Amounts,
    Indexes,
    Mask,
    group_numbers,
    is_filled,
    last_where,
    matches,
    only_where,
)
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.layouts.remarks import TOTAL
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.fields import CUSTOMER_FIELDS, ID_FIELDS

# No company's name begins so.
_SURE = (
    r"(?i)^[\s*]*(?:razem|og[oó][lł]em|[lł][aą]cznie|podsumowanie|subtotal"
    r"|suma dla|suma cz[eę][sś]ciowa|total for)(?:[\s:]|$)"
)
# One may: "Total Polska".
_POSSIBLE = rf"{_SURE}|{TOTAL}|(?:^[\s*]*(?:suma|total)\b|\s(?:suma|total|razem|og[oó][lł]em)[ :.]*$)"
_NOT_A_SUM = r"(?i)^(?:[sś]rednia|average|count|liczba|number of)"


def are_totals(table: Table, amounts: Amounts) -> Mask:
    """By a label, or else by arithmetic. A row with a due date is always a debt."""
    labels = _labels(table)
    is_possible = is_filled(labels) & ~matches(table.column("due_on").text, "[0-9]")
    is_total = _are_labelled(table, labels, np.flatnonzero(is_possible))
    is_bare = ~has_details(table) & ~is_total & ~np.isnan(amounts)
    is_nobodys = ~names_a_customer(table)
    is_suspect = is_bare & ~_has_id(table) & (is_nobodys | is_possible)
    debts = np.where(is_total | is_suspect, 0, np.nan_to_num(amounts))
    rows = np.flatnonzero(is_suspect)
    # A customer can owe just what the one above does.
    is_total[rows] = _rows_summed(debts, rows, amounts[rows]) > np.where(is_nobodys[rows], 0, 1)
    is_total[rows] |= _are_same(amounts[rows], debts.sum()) & is_nobodys[rows]
    return is_total | _are_customers_totals(table, np.where(is_total, np.nan, amounts), is_bare)


def own_total(table: Table, amounts: Amounts, is_total: Mask) -> float | None:
    """What the sheet says that it comes to: a total above or below all its debts that is no subtotal."""
    debts = np.where(is_total, 0, np.nan_to_num(amounts))
    rows = np.flatnonzero(~is_total & ~np.isnan(amounts))
    if not len(rows) or not is_total.any():
        return None
    places = np.arange(len(table))
    is_outside = is_total & ((places < rows[0]) | (places > rows[-1]))
    outside = np.flatnonzero(is_outside & ~np.isnan(amounts) & ~_has_id(table))
    outside = outside[~matches(_labels(table).take(outside), _NOT_A_SUM)]
    if not len(outside):
        return None
    # There may be one for each currency.
    if _are_same(np.append(amounts[outside], amounts[outside].sum()), debts.sum()).any():
        return float(debts.sum())
    last = outside[-1:]
    has_subtotals = (is_total & ~is_outside).any()
    if has_subtotals and (last[0] < rows[0] or _rows_summed(debts, last, amounts[last])[0]):
        return None
    return float(amounts[last[0]])


def has_details(table: Table) -> Mask:
    """The rows that name an invoice, a loan or a due date."""
    columns = [column for field in ("document", "loan", "due_on") for column in table.rivals(field)]
    return np.any([np.zeros(len(table), bool), *(column.filled for column in columns)], axis=0)


def customer_columns(table: Table) -> list[Column]:
    return [column for field in CUSTOMER_FIELDS for column in table.rivals(field)]


def names_a_customer(table: Table) -> Mask:
    return np.any(
        [np.zeros(len(table), bool), *(column.filled for column in customer_columns(table))], axis=0
    )


def _ids(table: Table) -> pa.Array:
    columns = [column for field in (*ID_FIELDS, "customer_id") for column in table.rivals(field)]
    ids = [
        only_where(matches(each.text, "[0-9]") & ~matches(each.text, _POSSIBLE), each.text)
        for each in columns
    ]
    return pc.coalesce(pa.nulls(len(table), pa.string()), *ids)


def _has_id(table: Table) -> Mask:
    return is_filled(_ids(table))


def _labels(table: Table) -> pa.Array:
    """Each row's first cell that may call it a total."""
    texts = [column.written for column in table.records.columns]
    return pc.coalesce(*(only_where(matches(text, _POSSIBLE), text) for text in texts))


def _are_labelled(table: Table, labels: pa.Array, rows: Indexes) -> Mask:
    """A subtotal has no id, or a neighbour's. Its label is plain, or repeats that neighbour's name."""
    is_total = np.zeros(len(table), bool)
    if not len(rows):
        return is_total
    ids, texts = _ids(table), [column.text for column in customer_columns(table)]
    sides = [pa.array(side, mask=(side < 0) | (side == len(table))) for side in (rows - 1, rows + 1)]
    beside = [text.take(side).to_pylist() for side in sides for text in texts]
    cells = (values.take(rows).to_pylist() for values in (labels, ids, table.column("name").text))
    for row, label, own_id, name, *neighbours in zip(rows, *cells, *beside, strict=True):
        if own_id and (own_id not in neighbours or (label == name and name in neighbours)):
            continue
        is_plain = re.search(_SURE, label) or re.search(TOTAL, label)
        is_total[row] = bool(is_plain) or any(cell and cell != label and cell in label for cell in neighbours)
    return is_total


def _rows_summed(debts: Amounts, rows: Indexes, totals: Amounts) -> Indexes:
    """For each row, how many of the debts directly above it add up to its total. 0 if none do."""
    running = np.concatenate([[0], np.cumsum(np.round(debts * 100))])
    counted = np.concatenate([[0], np.cumsum(debts != 0)])
    starts = pc.index_in(running[rows] - np.round(totals * 100), pa.array(running)).fill_null(len(debts))
    return np.maximum(counted[rows] - counted[starts.to_numpy()], 0)


def _are_customers_totals(table: Table, amounts: Amounts, is_bare: Mask) -> Mask:
    """A row with no label and no document, which holds just what the customer's documents add up to."""
    is_debt = has_details(table) & ~np.isnan(amounts)
    is_named = names_a_customer(table)
    if not (is_bare & is_named).any() or not is_debt.any():
        return np.zeros(len(table), bool)
    keys = [column.text for column in customer_columns(table)]
    keys += [column.text for field in ("portfolio", "balance_on") for column in table.rivals(field)]
    groups = group_numbers(keys, len(table))
    # A row that names no customer goes on with the one above it.
    groups = groups[np.maximum(last_where(is_named), 0)]
    sums, counts = (
        np.bincount(groups, weights)[groups] for weights in (np.where(is_debt, amounts, 0), is_debt)
    )
    fits = is_bare & is_named & (counts > 0) & _are_same(amounts, sums.astype(float))
    # Two equal invoices, one of them without a due date, can be chance.
    return fits & ((counts > 1) | table.has("document", "loan") | (fits.sum() > 1))


def _are_same(these: Amounts, those: Amounts | float) -> Mask:
    return np.abs(these - those) < 0.015
