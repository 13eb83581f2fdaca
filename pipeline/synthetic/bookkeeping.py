"""A year's accounts for many companies at once, from their sales and how deep in trouble they are."""

from dataclasses import dataclass, replace

import numpy as np

from pipeline.synthetic.accounts import GROSZE_PER_ZLOTY, Accounts, Amount
from pipeline.synthetic.companies import Companies
from pipeline.synthetic.filing import grosze_per_last_digit

_TAX_RATE = 0.19
_INTEREST_RATE = 0.06


@dataclass(frozen=True)
class Bookkeeper:
    """Amounts are in grosze. `habit` draws stay the same for a company; `luck` draws change each year."""

    companies: Companies
    year: int
    yearly_sales: np.ndarray
    years_in_trouble: np.ndarray

    def close(self, previous: Accounts | None) -> Accounts:
        """Without `previous`, a company that is already trading gets a plausible past."""
        accounts = self._results(previous)
        accounts = self._assets_and_payables(accounts)
        accounts = self._financed(accounts)
        exists = self.companies.first_year <= self.year
        return replace(accounts.map(lambda amount: amount * exists, periods=1), previous=previous)

    def _results(self, previous: Accounts | None) -> Accounts:
        habit, luck, sector = (
            self.companies.dice,
            self.companies.dice.in_year(self.year),
            self.companies.sector,
        )
        start, end = self.companies.period(self.year)
        sales = self.yearly_sales * ((end - start).astype(np.int64) + 1) / 365
        margin = 0.065 + habit.normal("margin", 0.045) + luck.normal("margin", 0.045)
        costs = sales * (1 - margin + 0.05 * self.years_in_trouble)
        unsold = (
            self._share(sales, "unsold", 0.01, among=0.3) * luck.normal("unsold", 1) * (sector.inventory > 0)
        )
        own_use = self._share(sales, "own use", 0.004, among=0.05)
        merchandise = 0.8 * sector.merchandise * costs
        rest = costs + unsold + own_use - merchandise
        depreciation = np.minimum(0.08 * sector.fixed_assets * habit.factor("plant", 0.8) * sales, 0.4 * rest)
        rest = rest - depreciation
        materials = rest * sector.materials * habit.uniform("materials", 0.7, 1.3)
        staff = (rest - materials) * habit.uniform("staff", 0.1, 0.7)
        sundry = (rest - materials - staff) * luck.uniform("sundry", 0.03, 0.12)
        shell_upkeep = (
            self.companies.is_dormant * habit.chance("upkeep", 0.6) * luck.uniform("upkeep", 2e4, 1e5)
        )
        opening = previous or Accounts()
        accounts = self._booked(
            Accounts(previous=previous),
            sales=sales,
            merchandise_sales=sector.merchandise * sales,
            change_in_products=unsold,
            own_use_production=own_use,
            depreciation=depreciation,
            materials=materials,
            services=rest - materials - staff - sundry + shell_upkeep,
            staff_costs=staff,
            sundry_costs=sundry,
            merchandise_cost=merchandise,
            selling_costs=self._share(costs - merchandise, "selling", 0.05, among=0.6, spread=0.3),
            administrative_costs=self._share(costs - merchandise, "administration", 0.12, spread=0.3),
            other_operating_income=self._share(sales, "other income", 0.008),
            other_operating_costs=self._share(sales, "other costs", 0.006) * (1 + self.years_in_trouble),
            financial_income=self._share(opening.cash * (sales > 0), "deposits", 0.01, among=0.6),
            interest=_INTEREST_RATE * opening.borrowings * luck.uniform("rate", 0.7, 1.3) * (sales > 0),
            other_financial_costs=self._share(sales, "currency losses", 0.001, among=0.5),
        )
        taxable = np.maximum(accounts.pretax_profit, 0) * ~self.companies.is_non_profit
        return self._booked(accounts, income_tax=_TAX_RATE * taxable)

    def _assets_and_payables(self, accounts: Accounts) -> Accounts:
        sales, sector = self.yearly_sales, self.companies.sector
        plant = sector.fixed_assets * self.companies.dice.factor("plant", 0.8) * sales
        arrears = 1 + 0.35 * self.years_in_trouble
        return self._booked(
            accounts,
            intangible_assets=self._share(plant, "software", 0.03, among=0.3),
            tangible_assets=self._share(plant, "equipment", 0.9, spread=0.1),
            long_term_investments=self._share(sales, "property", 0.1, among=0.12),
            deferred_tax_assets=self._share(sales, "deferred tax", 0.004, among=0.25),
            inventory=self._share(sales * sector.inventory, "inventory", 1),
            receivables=self._share(sales, "receivables", 0.14),
            loans_granted=self._share(sales, "loans granted", 0.03, among=0.15),
            cash=self._share(sales, "cash", 0.05) / arrears**2,
            prepayments=self._share(sales, "prepayments", 0.005, among=0.8),
            provisions=self._share(sales, "provisions", 0.01, among=0.35),
            short_term_related_liabilities=self._share(sales, "group", 0.03, among=0.2),
            trade_payables=self._share(sales, "suppliers", 0.09) * arrears,
            other_payables=self._share(sales, "taxes and wages", 0.025) * arrears,
            special_funds=self._share(accounts.staff_costs, "social fund", 0.01, among=0.15),
            accruals=self._share(sales, "accruals", 0.015, among=0.4),
        )

    def _financed(self, accounts: Accounts) -> Accounts:
        """Borrow what equity and payables leave unfunded, or keep the surplus as cash."""
        habit = self.companies.dice
        capital = np.maximum(np.round(self._founding_stake() * 0.15, -5), 500_000)
        accounts = self._booked(
            accounts, share_capital=capital, share_premium=capital * habit.chance("premium", 0.06)
        )
        brought_forward = self._equity_brought_forward(accounts)
        shortfall = accounts.equity - brought_forward - accounts.net_profit
        debt = np.maximum(shortfall, 0)
        long_term = debt * habit.uniform("long-term", 0.2, 0.9) / (1 + 0.3 * self.years_in_trouble)
        from_owners = habit.chance("owners lend", 0.25)
        earned = np.maximum(brought_forward - accounts.share_capital - accounts.share_premium, 0)
        accounts = self._booked(
            accounts,
            cash=accounts.cash + debt - shortfall,
            long_term_loans=long_term * ~from_owners,
            long_term_related_liabilities=long_term * from_owners,
            profits_set_aside=earned * habit.chance("sets aside", 0.6) * 0.8,
            reserve_capital=earned * habit.chance("keeps a reserve", 0.15) * 0.2,
        )
        return replace(accounts, short_term_financial_liabilities=debt - accounts.long_term_liabilities)

    def _equity_brought_forward(self, accounts: Accounts) -> np.ndarray:
        """Last year's equity less the dividend; at the start, what the owners have put in or left in."""
        habit, opening = self.companies.dice, accounts.previous
        paid_in = accounts.share_capital + accounts.share_premium
        if opening is None:
            carried = np.maximum(
                self._rounded(accounts.total_assets * habit.uniform("past", 0, 0.75)), paid_in
            )
        else:
            pays = (opening.equity > paid_in + opening.net_profit) & ~self.companies.is_non_profit
            payout = np.clip(habit.uniform("payout", -0.2, 1.5), 0, 1) * pays
            carried = opening.equity - self._rounded(payout * np.maximum(opening.net_profit, 0))
        return np.where(self.companies.first_year == self.year, paid_in, carried)

    def _founding_stake(self) -> np.ndarray:
        companies = self.companies
        sales = GROSZE_PER_ZLOTY * companies.usual_sales * ~companies.is_dormant
        return sales * (0.2 + companies.sector.fixed_assets) * companies.dice.uniform("stake") ** 2

    def _share(
        self, base: np.ndarray, item: str, median: float, *, among: float = 1.0, spread: float = 0.6
    ) -> np.ndarray:
        """A share of `base` that differs much by company and a little by year.

        `among` is the share of companies that have the item at all.
        """
        habit, luck = self.companies.dice, self.companies.dice.in_year(self.year)
        share = median * habit.factor(item, spread) * luck.uniform(item, 0.85, 1.15)
        return base * share * habit.chance(f"has {item}", among)

    def _booked(self, accounts: Accounts, **amounts: np.ndarray) -> Accounts:
        rounded: dict[str, Amount] = {name: self._rounded(amount) for name, amount in amounts.items()}
        return replace(accounts, **rounded)

    def _rounded(self, amount: np.ndarray) -> np.ndarray:
        """To the last digit that the company files, so that its totals add up as filed."""
        digit = np.where(self.companies.files_in_thousands, grosze_per_last_digit(1000), 1)
        return np.rint(amount / digit).astype(np.int64) * digit
