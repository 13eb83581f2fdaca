"""Tells the rows that have a statement's labels and other amounts, by the lines and titles around them."""

from dataclasses import replace

import numpy as np
import pyarrow as pa

from pipeline.ingest.tables.cells.arrays import (
    Indexes,
    Mask,
    any_in_group,
    are_repeats,
    group_numbers,
    last_where,
    matches,
    only_where,
)
from pipeline.ingest.tables.vocabulary.companies import STATEMENT_TITLE
from pipeline.ingest.tables.vocabulary.fields import RESULTS
from pipeline.ingest.tables.vocabulary.sections import SAME_IN_AN_ANNEX, Labels

# Titles. The figures under the first kind give way to any others, and those under the second are never read.
_SECONDARY = (
    r"(?i)^\W*(?:[0-9.]+ )?(?:not[ay]\b|notes?\b|informacja dodatkowa|dodatkowe informacje|analiza|struktura"
    r"|dynamika|mar[zż][ae]|rentowno|rozliczenie podatku)"
)
_OF_A_PART = r"(?i)transakcje z|related.party|odpisy aktualizuj|\brotacj|\bsegment"
_OF_THE_WHOLE = STATEMENT_TITLE + r"|\b(?:krs|nip)\b|\bsp\.|\bs\.a\."  # a company may be called Segment
_OPENING = ("net_profit", "pretax_profit")
_WORKING_CAPITAL = (
    *("inventory", "receivables", "prepayments"),
    *("provisions", "short_term_liabilities", "accruals"),
)
_OF_MAIN_STATEMENTS = (
    *("total_assets", "fixed_assets", "current_assets", "equity_and_liabilities", "equity", "parent_equity"),
    *("sales", "headline_revenue", "statutory_revenue", "operating_costs"),
)


def are_in_notes(texts: pa.Array, is_prose: Mask, sheet: str) -> Mask:
    """A note or an analysis lasts from its title to a statement's."""
    titles = only_where(is_prose, texts)
    is_secondary = matches(titles, _SECONDARY)
    last_title = last_where(is_secondary | matches(titles, STATEMENT_TITLE))
    return np.where(last_title < 0, matches(pa.array([sheet]), _SECONDARY)[0], is_secondary[last_title])


def without_parts_of_the_business(
    labels: Labels, texts: pa.Array, has_amounts: Mask, blocks: Indexes
) -> Labels:
    """Only a row just above a block's first line is its title. Elsewhere it is a line that was left blank."""
    lines = np.flatnonzero(has_amounts)
    firsts = lines[np.diff(blocks[lines], prepend=-1) != 0]
    prose = only_where(~has_amounts, texts)
    below = np.searchsorted(
        lines, np.flatnonzero(matches(prose, _OF_A_PART) & ~matches(prose, _OF_THE_WHOLE))
    )
    is_of_a_part = np.isin(blocks, blocks[np.intersect1d(lines[below[below < len(lines)]], firsts)])
    return replace(labels, of_row=np.where(is_of_a_part, -1, labels.of_row))


def with_profit_in_equity(labels: Labels, has_amounts: Mask, blocks: Indexes) -> Labels:
    """In a balance sheet with no other line of the results, the net profit is a part of the equity."""
    others = [field for field in RESULTS if field != "net_profit"]
    is_balance = any_in_group(blocks, has_amounts & labels.are("equity", "parent_equity"))
    is_balance &= ~any_in_group(blocks, has_amounts & labels.are(*others))
    in_equity = {
        meaning: number
        for number, meaning in enumerate(labels.meanings)
        if meaning.field == "result_in_equity"
    }
    numbers = [
        in_equity.get(replace(meaning, field="result_in_equity"), number)
        if meaning.field == "net_profit"
        else number
        for number, meaning in enumerate(labels.meanings)
    ]
    return replace(
        labels, of_row=np.where(is_balance, np.array([*numbers, -1])[labels.of_row], labels.of_row)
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
