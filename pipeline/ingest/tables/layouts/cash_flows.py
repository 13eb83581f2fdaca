"""Tells a cash flow that has no title from the lines that it has, and those that it lacks."""

from dataclasses import replace

import numpy as np

from pipeline.ingest.tables.cells.arrays import Indexes, Mask, any_in_group, are_repeats, group_numbers
from pipeline.ingest.tables.vocabulary.sections import SAME_IN_AN_ANNEX, Labels

_OPENING = ("net_profit", "pretax_profit")
_WORKING_CAPITAL = (
    "inventory",
    "receivables",
    "provisions",
    "short_term_liabilities",
    "accruals",
    "prepayments",
)
_OF_MAIN_STATEMENTS = (
    *("total_assets", "fixed_assets", "current_assets", "equity_and_liabilities", "equity", "parent_equity"),
    *("sales", "headline_revenue", "statutory_revenue", "operating_costs"),
)


def without_changes(labels: Labels, has_amounts: Mask, blocks: Indexes) -> Labels:
    """A run of lines from a profit to working capital, with no total or sales, holds only changes."""
    rows = np.flatnonzero((labels.of_row >= 0) & has_amounts & ~labels.is_in_annex)
    # Below the results, a cash flow begins by repeating the profit.
    is_again = are_repeats(group_numbers([blocks[rows], labels.of_row[rows]], len(rows)))
    is_first = (np.diff(blocks[rows], prepend=-1) != 0) | (is_again & labels.are(*_OPENING)[rows])
    runs = np.cumsum(is_first)
    is_cash_flow = (
        any_in_group(runs, is_first & labels.are(*_OPENING, "operating_profit", "depreciation")[rows])
        & any_in_group(runs, labels.are(*_WORKING_CAPITAL)[rows])
        & ~any_in_group(runs, labels.are(*_OF_MAIN_STATEMENTS)[rows])
    )
    is_annex = np.zeros(len(blocks), bool)
    is_annex[rows[is_cash_flow]] = True
    of_row = np.where(is_annex & ~labels.are(*SAME_IN_AN_ANNEX), -1, labels.of_row)
    return replace(labels, of_row=of_row, is_in_annex=labels.is_in_annex | is_annex)
