"""How companies fare from year to year, and the legal events that follow."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from pipeline.synthetic.accounts import GROSZE_PER_ZLOTY, Accounts
from pipeline.synthetic.bookkeeping import Bookkeeper
from pipeline.synthetic.companies import Companies
from pipeline.synthetic.dice import Dice

# Years simulated before the first filing, so that it has a prior column and some companies are in trouble.
_WARM_UP_YEARS = 3
_FAILURES = {"bankruptcy": 45, "restructuring": 35, "dismissed": 20}
_EXITS = {"liquidation": 70, "merger": 30}
_EXIT_RATE = 0.012


@dataclass(frozen=True)
class Fortunes:
    """One year of many companies."""

    year: int
    accounts: Accounts
    years_in_trouble: np.ndarray
    next_event: np.ndarray  # the event after these accounts, or ""; used only if the company is still active


def live_through(companies: Companies, years: range) -> Iterator[Fortunes]:
    sales = GROSZE_PER_ZLOTY * companies.usual_sales * ~companies.is_dormant
    trouble = np.zeros(len(sales), dtype=np.int64)
    accounts = None
    for year in range(years.start - _WARM_UP_YEARS, years.stop):
        luck = companies.dice.in_year(year)
        is_trading = (companies.first_year <= year) & ~companies.is_dormant
        is_sliding = is_trading & luck.chance("slides", np.where(trouble > 0, 0.7, 0.045))
        trouble = np.minimum(trouble + 1, 4) * is_sliding
        sales = sales * luck.factor("growth", 0.15) * (1.05 - 0.06 * trouble) ** is_trading
        accounts = Bookkeeper(companies, year, sales, trouble).close(accounts)
        if year in years:
            yield Fortunes(year, accounts, trouble, _next_events(luck, accounts, trouble))


def _next_events(luck: Dice, accounts: Accounts, years_in_trouble: np.ndarray) -> np.ndarray:
    """Trouble makes failure likely, never certain, and a sound company can still fail."""
    log_odds = -5.1 + 0.8 * years_in_trouble + 1.1 * (accounts.equity < 0) + 0.5 * (accounts.net_profit < 0)
    fails = luck.chance("fails", 1 / (1 + np.exp(-log_odds)))
    return np.select(
        [fails, luck.chance("exits", _EXIT_RATE)],
        [luck.one_of("failure", _FAILURES), luck.one_of("exit", _EXITS)],
        "",
    )
