"""Turns the signs of an export from the general ledger, which writes the credit side as negatives."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np

from pipeline.ingest.tables.cells.arrays import Amounts, Mask
from pipeline.ingest.tables.proof.derived import Sums
from pipeline.ingest.tables.proof.identities import count_holding
from pipeline.ingest.tables.vocabulary.fields import DEBTS, EQUITY, PROFITS, REVENUES

# The lines that change their sign together.
_GROUPS = {
    "debts": (*DEBTS, "equity_and_liabilities"),
    "equity": EQUITY,
    "revenues": REVENUES,
    "profits": PROFITS,
}
_OWED = ("total_liabilities", "short_term_liabilities", "long_term_liabilities", "equity_and_liabilities")
_EARNED = ("sales", "headline_revenue", "statutory_revenue", "business_revenue")

Turns = dict[str, Mask]  # by group, the statements in which it is turned


@dataclass(frozen=True)
class Signs:
    turns: Turns
    is_unproved: Mask  # the debts or the sales are negative, and no identity tells whether that is meant


def are_negative(amounts: Mapping[str, Amounts], length: int) -> tuple[Mask, Mask]:
    """The statements whose debts are negative, and those whose sales are."""

    def only_negative(lines: tuple[str, ...]) -> Mask:
        given = [np.zeros(length), *(amounts[line] for line in lines if line in amounts)]
        return np.any([each < 0 for each in given], axis=0) & ~np.any([each > 0 for each in given], axis=0)

    return only_negative(_OWED), only_negative(_EARNED)


def ledger_signs(amounts: Mapping[str, Amounts], precision: Amounts, stated: str | None) -> Signs:
    """Negative debts or sales are turned only if more identities then hold. Some statements do have them."""
    nowhere = np.zeros(len(precision), bool)
    owes, earns = are_negative(amounts, len(precision))
    if stated:
        return Signs(dict.fromkeys(_GROUPS, ~nowhere if stated == "ledger" else nowhere), nowhere)
    if not (owes | earns).any():
        return Signs(dict.fromkeys(_GROUPS, nowhere), nowhere)

    # The balance sheet is judged first, so that the profit in its equity can prove the results' signs.
    of_results = (*REVENUES, *PROFITS)
    balance = {line: values for line, values in amounts.items() if line not in of_results}
    # If the total of the credit side is negative, so is its equity, though no identity may test that.
    of = Sums(amounts, len(precision))
    is_total_turned = owes & (np.abs(of["total_assets"] + of["equity_and_liabilities"]) <= precision)
    turns, is_told = _best_turns(balance, precision, owes, "debts", "equity", is_total_turned)
    is_ledger = turns["debts"] & turns["equity"]
    has_no_sales = ~np.any(
        [nowhere, *(np.abs(amounts[line]) > 0 for line in _EARNED if line in amounts)], axis=0
    )
    suspects = earns | (is_ledger & has_no_sales)
    results, are_told = _best_turns(
        turned(amounts, turns), precision, suspects, "revenues", "profits", is_ledger
    )
    return Signs(turns | results, (owes & ~is_told) | (earns & ~are_told))


def _best_turns(
    amounts: Mapping[str, Amounts], precision: Amounts, suspects: Mask, main: str, other: str, is_ledger: Mask
) -> tuple[Turns, Mask]:
    """Tries turning neither group, both, and only the `main` one. Also gives where one way is best."""
    as_written, both, alone = (
        count_holding(turned(amounts, dict.fromkeys(groups, suspects)), precision)
        for groups in ((), (main, other), (main,))
    )
    has_other = np.any(
        [suspects & False, *(np.abs(amounts[line]) > 0 for line in _GROUPS[other] if line in amounts)], axis=0
    )
    # The rest of the statement may have shown its convention, which then needs only not to be refuted.
    is_both = suspects & np.where(
        is_ledger, both >= np.fmax(as_written, alone), (both > as_written) & ((both > alone) | ~has_other)
    )
    is_alone = suspects & (alone > np.fmax(as_written, both))
    is_as_written = as_written > np.fmax(both, alone)
    return {main: is_both | is_alone, other: is_both}, is_both | is_alone | is_as_written


def turned(amounts: Mapping[str, Amounts], turns: Turns) -> dict[str, Amounts]:
    changed = {
        line: np.where(rows, 0.0 - amounts[line], amounts[line])
        for group, rows in turns.items()
        if rows.any()
        for line in _GROUPS[group]
        if line in amounts
    }
    return {**amounts, **changed}
