"""The sums that hold in every statement, and so test a reading of it."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import Enum, auto

import numpy as np

from pipeline.ingest.tables.cells.arrays import Amounts, Mask
from pipeline.ingest.tables.proof.derived import Sums, in_usual_terms
from pipeline.ingest.tables.vocabulary.fields import COSTS


class Shortfall(Enum):
    """What it shows if the parts do not make the total."""

    FAILS = auto()  # if all the parts are given
    FAILS_ABOVE = auto()  # a form has more parts than krscore reads, so only an excess is a fault
    NOTHING = auto()  # the parts that are not read may have either sign


@dataclass(frozen=True)
class Identity:
    """In `formula`, a term that ends with `?` may be absent, and `±` allows either sign."""

    formula: str
    shortfall: Shortfall = Shortfall.FAILS
    unless: str | None = None  # with this line, other identities say the same in shorter steps

    @property
    def name(self) -> str:
        return self.formula.replace("?", "").replace("±", "-")


_OTHER = "+ other_operating_income? - other_operating_costs?"
_FINANCIAL = "+ financial_income? - financial_costs?"
_DEBTS = "+ provisions? + long_term_liabilities? + short_term_liabilities + accruals?"

IDENTITIES = (
    Identity("total_assets = equity + total_liabilities"),
    Identity("total_assets = equity_and_liabilities"),
    Identity("equity_and_liabilities = equity + total_liabilities", unless="total_assets"),
    Identity(f"balance_total = equity {_DEBTS}", Shortfall.FAILS_ABOVE, unless="total_liabilities"),
    Identity("total_assets = fixed_assets + current_assets", Shortfall.FAILS_ABOVE),
    Identity(
        "current_assets = inventory? + receivables + liquid_assets? + prepayments?", Shortfall.FAILS_ABOVE
    ),
    Identity(f"total_liabilities = {_DEBTS[2:]}", Shortfall.FAILS_ABOVE),
    Identity(
        "equity = share_capital + reserves? + revaluation_reserve? + prior_years_result? + result_in_equity "
        "- advance_distributions?",
        Shortfall.NOTHING,
    ),
    Identity("equity = share_capital + retained_earnings", Shortfall.NOTHING, unless="result_in_equity"),
    Identity("profit_on_sales = revenue - costs"),
    Identity(f"operating_profit = profit_on_sales {_OTHER}"),
    Identity(f"operating_profit = revenue - costs {_OTHER}", unless="profit_on_sales"),
    Identity(f"pretax_profit = operating_profit {_FINANCIAL}"),
    Identity(f"pretax_profit = profit_on_sales {_OTHER} {_FINANCIAL}", unless="operating_profit"),
    Identity("net_profit = pretax_profit ± income_tax?"),
    Identity(f"net_profit = revenue - costs {_OTHER} {_FINANCIAL} ± income_tax?", unless="pretax_profit"),
    Identity("net_profit = result_in_equity"),
)


@dataclass(frozen=True)
class Check:
    """One identity, on each of several statements."""

    identity: Identity
    terms: list[Amounts]
    difference: Amounts  # the total less its parts; NaN if the identity cannot be tested
    holds: Mask
    fails: Mask
    is_open: Mask  # there is a difference, but it shows no fault


def check_identities(amounts: Mapping[str, Amounts], precision: Amounts) -> list[Check]:
    """`precision` is what each statement's amounts are rounded to. Costs may have either sign."""
    terms = _terms(amounts, len(precision))
    return [_check(identity, terms, precision) for identity in IDENTITIES]


def support(amounts: Mapping[str, Amounts], precision: Amounts) -> Amounts:
    """How many identities hold in each statement, less those that fail."""
    return np.sum(
        [check.holds.astype(float) - check.fails for check in check_identities(amounts, precision)], axis=0
    )


def count_holding(amounts: Mapping[str, Amounts], precision: Amounts) -> Amounts:
    return np.sum([check.holds for check in check_identities(amounts, precision)], axis=0, dtype=float)


def _terms(amounts: Mapping[str, Amounts], length: int) -> Sums:
    of = in_usual_terms(amounts, length)
    of.update({name: np.abs(of[name]) for name in (*COSTS, "advance_distributions")})
    of.fill("balance_total", of["total_assets"], of["equity_and_liabilities"])
    of.fill("liquid_assets", of["short_term_investments"], of["cash"], of["cash_in_hand_and_at_bank"])
    of.fill("revenue", np.where(of["headline_revenue"] == 0, np.nan, of["headline_revenue"]))
    of.fill(
        "revenue", of["sales"] + of.or_zero("change_in_products", "own_production"), of["headline_revenue"]
    )
    by_function = of["cost_of_sales"] + of.any_of("selling_costs", "administrative_costs")
    of.fill(
        "costs",
        np.where(of["operating_costs"] == 0, np.nan, of["operating_costs"]),
        by_function,
        of["operating_costs"],
    )
    return of


def _check(identity: Identity, of: Sums, precision: Amounts) -> Check:
    total, _, *words = identity.formula.split()
    terms, difference = [of[total]], of[total].copy()
    either, is_complete = np.zeros(len(precision)), np.ones(len(precision), bool)
    for sign, word in zip(["+", *words[1::2]], words[::2], strict=True):
        terms.append(part := of[word.rstrip("?")])
        is_complete &= ~np.isnan(part)
        part = np.nan_to_num(part) if word.endswith("?") else part
        difference -= part if sign == "+" else -part
        either = either + part if sign == "±" else either
    if identity.unless:
        difference[~np.isnan(of[identity.unless])] = np.nan
    difference = np.where(
        np.abs(difference - 2 * either) < np.abs(difference), difference - 2 * either, difference
    )

    # Each amount may be half a step off. A hundredth of the largest keeps tiny tables from holding by chance.
    largest = np.max(np.abs(np.nan_to_num(terms)), axis=0)
    rounding = np.minimum(
        precision * len(terms) / 2, np.maximum(largest / 100, precision * (largest > 10 * precision))
    )
    is_off = np.abs(difference) > rounding + 0.005
    fails = {
        Shortfall.FAILS: is_off & is_complete,
        Shortfall.FAILS_ABOVE: is_off & (difference < 0),
        Shortfall.NOTHING: is_off & False,
    }[identity.shortfall]
    holds = ~np.isnan(difference) & ~is_off & (largest > 0)
    return Check(identity, terms, np.round(difference, 2) + 0.0, holds, fails, is_off & ~fails)


def precision_of(amounts: Mapping[str, Amounts], units: Amounts) -> Amounts:
    """The last place in which each statement is written: its unit, or a tenth or hundredth of it."""
    precision = units.astype(float)
    for place in (units, units / 10):
        for values in amounts.values():
            steps = values / place
            precision = np.where(
                np.abs(steps - np.round(steps)) > 1e-3, np.minimum(precision, place / 10), precision
            )
    return precision
