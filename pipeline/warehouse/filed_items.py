"""Picks the items of forms.yaml out of filings' lines.

It is one product of matrices, filings × lines by lines × items, and ten times faster than a PIVOT.
"""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa
import pyarrow.compute as pc

from pipeline.catalogue.forms import FormLine


def _spread(keys: pa.ChunkedArray, known: list[str], values: pa.ChunkedArray | None = None) -> np.ndarray:
    """Lists of keys, with their values or 1, as a row for each list and a column for each known key."""
    columns = pc.index_in(pc.list_flatten(keys), pa.array(known)).fill_null(len(known)).to_numpy()
    matrix = np.zeros((len(keys), len(known) + 1))
    matrix[pc.list_parent_indices(keys).to_numpy(), columns] = (
        1 if values is None else pc.list_flatten(values).to_numpy()
    )
    return matrix[:, :-1]


def pick_items(filings: pa.Table, lines: Sequence[FormLine]) -> pa.Table:
    """One row per filing and column of amounts, in the filed unit and with the filed signs.

    An omitted line is zero if the filing's layouts have it, and NULL if they do not.
    """
    layouts, paths, items = (
        list(dict.fromkeys(getattr(line, key) for line in lines)) for key in ("layout", "path", "item")
    )
    weights, offered = np.zeros((len(paths), len(items))), np.zeros((len(layouts), len(items)))
    for line in lines:
        weights[paths.index(line.path), items.index(line.item)] = line.weight
        offered[layouts.index(line.layout), items.index(line.item)] = 1
    is_lacking = _spread(filings["layouts"], layouts) @ offered == 0

    tables = []
    for column in ("current", "prior", "restated"):
        amounts = _spread(filings["paths"], paths, filings[f"{column}_amounts"])
        rows = np.arange(len(filings)) if column == "current" else np.flatnonzero(amounts.any(axis=1))
        sums = amounts[rows] @ weights
        columns = {
            item: pa.array(sums[:, index], mask=is_lacking[rows, index]) for index, item in enumerate(items)
        }
        tables.append(pa.table({"filing": rows, "amount_column": pa.repeat(column, len(rows)), **columns}))
    return pa.concat_tables(tables)
