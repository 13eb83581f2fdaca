"""The lines of a statement table."""

import numpy as np
import pyarrow as pa

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Amounts
from pipeline.ingest.tables.cells.faults import name_headers
from pipeline.ingest.tables.kinds.amounts import read_amounts
from pipeline.ingest.tables.layouts.table import Table
from pipeline.ingest.tables.proof.cost_signs import with_positive_costs
from pipeline.ingest.tables.proof.derived import lines_from_items
from pipeline.ingest.tables.vocabulary.meanings import amount_fields


def read_lines(table: Table) -> dict[str, pa.Array]:
    given = _with_doubts_weighed(read_amounts(table, amount_fields()), table)
    lines = lines_from_items(given, len(table))
    is_empty = np.all([np.ones(len(table), bool), *(np.isnan(amounts) for amounts in lines.values())], axis=0)
    table.faults.reject(is_empty, codes.MISSING_VALUE, "The row has no amounts.")
    lines = with_positive_costs(lines, table.faults)
    return {name: pa.array(amounts, from_pandas=True) for name, amounts in lines.items()}


def _with_doubts_weighed(lines: dict[str, Amounts], table: Table) -> dict[str, Amounts]:
    """Warns of each ambiguous header. Drops ambiguous liabilities if they do not balance with the equity."""
    kept = {}
    for name, amounts in lines.items():
        is_confirmed: bool | None = True
        doubt, line = table.doubt(name), name
        if name == "headline_revenue" and not table.has("sales", "change_in_products"):
            doubt, line = "may include the change in products", "sales"
        if doubt:
            is_confirmed = _balances(lines) if name == "total_liabilities" else None
        if is_confirmed is not False:
            kept[name] = amounts
        if not is_confirmed:
            column = table.column(name)
            done = "was read as" if name in kept else "does not balance with equity, so it was not read as"
            detail = (
                f"{name_headers([column])} {done} {line}; it {doubt}. "
                f'Settle it with --column "{column.header}={line}" or "{column.header}=ignore".'
            )
            table.faults.warn(codes.DOUBTFUL_HEADER, detail)
    return kept


def _balances(lines: dict[str, Amounts]) -> bool | None:
    """Whether liabilities and equity make up the assets in most rows; None if the table cannot tell."""
    assets = lines.get("total_assets", lines.get("equity_and_liabilities"))
    if assets is None or "equity" not in lines:
        return None
    gap = np.abs(assets - lines["equity"] - lines["total_liabilities"])
    known = ~np.isnan(gap)
    return bool(np.mean(gap[known] <= 0.005 * np.abs(assets[known])) >= 0.8) if known.any() else None
