"""The lines of a statement table."""

import numpy as np
import pyarrow as pa

from pipeline.ingest.tables import codes
from pipeline.ingest.tables.cells.arrays import Amounts, Mask
from pipeline.ingest.tables.cells.faults import name_headers
from pipeline.ingest.tables.kinds.amounts import Money, read_money
from pipeline.ingest.tables.layouts.table import Table, contradiction
from pipeline.ingest.tables.proof.columns import supported_version
from pipeline.ingest.tables.proof.cost_signs import with_positive_costs
from pipeline.ingest.tables.proof.derived import lines_from_items
from pipeline.ingest.tables.vocabulary.meanings import amount_fields


def read_given(table: Table) -> tuple[dict[str, Amounts], Money]:
    """The amounts by field, as written. Of two columns for one line, the one that adds up is read."""
    versions = {field: table.versions(field) for field in amount_fields() if table.has(field)}
    money = read_money(table, [column for columns in versions.values() for column in columns])
    amounts = iter(money.amounts)
    read = {field: [next(amounts) for _ in columns] for field, columns in versions.items()}
    agreed = {field: each[0] for field, each in read.items() if len(each) == 1}
    given = {}
    for field, each in read.items():
        chosen = 0 if field in agreed else supported_version(field, each, agreed, money.units)
        if chosen is None:
            raise contradiction(versions[field], field)
        table.settle(field, versions[field][chosen])
        given[field] = each[chosen]
    return given, money


def lines_of(given: dict[str, Amounts], table: Table, is_kept: Mask | bool = True) -> dict[str, pa.Array]:
    """krscore's lines, costs positive."""
    if not np.all(is_kept):
        given = {field: np.where(is_kept, amounts, np.nan) for field, amounts in given.items()}
    lines = lines_from_items(_with_doubts_weighed(given, table), len(table))
    is_empty = np.all([np.ones(len(table), bool), *(np.isnan(amounts) for amounts in lines.values())], axis=0)
    table.faults.reject(is_empty & is_kept, codes.MISSING_VALUE, "The row has no amounts.")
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
