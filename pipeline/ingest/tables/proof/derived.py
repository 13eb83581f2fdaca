"""Derives the lines that a table lacks from the form's smaller items, as sql/mapping does for XML."""

from collections.abc import Mapping

import numpy as np

from pipeline.catalogue.lines import LINES
from pipeline.ingest.tables.cells.arrays import Amounts
from pipeline.ingest.tables.vocabulary.fields import LOSSES


class Sums(dict[str, Amounts]):
    """Amounts by field. A field that is not there has only empty cells."""

    def __init__(self, given: Mapping[str, Amounts], length: int) -> None:
        super().__init__(given)
        self._nothing = np.full(length, np.nan)

    def __missing__(self, field: str) -> Amounts:
        return self._nothing

    def fill(self, line: str, *choices: Amounts) -> None:
        for choice in choices:
            self[line] = np.where(np.isnan(self[line]), np.round(choice, 2), self[line])

    def or_zero(self, *items: str) -> Amounts:
        return np.sum([np.nan_to_num(self[item]) for item in items], axis=0)

    def any_of(self, *items: str) -> Amounts:
        """Their sum, if one of them is given: a form leaves the others blank."""
        return np.where(
            np.all([np.isnan(self[item]) for item in items], axis=0), np.nan, self.or_zero(*items)
        )

    def cost(self, item: str) -> Amounts:
        return np.abs(self[item])


def in_usual_terms(given: Mapping[str, Amounts], length: int) -> Sums:
    """Puts the lines that some forms print in other words, or in two halves, as most forms do."""
    of = Sums(given, length)
    for line, loss in LOSSES.items():
        of[line] = np.where((np.nan_to_num(of[line]) == 0) & (of.cost(loss) > 0), -of.cost(loss), of[line])
    # The form has two variants of the income statement, and the unused one may be printed as zeros.
    of["sales"] = np.where((of["sales"] == 0) & (of.cost("headline_revenue") > 0), np.nan, of["sales"])
    of.fill("equity", of["parent_equity"] + of.or_zero("minority_interest"))
    of.fill("reserves", of.any_of("supplementary_capital", "reserve_capital"))
    if "statutory_revenue" in given or "business_revenue" in given:
        _join_activities(of)
    return of


def _join_activities(of: Sums) -> None:
    """A non-profit's sales are its statutory and business revenue together."""
    revenue = of.any_of("statutory_revenue", "business_revenue")
    of.fill("sales", revenue)
    of.fill("cost_of_sales", np.abs(of.any_of("statutory_costs", "business_costs")))
    # Its form calls the profit on sales an operating profit, and adds the other operating items after it.
    on_sales = revenue - of.cost("cost_of_sales") - np.nan_to_num(of.cost("administrative_costs"))
    other = of.or_zero("other_operating_income") - np.abs(of.or_zero("other_operating_costs"))
    is_on_sales = np.abs(of["operating_profit"] - on_sales) <= np.abs(
        of["operating_profit"] - on_sales - other
    )
    of.fill("profit_on_sales", np.where(is_on_sales, of["operating_profit"], np.nan))
    of["operating_profit"] = np.round(of["operating_profit"] + np.where(is_on_sales, other, 0), 2)


def lines_from_items(given: dict[str, Amounts], length: int) -> dict[str, Amounts]:
    """Fills in missing lines, such as `staff_costs` from wages and contributions. Costs may be negative."""
    if given.keys() <= LINES.keys():
        return given
    of = in_usual_terms(given, length)
    fill, or_zero, any_of, cost = of.fill, of.or_zero, of.any_of, of.cost

    fill("cash", of["cash_in_hand_and_at_bank"])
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
