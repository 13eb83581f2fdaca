"""Derives the lines that a table lacks from the form's smaller items, as sql/mapping does for XML."""

from collections import defaultdict
from functools import reduce

import numpy as np

from pipeline.catalogue.lines import LINES
from pipeline.ingest.tables.cells.arrays import Amounts

# Some statements print a result on two lines, a profit and a loss.
_LOSSES = {
    "net_profit": "net_loss",
    "pretax_profit": "pretax_loss",
    "operating_profit": "operating_loss",
    "profit_on_sales": "loss_on_sales",
}


def lines_from_items(given: dict[str, Amounts], length: int) -> dict[str, Amounts]:
    """Fills in missing lines, such as `staff_costs` from wages and contributions. Costs may be negative."""
    if given.keys() <= LINES.keys():
        return given
    of: dict[str, Amounts] = defaultdict(lambda: np.full(length, np.nan), given)

    def fill(line: str, *choices: Amounts) -> None:
        of[line] = reduce(lambda old, new: np.where(np.isnan(old), np.round(new, 2), old), choices, of[line])

    def or_zero(*items: str) -> Amounts:
        return sum((np.nan_to_num(of[item]) for item in items), np.zeros(length))

    def any_of(*items: str) -> Amounts:
        """Their sum, if one of them is given: a form leaves the others blank."""
        return np.where(np.all([np.isnan(of[item]) for item in items], axis=0), np.nan, or_zero(*items))

    def cost(item: str) -> Amounts:
        return np.abs(of[item])

    for line, loss in _LOSSES.items():
        of[line] = np.where((np.nan_to_num(of[line]) == 0) & (cost(loss) > 0), -cost(loss), of[line])
    # The form has two variants of the income statement, and the unused one may be printed as zeros.
    of["sales"] = np.where((of["sales"] == 0) & (cost("headline_revenue") > 0), np.nan, of["sales"])

    fill("equity", of["parent_equity"] + or_zero("minority_interest"))
    fill("cash", of["cash_in_hand_and_at_bank"])
    fill("reserves", any_of("supplementary_capital", "reserve_capital"))
    earned = (
        of["result_in_equity"]
        + or_zero("reserves", "prior_years_result")
        - np.abs(or_zero("advance_distributions"))
    )
    # Derive retained earnings only if the items add up to the equity. Otherwise one is missing.
    gap = np.abs(of["equity"] - of["share_capital"] - or_zero("revaluation_reserve") - earned)
    is_whole = gap <= np.maximum(2, 0.002 * np.abs(of["equity"]))
    fill("retained_earnings", np.where(is_whole, earned - or_zero("share_premium"), np.nan))
    financial = ("short_term_loans", "short_term_securities", "other_short_term_financial_liabilities")
    fill("short_term_financial_liabilities", any_of(*financial))
    fill("related_party_liabilities", any_of("long_term_to_related_parties", "short_term_to_related_parties"))

    # The form counts unsold production in both revenue and costs. Take it out of both.
    unsold = or_zero("change_in_products", "own_production")
    of["operating_costs"] = np.round(of["operating_costs"] - np.sign(of["operating_costs"]) * unsold, 2)
    fill("sales", of["headline_revenue"] - unsold)
    overheads = cost("selling_costs") + cost("administrative_costs")
    fill("profit_on_sales", of["sales"] - cost("cost_of_sales") - overheads)
    fill("staff_costs", of["wages"] + of["social_contributions"])
    bought = cost("materials_and_energy") + cost("outside_services") + np.abs(or_zero("cost_of_merchandise"))
    fill("value_added", of["sales"] - bought)
    fill("total_revenue", of["sales"] + of["other_operating_income"] + or_zero("financial_income"))
    # The micro form mixes financial items into the other ones, so its operating profit is unknown.
    other = of["other_operating_income"] - cost("other_operating_costs")
    fill("operating_profit", np.where(np.isnan(of["financial_costs"]), np.nan, of["profit_on_sales"] + other))
    fill("net_profit", of["result_in_equity"])
    return {line: of[line] for line in LINES if line in given or not np.isnan(of[line]).all()}
