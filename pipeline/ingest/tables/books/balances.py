"""Adds a book's rows up to the lake's: a balance for each account and currency, and a tally of the sheet."""

import numpy as np
import pyarrow as pa

from pipeline.ingest.tables.books.ageing import Debts
from pipeline.ingest.tables.cells.arrays import (
    Amounts,
    Indexes,
    Mask,
    first_filled,
    first_of_each,
    group_numbers,
)
from pipeline.ingest.tables.kinds.rows import Columns

_TALLIED_BY = ("portfolio", "balance_on", "currency")


def balances(
    columns: Columns, accounts: Indexes, exposure: Amounts, debts: Debts | None, sound: Mask
) -> pa.Table:
    rows = np.flatnonzero(sound)
    groups = group_numbers([accounts[rows], columns["currency"].take(rows)], len(rows))
    added = {name: first_filled(groups, values.take(rows)) for name, values in columns.items()}
    added["exposure"] = pa.array(np.round(np.bincount(groups, exposure[rows]), 2), pa.float64())
    if debts:
        group_of_row = np.full(len(sound), -1)
        group_of_row[rows] = groups
        added |= _listed(debts, group_of_row[debts.row], len(added["exposure"]))
    return pa.table(added)


def tallies(columns: Columns, exposure: Amounts, sound: Mask, misshapen: int) -> pa.Table:
    """A row too misshapen to name its portfolio is counted in the first."""
    groups = group_numbers([columns[name] for name in _TALLIED_BY], len(sound))
    tallied = {name: columns[name].take(first_of_each(groups)) for name in _TALLIED_BY}
    for fate, rows in (("read", sound), ("rejected", ~sound)):
        tallied[f"rows_{fate}"] = np.bincount(groups, rows).astype(np.int64)
        tallied[f"amount_{fate}"] = np.round(
            np.bincount(groups, np.where(rows, np.nan_to_num(exposure), 0)), 2
        )
    tallied["rows_rejected"][:1] += misshapen
    return pa.table(tallied)


def _listed(debts: Debts, groups: Indexes, length: int) -> Columns:
    """A list for each balance. Amounts of one day are added, so a credit note cancels its invoice."""
    kept = np.flatnonzero(groups >= 0)
    kept = kept[np.argsort(groups[kept], kind="stable")]
    days, due_on = (
        pa.array(values[kept], from_pandas=True).cast(pa.int32()) for values in (debts.days, debts.due_on)
    )
    items = group_numbers([groups[kept], days, due_on], len(kept))
    firsts = first_of_each(items)
    offsets = pa.array(np.searchsorted(groups[kept][firsts], np.arange(length + 1)), pa.int32())
    values = {
        "late_amounts": pa.array(np.round(np.bincount(items, debts.amount[kept]), 2), pa.float64()),
        "late_days": days.take(firsts),
        "due_dates": due_on.take(firsts).cast(pa.date32()),
    }
    return {name: pa.ListArray.from_arrays(offsets, each) for name, each in values.items()}
