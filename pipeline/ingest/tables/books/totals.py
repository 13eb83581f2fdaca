"""Tells a ledger's totals and subtotals from its debts."""

import re

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.ingest.tables.cells.arrays import (
    Amounts,
    Indexes,
    Mask,
    are_same_amounts,
    group_numbers,
    is_filled,
    last_where,
    matches,
    only_where,
    to_mask,
)
from pipeline.ingest.tables.cells.column import Column
from pipeline.ingest.tables.layouts.remarks import TOTAL
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.vocabulary.currencies import FOREIGN
from pipeline.ingest.tables.vocabulary.fields import CUSTOMER_FIELDS, ID_FIELDS

_DETAILS = ("document", "loan", "due_on")
_GROUPINGS = ("segment", "group_name", "portfolio")
_TOTAL_WORD = r"(?:razem|og[oó][lł]em|[lł][aą]cznie|podsumowanie|suma|(?:sub ?|grand )?totals?)"
_SURE = (
    r"(?i)^[\s*]*(?:razem|og[oó][lł]em|[lł][aą]cznie|podsumowanie|subtotal|total for|(?:z|do) przeniesienia"
    r"|(?:brought|carried) forward|suma (?:dla|cz[eę][sś]ciowa|strony)"
    rf"|(?:suma|total) (?:{FOREIGN}|PLN)$|(?:customer|report|page|account) totals?|\*)(?:[\s:]|$)"
)
# It may also be a company's name: "Total Polska".
_POSSIBLE = rf"{_SURE}|{TOTAL}|^[\s*]*(?:suma|total)\b|\s{_TOTAL_WORD}[ :.]*$|^\*+ |^saldo k"
_NAMES_A_COMPANY = r"(?i)\b(?:sp\.|s\.a\.|spółk|fundacj|stowarzysz|spółdziel)"
# Such rows stand around a total, and are neither debts nor their sum.
_NOT_A_SUM = (
    r"(?i:^(?:(?:[sś]rednia|average|count|liczba|number of|w tym|of which|percentage of)(?:\s|:|$)"
    r"|odpisy? aktualizuj|nale[zż]no[sś]ci netto))"
)


def are_totals(table: Table, amounts: Amounts) -> Mask:
    """By a label, or else by arithmetic. A row with a due date or a document's number is always a debt."""
    is_bare, has_id, is_nobodys = ~has_details(table), _has_id(table), ~names_a_customer(table)
    labels = only_where(is_bare, _labels(table))
    is_total = _are_labelled(table, labels, np.flatnonzero(is_filled(labels)))
    is_total |= matches(labels, _NOT_A_SUM) & ~has_id
    is_bare &= ~is_total & ~np.isnan(amounts)
    is_suspect = is_bare & ~has_id & (is_nobodys | is_filled(labels) | _names_its_group(table))
    debts = np.where(is_total | is_suspect, 0, np.nan_to_num(amounts))
    rows = np.flatnonzero(is_suspect)
    # A customer can owe just what the one above does.
    may_be_a_customer = ~is_nobodys & ~_names_its_group(table)
    is_total[rows] = _rows_summed(debts, rows, amounts[rows]) > may_be_a_customer[rows]
    is_total[rows] |= are_same_amounts(amounts[rows], debts.sum()) & is_nobodys[rows]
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
    if are_same_amounts(np.append(amounts[outside], amounts[outside].sum()), debts.sum()).any():
        return float(debts.sum())
    last = outside[-1:]
    has_subtotals = (is_total & ~is_outside).any()
    if has_subtotals and (last[0] < rows[0] or _rows_summed(debts, last, amounts[last])[0]):
        return None
    return float(amounts[last[0]])


def has_details(table: Table) -> Mask:
    """The rows that give a due date, or the number of an invoice or a loan."""
    texts = [column.text for field in _DETAILS for column in table.rivals(field)]
    numbered = (matches(text, "[0-9]") & ~matches(text, _POSSIBLE) for text in texts)
    return np.any([np.zeros(len(table), bool), *numbered], axis=0)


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
    """Each row's first cell that may call it a total. A remark about a customer's debt cannot."""
    named = customer_columns(table) + [
        each for field in (*_DETAILS, *_GROUPINGS) for each in table.rivals(field)
    ]
    cells, is_nobodys = {column.cell for column in named}, ~names_a_customer(table)
    labels = []
    for column in table.records.columns:
        text = only_where(matches(column.written, f"{_POSSIBLE}|{_NOT_A_SUM}"), column.written)
        labels.append(text if column.cell in cells else only_where(is_nobodys | matches(text, TOTAL), text))
    return pc.coalesce(*labels)


def _names_its_group(table: Table) -> Mask:
    """The rows whose name is the segment or the group of the row above."""
    names, is_same = table.column("name").text, np.zeros(len(table), bool)
    for column in (column for field in _GROUPINGS for column in table.rivals(field)):
        is_same[1:] |= to_mask(pc.equal(names[1:], column.text[:-1])) & ~column.filled[1:]
    return is_same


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
        rest = re.sub(rf"(?i)^{_TOTAL_WORD}[\s:]+|\s+{_TOTAL_WORD}[ :.]*$", "", label)
        is_plain = re.search(TOTAL, label) or (
            re.search(_SURE, label) and not re.search(_NAMES_A_COMPANY, label)
        )
        is_total[row] = bool(is_plain) or (rest != label and rest in neighbours)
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
    fits = is_bare & is_named & (counts > 0) & are_same_amounts(amounts, sums.astype(float))
    # Two equal invoices, one of them without a due date, can be chance.
    return fits & ((counts > 1) | table.has("document", "loan") | (fits.sum() > 1))
