"""One period's accounts, whatever form they are filed in."""

from collections.abc import Callable
from dataclasses import dataclass, fields
from typing import Any, TypeAlias

from pipeline.catalogue.lines import LINES

# Whole grosze: an int for one company, or an array of them for many. The arithmetic is the same.
Amount: TypeAlias = Any

GROSZE_PER_ZLOTY = 100


@dataclass(frozen=True, kw_only=True)
class Accounts:
    """Consistent for any amounts: totals are derived, and `prior_years_result` is the balancing item."""

    intangible_assets: Amount = 0
    tangible_assets: Amount = 0
    long_term_investments: Amount = 0
    deferred_tax_assets: Amount = 0
    inventory: Amount = 0
    receivables: Amount = 0
    loans_granted: Amount = 0
    cash: Amount = 0
    prepayments: Amount = 0

    share_capital: Amount = 0
    share_premium: Amount = 0
    profits_set_aside: Amount = 0  # supplementary capital other than share premium
    reserve_capital: Amount = 0
    advance_distributions: Amount = 0  # negative, as filed
    provisions: Amount = 0
    long_term_loans: Amount = 0
    long_term_related_liabilities: Amount = 0
    short_term_related_liabilities: Amount = 0
    short_term_financial_liabilities: Amount = 0
    trade_payables: Amount = 0
    other_payables: Amount = 0
    special_funds: Amount = 0
    accruals: Amount = 0

    sales: Amount = 0
    merchandise_sales: Amount = 0  # part of sales
    change_in_products: Amount = 0
    own_use_production: Amount = 0
    depreciation: Amount = 0
    materials: Amount = 0
    services: Amount = 0
    staff_costs: Amount = 0
    sundry_costs: Amount = 0
    merchandise_cost: Amount = 0
    selling_costs: Amount = 0  # part of the six costs above, seen by function
    administrative_costs: Amount = 0  # likewise
    other_operating_income: Amount = 0
    other_operating_costs: Amount = 0
    financial_income: Amount = 0
    interest: Amount = 0
    other_financial_costs: Amount = 0
    income_tax: Amount = 0

    previous: "Accounts | None" = None

    @classmethod
    def in_zloty(cls, previous: "Accounts | None" = None, **amounts: float) -> "Accounts":
        grosze = {name: round(amount * GROSZE_PER_ZLOTY) for name, amount in amounts.items()}
        return cls(previous=previous, **grosze)

    def lines(self) -> dict[str, float]:
        """The true value in złoty of each catalogue line that accounts have, shown by a form or not."""
        return {name: getattr(self, name) / GROSZE_PER_ZLOTY for name in LINES if hasattr(self, name)}

    def map(self, change: Callable[[Amount], Amount], periods: int = 3) -> "Accounts":
        """Changes every stored amount, in three periods: last year's cash flow needs the year before."""
        previous = self.previous.map(change, periods - 1) if self.previous and periods > 1 else None
        return Accounts(previous=previous, **{name: change(getattr(self, name)) for name in FREE_AMOUNTS})

    @property
    def prior(self) -> "Accounts":
        """The previous period's accounts; all zeros in a company's first period."""
        return self.previous or Accounts()

    @property
    def fixed_assets(self) -> Amount:
        operating = self.intangible_assets + self.tangible_assets
        return operating + self.long_term_investments + self.deferred_tax_assets

    @property
    def short_term_investments(self) -> Amount:
        return self.loans_granted + self.cash

    @property
    def current_assets(self) -> Amount:
        return self.inventory + self.receivables + self.short_term_investments + self.prepayments

    @property
    def total_assets(self) -> Amount:
        return self.fixed_assets + self.current_assets

    @property
    def long_term_liabilities(self) -> Amount:
        return self.long_term_loans + self.long_term_related_liabilities

    @property
    def owed_to_others(self) -> Amount:
        """Short-term liabilities to unrelated parties."""
        return self.short_term_financial_liabilities + self.trade_payables + self.other_payables

    @property
    def short_term_liabilities(self) -> Amount:
        return self.short_term_related_liabilities + self.owed_to_others + self.special_funds

    @property
    def related_party_liabilities(self) -> Amount:
        return self.long_term_related_liabilities + self.short_term_related_liabilities

    @property
    def borrowings(self) -> Amount:
        return self.long_term_liabilities + self.short_term_financial_liabilities

    @property
    def total_liabilities(self) -> Amount:
        return self.provisions + self.long_term_liabilities + self.short_term_liabilities + self.accruals

    @property
    def equity(self) -> Amount:
        return self.total_assets - self.total_liabilities

    @property
    def equity_and_liabilities(self) -> Amount:
        return self.total_assets

    @property
    def supplementary_capital(self) -> Amount:
        return self.share_premium + self.profits_set_aside

    @property
    def reserves(self) -> Amount:
        return self.supplementary_capital + self.reserve_capital

    @property
    def retained_earnings(self) -> Amount:
        return self.equity - self.share_capital - self.share_premium

    @property
    def prior_years_result(self) -> Amount:
        return self.equity - self.share_capital - self.reserves - self.net_profit - self.advance_distributions

    @property
    def unsold_production(self) -> Amount:
        return self.change_in_products + self.own_use_production

    @property
    def value_added(self) -> Amount:
        return self.sales - self.materials - self.services - self.merchandise_cost

    @property
    def costs_by_nature(self) -> Amount:
        bought_in = self.materials + self.services + self.merchandise_cost
        return bought_in + self.depreciation + self.staff_costs + self.sundry_costs

    @property
    def operating_costs(self) -> Amount:
        return self.costs_by_nature - self.unsold_production

    @property
    def cost_of_sales(self) -> Amount:
        return self.operating_costs - self.selling_costs - self.administrative_costs

    @property
    def total_revenue(self) -> Amount:
        return self.sales + self.other_operating_income + self.financial_income

    @property
    def profit_on_sales(self) -> Amount:
        return self.sales - self.operating_costs

    @property
    def operating_profit(self) -> Amount:
        return self.profit_on_sales + self.other_operating_income - self.other_operating_costs

    @property
    def financial_costs(self) -> Amount:
        return self.interest + self.other_financial_costs

    @property
    def pretax_profit(self) -> Amount:
        return self.operating_profit + self.financial_income - self.financial_costs

    @property
    def net_profit(self) -> Amount:
        return self.pretax_profit - self.income_tax


FREE_AMOUNTS = tuple(field.name for field in fields(Accounts) if field.name != "previous")
